using System.CommandLine;
using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Witnesses;

namespace Cholera.Cli.Commands;

/// <summary><c>--outcome N</c> and <c>--undefined N</c>, which pick one of the ends in a report.</summary>
internal sealed class EndFlags
{
    private readonly Option<long?> outcome;
    private readonly Option<long?> undefined;

    public EndFlags(Command command, string verb)
    {
        command.Add(outcome = Flag("--outcome", $"{verb} the Nth outcome that `check` lists"));
        command.Add(undefined = Flag("--undefined", $"{verb} the Nth undefined behaviour that `check` lists (the first, if there is one)"));
    }

    public bool AreGiven(ParseResult parsed) => (parsed.GetValue(outcome) ?? parsed.GetValue(undefined)) is not null;

    /// <summary>Null if no execution came to an end.</summary>
    public PickedEnd? Pick(ParseResult parsed, Report report) => (parsed.GetValue(outcome), parsed.GetValue(undefined)) switch
    {
        (not null, not null) => throw Problem.Invalid("give `--outcome` or `--undefined`, but not both", default).Raise(),
        _ when report.Outcomes.Count == 0 && report.Undefined.All(finding => finding.Route is null) => null,
        (var number, null) when number is not null || report.Undefined.Count == 0 => new([Nth(report.Outcomes, number, "outcome")], []),
        (_, var number) => new([], [Nth(report.Undefined, number, "undefined behaviour")]),
    };

    private static Option<long?> Flag(string name, string description) =>
        new(name) { HelpName = "N", Description = description, CustomParser = Quantities.Count };

    private static T Nth<T>(IReadOnlyList<T> found, long? number, string noun) => (number ?? 1) <= found.Count
        ? found[(int)(number ?? 1) - 1]
        : throw Problem.Invalid($"there is no {noun} {number}: the program has {found.Count}", default).Raise();
}

/// <summary>One outcome or one fault: the other list is empty.</summary>
internal sealed record PickedEnd(Outcome[] Outcomes, Finding[] Faults)
{
    public Route? Route => Outcomes is [var outcome] ? outcome.Route : Faults[0].Route;

    public WitnessEnd End => Outcomes is [var outcome] ? WitnessEnd.Of(outcome) : WitnessEnd.Of(Faults[0]);
}
