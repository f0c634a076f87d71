namespace Cholera.Testing;

/// <summary>Finds simpler derivations of the same sort and from the same productions, so a lemma's hypotheses still hold.</summary>
internal sealed class Shrinker(ImmutableArray<Production> productions)
{
    public IEnumerable<Tree> Shrink(Tree tree, Slot slot, Scope scope) =>
        Candidates(tree, slot).Concat(Renamings(tree, slot))
            .Where(candidate => candidate.Cost.CompareTo(tree.Cost) < 0 && candidate.IsWithin(scope))
            .DistinctBy(candidate => candidate.Print());

    private static Tree Rename(Tree tree, Slot slot, Production from, Production to) =>
        tree.Production == from && Generator.Fits(to, slot)
            ? new Tree(to, [])
            : new Tree(tree.Production, [.. tree.Children.Zip(tree.Production.Slots, (child, inner) => Rename(child, inner, from, to))]);

    /// <summary>The boldest come first: a subtree, then a simpler form over some of the children, then a simpler child.</summary>
    private IEnumerable<Tree> Candidates(Tree tree, Slot slot)
    {
        ImmutableArray<Tree> below = [.. tree.Subtrees.Skip(1)];
        IEnumerable<Tree> subtrees = below.Where(subtree => Generator.Fits(subtree.Production, slot));
        IEnumerable<Tree> forms =
            from production in productions
            where Generator.Fits(production, slot) && production.Rank < tree.Production.Rank
            from children in Fillings(production.Slots, production.Slots.Length == 1 ? below : tree.Children)
            select new Tree(production, children);
        IEnumerable<Tree> deeper =
            from child in tree.Children.Index()
            from simpler in Candidates(child.Item, tree.Production.Slots[child.Index])
            select new Tree(tree.Production, tree.Children.SetItem(child.Index, simpler));
        return subtrees.Concat(forms).Concat(Leaves(tree, slot)).Concat(deeper);
    }

    /// <summary>Each way to fill the slots with some of the children, in their order.</summary>
    private static IEnumerable<ImmutableArray<Tree>> Fillings(ImmutableArray<Slot> slots, ImmutableArray<Tree> children) =>
        slots.IsEmpty
            ? [[]]
            : from child in children.Index()
              where Generator.Fits(child.Item.Production, slots[0])
              from rest in Fillings(slots[1..], children[(child.Index + 1)..])
              select rest.Insert(0, child.Item);

    /// <summary>The leaves that come later in the grammar than the tree's own form, and are simpler all the same.</summary>
    private IEnumerable<Tree> Leaves(Tree tree, Slot slot) =>
        from production in productions
        where !tree.Children.IsEmpty && production.Slots.IsEmpty && production.Rank > tree.Production.Rank
            && Generator.Fits(production, slot)
        select new Tree(production, []);

    /// <summary>A conflict needs one object twice, so its names must all change at once.</summary>
    private IEnumerable<Tree> Renamings(Tree tree, Slot slot) =>
        from leaf in tree.Subtrees.Select(subtree => subtree.Production).Distinct()
        from simpler in productions
        where leaf.Slots.IsEmpty && simpler.Slots.IsEmpty && simpler.Rank < leaf.Rank && simpler.Sort == Sort.Cell
        select Rename(tree, slot, leaf, simpler);
}
