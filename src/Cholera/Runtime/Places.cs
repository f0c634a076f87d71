using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Runtime;

/// <summary>
/// Reads and writes through an lvalue. Its run-time part is a pointer, which means nothing for a register: a scalar variable
/// whose address is never taken, and whose value is in its frame's slot.
/// </summary>
internal static class Places
{
    public static Variable? RegisterOf(Expr place) => place is Expr.Name { Variable: { IsInMemory: false } variable } ? variable : null;

    public static BitField? BitsOf(Expr place) => (place as Expr.Member)?.Field.Bits;

    public static long SizeOf(Expr place) => BitsOf(place)?.Bytes ?? place.Type.Size;

    /// <summary>The lvalue that a node reads or writes, if it does.</summary>
    public static Expr? AccessedBy(Expr node) => node switch
    {
        Expr.Load load => load.Place,
        Expr.Assign assign => assign.Place,
        Expr.Update update => update.Place,
        _ => null,
    };

    /// <summary>The lvalue that this one is a member or an element of.</summary>
    public static Expr? Enclosing(Expr place) => place switch
    {
        Expr.Member member => member.Operand,
        Expr.Deref { Pointer: Expr.Offset offset } => Subscripts.Decayed(offset.Pointer),
        Expr.Deref deref => Subscripts.Decayed(deref.Pointer),
        _ => null,
    };

    public static Access AccessOf(Expr place)
    {
        Access access = Access.Plain;
        for (Expr? part = place; part is not null; part = Enclosing(part))
        {
            if (part is Expr.Member { Operand.Type: RecordType { Definition: var record } })
            {
                access |= (record.IsUnion ? Access.Punning : 0) | (record.IsPacked ? Access.Unaligned : 0);
            }
        }

        return access;
    }

    public static Value AddressOf(Variable variable, ReadOnlySpan<Value> slots) =>
        !variable.IsAutomatic ? new Value(0, variable.Slot) : variable.IsInMemory ? slots[variable.Slot] : Value.Zero;

    public static Value Read(Store store, Expr place, Value pointer, ReadOnlySpan<Value> slots)
    {
        if (RegisterOf(place) is { } variable)
        {
            return ReadRegister(store, variable, slots[variable.Slot]);
        }

        Value value = store.Load(pointer, place.Type, AccessOf(place), BitsOf(place));
        if (place.Type is RecordType)
        {
            value.AsAggregate.Source = pointer;
        }

        return value;
    }

    public static void Write(Store store, Expr place, Value pointer, Value value, Span<Value> slots)
    {
        if (RegisterOf(place) is { } variable)
        {
            slots[variable.Slot] = value;
            return;
        }

        if (place is { Type: RecordType, Parent: Expr.Assign { Source: Expr.Load } } && value.AsAggregate.Source is var source
            && source.Bits != pointer.Bits && ByteRanges.Overlap(source, place.Type.Size, pointer, place.Type.Size))
        {
            throw Faults.OverlappingAssignment.Raise("the two sides of this assignment overlap in part");
        }

        if (place.Type.Qualifiers.HasFlag(Qualifiers.Restrict) && value.HasProvenance && store.Dialect.Checks(Faults.Restrict))
        {
            RefusePeer(place);
        }

        store.Write(pointer, place.Type, value, AccessOf(place), BitsOf(place));
    }

    /// <summary>The value as the place will hold it: a bit-field keeps only its width.</summary>
    public static Value Fit(Expr place, Value value) =>
        BitsOf(place) is { } bits && value.Tag == 0
            ? new Value(IntegerType.Extend(value.Bits, bits.Width, ((IntegerType)place.Type).IsSigned))
            : value;

    /// <summary>Gives a variable its first value, or with none makes it indeterminate (6.2.4p6).</summary>
    public static void Initialise(Store store, Variable variable, in Value? value, Span<Value> slots)
    {
        if (!variable.IsInMemory)
        {
            slots[variable.Slot] = value ?? Value.Unset;
        }
        else if (value is { Tag: Value.BoxedTag, Box: Aggregate { Contents: var contents } }
            && variable.Blank is { Size: <= Page.MaximumLength } blank && blank.Size == contents.Length)
        {
            Block block = store.Writable(AddressOf(variable, slots), contents.Length, Access.Initialising);
            Representation.Transfer(store, contents, 0, block, 0, contents.Length);
        }
        else if (value is { } given)
        {
            store.Write(AddressOf(variable, slots), variable.Type, given, Access.Initialising);
        }
        else
        {
            store.Fill(AddressOf(variable, slots), variable.Type.Size, null, Access.Initialising);
        }
    }

    /// <summary>One <c>restrict</c> pointer may be assigned from another only if that belongs to an outer block (6.7.3.1p4).</summary>
    private static void RefusePeer(Expr place)
    {
        if (place is Expr.Name { Variable: var target, Parent: Expr.Assign assign }
            && assign.Source is Expr.Load { Place: Expr.Name { Variable: var source } }
            && source != target && source.Type.Qualifiers.HasFlag(Qualifiers.Restrict) && source.Span.File?.IsSystem == false
            && (source.Scope is null ? target.Scope is null : target.Scope?.Contains(source.Scope) != false))
        {
            throw Faults.Restrict.Raise(
                $"{target.Info} is assigned from {source.Info}, a `restrict` pointer that is not of an outer block");
        }
    }

    private static Value ReadRegister(Store store, Variable variable, Value value) =>
        value.Tag == Value.UnsetTag || (value.IsIndeterminate && store.Dialect.ForbidsIndeterminateCopies)
            ? throw Problem.Undefined(Faults.UninitialisedRead, $"{variable.Info} is read before it is given a value")
                .WithNote(variable.Span, "declared here").Raise()
            : store.Usable(value);
}
