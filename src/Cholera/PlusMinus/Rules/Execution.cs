using System.Runtime.CompilerServices;
using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.PlusMinus;

/// <summary>
/// What a judgement threads through its premises: the variables' cells, the memory and the flag. The rules recurse as the
/// derivation does, so an execution belongs on a <see cref="DeepStack"/>, whose end it reports as a limit.
/// </summary>
internal sealed class Execution
{
    /// <summary>So few frames fit in the room that one check of the stack leaves.</summary>
    private const int StepsPerStackCheck = 64;

    private const int StepsPerPoll = 1 << 14;

    /// <summary>About 200,000 calls, which the deep stack holds even in the large frames of unoptimised code.</summary>
    private const int MostLevels = 1_000_000;

    /// <summary>About what one level of the derivation takes of the host's stack.</summary>
    private const int StackBytesPerLevel = 300;

    private readonly Derivation? derivation;
    private readonly Action<Execution> poll;
    private long[] cells;
    private int depth;

    /// <summary><paramref name="poll"/> is called often, and enforces the limits by throwing.</summary>
    public Execution(WordProgram program, Store store, World world, Action<Execution> poll, Derivation? derivation = null)
    {
        (Program, Store, this.poll, this.derivation) = (program, store, poll, derivation);
        Memory = new WordMemory(store);
        Library = new NativeCall(store, world);
        Expressions = new ExpressionRules(this);
        Statements = new StatementRules(this);
        Calls = new CallRules(this);
        Literals = new long[program.Literals.Length];
        cells = new long[program.GlobalCells + 256];
        Top = program.GlobalCells;
    }

    public WordProgram Program { get; }

    public Store Store { get; }

    public WordMemory Memory { get; }

    public NativeCall Library { get; }

    public ExpressionRules Expressions { get; }

    public StatementRules Statements { get; }

    public CallRules Calls { get; }

    /// <summary>The address of each string literal.</summary>
    public long[] Literals { get; }

    public Flag Flag { get; set; }

    public bool IsRaised => Flag != Flag.Nil;

    /// <summary>The name of the exception, under <see cref="Flag.Exception"/>.</summary>
    public string Exception { get; private set; } = "";

    /// <summary>How the program ended, under <see cref="Flag.Halt"/>.</summary>
    public Departure? Departure { get; private set; }

    /// <summary>The limit that stopped the program, under <see cref="Flag.Halt"/>.</summary>
    public Problem? Limit { get; private set; }

    /// <summary>A loop has come back to a state that it was in, under <see cref="Flag.Halt"/>.</summary>
    public bool Diverges { get; private set; }

    /// <summary>Grows whenever the memory or the library's state may have changed.</summary>
    public long Changes { get; set; }

    /// <summary>How deep calls may nest.</summary>
    public int MostCalls { get; init; } = int.MaxValue;

    /// <summary>The first cell of the running function.</summary>
    public int Frame { get; set; }

    /// <summary>The first free cell.</summary>
    public int Top { get; set; }

    public long Steps { get; private set; }

    /// <summary>Memory in use that the garbage collector does not count.</summary>
    public long StackBytes => (long)depth * StackBytesPerLevel;

    public Span<long> Cells => cells;

    public void Reserve(int top)
    {
        Top = top;
        if (top > cells.Length)
        {
            Array.Resize(ref cells, 2 * top);
        }
    }

    public ref long CellOf(Variable variable) => ref cells[variable.IsGlobal ? variable.Cell : Frame + variable.Cell];

    /// <summary>ρ[x ↦ k], μ[k ↦ value], for a fresh k. No rule takes k out of the memory again.</summary>
    public void Bind(Variable variable, long value, Term term)
    {
        CellOf(variable) = variable.InMemory is { } info ? Memory.Allocate(info, WordMemory.WordBytes) : value;
        if (variable.InMemory is not null)
        {
            Changes++;
            Memory.Write(CellOf(variable), value, "LOCAL", term);
        }
    }

    public long Raise(string exception, long payload)
    {
        (Flag, Exception) = (Flag.Exception, exception);
        return payload;
    }

    public long Halt(Departure departure)
    {
        (Flag, Departure) = (Flag.Halt, departure);
        return departure is Departure.Exit exit ? exit.Status : 0;
    }

    public void Diverge() => (Flag, Diverges) = (Flag.Halt, true);

    /// <summary>Halts a runaway recursion. A flag unwinds it at once, where an exception would take seconds.</summary>
    public bool StopsIfTooDeep(Term call, int calls)
    {
        if (calls > MostCalls)
        {
            Problem limit = Problem.Limit($"the calls nest deeper than {MostCalls}", call.Span);
            (Flag, Limit) = (Flag.Halt, limit with { Help = "raise the limit with `--max-depth`" });
        }
        else if (depth > MostLevels)
        {
            (Flag, Limit) = (Flag.Halt, Problem.Limit($"the calls nest deeper than {MostLevels:N0} levels of the derivation", call.Span));
        }

        return Limit is not null;
    }

    public void Poll() => poll(this);

    /// <summary>Starts a judgement, which <see cref="Conclude"/> ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(Term term)
    {
        depth++;
        if ((++Steps & (StepsPerStackCheck - 1)) == 0)
        {
            CheckLimits(term);
        }
    }

    /// <summary>Ends a judgement by a rule, whose name may have a superscript, with the present flag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Conclude(string rule, string? superscript, Term term, long value)
    {
        depth--;
        if (derivation is not null && Limit is null && !Diverges)
        {
            Record(rule, superscript, term, value);
        }

        return value;
    }

    private void CheckLimits(Term term)
    {
        DeepStack.Check(term.Span);
        if (Steps % StepsPerPoll == 0)
        {
            Poll();
        }
    }

    private void Record(string rule, string? superscript, Term term, long value)
    {
        string flag = Flag switch
        {
            Flag.Nil => "nil",
            Flag.Break => "brk",
            Flag.Continue => "cnt",
            Flag.Return => "ret",
            Flag.Exception => Exception,
            _ => "exit",
        };
        derivation!.Add(new Judgement(depth, superscript is null ? rule : $"{rule}^{superscript}", term, flag, value));
    }
}
