using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>One run of translation phases 1 to 4, and what its parts share.</summary>
internal sealed class Preprocessor
{
    /// <summary>A fault in a much-used macro is reported this often, and no more.</summary>
    private const int MostReports = 100;

    private readonly List<Problem> problems;
    private readonly List<SourceToken> output = [];
    private readonly List<(List<SourceToken> Tokens, int Before)> annotations = [];
    private int warnings;
    private int faults;

    private Preprocessor(PreprocessorOptions options, List<Problem> problems)
    {
        this.problems = problems;
        Options = options;
        Macros = new MacroTable(this);
        Includes = new IncludeStack(this);
        Directives = new Directives(this);
        Expander = new MacroExpander(this);
        Pragmas = new Pragmas(this);
    }

    public PreprocessorOptions Options { get; }

    public MacroTable Macros { get; }

    public IncludeStack Includes { get; }

    public Directives Directives { get; }

    public MacroExpander Expander { get; }

    public Pragmas Pragmas { get; }

    /// <summary>How many tokens have been put out.</summary>
    public int Position => output.Count;

    /// <summary>Translation phases 1 to 4. Warnings and undefined behaviour go to the list; any other problem is thrown.</summary>
    public static PreprocessedSource Run(SourceFile file, PreprocessorOptions options, List<Problem> problems)
    {
        int earlier = problems.Count;
        try
        {
            return new Preprocessor(options, problems).Run(file);
        }
        catch (HostHeadersNeededException)
        {
            problems.RemoveRange(earlier, problems.Count - earlier);
            return new Preprocessor(HostHeaders.Preferred(options), problems).Run(file);
        }
    }

    /// <summary>What the implementation's own headers do is not the program's fault.</summary>
    public void Report(Problem problem)
    {
        ref int count = ref problem.Kind == ProblemKind.Warning ? ref warnings : ref faults;
        if (problem.Span.File?.IsSystem != true && ++count <= MostReports)
        {
            problems.Add(problem);
        }
    }

    public void Report(UndefinedKind kind, string message, Span span) => Report(Problem.Undefined(kind, message, span));

    /// <summary>A broken constraint that compilers let pass, and system headers may rely on.</summary>
    public void Pedantic(Problem problem)
    {
        if (!Options.IsLenient && problem.Span.File?.IsSystem != true)
        {
            throw problem.Raise();
        }

        Report(problem with { Kind = ProblemKind.Warning });
    }

    /// <summary>Expands the ACSL comments that were just passed, before a directive can change a macro.</summary>
    public void ExpandAnnotations()
    {
        while (Options.ReadAnnotation is { } read && annotations.Count < Includes.Annotations.Count)
        {
            annotations.Add((Expander.Expand(read(Includes.Annotations[annotations.Count])), Position));
        }
    }

    private PreprocessedSource Run(SourceFile file)
    {
        BuiltinMacros.Define(this, file);
        Macros.DefineFromOptions();
        foreach (string header in Options.ForcedIncludes)
        {
            Includes.Include(new HeaderName(header, IsQuoted: true, default), isNext: false);
            Drain();
        }

        Includes.OpenMain(file);
        Drain();
        return new PreprocessedSource(file, output, [.. Includes.Annotations], [.. Pragmas.Packings]) { ExpandedAnnotations = annotations };
    }

    private void Drain()
    {
        while (Expander.Next() is { IsEnd: false } token)
        {
            if (token.Text == "_Pragma")
            {
                Pragmas.RunOperator(token);
                continue;
            }

            Macro.RejectVariadicName(token);
            if (output.Count == SyntaxLimits.UnitTokens)
            {
                throw Problem.Limit($"the translation unit is over the limit of {SyntaxLimits.UnitTokens:N0} tokens", token.Span).Raise();
            }

            output.Add(token);
            if (output.Count % 4096 == 0)
            {
                Options.Cancellation.ThrowIfCancellationRequested();
            }
        }
    }
}
