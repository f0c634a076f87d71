using System.Text.RegularExpressions;
using Cholera.Diagnostics;
using Cholera.Reports;

namespace Cholera.Tests;

public sealed class GraphTests
{
    private const string Letters = "putchar('a') + putchar('b') + putchar('c') + putchar('d')";
    private const string Confluent = "int a = 1, b = 2, c = 3, sum = 0; for (int n = 0; n < 20; n++) sum += a + b + c; sum";

    public static TheoryData<string> Programs =>
        [.. Repository.Files("examples", "*.c").Cast<string>()
            .Where(path => Example.Read(path).Contains("main(", StringComparison.Ordinal))];

    /// <summary>The search and the diagram share the rules, but not the folding or the order of exploration.</summary>
    [Fact]
    public void TheEndsOfADiagramAreThoseOfTheReport()
    {
        IEnumerable<Example> examples = SpecificationTests.Pages.SelectMany(page => Example.In(page));
        Assert.All(examples, example => Assert.All(example.Claims.Where(claim => claim.Semantics != Semantics.PlusMinus), claim =>
        {
            if (claim.Result != "invalid")
            {
                IEnumerable<string> ends = Diagram(example.Source, claim.Semantics, 1000).Nodes.SelectMany(EndOf).Distinct();
                bool isUndefined = claim.Result.StartsWith("undefined", StringComparison.Ordinal);
                Assert.Equal(
                    claim.Result.Split(" | ").Order(),
                    ends.Where(end => !isUndefined || end.StartsWith("undefined", StringComparison.Ordinal)).Order());
            }
        }));
    }

    [Theory]
    [InlineData(Letters, 1000)]
    [InlineData(Letters, 10)]
    [InlineData(Letters, 2)]
    [InlineData(Confluent, 10)]
    public void EveryEdgeIsARealSequenceOfSteps(string snippet, int mostNodes)
    {
        StateDiagram diagram = Diagram(Source.FromExpression(snippet), Semantics.C17, mostNodes);

        Assert.InRange(diagram.Nodes.Count, 2, mostNodes);
        Assert.Contains(diagram.Nodes, node => node.IsEnd);
        Assert.All(diagram.Edges, edge => Assert.Equal(edge.To.State, Follow(edge.From.State, [edge])));
        Assert.All(diagram.Nodes, node => Assert.Equal(node.State, Follow(diagram.Starts[0].State, node.Path())));
    }

    [Fact]
    public void OrdersThatMeetAgainAreOneEdge()
    {
        StateDiagram diagram = Diagram(Source.FromExpression(Confluent), Semantics.C17, 10);

        Assert.True(Assert.Single(diagram.Edges).HidesOrders);
        Assert.Equal(0, diagram.Omitted);
    }

    [Fact]
    public void ChoicesThatReadAlikeHaveTheirPlaces()
    {
        string dot = Tool.Run("graph", "--states", "-e", "rand() - rand()").Output;

        Assert.Contains("call: rand() at 1:1 ", dot);
        Assert.Contains("call: rand() at 1:10 ", dot);
    }

    [Fact]
    public void AStoppedExplorationIsDrawnAndSaysSo()
    {
        (int status, string output, string error) = Tool.Run("graph", "--states", "--max-states", "20", "-e", Letters);

        Assert.Equal(4, status);
        Assert.Contains("Incomplete", output);
        Assert.Contains("dashed", output);
        Assert.Contains("--max-states", error);
    }

    [Theory]
    [InlineData("while (x) { if (x) break; continue; }", "break>T continue>x if>break if>continue I>x loop>T loop>x x>if x>loop")]
    [InlineData("do ; while (x);", "I>x loop>T loop>x x>loop")]
    [InlineData("switch (x) { case 1: goto end; } end: ;", "I>x x>switch switch>case_1 switch>end case_1>goto_end goto_end>end end>T")]
    public void ControlFollowsTheStatements(string body, string expected)
    {
        string dot = Tool.Run("graph", "--function", "f", "-e", $"int x; void f(void) {{ {body} }}").Output;
        var names = Regex.Matches(dot, "^  (t\\d+) \\[id=\\w+, label=\"([^\"\\\\:]*)", RegexOptions.Multiline)
            .ToDictionary(node => node.Groups[1].Value, node => node.Groups[2].Value.Replace(' ', '_'));
        IEnumerable<string> edges = Regex.Matches(dot, @"(t\d+) -> (t\d+) .*class=control")
            .Select(edge => $"{names[edge.Groups[1].Value]}>{names[edge.Groups[2].Value]}");

        Assert.Equal(expected.Split(' ').Order(), edges.Distinct().Order());
    }

    [Theory]
    [InlineData(2, "defines no function `g`", "--function", "g")]
    [InlineData(2, "big-step", "--semantics", "pmc")]
    [InlineData(2, "cannot write", "-o", ".")]
    [InlineData(4, "--max-nodes", "--max-nodes", "3")]
    public void ARefusalGoesToStandardError(int expected, string cause, string flag, string value)
    {
        (int status, string output, string error) = Tool.Run("graph", flag, value, "-e", "x + y");

        Assert.Equal((expected, ""), (status, output));
        Assert.Contains(cause, error);
    }

    [Theory]
    [InlineData("int g(void); int f(void) { return g(); }", 0)]
    [InlineData("int f(void) { return missing; }", 2)]
    public void TasksNeedNoMainButAValidFunction(string text, int expected)
    {
        using var scratch = new Scratch();
        string file = scratch.Write("input.c", text);

        (int status, string output, _) = Tool.Run("graph", "--function", "f", file);

        Assert.Equal((expected, expected == 0), (status, output.Contains("function-invocation", StringComparison.Ordinal)));
    }

    [GraphvizTheory]
    [MemberData(nameof(Programs))]
    public void GraphvizRendersEveryExample(string path) => Assert.All<string[]>([[], ["--states", "--max-states", "500"]], flags =>
        Assert.NotEmpty(Graphviz.Words(Graphviz.Render(Tool.Run(["graph", Repository.PathOf(path), .. flags]).Output))));

    [GraphvizFact]
    public void UsersTextStaysText()
    {
        string file = Repository.PathOf("examples/quoting.c");

        string[] tasks = Graphviz.Words(Tool.Run("graph", "--format", "svg", file).Output);
        string[] states = Graphviz.Words(Tool.Run("graph", "--format", "svg", "--states", file).Output);

        Assert.Contains("""printf("\"{a|b}\\N")""", tasks);
        Assert.Contains("""stdout: "{a|b}\N<i>&amp;\\x1b\n""", states);
    }

    private static StateDiagram Diagram(Source source, Semantics semantics, int mostNodes) =>
        DeepStack.Run(() => new StateDiagram(Subject.Prepare(source, new CheckOptions { Semantics = semantics }), mostNodes));

    private static Execution Follow(Execution start, List<DiagramEdge> path) =>
        path.SelectMany(edge => edge.Steps).Aggregate(start, (state, step) => state.Successors()[step.Choice].Next);

    private static string[] EndOf(DiagramNode node) =>
        node.State.Result is { } end ? [Example.Describe(end)] : node.Recurs ? ["diverges"] : [];
}
