using Cholera.Syntax;
using Superpower;
using Superpower.Model;
using Superpower.Parsers;
using Superpower.Tokenizers;
using Span = Cholera.Diagnostics.Span;
using Spans = Superpower.Parsers.Span;

namespace Cholera.Hoare;

/// <summary>Cuts an ACSL comment into preprocessing tokens. C's own lexer would not do: it takes <c>0..n</c> for one number.</summary>
internal static class AcslLexer
{
    private static readonly string[] Operators =
        ["<==>", "<-->", "==>", "-->", "..", "->", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "^^"];

    private static readonly Dictionary<string, string> Symbols = new()
    {
        ["∀"] = "\\forall",
        ["∃"] = "\\exists",
        ["⇒"] = "==>",
        ["⇔"] = "<==>",
        ["≤"] = "<=",
        ["≥"] = ">=",
        ["≡"] = "==",
        ["≢"] = "!=",
        ["≠"] = "!=",
        ["∧"] = "&&",
        ["∨"] = "||",
        ["¬"] = "!",
        ["ℤ"] = "integer",
    };

    private static readonly TextParser<char[]> Letters =
        Character.Matching(letter => char.IsLetterOrDigit(letter) || letter is '_' or '$', "a letter").AtLeastOnce();

    private static readonly Tokenizer<SourceTokenKind> Tokenizer = Operators
        .Aggregate(
            new TokenizerBuilder<SourceTokenKind>()
                .Ignore(Spans.WhiteSpace)
                .Ignore(Character.EqualTo('@'))
                .Ignore(Comment.CPlusPlusStyle)
                .Match(Quoted('\''), SourceTokenKind.Character)
                .Match(Quoted('"'), SourceTokenKind.String)
                .Match(Numerics.Natural.Then(_ => Character.EqualTo('.')).Then(_ => Character.Digit)
                    .Then(_ => Letters.OptionalOrDefault([])),
                    SourceTokenKind.Number)
                .Match(Character.Digit.Then(_ => Letters.OptionalOrDefault([])), SourceTokenKind.Number)
                .Match(Character.EqualTo('\\').Optional().Then(_ => Letters), SourceTokenKind.Identifier),
            (builder, symbol) => builder.Match(Spans.EqualTo(symbol), SourceTokenKind.Punctuator))
        .Match(Character.AnyChar, SourceTokenKind.Punctuator)
        .Build();

    /// <summary>It never fails: what is no token of ACSL is left for the grammar to refuse.</summary>
    public static List<SourceToken> Read(Span comment)
    {
        string text = comment.Text;
        string body = text.StartsWith("/*", StringComparison.Ordinal) ? text[..^2] : text;

        // Doxygen opens and closes its groups with the same mark.
        return body.Length <= 3 || body[3..].Trim() is "{" or "}" ? [] : [.. Tokenizer.Tokenize(body[3..]).Select(Place)];

        SourceToken Place(Token<SourceTokenKind> token)
        {
            int start = comment.Start + 3 + token.Position.Absolute;
            string spelling = token.ToStringValue();

            // The keyword `assert` is not the macro of <assert.h>.
            SourceTokenTraits traits = SourceTokenTraits.FollowsSpace | (spelling == "assert" ? SourceTokenTraits.Painted : 0);
            return new SourceToken(
                token.Kind, Symbols.GetValueOrDefault(spelling, spelling), new Span(comment.File, start, start + spelling.Length), traits);
        }
    }

    private static TextParser<char> Quoted(char quote) =>
        Character.EqualTo(quote)
            .IgnoreThen(Character.EqualTo('\\').IgnoreThen(Character.AnyChar).Or(Character.ExceptIn(quote, '\n')).Many())
            .IgnoreThen(Character.EqualTo(quote));
}
