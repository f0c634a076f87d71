namespace Cholera.Syntax;

/// <summary>A <c>-D</c> flag, or with no body a <c>-U</c> flag. The name may carry parameters, as in <c>MAX(a,b)</c>.</summary>
internal sealed record MacroFlag(string Name, string? Body)
{
    /// <summary>Reads the argument of <c>-D</c>: <c>NAME</c> or <c>NAME=BODY</c>.</summary>
    public static MacroFlag Define(string argument) =>
        argument.Split('=', 2) is [string name, string body] ? new MacroFlag(name, body) : new MacroFlag(argument, "1");

    public static MacroFlag Undefine(string name) => new(name, null);
}

internal sealed record PreprocessorOptions
{
    public IFileSource Files { get; init; } = DiskFiles.Instance;

    /// <summary>The <c>-I</c> folders, searched before the embedded headers.</summary>
    public IReadOnlyList<string> IncludeFolders { get; init; } = [];

    /// <summary>For a unit that the embedded headers cannot serve. What is found there is a system file.</summary>
    public IReadOnlyList<string> SystemFolders { get; init; } = [];

    /// <summary>The system folders are searched before the embedded headers. The preprocessor sets this itself.</summary>
    public bool PrefersSystem { get; init; }

    /// <summary>
    /// The target's macros, each tokenized when it is first used. A name may carry parameters. The preprocessor itself supplies
    /// <c>__STDC__</c>, <c>__STDC_VERSION__</c>, <c>__STDC_HOSTED__</c>, <c>__FILE__</c>, <c>__LINE__</c>, <c>__COUNTER__</c>,
    /// <c>__DATE__</c> and <c>__TIME__</c>. <c>#if</c> takes <c>char</c> to be unsigned if <c>__CHAR_UNSIGNED__</c> is defined.
    /// </summary>
    public IReadOnlyList<(string Name, string Body)> Predefined { get; init; } = [];

    /// <summary>Applied in order, after the predefined macros.</summary>
    public IReadOnlyList<MacroFlag> MacroFlags { get; init; } = [];

    /// <summary>Headers that are read before the file, as if by <c>#include "…"</c>.</summary>
    public IReadOnlyList<string> ForcedIncludes { get; init; } = [];

    /// <summary>What breaks a constraint, but has a meaning in every compiler, is only warned about.</summary>
    public bool IsLenient { get; init; }

    /// <summary>Cuts an ACSL comment into tokens, whose macros are then expanded. With none, such comments are only listed.</summary>
    public Func<Diagnostics.Span, List<SourceToken>>? ReadAnnotation { get; init; }

    public CancellationToken Cancellation { get; init; }
}
