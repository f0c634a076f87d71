using System.Text;
using Cholera.Machine;

namespace Cholera.PlusMinus;

/// <summary>How a ±C program ends. <paramref name="Value"/> is the word of a snippet's expression.</summary>
internal readonly record struct WordEnding(Ending Kind, int? Status = null, long? Value = null);

/// <summary>The rule PROG: the declarations, then a call of <c>main</c>.</summary>
internal static class ProgramRules
{
    private const int UncaughtStatus = 111;

    /// <summary>Runs the program in an empty store. If no rule applies, or a limit is reached, it throws a problem.</summary>
    public static WordEnding Run(Execution run)
    {
        DefinedFunction main = run.Program.Main;
        var start = new Expression.Name(main.Name, main.Span);
        run.Begin(start);
        Declare(run, start);
        long[] arguments = [run.Library.World.Arguments.Length, CommandLine(run, start)];
        long value = run.Conclude("PROG", null, start, run.Calls.CallBack(main.Address, arguments.AsSpan(0, main.Arity), start));
        if (run.Flag != Flag.Exception)
        {
            return run.Limit is { } limit ? throw limit.Raise()
                : run.Diverges ? new WordEnding(Ending.Diverges)
                : run.Departure is Departure.Exit exit ? new WordEnding(Ending.Exit, exit.Status & 0xFF)
                : run.Departure is not null ? new WordEnding(Ending.Abort)
                : run.Program.HasValue ? new WordEnding(Ending.Exit, 0, value)
                : new WordEnding(Ending.Exit, (int)(value & 0xFF));
        }

        byte[] payload = Array.IndexOf(run.Literals, value) >= 0
            ? [(byte)'"', .. NativeBridge.TextAt(run, value, start), (byte)'"']
            : Encoding.UTF8.GetBytes($"{value}");
        run.Store.Print(SharedItem.Stderr, [.. Encoding.UTF8.GetBytes($"Unhandled exception {run.Exception}("), .. payload, .. ")\n"u8]);
        return new WordEnding(Ending.Exit, UncaughtStatus);
    }

    private static void Declare(Execution run, Term start)
    {
        foreach (LibraryObject state in Libc.Library.Objects)
        {
            run.Store.Place(state.Slot, new ObjectInfo(ObjectKind.Library, state.Description, null, default), state.Size);
        }

        // The library knows a standard stream by the name of its object.
        foreach (Variable stream in run.Program.Streams)
        {
            run.Bind(stream, run.Memory.Allocate(new ObjectInfo(ObjectKind.Static, $"__{stream.Name}", null, default), 1), start);
        }

        foreach (Expression.Text literal in run.Program.Literals)
        {
            run.Literals[literal.Number] =
                run.Memory.AllocateText(new ObjectInfo(ObjectKind.Static, null, null, literal.Span), literal.Bytes);
        }

        foreach (Statement.Local global in run.Program.Globals)
        {
            run.Begin(global);
            long value = global.Initialiser is null ? 0 : run.Expressions.Evaluate(global.Initialiser);
            run.Bind(global.Variable, value, global);
            run.Conclude(
                "DECL", global.Initialiser is null ? "None" : global.Initialiser is Expression.Text ? "STRING" : "CST", global, value);
        }

        foreach (DefinedFunction function in run.Program.Functions.OfType<DefinedFunction>())
        {
            var name = new Expression.Name(function.Name, function.Span);
            run.Begin(name);
            run.Conclude("FUN", null, name, function.Address);
        }
    }

    private static long CommandLine(Execution run, Term start)
    {
        ImmutableArray<string> words = run.Library.World.Arguments;
        long vector =
            run.Memory.Allocate(new ObjectInfo(ObjectKind.Static, "argv", null, default), (words.Length + 1L) * WordMemory.WordBytes);
        foreach ((int index, string word) in words.Index())
        {
            long text =
                run.Memory.AllocateText(new ObjectInfo(ObjectKind.Static, $"argv[{index}]", null, default), Encoding.UTF8.GetBytes(word));
            run.Memory.Write(vector + ((long)index * WordMemory.WordBytes), text, "PROG", start);
        }

        return vector;
    }
}
