using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>Signals (7.14), which only <c>raise</c> and <c>abort</c> send. Cell <i>n</i> holds the handler of signal <i>n</i>.</summary>
internal static class Signals
{
    private const int Illegal = 4;
    private const int Arithmetic = 8;
    private const int Kill = 9;
    private const int Segmentation = 11;
    private const int Last = 15;
    private const long Ignore = 1;

    /// <summary>
    /// Points to a variable of the <c>raise</c> that is running a handler. It dangles once that ends, even by <c>longjmp</c>.
    /// </summary>
    private const int Raiser = 0;

    private const NativeEffects Remembers = NativeEffects.ReadsState | NativeEffects.WritesState;

    public static NativeFunction? Find(string name) => name switch
    {
        "signal" => new(name, "signal.h", Remembers | Errno.Effects, Install),
        "__begin_raise" => new(name, Termination.RuntimeHeader, Remembers | Errno.Effects, BeginRaise),
        "__take_signal_handler" => new(name, Termination.RuntimeHeader, Remembers, TakeHandler),
        "__end_signal_handler" => new(name, Termination.RuntimeHeader, Remembers, EndHandler),
        _ => null,
    };

    private static Value Install(NativeCall call)
    {
        if (call[0].Bits is < 1 or > Last or Kill)
        {
            Errno.Set(call.Store, Errno.InvalidArgument);
            return new Value(call.Target.SizeT.Wrap(-1));
        }

        if (!call[1].HasProvenance && call[1].Bits is not (0 or Ignore))
        {
            throw LibraryFaults.InvalidArgument.Raise("the handler given to `signal` is not a function, `SIG_DFL` or `SIG_IGN`");
        }

        var handlers = new Cells(call.Store, LibraryState.Signals);
        Value previous = handlers.Pointer((int)call[0].Bits);
        handlers.SetPointer((int)call[0].Bits, call[1]);
        return previous;
    }

    /// <summary>Positive if there is a signal to send, and otherwise the result of <c>raise</c>.</summary>
    private static Value BeginRaise(NativeCall call)
    {
        Value raiser = new Cells(call.Store, LibraryState.Signals).Pointer(Raiser);
        return raiser.HasProvenance && !call.Store.IsDangling(raiser)
            ? throw LibraryFaults.SignalHandler.Under("7.14.1.1p4", "`raise` is called while a signal handler is running")
            : Termination.IsExitingQuickly(call.Store)
                ? throw LibraryFaults.SignalHandler.Under("7.22.4.7p2", "`raise` is called while `quick_exit` is running")
            : call[0].Bits is < 0 or > Last ? Errno.Fail(call, Errno.InvalidArgument) : call[0];
    }

    /// <summary>A handler is reset to <c>SIG_DFL</c> before it runs, which is one of the choices of 7.14.1.1p3.</summary>
    private static Value TakeHandler(NativeCall call)
    {
        var handlers = new Cells(call.Store, LibraryState.Signals);
        Value handler = handlers.Pointer((int)call[0].Bits);
        if (handler.HasProvenance)
        {
            handlers.SetPointer((int)call[0].Bits, Value.Zero);
            handlers.SetPointer(Raiser, call[1]);
        }

        return handler;
    }

    private static Value EndHandler(NativeCall call)
    {
        new Cells(call.Store, LibraryState.Signals).SetPointer(Raiser, Value.Zero);
        string? fatal = call[0].Bits switch { Illegal => "SIGILL", Arithmetic => "SIGFPE", Segmentation => "SIGSEGV", _ => null };
        return fatal is null ? Value.Zero : throw LibraryFaults.SignalHandler.Raise($"the handler of `{fatal}` returns");
    }
}
