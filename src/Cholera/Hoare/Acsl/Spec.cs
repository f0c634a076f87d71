using Cholera.Diagnostics;
using Cholera.Typing.Checking;

namespace Cholera.Hoare;

/// <summary>A term or a predicate of ACSL. The two share one grammar, as they do in C.</summary>
internal abstract record Spec(Span Span)
{
    public IEnumerable<Spec> Parts => this switch
    {
        Unary spec => [spec.Operand],
        Binary spec => [spec.Left, spec.Right],
        Chain spec => [spec.First, .. spec.Rest.Select(link => link.Operand)],
        Conditional spec => [spec.Guard, spec.Then, spec.Else],
        Member spec => [spec.Operand],
        Range spec => new[] { spec.Low, spec.High }.OfType<Spec>(),
        Apply spec => spec.Arguments,
        Quantified spec => [spec.Body],
        Let spec => [spec.Value, spec.Body],
        Cast spec => [spec.Operand],
        SizeOf { Operand: { } operand } => [operand],
        _ => [],
    };

    internal sealed record Literal(AnnotationToken Token) : Spec(Token.Span);

    /// <summary>A variable, a constant such as <c>\result</c>, or a logic function without parameters.</summary>
    internal sealed record Name(AnnotationToken Token) : Spec(Token.Span);

    internal sealed record Unary(string Operator, Spec Operand, Span Span) : Spec(Span);

    /// <summary><c>a[i]</c> is <c>*(a + i)</c>.</summary>
    internal sealed record Binary(string Operator, Spec Left, Spec Right, Span Span) : Spec(Span);

    /// <summary><c>a &lt;= b &lt; c</c>: each operand is compared with the next.</summary>
    internal sealed record Chain(Spec First, (string Operator, Spec Operand)[] Rest, Span Span) : Spec(Span);

    internal sealed record Conditional(Spec Guard, Spec Then, Spec Else, Span Span) : Spec(Span);

    /// <summary><c>p-&gt;f</c> is <c>(*p).f</c>.</summary>
    internal sealed record Member(Spec Operand, string Field, Span Span) : Spec(Span);

    internal sealed record Range(Spec? Low, Spec? High, Span Span) : Spec(Span);

    internal sealed record Apply(AnnotationToken Function, AnnotationToken[] Labels, Spec[] Arguments, Span Span) : Spec(Span);

    internal sealed record Quantified(bool IsUniversal, Binder[] Binders, Spec Body, Span Span) : Spec(Span);

    internal sealed record Let(string Variable, Spec Value, Spec Body, Span Span) : Spec(Span);

    internal sealed record Cast(TypeName Type, Spec Operand, Span Span) : Spec(Span);

    internal sealed record SizeOf(TypeName? Type, Spec? Operand, Span Span) : Spec(Span);
}

/// <summary>The words of a type, and the number of <c>*</c> after them.</summary>
internal sealed record TypeName(AnnotationToken[] Words, int Stars);

internal sealed record Binder(TypeName Type, string Name);

/// <summary>A clause, by its keyword, as in <c>loop invariant</c>. A list of names is a list of <see cref="Spec.Name"/>.</summary>
internal record Clause(string Keyword, Spec[] Terms, Span Span)
{
    public Spec Term => Terms[0];
}

/// <summary>
/// A predicate or a logic function, or without parameters a lemma or an axiom. One with no body is known only by axioms.
/// <paramref name="Result"/> is null but for a logic function.
/// </summary>
internal sealed record LogicDefinition(
    string Keyword, string Name, TypeName? Result, string[] Labels, Binder[] Parameters, Spec? Body, Span Span) : Clause(Keyword, [], Span);
