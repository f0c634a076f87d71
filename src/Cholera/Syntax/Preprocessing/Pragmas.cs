using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary><c>#pragma</c> (6.10.6) and <c>_Pragma</c> (6.10.9). One that is not known is ignored.</summary>
internal sealed class Pragmas(Preprocessor preprocessor)
{
    private readonly List<(string? Name, int? Packing)> savedPackings = [];

    public List<(int From, int? Packing)> Packings { get; } = [];

    /// <summary>_Pragma ( string-literal )</summary>
    public void RunOperator(SourceToken keyword)
    {
        MacroExpander expander = preprocessor.Expander;
        if (!expander.Next().Is('(') || expander.Next() is not { Kind: SourceTokenKind.String } literal || !expander.Next().Is(')'))
        {
            throw Problem.Invalid("`_Pragma` needs a string literal in parentheses", keyword.Span, "6.10.9p1").Raise();
        }

        string text = literal.Text[(literal.Text.IndexOf('"') + 1)..^1]
            .Replace("\\\"", "\"", StringComparison.Ordinal).Replace("\\\\", "\\", StringComparison.Ordinal);
        Run(Lexer.ReadAll(new SourceFile("<_Pragma>", text)), keyword.Span.To(literal.Span));
    }

    public void Run(List<SourceToken> tokens, Span span)
    {
        string[] words = [.. tokens.Select(token => token.Text)];
        switch (words)
        {
            case ["once"]:
                preprocessor.Includes.MarkOnce();
                break;
            case ["push_macro", "(", ['"', .. string name, '"'], ")"]:
                preprocessor.Macros.Push(name);
                break;
            case ["pop_macro", "(", ['"', .. string name, '"'], ")"]:
                preprocessor.Macros.Pop(name);
                break;
            case ["pack", ..]:
                Pack(words, span);
                break;
            case ["STDC", "FP_CONTRACT" or "FENV_ACCESS" or "CX_LIMITED_RANGE", "ON" or "OFF" or "DEFAULT"]:
                break;
            case ["STDC", ..]:
                string message = $"{SourceToken.Quote(SourceToken.Spell(tokens))} is not a standard pragma";
                preprocessor.Report(LexicalFaults.MalformedStandardPragma, message, span);
                break;
            case ["GCC", "error", ['"', .. string reason, '"']]:
                throw Problem.Invalid($"`#pragma GCC error`: {SourceToken.Quote(reason)}", span).Raise();
        }
    }

    /// <summary>pack ( n? ) | pack ( push (, identifier)? (, n)? ) | pack ( pop (, identifier)? )</summary>
    private void Pack(string[] words, Span span)
    {
        int? packing = Packings.Count > 0 ? Packings[^1].Packing : null;
        string[] operands = words is [_, "(", .. string[] inner, ")"] ? [.. inner.Where(word => word != ",")] : ["("];
        int? size = operands is [.., "0" or "1" or "2" or "4" or "8" or "16"] && int.TryParse(operands[^1], out int number) ? number : null;
        operands = size is null ? operands : operands[..^1];
        string? name = operands is [_, string label] && !char.IsAsciiDigit(label[0]) ? label : null;
        switch (name is null ? operands : operands[..1])
        {
            case []:
                packing = size;
                break;
            case ["push"]:
                savedPackings.Add((name, packing));
                packing = size ?? packing;
                break;
            case ["pop"] when size is null
                && savedPackings.FindLastIndex(saved => name is null || saved.Name == name) is >= 0 and int index:
                packing = savedPackings[index].Packing;
                savedPackings.RemoveRange(index, savedPackings.Count - index);
                break;
            default:
                preprocessor.Report(Problem.Warning("this `#pragma pack` is malformed or has nothing to pop, and is ignored", span));
                return;
        }

        Packings.Add((preprocessor.Position, packing == 0 ? null : packing));
    }
}
