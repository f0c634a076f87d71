using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>
/// <c>fenv.h</c>. Arithmetic always rounds to nearest and keeps no status flags, so a program may save, restore, clear and raise,
/// none of which it can observe, but may neither test a flag nor choose another rounding.
/// </summary>
internal static class FloatingEnvironment
{
    private const long ToNearest = 0;

    /// <summary>The bits of the other three directions in <c>fenv.h</c>.</summary>
    private const long DirectedRoundings = 0xC00;

    /// <summary><c>FE_DFL_ENV</c>, as a signed address.</summary>
    private const long DefaultEnvironment = -1;

    public static NativeFunction? Find(string name)
    {
        return name switch
        {
            "fegetround" => Define(NativeEffects.None, _ => new Value(ToNearest)),
            "fesetround" => Define(NativeEffects.None, SetRounding),
            "feclearexcept" or "feraiseexcept" => Define(NativeEffects.None, _ => Value.Zero),
            "fetestexcept" => Define(NativeEffects.None, TestFlags),
            "fegetenv" or "feholdexcept" or "fegetexceptflag" => Define(NativeEffects.Writes, Save),
            "fesetenv" or "feupdateenv" or "fesetexceptflag" => Define(NativeEffects.Reads, Restore),
            _ => null,
        };

        NativeFunction Define(NativeEffects effects, Func<NativeCall, Value> body) => new(name, "fenv.h", effects, body);
    }

    private static Value SetRounding(NativeCall call) => call[0].Bits != ToNearest && (call[0].Bits & ~DirectedRoundings) == 0
        ? throw Problem.Unsupported("`fesetround` is not supported for any direction but `FE_TONEAREST`").Raise()
        : Value.Of(call[0].Bits != ToNearest);

    private static Value TestFlags(NativeCall call) =>
        call[0].Bits == 0
            ? Value.Zero
            : throw Problem.Unsupported("`fetestexcept` is not supported: floating-point status flags are not kept").Raise();

    /// <summary>Both <c>fenv_t</c> and <c>fexcept_t</c> hold one <c>unsigned short</c>.</summary>
    private static Value Save(NativeCall call)
    {
        call.Store.Write(call[0], call.Target.UnsignedShort, Value.Zero);
        return Value.Zero;
    }

    private static Value Restore(NativeCall call)
    {
        if (call[0].HasProvenance || call.Target.PtrDiffT.Wrap(call[0].Bits) != DefaultEnvironment)
        {
            call.Store.Load(call[0], call.Target.UnsignedShort).Determinate();
        }

        return Value.Zero;
    }
}
