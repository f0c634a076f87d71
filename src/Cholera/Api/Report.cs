using System.Text;
using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Reduction;
using Cholera.Reports;

namespace Cholera;

/// <summary>The answer for a program. Each number is the exit code of <c>cholera check</c>.</summary>
public enum Verdict
{
    /// <summary>Every order was covered, none is undefined, and all end alike.</summary>
    Defined = 0,

    /// <summary>Some order reaches undefined behaviour.</summary>
    Undefined = 1,

    /// <summary>It is not a program, or the options are wrong.</summary>
    Invalid = 2,

    /// <summary>Every order was covered, none is undefined, and they end in several ways.</summary>
    Unspecified = 3,

    /// <summary>A limit or an unsupported feature stopped the search. A diagnostic says which.</summary>
    Unknown = 4,
}

/// <summary>How an execution ends.</summary>
public enum Ending
{
    /// <summary>It returns from <c>main</c> or calls <c>exit</c>.</summary>
    Exit,

    /// <summary>It calls <c>abort</c>, or fails an assertion.</summary>
    Abort,

    /// <summary>It returns to a state that it was in.</summary>
    Diverges,
}

/// <summary>The size of a search.</summary>
/// <param name="States">The states that it stopped at.</param>
/// <param name="Steps">The steps of reduction, and the calls and loop iterations that ran as tasks.</param>
public readonly record struct Statistics(long States, long Steps);

/// <summary>A stretch of source. Lines and columns count from 1, and the end is just past its last character.</summary>
public sealed class Location
{
    private Location(Span span, SourceFile file)
    {
        ((File, Line), Column) = (file.Presumed(span.Start), file.ColumnOf(span.Start));
        (EndLine, EndColumn) = (Line + file.LineOf(span.End) - file.LineOf(span.Start), file.ColumnOf(span.End));
    }

    /// <summary>The path as it was given, or as <c>#line</c> set it.</summary>
    public string File { get; }

    /// <summary>The first line.</summary>
    public int Line { get; }

    /// <summary>The first column.</summary>
    public int Column { get; }

    /// <summary>The last line.</summary>
    public int EndLine { get; }

    /// <summary>The column after the last.</summary>
    public int EndColumn { get; }

    /// <summary>As <c>file:line:column</c>.</summary>
    public override string ToString() => $"{File}:{Line}:{Column}";

    internal static Location? Of(Span span) => span.File is { } file ? new Location(span, file) : null;
}

/// <summary>One way in which the program ends.</summary>
public sealed class Outcome
{
    internal Outcome(
        Control.Ended ending, byte[] stdout, byte[] stderr, IReadOnlyList<KeyValuePair<string, string>> changed, Route? route) =>
        (End, Status, Value, StdoutBytes, StderrBytes, Changed, Route) =
            (ending.Kind, ending.Status, ending.Value, stdout, stderr, changed, route);

    /// <summary>How it ends.</summary>
    public Ending End { get; }

    /// <summary>The low eight bits of the exit status, if it exits.</summary>
    public int? Status { get; }

    /// <summary>Standard output, read as UTF-8.</summary>
    public string Stdout => Encoding.UTF8.GetString(StdoutBytes.Span);

    /// <summary>Standard error, read as UTF-8.</summary>
    public string Stderr => Encoding.UTF8.GetString(StderrBytes.Span);

    /// <summary>Standard output.</summary>
    public ReadOnlyMemory<byte> StdoutBytes { get; }

    /// <summary>Standard error.</summary>
    public ReadOnlyMemory<byte> StderrBytes { get; }

    /// <summary>For an expression, its value.</summary>
    public string? Value { get; }

    /// <summary>For an expression, the variables that it changed, with their new values.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Changed { get; }

    internal Route? Route { get; }
}

/// <summary>One undefined behaviour that some order reaches.</summary>
public sealed class Finding
{
    internal Finding(Problem problem, ImmutableArray<Span> calls, Route? route) => (Problem, Calls, Route) = (problem, calls, route);

    /// <summary>Its stable name, as in <c>division-by-zero</c>.</summary>
    public string Kind => Problem.Behaviour!.Name;

    /// <summary>The clause of C17 that makes it undefined.</summary>
    public string Clause => Problem.Clause!;

    /// <summary>What happens, in the program's terms.</summary>
    public string Message => Problem.Message;

    /// <summary>Where it happens.</summary>
    public Location? Location => Location.Of(Problem.Span);

    /// <summary>A way out.</summary>
    public string? Help => Problem.Help;

    internal Problem Problem { get; }

    /// <summary>The calls that led there, innermost first.</summary>
    internal ImmutableArray<Span> Calls { get; }

    /// <summary>Null for a fault at translation time.</summary>
    internal Route? Route { get; }
}

/// <summary>Why a program is invalid or its verdict unknown, or something else worth knowing.</summary>
public sealed class Diagnostic
{
    internal Diagnostic(Problem problem) => Problem = problem;

    /// <summary><c>error</c> if it decides the verdict or cuts the search short, and otherwise <c>warning</c>.</summary>
    public string Severity => Problem.Kind == ProblemKind.Warning ? "warning" : "error";

    /// <summary>The cause.</summary>
    public string Message => Problem.Message;

    /// <summary>The place, if it has one.</summary>
    public Location? Location => Location.Of(Problem.Span);

    /// <summary>A way out, such as the flag that raises a limit.</summary>
    public string? Help => Problem.Help;

    internal Problem Problem { get; }
}

/// <summary>What a check found.</summary>
public sealed class Report
{
    internal Report(
        Semantics semantics, IReadOnlyList<Outcome> outcomes, IReadOnlyList<Finding> undefined, IReadOnlyList<Diagnostic> diagnostics,
        bool isComplete)
    {
        (Semantics, Outcomes, Undefined, Diagnostics, IsComplete) = (semantics, outcomes, undefined, diagnostics, isComplete);
        Verdict = diagnostics.Any(diagnostic => diagnostic.Problem.Kind == ProblemKind.Invalid) ? Verdict.Invalid
            : undefined.Count > 0 ? Verdict.Undefined
            : !isComplete ? Verdict.Unknown
            : outcomes.Count > 1 ? Verdict.Unspecified
            : Verdict.Defined;
    }

    /// <summary>The answer.</summary>
    public Verdict Verdict { get; }

    /// <summary>The semantics that it is the answer under.</summary>
    public Semantics Semantics { get; }

    /// <summary>Whether every order was covered.</summary>
    public bool IsComplete { get; }

    /// <summary>Distinct and sorted.</summary>
    public IReadOnlyList<Outcome> Outcomes { get; }

    /// <summary>Distinct, in order of place.</summary>
    public IReadOnlyList<Finding> Undefined { get; }

    /// <summary>Errors and warnings.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The size of the search.</summary>
    public Statistics Statistics { get; internal init; }

    /// <summary>For an expression, the declarations that were made for it.</summary>
    internal IReadOnlyList<string> Assumed { get; init; } = [];

    /// <summary>For an expression, the values that were tried, if there were several.</summary>
    internal string? Tried { get; init; }

    /// <summary>For an expression, which of the values tried give the verdict, if not all do.</summary>
    internal string? When { get; init; }

    /// <summary>For an expression, what would make it undefined, though the values shown do not.</summary>
    internal IReadOnlyList<Trials.Condition> Conditions { get; init; } = [];

    internal bool IsOfExpression { get; init; }

    /// <summary>Set for the report of a lint.</summary>
    internal Analysis.Lint.Coverage? Coverage { get; init; }

    /// <summary>The report as <c>cholera check</c> prints it, without colour.</summary>
    public string ToText() => TextReport.Of(this, Palette.None);

    /// <summary>The report as <c>cholera check --format json</c> prints it.</summary>
    public string ToJson() => JsonReport.Of(this);
}
