namespace Cholera.Diagnostics;

/// <summary>
/// One kind of undefined behaviour. Its name is public and never changes. Each phase declares the kinds that it raises
/// as static fields of one class, through a <see cref="UndefinedKinds"/> list.
/// </summary>
/// <param name="Name">Lower case with hyphens, as in <c>division-by-zero</c>.</param>
/// <param name="Clause">The clause of C17, as in <c>6.5.5p5</c>.</param>
/// <param name="Rule">One sentence that states the rule, in the project's own words.</param>
/// <param name="Help">The usual way out, as a lower-case phrase.</param>
internal sealed record UndefinedKind(string Name, string Clause, string Rule, string Help)
{
    /// <summary>For <c>throw Kinds.DivisionByZero.Raise("…")</c>.</summary>
    public ProblemException Raise(string message, Span span = default) => Problem.Undefined(this, message, span).Raise();
}

/// <summary>The kinds that one phase raises, in the order of their declaration.</summary>
internal sealed class UndefinedKinds : List<UndefinedKind>
{
    public UndefinedKind Define(string name, string clause, string rule, string help)
    {
        Add(new UndefinedKind(name, clause, rule, help));
        return this[^1];
    }
}
