using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Typing.Checking;

/// <summary>Reduces the initialiser of a static object to numbers and address constants (6.6p7, 6.7.9p4).</summary>
internal sealed class StaticValues(Constants constants, Target target)
{
    private Expr? culprit;

    /// <summary>With one thread they are static objects, but their addresses are not constants.</summary>
    public HashSet<Variable> ThreadLocals { get; } = [];

    /// <summary>For <c>__builtin_constant_p</c>, which answers as gcc does without optimisation.</summary>
    public bool IsKnown(Expr value) =>
        value is Expr.AddressOf { Place: Expr.Name { Variable.Kind: ObjectKind.StringLiteral } } or Expr.Constant
        || (value is not Expr.Load && constants.Fold(value) is not null);

    public Expr Require(Expr value)
    {
        if (Fold(value) is { } folded)
        {
            return folded;
        }

        Expr cause = culprit!;
        constants.Fold(cause);
        throw constants.Refusal(cause, "the initialiser of a static object", "6.7.9p4");
    }

    /// <summary>Null if it is not constant.</summary>
    public Expr? Fold(Expr value)
    {
        DeepStack.Check(value.Span);
        if (value is Expr.Braces braces)
        {
            return Fold(braces);
        }

        Expr? folded = value switch
        {
            Expr.Constant or Expr.Text => value,
            _ when constants.Fold(value) is { } number => new Expr.Constant(number, value.Type, value.Span),
            _ => Symbolic(value),
        };
        culprit = value;
        return folded;
    }

    private Expr.Braces? Fold(Expr.Braces braces)
    {
        var elements = ImmutableArray.CreateBuilder<Element>(braces.Elements.Length);
        foreach (Element element in braces.Elements)
        {
            if (Fold(element.Value) is not { } value)
            {
                return null;
            }

            elements.Add(element with { Value = value });
        }

        return braces with { Elements = elements.MoveToImmutable() };
    }

    /// <summary>What depends on an address, which only the loader knows.</summary>
    private Expr? Symbolic(Expr value) => value switch
    {
        Expr.FunctionName => value,
        Expr.AddressOf e when constants.AddressOf(e) is { Base: null } address =>
            new Expr.Constant(new Value(address.Offset), e.Type, e.Span),
        Expr.AddressOf e => Place(e.Place) is { } place ? e with { Place = place } : null,
        Expr.Offset e =>
            Fold(e.Pointer) is { } pointer && Fold(e.Index) is Expr.Constant index ? e with { Pointer = pointer, Index = index } : null,
        Expr.Convert e when HoldsAddress(e.Type) => Fold(e.Operand) is { } operand ? e with { Operand = operand } : null,
        Expr.Binary { Operator: BinaryOperator.Add or BinaryOperator.Subtract } e when HoldsAddress(e.Type)
            && constants.Fold(e.Right) is not null =>
            Symbolic(e.Left) is { } left ? e with { Left = left, Right = Fold(e.Right)! } : null,
        Expr.Conditional e => constants.Truth(e.Guard) is { } guard ? Fold(guard ? e.Then : e.Else) : null,
        Expr.Load { Place: Expr.Literal literal } => Fold(literal.Initialiser),
        Expr.Load { Place: Expr.Name { Variable.Name: null } literal } => literal.Variable.Initialiser,
        _ => constants.KnownContents(value),
    };

    private bool HoldsAddress(CType type) => type is PointerType or IntegerType && type.Size >= target.PointerBytes;

    private Expr? Place(Expr place) => place switch
    {
        Expr.Name e => e.Variable.IsAutomatic || ThreadLocals.Contains(e.Variable) ? null : e,
        Expr.Member e => Place(e.Operand) is { } operand ? e with { Operand = operand } : null,
        Expr.Deref e => Fold(e.Pointer) is { } pointer ? e with { Pointer = pointer } : null,
        _ => null,
    };
}
