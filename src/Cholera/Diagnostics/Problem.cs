namespace Cholera.Diagnostics;

internal enum ProblemKind
{
    /// <summary>Not a program: the verdict is <c>invalid</c>.</summary>
    Invalid,

    /// <summary>Undefined behaviour, at translation or at run time.</summary>
    Undefined,

    /// <summary>Valid, but outside what Cholera models: the verdict is <c>unknown</c>.</summary>
    Unsupported,

    /// <summary>A resource limit: the verdict is <c>unknown</c>.</summary>
    Limit,

    /// <summary>Worth saying; the verdict stands.</summary>
    Warning,
}

/// <summary>A second place that explains a problem.</summary>
internal sealed record Note(Span Span, string Text);

/// <summary>
/// Something to tell the user about their program. The message is one line, starts in lower case, has no full stop,
/// and quotes code in backticks. At run time the span is left out, and the engine fills it in.
/// </summary>
internal sealed record Problem(ProblemKind Kind, string Message, Span Span)
{
    /// <summary>Set exactly when <see cref="Kind"/> is <see cref="ProblemKind.Undefined"/>.</summary>
    public UndefinedKind? Behaviour { get; private init; }

    /// <summary>The clause of C17 that is broken, as in <c>6.5.16p2</c>.</summary>
    public string? Clause { get; init; }

    /// <summary>A few words under the marked source.</summary>
    public string? Label { get; init; }

    public ImmutableArray<Note> Notes { get; init; } = [];

    /// <summary>A way out.</summary>
    public string? Help { get; init; }

    public static Problem Invalid(string message, Span span, string? clause = null) =>
        new(ProblemKind.Invalid, message, span) { Clause = clause };

    public static Problem Undefined(UndefinedKind behaviour, string message, Span span = default) =>
        new(ProblemKind.Undefined, message, span) { Behaviour = behaviour, Clause = behaviour.Clause, Help = behaviour.Help };

    public static Problem Unsupported(string message, Span span = default) => new(ProblemKind.Unsupported, message, span);

    public static Problem Limit(string message, Span span = default) => new(ProblemKind.Limit, message, span);

    public static Problem Warning(string message, Span span) => new(ProblemKind.Warning, message, span);

    public Problem WithNote(Span span, string text) => span.File is null ? this : this with { Notes = Notes.Add(new Note(span, text)) };

    public Problem OrAt(Span span) => Span.File is null ? this with { Span = span } : this;

    /// <summary>For <c>throw Problem.Invalid(…).Raise()</c>.</summary>
    public ProblemException Raise() => new(this);
}

/// <summary>Carries a fault of the program under study. Any other exception is a fault of Cholera.</summary>
internal sealed class ProblemException(Problem problem) : Exception(problem.Message)
{
    public Problem Problem { get; } = problem;
}
