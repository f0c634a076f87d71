namespace Cholera.Machine;

internal enum UnaryOperator
{
    Negate,
    Complement,
    Not,
    RealPart,
    ImaginaryPart,

    /// <summary>The length of a variable-length array: the operand, which must be positive.</summary>
    Extent,
}

internal enum BinaryOperator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    ShiftLeft,
    ShiftRight,
    And,
    Or,
    Xor,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,

    /// <summary>The complex number with these two parts.</summary>
    MakeComplex,

    /// <summary>The lengths of two arrays whose types must be compatible: the left one, which must equal the right.</summary>
    SameExtent,

    /// <summary>A product in the size of a variable-length array, which must not wrap.</summary>
    ExtentProduct,
}

internal static class OperatorSymbols
{
    extension(BinaryOperator op)
    {
        public bool IsComparison => op is >= BinaryOperator.Equal and <= BinaryOperator.GreaterOrEqual;

        public string Symbol => op switch
        {
            BinaryOperator.Add => "+",
            BinaryOperator.Subtract => "-",
            BinaryOperator.Multiply or BinaryOperator.ExtentProduct => "*",
            BinaryOperator.Divide => "/",
            BinaryOperator.Remainder => "%",
            BinaryOperator.ShiftLeft => "<<",
            BinaryOperator.ShiftRight => ">>",
            BinaryOperator.And => "&",
            BinaryOperator.Or => "|",
            BinaryOperator.Xor => "^",
            BinaryOperator.Equal or BinaryOperator.SameExtent => "==",
            BinaryOperator.NotEqual => "!=",
            BinaryOperator.Less => "<",
            BinaryOperator.LessOrEqual => "<=",
            BinaryOperator.Greater => ">",
            BinaryOperator.GreaterOrEqual => ">=",
            _ => "+ I *",
        };

        /// <summary>A comparison's answer, from the sign of the difference, or null for unordered operands.</summary>
        public bool Holds(int? order) => op switch
        {
            BinaryOperator.Equal => order == 0,
            BinaryOperator.NotEqual => order != 0,
            BinaryOperator.Less => order < 0,
            BinaryOperator.LessOrEqual => order <= 0,
            BinaryOperator.Greater => order > 0,
            _ => order >= 0,
        };
    }

    extension(UnaryOperator op)
    {
        public string Symbol => op switch
        {
            UnaryOperator.Negate => "-",
            UnaryOperator.Complement => "~",
            UnaryOperator.Not => "!",
            UnaryOperator.RealPart => "__real__ ",
            UnaryOperator.ImaginaryPart => "__imag__ ",
            _ => "+",
        };
    }
}
