using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Reports;

/// <summary>The typed tree in the words of Gurevich and Huggins. A form that their paper lacks has a name in the same style.</summary>
internal static class TaskNames
{
    /// <summary>
    /// The node that stands for the same task. Theirs is one task that yields an address or a value by its <c>ValueMode</c>, where the
    /// typed tree puts a load or a decay around the lvalue.
    /// </summary>
    public static Expr Core(Expr node) => node is Expr.Load load ? load.Place : Subscripts.Decayed(node) ?? node;

    /// <summary>The value of <c>TaskType</c>.</summary>
    public static string TypeOf(Expr node) => Core(node) switch
    {
        Expr.Constant or Expr.Text or Expr.Name { Variable.Kind: ObjectKind.StringLiteral } => "constant",
        Expr.Name or Expr.FunctionName => "identifier",
        Expr.AddressOf => "address",
        Expr.Deref => "de-referencing",
        Expr.Member member => member.Field.Bits is null ? "struct-reference" : "struct-bit-reference",
        Expr.Literal => "compound-literal",
        Expr.Convert => "cast",
        Expr.Unary unary => unary.Operator == UnaryOperator.Negate ? "negation" : "unary-operator",
        Expr.Binary binary => TypeOf(binary.Operator),
        Expr.Offset offset => offset.Scale < 0 ? "subtraction" : "addition",
        Expr.Difference => "subtraction",
        Expr.Logical logical => logical.IsAnd ? "AND" : "OR",
        Expr.Conditional => "branch",
        Expr.Comma => "comma",
        Expr.Assign assign => Places.BitsOf(assign.Place) is null ? "simple-assignment" : "bit-assignment",
        Expr.Update { Form: UpdateForm.Compound } update => update.Operator switch
        {
            BinaryOperator.Add => "additive-assignment",
            BinaryOperator.Subtract => "subtractive-assignment",
            BinaryOperator.Multiply => "multiplicative-assignment",
            var other => $"{TypeOf(other)}-assignment",
        },
        Expr.Update update =>
            (update.Form == UpdateForm.Prefix ? "pre-" : "post-") + (update.Operator == BinaryOperator.Add ? "increment" : "decrement"),
        Expr.Call => "function-invocation",
        Expr.Braces => "aggregate",
        _ => "statement-expression",
    };

    /// <summary>The value of <c>WhichChild</c>.</summary>
    public static string WhichChild(Expr operand) => operand.Parent switch
    {
        null => operand.Owner switch
        {
            Stmt.If or Stmt.Loop or Stmt.Switch => "test",
            Stmt.Declare => "right",
            _ => "only",
        },
        Expr.Conditional choice => operand == choice.Guard ? "test" : "only",
        Expr.Call call => operand == call.Callee ? "left" : "param",
        Expr.Braces => "aggregate",
        Expr.Logical or Expr.Update { Form: not UpdateForm.Compound } => "only",
        Expr.Offset offset => operand == (offset.IsIndexFirst ? offset.Index : offset.Pointer) ? "left" : "right",
        { Operands: [var left, _] } => operand == left ? "left" : "right",
        _ => "only",
    };

    /// <summary>A task's source, short enough to name it by.</summary>
    public static string TextOf(Expr node) => Excerpt.Of(node.Span, 28);

    private static string TypeOf(BinaryOperator op) => op switch
    {
        BinaryOperator.Add => "addition",
        BinaryOperator.Subtract => "subtraction",
        BinaryOperator.Multiply => "multiplication",
        BinaryOperator.Divide => "division",
        BinaryOperator.Remainder => "remainder",
        BinaryOperator.ShiftLeft or BinaryOperator.ShiftRight => "shift",
        BinaryOperator.And or BinaryOperator.Or or BinaryOperator.Xor => "bitwise",
        _ => op.IsComparison ? "comparison" : "binary-operator",
    };
}
