using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>The check of a parameter declared <c>[static n]</c>, whose size is known only once its function has begun.</summary>
internal static class ArrayParameters
{
    public static NativeFunction? Find(string name) =>
        name == "__check_promise" ? new(name, GnuBuiltins.Header, NativeEffects.Reads, Check) { IsGeneric = true } : null;

    private static Value Check(NativeCall call) => !call[0].IsNull && call.Store.Remaining(call[0]) >= call.Size(1)
        ? Value.Zero
        : throw Faults.StaticArrayArgument.Raise("the argument for this parameter points to too few elements");
}
