using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>Words and places a syntax error.</summary>
internal static class SyntaxErrors
{
    public static ProblemException Expected(TokenCursor cursor, string what) =>
        Problem.Invalid($"expected {what}, found {cursor.Current.Quoted}", cursor.Current.Span).Raise();

    public static ProblemException ExpectedName(TokenCursor cursor, string what) => cursor.Current.IsIdentifier
        ? Problem.Invalid($"expected {what}, found the keyword {cursor.Current.Quoted}", cursor.Current.Span).Raise()
        : Expected(cursor, what);

    /// <summary>A semicolon belongs behind the previous token, and so does anything else if the next one is on another line.</summary>
    public static ProblemException Missing(TokenCursor cursor, TokenKind kind, string context)
    {
        SourceToken found = cursor.Current;
        bool isBehind = cursor.Position > 0 && (kind == TokenKind.Semicolon || found.StartsLine);
        string message = $"expected `{Spelling(kind)}`{(context.Length > 0 ? " " : "")}{context}";
        Problem problem = isBehind && (found.StartsLine || found.IsEnd)
            ? Problem.Invalid(message, cursor.At(cursor.Position - 1).Behind)
            : Problem.Invalid($"{message}, found {found.Quoted}", isBehind ? cursor.At(cursor.Position - 1).Behind : found.Span);
        return WithOpener(problem, cursor, kind).Raise();
    }

    /// <summary>Notes the bracket that a missing one would close.</summary>
    public static Problem WithOpener(Problem problem, TokenCursor cursor, TokenKind closer)
    {
        TokenKind opener = closer switch
        {
            TokenKind.CloseParenthesis => TokenKind.OpenParenthesis,
            TokenKind.CloseBracket => TokenKind.OpenBracket,
            TokenKind.CloseBrace => TokenKind.OpenBrace,
            _ => TokenKind.End,
        };
        for (int index = cursor.Position - 1, closed = 0; index >= 0 && opener != TokenKind.End; index--)
        {
            closed += cursor.KindAt(index) == closer ? 1 : cursor.KindAt(index) == opener ? -1 : 0;
            if (closed < 0)
            {
                return problem.WithNote(cursor.At(index).Span, $"to match this {cursor.At(index).Quoted}");
            }
        }

        return problem;
    }

    /// <summary>The identifier at an index stands where only a type can.</summary>
    public static ProblemException UnknownType(TokenCursor cursor, int index)
    {
        SourceToken name = cursor.At(index);
        if (name.Text is "ssize_t" or "off_t" or "pid_t" or "locale_t" or "sigset_t" or "sigjmp_buf" or "clockid_t")
        {
            return Problem.Unsupported($"POSIX is not supported: {name.Quoted}", name.Span).Raise();
        }

        string? help = HeaderOf(name.Text) is string header ? $"include `<{header}>`" : null;
        for (int at = 1; at < index; at++)
        {
            if (cursor.At(at).Text == name.Text && cursor.KindAt(at - 1) is TokenKind.Struct or TokenKind.Union or TokenKind.Enum)
            {
                help = $"write `{cursor.At(at - 1).Text} {name.Text}`";
            }
        }

        return (Problem.Invalid($"unknown type name {name.Quoted}", name.Span) with { Help = help }).Raise();
    }

    /// <summary>A missing brace makes the next function look nested, and that is far commoner than GNU's nested functions.</summary>
    public static ProblemException NestedFunction(TokenCursor cursor, Span declarator)
    {
        int open = 0;
        for (int index = 0; cursor.KindAt(index) != TokenKind.End; index++)
        {
            open += cursor.KindAt(index) == TokenKind.OpenBrace ? 1 : cursor.KindAt(index) == TokenKind.CloseBrace ? -1 : 0;
        }

        return open > 0
            ? WithOpener(Problem.Invalid("expected `}` before this function definition", declarator), cursor, TokenKind.CloseBrace).Raise()
            : Problem.Unsupported("nested functions are not supported", declarator).Raise();
    }

    private static string? HeaderOf(string type) => type switch
    {
        "bool" => "stdbool.h",
        "size_t" or "ptrdiff_t" or "wchar_t" or "max_align_t" => "stddef.h",
        "FILE" or "fpos_t" => "stdio.h",
        "va_list" => "stdarg.h",
        "jmp_buf" => "setjmp.h",
        "time_t" or "clock_t" => "time.h",
        ['i', 'n', 't', .., '_', 't'] or ['u', 'i', 'n', 't', .., '_', 't'] => "stdint.h",
        _ => null,
    };

    private static string Spelling(TokenKind kind) => kind switch
    {
        TokenKind.OpenParenthesis => "(",
        TokenKind.CloseParenthesis => ")",
        TokenKind.CloseBracket => "]",
        TokenKind.OpenBrace => "{",
        TokenKind.CloseBrace => "}",
        TokenKind.Colon => ":",
        TokenKind.Semicolon => ";",
        TokenKind.Comma => ",",
        TokenKind.Assign => "=",
        TokenKind.While => "while",
        _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "No production can miss this token."),
    };
}
