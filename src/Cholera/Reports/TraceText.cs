using System.Text;
using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Reduction;
using Cholera.Runtime;

namespace Cholera.Reports;

/// <summary>The last steps of one execution: each with its rule, the term that it leaves, the bag and the records.</summary>
internal sealed class TraceText(Subject subject, Palette palette, int mostShown)
{
    /// <summary>A longer execution runs on tasks, and shows only the steps that they leave to Reduction.</summary>
    private const int LongestOnReduction = 500_000;

    private readonly Queue<(long Number, State Before, Redex Redex, State After)> last = [];
    private readonly bool isAlgebra = subject.Options.Semantics == Semantics.Asm;
    private long count;

    public string Of(Route route)
    {
        Executable program = subject.Program!;
        var text = new StringBuilder();
        var budget = new Budget(subject.Options, subject.Cancellation);
        if (new Walk(program, route.Policy, route.Choices, budget) { OnStep = Keep }.Reduce(LongestOnReduction) is null)
        {
            (count, _) = (0, text.Append("The execution is long, so statements whose order cannot matter are left out.\n"));
            last.Clear();
            new Walk(program, route.Policy, route.Choices, budget) { OnStep = Keep }.Run();
        }

        text.Append(count > last.Count ? $"… {count - last.Count} earlier steps; `--steps` shows more\n" : "");
        (string, int)? line = null;
        foreach ((long number, State before, Redex redex, State after) in last)
        {
            if (Reducer.SpanOf(before, redex) is { File: { } file } span && ShowsLine(redex.Rule) && line != file.Presumed(span.Start))
            {
                line = file.Presumed(span.Start);
                int start = file.StartOfLine(file.LineOf(span.Start));
                string source = Excerpt.Of(new Span(file, start, start + file.TextOfLine(file.LineOf(span.Start)).Length), 100);
                text.Append(palette.Frame(Palette.Safe($"{line.Value.Item1}:{line.Value.Item2}")))
                    .Append("  ")
                    .Append(Palette.Safe(source))
                    .Append('\n');
            }

            text.Append(isAlgebra
                ? new AlgebraText(program, before, redex, after).Line(number, palette)
                : Step(number, redex.Rule, new StateText(program, after), palette));
        }

        return text.ToString();
    }

    public static string Step(long number, Rule rule, StateText after, Palette palette)
    {
        string records =
            string.Concat(Part("pending", after.Pending), Part("references", after.References), Part("updates", after.Updates));
        string focus = Palette.Safe(after.Focus);
        string details = records == "" ? focus : focus.PadRight(28) + Palette.Safe(records);
        return $"{number,5}  {palette.Strong(rule.Name.PadRight(20))} {details}\n";

        static string Part(string name, IEnumerable<string> items) => items.Any() ? $"  {name}: {{{string.Join(", ", items)}}}" : "";
    }

    /// <summary>A step that only passes a statement value outwards belongs to the line before it.</summary>
    private static bool ShowsLine(Rule rule) =>
        rule is not (Rule.Sequence or Rule.BlockExit or Rule.Propagate or Rule.Trap or Rule.LoopRepeat or Rule.FunctionExit
            or Rule.ProgramExit);

    private void Keep(State before, Redex redex, State after)
    {
        if (isAlgebra
            ? !AlgebraText.IsTask(before, redex, after)
            : before.Frame.Function.Span.File?.IsSystem == true && after.Control is not (Control.Stuck or Control.Ended))
        {
            return;
        }

        last.Enqueue((++count, before, redex, after));
        if (last.Count > mostShown)
        {
            last.Dequeue();
        }
    }
}
