using System.Diagnostics;
using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Runtime;

/// <summary>The operators that compute a value, or an lvalue's address, from the values of all their operands.</summary>
internal static class Evaluation
{
    public static Value Apply(Store store, Expr node, ReadOnlySpan<Value> operands) => node switch
    {
        Expr.Constant constant => constant.Value,
        Expr.FunctionName name => new Value(0, name.Function.Slot),
        Expr.AddressOf => operands[0],
        Expr.Deref deref => Dereference(store, deref, operands[0]),
        Expr.Member member => member.IsLValue ? operands[0].Plus(member.Field.Offset) : Select(store, member, operands[0]),
        Expr.Convert convert => store.Convert(operands[0], convert.Operand.Type, convert.Type),
        Expr.Unary unary => Arithmetic.Unary(unary.Operator, unary.Operand.Type, store.Usable(operands[0]), store.Dialect),
        Expr.Binary { Left.Type: PointerType } binary => store.Compare(binary.Operator, operands[0], operands[1]),
        Expr.Binary binary =>
            Arithmetic.Binary(binary.Operator, binary.Left.Type, operands[0], binary.Right.Type, operands[1], store.Dialect),
        Expr.Offset offset => Subscripts.Move(store, offset, operands[0], operands[1]),
        Expr.Difference difference => store.Distance(operands[0], operands[1], difference.Scale),
        Expr.Braces braces => Assemble(store, braces, operands),
        Expr.Text text => Spell(text),
        _ => throw new UnreachableException($"{node.GetType().Name} is not an operator on values"),
    };

    public static bool IsTrue(Store store, Expr guard, Value value) => Arithmetic.IsTrue(store.Usable(value), guard.Type);

    /// <summary>What <c>op=</c>, <c>++</c> or <c>--</c> stores.</summary>
    public static Value Combine(Store store, Expr.Update update, Value old, Value source)
    {
        if (update.Type is PointerType)
        {
            return store.Move(old, ((IntegerType)update.Source.Type).Number(source.Determinate().Bits) * update.Scale);
        }

        Value left = Conversions.Convert(old, update.Type, update.OperationType);
        Value result = Arithmetic.Binary(update.Operator, update.OperationType, left, update.Source.Type, source, store.Dialect);
        CType resultType = update.Source.Type is ComplexType ? update.Source.Type : update.OperationType;
        return Places.Fit(update.Place, Conversions.Convert(result, resultType, update.Type));
    }

    /// <summary>The label that a <c>switch</c> goes to, if any.</summary>
    public static Label? Select(Stmt.Switch statement, Value selector)
    {
        var type = (IntegerType)statement.Selector.Type;
        Int128 number = selector.IsIndeterminate
            ? throw Faults.IndeterminateValue.Raise("this tests a value that comes from uninitialised memory")
            : type.Number(selector.Bits);
        foreach (Case option in statement.Cases)
        {
            if (type.Number(option.Low) <= number && number <= type.Number(option.High))
            {
                return option.Label;
            }
        }

        return statement.Default;
    }

    /// <summary>A pointer just past an object must not be dereferenced, even for the address of a member (6.5.6p8).</summary>
    private static Value Dereference(Store store, Expr.Deref deref, Value pointer)
    {
        Block block = store.Resolve(pointer);
        return (ulong)pointer.Bits >= (ulong)block.Size && deref.Type.Size > 0 && store.Dialect.Checks(Faults.PointerArithmetic)
            ? throw Pointers.About(
                block, Faults.OutOfBounds,
                $"this dereferences a pointer to byte {pointer.Bits} of {block.Info}, which has {Pointers.Bytes(block.Size)}")
            : pointer;
    }

    private static Value Select(Store store, Expr.Member member, Value whole)
    {
        (Page contents, int at) = (whole.AsAggregate.Contents, (int)member.Field.Offset);
        return member.Field.Bits is { } bits
            ? Representation.DecodeBits(store, contents, at, (IntegerType)member.Type, bits)
            : store.Usable(Representation.Decode(store, contents, at, member.Type));
    }

    private static Value Assemble(Store store, Expr.Braces braces, ReadOnlySpan<Value> values)
    {
        var contents = new Page(Store.Fitting(2 * braces.Type.Size) / 2);
        bool isPlain = true;
        for (int index = 0; index < values.Length; index++)
        {
            Element element = braces.Elements[index];
            isPlain &= values[index].Tag == 0;
            if (element.Bits is { } bits)
            {
                Representation.EncodeBits(store, contents, (int)element.Offset, bits, values[index]);
            }
            else if (isPlain)
            {
                Representation.EncodeNumber(
                    store, contents.Data.Slice((int)element.Offset, (int)element.Value.Type.Size), values[index].Bits);
            }
            else
            {
                Representation.Encode(store, contents, (int)element.Offset, element.Value.Type, values[index]);
            }
        }

        return Value.Of(new Aggregate(contents));
    }

    private static Value Spell(Expr.Text text)
    {
        var contents = new Page(Store.Fitting(2 * text.Type.Size) / 2);
        text.Bytes.AsSpan(0, Math.Min(text.Bytes.Length, contents.Length)).CopyTo(contents.Data);
        return Value.Of(new Aggregate(contents));
    }
}
