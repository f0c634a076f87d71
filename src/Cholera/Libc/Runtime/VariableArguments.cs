using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>
/// <c>stdarg.h</c> (7.16). A <c>va_list</c> holds a pointer to the call's <see cref="FurtherArguments"/>, which is null once
/// the list is ended, and the index of the next one.
/// </summary>
internal static class VariableArguments
{
    /// <summary>The index in a list that a library function has read (7.16p3).</summary>
    private const long Spent = int.MaxValue;

    /// <summary>Set in the index once a function has read a list that it was passed, after which its owner may not (7.16p3).</summary>
    private const long Lent = 1 << 30;

    public static NativeFunction? Find(string name) => name switch
    {
        "__va_start" => Define(name, call => Start(call, "va_start", call[1], 0)),
        "__va_copy" => Define(name, Copy),
        "__va_arg" => Define(name, call => Next(call, isPassed: false)),
        "__va_arg_passed" => Define(name, call => Next(call, isPassed: true)),
        "__va_end" => Define(name, End),
        _ => null,
    };

    /// <summary>The arguments that are left in a list, for a function after which the list may only be ended.</summary>
    public static (Value Arguments, long Next) Spend(NativeCall call, Value list)
    {
        (Value arguments, long next) = Open(call, list, call.Function.Name);
        SetIndex(call.Store, list, Spent);
        return (arguments, next & ~Lent);
    }

    /// <summary>Whether the usual calling conventions pass two types in the same way.</summary>
    public static bool ArePassedAlike(CType given, CType wanted) => (given, wanted) switch
    {
        (IntegerType, IntegerType) or (PointerType, PointerType) => given.Size == wanted.Size,
        (FloatingType from, FloatingType to) => from.Format == to.Format,
        _ => false,
    };

    private static NativeFunction Define(string name, Func<NativeCall, Value> body) =>
        new(name, GnuBuiltins.Header, NativeEffects.Reads | NativeEffects.Writes, body) { IsGeneric = true };

    private static Value Start(NativeCall call, string macro, Value arguments, long next)
    {
        if (IsActive(call.Store, call[0]))
        {
            call.Fault(LibraryFaults.RestartedList, $"`{macro}` is applied to a `va_list` that is still in use");
            FurtherArguments.CountLists(call.Store, ArgumentsOf(call.Store, call[0]), -1);
        }

        FurtherArguments.CountLists(call.Store, arguments, 1);
        call.Store.Write(call[0], call.Target.VoidPointer, arguments);
        SetIndex(call.Store, call[0], next);
        return Value.Zero;
    }

    private static Value Copy(NativeCall call)
    {
        (Value arguments, long next) = Open(call, call[1], "va_copy");
        return Start(call, "va_copy", arguments, next & ~Lent);
    }

    private static Value Next(NativeCall call, bool isPassed)
    {
        (Value arguments, long next) = Open(call, call[0], "va_arg");
        if ((next & Lent) != 0 && !isPassed)
        {
            throw LibraryFaults.InactiveList.Under("7.16p3", "`va_arg` is given a `va_list` that was passed to a function which read it");
        }

        next &= ~Lent;
        (CType given, Value value) = FurtherArguments.Read(call.Store, arguments, next)
            ?? throw LibraryFaults.NoNextArgument.Raise(
                $"`va_arg` reads variable argument {next + 1}, but the call passed {(next == 0 ? "none" : $"only {next}")}");
        SetIndex(call.Store, call[0], (next + 1) | (isPassed ? Lent : 0));
        CType wanted = call.ResultType;
        if (!Compatibility.MayReadArgument(given, value, wanted)
            && (call.Store.Dialect.Checks(LibraryFaults.ArgumentType) || !ArePassedAlike(given, wanted)))
        {
            throw LibraryFaults.ArgumentType.Raise($"`va_arg` reads `{wanted}`, but variable argument {next + 1} was passed as `{given}`");
        }

        return wanted is IntegerType && !value.IsIndeterminate ? call.Result(value.Bits) : value;
    }

    private static Value End(NativeCall call)
    {
        FurtherArguments.CountLists(call.Store, RequireActive(call, call[0], "va_end"), -1);
        call.Store.Write(call[0], call.Target.VoidPointer, Value.Zero);
        SetIndex(call.Store, call[0], 0);
        return Value.Zero;
    }

    private static (Value Arguments, long Next) Open(NativeCall call, Value list, string user)
    {
        Value arguments = RequireActive(call, list, user);
        long next = call.Store.Load(list.Plus(call.Target.PointerBytes), call.Target.UnsignedLong).Determinate().Bits;
        return next != Spent
            ? (arguments, next)
            : throw LibraryFaults.InactiveList.Under("7.16p3", $"`{user}` is given a `va_list` that a library function has already read");
    }

    private static Value RequireActive(NativeCall call, Value list, string user) =>
        IsActive(call.Store, list)
            ? ArgumentsOf(call.Store, list)
            : throw LibraryFaults.InactiveList.Raise(ArgumentsOf(call.Store, list).HasProvenance
                ? $"`{user}` is given a `va_list` whose function has returned"
                : $"`{user}` is given a `va_list` that has not been started, or has been ended");

    private static bool IsActive(Store store, Value list) =>
        ArgumentsOf(store, list) is { HasProvenance: true } arguments
        && !store.IsDangling(arguments) && store.Resolve(arguments).Info.Kind == ObjectKind.Arguments;

    /// <summary>Not a checked load: before a list is started, the pointer is indeterminate or dangles.</summary>
    private static Value ArgumentsOf(Store store, Value list)
    {
        PointerType type = store.Target.VoidPointer;
        Page page = store.Reach(store.Aligned(list, type), type.Size, writes: false).PageOf(list.Bits, out int at);
        return at % type.Size == 0 ? Representation.Decode(store, page, at, type) : store.Load(list, type, Access.Unaligned);
    }

    private static void SetIndex(Store store, Value list, long index) =>
        store.Write(list.Plus(store.Target.PointerBytes), store.Target.UnsignedLong, new Value(index));
}
