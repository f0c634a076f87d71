using System.Globalization;
using System.Text;
using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Reports;

namespace Cholera.Cli;

/// <summary>The dialogue of <c>trace --interactive</c>: it shows the steps that may come next, and takes the one that is picked.</summary>
internal sealed class Stepper(IReadOnlyList<Execution> starts, Terminal terminal)
{
    /// <summary>A program may never end, so one command takes no more steps than this.</summary>
    private const int LongestStride = 200_000;

    private const int MostShown = 12;

    private const string Commands = """
          N        take step N; Enter takes the first
          c        continue to the next choice between steps that touch memory or call a function
          g LINE   go from left to right until a statement on that line starts
          e        go from left to right to the end
          b [N]    go back by one command, or by N
          v        show the variables
          o        show the output so far
          q        quit

        """;

    private readonly Palette palette = terminal.OutputPalette;

    /// <summary>The state after each command that moved, with the number of steps that led to it.</summary>
    private readonly Stack<(Execution State, long Steps)> history = new([(starts[0], 0)]);

    private Execution Current => history.Peek().State;

    /// <summary>Returns the exit code: that of the end at which the user quits, or 0 if there is none.</summary>
    public int Run()
    {
        using var input = new StreamReader(terminal.Input, leaveOpen: true);
        terminal.Write("Pick a step by its number; `c` continues to a choice, `b` goes back, `?` lists all commands.\n");
        terminal.Write(starts.Count > 1 ? "leftfirst is true; `f` starts again with the other value.\n" : "");
        Show();
        while (Ask(input) is { } words and not ["q" or "quit"])
        {
            Obey(words);
        }

        return Current.Result is { Outcomes: [] } result ? (int)result.Verdict : 0;
    }

    private static int? Positive(string word) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number > 0 ? number : null;

    private static bool IsInLibrary(Execution execution) => execution.State.Frame.Function.Span.File?.IsSystem == true;

    /// <summary>The only step, or one that touches nothing and so commutes with the others. Null at a real choice.</summary>
    private static Transition? Forced(Execution execution, IReadOnlyList<Transition> steps) =>
        steps is [var only] ? only : steps.FirstOrDefault(step =>
        {
            Footprint touched = new Footprint().Restart(long.MaxValue);
            return ExhaustiveSpace.MayBePure(step.Redex, execution.Policy)
                && execution.Fire(step.Redex, touched).Result is null && touched.IsEmpty;
        });

    /// <summary>Null at the end of the input. Piped commands are echoed, so that the transcript reads as a dialogue.</summary>
    private string[]? Ask(StreamReader input)
    {
        terminal.Write(palette.Strong("> "));
        string? line = terminal.Cancellation.IsCancellationRequested ? null : input.ReadLine();
        terminal.Write(line is null || !terminal.EchoesInput ? Palette.Safe(line ?? "") + "\n" : "");
        return line?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
    }

    private void Obey(string[] words)
    {
        switch (words)
        {
            case []:
                Take(1);
                break;
            case [var word] when Positive(word) is { } number:
                Take(number);
                break;
            case ["c" or "continue"]:
                Advance((execution, steps, taken) => Forced(execution, steps) ?? (taken == 0 ? steps[0] : null));
                break;
            case ["e" or "end"]:
                Advance((_, steps, _) => steps[0]);
                break;
            case ["g" or "go", var word] when Positive(word) is { } line:
                Advance((execution, steps, taken) => taken > 0 && steps[0].Redex.Rule == Rule.FullExpression
                    && steps[0].Location?.Line == line && !IsInLibrary(execution) ? null : steps[0]);
                break;
            case ["b" or "back"]:
                Back(1);
                break;
            case ["b" or "back", var word] when Positive(word) is { } count:
                Back(count);
                break;
            case ["f"] when starts.Count > 1:
                Execution other = starts.First(start => start.Policy != Current.Policy);
                history.Push((other, 0));
                terminal.Write($"leftfirst is {(other.Policy is MontagePolicy { LeftFirst: true } ? "true" : "false")}\n");
                Show();
                break;
            case ["v" or "variables"]:
                List(Current.Variables.Select(variable => Palette.Safe($"{variable.Key} = {variable.Value}")), "no variable is in scope");
                break;
            case ["o" or "output"]:
                Memory memory = Current.State.Memory;
                (string Name, string Text)[] streams =
                    [("stdout", Palette.Safe(memory.Stdout.From(0))), ("stderr", Palette.Safe(memory.Stderr.From(0)))];
                List(streams.Where(stream => stream.Text != "").Select(stream => $"{stream.Name}: {stream.Text}"), "nothing is printed");
                break;
            case ["?" or "h" or "help"]:
                terminal.Write(Commands);
                break;
            default:
                terminal.Write($"there is no command `{Palette.Safe(string.Join(' ', words))}`; `?` lists them\n");
                break;
        }
    }

    private void List(IEnumerable<string> lines, string none) =>
        terminal.Write(string.Concat(lines.DefaultIfEmpty(none).Select(line => $"  {line}\n")));

    private void Take(int number)
    {
        if (Current.Successors().Count is > 0 and int count && number > count)
        {
            terminal.Write($"there is no step {number}: this state has {count}\n");
            return;
        }

        // The library's own C is stepped over.
        Advance((execution, steps, taken) => taken == 0 ? steps[number - 1] : IsInLibrary(execution) ? steps[0] : null);
    }

    private void Back(int count)
    {
        terminal.Write(history.Count == 1 ? "this is the first state\n" : "");
        for (int left = count; left > 0 && history.Count > 1; left--)
        {
            history.Pop();
        }

        Show();
    }

    /// <summary>Takes steps while <paramref name="choose"/>, given a state, its steps and the count taken so far, picks one.</summary>
    private void Advance(Func<Execution, IReadOnlyList<Transition>, int, Transition?> choose)
    {
        (Execution execution, long number) = history.Peek();
        if (execution.Result is not null)
        {
            terminal.Write("the execution has ended; `b` goes back and `q` quits\n");
            return;
        }

        (Queue<(long Number, Transition Step)> last, int taken, long before) = ([], 0, number);
        for (; taken < LongestStride && !terminal.Cancellation.IsCancellationRequested
            && execution.Successors() is [_, ..] steps && choose(execution, steps, taken) is { } step; taken++)
        {
            if (!IsInLibrary(execution) || step.Next.Result is not null)
            {
                last.Enqueue((++number, step));
            }

            if (last.Count > MostShown)
            {
                last.Dequeue();
            }

            execution = step.Next;
        }

        history.Push((execution, number));
        terminal.Write(number - before > last.Count ? $"    … {number - before - last.Count} steps\n" : "");
        terminal.Write(
            string.Concat(last.Select(entry => TraceText.Step(entry.Number, entry.Step.Redex.Rule, entry.Step.Next.Text, palette))));
        terminal.Write(taken == LongestStride ? $"paused after {LongestStride} steps\n" : "");
        Show();
    }

    private void Show()
    {
        if (Current.Result is { } result)
        {
            terminal.Write(result.Outcomes is []
                ? TextReport.Faults(result, palette)
                : TextReport.Destination(result, [.. result.Outcomes], [], palette));
            return;
        }

        IReadOnlyList<Transition> steps = Current.Successors();
        var text = new StringBuilder(palette.Frame(Palette.Safe($"{steps[0].Location?.File}:{steps[0].Location?.Line}")));
        text.Append("  ").Append(Palette.Safe(Current.Term)).Append('\n');
        foreach ((int index, Transition step) in steps.Index())
        {
            string source = Palette.Safe(Excerpt.Of(Reducer.SpanOf(Current.State, step.Redex)));
            source += steps.Count > 1 && step.Location is { } at ? $" at {at.Line}:{at.Column}" : "";
            text.Append(CultureInfo.InvariantCulture, $"  {index + 1}) {palette.Strong(step.Rule.PadRight(20))} {source}\n");
        }

        terminal.Write(text.ToString());
    }
}
