using System.Diagnostics;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>
/// Checks expressions (6.5). <see cref="Check"/> leaves an lvalue, an array or a function designator as it is; a designator is
/// an <see cref="Expr.Deref"/> of function type, which <see cref="Operands.Value"/> removes.
/// </summary>
internal sealed class Expressions(Unit unit)
{
    public static ExpressionSyntax Unwrap(ExpressionSyntax syntax)
    {
        while (syntax is ParenthesizedSyntax parenthesized)
        {
            syntax = parenthesized.Inner;
        }

        return syntax;
    }

    public static Expr Designator(Function function, CType type, Target target, Span span) =>
        new Expr.Deref(new Expr.FunctionName(function, target.PointerTo(type), span), type, span);

    public Expr Value(ExpressionSyntax syntax) => unit.Operands.Value(Check(syntax));

    /// <summary>An operand that is compared with zero.</summary>
    public Expr Condition(ExpressionSyntax syntax, string clause)
    {
        Expr value = Value(syntax);
        return value.Type.IsScalar
            ? value
            : throw Invalid($"a condition must be a number or a pointer, and this is `{value.Type}`", value.Span, clause);
    }

    public Int128 IntegerConstant(ExpressionSyntax syntax, string subject, string clause) =>
        IntegerConstant(Value(syntax), subject, clause);

    /// <summary>The value of what must be an integer constant expression (6.6p6).</summary>
    public Int128 IntegerConstant(Expr value, string subject, string clause)
    {
        if (value.Type is not IntegerType type)
        {
            throw Invalid($"{subject} must be an integer, and this is `{value.Type}`", value.Span, clause);
        }

        Value folded = unit.Constants.Fold(value) ?? throw unit.Constants.Refusal(value, subject, clause);
        if (!unit.Constants.HasIntegerForm(value))
        {
            unit.Extension($"{subject} must be an integer constant expression", value.Span, clause);
        }

        return type.Number(folded.Bits);
    }

    public Expr Check(ExpressionSyntax syntax)
    {
        DeepStack.Check(syntax.Span);
        return syntax switch
        {
            IdentifierSyntax e => Identifier(e, isCalled: false),
            ParenthesizedSyntax e => Check(e.Inner),
            IntegerLiteralSyntax e => unit.Literals.Integer(e),
            FloatingLiteralSyntax e => unit.Literals.Floating(e),
            CharacterLiteralSyntax e => unit.Literals.Character(e),
            StringLiteralSyntax e => unit.Literals.String(e),
            BinarySyntax e => unit.Operators.Binary(e),
            UnarySyntax { Operator: <= UnaryOperatorSyntax.PostDecrement } e => unit.Assignments.Step(e),
            UnarySyntax { Operator: UnaryOperatorSyntax.AddressOf } e => unit.Places.Address(Check(e.Operand), e.Span),
            UnarySyntax { Operator: UnaryOperatorSyntax.Dereference } e => Places.Dereference(Value(e.Operand), e.Span),
            UnarySyntax e => unit.Operators.Unary(e),
            AssignmentSyntax e => unit.Assignments.Check(e),
            ConditionalSyntax e => unit.Conditionals.Check(e),
            SubscriptSyntax e => unit.Places.Subscript(e),
            MemberAccessSyntax e => unit.Places.Member(e),
            CompoundLiteralSyntax e => unit.Places.CompoundLiteral(e),
            CallSyntax e => unit.Calls.Check(e),
            CastSyntax e => Cast(e),
            GenericSelectionSyntax e => unit.TypeQueries.Select(e),
            SizeOfExpressionSyntax e => unit.TypeQueries.SizeOf(e),
            SizeOfTypeSyntax e => unit.TypeQueries.SizeOf(e),
            AlignOfExpressionSyntax e => Nodes.Integer(unit.TypeQueries.AlignmentOf(e.Operand), unit.Target.SizeT, e.Span),
            AlignOfTypeSyntax e => Nodes.Integer(unit.TypeQueries.AlignmentOf(e.Type), unit.Target.SizeT, e.Span),
            OffsetOfSyntax e => unit.TypeQueries.OffsetOf(e),
            TypesCompatibleSyntax e => unit.TypeQueries.AreCompatible(e),
            VaArgSyntax e => unit.Builtins.NextArgument(e),
            StatementExpressionSyntax e => unit.Statements.AsExpression(e),
            LabelAddressSyntax e => throw Unsupported("the addresses of labels", e.Span),
            _ => throw new UnreachableException(syntax.GetType().Name),
        };
    }

    public Expr Identifier(IdentifierSyntax syntax, bool isCalled)
    {
        (string name, Span span) = (syntax.Name, syntax.Span);
        switch (unit.Scopes.Find(name))
        {
            case LocalSymbol { Variable.IsAutomatic: true } local when unit.Snippet is { } snippet && snippet.IsOutOfReach(local):
                throw Unsupported("a function's use of a snippet's variable-length array", span);
            case LocalSymbol local:
                return Nodes.Name(local.Variable, span);
            case LinkedSymbol { Entity: var linked } symbol:
                if (linked.IsInternal)
                {
                    unit.Function?.NotInline ??= new Note(span, $"use `{name}`, which is `static`");
                }

                return linked.Entity.Function is { } function
                    ? Designator(function, symbol.Type, unit.Target, span)
                    : new Expr.Name(linked.Entity.Variable!, symbol.Type, span);
            case EnumeratorSymbol enumerator:
                return Nodes.Integer(enumerator.Value, enumerator.Type, span);
            case SpoiledSymbol spoiled:
                throw unit.Spoiled(spoiled.Cause, span);
            case TypedefSymbol:
                throw Invalid($"`{name}` names a type, where an expression is expected", span, "6.5.1p2");
            default:
                return Undeclared(name, span, isCalled);
        }
    }

    private Expr Undeclared(string name, Span span, bool isCalled)
    {
        if (name is "__func__" or "__FUNCTION__" or "__PRETTY_FUNCTION__" && unit.Function is { } function)
        {
            return Nodes.Name(function.OwnName ??= unit.Literals.FunctionName(function.Name, span), span);
        }

        if (unit.Builtins.Function(name, span) is { } builtin)
        {
            return builtin;
        }

        var problem = Problem.Invalid(
            isCalled
                ? $"the function `{name}` is not declared, and C17 has no implicit declarations"
                : $"`{name}` is not declared", span, "6.5.1p2");
        if (isCalled && !unit.Translation.Options.Links)
        {
            // Old code is still linted, with the declaration that C89 implies.
            unit.Pedantic(problem.Message, span, problem.Clause!);
            var implied = new FunctionType(unit.Target.Int, [], IsVariadic: false, HasPrototype: false);
            return Designator(unit.Translation.Externals.Named(name, implied, span).Function!, implied, unit.Target, span);
        }

        throw unit.Translation.Options.Natives(name)?.Header switch
        {
            "__strings.h" => (problem with { Help = "add `#include <string.h>`" }).Raise(),
            { } header => (problem with { Help = $"add `#include <{header}>`" }).Raise(),
            null when HostNames.IsFromHeader(name, isCalled) => HostNames.Refusal(name, span).Raise(),
            null => Spelling.Suggest(problem, name, unit.Scopes.Visible.Select(symbol => symbol.Name)),
        };
    }

    private Expr Cast(CastSyntax syntax)
    {
        List<Extent> extents = [];
        CType type = unit.Declarators.TypeName(syntax.Type, extents).Unqualified;
        Expr value = Value(syntax.Operand);
        if (type is RecordType && Compatibility.Holds(type, value.Type))
        {
            unit.Extension($"a cast cannot be to the type `{type}`, which is not scalar", syntax.Span, "6.5.4p2");
            return value;
        }

        if (type is not VoidType)
        {
            string? clause = !type.IsScalar || !value.Type.IsScalar || !type.IsComplete ? "6.5.4p2"
                : (type, value.Type) is (PointerType, FloatingType or ComplexType) or (FloatingType or ComplexType, PointerType) ? "6.5.4p4"
                : null;
            if (clause is not null)
            {
                throw Invalid($"`{value.Type}` cannot be cast to `{type}`", syntax.Span, clause);
            }
        }

        Expr result = type is PointerType && value.Type is IntegerType && unit.Constants.IsNullPointer(value)
            ? new Expr.Constant(Machine.Value.Zero, type, syntax.Span)
            : new Expr.Convert(value, type, syntax.Span, IsExplicit: true);
        return unit.Extents.Beside(extents, result);
    }
}
