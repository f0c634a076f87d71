using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>
/// A linked list in the store. Its head is a cell of <paramref name="owner"/>, and a node's first cell points to the next.
/// </summary>
internal readonly struct Chain(Cells owner, int head)
{
    public const int Next = 0;

    public IEnumerable<Cells> Nodes()
    {
        for (Value node = owner.Pointer(head); !node.IsNull; node = new Cells(owner.Store, node).Pointer(Next))
        {
            yield return new Cells(owner.Store, node);
        }
    }

    public void Push(Cells node)
    {
        node.SetPointer(Next, owner.Pointer(head));
        owner.SetPointer(head, node.Start);
    }

    public void Remove(Cells node)
    {
        (Cells previous, int link) = (owner, head);
        while (previous.Pointer(link).Tag != node.Start.Tag)
        {
            (previous, link) = (new Cells(owner.Store, previous.Pointer(link)), Next);
        }

        previous.SetPointer(link, node.Pointer(Next));
        node.SetPointer(Next, Value.Zero);
    }
}
