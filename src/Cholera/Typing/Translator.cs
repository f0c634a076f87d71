using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using Cholera.Typing.Assuming;
using Cholera.Typing.Checking;

namespace Cholera.Typing;

/// <param name="Dialect">The target, and the checks that are off.</param>
/// <param name="Preprocessor">The user's flags; the target's macros are added to them.</param>
/// <param name="Natives">The library's functions that are written in C#, by name.</param>
/// <param name="Links">False to check the files without making a program of them: nothing need be defined.</param>
internal sealed record TranslationOptions(
    Dialect Dialect, PreprocessorOptions Preprocessor, Func<string, NativeFunction?> Natives, bool Links = true)
{
    /// <summary>A function keeps its body without the statements that were refused, so it must never be run.</summary>
    public bool KeepsPartialBodies { get; init; }

    /// <summary>Collects the ACSL comments. The files are then held to all of C's rules, but nothing need be defined.</summary>
    public AnnotationSites? Annotations { get; init; }

    public bool NeedsDefinitions => Links && Annotations is null;
}

/// <summary>The program made of a snippet.</summary>
/// <param name="Program">Its <c>main</c> holds the snippet's items.</param>
/// <param name="Variables">The variables of its top level, declared or assumed, in order of appearance. All are static.</param>
/// <param name="Assumptions">Null if it declares every name itself.</param>
/// <param name="Result">Holds the last expression's value, if it has one.</param>
/// <param name="Last">The statement that holds the last expression.</param>
internal sealed record Snippet(
    TypedProgram Program, ImmutableArray<Variable> Variables, Assumptions? Assumptions, Variable? Result, Stmt? Last)
{
    /// <summary>Values that assumed variables start with, in place of those that their declarations give.</summary>
    public ImmutableArray<(Cell Cell, Value Value)> Overrides { get; init; } = [];

    /// <summary>It names a function that reads a stream.</summary>
    public bool ReadsInput { get; init; }

    /// <summary>Where in its text the declarations and functions end. Null if one comes after a statement.</summary>
    public int? DeclarationsEnd { get; init; }
}

/// <summary>Translation phases 1 to 8. The result may be run only if no problem but warnings was added to the list.</summary>
internal static class Translator
{
    private static readonly TypedProgram Nothing = new([], [], null);

    public static TypedProgram Translate(IReadOnlyList<SourceFile> files, TranslationOptions options, List<Problem> problems)
    {
        var translation = new Translation(options, problems);
        foreach (SourceFile file in files)
        {
            translation.Report.Attempt(() => translation.Check(file, translation.Preprocessing, isLibrary: false));
        }

        return Link(translation, files.Count > 0 ? files[0] : null);
    }

    /// <summary>As much of one file as can be typed. What stops the preprocessor or the parser is thrown.</summary>
    public static TypedProgram Survey(SourceFile file, TranslationOptions options, List<Problem> problems)
    {
        var translation = new Translation(options with { Links = false, KeepsPartialBodies = true }, problems);
        translation.Check(file, translation.Preprocessing, isLibrary: false);
        return Link(translation, file);
    }

    /// <summary>The text gets the headers that it needs. If it defines <c>main</c>, it is a program and there is no snippet.</summary>
    public static (TypedProgram Program, Snippet? Snippet) TranslateSnippet(
        SourceFile text, TranslationOptions options, List<Problem> problems)
    {
        var words = new SnippetWords(text.Text, options);
        options = options with { Preprocessor = options.Preprocessor with { ForcedIncludes = [.. words.Headers()] } };
        if (words.DefinesMain)
        {
            return (Translate([text], options, problems), null);
        }

        var translation = new Translation(options, problems);
        var checker = new SnippetChecker(new Unit(translation, isLibrary: false), words);
        translation.Report.Attempt(() => checker.Check(Parser.ParseSnippet(Preprocessor.Run(text, translation.Preprocessing, problems))));
        TypedProgram program = Link(translation, text);
        return (program, checker.ToSnippet(program));
    }

    private static TypedProgram Link(Translation translation, SourceFile? first)
    {
        TypedProgram program = Nothing;
        if (!translation.Options.Links || !translation.Report.HasErrors)
        {
            translation.Report.Attempt(() =>
            {
                TypedProgram linked = new Linker(translation).Link(first);
                Numbering.Run(linked);
                program = linked;
            });
        }

        return program;
    }
}
