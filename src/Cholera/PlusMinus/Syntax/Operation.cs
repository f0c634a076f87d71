namespace Cholera.PlusMinus;

/// <summary>The binary operators and, from <see cref="Equal"/> on, the comparisons that the parser produces.</summary>
internal enum Operation
{
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    And,
    Or,
    Xor,
    Equal,
    Less,
    LessOrEqual,
}

internal static class Operations
{
    private const int WordBits = 64;

    private static readonly string[] RuleNames = ["MUL", "DIV", "MOD", "ADD", "SUB", "SHL", "SHR", "AND", "IOR", "XOR", "EQ", "LT", "LE"];

    extension(Operation operation)
    {
        public string Rule => RuleNames[(int)operation];

        public bool IsComparison => operation >= Operation.Equal;

        /// <summary>The result modulo 2^64. A fault is placed at <paramref name="term"/>.</summary>
        public long Apply(long left, long right, Term term) => operation switch
        {
            Operation.Multiply => left * right,
            Operation.Divide or Operation.Remainder when right == 0 =>
                throw PlusMinusFaults.Stuck(PlusMinusFaults.ZeroDivisor, operation.Rule, "the divisor is zero", term),
            Operation.Divide => right == -1 ? -left : left / right,
            Operation.Remainder => right == -1 ? 0 : left % right,
            Operation.Add => left + right,
            Operation.Subtract => left - right,
            Operation.ShiftLeft or Operation.ShiftRight when right < 0 => throw NegativeShift(operation, right, term),
            Operation.ShiftLeft => right < WordBits ? left << (int)right : 0,
            Operation.ShiftRight => left >> (int)Math.Min(right, WordBits - 1),
            Operation.And => left & right,
            Operation.Or => left | right,
            Operation.Xor => left ^ right,
            Operation.Equal => left == right ? 1 : 0,
            Operation.Less => left < right ? 1 : 0,
            _ => left <= right ? 1 : 0,
        };
    }

    /// <summary>The operator of <c>op</c> or <c>op=</c>.</summary>
    public static Operation Spelled(string symbol) => symbol.TrimEnd('=') switch
    {
        "*" => Operation.Multiply,
        "/" => Operation.Divide,
        "%" => Operation.Remainder,
        "+" => Operation.Add,
        "-" => Operation.Subtract,
        "<<" => Operation.ShiftLeft,
        ">>" => Operation.ShiftRight,
        "&" => Operation.And,
        "|" => Operation.Or,
        "^" => Operation.Xor,
        _ => throw new ArgumentOutOfRangeException(nameof(symbol), symbol, "This is no arithmetic operator."),
    };

    private static Diagnostics.ProblemException NegativeShift(Operation operation, long count, Term term) =>
        PlusMinusFaults.Stuck(PlusMinusFaults.NegativeShift, operation.Rule, $"the shift count is {count}", term);
}
