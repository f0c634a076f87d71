using Cholera.Diagnostics;
using Cholera.Machine;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>A constant address: some bytes from a static variable or a function, or from zero if there is no base.</summary>
internal readonly record struct Address(object? Base, long Offset);

/// <summary>Evaluates constant expressions (6.6), with the machine's own operators.</summary>
internal sealed class Constants(Dialect dialect)
{
    private Problem? fault;

    /// <summary>The static variables that this unit has initialised so far.</summary>
    public HashSet<Variable> Initialised { get; } = [];

    /// <summary>What a load finds in a static <c>const</c> variable. Like gcc and clang, Cholera counts that a constant (6.6p10).</summary>
    public Expr? KnownContents(Expr value) =>
        value is Expr.Load { Place: Expr.Name { Type: { IsConst: true, IsVolatile: false } } name } && Initialised.Contains(name.Variable)
            ? name.Variable.Initialiser
            : null;

    /// <summary>The value of an integer constant expression; null for anything else.</summary>
    public Int128? Integer(Expr value) =>
        value.Type is IntegerType type && HasIntegerForm(value) && Fold(value) is { } folded ? type.Number(folded.Bits) : null;

    public bool IsNullPointer(Expr value) =>
        value is Expr.Constant { Type: PointerType { Pointee: VoidType { Qualifiers: Qualifiers.None } } } || Integer(value) == 0;

    /// <summary>The value of an arithmetic expression, if it can be known and computing it is defined.</summary>
    public Value? Fold(Expr value) => value.Type.IsArithmetic ? Guarded(value, Evaluate) : null;

    public bool? Truth(Expr value) => Guarded(value, Test);

    public Address? AddressOf(Expr pointer) => Guarded(pointer, Locate);

    /// <summary>Why the last attempt to fold gave nothing.</summary>
    public ProblemException Refusal(Expr value, string subject, string clause) => fault switch
    {
        null => Invalid($"{subject} must be a constant", value.Span, clause),
        _ when fault.Behaviour == Faults.SignedOverflow || fault.Behaviour == Faults.DivisionByZero
            || fault.Behaviour == Faults.DivisionOverflow =>
            Invalid($"{subject} must be a constant, and {fault.Message}", value.Span, "6.6p4"),
        _ => fault.OrAt(value.Span).Raise(),
    };

    /// <summary>The operands that 6.6p6 allows, and the traditional spelling of <c>offsetof</c>.</summary>
    public bool HasIntegerForm(Expr value)
    {
        DeepStack.Check(value.Span);
        return value.Type is IntegerType && value switch
        {
            Expr.Constant or Expr.Convert { Operand: Expr.Constant { Type: FloatingType }, IsExplicit: true } => true,
            Expr.Convert { Operand: { Type: PointerType } and not (Expr.Constant or Expr.Convert) } cast =>
                AddressOf(cast.Operand) is { Base: null },
            Expr.Convert or Expr.Unary or Expr.Binary or Expr.Logical or Expr.Conditional or Expr.Comma =>
                value.Operands.All(HasIntegerForm),
            _ => false,
        };
    }

    private T? Guarded<T>(Expr value, Func<Expr, T?> evaluate)
        where T : struct
    {
        fault = null;
        try
        {
            return evaluate(value);
        }
        catch (ProblemException failure) when (failure.Problem.Kind == ProblemKind.Undefined)
        {
            fault = failure.Problem;
            return null;
        }
    }

    private Value? Evaluate(Expr value)
    {
        DeepStack.Check(value.Span);
        return value switch
        {
            Expr.Constant e => e.Value,
            Expr.Convert { Type: IntegerType { Kind: IntegerKind.Bool } } e => Number(Test(e.Operand)),
            Expr.Convert { Operand.Type: PointerType, Type: IntegerType type } e =>
                Locate(e.Operand) is { Base: null } address ? new Value(type.Wrap(address.Offset)) : null,
            Expr.Convert e => Evaluate(e.Operand) is { } operand ? Conversions.Convert(operand, e.Operand.Type, e.Type) : null,
            Expr.Unary { Operator: UnaryOperator.Not } e => Number(!Test(e.Operand)),
            Expr.Unary e => Evaluate(e.Operand) is { } operand ? Arithmetic.Unary(e.Operator, e.Operand.Type, operand, dialect) : null,
            Expr.Binary { Left.Type: PointerType } e => Compare(e),
            Expr.Binary e => Evaluate(e.Left) is { } left && Evaluate(e.Right) is { } right
                ? Arithmetic.Binary(e.Operator, e.Left.Type, left, e.Right.Type, right, dialect)
                : null,
            Expr.Difference e => Locate(e.Left) is { } left && Locate(e.Right) is { } right && left.Base == right.Base && e.Scale != 0
                ? new Value((left.Offset - right.Offset) / e.Scale)
                : null,
            Expr.Logical e => Test(e.Left) is { } first ? Number(first == e.IsAnd ? Test(e.Right) : first) : null,
            Expr.Conditional e => Test(e.Guard) is { } guard ? Evaluate(guard ? e.Then : e.Else) : null,
            _ => KnownContents(value) is Expr.Constant contents ? contents.Value : null,
        };
    }

    private static Value? Number(bool? truth) => truth is { } known ? Value.Of(known) : null;

    private bool? Test(Expr value) =>
        value.Type is PointerType ? (Locate(value) is { } address ? address != default : null)
        : Evaluate(value) is { } number ? Arithmetic.IsTrue(number, value.Type)
        : null;

    private Value? Compare(Expr.Binary comparison) => (Locate(comparison.Left), Locate(comparison.Right)) switch
    {
        ({ } left, { } right) when left.Base == right.Base => Value.Of(comparison.Operator.Holds(left.Offset.CompareTo(right.Offset))),
        ({ } left, { } right) when (left == default || right == default) && comparison.Operator <= BinaryOperator.NotEqual =>
            Value.Of(comparison.Operator == BinaryOperator.NotEqual),
        _ => null,
    };

    private Address? Locate(Expr value)
    {
        DeepStack.Check(value.Span);
        return value switch
        {
            Expr.Constant e => new Address(null, e.Value.Bits),
            Expr.FunctionName e => new Address(e.Function, 0),
            Expr.Name { Variable.IsAutomatic: false } e => new Address(e.Variable, 0),
            Expr.AddressOf e => Locate(e.Place),
            Expr.Deref e => Locate(e.Pointer),
            Expr.Member { IsLValue: true } e => Moved(Locate(e.Operand), e.Field.Offset),
            Expr.Offset e => Evaluate(e.Index) is { } index ? Moved(Locate(e.Pointer), index.Bits * e.Scale) : null,
            Expr.Convert { Operand.Type: PointerType } e => Locate(e.Operand),
            Expr.Convert e => Evaluate(e.Operand) is { } number ? new Address(null, number.Bits) : null,
            Expr.Conditional e => Test(e.Guard) is { } guard ? Locate(guard ? e.Then : e.Else) : null,
            _ => null,
        };
    }

    private static Address? Moved(Address? address, long bytes) =>
        address is { } known ? known with { Offset = known.Offset + bytes } : null;
}
