using Cholera.Reduction;

namespace Cholera.Exploration;

/// <summary>The states that a search has seen, and the edges between them, in which a cycle is an execution that diverges.</summary>
internal sealed class StateGraph(StateComparer comparer, bool mayCycle)
{
    private const int Keep = 1024;

    private readonly List<Branch> cycles = [];
    private readonly Node root = new(default);
    private Dictionary<State, Node> seen = new(comparer);
    private Dictionary<State, Node> anchors = new(comparer);
    private Node? lastAnchor;
    private bool hasMerged;

    /// <summary>Adds an edge. Returns the state's node if it is new.</summary>
    public Node? Reach(Branch branch, Node? parent)
    {
        Node? known = anchors.Count > 0 ? anchors.GetValueOrDefault(branch.State) : null;
        Node? fresh = null;
        if (known is null)
        {
            ref Node? entry = ref System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(seen, branch.State, out _);
            known = entry ??= fresh = mayCycle ? new Node(branch) : root;
        }

        hasMerged |= fresh is null;
        if (mayCycle)
        {
            ((parent ?? root).Successors ??= []).Add(known);
        }

        return fresh;
    }

    /// <summary>For when the comparer's hashes have changed. A copy of a whole dictionary would keep the old ones.</summary>
    public void Rehash() => (seen, anchors) = (new(seen.ToArray(), comparer), new(anchors.ToArray(), comparer));

    /// <summary>
    /// Forgets what it can. Without cycles, states are merged only within a layer. With them, if all that is left to explore lies
    /// beyond <paramref name="only"/>, that becomes an anchor: a cycle too long to be seen whole comes back to one in the end.
    /// </summary>
    public void EndLayer(Node? only)
    {
        if (!mayCycle)
        {
            seen.Clear();
        }

        if (only is null || seen.Count < Keep + (anchors.Count / 8) || only.Successors is not null
            || !anchors.TryAdd(only.Branch.State, only))
        {
            return;
        }

        Cycles();
        seen.Clear();
        (lastAnchor ?? root).Successors = [only];
        lastAnchor = only;
    }

    /// <summary>A state from each cycle so far: the target of an edge back into the path of a depth-first walk.</summary>
    public List<Branch> Cycles()
    {
        if (!mayCycle || !hasMerged)
        {
            return cycles;
        }

        hasMerged = false;
        Dictionary<Node, bool> isOnPath = new() { [root] = true };
        for (Stack<(Node Node, int Next)> path = new([(root, 0)]); path.TryPop(out (Node Node, int Next) top);)
        {
            if (top.Node.Successors?.ElementAtOrDefault(top.Next) is not { } successor)
            {
                isOnPath[top.Node] = false;
                continue;
            }

            path.Push((top.Node, top.Next + 1));
            if (isOnPath.TryAdd(successor, true))
            {
                path.Push((successor, 0));
            }
            else if (isOnPath[successor])
            {
                cycles.Add(successor.Branch);
            }
        }

        return cycles;
    }

    internal sealed class Node(Branch branch)
    {
        public Branch Branch { get; } = branch;

        public List<Node>? Successors { get; set; }
    }
}
