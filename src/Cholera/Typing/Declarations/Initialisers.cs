using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>Checks initialisers (6.7.9).</summary>
internal sealed class Initialisers(Unit unit)
{
    private Int128 rangeElements;
    private (InitializerSyntax? Syntax, Expr Value) inferred;

    /// <summary>The declared type, with the length that its initialiser gives an array of unknown size.</summary>
    public static CType Completed(CType declared, Expr? initialiser) =>
        declared is ArrayType { Length: null } array && initialiser?.Type is ArrayType given
            ? array with { Length = given.Length }
            : declared;

    /// <summary>
    /// For <c>__auto_type</c>. The value is kept for <see cref="Check"/>, since checking it again would redeclare what it declares.
    /// </summary>
    public CType TypeOf(ExpressionInitializerSyntax syntax) => (inferred = (syntax, unit.Expressions.Value(syntax.Value))).Value.Type;

    /// <summary>The value that an object of some type starts with.</summary>
    public Expr Check(CType type, InitializerSyntax syntax)
    {
        if (ReferenceEquals(syntax, inferred.Syntax))
        {
            return inferred.Value;
        }

        if (type.HasVariableSize)
        {
            throw Invalid("a variable-length array cannot have an initialiser", syntax.Span, "6.7.9p3");
        }

        if (type is not ArrayType)
        {
            unit.RequireComplete(type, "this initialises an object of the", syntax.Span, "6.7.9p3");
        }

        if (Whole(type, syntax) is { } whole)
        {
            return whole;
        }

        if (syntax is not InitializerListSyntax list)
        {
            throw Invalid($"the array type `{type}` needs an initialiser in braces", syntax.Span, "6.7.9p16");
        }

        var root = new Subobject(type, 0, null);
        Fill(root, list);
        if (type is ArrayType { Length: null } array)
        {
            type = root.Reach > 0
                ? unit.Declarators.ArrayOf(array.Element, root.Reach, syntax.Span)
                : throw Invalid("an array of unknown size cannot have an empty initialiser", syntax.Span, "6.7.9p22");
        }

        var elements = ImmutableArray.CreateBuilder<Element>();
        root.Flatten(elements, isOverwriting: false, syntax.Span);
        return new Expr.Braces(elements.DrainToImmutable(), type.Unqualified, syntax.Span);
    }

    private static StringLiteralSyntax? StringFor(CType type, InitializerSyntax syntax) =>
        type is ArrayType { Element: IntegerType } && syntax is ExpressionInitializerSyntax single
            ? Expressions.Unwrap(single.Value) as StringLiteralSyntax
            : null;

    /// <summary>The value, if the initialiser gives it in one piece: an expression or a string, perhaps in braces.</summary>
    private Expr? Whole(CType type, InitializerSyntax syntax)
    {
        InitializerSyntax inner = syntax is InitializerListSyntax { Items: [{ Designators: [] } only] } ? only.Value : syntax;
        if (StringFor(type, inner) is { } text && (ReferenceEquals(inner, syntax) || unit.Literals.Suits(text, (ArrayType)type)))
        {
            return unit.Literals.Initialiser(text, (ArrayType)type);
        }

        return (type, syntax) switch
        {
            (ArrayType, _) or (RecordType, InitializerListSyntax) => null,
            (_, ExpressionInitializerSyntax single) => Converted(unit.Expressions.Value(single.Value), type),
            (_, InitializerListSyntax { Items: [] }) => throw Invalid("a scalar's initialiser cannot be empty", syntax.Span, "6.7.9p11"),
            (_, InitializerListSyntax { Items: [_, var extra, ..] }) => throw Excess(type, extra.Span),
            _ when inner is ExpressionInitializerSyntax => Whole(type, inner),
            _ when ReferenceEquals(inner, syntax) => throw Invalid($"`{type}` has no parts to designate", syntax.Span, "6.7.9p7"),
            _ => throw Invalid("a scalar's initialiser may have only one pair of braces", inner.Span, "6.7.9p11"),
        };
    }

    private Expr Converted(Expr value, CType type) => unit.Assignments.Convert(value, type, Purpose.Initialisation);

    private static ProblemException Excess(CType type, Span span) => Invalid($"too many initialisers for `{type}`", span, "6.7.9p2");

    /// <summary>The cursor is the path from the object of these braces to the part that is initialised next.</summary>
    private void Fill(Subobject current, InitializerListSyntax list)
    {
        DeepStack.Check(list.Span);
        current.Set(null);
        List<(Subobject Whole, long Index)> cursor = [(current, 0)];
        foreach (InitializerItemSyntax item in list.Items)
        {
            if (item.Designators.IsEmpty)
            {
                Store(cursor, item.Value, isRepeated: false);
            }
            else
            {
                cursor.Clear();
                Designate(cursor, current, item, 0, isRepeated: false);
            }
        }
    }

    private void Designate(
        List<(Subobject Whole, long Index)> cursor, Subobject whole, InitializerItemSyntax item, int depth, bool isRepeated)
    {
        DeepStack.Check(item.Span);
        if (depth == item.Designators.Length)
        {
            Store(cursor, item.Value, isRepeated);
        }
        else if (item.Designators[depth] is MemberDesignatorSyntax member)
        {
            RecordType record = whole.Type as RecordType
                ?? throw Invalid($"`{whole.Type}` has no members to designate", member.Span, "6.7.9p7");
            foreach ((int index, _) in unit.Records.PathTo(record, member.Member, "6.7.9p7"))
            {
                cursor.Add((whole, index));
                whole = Enter(whole, index, member.Span);
            }

            Designate(cursor, whole, item, depth + 1, isRepeated);
        }
        else
        {
            (long first, long last) = Range(whole, (IndexDesignatorSyntax)item.Designators[depth]);
            (Subobject, long)[] outer = [.. cursor];
            for (long index = first; index <= last; index++)
            {
                unit.Translation.Preprocessing.Cancellation.ThrowIfCancellationRequested();
                cursor.Clear();
                cursor.AddRange(outer);
                cursor.Add((whole, index));
                Designate(cursor, whole.Part(index), item, depth + 1, isRepeated || first < last);
            }
        }
    }

    private (long First, long Last) Range(Subobject whole, IndexDesignatorSyntax syntax)
    {
        if (whole.Type is not ArrayType)
        {
            throw Invalid($"`{whole.Type}` has no elements to designate", syntax.Span, "6.7.9p6");
        }

        Int128 first = unit.Expressions.IntegerConstant(syntax.Index, "a designator's index", "6.7.9p6");
        Int128 last = syntax.Last is null ? first : unit.Expressions.IntegerConstant(syntax.Last, "a designator's index", "6.7.9p6");
        return first < 0 || last >= whole.Count
            ? throw Invalid($"the index {(first < 0 ? first : last)} is outside `{whole.Type}`", syntax.Span, "6.7.9p6")
            : last < first ? throw Invalid("this range of indices is empty", syntax.Span, "6.7.9p6")
            : (rangeElements += last - first) > SyntaxLimits.RangeElements
                ? throw Problem.Limit(
                    $"the ranges of this file are over the limit of {SyntaxLimits.RangeElements:N0} elements", syntax.Span).Raise()
            : ((long)first, (long)last);
    }

    private static Subobject Enter(Subobject whole, long index, Span span) =>
        index >= whole.Count ? throw Excess(whole.Type, span)
        : whole.Part(index) is { Type: not ArrayType { Length: null } } part ? part
        : throw Invalid("a flexible array member cannot be initialised", span, "6.7.2.1p18");

    private void Store(List<(Subobject Whole, long Index)> cursor, InitializerSyntax syntax, bool isRepeated)
    {
        Subobject part = Enter(cursor[^1].Whole, cursor[^1].Index, syntax.Span);
        if (syntax is ExpressionInitializerSyntax single)
        {
            StoreElided(cursor, part, single);
        }
        else if (Whole(part.Type, syntax) is { } whole)
        {
            part.Set(whole);
        }
        else
        {
            Fill(part, (InitializerListSyntax)syntax);
        }

        if (isRepeated)
        {
            var elements = ImmutableArray.CreateBuilder<Element>();
            part.Flatten(elements, isOverwriting: false, syntax.Span);
            if (elements.Any(element => Nodes.HasEffects(element.Value)))
            {
                throw Unsupported("side effects in the initialiser of a range", syntax.Span);
            }
        }

        Advance(cursor);
    }

    /// <summary>Without braces, an expression goes to the first part, at any depth, that can take it (6.7.9p20).</summary>
    private void StoreElided(List<(Subobject Whole, long Index)> cursor, Subobject part, ExpressionInitializerSyntax syntax)
    {
        Expr value = unit.Expressions.Value(syntax.Value);
        while (!part.Type.IsScalar && !(part.Type is RecordType && Compatibility.Holds(part.Type.Unqualified, value.Type)))
        {
            if (StringFor(part.Type, syntax) is { } text && unit.Literals.Suits(text, (ArrayType)part.Type))
            {
                part.Set(unit.Literals.Initialiser(text, (ArrayType)part.Type));
                return;
            }

            cursor.Add((part, 0));
            part = Enter(part, 0, syntax.Span);
        }

        part.Set(Converted(value, part.Type));
    }

    private static void Advance(List<(Subobject Whole, long Index)> cursor)
    {
        while (true)
        {
            (Subobject whole, long index) = cursor[^1];
            cursor[^1] = (whole, whole.IsUnion ? whole.Count : index + 1);
            if (cursor.Count == 1 || cursor[^1].Index < whole.Count)
            {
                return;
            }

            cursor.RemoveAt(cursor.Count - 1);
        }
    }
}
