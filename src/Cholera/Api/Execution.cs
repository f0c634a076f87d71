using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Reduction;
using Cholera.Reports;

namespace Cholera;

/// <summary>
/// One immutable state of the reference engine. Two are equal if they have one first state, and differ at most in the
/// names of allocations.
/// </summary>
public sealed class Execution : IEquatable<Execution>
{
    private readonly Run run;

    private Execution(Run run, State state) => (this.run, State) = (run, state);

    /// <summary>The term being evaluated, or between full expressions the statement.</summary>
    public string Term => Text.Focus;

    /// <summary>The bag of side effects that are still to be applied.</summary>
    public IReadOnlyList<string> Pending => [.. Text.Pending];

    /// <summary>The objects that have been read, as far as the semantics remembers.</summary>
    public IReadOnlyList<string> References => [.. Text.References];

    /// <summary>The objects that have been modified, as far as the semantics remembers.</summary>
    public IReadOnlyList<string> Updates => [.. Text.Updates];

    /// <summary>The variables in scope, with their values.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Variables => [.. Text.Variables];

    /// <summary>
    /// Null while a rule applies. Otherwise it has the one outcome, undefined behaviour or limit that this execution came to.
    /// </summary>
    public Report? Result => State.Control is Control.Ended or Control.Stuck ? field ??= Conclude() : null;

    internal State State { get; }

    internal Subject Subject => run.Subject;

    internal Policy Policy => run.Reducer.Policy;

    internal StateText Text => field ??= new StateText(run.Reducer.Program, State);

    /// <summary>
    /// The first states of a C program: one, or under <see cref="Semantics.Montages"/> one for each value of <c>leftfirst</c>.
    /// </summary>
    /// <exception cref="ArgumentException">The source cannot be run. The message is the report that says why.</exception>
    public static IReadOnlyList<Execution> Start(Source source, CheckOptions? options = null) =>
        DeepStack.Run(() => Start(Subject.Prepare(source, options ?? new CheckOptions())));

    /// <summary>Every step that may come next.</summary>
    public IReadOnlyList<Transition> Successors() =>
        [.. run.Reducer.Redexes(State, []).Select(redex => new Transition(this, redex))];

    /// <inheritdoc/>
    public bool Equals(Execution? other) => other?.run == run && run.Comparer.Equals(State, other.State);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Execution);

    /// <inheritdoc/>
    public override int GetHashCode() => run.Comparer.GetHashCode(State);

    internal static IReadOnlyList<Execution> Start(Subject subject)
    {
        if (subject.Program is not { } program)
        {
            throw new ArgumentException(subject.Options.Semantics == Semantics.PlusMinus
                ? "±C has a big-step semantics, so it cannot be stepped"
                : new Findings(subject).ToReport(coversAllOrders: false).ToText());
        }

        Policy[] policies = subject.Options.Semantics == Semantics.Montages
            ? [new MontagePolicy(true), new MontagePolicy(false)]
            : [.. subject.Policies()];
        return [.. policies.Select(policy => new Reducer(program, policy)).Select(reducer =>
        {
            State start = reducer.Start();
            return new Execution(new Run(subject, reducer, new StateComparer(start.Memory)), start);
        })];
    }

    internal Execution Fire(Redex redex, Machine.Footprint? recorder = null)
    {
        lock (run)
        {
            return new Execution(run, run.Reducer.Fire(State, redex, recorder));
        }
    }

    private Report Conclude()
    {
        var findings = new Findings(run.Subject);
        findings.Add(Policy, [new Branch(State, null)]);
        return findings.ToReport(coversAllOrders: false);
    }

    private sealed class Run(Subject subject, Reducer reducer, StateComparer comparer)
    {
        public Subject Subject { get; } = subject;

        public Reducer Reducer { get; } = reducer;

        public StateComparer Comparer { get; } = comparer;
    }
}

/// <summary>One step of reduction.</summary>
public sealed class Transition
{
    private readonly Execution source;

    internal Transition(Execution source, Redex redex) => (this.source, Redex) = (source, redex);

    /// <summary>The name of the rule, as in <c>specs/</c>.</summary>
    public string Rule => Redex.Rule.Name;

    /// <summary>The source that the step is about.</summary>
    public Location? Location => Location.Of(Reducer.SpanOf(source.State, Redex));

    /// <summary>The state after it.</summary>
    public Execution Next => field ??= source.Fire(Redex);

    internal Redex Redex { get; }
}
