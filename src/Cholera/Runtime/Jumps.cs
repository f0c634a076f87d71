using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Runtime;

/// <summary>
/// <c>setjmp</c> and <c>longjmp</c> (7.13). A frame that has called <c>setjmp</c> owns a marker object, which dies with it.
/// A buffer holds a pointer into the marker, whose offset numbers the landing. The frame's last slots hold the marker, and for
/// each landing the registers as they were.
/// </summary>
internal static class Jumps
{
    private static readonly ObjectInfo Marker = new(ObjectKind.Automatic, "setjmp", null, default);

    public static void Set(Store store, Stmt.SetJump landing, Value buffer, Span<Value> slots)
    {
        Function function = landing.Function;
        int index = function.Landings.IndexOf(landing);
        ref Value marker = ref slots[function.Variables.Length];
        marker = marker.HasProvenance ? marker : store.Allocate(Marker, function.Landings.Length);
        store.Write(buffer, store.Target.VoidPointer, marker.Plus(index), Access.Punning);
        Places.Initialise(store, landing.Result, Value.Zero, slots);
        slots[function.Variables.Length + 1 + index] = Value.Of(new Snapshot([.. slots[..function.Variables.Length]]));
    }

    /// <summary>The pointer into a live marker that a buffer holds.</summary>
    public static Value TargetOf(Store store, Value buffer)
    {
        Block block = store.Reach(buffer, store.Target.PointerBytes, writes: false);
        Value target = Representation.Decode(
            store, store.Gather(block, buffer.Bits, store.Target.PointerBytes), 0, store.Target.VoidPointer);
        return store.IsDangling(target) ? throw Faults.InvalidJump.Raise("the function that called `setjmp` on this buffer has returned")
            : target.HasProvenance && store.Resolve(target) is var marker && marker.Info == Marker && target.Bits < marker.Size ? target
            : throw Faults.InvalidJump.Raise("`setjmp` has not filled this buffer");
    }

    /// <summary>The <c>setjmp</c> that a jump goes to, if it is in this frame.</summary>
    public static Stmt.SetJump? Landing(Function function, ReadOnlySpan<Value> slots, Value target) =>
        !function.Landings.IsEmpty && slots[function.Variables.Length].Tag == target.Tag ? function.Landings[(int)target.Bits] : null;

    /// <summary>
    /// A register that is not <c>volatile</c> and has changed since <c>setjmp</c> is indeterminate afterwards (7.13.2.1p3).
    /// </summary>
    public static void Land(Store store, Stmt from, Stmt.SetJump landing, long result, Span<Value> slots)
    {
        Function function = landing.Function;
        ImmutableArray<Value> before = ((Snapshot)slots[function.Variables.Length + 1 + function.Landings.IndexOf(landing)].Box!).Slots;
        Lifetimes.Transfer(store, from, landing, slots);
        foreach (Variable variable in function.Variables.Where(variable => variable.Scope!.Contains(landing)))
        {
            (Value then, Value now) = (before[variable.Slot], slots[variable.Slot]);
            bool hasChanged = then.Bits != now.Bits || then.Tag != now.Tag || (now.Tag == Value.BoxedTag && then.Box != now.Box);
            if (hasChanged && Lifetimes.IsReserved(variable.Type) && then.HasProvenance)
            {
                throw Problem.Undefined(
                    Faults.InvalidJump, $"`longjmp` returns into the scope of {variable.Info}, which has been left", landing.Span).Raise();
            }

            if (hasChanged && !variable.IsInMemory && !variable.Type.IsVolatile)
            {
                slots[variable.Slot] = Value.Indeterminate;
            }
        }

        Places.Initialise(store, landing.Result, new Value(result == 0 ? 1 : result), slots);
    }

    public static void Forget(Store store, Function function, ReadOnlySpan<Value> slots)
    {
        if (!function.Landings.IsEmpty && slots[function.Variables.Length] is { HasProvenance: true } marker)
        {
            store.Release(marker.Tag);
        }
    }

    private sealed class Snapshot(ImmutableArray<Value> slots) : Boxed
    {
        public ImmutableArray<Value> Slots { get; } = slots;

        public override void Describe(Description description)
        {
            foreach (Value slot in Slots)
            {
                description.Add(slot);
            }
        }
    }
}
