using System.Text;
using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Libc;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Runtime;
using Cholera.Syntax;
using Cholera.Typing;

namespace Cholera;

/// <summary>A source under some options, translated. Every command starts from one.</summary>
internal sealed class Subject
{
    /// <summary>What an expression reads if it is given no input. With none, every order of its reads would end alike.</summary>
    private const string SampleInput = "12 34 56 78\n";

    private Subject(Source source, CheckOptions options, CancellationToken cancellation) =>
        (Source, Options, Budget, Cancellation) = (source, options, new Budget(options, cancellation), cancellation);

    public Source Source { get; }

    public CheckOptions Options { get; }

    public Budget Budget { get; }

    public CancellationToken Cancellation { get; }

    public List<Problem> Problems { get; } = [];

    /// <summary>Null if there is any problem but warnings.</summary>
    public Executable? Program { get; private set; }

    /// <summary>Under ±C it stands in place of <see cref="Program"/>.</summary>
    public PlusMinus.WordProgram? WordProgram { get; private set; }

    /// <summary>Set for an expression with undeclared names, once their values are picked.</summary>
    public Trials.Experiment? Experiment { get; private set; }

    /// <summary>For an expression, the declarations that were made for it.</summary>
    public IReadOnlyList<string> Assumed { get; private set; } = [];

    public PreprocessorOptions Preprocessing => new()
    {
        Files = Source.Files,
        IncludeFolders = Options.IncludeFolders,
        MacroFlags = [.. Options.Defines.Select(MacroFlag.Define), .. Options.Undefines.Select(MacroFlag.Undefine)],
        Cancellation = Cancellation,
    };

    public Dialect Dialect => field ??= new Dialect(
        Target.Named(Options.Target, charIsSigned: !Options.UnsignedChar)
            ?? throw Problem.Invalid(
                $"there is no target `{Options.Target}`; the targets are {string.Join(", ", Target.Names)}", default).Raise())
    {
        Allowed = [.. Options.Allow.Select(Catalogue.AllowableNamed)],
        ForbidsIndeterminateCopies = Options.Semantics == Semantics.Norrish,
    };

    public World World => Program?.World ?? (field ??= new World
    {
        Arguments = ["a.out", .. Options.Arguments],
        Stdin = Options.Stdin is { } stream ? new Input(stream) : new Input([]),
        Files = Options.Mount is { } folder ? new MountedFolder(folder).Read : _ => null,
    });

    /// <summary>Call it within <see cref="DeepStack.Run"/>.</summary>
    public static Subject Prepare(Source source, CheckOptions options, CancellationToken cancellation = default)
    {
        var subject = new Subject(source, options, cancellation);
        try
        {
            subject.Translate();
        }
        catch (ProblemException fault)
        {
            subject.Problems.Add(fault.Problem);
        }
        catch (OperationCanceledException)
        {
            subject.Problems.Add(Problem.Limit("the translation was interrupted"));
        }

        return subject;
    }

    /// <summary>The same translation, to be searched in another way or within fresh limits.</summary>
    public Subject With(CheckOptions options)
    {
        var copy = new Subject(Source, options, Cancellation) { Program = Program, Experiment = Experiment, Assumed = Assumed };
        copy.Problems.AddRange(Problems);
        return copy;
    }

    /// <summary>For a command that studies functions and runs no program: see <see cref="TranslateUnits"/>.</summary>
    public static Subject Untranslated(Source source, CheckOptions options, CancellationToken cancellation = default) =>
        new(source, options, cancellation);

    /// <summary>Checks the files without linking them, so that nothing need be defined.</summary>
    public TypedProgram TranslateUnits(Typing.Checking.AnnotationSites? annotations = null)
    {
        var translation = new TranslationOptions(
            Dialect, Preprocessing with { ReadAnnotation = annotations?.Read }, Library.Find, Links: annotations is not null)
        {
            Annotations = annotations,
        };
        TypedProgram program = Translator.Translate(Source.Read(), translation, Problems);
        foreach (Function function in program.Functions.Where(function => function is { Body: null, Span.File.IsSystem: true }))
        {
            function.Native ??= Library.Find(function.Name);
        }

        return program;
    }

    /// <summary>Montages has a run for each value of <c>leftfirst</c>. The second is left out if the first never asked for it.</summary>
    public IEnumerable<Policy> Policies()
    {
        Policy first = Options.Semantics switch
        {
            Semantics.Norrish => new NorrishPolicy(),
            Semantics.Asm => new AlgebraPolicy(),
            Semantics.Montages => new MontagePolicy(leftFirst: true),
            _ => new IsoPolicy(),
        };
        yield return first;
        if (first is MontagePolicy { WasConsulted: true })
        {
            yield return new MontagePolicy(leftFirst: false);
        }
    }

    private void Translate()
    {
        if (Options.Semantics == Semantics.PlusMinus)
        {
            WordProgram = WordChecker.Translate(this);
            return;
        }

        var translation = new TranslationOptions(Dialect, Preprocessing, Library.Find);
        List<SourceFile> files = Source.Read();
        (TypedProgram program, Snippet? snippet) = Source.IsExpression
            ? Translator.TranslateSnippet(files[0], translation, Problems)
            : (Translator.Translate(files, translation, Problems), null);
        bool readsSample = snippet is { ReadsInput: true } && Options.Stdin is null;
        if (Problems.All(problem => problem.Kind == ProblemKind.Warning))
        {
            World world = readsSample ? World with { Stdin = new Input(Encoding.ASCII.GetBytes(SampleInput)) } : World;
            Program = new Executable(program, Dialect, world, Library.Objects, snippet)
            {
                DepthLimit = Options.MaxDepth,
                OutputLimit = Options.MaxOutput,
            };
        }

        if (snippet?.Assumptions is { } assumptions)
        {
            Experiment = Program is null ? null : new Trials.Experiment(this, Program);
            Assumed = assumptions.Lines(Experiment?.Settings ?? []);
            Program = Experiment?.Obstacle is null ? Experiment?.Program : null;
            Problems.AddRange(Experiment?.Obstacle is { } obstacle ? [obstacle] : []);
        }

        Assumed = readsSample ? [.. Assumed, $"/* standard input: {SampleInput.TrimEnd()} */"] : Assumed;
    }
}
