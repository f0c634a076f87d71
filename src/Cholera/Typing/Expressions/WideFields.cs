using Cholera.Machine;

namespace Cholera.Typing.Checking;

/// <summary>
/// An unsigned bit-field that is wider than <c>int</c> is not promoted, and has a type of its own width (6.7.2.1p10).
/// As in gcc, arithmetic on it wraps at that width, which a mask on each result brings about.
/// </summary>
internal sealed class WideFields(Target target)
{
    private readonly Dictionary<Expr, int> results = new(ReferenceEqualityComparer.Instance);

    /// <summary>The width of the operation on some operands, if that is such a bit-field's.</summary>
    public int? Width(Expr left, Expr? right = null)
    {
        if (left.Type is not IntegerType || right is { Type: not IntegerType })
        {
            return null;
        }

        (int first, int second) = (WidthOf(left), right is null ? 0 : WidthOf(right));
        int width = Math.Max(first, second);
        return (first == width && IsNarrowed(left, width)) || (second == width && IsNarrowed(right!, width)) ? width : null;
    }

    public Expr Wrap(Expr value, int? width)
    {
        if (width is not { } bits)
        {
            return value;
        }

        Expr mask = Nodes.Integer((1L << bits) - 1, (IntegerType)value.Type, value.Span);
        var masked = new Expr.Binary(BinaryOperator.And, value, mask, value.Type, value.Span);
        results[masked] = bits;
        return masked;
    }

    private bool IsNarrowed(Expr value, int width) =>
        width > target.Int.Width && value.Type is IntegerType { IsSigned: false } type && width < type.Width;

    private int WidthOf(Expr value) => Nodes.BitsOf(value)?.Width ?? results.GetValueOrDefault(value, ((IntegerType)value.Type).Width);
}
