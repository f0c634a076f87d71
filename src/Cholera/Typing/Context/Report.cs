using Cholera.Diagnostics;

namespace Cholera.Typing.Checking;

/// <summary>For <c>throw Invalid(…)</c>: the checker recovers at the next declaration or statement.</summary>
internal static class Refusals
{
    public static ProblemException Invalid(string message, Span span, string? clause) => Problem.Invalid(message, span, clause).Raise();

    /// <summary>For a fault that involves an earlier declaration.</summary>
    public static ProblemException Invalid(string message, Span span, string clause, Span earlier) =>
        Problem.Invalid(message, span, clause).WithNote(earlier, "the earlier one is here").Raise();

    public static ProblemException Unsupported(string feature, Span span) =>
        Problem.Unsupported($"Cholera does not support {feature}", span).Raise();
}

/// <summary>The problems of one translation. One that is raised again, by a use of what it spoiled, is listed once.</summary>
internal sealed class Report(List<Problem> problems, bool isBounded)
{
    private const int MostErrors = 20;

    private readonly HashSet<Problem> listed = new(ReferenceEqualityComparer.Instance);
    private int errors;

    public List<Problem> Problems { get; } = problems;

    /// <summary>Something is missing from the typed program, so linking it would only add false problems.</summary>
    public bool HasErrors { get; private set; }

    public bool IsFull => isBounded && errors >= MostErrors;

    public bool Lists(Problem problem) => listed.Contains(problem);

    public void Add(Problem problem)
    {
        HasErrors |= problem.Kind is not (ProblemKind.Warning or ProblemKind.Undefined);
        if (!IsFull && listed.Add(problem))
        {
            Problems.Add(problem);
            errors += problem.Kind is ProblemKind.Warning or ProblemKind.Undefined ? 0 : 1;
        }
    }

    /// <summary>Lists a problem that stopped some work.</summary>
    public void Fail(Problem problem)
    {
        Add(problem);
        HasErrors = true;
    }

    public void Attempt(Action work)
    {
        try
        {
            work();
        }
        catch (ProblemException failure)
        {
            Fail(failure.Problem);
        }
    }
}
