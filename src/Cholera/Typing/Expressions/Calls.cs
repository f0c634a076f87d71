using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>Checks function calls (6.5.2.2).</summary>
internal sealed class Calls(Unit unit)
{
    public Expr Check(CallSyntax syntax)
    {
        if (Expressions.Unwrap(syntax.Callee) is not IdentifierSyntax name)
        {
            return Check(unit.Expressions.Value(syntax.Callee), syntax.Arguments, syntax.Span);
        }

        if (unit.IsLibrary && name.Name == "__main" && unit.Translation.Externals.Main?.Function is { } main)
        {
            Expr entry = new Expr.FunctionName(main, unit.Target.PointerTo(main.Type), name.Span);
            return Check(entry, main.Type.Parameters.IsEmpty ? [] : syntax.Arguments, syntax.Span);
        }

        return unit.Builtins.Special(name.Name, syntax)
            ?? Check(unit.Operands.Value(unit.Expressions.Identifier(name, isCalled: true)), syntax.Arguments, syntax.Span);
    }

    public Expr.Call Check(Expr callee, ImmutableArray<ExpressionSyntax> arguments, Span span)
    {
        if (callee.Type is not PointerType { Pointee: FunctionType type })
        {
            throw Invalid($"only a function can be called, and this is `{callee.Type}`", callee.Span, "6.5.2.2p1");
        }

        if (type.Result is not VoidType)
        {
            unit.RequireComplete(type.Result, "this call returns the", span, "6.5.2.2p1");
        }

        Function? function = (callee as Expr.FunctionName)?.Function;
        bool isGeneric = function is { Name: ['_', '_', ..] } && unit.Translation.Options.Natives(function.Name) is { IsGeneric: true };
        int declared = type.HasPrototype ? type.Parameters.Length : 0;
        if (type.HasPrototype && (arguments.Length < declared || (arguments.Length > declared && !type.IsVariadic)))
        {
            string subject = function is null ? "the function" : $"`{function.Name}`";
            string message = $"too {(arguments.Length < declared ? "few" : "many")} arguments: {subject}"
                + $" takes {(type.IsVariadic ? "at least " : "")}{declared}, and is given {arguments.Length}";
            throw Problem.Invalid(message, span, "6.5.2.2p2").WithNote(function?.Span ?? default, "declared here").Raise();
        }

        var values = ImmutableArray.CreateBuilder<Expr>(arguments.Length);
        foreach (ExpressionSyntax argument in arguments)
        {
            Expr value = unit.Expressions.Value(argument);
            unit.RequireComplete(value.Type, "this argument has the", value.Span, "6.5.2.2p4");
            values.Add(
                values.Count < declared ? unit.Assignments.Convert(value, type.Parameters[values.Count], Purpose.Argument)
                : isGeneric ? value
                : unit.Operands.PromoteArgument(value));
        }

        return new Expr.Call(callee, values.MoveToImmutable(), type.Result, span);
    }
}
