using System.CommandLine;
using System.Diagnostics;
using System.Text;
using Cholera.Diagnostics;
using Cholera.Reports;
using Cholera.Typing;

namespace Cholera.Cli.Commands;

internal sealed class GraphCommand : ProgramCommand
{
    private readonly Option<string> function = Flag<string>("--function", "NAME", "Draw this function's tasks (main)");
    private readonly Option<bool> states = new("--states") { Description = "Draw the explored states instead of a function's tasks" };
    private readonly Option<bool> unfolded = new("--unfolded") { Description = "Draw the states with every step, folding nothing" };
    private readonly Option<string> format = Choice("--format", "The form of the graph; svg needs Graphviz's `dot`", "dot", "svg");
    private readonly Option<string> output = Flag<string>("-o", "FILE", "Write to a file; a name that ends in .svg asks for SVG");
    private readonly Option<long?> maxNodes =
        Count("--max-nodes", $"Draw at most N states ({StateDiagram.UsualNodes}) or tasks ({TaskDot.UsualNodes})");

    public GraphCommand(Invocation invocation)
        : base("graph", "Draw a function's task graph, or the explored states, as DOT or SVG", invocation) =>
        Array.ForEach<Option>([function, states, unfolded, format, output, maxNodes], Add);

    protected override CheckOptions Defaults => new() { MaxStates = StateDiagram.UsualStates };

    protected override int Run(ParseResult parsed)
    {
        CheckOptions options = OptionsOf(parsed);
        bool drawsStates = parsed.GetValue(states) || parsed.GetValue(unfolded);
        if (options.Semantics == Semantics.PlusMinus)
        {
            throw Refuse("±C has a big-step semantics, with no tasks or states to draw", "`cholera trace` prints its derivation");
        }

        if (drawsStates && parsed.GetValue(function) is not null)
        {
            throw Refuse("the states are those of the whole program", "give `--states` or `--function`, but not both");
        }

        var subject = Subject.Prepare(SourceOf(parsed), options, Terminal.Cancellation);
        if ((subject.Program?.Program ?? (drawsStates ? null : Unlinked(subject))) is not { } program)
        {
            return Fail(new Findings(subject).ToReport(coversAllOrders: false));
        }

        try
        {
            int? most = parsed.GetValue(maxNodes) is { } asked ? (int)Math.Min(asked, int.MaxValue - 1) : null;
            StateDiagram? diagram = drawsStates ? new(subject, most ?? StateDiagram.UsualNodes, folds: !parsed.GetValue(unfolded)) : null;
            string dot = diagram is null
                ? TaskDot.Of(Find(program, parsed.GetValue(function) ?? "main"), options.Semantics, most ?? TaskDot.UsualNodes)
                : StateDot.Of(diagram);
            Write(dot, parsed, options.Timeout);
            return diagram?.Limit is { } limit ? throw limit.Raise() : 0;
        }
        catch (ProblemException fault)
        {
            return Fail(new Report(options.Semantics, [], [], [new Diagnostic(fault.Problem)], isComplete: false));
        }
    }

    private static ProblemException Refuse(string message, string? help) =>
        (Problem.Invalid(message, default) with { Help = help }).Raise();

    /// <summary>A function's tasks need no <c>main</c>. Unlinked translation passes over faults, so it must have met no new one.</summary>
    private static TypedProgram? Unlinked(Subject linked)
    {
        if (linked.Source.IsExpression)
        {
            return null;
        }

        var subject = Subject.Untranslated(linked.Source, linked.Options, linked.Cancellation);
        TypedProgram program = subject.TranslateUnits();
        HashSet<string> warnings = [.. linked.Problems.Where(known => known.Kind == ProblemKind.Warning).Select(known => known.Message)];
        return subject.Problems.TrueForAll(problem => warnings.Contains(problem.Message)) ? program : null;
    }

    /// <summary>Static functions of several files may share a name, so <c>FILE:NAME</c> picks one.</summary>
    private static Function Find(TypedProgram program, string name)
    {
        Function[] defined = [.. program.Functions.Where(known => known is { Body: not null, Span.File.IsSystem: false })];
        return defined.Where(known => known.Name == name || Qualified(known) == name).ToArray() switch
        {
            [var only] => only,
            [] => throw Refuse($"the program defines no function `{name}`", $"it defines {List(defined.Select(known => known.Name))}"),
            var several => throw Refuse($"several files define `{name}`", $"name one of {List(several.Select(Qualified))}"),
        };

        static string Qualified(Function known) => $"{known.Span.File!.Path}:{known.Name}";

        static string List(IEnumerable<string> names) => string.Join(", ", names.Take(20)) + (names.Skip(20).Any() ? ", …" : "");
    }

    /// <summary>Standard output is the graph's, so every fault goes to standard error.</summary>
    private int Fail(Report report)
    {
        Terminal.WriteError(TextReport.Faults(report, Terminal.ErrorPalette));
        return (int)report.Verdict;
    }

    private void Write(string dot, ParseResult parsed, TimeSpan time)
    {
        string? path = parsed.GetValue(output);
        bool isSvg =
            parsed.GetValue(format) is { } asked ? asked == "svg" : path?.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) == true;
        byte[] bytes = isSvg ? Render(Encoding.UTF8.GetBytes(dot), time) : Encoding.UTF8.GetBytes(dot);
        if (path is null or "-")
        {
            Terminal.Output.Write(bytes);
            return;
        }

        try
        {
            File.WriteAllBytes(path, bytes);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refuse($"cannot write `{path}`: {exception.Message.TrimEnd('.')}", null);
        }
    }

    private byte[] Render(byte[] dot, TimeSpan time)
    {
        string graphviz = ChildProcess.Find("dot")
            ?? throw Refuse("SVG needs Graphviz, and `dot` is not on the PATH", "install Graphviz, or write DOT with `--format dot`");
        var layout = ChildProcess.Run(new ProcessStartInfo(graphviz, ["-Tsvg"]), dot, time, 1 << 30, Terminal.Cancellation);
        string cause = layout.Status is null ? "it did not finish in time" : Encoding.UTF8.GetString(layout.Stderr).Split('\n')[0];
        return layout.Status == 0
            ? layout.Stdout
            : throw (Problem.Limit($"`dot` could not draw the graph: {cause}") with { Help = "see `--max-nodes` and `--timeout`" }).Raise();
    }
}
