using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Reports;

namespace Cholera.Playground;

/// <summary>All that is worked out for one question, each part when the page first asks for it.</summary>
internal sealed class Session(Question question, IProgress<Statistics> progress)
{
    /// <summary>Far fewer than the command line explores, since the browser interprets the library.</summary>
    private const int MostDrawnStates = 1500;

    /// <summary>Looking ahead follows each step of the user's, so it must be over before the next.</summary>
    private const int MostForeseenStates = 250;

    public Question Question => question;

    /// <summary>A new worker may translate long before it is asked to search, so the search starts its own clock.</summary>
    public Report Report => field ??= Checker.Check(Subject.Program is null ? Subject : Subject.With(Subject.Options));

    private Subject Subject => field ??= Subject.Prepare(question.ToSource(), question.ToOptions(progress));

    /// <summary>The user takes as long as they like between steps.</summary>
    private Stepper Stepper =>
        field ??= new Stepper(Execution.Start(Subject.With(Subject.Options with { Timeout = TimeSpan.MaxValue, Progress = null })));

    private string WhyThereAreNoStates => Subject.WordProgram is null
        ? "There are no states until the source translates."
        : "±C has a big-step semantics, so it has no states to show.";

    public Table Compare() =>
        Table.Of([.. Enum.GetValues<Semantics>().Where(known => known != Semantics.PlusMinus).Select(JsonReport.NameOf).Select(name =>
            new Column(name, name == question.Semantics ? Report : new Session(question with { Semantics = name }, progress).Report))]);

    public Drawing Draw(bool folds)
    {
        try
        {
            return Subject.Program is null
                ? new Drawing(null, [], WhyThereAreNoStates)
                : Drawing.Of(new StateDiagram(Subject.With(Subject.Options with { MaxStates = MostDrawnStates }), folds: folds), Report);
        }
        catch (ProblemException limit)
        {
            return new Drawing(null, [], $"This cannot be drawn: {limit.Message}.");
        }
    }

    public Stepped Step(Move move)
    {
        if (Subject.Program is null)
        {
            return new Stepped(null, WhyThereAreNoStates);
        }

        try
        {
            Stepper.ShowsStatements = move.ShowsStatements;
            string? notice = Make(move);
            return new Stepped(Picture.Of(Stepper), notice);
        }
        catch (ProblemException limit)
        {
            return new Stepped(null, $"This cannot be stepped: {limit.Message}.");
        }
    }

    public Outlook[]? Foresee(int[] path)
    {
        try
        {
            Stepper.Follow(path);
            Subject limited = Subject.With(Subject.Options with { MaxStates = MostForeseenStates });
            return Outlook.After(Stepper.States[^1], limited, Report);
        }
        catch (ProblemException)
        {
            return null;
        }
    }

    private string? Make(Move move)
    {
        Stepper.Follow(move.Path);
        switch (move.Kind)
        {
            case "stay":
                Stepper.RunToStop();
                break;
            case "fire":
                Stepper.Fire(move.Index);
                break;
            case "undo":
                Stepper.Undo();
                break;
            case "choice":
                Stepper.RunToChoice();
                break;
            case "end":
                Stepper.RunToEnd();
                break;
            case "outcome":
                return Follow(Report.Outcomes.ElementAtOrDefault(move.Index)?.Route);
            case "fault":
                return Follow(Report.Undefined.ElementAtOrDefault(move.Index)?.Route);
        }

        return null;
    }

    private string? Follow(Route? route)
    {
        if (route is null)
        {
            return "The search was repeated, and this time a limit stopped it before that end.";
        }

        if (Stepper.PathOf(Subject, route) is not { } path)
        {
            return $"That execution takes more than {Stepper.LongestPath:N0} steps. `cholera trace` can show its end.";
        }

        Stepper.Follow(path);
        Stepper.RunToStop();
        return null;
    }
}

/// <summary>
/// What to do at the end of a path: <c>stay</c>, <c>fire</c>, <c>undo</c>, or run to a <c>choice</c>, the <c>end</c>,
/// an <c>outcome</c> or a <c>fault</c>.
/// </summary>
internal sealed record Move(int[] Path, string Kind, int Index, bool ShowsStatements);

/// <summary>The state after a move, and a sentence if the move could not be made.</summary>
internal sealed record Stepped(Picture? Picture, string? Notice);
