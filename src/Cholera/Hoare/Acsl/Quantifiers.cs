namespace Cholera.Hoare;

/// <summary><c>\forall</c> and <c>\exists</c>.</summary>
internal static class Quantifiers
{
    public static Smt Bind(Meaning meaning, Spec.Quantified quantified)
    {
        (List<Smt> variables, List<Smt> indices, Smt domain) = ([], [], Smt.True);
        Meaning inner = meaning with { Indices = indices };
        foreach (Binder binder in quantified.Binders)
        {
            (Operand value, Smt isOfType) = LogicTypes.Variable(meaning.Theory.Target, binder.Type, () =>
            {
                variables.Add(meaning.Theory.Script.Bound());
                return variables[^1];
            });
            (inner, domain) = (inner with { Bound = inner.Bound.SetItem(binder.Name, value) }, domain & isOfType);
        }

        Smt body = inner.Holds(quantified.Body);
        body = quantified.IsUniversal ? domain.Implies(body) : domain & body;
        meaning.Indices?.AddRange(indices);
        return Smt.Quantify(
            quantified.IsUniversal, variables, variables.Aggregate(body, (formula, variable) => Shift(formula, variable, indices)));
    }

    /// <summary>
    /// A solver cannot match <c>a[c + k]</c> against <c>a[i]</c>. Where no index is the bare <c>k</c>, this puts <c>k - c</c> for it,
    /// which ranges over the same integers whatever <c>c</c> is.
    /// </summary>
    private static Smt Shift(Smt body, Smt variable, List<Smt> indices)
    {
        Smt? offset = indices.Where(index => index.Text.Contains(variable.Text, StringComparison.Ordinal))
            .Select(index => new Smt(index.Text.Replace(variable.Text, "0", StringComparison.Ordinal))).FirstOrDefault(Script.IsGround);
        return offset is null || indices.Contains(variable) ? body : new Smt($"(let (({variable} {variable - offset})) {body})");
    }
}
