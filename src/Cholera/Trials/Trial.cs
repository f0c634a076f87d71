using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Runtime;
using Cholera.Tasks;
using Cholera.Typing;
using Cholera.Typing.Assuming;

namespace Cholera.Trials;

/// <summary>A short search of a snippet under C17, from one point of a grid.</summary>
internal sealed class Trial
{
    /// <summary>A count and not a time, so that the values shown are the same on every machine.</summary>
    private const int MostWork = 100_000;
    private const int MostStatesOfLoop = 1000;
    private const int MostOutput = 1 << 12;

    /// <summary>The trials of one snippet differ only in initial values, so they share their tasks.</summary>
    private readonly TaskGraph? graph;

    public Trial(Subject subject, Executable declared, IReadOnlyList<Dial> dials, long?[] point, Trial? earlier)
    {
        Point = point;
        Settings =
            dials.Zip(point).Where(pair => pair.Second != pair.First.Start).ToDictionary(pair => pair.First, pair => pair.Second!.Value);
        Program =
            declared with { Snippet = declared.Snippet! with { Overrides = [.. Settings.SelectMany(pair => Overrides(declared, pair))] } };
        CheckOptions options =
            subject.Options with { Exhaustive = false, StopAtFirst = false, Jobs = 1, Progress = null, MaxStates = long.MaxValue };
        var budget = new Budget(options, subject.Cancellation) { MostWork = MostWork };
        Executable brief =
            Program with { OutputLimit = MostOutput, Dialect = declared.Dialect with { ForbidsIndeterminateCopies = false } };
        var explorer = new Explorer(brief, new IsoPolicy(), options, budget, earlier?.graph);
        graph = explorer.Graph;
        State[] finals = [.. explorer.Run().Select(branch => branch.State)];
        Problem[] problems = [.. finals.Select(state => (state.Control as Control.Stuck)?.Problem).OfType<Problem>()];
        Faults = [.. problems.Where(problem => problem.Kind == ProblemKind.Undefined)];
        IsCutShort = Faults.Length < problems.Length;
        NeedsFullSearch = problems.Any(problem => problem.Kind == ProblemKind.Unsupported)
            || (IsCutShort && budget.Statistics.States > MostStatesOfLoop);
        HasSeveralOutcomes = finals.Where(state => state.Control is Control.Ended).Select(Observed).Distinct().Skip(1).Any();
    }

    public long?[] Point { get; }

    /// <summary>The dials that differ from their declarations.</summary>
    public Dictionary<Dial, long> Settings { get; }

    public Executable Program { get; }

    public Problem[] Faults { get; }

    public bool IsCutShort { get; }

    /// <summary>
    /// What cut it short was not a long loop, but many orders or an unsupported feature. Other values cannot stand for these.
    /// </summary>
    public bool NeedsFullSearch { get; }

    public bool HasSeveralOutcomes { get; }

    public bool IsUnsequenced => Faults.Any(Conflicts.IsSequencing);

    /// <summary>Every order ran to its end.</summary>
    public bool IsClean => Faults.Length == 0 && !IsCutShort;

    private static string Observed(State state) => state.Control is Control.Ended end
        ? $"{end.Kind} {end.Status} {end.Value} {string.Join(';', end.Variables.IsDefault ? [] : end.Variables)} "
            + $"{Convert.ToHexString(state.Memory.Stdout.From(0))} {Convert.ToHexString(state.Memory.Stderr.From(0))}"
        : "";

    private static IEnumerable<(Cell, Value)> Overrides(Executable declared, KeyValuePair<Dial, long> setting)
    {
        SourceFile file = declared.Snippet!.Assumptions!.File;
        IntegerType integer = declared.Dialect.Target.LongLong;
        return declared.Program.Statics.Where(variable => variable.Name == setting.Key.Holder && variable.Span.File == file)
            .SelectMany(setting.Key.CellsIn)
            .Select(cell =>
                (cell, cell.Type is PointerType ? Value.Zero : Conversions.Convert(new Value(setting.Value), integer, cell.Type)));
    }
}
