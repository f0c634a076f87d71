using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using System.Text;
using Cholera.Diagnostics;

namespace Cholera.Hoare;

internal enum Answer
{
    Unknown,
    Satisfiable,
    Unsatisfiable,
}

/// <summary>How a solver is to treat quantifiers.</summary>
internal enum Strategy
{
    /// <summary>It instantiates them on the terms that match, which proves quickly and gives up quickly.</summary>
    Matching,

    /// <summary>It also instantiates them from candidate models, which proves more, and can find a model.</summary>
    Models,
}

/// <summary>A <c>z3</c> or <c>cvc5</c> process, which is spoken to in SMT-LIB 2, and is ended if it overruns a time limit.</summary>
internal sealed class Solver(string path, CancellationToken cancellation) : IDisposable
{
    private const string EndMark = "cholera-end";

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly bool isCvc = Path.GetFileName(path).Contains("cvc", StringComparison.OrdinalIgnoreCase);
    private Process? process;

    public string Name => Path.GetFileName(path);

    /// <summary>
    /// The solver that a name or a path stands for, or without one the first of <c>z3</c> and <c>cvc5</c> that is installed.
    /// </summary>
    public static Solver Find(string? wanted, CancellationToken cancellation)
    {
        string[] folders =
            (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        IEnumerable<string> candidates = wanted is not null && Path.GetFileName(wanted) != wanted ? [wanted]
            : (wanted is null ? ["z3", "cvc5"] : new[] { wanted })
                .SelectMany(name => folders.Select(folder => Path.Combine(folder, name + (OperatingSystem.IsWindows() ? ".exe" : ""))));
        return candidates.FirstOrDefault(File.Exists) is { } found
            ? new Solver(found, cancellation)
            : throw Missing(wanted is null ? "`verify` needs the solver `z3` or `cvc5`, and neither is on the PATH"
            : $"the solver `{wanted}` is not found");
    }

    /// <summary>Whether some execution satisfies <paramref name="query"/>, by the first lines of a script.</summary>
    public Answer Check(Script script, int lines, Smt query, Strategy strategy, TimeSpan limit)
    {
        if (query == Smt.False)
        {
            return Answer.Unsatisfiable;
        }

        long milliseconds = Math.Clamp((long)limit.TotalMilliseconds, 1, int.MaxValue / 2);
        string models = strategy == Strategy.Models ? "true" : "false";
        string options = isCvc
            ? $"(set-option :tlimit-per {milliseconds})\n(set-option :mbqi {models})\n(set-logic ALL)"
            : $"(set-option :timeout {milliseconds})\n(set-option :smt.mbqi {models})\n(set-option :smt.auto_config {models})";
        string text = script.Text(lines, query, inlinesElements: strategy == Strategy.Models);
        string? reply =
            Ask($"(reset)\n(set-option :produce-models true)\n{options}\n{text}(check-sat)", TimeSpan.FromMilliseconds(milliseconds));
        return reply?.Trim() switch
        {
            "unsat" => Answer.Unsatisfiable,
            "sat" => Answer.Satisfiable,
            null or "unknown" or "timeout" => Answer.Unknown,
            var other when other.Contains("cancel", StringComparison.Ordinal) || other.Contains("memory", StringComparison.Ordinal) =>
                Answer.Unknown,
            var other => throw Problem.Limit($"`{Name}` did not accept a condition: {Syntax.SourceToken.Quote(other.Split('\n')[0])}")
                .Raise(),
        };
    }

    /// <summary>The values of some terms in the last model, with 1 and 0 for truths; null if the solver has none.</summary>
    public BigInteger[]? Values(IReadOnlyList<Smt> terms)
    {
        string? reply = terms.Count == 0 ? "()" : process is null ? null : Ask($"(get-value ({string.Join(' ', terms)}))", Grace);
        List<BigInteger> values = [];
        (int depth, string last, bool isNegative) = (0, "", false);
        foreach (string word in (reply ?? "").Replace("(", " ( ").Replace(")", " ) ")
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            // Each pair ends with a numeral, a truth, or `(- numeral)`.
            depth += word == "(" ? 1 : word == ")" ? -1 : 0;
            if (word is not ("(" or ")"))
            {
                (isNegative, last) = (last == "-" && depth == 3, word);
            }
            else if (word == ")" && depth == 1
                && BigInteger.TryParse(
                    last switch { "true" => "1", "false" => "0", _ => last }, CultureInfo.InvariantCulture, out BigInteger number))
            {
                values.Add(isNegative ? -number : number);
            }
        }

        return values.Count == terms.Count ? [.. values] : null;
    }

    public void Dispose()
    {
        if (process is not null)
        {
            process.Kill(entireProcessTree: false);
            process.WaitForExit();
            process.Dispose();
            process = null;
        }
    }

    private static ProblemException Missing(string message) => (Problem.Unsupported(message) with
    {
        Help = "install one, as with `sudo apt-get install z3` or `brew install z3`, or give its path with `--solver`",
    }).Raise();

    /// <summary>Null if the solver overran, or ended.</summary>
    private string? Ask(string commands, TimeSpan limit)
    {
        Process solver = process ??= Start();
        Task<string?> reply =
            Task.Factory.StartNew(() => Read(solver), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        _ = Task.Factory.StartNew(
            () => Write(solver, commands), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        if (reply.Wait(limit + Grace, cancellation) && reply.Result is { } text)
        {
            return text;
        }

        Dispose();
        return null;
    }

    private static void Write(Process solver, string commands)
    {
        try
        {
            solver.StandardInput.Write($"{commands}\n(echo \"{EndMark}\")\n");
            solver.StandardInput.Flush();
        }
        catch (Exception exception) when (exception is IOException or InvalidOperationException)
        {
            // The solver has ended, which the reader reports.
        }
    }

    private static string? Read(Process solver)
    {
        var text = new StringBuilder();
        while (solver.StandardOutput.ReadLine() is { } line)
        {
            if (line.Trim('"') == EndMark)
            {
                return text.ToString();
            }

            text.Append(line).Append('\n');
        }

        return text.Length > 0 ? text.ToString() + "and then it ended" : null;
    }

    private Process Start()
    {
        var start = new ProcessStartInfo(path, isCvc ? ["--lang=smt2", "--incremental"] : ["-in", "-smt2", "-memory:4096"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            Process started = Process.Start(start)!;
            started.BeginErrorReadLine();
            return started;
        }
        catch (Win32Exception)
        {
            throw Missing($"the solver `{path}` cannot be started");
        }
    }
}
