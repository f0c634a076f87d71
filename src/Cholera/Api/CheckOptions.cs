namespace Cholera;

/// <summary>The meaning that a program is given.</summary>
public enum Semantics
{
    /// <summary>Norrish's machine with ISO C17's sequenced-before relation.</summary>
    C17,

    /// <summary>Norrish's 1997 report, as written.</summary>
    Norrish,

    /// <summary>Gurevich and Huggins's evolving algebras: whole operands in any order, and immediate side effects.</summary>
    Asm,

    /// <summary>Huggins and Shen's Montages: one order of operands for the whole run.</summary>
    Montages,

    /// <summary>Villani's ±C, which is another language.</summary>
    PlusMinus,
}

/// <summary>How to translate a program, what it finds when it starts, and how far to search.</summary>
public sealed record CheckOptions
{
    /// <summary>The default is <see cref="Semantics.C17"/>.</summary>
    public Semantics Semantics { get; init; }

    /// <summary><c>lp64</c>, <c>ilp32</c>, <c>llp64</c>, <c>lp32</c> or <c>lp64be</c>.</summary>
    public string Target { get; init; } = "lp64";

    /// <summary>Makes plain <c>char</c> unsigned.</summary>
    public bool UnsignedChar { get; init; }

    /// <summary>The names of the kinds of undefined behaviour whose checks are off.</summary>
    public IReadOnlyList<string> Allow { get; init; } = [];

    /// <summary>Folders to search for headers, before the embedded ones.</summary>
    public IReadOnlyList<string> IncludeFolders { get; init; } = [];

    /// <summary>Macros, each as <c>NAME</c> or <c>NAME=BODY</c>.</summary>
    public IReadOnlyList<string> Defines { get; init; } = [];

    /// <summary>Macros to remove, after <see cref="Defines"/>.</summary>
    public IReadOnlyList<string> Undefines { get; init; } = [];

    /// <summary>The program's arguments, without its name.</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];

    /// <summary>The program's standard input. It is read only as far as the program asks. Null is an empty one.</summary>
    public Stream? Stdin { get; init; }

    /// <summary>A folder whose files the program may read. What it writes stays in the explored state.</summary>
    public string? Mount { get; init; }

    /// <summary>Uses the reference engine alone, with every interleaving. The answer is the same, and far slower.</summary>
    public bool Exhaustive { get; init; }

    /// <summary>Stops at the first undefined behaviour.</summary>
    public bool StopAtFirst { get; init; }

    /// <summary>The number of threads. It changes nothing in a complete report but the statistics.</summary>
    public int Jobs { get; init; } = Environment.ProcessorCount;

    /// <summary>The default is 60 seconds.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>In bytes, for the whole process's managed heap. The default is 4 GiB.</summary>
    public long MaxMemory { get; init; } = 4L << 30;

    /// <summary>There is no limit by default.</summary>
    public long MaxStates { get; init; } = long.MaxValue;

    /// <summary>The bytes that one execution may print. The default is 64 MiB.</summary>
    public long MaxOutput { get; init; } = 64L << 20;

    /// <summary>How deep calls may nest. The default is 1,000,000.</summary>
    public int MaxDepth { get; init; } = 1_000_000;

    /// <summary>Hears from a search that has taken more than a second, on any of its threads.</summary>
    public IProgress<Statistics>? Progress { get; init; }

    /// <summary>How many calls and loop iterations are interpreted before tasks become machine code.</summary>
    internal long? TicksBeforeMachineCode { get; init; }
}
