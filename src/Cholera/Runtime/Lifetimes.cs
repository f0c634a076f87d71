using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Runtime;

/// <summary>The lifetimes of automatic variables, which follow the blocks that execution is in (6.2.4p6).</summary>
internal static class Lifetimes
{
    public static void Enter(Store store, Stmt.Block block, Span<Value> slots)
    {
        foreach (Variable variable in block.Variables)
        {
            slots[variable.Slot] = variable.IsInMemory && (variable.Blank is not null || !IsReserved(variable.Type))
                ? Begin(store, variable)
                : Value.Unset;
        }
    }

    public static Value Begin(Store store, Variable variable) =>
        store.Allocate(variable.Info, variable.Blank ??= Blank.For(variable.Info, Store.Fitting(variable.Type.Size), isZeroed: false));

    public static void Leave(Store store, Stmt.Block block, Span<Value> slots) => End(store, block.Variables, slots);

    public static void End(Store store, ImmutableArray<Variable> variables, Span<Value> slots)
    {
        for (int index = variables.Length - 1; index >= 0; index--)
        {
            ref Value slot = ref slots[variables[index].Slot];
            if (variables[index].IsInMemory && slot.HasProvenance)
            {
                store.Release(slot.Tag);
            }

            slot = Value.Unset;
        }
    }

    /// <summary>Starts the lifetime of a variable-length array. A jump back over its declaration has ended the last one.</summary>
    public static void Reserve(Store store, Variable variable, Value bytes, Span<Value> slots)
    {
        End(store, [variable], slots);
        slots[variable.Slot] = store.Allocate(variable.Info, bytes.Determinate().Bits);
    }

    /// <summary>Whether an object of this type is made by a <see cref="Stmt.Reserve"/>, and not on entry to its block.</summary>
    public static bool IsReserved(CType type) => type is ArrayType array && (array.Variable is not null || IsReserved(array.Element));

    /// <summary>The blocks around a statement that a jump to another leaves, innermost first. With no target, all of them.</summary>
    public static IEnumerable<Stmt.Block> Left(Stmt from, Stmt? to)
    {
        for (Stmt? outer = from.Parent; outer is not null && (to is null || outer == to || !outer.Contains(to)); outer = outer.Parent)
        {
            if (outer is Stmt.Block block)
            {
                yield return block;
            }
        }
    }

    /// <summary>The blocks that a jump enters, outermost first.</summary>
    public static IEnumerable<Stmt.Block> Entered(Stmt from, Stmt to) => Left(to, from).Reverse();

    public static void Transfer(Store store, Stmt from, Stmt to, Span<Value> slots)
    {
        foreach (Stmt.Block block in Left(from, to))
        {
            Leave(store, block, slots);
        }

        foreach (Stmt.Block block in Entered(from, to))
        {
            Enter(store, block, slots);
        }
    }
}
