using Cholera.Analysis;
using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Hoare;

/// <summary>What a loop may change, by its code alone, as seen from the state on entry.</summary>
internal sealed class LoopEffects
{
    private readonly Derivation derivation;
    private readonly Stmt.Loop loop;
    private readonly Expr[] nodes;

    public LoopEffects(Derivation derivation, Stmt.Loop loop)
    {
        (this.derivation, this.loop, nodes) = (derivation, loop, [.. Walks.Expressions(loop)]);
        Registers =
        [
            .. nodes.Where(node => node is Expr.Assign or Expr.Update).Select(node => Places.RegisterOf(Places.AccessedBy(node)!))
                .OfType<Variable>().Where(IsOutside).Distinct(),
        ];
        Footprint[] writes = [.. nodes.Select(WrittenBy).OfType<Footprint>()];
        Memory = writes.Length == 0 ? null : lane => Smt.Any(writes.Select(write => write(lane)).Distinct());
    }

    /// <summary>The registers that outlive an iteration and are assigned in one.</summary>
    public Variable[] Registers { get; }

    /// <summary>Null if it writes no memory that outlives an iteration.</summary>
    public Footprint? Memory { get; }

    /// <summary>A value that a register may have after any number of iterations. One that was initialised stays so.</summary>
    public Datum Havoc(Variable variable)
    {
        Datum old = derivation.State.Variables[variable];
        if (old is Address pointer && variable.Type is PointerType { Pointee.Size: > 0 and long stride } && StaysInItsArray(variable))
        {
            return pointer.Moved(0, stride) with { Index = derivation.Script.Fresh(), MayBeUnset = old.MayBeUnset };
        }

        Datum fresh = derivation.Objects.Arbitrary(variable.Type, derivation.Activation.DepthOf(variable.Scope!), variable.Span);
        return !old.MayBeUnset ? fresh
            : Datum.Choose(derivation.Script, old.Witness.Is(derivation.Objects.Poison) & derivation.Script.Fresh("Bool"), old, fresh);
    }

    /// <summary>Every pointer that is computed is within or just past its object, or a goal fails.</summary>
    public Smt IsValue(Datum value) => value is Address pointer ? derivation.Objects.Holds(pointer, 0) : Smt.True;

    /// <summary>The register whose value a pointer is, or is an offset from.</summary>
    private static Variable? OriginOf(Expr pointer) => pointer switch
    {
        Expr.Offset offset => OriginOf(offset.Pointer),
        Expr.Load load => Places.RegisterOf(load.Place),
        Expr.Update update => Places.RegisterOf(update.Place),
        _ => null,
    };

    private bool IsOutside(Variable variable) => !variable.IsAutomatic || !loop.Contains(variable.Scope!);

    private bool StaysInItsArray(Variable variable) => IsOutside(variable)
        && nodes.OfType<Expr.Assign>().All(assign => Places.RegisterOf(assign.Place) != variable || OriginOf(assign.Source) == variable);

    private Footprint? WrittenBy(Expr node)
    {
        Storage storage = derivation.Storage;
        Expr? place = node is Expr.Literal ? node : node is Expr.Load ? null : Places.AccessedBy(node);
        if (node is Expr.Call { Callee: Expr.FunctionName { Function: var callee } })
        {
            return derivation.Code.MayWrite(callee) ? derivation.Calls.Reach(callee) : null;
        }

        if (place is null || Places.RegisterOf(place) is not null)
        {
            return null;
        }

        Expr whole = place;
        while (Places.Enclosing(whole) is { } outer)
        {
            whole = outer;
        }

        Variable? named = (whole as Expr.Name)?.Variable ?? (whole as Expr.Literal)?.Variable;
        Variable? holder =
            named ?? (whole is Expr.Deref deref && OriginOf(deref.Pointer) is { } origin && StaysInItsArray(origin) ? origin : null);
        return holder is null ? storage.Covering(place.Type, storage.Reachable())
            : !IsOutside(holder) ? null
            : storage.Covering(
                place.Type, Heap.Anywhere.Block.Is(
                    (holder.IsAutomatic ? derivation.State.Variables[holder] : derivation.Objects.AddressOf(holder)).Witness));
    }
}
