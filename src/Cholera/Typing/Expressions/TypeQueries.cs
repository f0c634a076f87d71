using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>
/// Checks the expressions that ask about a type: <c>sizeof</c>, <c>_Alignof</c>, <c>_Generic</c>, <c>offsetof</c> and GNU's.
/// </summary>
internal sealed class TypeQueries(Unit unit)
{
    public Expr SizeOf(SizeOfExpressionSyntax syntax)
    {
        Expr operand = Measurable(syntax.Operand, "sizeof", "6.5.3.4p1");
        Expr size = SizeOf(operand.Type, syntax.Span);

        // 6.5.3.4p2 evaluates the operand, but only for its effects here: `int (*rows)[n] = malloc(sizeof *rows)` is an idiom.
        return operand.Type.HasVariableSize && operand is Expr.Deref deref && Nodes.HasEffects(deref.Pointer)
            ? Nodes.Then(deref.Pointer, size, syntax.Span)
            : size;
    }

    public Expr SizeOf(SizeOfTypeSyntax syntax)
    {
        List<Extent> extents = [];
        CType type = unit.Declarators.TypeName(syntax.Type, extents);
        Expr size = SizeOf(type, syntax.Span);
        return type.HasVariableSize ? Extents.Before(extents, size) : size;
    }

    public int AlignmentOf(TypeNameSyntax syntax)
    {
        (CType type, int alignment) = unit.Declarators.AlignedTypeName(syntax, [], mayAlign: false);
        unit.RequireComplete(type, "there is no alignment for the", syntax.Span, "6.5.3.4p1");
        return Math.Max(type.Alignment, alignment);
    }

    public int AlignmentOf(ExpressionSyntax syntax)
    {
        Expr operand = Measurable(syntax, "__alignof__", "6.5.3.4p1");
        if (operand.Type is not ArrayType)
        {
            unit.RequireComplete(operand.Type, "there is no alignment for the", syntax.Span, "6.5.3.4p1");
        }

        return operand switch
        {
            Expr.Name name => Math.Max(operand.Type.Alignment, name.Variable.Alignment),
            Expr.Member { Operand.Type: RecordType record } member => unit.Translation.Members[record.Definition].Alignments[member.Field],
            _ => operand.Type.Alignment,
        };
    }

    /// <summary>An operand of variably modified type is evaluated.</summary>
    public CType TypeOf(ExpressionSyntax syntax, List<Extent> extents)
    {
        Expr operand = Measurable(syntax, "__typeof__", "6.7.2p1");
        if (operand.Type.IsVariablyModified && Nodes.HasEffects(operand))
        {
            extents.Add(new Extent(null, operand.IsLValue ? unit.Places.Address(operand, operand.Span) : operand, operand.Span));
        }

        return operand.Type;
    }

    public Expr AreCompatible(TypesCompatibleSyntax syntax)
    {
        bool holds = Compatibility.Holds(unit.Declarators.TypeName(syntax.Left, []).Bare, unit.Declarators.TypeName(syntax.Right, []).Bare);
        return Nodes.Integer(holds ? 1 : 0, unit.Target.Int, syntax.Span);
    }

    public Expr Select(GenericSelectionSyntax syntax)
    {
        if (syntax.Associations.Length > SyntaxLimits.Associations)
        {
            throw Problem.Limit($"this `_Generic` is over the limit of {SyntaxLimits.Associations:N0} associations", syntax.Span).Raise();
        }

        CType controlling = unit.Expressions.Value(syntax.Controlling).Type;
        List<(CType? Type, Span Span)> seen = [];
        (Expr? chosen, Expr? fallback) = (null, null);
        foreach (GenericAssociationSyntax association in syntax.Associations)
        {
            CType? type = association.Type is null ? null : AssociationType(association.Type);
            foreach ((CType? other, Span span) in seen)
            {
                if (type is null || other is null ? type == other : Compatibility.Holds(type, other))
                {
                    throw Invalid(
                        $"there is already an association for `{other?.ToString() ?? "default"}`", association.Span, "6.5.1.1p2", span);
                }
            }

            seen.Add((type, association.Span));
            Expr value = unit.Expressions.Check(association.Value);
            fallback = type is null ? value : fallback;
            if (type is not null && Compatibility.Holds(type, controlling))
            {
                chosen = chosen is null ? value : throw Invalid($"`{controlling}` matches two associations", association.Span, "6.5.1.1p2");
            }
        }

        return chosen ?? fallback ?? throw Invalid($"`{controlling}` matches no association", syntax.Controlling.Span, "6.5.1.1p2");
    }

    public Expr OffsetOf(OffsetOfSyntax syntax)
    {
        CType type = unit.Declarators.TypeName(syntax.Type, []);
        IntegerType size = unit.Target.SizeT;
        long offset = 0;
        List<Expr> terms = [];
        foreach (DesignatorSyntax step in syntax.Path)
        {
            if (step is MemberDesignatorSyntax member && type is RecordType record)
            {
                foreach ((_, Field field) in unit.Records.PathTo(record, member.Member, "7.19p3"))
                {
                    offset += field.Bits is null
                        ? field.Offset
                        : throw Invalid($"the bit-field `{field.Name}` has no offset", step.Span, "7.19p3");
                    type = field.Type;
                }
            }
            else if (step is IndexDesignatorSyntax element && type is ArrayType array
                && unit.Expressions.Value(element.Index) is { Type: IntegerType } index)
            {
                type = array.Element;
                terms.Add(unit.Operators.Binary(
                    BinaryOperator.Multiply, Nodes.Convert(index, size), Nodes.Integer(type.Size, size, step.Span), step.Span));
            }
            else
            {
                throw Invalid($"this designates no part of `{type}`", step.Span, "7.19p3");
            }
        }

        return terms.Aggregate((Expr)Nodes.Integer(offset, size, syntax.Span), (sum, term) => new Expr.Binary(
            BinaryOperator.Add, sum, term, size, syntax.Span));
    }

    private CType AssociationType(TypeNameSyntax syntax)
    {
        CType type = unit.Declarators.TypeName(syntax, []);
        unit.RequireComplete(type, "an association cannot have the", syntax.Span, "6.5.1.1p2");
        return type.IsVariablyModified
            ? throw Invalid("an association cannot have a variably modified type", syntax.Span, "6.5.1.1p2")
            : type;
    }

    private Expr Measurable(ExpressionSyntax syntax, string keyword, string clause)
    {
        Expr operand = unit.Expressions.Check(syntax);
        return operand is Expr.Member { Field.Bits: not null }
            ? throw Invalid($"`{keyword}` cannot be applied to a bit-field", syntax.Span, clause)
            : operand;
    }

    private Expr SizeOf(CType type, Span span)
    {
        if (type is VoidType or FunctionType)
        {
            unit.Extension($"`sizeof` cannot be applied to `{type}`", span, "6.5.3.4p1");
            return Nodes.Integer(1, unit.Target.SizeT, span);
        }

        unit.RequireComplete(type, "`sizeof` cannot be applied to the", span, "6.5.3.4p1");
        return unit.Extents.SizeOf(type, span);
    }
}
