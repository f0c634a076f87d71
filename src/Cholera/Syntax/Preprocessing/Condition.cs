using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>
/// Evaluates the expression of <c>#if</c> or <c>#elif</c> (6.10.1p4). An operand that is not live is parsed, and cannot fault.
/// </summary>
internal sealed class Condition(MacroTable macros, List<SourceToken> tokens, Span end)
{
    private int index;
    private int depth;

    private SourceToken Next => index < tokens.Count ? tokens[index] : new SourceToken(SourceTokenKind.End, "", end);

    public static bool Holds(Preprocessor preprocessor, List<SourceToken> line)
    {
        List<SourceToken> tokens = preprocessor.Expander.Expand(line[1..], isCondition: true);
        if (tokens.FindIndex(token => token is { Text: "defined", Span.Expansion.Spelling.File.IsSystem: false }) is >= 0 and int generated)
        {
            preprocessor.Report(LexicalFaults.GeneratedDefined, "a macro in this condition expands to `defined`", tokens[generated].Span);
        }

        var condition = new Condition(preprocessor.Macros, tokens, line[^1].Behind);
        ConditionValue value = condition.Expression(isLive: true);
        return condition.Next.IsEnd ? value.IsTrue : throw condition.Expected("an operator");
    }

    /// <summary>expression: conditional (, conditional)*</summary>
    private ConditionValue Expression(bool isLive)
    {
        ConditionValue value = Conditional(isLive);
        while (Accept(','))
        {
            value = isLive
                ? throw Problem.Invalid("a constant expression cannot evaluate a comma operator", tokens[index - 1].Span, "6.6p3").Raise()
                : Conditional(isLive);
        }

        return value;
    }

    /// <summary>conditional: binary (? expression : conditional)?</summary>
    private ConditionValue Conditional(bool isLive)
    {
        ConditionValue condition = Binary(1, isLive);
        if (!Accept('?'))
        {
            return condition;
        }

        Descend();
        ConditionValue whenTrue = Expression(isLive && condition.IsTrue);
        Require(':');
        ConditionValue whenFalse = Conditional(isLive && !condition.IsTrue);
        depth--;
        return ConditionValue.Wrap((condition.IsTrue ? whenTrue : whenFalse).Number, whenTrue.IsUnsigned || whenFalse.IsUnsigned);
    }

    /// <summary>binary: unary (operator binary)*, by precedence</summary>
    private ConditionValue Binary(int lowest, bool isLive)
    {
        ConditionValue left = Unary(isLive);
        while (Operators.Binary(Vocabulary.KindOf(Next)) is (BinaryOperatorSyntax operation, int precedence) && precedence >= lowest)
        {
            Span span = tokens[index++].Span;
            bool isDecided = operation == (left.IsTrue ? BinaryOperatorSyntax.LogicalOr : BinaryOperatorSyntax.LogicalAnd);
            left = left.Apply(operation, Binary(precedence + 1, isLive && !isDecided), isLive ? span : null);
        }

        return left;
    }

    /// <summary>unary: [+-~!] unary | ( expression ) | defined | identifier | constant</summary>
    private ConditionValue Unary(bool isLive)
    {
        SourceToken token = Next;
        if (token is not ({ Kind: SourceTokenKind.Identifier or SourceTokenKind.Number or SourceTokenKind.Character }
            or { Text: "+" or "-" or "~" or "!" or "(" }))
        {
            throw Expected("a value");
        }

        index++;
        Descend();
        ConditionValue value = token switch
        {
            { Text: "+" } => Unary(isLive),
            { Text: "-" } => default(ConditionValue).Apply(BinaryOperatorSyntax.Subtract, Unary(isLive), isLive ? token.Span : null),
            { Text: "~" } => Unary(isLive).Apply(BinaryOperatorSyntax.BitwiseXor, new ConditionValue(-1, IsUnsigned: false), null),
            { Text: "!" } => ConditionValue.Of(!Unary(isLive).IsTrue),
            { Text: "(" } => Parenthesized(isLive),
            { Text: "defined" } => Defined(),
            { Kind: SourceTokenKind.Number } => ConditionValue.OfNumber(token),
            { Kind: SourceTokenKind.Character } => ConditionValue.OfCharacter(TextLiterals.Character(token), macros),
            _ when Next.Is('(') =>
                throw Problem.Invalid($"{token.Quoted} is not defined as a function-like macro", token.Span, "6.10.1p4").Raise(),
            _ => default,
        };
        depth--;
        return value;
    }

    private ConditionValue Parenthesized(bool isLive)
    {
        ConditionValue value = Expression(isLive);
        Require(')');
        return value;
    }

    /// <summary>defined: defined identifier | defined ( identifier )</summary>
    private ConditionValue Defined()
    {
        bool isParenthesized = Accept('(');
        bool isDefined = Next.IsIdentifier ? macros.IsDefined(tokens[index++].Text) : throw Expected("a macro name after `defined`");
        if (isParenthesized)
        {
            Require(')');
        }

        return ConditionValue.Of(isDefined);
    }

    private void Descend() => SyntaxLimits.CheckNesting(++depth, Next.Span);

    private bool Accept(char punctuator)
    {
        bool isThere = Next.Is(punctuator);
        index += isThere ? 1 : 0;
        return isThere;
    }

    private void Require(char punctuator)
    {
        if (!Accept(punctuator))
        {
            throw Expected($"`{punctuator}`");
        }
    }

    private ProblemException Expected(string what) => Next.Kind == SourceTokenKind.Other
        ? StrayTokens.Explain(Next).Raise()
        : Problem.Invalid(
            $"expected {what} in the condition, found {(Next.IsEnd ? "the end of the line" : Next.Quoted)}", Next.Span, "6.10.1p1")
            .Raise();
}
