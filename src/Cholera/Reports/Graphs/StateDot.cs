using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Reduction;

namespace Cholera.Reports;

/// <summary>
/// Draws a <see cref="StateDiagram"/>. Each element has its id, and each state one of the classes <c>state</c>, <c>outcome</c>,
/// <c>undefined</c>, <c>unknown</c> and <c>diverges</c>.
/// </summary>
internal static class StateDot
{
    private const int MostNamedSteps = 3;
    private const int MostAbreast = 6;
    private const int MostVariables = 4;
    private const int LongestOutput = 24;
    private const int MessageWidth = 36;

    public static string Of(StateDiagram diagram)
    {
        bool isWide = diagram.Nodes.CountBy(node => node.Path().Count).Any(level => level.Value > MostAbreast);
        var dot = new Dot(
            Caption(diagram),
            isWide ? "rankdir=LR" : "rankdir=TB",
            "node [shape=box, style=\"rounded,filled\", margin=\"0.12,0.05\", height=0.3]");
        HashSet<string> varying = [.. diagram.Nodes.Where(node => !node.IsEnd && node.Via is not null)
            .SelectMany(node => node.State.Variables).Distinct()
            .CountBy(variable => variable.Key).Where(values => values.Value > 1).Select(values => values.Key)];
        foreach (DiagramNode node in diagram.Nodes)
        {
            (string kind, string colour) = node.State.State.Control switch
            {
                Control.Ended => ("outcome", "#c8ecc9"),
                Control.Stuck { IsUndefined: true } => ("undefined", "#f8c4c0"),
                Control.Stuck => ("unknown", "#fbe7a8"),
                _ when node.Recurs => ("diverges", "#cfe0fa"),
                _ => ("state", node.Via is null ? "#eeeeee" : "white"),
            };
            string border = node.IsCut ? ", style=\"rounded,filled,dashed\"" : "";
            IEnumerable<string> label = node.State.Result is { } end ? Label(end) : Label(node, varying);
            dot.Node(node.Id, label, $"class={kind}, fillcolor=\"{colour}\"{border}");
        }

        foreach (DiagramEdge edge in diagram.Edges)
        {
            dot.Edge(edge.Id, edge.From.Id, edge.To.Id, Label(edge), edge.HidesOrders ? "penwidth=2.5" : "");
        }

        return dot.ToString();
    }

    private static IEnumerable<string> Caption(StateDiagram diagram)
    {
        yield return $"States under {JsonReport.NameOf(diagram.Subject.Options.Semantics)}";
        if (diagram.Limit is { } limit)
        {
            yield return $"Incomplete: {limit.Message}";
        }

        if (diagram.Omitted > 0)
        {
            yield return $"{diagram.Omitted} more are not drawn; they follow the dashed ones";
        }
    }

    private static IEnumerable<string> Label(Report end) => end switch
    {
        { Outcomes: [var outcome] } =>
        [
            .. Wrap(TextReport.Summary(outcome, end.IsOfExpression)),
            .. Printed("stdout", outcome.StdoutBytes.Span),
            .. Printed("stderr", outcome.StderrBytes.Span),
        ],
        { Undefined: [var finding] } => [$"undefined: {finding.Kind}", .. Wrap(finding.Message), .. Line(finding.Problem.Span)],
        _ => ["unknown", .. Wrap(end.Diagnostics.First(diagnostic => diagnostic.Problem.Kind != ProblemKind.Warning).Message)],
    };

    private static IEnumerable<string> Label(DiagramNode node, HashSet<string> varying)
    {
        Execution state = node.State;
        string note = node.Recurs ? "diverges" : node.IsCut ? "…" : "";
        if (node.Via is null)
        {
            string order = state.Policy is MontagePolicy policy ? $"leftfirst = {(policy.LeftFirst ? "true" : "false")}" : "";
            return ((string[])["start", order, note]).Where(line => line != "");
        }

        IEnumerable<string> variables = state.Variables.Where(variable => varying.Contains(variable.Key)).Take(MostVariables)
            .Select(variable => $"{variable.Key} = {variable.Value}");
        Output stdout = state.State.Memory.Stdout;
        string[] lines =
        [
            state.Term.Replace("\u0302", "^", StringComparison.Ordinal),
            Set("pending", state.Pending),
            Set("references", state.References),
            Set("updates", state.Updates),
            string.Join(", ", variables),
            .. Printed("stdout", stdout.From(Math.Max(0, stdout.Length - LongestOutput - 1))),
            note,
        ];
        return lines.Where(line => line != "");
    }

    /// <summary>The first step, which is the choice, then those that touch memory, and the last if it is where a fault lies.</summary>
    private static IEnumerable<string> Label(DiagramEdge edge)
    {
        if (edge.HidesOrders)
        {
            string rest = $"{edge.Steps.Length} steps in all";
            return edge.From.Edges.Count > 1 ? [Name(edge, edge.Steps[0]), "then in any order", rest] : ["in any order", rest];
        }

        bool endsInFault = edge.To.State.State.Control is Control.Stuck && edge.Steps.Length > 1;
        IEnumerable<DiagramStep> telling = edge.Steps[..^(endsInFault ? 1 : 0)].Index()
            .Where(entry => entry.Index == 0 ? edge.From.Edges.Count > 1 || edge.Steps.Length == 1 : IsTelling(entry.Item))
            .Select(entry => entry.Item);
        DiagramStep[] named = [.. telling.Take(MostNamedSteps), .. endsInFault ? [edge.Steps[^1]] : Array.Empty<DiagramStep>()];
        named = named.Length > 0 ? named : [edge.Steps[0]];
        int others = edge.Steps.Length - named.Length;
        IEnumerable<string> lines = named.Select(step => Name(edge, step));
        return others == 0 ? lines : lines.Append($"+ {others} step{(others == 1 ? "" : "s")}");
    }

    /// <summary>Two choices may read alike, as in <c>pop() - pop()</c>, and then their places tell them apart.</summary>
    private static string Name(DiagramEdge edge, DiagramStep step)
    {
        bool isAmbiguous = step == edge.Steps[0] && edge.From.Edges.Select(other => other.Steps[0])
            .Any(other => other.Span != step.Span && Name(other) == Name(step));
        return string.Join(' ', [Name(step), .. isAmbiguous ? Line(step.Span) : []]);
    }

    private static string Name(DiagramStep step) =>
        step.Rule.IsOfExpression ? $"{step.Rule.Name}: {Excerpt.Of(step.Span, 20)}" : step.Rule.Name;

    private static bool IsTelling(DiagramStep step) => (step.Rule.IsAccess || step.Rule.IsAtomic) && step.Span.File?.IsSystem == false;

    private static string Set(string name, IReadOnlyList<string> items) => items.Count == 0 ? "" : $"{name}: {string.Join(", ", items)}";

    private static string[] Printed(string stream, ReadOnlySpan<byte> bytes) =>
        bytes.IsEmpty ? []
        : bytes.Length > LongestOutput ? [$"{stream}: …{Palette.Safe(bytes[^LongestOutput..])}"]
        : [$"{stream}: {Palette.Safe(bytes)}"];

    private static string[] Line(Span span) => Location.Of(span) is { } place ? [$"at {place.Line}:{place.Column}"] : [];

    private static List<string> Wrap(string sentence)
    {
        List<string> lines = [];
        foreach (string word in sentence.Split(' '))
        {
            if (lines.Count > 0 && lines[^1].Length + word.Length < MessageWidth)
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines.Count > 5 ? [.. lines[..5], "…"] : lines;
    }
}
