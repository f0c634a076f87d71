using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>The keywords that spell a basic type, in any order (6.7.2p2).</summary>
internal struct TypeWords
{
    private SpecifierKeyword? noun;
    private bool? isSigned;
    private bool isShort;
    private bool isComplex;
    private int longs;

    public readonly bool IsEmpty => noun is null && isSigned is null && !isShort && !isComplex && longs == 0;

    public readonly bool IsBareComplex => isComplex && (this with { isComplex = false }).IsEmpty;

    private readonly bool IsPossible => noun switch
    {
        null or SpecifierKeyword.Int => longs <= (isShort ? 0 : 2),
        SpecifierKeyword.Char => !isShort && longs == 0,
        SpecifierKeyword.Double => isSigned is null && !isShort && longs <= 1,
        _ => isSigned is null && !isShort && longs == 0 && (noun == SpecifierKeyword.Float || !isComplex),
    };

    public void Add(KeywordSpecifierSyntax word)
    {
        bool isRepeated = false;
        switch (word.Keyword)
        {
            case SpecifierKeyword.Int128:
                throw Unsupported("`__int128`", word.Span);
            case SpecifierKeyword.Imaginary:
                throw Invalid("this implementation has no imaginary types", word.Span, "6.7.2p2");
            case SpecifierKeyword.Long:
                longs++;
                break;
            case SpecifierKeyword.Short:
                (isRepeated, isShort) = (isShort, true);
                break;
            case SpecifierKeyword.Complex:
                (isRepeated, isComplex) = (isComplex, true);
                break;
            case SpecifierKeyword.Signed or SpecifierKeyword.Unsigned:
                (isRepeated, isSigned) = (isSigned is not null, word.Keyword == SpecifierKeyword.Signed);
                break;
            default:
                (isRepeated, noun) = (noun is not null, word.Keyword);
                break;
        }

        if (isRepeated || !IsPossible)
        {
            throw Invalid($"`{word.Span.Text}` cannot be combined with the type specifiers before it", word.Span, "6.7.2p2");
        }
    }

    public readonly CType Resolve(Target target, Span span)
    {
        CType real = noun switch
        {
            SpecifierKeyword.Void => VoidType.Instance,
            SpecifierKeyword.Bool => target.Bool,
            SpecifierKeyword.Float => target.Float,
            SpecifierKeyword.Double => longs == 0 ? target.Double : target.LongDouble,
            SpecifierKeyword.Char => isSigned is { } sign ? target.IntegerOf(IntegerKind.Char, sign) : target.Char,
            null when IsBareComplex => target.Double,
            _ => target.IntegerOf(isShort ? IntegerKind.Short : IntegerKind.Int + longs, isSigned ?? true),
        };
        return !isComplex ? real : real is FloatingType part ? new ComplexType(part) : throw Unsupported("complex integers", span);
    }
}
