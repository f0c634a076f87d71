using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Typing.Checking;

/// <summary>Makes and inspects typed nodes, with no checks.</summary>
internal static class Nodes
{
    public static Expr.Constant Integer(long number, IntegerType type, Span span) => new(new Value(type.Wrap(number)), type, span);

    public static Expr.Name Name(Variable variable, Span span) => new(variable, variable.Type, span);

    public static Expr.Load Load(Variable variable, Span span) => new(Name(variable, span), variable.Type.Unqualified, span);

    public static Expr.Assign Store(Variable variable, Expr value) => new(Name(variable, value.Span), value, variable.Type, value.Span);

    public static Expr.Comma Then(Expr first, Expr second, Span span) => new(first, second, second.Type, span);

    /// <summary>An implicit conversion, if the type is another.</summary>
    public static Expr Convert(Expr value, CType type) =>
        ReferenceEquals(value.Type, type) || value.Type == type ? value : new Expr.Convert(value, type, value.Span);

    /// <summary>The bit-field that an lvalue designates, or whose value an expression has.</summary>
    public static BitField? BitsOf(Expr expression) => expression switch
    {
        Expr.Member member => member.Field.Bits,
        Expr.Load load => BitsOf(load.Place),
        Expr.Assign assign => BitsOf(assign.Place),
        Expr.Update update => BitsOf(update.Place),
        Expr.Comma comma => BitsOf(comma.Right),
        _ => null,
    };

    /// <summary>The variable that an lvalue names, or names a member of.</summary>
    public static Variable? RootOf(Expr place) => place switch
    {
        Expr.Name name => name.Variable,
        Expr.Member member => RootOf(member.Operand),
        _ => null,
    };

    public static bool HasEffects(Expr expression)
    {
        DeepStack.Check(expression.Span);
        return expression is Expr.Assign or Expr.Update or Expr.Call or Expr.Statements or Expr.Load { Place.Type.IsVolatile: true }
            || expression.Operands.Any(HasEffects);
    }
}
