using System.Collections.Concurrent;
using FsCheck;
using FsCheck.Fluent;

namespace Cholera.Testing;

/// <summary>Draws derivations from some of the grammar's productions.</summary>
internal sealed class Generator(ImmutableArray<Production> productions)
{
    private readonly ConcurrentDictionary<(Slot, Scope, int), Gen<Tree>> built = new();

    /// <summary>A tree with about <paramref name="size"/> operators and statements.</summary>
    public Gen<Tree> Trees(Slot slot, Scope scope, int size) => built.GetOrAdd((slot, scope, size), _ =>
    {
        Production[] fitting = [.. productions.Where(production => Fits(production, slot) && scope.HasFlag(production.Needs))];
        Production[] sized = [.. fitting.Where(production => Suits(production, slot, size))];
        return Gen.Frequency((sized.Length > 0 ? sized : fitting).Select(production => (production.Weight, Gen.Constant(production))))
            .SelectMany(production => Grow(production, scope, size));
    });

    /// <summary>A program cannot be bracketed, so its precedence must do as it is.</summary>
    public static bool Fits(Production production, Slot slot) =>
        slot.Takes(production.Sort) && (slot.Sort != Sort.Program || production.Precedence >= slot.Precedence);

    /// <summary>A place may be plain at any size: if every target were a subscript, few would collide.</summary>
    private static bool Suits(Production production, Slot slot, int size) =>
        size <= 0 ? production.Slots.IsEmpty : !production.Slots.IsEmpty || slot.Sort is Sort.Place or Sort.Cell;

    /// <summary>A place is given little of the size, as it would mostly leave it unused.</summary>
    private static int ShareOf(Slot slot) => slot.Sort switch
    {
        Sort.Place or Sort.Cell => 1,
        Sort.Statement => 6,
        Sort.Program => 10,
        _ => 4,
    };

    private Gen<Tree> Grow(Production production, Scope scope, int size)
    {
        int[] tickets = [.. production.Slots.SelectMany((slot, index) => Enumerable.Repeat(index, ShareOf(slot)))];
        return tickets.Length == 0
            ? Gen.Constant(new Tree(production, []))
            : from drawn in Gen.Elements(tickets).ArrayOf(Math.Max(size - 1, 0))
              from children in Gen.CollectToArray(production.Slots.Select((slot, index) =>
                  Trees(slot, production.ScopeOf(index, scope), drawn.Count(ticket => ticket == index))))
              select new Tree(production, [.. children]);
    }
}
