using Cholera.Reduction;

namespace Cholera.Exploration;

/// <summary>A state and the choices that led to it.</summary>
internal readonly record struct Branch(State State, Trail? Trail)
{
    /// <summary>It only pauses a stretch with no choices, so a search need not remember it.</summary>
    public bool IsPassing { get; init; }

    /// <summary>The calls and loop iterations that tasks have run since the last hand-over.</summary>
    public long Effort { get; init; }
}

/// <summary>A graph of states, for <see cref="Search"/>.</summary>
internal abstract class Space
{
    public virtual bool MayCycle => true;

    public abstract bool IsFinal(State state);

    public abstract void Expand(Worker worker, Branch branch, List<Branch> successors);

    /// <summary>A copy for another thread, with nothing gathered yet.</summary>
    public virtual Space Fork() => this;

    /// <summary>Takes in what a copy gathered.</summary>
    public virtual void Join(Space fork)
    {
    }
}
