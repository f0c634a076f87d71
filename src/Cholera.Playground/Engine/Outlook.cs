using Cholera.Reports;

namespace Cholera.Playground;

/// <summary>The numbers of the report's outcomes and faults that a state can still reach.</summary>
internal sealed record Outlook(int[] Outcomes, int[] Faults)
{
    /// <summary>One for each step from a state, or for an end its own. Null if the subject's budget runs out.</summary>
    public static Outlook[]? After(Execution state, Subject subject, Report report)
    {
        Execution[] next = state.Result is null ? [.. state.Successors().Select(step => step.Next)] : [state];
        var diagram = new StateDiagram(subject, int.MaxValue - 1, from: next.Distinct());
        if (diagram.Limit is not null)
        {
            return null;
        }

        var drawn = diagram.Nodes.ToDictionary(node => node, node => DrawnState.Of(node, diagram, report));
        return [.. next.Select(after => Beyond(diagram.Starts.First(start => start.State.Equals(after)))).Select(nodes => new Outlook(
            [.. nodes.Select(node => drawn[node].Outcome).OfType<int>().Distinct()],
            [.. nodes.Select(node => drawn[node].Fault).OfType<int>().Distinct()]))];
    }

    private static HashSet<DiagramNode> Beyond(DiagramNode start)
    {
        HashSet<DiagramNode> seen = [start];
        for (Stack<DiagramNode> rest = new([start]); rest.TryPop(out DiagramNode? node);)
        {
            foreach (DiagramEdge edge in node.Edges.Where(edge => seen.Add(edge.To)))
            {
                rest.Push(edge.To);
            }
        }

        return seen;
    }
}
