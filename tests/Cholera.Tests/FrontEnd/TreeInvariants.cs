using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Tests.FrontEnd;

/// <summary>What the engines take for granted in a typed tree.</summary>
internal static class TreeInvariants
{
    public static IEnumerable<string> Breaches(TypedProgram program)
    {
        HashSet<Expr> seen = new(ReferenceEqualityComparer.Instance);
        var pending = new Stack<object>(program.Functions.Select(function => function.Body).OfType<Stmt>());
        while (pending.TryPop(out object? node))
        {
            if ((node is Expr shared && !seen.Add(shared) ? "stands in two places" : Breach(node)) is { } breach)
            {
                yield return $"{node.GetType().Name} `{node}` {breach}";
            }

            IEnumerable<object?> parts = node switch
            {
                Stmt statement => [statement.FullExpression, .. statement.Children],
                Expr.Statements statements => [statements.Body],
                _ => ((Expr)node).Operands,
            };
            parts.OfType<object>().ToList().ForEach(pending.Push);
        }
    }

    private static string? Breach(object node) => node switch
    {
        Expr { Type: FunctionType } => "has a function type",
        Expr.Name e when !IsAlive(e.Variable, e.Owner) => "is outside its block",
        Expr.Literal e when !IsAlive(e.Variable, e.Owner) => "is outside its block",
        Stmt.Declare s when !IsAlive(s.Variable, s) => "is outside its block",
        Stmt.Goto s when s.Label.Mark?.Function != s.Function => "leaves its function",
        Stmt { FullExpression.IsLValue: true } => "has an lvalue for a value",
        Expr.Load e when !e.Place.IsLValue => "loads no object",
        Expr.AddressOf e when !e.Place.IsLValue => "points to no object",
        Expr.Assign e when !Fits(e.Source, e.Type) => "stores another type",
        Expr.Conditional e when !Fits(e.Then, e.Type) || !Fits(e.Else, e.Type) => "has a branch of another type",
        Expr.Convert e when e.Type is not VoidType && !(e.Type.IsScalar && e.Operand.Type.IsScalar) => "converts what is no scalar",
        Expr.Binary { Left.Type: IntegerType, Operator: not (BinaryOperator.ShiftLeft or BinaryOperator.ShiftRight) } e
            when !Fits(e.Right, e.Left.Type) => "mixes types",
        Stmt.Return { Value: { } value } s when !Fits(value, s.Function.Type.Result) => "returns another type",
        _ => null,
    };

    private static bool IsAlive(Variable variable, Stmt use) => !variable.IsAutomatic || variable.Scope?.Contains(use) == true;

    private static bool Fits(Expr value, CType type) => !value.IsLValue && Compatibility.Holds(value.Type.Unqualified, type.Unqualified);
}
