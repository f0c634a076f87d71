using System.Runtime.InteropServices;
using Cholera.Diagnostics;
using Superpower;
using Superpower.Model;

namespace Cholera.Syntax;

/// <summary>
/// The place that a parse has reached in Superpower's token list. The grammar never backtracks, so a token that is required and
/// missing ends the parse at once. That lets a production be either a combinator or a method that dispatches on the next token:
/// <see cref="Rule"/> makes a parser of a method, and <see cref="Run"/> applies a parser within a method.
/// </summary>
internal sealed class TokenCursor
{
    private readonly List<SourceToken> sources;
    private readonly Token<TokenKind>[] tokens;
    private readonly SourceToken end;
    private TokenList<TokenKind> rest;
    private int depth;

    public TokenCursor(PreprocessedSource source)
    {
        sources = source.Tokens as List<SourceToken> ?? [.. source.Tokens];
        end = new SourceToken(SourceTokenKind.End, "", sources.Count > 0 ? sources[^1].Behind : new Span(source.File, 0, 0));
        tokens = new Token<TokenKind>[sources.Count];
        long literalCharacters = 0;
        for (int index = 0; index < tokens.Length; index++)
        {
            ref readonly SourceToken token = ref At(index);
            TokenKind kind = Vocabulary.KindOf(token);
            tokens[index] = kind == TokenKind.Stray ? throw StrayTokens.Explain(token).Raise() : new(kind, new TextSpan(token.Text));
            literalCharacters += kind is TokenKind.String or TokenKind.Character ? token.Text.Length : 0;
            if (literalCharacters > SyntaxLimits.LiteralCharacters)
            {
                throw Problem.Limit(
                    $"the string literals are over the limit of {SyntaxLimits.LiteralCharacters >> 20} MiB", token.Span).Raise();
            }
        }

        rest = new TokenList<TokenKind>(tokens);
    }

    /// <summary>In a snippet, the end of the input serves as the last semicolon.</summary>
    public bool IsSnippet { get; init; }

    public int Position => rest.Position;

    public TokenKind Kind => KindAt(rest.Position);

    public ref readonly SourceToken Current => ref At(rest.Position);

    public TokenKind KindAt(int index) => (uint)index < (uint)tokens.Length ? tokens[index].Kind : TokenKind.End;

    public ref readonly SourceToken At(int index) =>
        ref (uint)index < (uint)sources.Count ? ref CollectionsMarshal.AsSpan(sources)[index] : ref end;

    public TokenKind Peek(int ahead) => KindAt(rest.Position + ahead);

    /// <summary>The tokens from an index up to here.</summary>
    public ReadOnlySpan<SourceToken> Since(int start) => CollectionsMarshal.AsSpan(sources)[start..Position];

    /// <summary>The span of the tokens from an index up to here, which is empty if there are none.</summary>
    public Span SpanFrom(int start) =>
        start < Position ? At(start).Span.To(At(Position - 1).Span) : Current.Span with { End = Current.Span.Start };

    public ref readonly SourceToken Advance()
    {
        ref readonly SourceToken token = ref Current;
        rest = rest.ConsumeToken().Remainder;
        return ref token;
    }

    public bool Accept(TokenKind kind)
    {
        bool isThere = Kind == kind;
        if (isThere)
        {
            Advance();
        }

        return isThere;
    }

    /// <summary>The context finishes the sentence "expected `;` …".</summary>
    public Span Expect(TokenKind kind, string context = "") =>
        Kind == kind || (IsSnippet && kind == TokenKind.Semicolon && Kind == TokenKind.End)
            ? Advance().Span
            : throw SyntaxErrors.Missing(this, kind, context);

    public NameSyntax ExpectName(string what)
    {
        ref readonly SourceToken token = ref Current;
        return Accept(TokenKind.Identifier) ? new NameSyntax(token.Text, token.Span) : throw SyntaxErrors.ExpectedName(this, what);
    }

    /// <summary>The index after the parenthesis that closes the one at an index, or that of the end.</summary>
    public int AfterParentheses(int index)
    {
        int open = 0;
        do
        {
            open += KindAt(index) == TokenKind.OpenParenthesis ? 1 : KindAt(index) == TokenKind.CloseParenthesis ? -1 : 0;
        }
        while (++index < tokens.Length && open > 0);

        return index;
    }

    public void Descend() => SyntaxLimits.CheckNesting(++depth, Current.Span);

    /// <summary>Leaves the level that <see cref="Descend"/> entered, with what was parsed there.</summary>
    public T Ascend<T>(T parsed)
    {
        depth--;
        return parsed;
    }

    public T Run<T>(TokenListParser<TokenKind, T> parser)
    {
        TokenListParserResult<TokenKind, T> result = parser(rest);
        rest = result.Remainder;
        return result.Value;
    }

    public TokenListParser<TokenKind, T> Rule<T>(Func<T> production) => input =>
    {
        rest = input;
        T value = production();
        return TokenListParserResult.Value(value, input, rest);
    };

    /// <summary>A token that must come next.</summary>
    public TokenListParser<TokenKind, Span> Required(TokenKind kind, string context = "") => Rule(() => Expect(kind, context));

    /// <summary>A token that may come next. This is the only parser that fails, and it does so without consuming anything.</summary>
    public TokenListParser<TokenKind, Span> Token(TokenKind kind) => input => KindAt(input.Position) == kind
        ? TokenListParserResult.Value(At(input.Position).Span, input, input.ConsumeToken().Remainder)
        : TokenListParserResult.Empty<TokenKind, Span>(input);

    /// <summary>( parser )</summary>
    public TokenListParser<TokenKind, T> InParentheses<T>(TokenListParser<TokenKind, T> parser, string context) =>
        parser.Between(Required(TokenKind.OpenParenthesis, context), Required(TokenKind.CloseParenthesis));

    /// <summary>first , second</summary>
    public TokenListParser<TokenKind, (T, TOther)> Pair<T, TOther>(
        TokenListParser<TokenKind, T> first, TokenListParser<TokenKind, TOther> second) =>
        Parse.Sequence(first, Required(TokenKind.Comma).IgnoreThen(second));

    /// <summary>Makes a node of what a parser read and the span of it.</summary>
    public TokenListParser<TokenKind, TNode> Node<T, TNode>(TokenListParser<TokenKind, T> parser, Func<T, Span, TNode> build) => input =>
    {
        TokenListParserResult<TokenKind, T> result = parser(input);
        rest = result.Remainder;
        return result.HasValue
            ? TokenListParserResult.Value(build(result.Value, SpanFrom(input.Position)), input, rest)
            : TokenListParserResult.CastEmpty<TokenKind, T, TNode>(result);
    };
}
