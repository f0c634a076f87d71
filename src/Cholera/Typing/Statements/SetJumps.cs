using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>Moves a call of <c>setjmp</c> out of the full expression that holds it (7.13.1.1).</summary>
internal static class SetJumps
{
    /// <summary>The call that is a whole condition, negated, or compared with what may be a constant.</summary>
    public static CallSyntax? InCondition(ExpressionSyntax syntax) => Expressions.Unwrap(syntax) switch
    {
        UnarySyntax { Operator: UnaryOperatorSyntax.LogicalNot } not => AsSetJump(not.Operand),
        BinarySyntax { Operator: >= BinaryOperatorSyntax.Less and <= BinaryOperatorSyntax.NotEqual } comparison =>
            AsSetJump(comparison.Left) ?? AsSetJump(comparison.Right),
        var whole => AsSetJump(whole),
    };

    /// <summary>The call that is a whole expression statement, perhaps cast.</summary>
    public static CallSyntax? InStatement(ExpressionSyntax syntax) =>
        AsSetJump(Expressions.Unwrap(syntax) is CastSyntax cast ? cast.Operand : syntax);

    /// <summary>Checks a full expression, and adds to the list the <c>setjmp</c> that may stand at one place in it.</summary>
    public static Expr Around(Unit unit, CallSyntax? place, List<Stmt> items, Func<Expr> check)
    {
        if (place is null)
        {
            return check();
        }

        FunctionContext function = unit.Function!;
        function.SetJumpPlace = place;
        Expr value = check();
        items.Add(function.Hoisted!);
        if (value is Expr.Convert { Type: not VoidType }
            || (value is Expr.Binary comparison && comparison.Operands.All(operand => unit.Constants.Integer(operand) is null)))
        {
            Misplaced(unit, place);
        }

        return value;
    }

    public static Expr Hoist(Unit unit, CallSyntax call, ExpressionSyntax argument)
    {
        Expr buffer = unit.Expressions.Value(argument);
        if (buffer.Type is not PointerType)
        {
            throw Invalid($"`setjmp` needs a `jmp_buf`, and this is `{buffer.Type}`", buffer.Span, "6.5.2.2p2");
        }

        Variable result = unit.Hidden(unit.Target.Int, call.Span);
        if (ReferenceEquals(unit.Function?.SetJumpPlace, call))
        {
            unit.Function.Hoisted = new Stmt.SetJump(buffer, result, call.Span);
        }
        else
        {
            Misplaced(unit, call);
        }

        return Nodes.Load(result, call.Span);
    }

    private static void Misplaced(Unit unit, CallSyntax call) =>
        unit.Fault(TranslationFaults.SetJumpContext, "`setjmp` is used where its second return has no defined meaning", call.Span);

    private static CallSyntax? AsSetJump(ExpressionSyntax syntax) =>
        Expressions.Unwrap(syntax) is CallSyntax { Callee: IdentifierSyntax { Name: "__builtin_setjmp" } } call ? call : null;
}
