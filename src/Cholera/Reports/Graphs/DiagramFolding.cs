namespace Cholera.Reports;

/// <summary>The ways to make a diagram smaller. After each, every edge is still a real sequence of steps.</summary>
internal sealed class DiagramFolding(IReadOnlyList<DiagramNode> starts)
{
    /// <summary>Each choice starts a sweep, so an unbounded one would make the whole quadratic.</summary>
    private const int WidestSweep = 2000;

    /// <summary>Removes each state with one way in and one way out, and returns how many are left.</summary>
    public int FoldStretches()
    {
        List<DiagramNode> nodes = BreadthFirst();
        var arrivals = nodes.SelectMany(node => node.Edges).CountBy(edge => edge.To).ToDictionary();
        HashSet<DiagramNode> plain = [.. nodes.Where(node => node is { Via: not null, Edges.Count: 1 } && arrivals[node] == 1)];
        foreach (DiagramNode node in nodes.Where(node => !plain.Contains(node)))
        {
            node.Edges = [.. node.Edges.Select(edge => DiagramEdge.Joining(Follow(edge, plain.Contains)))];
        }

        return nodes.Count - plain.Count;
    }

    /// <summary>Replaces each choice whose orders all meet again in one state by one edge to that state.</summary>
    public void FoldOrders()
    {
        List<DiagramNode> order = ReversePostorder();
        var ranks = order.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        HashSet<DiagramNode> reached = [.. starts];
        foreach (DiagramNode node in order.Where(reached.Contains))
        {
            if (node.Edges.Count > 1 && Meeting(node, ranks) is { } meeting)
            {
                node.Edges = [DiagramEdge.Joining(Follow(node.Edges[0], next => next != meeting), hidesOrders: true)];
            }

            reached.UnionWith(node.Edges.Select(edge => edge.To));
        }
    }

    /// <summary>Keeps the ends, then the shortest paths to them, then what is nearest the start. Returns how many it drops.</summary>
    public int Trim(int mostNodes)
    {
        ReversePostorder();
        List<DiagramNode> nodes = BreadthFirst();
        DiagramNode[] ends = [.. nodes.Where(node => node.IsEnd || node.Recurs)
            .OrderBy(node => node.State.State.Control is not Reduction.Control.Stuck).Take((mostNodes + 1) / 2)];
        HashSet<DiagramNode> leading = [.. ends.SelectMany(end => end.Path()).Select(edge => edge.To)];
        HashSet<DiagramNode> kept =
            [.. starts.Union(ends).Union(nodes.Where(leading.Contains)).Union(nodes).Take(Math.Max(mostNodes, starts.Count))];
        foreach (DiagramNode node in nodes.Where(kept.Contains))
        {
            node.IsCut |= node.Edges.RemoveAll(edge => !kept.Contains(edge.To)) > 0;
            if (node.Via is { } via && !kept.Contains(via.From))
            {
                List<DiagramEdge> path = node.Path();
                DiagramEdge shortcut = DiagramEdge.Joining(path[path.FindLastIndex(edge => kept.Contains(edge.From))..]);
                shortcut.From.Edges.Add(shortcut);
            }
        }

        return nodes.Count - kept.Count;
    }

    /// <summary>Gives the states and the edges that are left their ids.</summary>
    public List<DiagramNode> Number()
    {
        List<DiagramNode> nodes = BreadthFirst();
        foreach ((int index, DiagramNode node) in nodes.Index())
        {
            node.Id = $"s{index}";
        }

        foreach ((int index, DiagramEdge edge) in nodes.SelectMany(node => node.Edges).Index())
        {
            edge.Id = $"e{index}";
        }

        return nodes;
    }

    private static List<DiagramEdge> Follow(DiagramEdge first, Func<DiagramNode, bool> goesThrough)
    {
        List<DiagramEdge> path = [first];
        while (goesThrough(path[^1].To))
        {
            path.Add(path[^1].To.Edges[0]);
        }

        return path;
    }

    /// <summary>The first state that every path from a choice comes to, with no end and no cycle before it.</summary>
    private static DiagramNode? Meeting(DiagramNode choice, Dictionary<DiagramNode, int> ranks)
    {
        var frontier = new PriorityQueue<DiagramNode, int>();
        HashSet<DiagramNode> seen = [];
        for (DiagramNode node = choice; seen.Count < WidestSweep; node = frontier.Dequeue())
        {
            if (node.Edges.Count == 0 || node.Edges.Exists(edge => ranks[edge.To] <= ranks[node]))
            {
                return null;
            }

            frontier.EnqueueRange(node.Edges.Select(edge => edge.To).Where(seen.Add).Select(next => (next, ranks[next])));
            if (frontier.Count == 1)
            {
                return frontier.Peek();
            }
        }

        return null;
    }

    /// <summary>It also sets each state's <see cref="DiagramNode.Via"/>.</summary>
    private List<DiagramNode> BreadthFirst()
    {
        List<DiagramNode> nodes = [.. starts];
        HashSet<DiagramNode> seen = [.. starts];
        for (int index = 0; index < nodes.Count; index++)
        {
            foreach (DiagramEdge edge in nodes[index].Edges.Where(edge => seen.Add(edge.To)))
            {
                edge.To.Via = edge;
                nodes.Add(edge.To);
            }
        }

        return nodes;
    }

    /// <summary>Only an edge that closes a cycle goes backwards in it. It also marks the state that such an edge leads to.</summary>
    private List<DiagramNode> ReversePostorder()
    {
        List<DiagramNode> finished = [];
        HashSet<DiagramNode> seen = [.. starts];
        HashSet<DiagramNode> open = [.. starts];
        Stack<(DiagramNode Node, int Next)> path = new(starts.Select(start => (start, 0)));
        while (path.TryPop(out (DiagramNode Node, int Next) top))
        {
            if (top.Next == top.Node.Edges.Count)
            {
                open.Remove(top.Node);
                finished.Add(top.Node);
                continue;
            }

            DiagramNode next = top.Node.Edges[top.Next].To;
            path.Push((top.Node, top.Next + 1));
            next.Recurs |= open.Contains(next);
            if (seen.Add(next))
            {
                open.Add(next);
                path.Push((next, 0));
            }
        }

        finished.Reverse();
        return finished;
    }
}
