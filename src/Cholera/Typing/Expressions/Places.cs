using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>Checks the expressions that designate objects, and <c>&amp;</c> (6.5.2.1, 6.5.2.3, 6.5.2.5, 6.5.3.2).</summary>
internal sealed class Places(Unit unit)
{
    public static Expr Dereference(Expr pointer, Span span) => pointer.Type is PointerType type
        ? new Expr.Deref(pointer, type.Pointee, span)
        : throw Invalid($"`*` needs a pointer, and this is `{pointer.Type}`", span, "6.5.3.2p2");

    public Expr Address(Expr place, Span span) => place switch
    {
        Expr.Deref deref => deref.Pointer,
        { IsLValue: false } => throw Invalid("`&` needs an object or a function, and this is only a value", span, "6.5.3.2p1"),
        Expr.Member { Field.Bits: not null } member =>
            throw Invalid($"the bit-field `{member.Field.Name}` has no address", span, "6.5.3.2p1"),
        _ when Nodes.RootOf(place) is { } root && unit.Registers.Contains(root) =>
            throw Invalid($"`{root.Name}` is `register`, so its address cannot be taken", span, "6.5.3.2p1"),
        _ => new Expr.AddressOf(place, unit.Target.PointerTo(place.Type), span),
    };

    public Expr Subscript(SubscriptSyntax syntax)
    {
        (Expr left, Expr right) = (unit.Expressions.Value(syntax.Array), unit.Expressions.Value(syntax.Index));
        (Expr pointer, Expr index) = right.Type is PointerType && left.Type is IntegerType ? (right, left) : (left, right);
        if (pointer.Type is not PointerType { Pointee: not FunctionType })
        {
            throw Invalid(
                $"only an array or a pointer to an object can be indexed, and this is `{pointer.Type}`", pointer.Span, "6.5.2.1p1");
        }

        return index.Type is IntegerType
            ? Dereference(unit.Pointers.Move(pointer, index, isBackwards: false, syntax.Span, isIndexFirst: index == left), syntax.Span)
            : throw Invalid($"an index must be an integer, and this is `{index.Type}`", index.Span, "6.5.2.1p1");
    }

    public Expr Member(MemberAccessSyntax syntax)
    {
        Expr operand = syntax.IsArrow ? unit.Expressions.Value(syntax.Operand) : unit.Expressions.Check(syntax.Operand);
        string clause = syntax.IsArrow ? "6.5.2.3p2" : "6.5.2.3p1";
        bool isPointer = operand.Type is PointerType { Pointee: RecordType };
        if (syntax.IsArrow ? !isPointer : operand.Type is not RecordType)
        {
            string needs = syntax.IsArrow ? "`->` needs a pointer to" : "`.` needs";
            Problem problem = Problem.Invalid($"{needs} a structure or union, and this is `{operand.Type}`", syntax.Span, clause);
            throw (problem with { Help = isPointer ? "use `->`" : operand.Type is RecordType ? "use `.`" : null }).Raise();
        }

        operand = syntax.IsArrow ? Dereference(operand, syntax.Span) : operand;
        bool isLValue = operand.IsLValue;
        foreach ((_, Field field) in unit.Records.PathTo((RecordType)operand.Type, syntax.Member, clause))
        {
            operand = new Expr.Member(
                operand, field, isLValue ? field.Type.Qualified(operand.Type.Qualifiers) : field.Type.Unqualified, syntax.Span);
        }

        return operand;
    }

    public Expr CompoundLiteral(CompoundLiteralSyntax syntax)
    {
        List<Extent> extents = [];
        (CType type, int alignment) = unit.Declarators.AlignedTypeName(syntax.Type, extents, mayAlign: true);
        Expr value = unit.Initialisers.Check(type, syntax.Initializer);
        type = Initialisers.Completed(type, value);
        Declarations.RequireRoom(type, syntax.Span);
        if (unit.Scopes.Current.Kind == ScopeKind.File)
        {
            var fixedObject = new Variable(null, type, ObjectKind.Static, syntax.Span) { Alignment = alignment };
            fixedObject.Initialiser = unit.StaticValues.Require(value);
            return Nodes.Name(fixedObject, syntax.Span);
        }

        Variable variable = unit.Hidden(type, syntax.Span);
        variable.Alignment = alignment;
        var literal = new Expr.Literal(variable, value, type, syntax.Span);
        return extents.Count == 0 ? literal : Dereference(Extents.Before(extents, Address(literal, syntax.Span)), syntax.Span);
    }

    /// <summary>The left operand of an assignment, or the operand of <c>++</c> or <c>--</c> (6.3.2.1p1).</summary>
    public Expr Modifiable(ExpressionSyntax syntax, string clause)
    {
        Expr place = unit.Expressions.Check(syntax);
        if (place is Expr.Unary { Operator: UnaryOperator.RealPart or UnaryOperator.ImaginaryPart, Operand: Expr.Load whole } part)
        {
            // A complex number is laid out as an array of its two parts (6.2.5p13).
            Expr parts =
                Nodes.Convert(Address(whole.Place, part.Span), unit.Target.PointerTo(part.Type.Qualified(whole.Place.Type.Qualifiers)));
            Expr index = Nodes.Integer(part.Operator == UnaryOperator.RealPart ? 0 : 1, unit.Target.Int, part.Span);
            place = Dereference(unit.Pointers.Move(parts, index, isBackwards: false, part.Span), part.Span);
        }

        string? reason = place.Type switch
        {
            FunctionType => "it is a function",
            ArrayType => "it is an array",
            _ when !place.IsLValue => "it is only a value, not an object",
            { IsConst: true } => $"its type is `{place.Type}`",
            RecordType { Definition: { IsComplete: true } record } when unit.Translation.Members[record].HasConstMember =>
                $"`{place.Type}` has a `const` member",
            _ => null,
        };
        if (reason is not null)
        {
            string subject = place is Expr.Name { Variable.Name: { } name } ? $"`{name}`" : "this";
            Problem problem = Problem.Invalid($"{subject} cannot be modified: {reason}", place.Span, clause);
            throw (place is Expr.Name named ? problem.WithNote(named.Variable.Span, "declared here") : problem).Raise();
        }

        unit.RequireComplete(place.Type, "this modifies an object of the", place.Span, clause);
        return place;
    }
}
