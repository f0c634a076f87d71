using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>Once a parse has failed, looks for signs that the source is C++.</summary>
internal static class CPlusPlus
{
    public static Problem? Recognize(PreprocessedSource source, Problem failure)
    {
        IReadOnlyList<SourceToken> tokens = source.Tokens;
        for (int index = 0; index + 1 < tokens.Count; index++)
        {
            SourceToken token = tokens[index];
            bool isAtFailure = token.Span.File == failure.Span.File && Math.Abs(token.Span.Start - failure.Span.Start) < 40;
            if (token.Span.File?.IsSystem == false
                && Sign(token, tokens[index + 1], tokens[Math.Min(index + 2, tokens.Count - 1)], isAtFailure) is string sign)
            {
                return Problem.Invalid($"this is C++ source, not C: it uses {sign}", token.Span);
            }
        }

        return Path.GetExtension(source.File.Path) is ".cpp" or ".cc" or ".cxx" or ".hpp"
            ? failure with { Message = $"this is C++ source, not C: {failure.Message}" }
            : null;
    }

    /// <summary>What could also be C with unusual names counts only where the parse failed.</summary>
    private static string? Sign(SourceToken first, SourceToken second, SourceToken third, bool isAtFailure) =>
        (first.Text, second.Text) switch
        {
            ("using", "namespace") => "`using namespace`",
            ("template", "<") when third.Text is "typename" or "class" => "a template",
            ("class" or "namespace", _) when second.IsIdentifier && third.Text == "{" => $"`{first.Text}`",
            ("extern", "\"C\"" or "\"C++\"") => $"`extern {second.Text}`",
            _ when !isAtFailure => null,
            ("class", _) when second.IsIdentifier => "`class`",
            (":", ":") when !second.FollowsSpace && third.IsIdentifier => "`::`",
            ("public" or "private" or "protected", ":") => $"`{first.Text}:`",
            ("new" or "delete" or "throw" or "virtual", _) when second.IsIdentifier && !second.StartsLine => $"`{first.Text}`",
            ("try", "{") or ("static_cast" or "reinterpret_cast" or "const_cast" or "dynamic_cast", "<") => $"`{first.Text}`",
            ("int" or "char" or "long" or "double" or "float", "&") when third.IsIdentifier => "a reference",
            _ => null,
        };
}
