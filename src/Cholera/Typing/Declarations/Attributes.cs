using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>What the GNU attributes of a declaration ask for. The alignment, and the size of an integer, are 0 if none is asked.</summary>
internal readonly record struct AttributeSet(
    int Alignment, int Bytes, bool IsPacked, bool IsNoReturn, bool IsGnuInline, bool IsAlwaysInline);

internal sealed class Attributes(Unit unit)
{
    /// <summary>
    /// An attribute that is not named here changes nothing that a program can observe, as gcc assumes of one it does not know.
    /// </summary>
    public AttributeSet Add(AttributeSet set, AttributeSyntax attribute) => attribute.Name switch
    {
        "aligned" => set with
        {
            Alignment = Math.Max(set.Alignment, attribute.Arguments is [var bytes] ? Alignment(bytes) : unit.Target.LongDouble.Alignment),
        },
        "mode" when attribute.Arguments is [IdentifierSyntax mode] && BytesOf(mode.Name) is { } bytes => set with { Bytes = bytes },
        "packed" => set with { IsPacked = true },
        "noreturn" => set with { IsNoReturn = true },
        "gnu_inline" => set with { IsGnuInline = true },
        "always_inline" => set with { IsAlwaysInline = true },
        "constructor" or "destructor" or "alias" or "weak" or "weakref" or "ifunc" or "common" or "cleanup" or "may_alias" or "naked"
            when !unit.Translation.Options.Links => set,
        "constructor" or "destructor" or "alias" or "weak" or "weakref" or "ifunc" or "common" or "cleanup" or "may_alias" or "naked"
            or "vector_size" or "ext_vector_type" or "mode" or "transparent_union" or "scalar_storage_order" or "ms_struct"
            or "overloadable" or "copy" => throw Unsupported($"the attribute `{attribute.Name}`", attribute.Span),
        _ => set,
    };

    public AttributeSet Add(AttributeSet set, ImmutableArray<AttributeSyntax> attributes)
    {
        foreach (AttributeSyntax attribute in attributes)
        {
            set = Add(set, attribute);
        }

        return set;
    }

    /// <summary>The type that a declaration has under its <c>mode</c>.</summary>
    public CType Resize(CType type, AttributeSet set, Span span) => type switch
    {
        _ when set.Bytes == 0 => type,
        IntegerType { Kind: not IntegerKind.Bool } integer =>
            unit.Target.IntegerOf(unit.Target.OfBytes(set.Bytes).Kind, integer.IsSigned).Qualified(type.Qualifiers),
        _ => throw Unsupported($"the attribute `mode` on `{type}`", span),
    };

    /// <summary>The operand of <c>_Alignas</c> or <c>aligned</c>.</summary>
    public int Alignment(ExpressionSyntax syntax)
    {
        const int Greatest = 1 << 28;
        Int128 bytes = unit.Expressions.IntegerConstant(syntax, "an alignment", "6.7.5p3");
        return bytes == 0 || (bytes <= Greatest && Int128.IsPow2(bytes))
            ? (int)bytes
            : throw Invalid($"an alignment must be a power of two, at most {Greatest}, and this is {bytes}", syntax.Span, "6.7.5p3");
    }

    private int? BytesOf(string mode) => mode.Trim('_') switch
    {
        "QI" or "byte" => 1,
        "HI" => 2,
        "SI" => 4,
        "DI" => 8,
        "word" or "pointer" => unit.Target.PointerBytes,
        _ => null,
    };
}
