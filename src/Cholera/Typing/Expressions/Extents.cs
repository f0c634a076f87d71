using Cholera.Diagnostics;
using Cholera.Machine;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>Where a variable-length array's length is kept; nowhere for <c>[*]</c> and for a parameter that becomes a pointer.</summary>
internal sealed class HeldLength(Variable? holder) : VariableLength
{
    public Variable? Holder { get; } = holder;
}

/// <summary>What a declarator evaluates at run time: a length for its holder, or only side effects. A <c>[*]</c> has no value.</summary>
internal sealed record Extent(Variable? Holder, Expr? Value, Span Span);

/// <summary>Lowers variable-length arrays to arithmetic on hidden variables.</summary>
internal sealed class Extents(Unit unit)
{
    /// <summary>The holders that a statement sets. Any other is set within the expression that has its type.</summary>
    private readonly HashSet<Variable> declared = [];

    /// <summary>Computes the lengths of a type name, and then the value.</summary>
    public static Expr Before(List<Extent> extents, Expr value)
    {
        if (Unsequenced(extents) is { } stores)
        {
            return Nodes.Then(stores, value, value.Span);
        }

        for (int index = extents.Count - 1; index >= 0; index--)
        {
            if (extents[index] is { Value: { } length } extent)
            {
                value = Nodes.Then(extent.Holder is null ? length : Nodes.Store(extent.Holder, length), value, value.Span);
            }
        }

        return value;
    }

    /// <summary>Computes the lengths of a cast's type, which are unsequenced with its operand.</summary>
    public Expr Beside(List<Extent> extents, Expr cast)
    {
        if (extents.Count == 0 || cast.Type is VoidType
            || !extents.Select(extent => extent.Value ?? cast).Append(cast).Any(Nodes.HasEffects))
        {
            return Before(extents, cast);
        }

        Variable saved = unit.Hidden(cast.Type, cast.Span);
        return Nodes.Then(Both(Before(extents, Zero(cast.Span)), Nodes.Store(saved, cast)), Nodes.Load(saved, cast.Span), cast.Span);
    }

    public HeldLength Hold(Expr length, List<Extent> extents, bool isAdjusted)
    {
        if (isAdjusted)
        {
            if (Nodes.HasEffects(length))
            {
                extents.Add(new Extent(null, length, length.Span));
            }

            return new HeldLength(null);
        }

        Variable holder = unit.Hidden(unit.Target.SizeT, length.Span);
        length = unit.Operands.Promote(length);
        extents.Add(new Extent(
            holder, Nodes.Convert(new Expr.Unary(UnaryOperator.Extent, length, length.Type, length.Span), holder.Type), length.Span));
        return new HeldLength(holder);
    }

    /// <summary>Moves the lengths of a declarator into statements.</summary>
    public void Declare(List<Extent> extents, List<Stmt> items, bool areOfOneDeclarator = false)
    {
        Expr? stores = areOfOneDeclarator ? Unsequenced(extents) : null;
        foreach ((Variable? holder, Expr? value, Span span) in extents)
        {
            if (holder is not null)
            {
                declared.Add(holder);
            }

            items.Add(holder is null ? new Stmt.Expression(value!, span) : new Stmt.Declare(holder, stores is null ? value : null, span));
        }

        if (stores is not null)
        {
            items.Add(new Stmt.Expression(stores, stores.Span));
        }

        extents.Clear();
        unit.Scopes.Current.KeepTemporaries();
    }

    /// <summary>A complete type's size, as a count, which is null if the size is fixed, of some bytes.</summary>
    public (Expr? Count, long Bytes) Measure(CType type, Span span)
    {
        Expr? count = null;
        for (; type.HasVariableSize; type = ((ArrayType)type).Element)
        {
            Expr length = Length((ArrayType)type, span) ?? throw Invalid($"the length of `{type}` is not specified", span, "6.7.6.2p4");
            count = count is null ? length : Times(count, length, span);
        }

        return (count, type.Size);
    }

    public Expr SizeOf(CType type, Span span)
    {
        (Expr? count, long bytes) = Measure(type, span);
        Expr size = Nodes.Integer(bytes, unit.Target.SizeT, span);
        return count is null ? size : Times(count, size, span);
    }

    /// <summary>
    /// Uses a pointer together with its type's lengths and another operand. If the pointer's own expression sets a length, the
    /// operands must go first, in either order.
    /// </summary>
    public Expr Using(Expr pointer, Expr other, Span span, Func<Expr, Expr, Expr> use)
    {
        if (IsSettled(pointer.Type))
        {
            return use(pointer, other);
        }

        (Variable saved, Variable kept) = (unit.Hidden(pointer.Type, span), unit.Hidden(other.Type, span));
        return Nodes.Then(
            Both(Nodes.Store(saved, pointer), Nodes.Store(kept, other)), use(Nodes.Load(saved, pointer.Span), Nodes.Load(kept, other.Span)),
            span);
    }

    /// <summary>The pointer, with a check that its arrays are as long as those of a type it must be compatible with (6.7.6.2p6).</summary>
    public Expr Agreeing(Expr pointer, CType type) =>
        (pointer.Type.IsVariablyModified || type.IsVariablyModified) && IsSettled(type)
            ? Using(pointer, Zero(pointer.Span), pointer.Span, (settled, _) => Agreeing(settled, pointer.Type, type))
            : pointer;

    /// <summary>The stores of one type's lengths, which are unsequenced (6.8p4). Null where their order cannot matter.</summary>
    private static Expr? Unsequenced(List<Extent> extents) =>
        extents.Count > 1 && extents.All(extent => extent is { Holder: not null, Value: not null })
        && extents.Any(extent => Nodes.HasEffects(extent.Value!))
            ? extents.Select(Expr (extent) => Nodes.Store(extent.Holder!, extent.Value!))
                .Aggregate((left, right) => new Expr.Binary(BinaryOperator.Or, left, right, left.Type, left.Span.To(right.Span)))
            : null;

    private Expr.Constant Zero(Span span) => Nodes.Integer(0, unit.Target.Int, span);

    /// <summary>Evaluates two expressions for their side effects, unsequenced.</summary>
    private Expr.Binary Both(Expr one, Expr other) => new(
        BinaryOperator.Or, Nodes.Then(one, Zero(one.Span), one.Span), Nodes.Then(other, Zero(other.Span), other.Span), unit.Target.Int,
        one.Span.To(other.Span));

    private Expr Agreeing(Expr value, CType left, CType right)
    {
        if (left is PointerType from && right is PointerType to)
        {
            return Agreeing(value, from.Pointee, to.Pointee);
        }

        if (left is not ArrayType given || right is not ArrayType wanted)
        {
            return value;
        }

        value = Agreeing(value, given.Element, wanted.Element);
        return given.Variable != wanted.Variable && Length(given, value.Span) is { } first && Length(wanted, value.Span) is { } second
            ? Nodes.Then(new Expr.Binary(BinaryOperator.SameExtent, first, second, first.Type, value.Span), value, value.Span)
            : value;
    }

    private bool IsSettled(CType type) => type switch
    {
        PointerType pointer => IsSettled(pointer.Pointee),
        ArrayType { Variable: HeldLength { Holder: { } holder } } when !declared.Contains(holder) => false,
        ArrayType array => IsSettled(array.Element),
        _ => true,
    };

    private Expr? Length(ArrayType array, Span span) =>
        array.Length is { } length ? Nodes.Integer(length, unit.Target.SizeT, span)
        : array.Variable is HeldLength { Holder: { } holder } ? Nodes.Load(holder, span)
        : null;

    private Expr.Binary Times(Expr left, Expr right, Span span) => new(BinaryOperator.ExtentProduct, left, right, unit.Target.SizeT, span);
}
