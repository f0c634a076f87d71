using System.Globalization;

namespace Cholera.Testing;

/// <summary>A derivation in the <see cref="Grammar"/>.</summary>
internal sealed class Tree(Production production, ImmutableArray<Tree> children)
{
    public Production Production { get; } = production;

    public ImmutableArray<Tree> Children { get; } = children;

    /// <summary>Each shrink lowers this, so shrinking ends.</summary>
    public (int Nodes, int Ranks) Cost { get; } =
        (1 + children.Sum(child => child.Cost.Nodes), production.Rank + children.Sum(child => child.Cost.Ranks));

    /// <summary>This tree and all below it.</summary>
    public IEnumerable<Tree> Subtrees => Children.SelectMany(child => child.Subtrees).Prepend(this);

    /// <summary>Whether each interrupt has its statement, and each call its definition.</summary>
    public bool IsWithin(Scope scope) =>
        scope.HasFlag(Production.Needs) && Children.Index().All(child => child.Item.IsWithin(Production.ScopeOf(child.Index, scope)));

    /// <summary>The C text, with the brackets that precedence needs, or with <paramref name="bracketsAll"/> around every operand.</summary>
    public string Print(bool bracketsAll = false)
    {
        int labels = 0;
        return Print(this, 0);

        // Labels are numbered here, so that a statement can be used twice in one function.
        string Print(Tree tree, int label)
        {
            label = tree.Production.Binds.HasFlag(Scope.Label) ? ++labels : label;
            object[] parts =
                [.. tree.Children.Zip(tree.Production.Slots, (child, slot) => Bracket(child, slot, Print(child, label))), label];
            return string.Format(CultureInfo.InvariantCulture, tree.Production.Format, parts);
        }

        string Bracket(Tree child, Slot slot, string text) => child.Production.Sort switch
        {
            Sort.Program => text,
            Sort.Statement => child.Production.Precedence < slot.Precedence ? $"{{ {text} }}" : text,
            _ => bracketsAll || child.Production.Precedence < slot.Precedence ? $"({text})" : text,
        };
    }
}
