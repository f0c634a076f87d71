using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Machine;
using Cholera.Reduction;

namespace Cholera.Reports;

/// <summary>One step, and its place in <see cref="Execution.Successors"/> of the state before it.</summary>
internal readonly record struct DiagramStep(int Choice, Rule Rule, Span Span);

/// <summary>The steps from one drawn state to the next.</summary>
internal sealed class DiagramEdge(DiagramNode from, DiagramNode to, ImmutableArray<DiagramStep> steps, bool hidesOrders = false)
{
    /// <summary><c>e0</c>, <c>e1</c> and so on: the same for the same input, and the element's <c>id</c> in SVG.</summary>
    public string Id { get; set; } = "";

    public DiagramNode From { get; } = from;

    public DiagramNode To { get; } = to;

    public ImmutableArray<DiagramStep> Steps { get; } = steps;

    /// <summary>It stands for several orders that all arrive in one state, and its steps are the first of them.</summary>
    public bool HidesOrders { get; } = hidesOrders;

    public static DiagramEdge Joining(IReadOnlyList<DiagramEdge> path, bool hidesOrders = false) =>
        new(path[0].From, path[^1].To, [.. path.SelectMany(edge => edge.Steps)], hidesOrders || path.Any(edge => edge.HidesOrders));
}

/// <summary>A drawn state. It is an end if <see cref="Execution.Result"/> is set.</summary>
internal sealed class DiagramNode(Execution state)
{
    /// <summary><c>s0</c>, <c>s1</c> and so on, breadth first: the same for the same input, and the element's <c>id</c> in SVG.</summary>
    public string Id { get; set; } = "";

    public Execution State { get; } = state;

    public List<DiagramEdge> Edges { get; set; } = [];

    /// <summary>The last edge of a shortest path to it. Null for a first state.</summary>
    public DiagramEdge? Via { get; set; }

    /// <summary>Some steps from it are not drawn, or were not explored.</summary>
    public bool IsCut { get; set; }

    /// <summary>An execution can come back to it, and so diverge.</summary>
    public bool Recurs { get; set; }

    public bool IsEnd => State.State.Control is Control.Ended or Control.Stuck;

    /// <summary>The edges that lead here from a first state.</summary>
    public List<DiagramEdge> Path()
    {
        List<DiagramEdge> path = [];
        for (DiagramEdge? edge = Via; edge is not null; edge = edge.From.Via)
        {
            path.Add(edge);
        }

        path.Reverse();
        return path;
    }
}

/// <summary>The states of the reference engine, folded to a size that can be read. <see cref="StateDot"/> draws it.</summary>
internal sealed class StateDiagram
{
    public const int UsualNodes = 60;

    /// <summary>A value for <see cref="CheckOptions.MaxStates"/> that keeps the exploration to a few seconds.</summary>
    public const int UsualStates = 20_000;

    /// <summary>In a larger diagram, orders that make no difference would hide those that do.</summary>
    private const int MostWithEveryOrder = 12;

    /// <summary>So that the limit on states also bounds a long run that has no choice in it.</summary>
    private const int LongestStretch = 64;

    private readonly Dictionary<Execution, DiagramNode> known = [];
    private readonly LinkedList<DiagramNode> unexplored = [];
    private readonly Footprint scratch = new();
    private readonly bool folds;

    /// <summary>Explores a subject that has a <see cref="Subject.Program"/>, within its budget, on a <see cref="DeepStack"/>.</summary>
    /// <remarks><paramref name="from"/> are distinct states to start from, in place of the first ones.</remarks>
    public StateDiagram(Subject subject, int mostNodes = UsualNodes, bool folds = true, IEnumerable<Execution>? from = null)
    {
        (Subject, this.folds) = (subject, folds);
        Starts = [.. (from ?? Execution.Start(subject)).Select(NodeOf)];

        // The oldest and the newest state by turns, so that a search that is stopped has both the first choices and some ends.
        for (bool takesOldest = true; (takesOldest ? unexplored.First : unexplored.Last) is { } next; takesOldest = !takesOldest)
        {
            unexplored.Remove(next);
            Expand(next.Value);
        }

        known.Clear();
        var folding = new DiagramFolding(Starts);
        if (folds && folding.FoldStretches() > Math.Min(mostNodes, MostWithEveryOrder))
        {
            folding.FoldOrders();
            folding.FoldStretches();
        }

        Omitted = folding.Trim(mostNodes);
        Nodes = folding.Number();
    }

    public Subject Subject { get; }

    /// <summary>In the order of <see cref="Execution.Start(Subject)"/>.</summary>
    public IReadOnlyList<DiagramNode> Starts { get; }

    public IReadOnlyList<DiagramNode> Nodes { get; }

    public IEnumerable<DiagramEdge> Edges => Nodes.SelectMany(node => node.Edges);

    /// <summary>How many states were left out to keep within the number of nodes.</summary>
    public int Omitted { get; }

    /// <summary>The limit that stopped the exploration, if one did.</summary>
    public Problem? Limit { get; private set; }

    private DiagramNode NodeOf(Execution state)
    {
        if (!known.TryGetValue(state, out DiagramNode? node))
        {
            known[state] = node = new DiagramNode(state);
            unexplored.AddLast(node);
            Subject.Budget.Count(1, 0);
        }

        return node;
    }

    private void Expand(DiagramNode node)
    {
        if (!node.IsEnd && (Limit ??= Subject.Budget.Check()) is not null)
        {
            node.IsCut = true;
            return;
        }

        IReadOnlyList<Transition> choices = node.State.Successors();
        foreach (int first in folds && Forced(node.State, choices) is { } only ? [only] : Enumerable.Range(0, choices.Count))
        {
            node.Edges.Add(Stretch(node, choices, first));
        }
    }

    /// <summary>Goes on to the next choice that matters, or to where a loop may close.</summary>
    private DiagramEdge Stretch(DiagramNode from, IReadOnlyList<Transition> choices, int first)
    {
        List<DiagramStep> steps = [];
        Execution state = from.State;
        for (int? next = first; next is { } index;)
        {
            Redex redex = choices[index].Redex;
            steps.Add(new DiagramStep(index, redex.Rule, Reducer.SpanOf(state.State, redex)));
            state = state.Fire(redex);
            choices = state.Successors();
            bool mayClose = redex.Rule is Rule.LoopRepeat or Rule.Jump or Rule.Unwind;
            next = folds && !mayClose && steps.Count < LongestStretch ? Forced(state, choices) : null;
        }

        return new DiagramEdge(from, NodeOf(state), [.. steps]);
    }

    /// <summary>The only step, or one that touches no state and so commutes with every other.</summary>
    private int? Forced(Execution state, IReadOnlyList<Transition> choices)
    {
        for (int index = 0; index < choices.Count; index++)
        {
            Redex redex = choices[index].Redex;
            if (choices.Count == 1 || (ExhaustiveSpace.MayBePure(redex, state.Policy)
                && state.Fire(redex, scratch.Restart(long.MaxValue)).State.Control is not Control.Stuck && scratch.IsEmpty))
            {
                return index;
            }
        }

        return null;
    }
}
