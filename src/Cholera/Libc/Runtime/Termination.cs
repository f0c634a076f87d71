using System.Text;
using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>Leaving a function or the program, and the environment (7.2, 7.13.2, 7.22.4). The C sources call the handlers.</summary>
internal static class Termination
{
    /// <summary>Declares the functions that only the library's C sources call.</summary>
    public const string RuntimeHeader = "__runtime.h";

    private const NativeEffects Remembers = NativeEffects.ReadsState | NativeEffects.WritesState;

    // The cells of LibraryState.Handlers: the lists of `atexit` and `at_quick_exit`, then a pointer to a variable of the
    // function that runs the handlers, whose offset tells which list.
    private const int Exiting = 2;
    private const int Quick = 1;
    private const int Handler = 1;

    private static readonly ObjectInfo Registration = new(ObjectKind.Library, "an exit handler", null, default);

    public static NativeFunction? Find(string name) => name switch
    {
        "_Exit" => new(name, "stdlib.h", NativeEffects.Departs, Exit),
        "atexit" => new(name, "stdlib.h", Remembers, call => Register(call, 0)),
        "at_quick_exit" => new(name, "stdlib.h", Remembers, call => Register(call, Quick)),
        "getenv" => new(name, "stdlib.h", NativeEffects.Reads, LookUpVariable),
        "system" => new(name, "stdlib.h", NativeEffects.None, RunCommand),
        "longjmp" => new(name, "setjmp.h", NativeEffects.All, Jump),
        "__builtin_longjmp" => new(name, GnuBuiltins.Header, NativeEffects.All, Jump),
        "__builtin_trap" => new(name, GnuBuiltins.Header, NativeEffects.Departs, Abort),
        "__errno_location" => new(name, "errno.h", NativeEffects.None, _ => LibraryState.Errno.Pointer),
        "__exit_now" => new(name, RuntimeHeader, NativeEffects.Departs, Exit),
        "__abort_now" => new(name, RuntimeHeader, NativeEffects.Departs, Abort),
        "__begin_exit" => new(name, RuntimeHeader, Remembers, BeginExit),
        "__next_exit_handler" => new(name, RuntimeHeader, Remembers | NativeEffects.Reads, NextHandler),
        "__report_assertion" => new(name, RuntimeHeader, NativeEffects.Reads | Remembers, ReportAssertion),
        _ => null,
    };

    public static bool IsExitingQuickly(Store store) =>
        new Cells(store, LibraryState.Handlers).Pointer(Exiting) is { HasProvenance: true, Bits: Quick };

    private static Value Depart(NativeCall call, Departure departure)
    {
        call.Departure = departure;
        return Value.Zero;
    }

    private static Value Exit(NativeCall call) => Depart(call, new Departure.Exit((int)call[0].Bits));

    private static Value Abort(NativeCall call) => Depart(call, new Departure.Abort());

    private static Value Jump(NativeCall call)
    {
        (Store store, Value buffer) = (call.Store, call.Pointer(0));
        if (new Cells(store, LibraryState.Handlers).Pointer(Exiting) is { HasProvenance: true } runner)
        {
            // The buffer points to an object of the frame that filled it, so that frame is outside the handlers if it is the older.
            PointerType type = store.Target.VoidPointer;
            Page contents = store.Gather(store.Reach(buffer, type.Size, writes: false), buffer.Bits, (int)type.Size);
            if (Representation.Decode(store, contents, 0, type) is { HasProvenance: true } target && !store.IsDangling(target)
                && store.Resolve(target).Birth < store.Resolve(runner).Birth)
            {
                throw LibraryFaults.JumpFromExit.Raise("`longjmp` leaves an exit handler");
            }
        }

        return Depart(call, new Departure.Jump(buffer, call[1].Bits == 0 ? 1 : call[1].Bits));
    }

    private static Value Register(NativeCall call, int list)
    {
        var node = Cells.Allocate(call.Store, Registration, Handler + 1);
        node.SetPointer(Handler, call.Pointer(0));
        new Chain(new Cells(call.Store, LibraryState.Handlers), list).Push(node);
        return Value.Zero;
    }

    private static Value BeginExit(NativeCall call)
    {
        var state = new Cells(call.Store, LibraryState.Handlers);
        if (!state.Pointer(Exiting).IsNull)
        {
            throw LibraryFaults.RepeatedExit.Raise("the program asks to exit while its exit handlers are running");
        }

        state.SetPointer(Exiting, call[0]);
        return Value.Zero;
    }

    private static Value NextHandler(NativeCall call)
    {
        var list = new Chain(new Cells(call.Store, LibraryState.Handlers), (int)call[0].Bits);
        foreach (Cells node in list.Nodes())
        {
            Value handler = node.Pointer(Handler);
            list.Remove(node);
            call.Store.Release(node.Start.Tag);
            return handler;
        }

        if (!IsExitingQuickly(call.Store))
        {
            CStream.CheckStandardBuffers(call);
        }

        return Value.Zero;
    }

    private static Value ReportAssertion(NativeCall call)
    {
        var text = new Text(call, isWide: false);
        string program = call.World.Arguments is [var path, ..] ? Path.GetFileName(path) + ": " : "";
        string message = $"{program}{text.Decode(1)}:{call[2].Bits}: {text.Decode(3)}: Assertion `{text.Decode(0)}' failed.\n";
        new CStream(call, LibraryState.Stderr).WriteIfOpen(Encoding.UTF8.GetBytes(message));
        return Value.Zero;
    }

    /// <summary>The environment is empty.</summary>
    private static Value LookUpVariable(NativeCall call)
    {
        new Text(call, isWide: false).Length(call.Pointer(0));
        return Value.Zero;
    }

    private static Value RunCommand(NativeCall call) =>
        call[0].IsNull ? Value.Zero : throw Problem.Unsupported("Cholera does not run the command that is given to `system`").Raise();
}
