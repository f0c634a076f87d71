using Cholera.Analysis.Lint;
using Cholera.Diagnostics;
using Cholera.Libc;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Runtime;
using Cholera.Typing;
using Cholera.Typing.Assuming;

namespace Cholera.Trials;

/// <summary>
/// Tries small values for a snippet's undeclared names, and picks those that every command then uses: values that show an unsequenced
/// access if any do, or else several outcomes, or else none but one. Any other fault is the values' doing, and only a condition.
/// </summary>
internal sealed class Experiment
{
    private const int MostCutShort = 12;
    private const int MostConditions = 100;

    /// <summary>These come from what is written, and not from an unlucky choice of values.</summary>
    private static readonly UndefinedKind[] OfTheText =
        [Faults.LiteralWrite, Faults.ConstWrite, LibraryFaults.FormatMismatch, LibraryFaults.OverlappingCopy];

    private readonly Influence influence;
    private readonly List<Trial> trials = [];
    private readonly Grid grid;
    private readonly Trial shown;

    public Experiment(Subject subject, Executable declared)
    {
        influence = new Influence(declared.Snippet!);
        IReadOnlyList<Dial> dials = declared.Snippet!.Assumptions!.Dials;
        Try(grid = new Grid(influence, dials, turnsAll: false));
        if (trials[0].Faults.Length > 0 && !trials.Any(trial => trial.IsUnsequenced || trial.IsClean))
        {
            trials.Clear();
            Try(grid = new Grid(influence, dials, turnsAll: true));
        }

        shown = trials.MaxBy(trial =>
            (trial.IsUnsequenced, trial.Faults.All(Conflicts.IsSequencing), trial.NeedsFullSearch, trial.IsClean,
                trial.HasSeveralOutcomes))!;
        if (!shown.IsUnsequenced && shown.Faults.Length > 0 && shown.Faults.All(MayBeOfValues))
        {
            Obstacle = Problem.Unsupported($"no value that was tried gets past this: {shown.Faults[0].Message}", shown.Faults[0].Span) with
            {
                Help = "declare the names first, with values that suit the expression",
            };
        }

        void Try(Grid points)
        {
            foreach (long?[] point in points.Points()
                .TakeWhile(_ => trials.Count == 0 || (subject.Budget.Check() is null && !HasCostTooMuch)))
            {
                trials.Add(new Trial(subject, declared, points.Dials, point, trials.FirstOrDefault()));
            }
        }
    }

    /// <summary>With the values that were picked.</summary>
    public Executable Program => shown.Program;

    /// <summary>Set if all the values fail in a way that other values might not, so that there is no verdict.</summary>
    public Problem? Obstacle { get; }

    public Dictionary<Dial, long> Settings => shown.Settings;

    /// <summary>Null if the declared values were the only ones.</summary>
    public string? Tried => trials.Count == 1 ? null
        : grid + (IsFull ? "" : $", in {trials.Count} of their combinations") + (CutShort == 0 ? "" : $"; {CutShort} did not reach an end");

    /// <summary>For which values there is an unsequenced access; null if for all, or for none.</summary>
    public string? WhenUndefined => When(trial => trial.IsUnsequenced);

    /// <summary>For which values there are several outcomes; null if for all.</summary>
    public string? WhenUnspecified => When(trial => trial.HasSeveralOutcomes);

    private int CutShort => trials.Count(trial => trial.IsCutShort);

    private bool HasCostTooMuch => CutShort >= MostCutShort || trials.Count(trial => trial.NeedsFullSearch) > 1;

    private bool IsFull => trials.Count == grid.Size;

    /// <summary>For which values a fault occurs; null if for all, or if C17 does not have it.</summary>
    public string? WhenOf(Problem fault) => When(trial => trial.Faults.Any(found => AreSame(found, fault)));

    /// <summary>What other values would bring. The sequencing faults are left out under a semantics that has none.</summary>
    public IEnumerable<Condition> Conditions(bool withSequencing)
    {
        if (shown.Faults.Any(fault => WhenOf(fault) is null))
        {
            return [];
        }

        Problem[] met = [.. trials.SelectMany(trial => trial.Faults).DistinctBy(fault => new Control.Stuck(fault, []).Identity)];
        IEnumerable<Condition> extremes =
            shown.IsUnsequenced ? [] : Extremes.In(influence).Where(condition => Program.Dialect.Checks(condition.Kind));
        IEnumerable<Condition> elsewhere = met
            .Where(fault => !shown.Faults.Any(known => AreSame(known, fault)) && (Conflicts.IsSequencing(fault) || !MayBeOfValues(fault)))
            .Select(fault => new Condition(fault.Behaviour!, $"{WhenOf(fault) ?? "the values are others"}: {fault.Message}", fault.Span));
        IEnumerable<Condition> unmet =
            FindClashes().Where(clash => !clash.Conditions.IsEmpty && !met.Any(fault => AreSame(fault, clash.Fault)))
            .Select(clash => new Condition(clash.Fault.Behaviour!, clash.Condition, clash.Fault.Span));
        return elsewhere.Concat(unmet).Concat(extremes).DistinctBy(condition => condition.Text).Take(MostConditions)
            .Where(condition =>
                withSequencing || (condition.Kind != Faults.UnsequencedReadWrite && condition.Kind != Faults.UnsequencedWriteWrite));
    }

    private static bool AreSame(Problem one, Problem other) => new Control.Stuck(one, []).Identity == new Control.Stuck(other, []).Identity;

    /// <summary>A trial that stopped at some other fault says nothing either way.</summary>
    private string? When(Func<Trial, bool> holds) =>
        trials.Where(holds).Select(trial => trial.Point).ToArray() is [_, ..] hits
        && trials.Where(trial => !holds(trial) && (trial.IsClean || (!trial.IsCutShort && trial.Faults.All(Conflicts.IsSequencing))))
            .Select(trial => trial.Point).ToArray() is [_, ..] misses
            ? Separation.Of(grid.Dials, hits, misses, IsFull)
            : null;

    /// <summary>Whether the operand that is to blame rests on an assumption. In <c>x / 0</c> it does not.</summary>
    private bool MayBeOfValues(Problem fault)
    {
        if (Array.IndexOf(OfTheText, fault.Behaviour) >= 0)
        {
            return false;
        }

        bool blamesRight = fault.Behaviour == Faults.DivisionByZero || fault.Behaviour == Faults.ShiftCount;
        Expr[] nodes = [.. influence.Nodes.Where(node => node.Span == fault.Span)];
        return nodes.Length == 0 || nodes.Any(node => influence.IsAssumed(blamesRight && node.Operands is [_, var right] ? right : node));
    }

    /// <summary>Only an undeclared pointer may point elsewhere than it does.</summary>
    private IEnumerable<Clash> FindClashes()
    {
        var clashes = new Clashes(Program.Program, new Designations(Program.Program, Program.Dialect));
        return influence.Nodes.Where(node => node.Parent is null)
            .SelectMany(root => clashes.In([.. Walks.Nodes(root)], suspectsAllPointers: true))
            .Where(clash => Guard.Around(clash.One).Concat(Guard.Around(clash.Other)).Select(guard => guard.Test)
                .Concat([Places.AccessedBy(clash.One)!, Places.AccessedBy(clash.Other)!]).Any(influence.IsAssumed));
    }
}
