namespace Cholera.Reduction;

/// <summary>The rules of reduction. <c>specs/</c> states each under its name, which witnesses store.</summary>
internal enum Rule
{
    Variable,
    Read,
    AddressOf,
    Dereference,
    Member,
    CompoundLiteral,
    Convert,
    Unary,
    Binary,
    PointerArithmetic,
    ShortCircuit,
    Logical,
    Conditional,
    Comma,
    RValue,
    Assign,
    CompoundAssign,
    Increment,
    ApplySideEffect,
    Choose,
    Initialiser,
    InitialiserList,
    CallPoint,
    Call,
    StatementExpression,

    /// <summary>This rule and those after it step a statement or a frame, and are the only rule that applies when they do.</summary>
    FullExpression,
    ExpressionStatement,
    BlockEntry,
    BlockExit,
    Sequence,
    Declare,
    Reserve,
    If,
    LoopEntry,
    LoopGuard,
    LoopRepeat,
    TrapEntry,
    Trap,
    Switch,
    Label,
    Break,
    Continue,
    Return,
    Goto,
    Jump,
    Propagate,
    FunctionExit,
    Resume,
    SetJump,
    Unwind,
    ProgramExit,
}

internal static class RuleNames
{
    private static readonly string[] Names =
        [.. Enum.GetNames<Rule>().Select(name => string.Concat(name.Select(Hyphenated)).ToLowerInvariant())];

    private static string Hyphenated(char letter, int at) => char.IsUpper(letter) && at > 0 ? $"-{letter}" : $"{letter}";

    extension(Rule rule)
    {
        /// <summary>Lower case with hyphens.</summary>
        public string Name => Names[(int)rule];

        public bool IsOfExpression => rule < Rule.FullExpression;

        public bool IsSequencePoint => rule is Rule.Logical or Rule.Conditional or Rule.Comma or Rule.CallPoint or Rule.Initialiser;

        /// <summary>Its step runs a body, whole.</summary>
        public bool IsAtomic => rule is Rule.Call or Rule.StatementExpression;

        public bool IsAccess =>
            rule is Rule.Read or Rule.Assign or Rule.CompoundAssign or Rule.Increment or Rule.ApplySideEffect or Rule.CompoundLiteral;
    }

    public static Rule? Parse(string name) => Array.IndexOf(Names, name) is >= 0 and int index ? (Rule)index : null;
}
