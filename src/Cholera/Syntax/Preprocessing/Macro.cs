using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>A macro's definition (6.10.3), and whether it is being expanded.</summary>
internal sealed class Macro(SourceToken name)
{
    public const string VariadicName = "__VA_ARGS__";
    public const string OptionalName = "__VA_OPT__";

    public SourceToken Name { get; } = name;

    /// <summary>Null for an object-like macro. The variable arguments are the last parameter.</summary>
    public string[]? Parameters { get; init; }

    public bool IsVariadic { get; init; }

    public SourceToken[] Body { get; init; } = [];

    /// <summary>For each token of the body: the index of the parameter that it names, or -1.</summary>
    public int[] ParameterAt { get; init; } = [];

    /// <summary>Stands in for the body of a macro such as <c>__LINE__</c>: from the place and the argument, the one token.</summary>
    public Func<Span, List<SourceToken>, SourceToken>? Compute { get; init; }

    public bool IsExpanding { get; set; }

    public static void RejectVariadicName(in SourceToken token)
    {
        if (token.Text is VariadicName)
        {
            throw Problem.Invalid($"{token.Quoted} can only stand in the body of a macro that takes `...`", token.Span, "6.10.3p5").Raise();
        }
    }

    /// <summary>Whether one definition may follow the other (6.10.3p2).</summary>
    public bool IsSameAs(Macro other) =>
        Compute is null && IsVariadic == other.IsVariadic && (Parameters is null) == (other.Parameters is null)
        && Parameters.AsSpan().SequenceEqual(other.Parameters) && SourceToken.Spell(Body) == SourceToken.Spell(other.Body);

    /// <summary>The index of the <c>)</c> that closes the <c>__VA_OPT__</c> at an index of the body, or -1.</summary>
    public int EndOfOptional(int index)
    {
        int depth = 0;
        for (int at = index + 1; at < Body.Length && (depth > 0 || Body[at].Is('(')) && Body[at].Text != OptionalName; at++)
        {
            depth += Body[at].Is('(') ? 1 : Body[at].Is(')') ? -1 : 0;
            if (depth == 0)
            {
                return at;
            }
        }

        return -1;
    }

    public bool IsOptionalAt(int index) => IsVariadic && Body[index].Text == OptionalName;
}
