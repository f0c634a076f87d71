using System.Runtime.CompilerServices;

namespace Cholera.Machine;

/// <summary>A persistent map from slots to blocks, sixteen ways at each level.</summary>
internal readonly struct BlockTrie(BlockTrie.Node? root, int shift)
{
    private const int Bits = 4;
    private const int Width = 1 << Bits;

    private readonly Node? root = root;
    private readonly int shift = shift;

    public Block? this[int slot]
    {
        get
        {
            object? node = slot >> shift >= Width ? null : root;
            for (int level = shift; level >= 0 && node is not null; level -= Bits)
            {
                node = Unsafe.As<Node>(node).Children[(slot >> level) & (Width - 1)];
            }

            return Unsafe.As<Block?>(node);
        }
    }

    /// <summary>Nodes that <paramref name="owner"/> made are changed in place, so a batch of updates copies each path once.</summary>
    public BlockTrie With(int slot, Block block, long owner)
    {
        (Node top, int height) = (Own(root, owner), shift);
        for (; slot >> height >= Width; height += Bits)
        {
            Node above = Own(null, owner);
            above.Children[0] = top;
            top = above;
        }

        Node node = top;
        for (int level = height; level > 0; level -= Bits)
        {
            ref object? child = ref node.Children[(slot >> level) & (Width - 1)];
            child = node = Own((Node?)child, owner);
        }

        node.Children[slot & (Width - 1)] = block;
        return new BlockTrie(top, height);
    }

    /// <summary>Whether <paramref name="holds"/> is true of each slot where the two tries have different blocks.</summary>
    public bool AllDifferences(BlockTrie other, Func<Block?, Block?, bool> holds)
    {
        int height = Math.Max(shift, other.shift);
        return AllDifferences(Raised(height), other.Raised(height), height, holds);
    }

    private static bool AllDifferences(Node? left, Node? right, int level, Func<Block?, Block?, bool> holds)
    {
        for (int index = 0; index < Width; index++)
        {
            (object? mine, object? theirs) = (left?.Children[index], right?.Children[index]);
            if (mine != theirs
                && !(level == 0 ? holds((Block?)mine, (Block?)theirs) : AllDifferences((Node?)mine, (Node?)theirs, level - Bits, holds)))
            {
                return false;
            }
        }

        return true;
    }

    private static Node Own(Node? node, long owner) =>
        node?.Owner == owner ? node : new Node { Owner = owner, Children = node is null ? default : node.Children };

    private Node? Raised(int height)
    {
        Node? top = root;
        for (int level = shift; level < height; level += Bits)
        {
            var above = new Node();
            above.Children[0] = top;
            top = above;
        }

        return top;
    }

    [InlineArray(Width)]
    internal struct Branches
    {
        private object? first;
    }

    internal sealed class Node
    {
        public long Owner;
        public Branches Children;
    }
}
