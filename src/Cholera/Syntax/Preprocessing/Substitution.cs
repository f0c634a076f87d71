using System.Text;
using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>Makes the replacement for one invocation: arguments (6.10.3.1), <c>#</c> (6.10.3.2) and <c>##</c> (6.10.3.3).</summary>
internal sealed class Substitution(
    Preprocessor preprocessor, Macro macro, List<List<SourceToken>> arguments, Span invocation, Expansion? outer)
{
    /// <summary>Text that <c>#</c> and <c>##</c> make counts as a token for every so many characters, since it too can double.</summary>
    private const int CharactersPerToken = 8;

    private List<SourceToken>?[]? expanded;

    /// <summary>Text as it must stand in a string literal.</summary>
    public static string Escape(string text) =>
        text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal);

    public List<SourceToken> Run()
    {
        List<SourceToken> result = Replace(0, macro.Body.Length);
        result.RemoveAll(static token => token.Kind == SourceTokenKind.Placemarker);
        return result;
    }

    private List<SourceToken> Replace(int from, int to)
    {
        List<SourceToken> result = new(to - from);
        for (int at = from; at < to;)
        {
            bool isPasted = macro.Body[at].IsPaste;
            while (macro.Body[at].IsPaste)
            {
                at++;
            }

            int first = result.Count;
            int operand = at;
            at = AddOperand(at, isPasted, result);
            if (result.Count == first)
            {
                result.Add(new SourceToken(SourceTokenKind.Placemarker, "", invocation));
            }

            preprocessor.Expander.Charge(result.Count - first);
            if (isPasted && IsCommaBeforeVariableArguments(operand))
            {
                // GNU: the comma goes if the variable arguments are left out, and nothing is pasted.
                result[first - 1] = arguments.Count < macro.Parameters!.Length || arguments is [[]] ? result[first] : result[first - 1];
            }
            else if (isPasted)
            {
                Paste(result, first);
            }
            else
            {
                bool owesSpace = first > 0 && result[first - 1] is { Kind: SourceTokenKind.Placemarker, FollowsSpace: true };
                result[first] = result[first].WithSpace(macro.Body[operand].FollowsSpace || owesSpace);
            }
        }

        return result;
    }

    /// <summary>Adds what the body holds at an index, and returns the index after it.</summary>
    private int AddOperand(int at, bool isPasted, List<SourceToken> result)
    {
        SourceToken token = macro.Body[at];
        if (token.IsHash && macro.Parameters is not null)
        {
            List<SourceToken> operand = [];
            int end = AddOperand(at + 1, isPasted: true, operand);
            result.Add(Stringize(operand, PlaceOf(token)));
            return end;
        }

        if (macro.IsOptionalAt(at))
        {
            int close = macro.EndOfOptional(at);
            result.AddRange(Expanded(macro.Parameters!.Length - 1).Count > 0 ? Replace(at + 2, close) : []);
            return close + 1;
        }

        if (macro.ParameterAt[at] is >= 0 and int parameter)
        {
            bool isRaw = isPasted || (at + 1 < macro.Body.Length && macro.Body[at + 1].IsPaste);
            result.AddRange(isRaw ? Raw(parameter) : Expanded(parameter));
        }
        else
        {
            result.Add(token with { Span = PlaceOf(token) });
        }

        return at + 1;
    }

    private bool IsCommaBeforeVariableArguments(int at) =>
        macro.IsVariadic && macro.ParameterAt[at] == macro.Parameters!.Length - 1 && macro.Body[at - 2].Is(',');

    private Span PlaceOf(in SourceToken token) => invocation with { Expansion = new Expansion(macro.Name.Text, token.Span, outer) };

    private List<SourceToken> Raw(int parameter) => parameter < arguments.Count ? arguments[parameter] : [];

    private List<SourceToken> Expanded(int parameter)
    {
        expanded ??= new List<SourceToken>?[macro.Parameters!.Length];
        return expanded[parameter] ??= preprocessor.Expander.Expand(Raw(parameter));
    }

    private SourceToken Stringize(List<SourceToken> operand, Span place)
    {
        var text = new StringBuilder("\"");
        foreach (SourceToken token in operand.Where(token => token.Kind != SourceTokenKind.Placemarker))
        {
            preprocessor.Expander.Charge(1 + (token.Text.Length / CharactersPerToken));
            text.Append(' ', token.FollowsSpace && text.Length > 1 ? 1 : 0);
            text.Append(token.Kind is SourceTokenKind.String or SourceTokenKind.Character ? Escape(token.Text) : token.Text);
        }

        string literal = text.Append('"').ToString();
        if (operand.Exists(token => token.Kind == SourceTokenKind.Other) && SourceTokenizer.KindOf(literal) != SourceTokenKind.String)
        {
            preprocessor.Report(
                LexicalFaults.InvalidStringizing, $"`#` yields {SourceToken.Quote(literal)}, which is no string literal", place);
            literal = "\"\"";
        }

        return new SourceToken(SourceTokenKind.String, literal, place);
    }

    /// <summary>Joins the token at an index to the one before it.</summary>
    private void Paste(List<SourceToken> result, int index)
    {
        (SourceToken left, SourceToken right) = (result[index - 1], result[index]);
        string text = left.Text + right.Text;
        preprocessor.Expander.Charge(text.Length / CharactersPerToken);
        if (left.Kind == SourceTokenKind.Placemarker)
        {
            result[index - 1] = right.WithSpace(left.FollowsSpace);
        }
        else if (right.Kind != SourceTokenKind.Placemarker)
        {
            Span place = left.Span.Expansion is null && right.Span.Expansion is not null ? right.Span : left.Span;
            if (SourceTokenizer.KindOf(text) is not SourceTokenKind kind)
            {
                preprocessor.Report(LexicalFaults.InvalidPaste, $"pasting {left.Quoted} and {right.Quoted} yields no valid token", place);
                return;
            }

            if (left.Text == "\\")
            {
                preprocessor.Report(
                    LexicalFaults.PastedUniversalName, $"`##` makes the universal character name {SourceToken.Quote(text)}", place);
            }

            text = kind == SourceTokenKind.Identifier ? IdentifierCharacters.Normalize(text) : text;
            result[index - 1] = new SourceToken(kind, text, place).WithSpace(left.FollowsSpace);
        }

        result.RemoveAt(index);
    }
}
