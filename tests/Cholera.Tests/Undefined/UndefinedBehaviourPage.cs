using Cholera.Diagnostics;
using Cholera.Reports;

namespace Cholera.Tests.Undefined;

/// <summary>Writes <c>docs/undefined-behaviour.md</c> from the catalogue and the table of Annex J.2.</summary>
internal static class UndefinedBehaviourPage
{
    private static readonly Status Detected = new("detected", "the verdict is `undefined`, with the kind shown");
    private static readonly Status Refused = new("refused", "the verdict is `invalid`, since compilers refuse such a program too");
    private static readonly Status Unknown = new("unknown", "it needs a feature that Cholera lacks, which the verdict `unknown` names");
    private static readonly Status Impossible = new("impossible", "no program can do it on Cholera's targets");
    private static readonly Status Partly = new("in part", "some forms are found, and the note says which pass");
    private static readonly Status Missed = new("not detected", "the program runs, and the note says why");

    public static string Text() => $"""
        # Undefined behaviour

        <!-- Generated from the catalogue and {AnnexItem.TablePath} by AnnexTests, with CHOLERA_UPDATE=1. -->

        Cholera reports {Catalogue.All.Count()} kinds of undefined behaviour. A kind's name never changes, and links here to a program that
        has it; its corrected twin lies beside it, as `KIND.good.c`.

        `--allow KIND` turns off a check that real builds switch off, and the program goes on as compiled code would:
        `--allow signed-overflow` is `-fwrapv`, and `--allow effective-type` is `-fno-strict-aliasing`.

        ## Kinds

        | kind | C17 | rule | `--allow` |
        |---|---|---|---|
        {Lines(Catalogue.All, Row)}

        ## Annex J.2

        The items are paraphrased, in the annex's order. Each answer comes from running the programs in
        [the table](../{AnnexItem.TablePath}) under both engines; an item that has no program there has only its note.

        | status | items | meaning |
        |---|---|---|
        {Lines([Detected, Refused, Unknown, Impossible, Partly, Missed], Row)}

        | C17 | item | status | answers | note |
        |---|---|---|---|---|
        {Lines(AnnexItem.All, Row)}

        """.ReplaceLineEndings("\n");

    private static string Lines<T>(IEnumerable<T> rows, Func<T, string[]> cells) =>
        string.Join('\n', rows.Select(row => $"| {string.Join(" | ", cells(row).Select(Escaped))} |"));

    private static string Escaped(string cell) => cell.Replace("|", "\\|", StringComparison.Ordinal);

    private static string[] Row(UndefinedKind kind) =>
        [$"[`{kind.Name}`](../tests/undefined/{kind.Name}.c)", kind.Clause, kind.Rule, Catalogue.Allowable.Contains(kind) ? "yes" : ""];

    private static string[] Row(Status status) =>
        [status.Name, $"{AnnexItem.All.Count(item => StatusOf(item) == status)}", status.Meaning];

    private static string[] Row(AnnexItem item) =>
    [
        item.Clause, item.Paraphrase, StatusOf(item).Name,
        string.Join(", ", item.Probes.Where(probe => !probe.IsMissed).Select(probe => $"`{probe.Answer}`").Distinct()), item.Note ?? "",
    ];

    private static Status StatusOf(AnnexItem item) =>
        item.Note?.StartsWith("It cannot happen", StringComparison.Ordinal) == true ? Impossible
        : item.Probes.All(probe => probe.IsMissed) ? Missed
        : item.Probes.Any(probe => probe.IsMissed) ? Partly
        : item.Probes.All(probe => probe.Answer == "unknown") ? Unknown
        : item.Probes.All(probe => probe.Answer == "invalid") ? Refused
        : Detected;

    private sealed record Status(string Name, string Meaning);
}
