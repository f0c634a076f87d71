using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

internal enum Storage
{
    None,
    Typedef,
    Extern,
    Static,
    Auto,
    Register,
}

/// <summary>What a list of declaration specifiers says.</summary>
internal sealed class Specified
{
    /// <summary>With <c>__auto_type</c>, only its qualifiers count.</summary>
    public CType Type { get; set; } = VoidType.Instance;

    public Storage Storage { get; set; }

    public bool IsThreadLocal { get; set; }

    public bool IsInline { get; set; }

    public bool IsNoReturn { get; set; }

    public bool IsInferred { get; set; }

    /// <summary>The strictest <c>_Alignas</c>, if there is one.</summary>
    public int? AlignAs { get; set; }

    /// <summary>The alignment that an attribute gave to the typedef name, or 0.</summary>
    public int NamedAlignment { get; set; }

    public AttributeSet Attributes { get; set; }
}

/// <summary>Checks declaration specifiers (6.7.1 to 6.7.5).</summary>
internal sealed class Specifiers(Unit unit)
{
    /// <summary>
    /// What <c>__typeof__</c> must evaluate is added to <paramref name="extents"/>. Alone, <c>struct s;</c> declares a new tag.
    /// </summary>
    public Specified Check(SpecifiersSyntax syntax, List<Extent> extents, bool isAlone = false)
    {
        DeepStack.Check(syntax.Span);
        var result = new Specified();
        var words = default(TypeWords);
        CType? named = null;
        QualifiersSyntax qualifiers = QualifiersSyntax.None;
        foreach (SpecifierSyntax item in syntax.Items)
        {
            switch (item)
            {
                case KeywordSpecifierSyntax { Keyword: <= SpecifierKeyword.Noreturn } word:
                    AddStorage(result, word);
                    break;
                case KeywordSpecifierSyntax { Keyword: <= SpecifierKeyword.Atomic } word:
                    qualifiers |= (QualifiersSyntax)(1 << (word.Keyword - SpecifierKeyword.Const));
                    break;
                case KeywordSpecifierSyntax { Keyword: not SpecifierKeyword.AutoType } word when named is null:
                    words.Add(word);
                    break;
                case AttributeSyntax attribute:
                    result.Attributes = unit.Attributes.Add(result.Attributes, attribute);
                    break;
                case AlignAsSyntax alignAs:
                    int bytes = alignAs.Type is { } type
                        ? unit.TypeQueries.AlignmentOf(type)
                        : unit.Attributes.Alignment(alignAs.Expression!);
                    result.AlignAs = Math.Max(result.AlignAs ?? 0, bytes);
                    break;
                default:
                    named = named is null && words.IsEmpty
                        ? Named(item, result, extents, isAlone && syntax.Items.Length == 1)
                        : throw Invalid("a declaration names two types; is a `;` missing before this one?", item.Span, "6.7.2p2");
                    break;
            }
        }

        if (named is null && words.IsEmpty)
        {
            unit.Pedantic("the type specifier is missing, and C17 has no implicit `int`", syntax.Span, "6.7.2p2");
        }

        if (words.IsBareComplex)
        {
            unit.Extension("`_Complex` needs `float` or `double`", syntax.Span, "6.7.2p2");
        }

        result.Type = Qualify(named ?? words.Resolve(unit.Target, syntax.Span), qualifiers, syntax.Span);
        return result;
    }

    public CType Qualify(CType type, QualifiersSyntax written, Span span)
    {
        if (written == QualifiersSyntax.None)
        {
            return type;
        }

        if ((written & QualifiersSyntax.Atomic) != 0)
        {
            throw Atomic(type, span, "6.7.3p3");
        }

        if ((written & QualifiersSyntax.Restrict) != 0 && type.Innermost is not PointerType { Pointee: not FunctionType })
        {
            throw Invalid($"`restrict` needs a pointer to an object, and this is `{type}`", span, "6.7.3p2");
        }

        if (type is FunctionType)
        {
            unit.Fault(TranslationFaults.QualifiedFunction, $"this qualifies the function type `{type}`", span);
            return type;
        }

        // The two enumerations give the three qualifiers the same bits.
        return type.Qualified((Qualifiers)written);
    }

    private static ProblemException Atomic(CType type, Span span, string clause) =>
        type is ArrayType or FunctionType ? Invalid($"`_Atomic` cannot apply to `{type}`", span, clause) : Unsupported("atomics", span);

    private static void AddStorage(Specified result, KeywordSpecifierSyntax word)
    {
        bool isRepeated = false;
        switch (word.Keyword)
        {
            case SpecifierKeyword.Inline:
                result.IsInline = true;
                break;
            case SpecifierKeyword.Noreturn:
                result.IsNoReturn = true;
                break;
            case SpecifierKeyword.ThreadLocal:
                (isRepeated, result.IsThreadLocal) = (result.IsThreadLocal, true);
                break;
            default:
                isRepeated = result.Storage != Storage.None;
                result.Storage = word.Keyword switch
                {
                    SpecifierKeyword.Typedef => Storage.Typedef,
                    SpecifierKeyword.Extern => Storage.Extern,
                    SpecifierKeyword.Static => Storage.Static,
                    SpecifierKeyword.Auto => Storage.Auto,
                    _ => Storage.Register,
                };
                break;
        }

        if (isRepeated || (result.IsThreadLocal && result.Storage is not (Storage.None or Storage.Static or Storage.Extern)))
        {
            throw Invalid($"`{word.Span.Text}` cannot be combined with the storage class before it", word.Span, "6.7.1p2");
        }
    }

    private CType Named(SpecifierSyntax item, Specified result, List<Extent> extents, bool isAlone)
    {
        switch (item)
        {
            case StructSpecifierSyntax record:
                return unit.Records.Check(record, isAlone);
            case EnumSpecifierSyntax enumeration:
                return unit.Enumerations.Check(enumeration);
            case TypedefNameSyntax name:
                Symbol? symbol = unit.Scopes.Find(name.Name);
                if (symbol is not TypedefSymbol typedef)
                {
                    throw symbol is SpoiledSymbol spoiled
                        ? unit.Spoiled(spoiled.Cause, name.Span)
                        : Invalid($"unknown type name `{name.Name}`", name.Span, "6.7.8p3");
                }

                result.NamedAlignment = typedef.Alignment;
                return typedef.Type;
            case AtomicTypeSyntax atomic:
                throw Atomic(unit.Declarators.TypeName(atomic.Type, extents), item.Span, "6.7.2.4p3");
            case ExtendedFloatSyntax floating:
                throw Unsupported($"`{floating.Name}`", item.Span);
            case TypeOfSyntax { Type: { } type }:
                return unit.Declarators.TypeName(type, extents);
            case TypeOfSyntax { Expression: { } operand }:
                return unit.TypeQueries.TypeOf(operand, extents);
            default:
                result.IsInferred = true;
                return VoidType.Instance;
        }
    }
}
