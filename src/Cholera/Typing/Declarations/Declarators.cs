using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>A declarator's type, with the parameters of its outermost derivation if that is a prototype.</summary>
internal readonly record struct Declared(CType Type, AttributeSet Attributes, ParameterList? Parameters);

/// <summary>Derives types from declarators (6.7.6) and type names (6.7.7).</summary>
internal sealed class Declarators(Unit unit)
{
    /// <summary>The lengths that must be computed at run time are added to <paramref name="extents"/>.</summary>
    public Declared Check(Specified specified, DeclaratorSyntax syntax, List<Extent> extents, bool isParameter = false)
    {
        CType type = specified.Type;
        ParameterList? parameters = null;
        if (syntax.Name is { Text: "__func__" } reserved)
        {
            unit.Fault(TranslationFaults.PredefinedName, "this declares `__func__`", reserved.Span);
        }

        if (specified.IsInferred)
        {
            throw Invalid("`__auto_type` needs a plain name with an initialiser", syntax.Span, "6.7.2p2");
        }

        SyntaxLimits.CheckNesting(syntax.Derivations.Length, syntax.Span);
        for (int index = syntax.Derivations.Length - 1; index >= 0; index--)
        {
            parameters = null;
            switch (syntax.Derivations[index])
            {
                case PointerDerivationSyntax pointer:
                    type = unit.Specifiers.Qualify(unit.Target.PointerTo(type), pointer.Qualifiers, pointer.Span);
                    break;
                case ArrayDerivationSyntax array:
                    type = Array(type, array, extents, isAdjusted: isParameter && index == 0);
                    break;
                case FunctionDerivationSyntax function:
                    parameters = unit.Parameters.Check(function);
                    type = new FunctionType(Result(type, function.Span), parameters.Types, function.IsVariadic, HasPrototype: true);
                    break;
                case OldStyleDerivationSyntax { Names: [var first, ..] } when index > 0 || !unit.Definitions.IsDefining(syntax):
                    throw Invalid(
                        $"unknown type name `{first.Text}`: only a definition may list parameters without types", first.Span, "6.7.6.3p3");
                case var old:
                    type = new FunctionType(Result(type, old.Span), [], IsVariadic: false, HasPrototype: false);
                    break;
            }
        }

        if (PartsLeft(type, SyntaxLimits.TypeParts) < 0)
        {
            throw Problem.Limit($"this type is over the type size limit of {SyntaxLimits.TypeParts:N0} parts", syntax.Span).Raise();
        }

        AttributeSet attributes = unit.Attributes.Add(specified.Attributes, syntax.Attributes);
        if (specified.NamedAlignment > attributes.Alignment && syntax.Derivations.All(derivation => derivation is ArrayDerivationSyntax))
        {
            attributes = attributes with { Alignment = specified.NamedAlignment };
        }

        return new Declared(unit.Attributes.Resize(type, attributes, syntax.Span), attributes, parameters);
    }

    public CType TypeName(TypeNameSyntax syntax, List<Extent> extents) => AlignedTypeName(syntax, extents, mayAlign: false).Type;

    public (CType Type, int Alignment) AlignedTypeName(TypeNameSyntax syntax, List<Extent> extents, bool mayAlign)
    {
        Specified specified = unit.Specifiers.Check(syntax.Specifiers, extents);
        Declared declared = Check(specified, syntax.Declarator, extents);
        return specified.AlignAs is null || mayAlign
            ? (declared.Type, Alignment(specified, declared, syntax.Span))
            : throw Invalid("`_Alignas` cannot be used in this type name", syntax.Span, "6.7.5p2");
    }

    /// <summary>The alignment that an object's or a member's declaration asks for, or 0.</summary>
    public static int Alignment(Specified specified, Declared declared, Span span) =>
        specified.AlignAs is > 0 and int asked && asked < declared.Type.Alignment
            ? throw Invalid(
                $"an alignment of {asked} is less than the {declared.Type.Alignment} that `{declared.Type}` needs", span, "6.7.5p4")
            : Math.Max(specified.AlignAs ?? 0, declared.Attributes.Alignment);

    /// <summary>An array of a known length, whose size the target can express.</summary>
    public ArrayType ArrayOf(CType element, Int128 length, Span span) =>
        length <= unit.Target.PtrDiffT.Maximum && length * element.Size <= unit.Target.PtrDiffT.Maximum
            ? new ArrayType(element, (long)length)
            : throw Invalid($"an array of {length} elements of type `{element}` is too large for the target", span, "6.7.6.2p1");

    /// <summary>Typedef names can double a type at each step, and comparing or spelling it visits every part.</summary>
    private static int PartsLeft(CType type, int budget) => budget < 0 ? budget : type switch
    {
        PointerType pointer => PartsLeft(pointer.Pointee, budget - 1),
        ArrayType array => PartsLeft(array.Element, budget - 1),
        FunctionType function =>
            function.Parameters.Aggregate(PartsLeft(function.Result, budget - 1), (left, next) => PartsLeft(next, left)),
        _ => budget - 1,
    };

    private static CType Result(CType type, Span span) => type is ArrayType or FunctionType
        ? throw Invalid($"a function cannot return the {(type is ArrayType ? "array" : "function")} type `{type}`", span, "6.7.6.3p1")
        : type.Unqualified;

    private ArrayType Array(CType element, ArrayDerivationSyntax syntax, List<Extent> extents, bool isAdjusted)
    {
        unit.RequireComplete(element, "an array's elements cannot have the", syntax.Span, "6.7.6.2p1");
        if (unit.Records.IsFlexible(element))
        {
            unit.Extension($"`{element}` has a flexible array member, so it cannot be an array's element", syntax.Span, "6.7.2.1p3");
        }

        if ((syntax.IsStatic || syntax.Qualifiers != QualifiersSyntax.None) && !isAdjusted)
        {
            throw Invalid("`static` and qualifiers may stand only in the first brackets of a parameter", syntax.Span, "6.7.6.2p1");
        }

        if (syntax.IsStar)
        {
            extents.Add(unit.Scopes.Current.Kind == ScopeKind.Prototype
                ? new Extent(null, null, syntax.Span)
                : throw Invalid("`[*]` may be used only in a function's prototype", syntax.Span, "6.7.6.2p4"));
            return new ArrayType(element, null, new HeldLength(null));
        }

        if (syntax.Length is null)
        {
            return new ArrayType(element, null);
        }

        Expr length = unit.Expressions.Value(syntax.Length);
        if (length.Type is not IntegerType)
        {
            throw Invalid($"an array's length must be an integer, and this is `{length.Type}`", length.Span, "6.7.6.2p1");
        }

        Int128? known = unit.Scopes.Current.Kind == ScopeKind.File
            ? unit.Expressions.IntegerConstant(length, "an array's length at file scope", "6.7.6.2p2")
            : unit.Constants.Integer(length);
        if (known is not { } count)
        {
            return new ArrayType(element, null, unit.Extents.Hold(length, extents, isAdjusted && !syntax.IsStatic));
        }

        if (count == 0)
        {
            unit.Extension("an array's length must be greater than zero", length.Span, "6.7.6.2p1");
        }

        return count >= 0
            ? ArrayOf(element, count, length.Span)
            : throw Invalid($"an array's length cannot be {count}", length.Span, "6.7.6.2p1");
    }
}
