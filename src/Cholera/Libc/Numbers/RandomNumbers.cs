using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>
/// <c>rand</c> and <c>srand</c> (7.22.2): the lagged Fibonacci generator x[n] = x[n-3] + x[n-31], seeded so that a program
/// prints the same numbers as on Linux. The cells hold the last 31 terms, and then one more than the place of x[n-31].
/// </summary>
internal static class RandomNumbers
{
    private const int LongLag = 31;
    private const int ShortLag = 3;
    private const int Place = LongLag;
    private const int Discarded = 10 * LongLag;
    private const long LehmerMultiplier = 16807;

    private const NativeEffects Remembers = NativeEffects.ReadsState | NativeEffects.WritesState;

    public static NativeFunction? Find(string name) => name switch
    {
        "rand" => new(name, "stdlib.h", Remembers, Draw),
        "srand" => new(name, "stdlib.h", Remembers, call => Seed(new Cells(call.Store, LibraryState.Random), (int)call[0].Bits)),
        _ => null,
    };

    private static Value Draw(NativeCall call)
    {
        var state = new Cells(call.Store, LibraryState.Random);
        if (state.Number(Place) == 0)
        {
            Seed(state, 1);
        }

        return new Value((Step(state) >> 1) & (long)call.Target.Int.Maximum);
    }

    private static Value Seed(Cells state, int seed)
    {
        long term = seed == 0 ? 1 : seed;
        for (int index = 0; index < LongLag; index++)
        {
            state.SetNumber(index, (uint)term);
            term = ((term * LehmerMultiplier % int.MaxValue) + int.MaxValue) % int.MaxValue;
        }

        state.SetNumber(Place, ShortLag + 1);
        for (int count = 0; count < Discarded; count++)
        {
            Step(state);
        }

        return Value.Zero;
    }

    private static uint Step(Cells state)
    {
        int oldest = (int)state.Number(Place) - 1;
        uint term = (uint)(state.Number(oldest) + state.Number((oldest + LongLag - ShortLag) % LongLag));
        state.SetNumber(oldest, term);
        state.SetNumber(Place, ((oldest + 1) % LongLag) + 1);
        return term;
    }
}
