using System.Globalization;
using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Runtime;

namespace Cholera.Reports;

/// <summary>Gathers the final states of a subject's searches into a report.</summary>
internal sealed class Findings(Subject subject)
{
    private readonly List<Outcome> outcomes = [];
    private readonly List<Finding> undefined = [.. subject.Problems.Where(IsUndefined).Select(problem => new Finding(problem, [], null))];
    private readonly List<Problem> others = [.. subject.Problems.Where(problem => !IsUndefined(problem))];
    private bool observesAddresses;

    /// <summary>The search stopped at its first undefined behaviour, as it was asked to.</summary>
    public bool IsCutShort => subject.Options.StopAtFirst && undefined.Count > 0;

    /// <summary>The values that a snippet's variables start with.</summary>
    private ImmutableArray<string> InitialValues => field.IsDefault ? field = FindInitialValues() : field;

    public void Add(Policy policy, IEnumerable<Branch> finals)
    {
        foreach ((State state, Trail? trail) in finals)
        {
            switch (state.Control)
            {
                case Control.Ended ending:
                    observesAddresses |= state.Memory.Addresses.WereObserved;
                    (byte[] stdout, byte[] stderr) = (state.Memory.Stdout.From(0), state.Memory.Stderr.From(0));
                    Add(new Outcome(ending, stdout, stderr, Changed(ending), new Route(policy, trail)));
                    break;
                case Control.Stuck stuck:
                    Add(stuck, new Route(policy, trail));
                    break;
            }
        }
    }

    public void Add(Outcome outcome) => outcomes.Add(outcome);

    public void Add(Control.Stuck stuck, Route? route)
    {
        if (stuck.IsUndefined)
        {
            Problem problem = stuck.Problem;
            string? when = subject.Experiment?.WhenOf(problem);
            undefined.Add(
                new Finding(when is null ? problem : problem with { Message = $"{problem.Message}, when {when}" }, stuck.Calls, route));
        }
        else if (others.All(known => known.Message != stuck.Problem.Message))
        {
            others.Add(Locate(stuck.Problem));
        }
    }

    public Report ToReport(bool coversAllOrders)
    {
        Outcome[] sorted = [.. outcomes.Order(Comparer<Outcome>.Create(Compare))];
        IEnumerable<Finding> findings = undefined.DistinctBy(finding => new Control.Stuck(finding.Problem, []).Identity)
            .Take(IsCutShort ? 1 : int.MaxValue)
            .OrderBy(finding => finding.Problem.Span.File?.Path, StringComparer.Ordinal)
            .ThenBy(finding => (finding.Problem.Span.Start, finding.Problem.Span.End))
            .ThenBy(finding => finding.Kind, StringComparer.Ordinal)
            .ThenBy(finding => finding.Problem.Notes.FirstOrDefault()?.Span.Start);
        IEnumerable<Problem> notes = observesAddresses
            ? [Problem.Warning("the program uses addresses as numbers, so its outcome may rest on where Cholera places objects", default)]
            : [];
        bool isComplete = coversAllOrders && !IsCutShort && others.All(problem => problem.Kind == ProblemKind.Warning)
            && !subject.Problems.Any(IsUndefined);
        return new Report(
            subject.Options.Semantics, [.. sorted.Where((outcome, index) => index == 0 || Compare(sorted[index - 1], outcome) != 0)],
            [.. findings],
            [.. others.Concat(notes).Select(problem => new Diagnostic(problem))], isComplete)
        {
            Statistics = subject.Budget.Statistics,
            IsOfExpression = subject is { Source.IsExpression: true, Program: not { Snippet: null } },
            Assumed = subject.Assumed,
            Tried = subject.Experiment?.Tried,
            When = undefined.Count > 0 ? subject.Experiment?.WhenUndefined
                : outcomes.Count > 1 ? subject.Experiment?.WhenUnspecified
                : null,
            Conditions = coversAllOrders && subject is { Program: not null, Experiment: { } experiment }
                ? [.. experiment.Conditions(withSequencing: subject.Options.Semantics is Semantics.C17 or Semantics.Norrish)]
                : [],
        };
    }

    private static bool IsUndefined(Problem problem) => problem.Kind == ProblemKind.Undefined;

    private static int Compare(Outcome left, Outcome right) =>
        (left.End, left.Status).CompareTo((right.End, right.Status)) is not 0 and int byEnd ? byEnd
        : left.StdoutBytes.Span.SequenceCompareTo(right.StdoutBytes.Span) is not 0 and int byStdout ? byStdout
        : left.StderrBytes.Span.SequenceCompareTo(right.StderrBytes.Span) is not 0 and int byStderr ? byStderr
        : CompareValues(left.Value ?? "", right.Value ?? "") is not 0 and int byValue ? byValue
        : left.Changed.Zip(right.Changed, CompareChanges).FirstOrDefault(order => order != 0, left.Changed.Count - right.Changed.Count);

    private static int CompareChanges(KeyValuePair<string, string> left, KeyValuePair<string, string> right) =>
        string.CompareOrdinal(left.Key, right.Key) is not 0 and int byName ? byName : CompareValues(left.Value, right.Value);

    /// <summary>Integers go by their value, after any other text, which goes by its length first.</summary>
    private static int CompareValues(string left, string right) =>
        (AsInteger(left), left.Length).CompareTo((AsInteger(right), right.Length)) is not 0 and int order
            ? order
            : string.CompareOrdinal(left, right);

    private static Int128? AsInteger(string text) =>
        Int128.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out Int128 number) ? number : null;

    private Problem Locate(Problem problem) =>
        subject.Budget is { Exhausted: { } limit, Culprit: { } culprit } && problem.Message == limit.Message
            ? problem with
            {
                Span = culprit,
                Label = "it was trying the orders of these operands",
                Help = "give each call a statement of its own" + (limit.Help is null ? "" : $", or {limit.Help}"),
            }
            : problem;

    private KeyValuePair<string, string>[] Changed(Control.Ended ending) =>
        ending.Variables.IsDefault
            ? []
            : [.. subject.Program!.Snippet!.Variables
                .Select((variable, index) => KeyValuePair.Create(variable.Name!, ending.Variables[index]))
                .Where((entry, index) => entry.Value != InitialValues[index])];

    /// <summary>
    /// A declared variable starts with what its declaration gives it, so one execution runs past the leading declarations.
    /// </summary>
    private ImmutableArray<string> FindInitialValues()
    {
        Executable program = subject.Program!;
        var reducer = new Reducer(program, new IsoPolicy());
        State state = reducer.Start();
        (List<Redex> redexes, var budget) = ([], new Budget(subject.Options, CancellationToken.None));
        while (state.Frame.Depth > 0 || state.Control is not Control.Execute { Statement: var next }
            || next is Typing.Stmt.Block { Parent: null }
            || (next is Typing.Stmt.Declare && next != program.Snippet!.Last))
        {
            if (reducer.Redexes(state, redexes) is not [var redex, ..] || budget.Check() is not null
                || reducer.Fire(state, redex) is not { Control: not (Control.Ended or Control.Stuck) } after)
            {
                break;
            }

            state = after;
        }

        return FrameRules.Values(program, state.Memory);
    }
}
