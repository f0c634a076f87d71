using Cholera.Machine;
using Cholera.Reduction;

namespace Cholera.Tasks;

/// <summary>
/// Looks for a loop that comes back to a state, in Brent's way: it saves one state and compares those that follow. Only one
/// activation is compared, because one that repeats itself never returns to its callers.
/// </summary>
internal sealed class DivergenceProbe(Processor processor, Memory origin, long allowance)
{
    private const int CostOfFreezing = 16;

    private readonly StateComparer comparer = new(origin);
    private State? saved;
    private int savedDepth;

    public bool IsSpent => allowance <= 0;

    /// <summary>Call at every pause; <paramref name="target"/> is null at a call.</summary>
    public bool Repeats(Control? target)
    {
        allowance--;
        if (saved is not null && processor.Depth <= savedDepth - (target is null ? 0 : 1))
        {
            saved = null;
        }

        if (target is null || (saved is { } other && (processor.Depth > savedDepth || other.Control.At != target.At)))
        {
            return false;
        }

        var frame = new Frame(target.At!.Function, processor.SlotsAt(target.At, processor.Base), target, null, 0);
        if (saved is { } known && !StateComparer.LookAlike(known.Frame, frame))
        {
            return false;
        }

        allowance -= saved is null ? CostOfFreezing : CostOfFreezing * (1 + processor.Store.ChangedPages);
        var state = new State(processor.Store.Freeze(), frame);
        if (saved is { } earlier)
        {
            return comparer.Equals(earlier, state);
        }

        (saved, savedDepth) = (state, processor.Depth);
        return false;
    }
}
