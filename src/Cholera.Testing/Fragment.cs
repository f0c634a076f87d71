using System.Globalization;
using System.Text.RegularExpressions;

namespace Cholera.Testing;

/// <summary>
/// An immutable piece of C. It may use the kit's variables and functions without declaring them, and no header is included for it.
/// </summary>
public sealed class Fragment
{
    private const int MostStates = 100_000;

    /// <summary>A hole that is a whole guard or subscript.</summary>
    private static readonly Regex EnclosedHole = new(@"(?:\b(?:if|while|switch) ?\(|\[)\{(\d+)\}[)\]]");

    private readonly ImmutableDictionary<string, string> values;

    internal Fragment(Tree tree, ImmutableDictionary<string, string>? values = null) => (Tree, this.values) = (tree, values ?? []);

    /// <summary>The code alone.</summary>
    public string Text => field ??= Tree.Print();

    /// <summary>What its generated parts contain.</summary>
    public Features Features => Tree.Subtrees.Aggregate(Features.None, (features, tree) => features | tree.Production.Features);

    /// <summary>What to give to <see cref="Checker"/> or to <see cref="Execution.Start(Source, CheckOptions?)"/>.</summary>
    public Source Source => Source.FromExpression(ToString());

    internal Tree Tree { get; }

    /// <summary>
    /// Builds code around other fragments, as in <c>Fragment.Of($"{place} += 1")</c>. Each is bracketed where precedence might
    /// need it, and loses what <see cref="With"/> gave it. Any other value stands as its text.
    /// </summary>
    public static Fragment Of(FormattableString code)
    {
        ArgumentNullException.ThrowIfNull(code);
        ImmutableArray<Tree> children = [.. code.GetArguments().Select(argument => (argument as Fragment)?.Tree ?? Verbatim(argument))];
        string text = string.Format(CultureInfo.InvariantCulture, code.Format, [.. children.Select(child => child.Print())]);
        Sort sort = text.TrimEnd('}', ' ', '\n', '\r') is [.., ';' or '{'] ? Sort.Statement : Sort.Number;
        string[] enclosed = [.. EnclosedHole.Matches(code.Format).Select(hole => hole.Groups[1].Value)];
        ImmutableArray<Slot> slots =
            [.. children.Select((child, index) => new Slot(child.Production.Sort, enclosed.Contains($"{index}") ? 0 : Production.Closed))];
        return new Fragment(new Tree(new Production(sort, 0, code.Format, slots), children));
    }

    /// <summary>The same code, with other initialisers for some of the kit's variables. <see cref="Outcome.Changed"/> will do.</summary>
    /// <exception cref="ArgumentException">A name is not one of the kit's variables.</exception>
    public Fragment With(IEnumerable<KeyValuePair<string, string>> variables)
    {
        ImmutableDictionary<string, string> merged = values.SetItems(variables);
        return merged.Keys.Except(Prelude.Variables).FirstOrDefault() is { } unknown
            ? throw new ArgumentException($"`{unknown}` is not one of the kit's variables", nameof(variables))
            : new Fragment(Tree, merged);
    }

    /// <summary>Follows every order, on the reference engine, through at most 100,000 states.</summary>
    /// <exception cref="InvalidOperationException">The verdict is invalid or unknown, which no lemma should take for evidence.</exception>
    public Report Check(Semantics semantics = Semantics.C17)
    {
        var options = new CheckOptions { Semantics = semantics, Exhaustive = true, Jobs = 1, MaxStates = MostStates };
        Report report = Checker.Check(Source, options);
        return report.IsComplete ? report
            : report.Statistics.States > MostStates ? throw new TooManyStatesException($"{this}\n{report.ToText()}")
            : throw new InvalidOperationException($"{this}\n{report.ToText()}");
    }

    /// <summary>A line for each outcome, or the one word <c>undefined</c>. Two fragments are equivalent if these sets are equal.</summary>
    /// <exception cref="InvalidOperationException">As for <see cref="Check"/>.</exception>
    public IReadOnlySet<string> Behaviours(Semantics semantics = Semantics.C17) =>
        Check(semantics) is { Verdict: not Verdict.Undefined } report
            ? new SortedSet<string>(report.Outcomes.Select(Describe), StringComparer.Ordinal)
            : new SortedSet<string> { "undefined" };

    /// <summary>Each state that the stepper can reach, once, found as it is asked for. The search is depth first.</summary>
    /// <exception cref="ArgumentException">The code is invalid.</exception>
    public IEnumerable<Execution> States(Semantics semantics = Semantics.C17)
    {
        HashSet<Execution> seen = [];
        for (Stack<Execution> rest = new(Execution.Start(Source, new CheckOptions { Semantics = semantics })); rest.TryPop(out var state);)
        {
            if (seen.Add(state))
            {
                yield return state;
                foreach (Transition step in state.Successors())
                {
                    rest.Push(step.Next);
                }
            }
        }
    }

    /// <summary>The code after the declarations that it needs, ready for <c>cholera check -e</c>.</summary>
    public override string ToString() => Prelude.Before(Text, values);

    internal static string Describe(Outcome outcome) =>
        $"{outcome.End} {outcome.Status}, value {outcome.Value ?? "none"}, stdout \"{outcome.Stdout}\", stderr \"{outcome.Stderr}\""
        + string.Concat(outcome.Changed.Select(variable => $", {variable.Key} = {variable.Value}"));

    private static Tree Verbatim(object? value)
    {
        string text = Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        return new Tree(new Production(Sort.Number, Production.Closed, text.Replace("{", "{{").Replace("}", "}}"), []), []);
    }
}
