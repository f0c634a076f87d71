using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>Reads what follows <c>#define</c>, and checks its constraints (6.10.3).</summary>
internal static class MacroDefinition
{
    /// <summary>identifier replacement-list | identifier( parameters? ) replacement-list</summary>
    public static Macro Read(ReadOnlySpan<SourceToken> line)
    {
        Macro.RejectVariadicName(line[0]);
        Dictionary<string, int>? parameters = null;
        bool isVariadic = false;
        int start = 1;
        if (line is [_, { FollowsSpace: false } next, ..])
        {
            parameters = next.Is('(') ? [] : throw Invalid("a space must follow the name of an object-like macro", next.Span, "6.10.3p3");
            start = ReadParameters(line, parameters, out isVariadic);
        }

        SourceToken[] body = [.. line[start..]];
        int[] parameterAt = new int[body.Length];
        for (int at = 0; at < body.Length; at++)
        {
            parameterAt[at] = parameters is not null && parameters.TryGetValue(body[at].Text, out int index) ? index : -1;
        }

        var macro = new Macro(line[0])
        {
            Parameters = parameters is null ? null : [.. parameters.Keys],
            IsVariadic = isVariadic,
            Body = body,
            ParameterAt = parameterAt,
        };
        CheckBody(macro);
        return macro;
    }

    /// <summary>parameters: identifier (, identifier)* (, ... | ...)? | ... ; returns the index of the body</summary>
    private static int ReadParameters(ReadOnlySpan<SourceToken> line, Dictionary<string, int> parameters, out bool isVariadic)
    {
        isVariadic = false;
        if (At(line, 2).Is(')'))
        {
            return 3;
        }

        for (int at = 2; ; at++)
        {
            SourceToken parameter = At(line, at);
            Macro.RejectVariadicName(parameter);
            if (!parameter.IsIdentifier && parameter.Text != "...")
            {
                throw Invalid("expected the name of a macro parameter", parameter.Span, "6.10p1");
            }

            if (!parameters.TryAdd(parameter.IsIdentifier ? parameter.Text : Macro.VariadicName, parameters.Count))
            {
                throw Invalid($"the macro has two parameters named {parameter.Quoted}", parameter.Span, "6.10.3p6");
            }

            at += parameter.IsIdentifier ? 1 : 0;
            isVariadic = At(line, at).Text == "...";
            at += isVariadic ? 1 : 0;
            if (At(line, at).Is(')'))
            {
                return at + 1;
            }

            if (isVariadic || !At(line, at).Is(','))
            {
                throw Invalid($"expected {(isVariadic ? "`)`" : "`,` or `)`")} in the macro's parameters", At(line, at).Span, "6.10p1");
            }
        }
    }

    private static void CheckBody(Macro macro)
    {
        SourceToken[] body = macro.Body;
        RejectPasteAtEnds(body);
        for (int at = 0; at < body.Length; at++)
        {
            if (macro.ParameterAt[at] < 0)
            {
                Macro.RejectVariadicName(body[at]);
            }

            if (macro.Parameters is not null && body[at].IsHash
                && (at + 1 == body.Length || (macro.ParameterAt[at + 1] < 0 && !macro.IsOptionalAt(at + 1))))
            {
                throw Invalid($"{body[at].Quoted} must be followed by a parameter of the macro", body[at].Span, "6.10.3.2p1");
            }

            if (macro.IsOptionalAt(at))
            {
                int end = macro.EndOfOptional(at);
                RejectPasteAtEnds(end >= 0
                    ? body.AsSpan((at + 2)..end)
                    : throw Invalid("`__VA_OPT__` must be followed by parentheses that hold no other `__VA_OPT__`", body[at].Span, null));
            }
        }
    }

    private static void RejectPasteAtEnds(ReadOnlySpan<SourceToken> tokens)
    {
        if (!tokens.IsEmpty && (tokens[0].IsPaste ? tokens[0] : tokens[^1]) is { IsPaste: true } paste)
        {
            throw Invalid($"{paste.Quoted} cannot stand at either end of a macro's body", paste.Span, "6.10.3.3p1");
        }
    }

    private static SourceToken At(ReadOnlySpan<SourceToken> line, int index) =>
        index < line.Length ? line[index] : new SourceToken(SourceTokenKind.End, "", line[^1].Behind);

    private static ProblemException Invalid(string message, Span span, string? clause) => Problem.Invalid(message, span, clause).Raise();
}
