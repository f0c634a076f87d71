using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>What the translation units of one program share.</summary>
internal sealed class Translation
{
    public Translation(TranslationOptions options, List<Problem> problems)
    {
        Options = options;
        Report = new Report(problems, isBounded: options.Links);
        List<(string, string)> macros = TargetMacros.Of(Target);
        Preprocessing =
            options.Preprocessor with { Predefined = [.. macros, .. options.Preprocessor.Predefined], IsLenient = !options.Links };
        Externals = new Externals(Report, options.NeedsDefinitions);
        Library = new Library(this, new PreprocessorOptions
        {
            Files = new MemoryFiles([]),
            Predefined = macros,
            Cancellation = options.Preprocessor.Cancellation,
        });

        var list = new RecordDefinition("__va_list", isUnion: false, default);
        var layout = new RecordLayout(list, isPacked: false, packing: null);
        layout.Add("__arguments", Target.VoidPointer, null, default, default);
        layout.Add("__next", Target.UnsignedLong, null, default, default);
        layout.Finish(0);
        Members[list] = new MemberIndex(list) { Alignments = layout.Alignments };
        ArgumentList = new RecordType(list);
    }

    public TranslationOptions Options { get; }

    public Target Target => Options.Dialect.Target;

    public Report Report { get; }

    /// <summary>The options for the user's files.</summary>
    public PreprocessorOptions Preprocessing { get; }

    public Externals Externals { get; }

    public Library Library { get; }

    /// <summary>The element of a <c>va_list</c>.</summary>
    public RecordType ArgumentList { get; }

    /// <summary>Has an entry for each complete structure and union.</summary>
    public Dictionary<RecordDefinition, MemberIndex> Members { get; } = [];

    public void Check(SourceFile file, PreprocessorOptions preprocessing, bool isLibrary)
    {
        PreprocessedSource source = Preprocessor.Run(file, preprocessing, Report.Problems);
        TranslationUnitSyntax syntax = Parser.ParseUnit(source);
        Options.Annotations?.Begin(source, Externals);
        var unit = new Unit(this, isLibrary);
        if (syntax.Items.IsEmpty && Options.Links && !isLibrary)
        {
            throw Invalid($"`{file.Path}` is empty: a translation unit needs at least one declaration", new Span(file, 0, 0), "6.9p1");
        }

        unit.Begin(syntax.Liberties);
        foreach (ItemSyntax item in syntax.Items)
        {
            unit.CheckExternal(item);
            Options.Annotations?.After(unit, item);
        }

        Options.Annotations?.End(unit);
        unit.Linkage.Finish();
    }
}
