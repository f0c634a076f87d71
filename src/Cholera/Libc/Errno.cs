using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>The object behind <c>errno</c> (7.5), and the numbers that the library stores in it, which are Linux's.</summary>
internal static class Errno
{
    public const int NoSuchFile = 2;
    public const int BadStream = 9;
    public const int FileExists = 17;
    public const int InvalidArgument = 22;
    public const int IllegalSeek = 29;
    public const int Domain = 33;
    public const int Range = 34;
    public const int Overflow = 75;
    public const int IllegalSequence = 84;

    /// <summary>The program may hold a pointer to <c>errno</c>, so setting it also counts as writing one of its objects.</summary>
    public const NativeEffects Effects = NativeEffects.Writes | NativeEffects.WritesState;

    public static void Set(Store store, int number) => store.Write(LibraryState.Errno.Pointer, store.Target.Int, new Value(number));

    /// <summary>Sets <c>errno</c>, and gives the value by which the function tells of a failure.</summary>
    public static Value Fail(NativeCall call, int number, long result = -1)
    {
        Set(call.Store, number);
        return call.Result(result);
    }
}
