namespace Cholera.PlusMinus;

/// <summary>The flag χ. <see cref="Halt"/> is ours: the library has ended the program, and not even <c>finally</c> runs.</summary>
internal enum Flag
{
    Nil,
    Break,
    Continue,
    Return,
    Exception,
    Halt,
}

/// <summary>
/// One use of a rule: a term ends with a flag and a value. Its premises are the judgements just before it that are one deeper.
/// </summary>
internal sealed record Judgement(int Depth, string Rule, Term Term, string Flag, long Value);

/// <summary>The last judgements of an execution, each after its premises.</summary>
internal sealed class Derivation(int capacity)
{
    private readonly Queue<Judgement> judgements = [];

    public IReadOnlyCollection<Judgement> Judgements => judgements;

    /// <summary>How many earlier judgements were dropped.</summary>
    public long Omitted { get; private set; }

    public void Add(Judgement judgement)
    {
        judgements.Enqueue(judgement);
        if (judgements.Count > capacity)
        {
            judgements.Dequeue();
            Omitted++;
        }
    }
}
