using Cholera.Diagnostics;

namespace Cholera.Hoare;

/// <summary>Each number is an exit code of <c>cholera verify</c>.</summary>
internal enum Standing
{
    Proved = 0,
    Refuted = 1,
    Invalid = 2,
    Unknown = 4,
}

/// <summary>What became of one function, lemma or recursive definition.</summary>
/// <param name="Kind"><c>function</c>, <c>lemma</c> or <c>definition</c>.</param>
/// <param name="Name">Its name.</param>
/// <param name="Span">Its place.</param>
internal sealed record Judgement(string Kind, string Name, Span Span)
{
    /// <summary>The goals that are not proved, what is outside the fragment, what is wrong with an annotation, and warnings.</summary>
    public List<Problem> Problems { get; init; } = [];

    public Refutation? Refutation { get; set; }

    public List<Inference> Derivation { get; set; } = [];

    public HashSet<Goal> Proved { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>The functions whose contracts its proof uses.</summary>
    public List<Typing.Function> Contracts { get; set; } = [];

    public Standing Standing =>
        Problems.Any(problem => problem.Kind == ProblemKind.Invalid) ? Standing.Invalid
        : Refutation is not null ? Standing.Refuted
        : Problems.Any(problem => problem.Kind != ProblemKind.Warning) ? Standing.Unknown
        : Standing.Proved;
}

/// <summary>What <c>verify</c> found.</summary>
/// <param name="Judgements">In the order of the source, lemmas first.</param>
/// <param name="Assumptions">The contracts and axioms that are relied on and were not up for proof.</param>
/// <param name="Problems">What concerns no one function.</param>
internal sealed record Verification(List<Judgement> Judgements, List<string> Assumptions, List<Problem> Problems)
{
    public Standing Standing => ((Standing[])[Standing.Invalid, Standing.Refuted, Standing.Unknown]).FirstOrDefault(worst =>
        new Judgement("", "", default) { Problems = Problems }.Standing == worst
            || Judgements.Any(judgement => judgement.Standing == worst));
}
