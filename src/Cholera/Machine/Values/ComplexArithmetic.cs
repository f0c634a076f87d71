namespace Cholera.Machine;

/// <summary>Complex operators, with the care for infinities that Annex G.5.1 asks for.</summary>
internal static class ComplexArithmetic
{
    public static Value Unary(UnaryOperator op, FloatingType type, ComplexNumber operand) => op switch
    {
        UnaryOperator.RealPart => operand.Real,
        UnaryOperator.ImaginaryPart => operand.Imaginary,
        UnaryOperator.Complement => Value.Of(new ComplexNumber(operand.Real, Arithmetic.Negate(type, operand.Imaginary))),
        _ => Value.Of(new ComplexNumber(Arithmetic.Negate(type, operand.Real), Arithmetic.Negate(type, operand.Imaginary))),
    };

    /// <summary>One operand may be real; it then has no imaginary part to disturb a zero's sign or an infinity.</summary>
    public static Value Binary(BinaryOperator op, FloatingType type, Value left, Value right)
    {
        (Part a, Part? b) = Split(left, type);
        (Part c, Part? d) = Split(right, type);
        Part zero = a.Like(0);
        if (op.IsComparison)
        {
            bool equal = Float80.Compare(a.Exact, c.Exact) == 0 && Float80.Compare((b ?? zero).Exact, (d ?? zero).Exact) == 0;
            return Value.Of(equal == (op == BinaryOperator.Equal));
        }

        (Part real, Part imaginary) = (op, b, d) switch
        {
            (BinaryOperator.Add, _, _) => (a + c, b is null ? d! : d is null ? b : b + d),
            (BinaryOperator.Subtract, _, _) => (a - c, b is null ? -d! : d is null ? b : b - d),
            (BinaryOperator.Multiply, null, _) => (a * c, a * d!),
            (BinaryOperator.Multiply, _, null) => (a * c, b * c),
            (BinaryOperator.Multiply, _, _) => Multiply(a, b, c, d),
            (_, _, null) => (a / c, b! / c),
            _ => Divide(a, b ?? zero, c, d),
        };
        return Value.Of(new ComplexNumber(real.Value, imaginary.Value));
    }

    private static (Part Real, Part? Imaginary) Split(Value value, FloatingType type) =>
        value is { Tag: Value.BoxedTag, Box: ComplexNumber number }
            ? (new Part(number.Real, type), new Part(number.Imaginary, type))
            : (new Part(value, type), null);

    private static (Part, Part) Multiply(Part a, Part b, Part c, Part d)
    {
        (Part real, Part imaginary) = ((a * c) - (b * d), (a * d) + (b * c));
        if (!real.Exact.IsNaN || !imaginary.Exact.IsNaN || !(IsInfinite(a, b) || IsInfinite(c, d)))
        {
            return (real, imaginary);
        }

        ((a, b), (c, d)) = (Direction(a, b), Direction(c, d));
        Part infinity = a.Like(double.PositiveInfinity);
        return (infinity * ((a * c) - (b * d)), infinity * ((a * d) + (b * c)));
    }

    /// <summary>Smith's method, which divides by the larger part first so that nothing overflows needlessly.</summary>
    private static (Part, Part) Divide(Part a, Part b, Part c, Part d)
    {
        bool realIsSmaller = Float80.Compare(c.Magnitude, d.Magnitude) < 0;
        Part ratio = realIsSmaller ? c / d : d / c;
        Part scale = realIsSmaller ? (c * ratio) + d : (d * ratio) + c;
        (Part real, Part imaginary) = realIsSmaller
            ? (((a * ratio) + b) / scale, ((b * ratio) - a) / scale)
            : (((b * ratio) + a) / scale, (b - (a * ratio)) / scale);
        if (!real.Exact.IsNaN || !imaginary.Exact.IsNaN)
        {
            return (real, imaginary);
        }

        if (c.Exact.IsZero && d.Exact.IsZero)
        {
            return (a / c, b / c);
        }

        if (IsInfinite(a, b) == IsInfinite(c, d))
        {
            return (real, imaginary);
        }

        Part size = a.Like(IsInfinite(a, b) ? double.PositiveInfinity : 0);
        ((a, b), (c, d)) = IsInfinite(a, b) ? (Direction(a, b), (c, d)) : ((a, b), Direction(c, d));
        return (size * ((a * c) + (b * d)), size * ((b * c) - (a * d)));
    }

    private static bool IsInfinite(Part real, Part imaginary) => real.Exact.IsInfinity || imaginary.Exact.IsInfinity;

    /// <summary>A finite number that points the same way, with each NaN taken as zero.</summary>
    private static (Part, Part) Direction(Part real, Part imaginary)
    {
        return (Finite(real), Finite(imaginary));

        Part Finite(Part part) => IsInfinite(real, imaginary) || part.Exact.IsNaN
            ? part.Like(Math.CopySign(part.Exact.IsInfinity ? 1 : 0, part.Exact.IsNegative ? -1 : 1))
            : part;
    }

    private sealed record Part(Value Value, FloatingType Type)
    {
        public Float80 Exact => Value.AsFloating(Type);

        public Float80 Magnitude => Exact.IsNegative ? -Exact : Exact;

        public static Part operator +(Part left, Part right) => left.Apply(BinaryOperator.Add, right);

        public static Part operator -(Part left, Part right) => left.Apply(BinaryOperator.Subtract, right);

        public static Part operator *(Part left, Part right) => left.Apply(BinaryOperator.Multiply, right);

        public static Part operator /(Part left, Part right) => left.Apply(BinaryOperator.Divide, right);

        public static Part operator -(Part operand) => operand with { Value = Arithmetic.Negate(operand.Type, operand.Value) };

        public Part Like(double number) => this with { Value = Value.OfFloating(Float80.FromDouble(number), Type) };

        private Part Apply(BinaryOperator op, Part right) => this with { Value = Arithmetic.Floating(op, Type, Value, right.Value) };
    }
}
