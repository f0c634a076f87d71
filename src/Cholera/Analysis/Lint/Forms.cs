using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Analysis.Lint;

/// <summary>What can be told of an expression from its form alone.</summary>
internal static class Forms
{
    /// <summary>Whether two expressions have one value when they are evaluated in one state. Neither may write or call.</summary>
    public static bool AreSame(Expr one, Expr other)
    {
        DeepStack.Check(one.Span);
        return (one, other) switch
        {
            (Expr.Constant left, Expr.Constant right) => left.Value.Tag == 0 && left.Value.Bits == right.Value.Bits,
            (Expr.Name left, Expr.Name right) => left.Variable == right.Variable,
            (Expr.Member left, Expr.Member right) => ReferenceEquals(left.Field, right.Field),
            (Expr.Unary left, Expr.Unary right) => left.Operator == right.Operator,
            (Expr.Binary left, Expr.Binary right) => left.Operator == right.Operator,
            (Expr.Logical left, Expr.Logical right) => left.IsAnd == right.IsAnd,
            (Expr.Offset left, Expr.Offset right) => left.Scale == right.Scale,
            (Expr.Load left, Expr.Load) => !left.Place.Type.IsVolatile,
            (Expr.AddressOf or Expr.Deref or Expr.Convert or Expr.Difference or Expr.Conditional or Expr.Comma, _) =>
                one.GetType() == other.GetType(),
            _ => false,
        }

        && (one.Type is not IntegerType || one.Type.Unqualified == other.Type.Unqualified)
        && one.Operands.Zip(other.Operands).All(pair => AreSame(pair.First, pair.Second));
    }

    /// <summary>Without the conversions that keep an integer's value, as far as a subscript can tell.</summary>
    public static Expr Unwidened(Expr value)
    {
        while (value is Expr.Convert { Type: IntegerType { Kind: not IntegerKind.Bool } to, Operand: { Type: IntegerType from } operand }
            && to.Bytes >= from.Bytes)
        {
            value = operand;
        }

        return value;
    }

    /// <summary>A span as a message quotes it. What a macro's body spells is named by that spelling.</summary>
    public static string Spell(Expr node) => node switch
    {
        Expr.Name { Variable.Name: { } name } => name,
        Expr.Load load => Spell(load.Place),
        Expr.Convert { IsExplicit: false } conversion => Spell(conversion.Operand),
        Expr.AddressOf { Place: { Type: ArrayType } array } when array.Span == node.Span => Spell(array),
        _ => Excerpt.Of(node.Span),
    };

    public static string Quote(Expr node) => $"`{Spell(node)}`";

    /// <summary>As an operand of <c>==</c>.</summary>
    public static string Operand(Expr node) =>
        Unwidened(node) is Expr.Binary { Operator: >= BinaryOperator.And } or Expr.Logical or Expr.Conditional or Expr.Comma
            or Expr.Assign or Expr.Update { Form: UpdateForm.Compound }
            ? $"({Spell(node)})"
            : Spell(node);

    /// <summary>The full expressions of a function, those within statement expressions too.</summary>
    public static IEnumerable<Expr> FullExpressions(Stmt body) => Walks.Expressions(body).Where(node => node.Parent is null);
}
