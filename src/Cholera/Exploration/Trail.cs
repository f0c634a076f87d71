using Cholera.Reduction;
using Cholera.Typing;

namespace Cholera.Exploration;

/// <summary>One entry of the choices that lead somewhere. A full expression that has none is evaluated from left to right.</summary>
internal abstract record Choice
{
    /// <summary>
    /// The steps of a full expression follow. A search knows which evaluation of it is meant by its state's
    /// <paramref name="Fingerprint"/>; a witness, by how many times it has been started, from 1.
    /// </summary>
    internal sealed record Begin(Stmt Statement, ulong Fingerprint, long Occurrence = 0) : Choice
    {
        /// <summary>If set, the steps that it does not hold are left out, and taken as soon as they can be.</summary>
        public Contention? Contention { get; init; }
    }

    internal sealed record Fire(Expr Origin, Rule Rule) : Choice;
}

/// <summary>The choices that led to a state, as a list that shares its beginning with its neighbours'. Null is the empty one.</summary>
internal sealed class Trail
{
    private readonly Trail? previous;

    /// <summary>A <see cref="Choice.Begin"/>, the origin of a step, or a trail to splice in.</summary>
    private readonly object item;
    private readonly Rule rule;

    private Trail(Trail? previous, object item, Rule rule = default) =>
        (this.previous, this.item, this.rule, HasSplices) = (previous, item, rule, item is Trail || previous?.HasSplices == true);

    public bool HasSplices { get; }

    public static Trail Begin(Trail? previous, State fresh, Contention? contention = null) =>
        new(previous, new Choice.Begin(fresh.Control.At!, StateComparer.Fingerprint(fresh)) { Contention = contention });

    public static Trail? Fire(Trail? previous, Redex redex) =>
        redex.Origin is null ? previous : new Trail(previous, redex.Origin, redex.Rule);

    public static Trail? Join(Trail? first, Trail? second) => second is null ? first : new Trail(first, second);

    public Trail Then(Trail? next) => Join(this, next)!;

    public static List<Choice> Flatten(Trail? trail)
    {
        List<Choice> reversed = [];
        for (Stack<Trail?> rest = new([trail]); rest.TryPop(out Trail? last);)
        {
            if (last is null)
            {
                continue;
            }

            rest.Push(last.previous);
            if (last.item is Trail splice)
            {
                rest.Push(splice);
            }
            else
            {
                reversed.Add(last.item as Choice ?? new Choice.Fire((Expr)last.item, last.rule));
            }
        }

        reversed.Reverse();
        return reversed;
    }
}
