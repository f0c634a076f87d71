namespace Cholera.PlusMinus;

/// <summary>
/// Brent's test on the turns of one loop. While nothing writes to memory, the globals and the running function's cells are the
/// whole state, since no callee can reach a caller's cells.
/// </summary>
internal struct LoopProbe
{
    private const int TurnsBetweenLooks = 32;

    private long turns;
    private long changes;
    private long[]? saved;

    /// <summary>Call at the end of each turn.</summary>
    public bool StopsIfRepeating(Execution run) => ++turns % TurnsBetweenLooks == 0 && Look(run);

    private bool Look(Execution run)
    {
        Span<long> globals = run.Cells[..run.Program.GlobalCells];
        Span<long> locals = run.Cells[run.Frame..run.Top];
        if (saved is not null && changes == run.Changes
            && locals.SequenceEqual(saved.AsSpan(globals.Length)) && globals.SequenceEqual(saved.AsSpan(0, globals.Length)))
        {
            run.Diverge();
        }
        else if (long.IsPow2(turns))
        {
            changes = run.Changes;
            saved = [.. globals, .. locals];
        }

        return run.Diverges;
    }
}
