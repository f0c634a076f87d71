using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>Finds macro invocations, collects their arguments and rescans their replacements (6.10.3.4).</summary>
internal sealed class MacroExpander(Preprocessor preprocessor)
{
    private readonly Stack<Context> contexts = [];
    private int isolationDepth;
    private long unitCost;
    private long costBeforeInvocation;
    private SourceToken outermost;
    private bool isReplacing;
    private bool owesSpace;

    /// <summary>The next token that no macro replaces.</summary>
    public SourceToken Next()
    {
        while (true)
        {
            SourceToken token = Read(isInArguments: false);
            if (!token.IsIdentifier || token.IsPainted || preprocessor.Macros.Find(token.Text) is not Macro macro)
            {
                return token;
            }

            if (contexts.Count == 0)
            {
                (outermost, costBeforeInvocation) = (token, unitCost);
            }

            if (macro.Parameters is not null && !IsAtOpenParenthesis())
            {
                return token;
            }

            Replace(macro, token);
        }
    }

    /// <summary>
    /// Expands tokens as if nothing followed them (6.10.3.1p1). In a condition, the operand of <c>defined</c> is left alone.
    /// </summary>
    public List<SourceToken> Expand(List<SourceToken> tokens, bool isCondition = false)
    {
        if (tokens.Count == 0)
        {
            return tokens;
        }

        DeepStack.Check(tokens[0].Span);
        if (++isolationDepth > SyntaxLimits.MacroDepth)
        {
            throw Problem.Limit($"macro arguments nest deeper than the limit of {SyntaxLimits.MacroDepth:N0}", tokens[0].Span).Raise();
        }

        if (!isReplacing)
        {
            (outermost, costBeforeInvocation) = (tokens[0], unitCost);
        }

        contexts.Push(new Context(tokens, null));
        List<SourceToken> result = new(tokens.Count);
        while ((isCondition && result is [.., { Text: "defined" }] or [.., { Text: "defined" }, { Text: "(" }] ? Read(false) : Next())
            is { IsEnd: false } token)
        {
            result.Add(token);
        }

        contexts.Pop();
        isolationDepth--;
        owesSpace = false;
        return result;
    }

    /// <summary>Counts tokens that expansion makes or moves against the limits.</summary>
    public void Charge(int tokens)
    {
        unitCost += tokens;
        if (unitCost - costBeforeInvocation > SyntaxLimits.ExpansionTokens)
        {
            string message =
                $"the expansion of {outermost.Quoted} is over the macro expansion limit of {SyntaxLimits.ExpansionTokens:N0} tokens";
            throw Problem.Limit(message, outermost.Span).Raise();
        }

        if (unitCost > SyntaxLimits.UnitExpansionTokens)
        {
            string message = $"the translation unit is over the macro expansion limit of {SyntaxLimits.UnitExpansionTokens:N0} tokens";
            throw Problem.Limit(message, outermost.Span).Raise();
        }
    }

    private void Replace(Macro macro, SourceToken name)
    {
        bool wasReplacing = isReplacing;
        isReplacing = true;
        Span span = name.Span;
        List<List<SourceToken>> arguments = macro.Parameters is null ? [] : ReadArguments(macro, name, out span);
        List<SourceToken> replacement = macro.Compute is null
            ? new Substitution(preprocessor, macro, arguments, span, name.Span.Expansion).Run()
            : [macro.Compute(span, arguments.Count > 0 ? arguments[0] : [])];
        isReplacing = wasReplacing;
        Charge(1);
        if (replacement.Count > 0)
        {
            replacement[0] = replacement[0].WithSpace(false);
            macro.IsExpanding = true;
            contexts.Push(new Context(replacement, macro));
        }

        owesSpace = name.FollowsSpace;
    }

    private List<List<SourceToken>> ReadArguments(Macro macro, SourceToken name, out Span span)
    {
        int expected = macro.Parameters!.Length;
        List<List<SourceToken>> arguments = [[]];
        SourceToken token = Read(isInArguments: true);
        for (int depth = 0; !(token = Read(isInArguments: true)).Is(')') || depth > 0;)
        {
            if (token.IsEnd)
            {
                throw Problem.Invalid($"the arguments of the macro {name.Quoted} are never closed with `)`", name.Span, "6.10.3p4").Raise();
            }

            Charge(1);
            depth += token.Is('(') ? 1 : token.Is(')') ? -1 : 0;
            if (depth == 0 && token.Is(',') && !(macro.IsVariadic && arguments.Count == expected))
            {
                arguments.Add([]);
            }
            else
            {
                arguments[^1].Add(token);
            }
        }

        span = name.Span.To(token.Span);
        int given = expected == 0 && arguments is [[]] ? 0 : arguments.Count;
        int least = macro.IsVariadic ? expected - 1 : expected;
        if (given < least || given > expected)
        {
            string wanted = $"{(macro.IsVariadic ? "at least " : "")}{least} argument{(least == 1 ? "" : "s")}";
            throw Problem.Invalid($"the macro {name.Quoted} takes {wanted}, but is given {given}", span, "6.10.3p4")
                .WithNote(macro.Name.Span, "defined here").Raise();
        }

        return arguments;
    }

    private bool IsAtOpenParenthesis() =>
        Innermost() is Context context
            ? context.Index < context.Tokens.Count && context.Tokens[context.Index].Is('(')
            : preprocessor.Includes.Current!.Lexer.Peek().Is('(');

    /// <summary>Leaves the replacements that are used up, so that their macros can be replaced again.</summary>
    private Context? Innermost()
    {
        Context? context;
        while (contexts.TryPeek(out context) && context.Index == context.Tokens.Count && context.Macro is not null)
        {
            context.Macro.IsExpanding = false;
            contexts.Pop();
        }

        return context;
    }

    private SourceToken Read(bool isInArguments)
    {
        bool followsSpace = owesSpace;
        owesSpace = false;
        SourceToken token;
        if (Innermost() is not Context context)
        {
            token = preprocessor.Directives.NextTextToken(isInArguments);
        }
        else if (context.Index == context.Tokens.Count)
        {
            return new SourceToken(SourceTokenKind.End, "", default);
        }
        else
        {
            token = context.Tokens[context.Index++];
            if (token.IsIdentifier && preprocessor.Macros.Find(token.Text) is { IsExpanding: true })
            {
                token = token with { Traits = token.Traits | SourceTokenTraits.Painted };
            }
        }

        return followsSpace ? token.WithSpace(true) : token;
    }

    /// <summary>Tokens that are read before the rest: a macro's replacement, or with no macro a list that is expanded alone.</summary>
    private sealed class Context(List<SourceToken> tokens, Macro? macro)
    {
        public List<SourceToken> Tokens { get; } = tokens;

        public Macro? Macro { get; } = macro;

        public int Index { get; set; }
    }
}
