using System.Security.Cryptography;
using Cholera.Reduction;
using Cholera.Reports;

namespace Cholera.Witnesses;

/// <summary>One execution of one program, in terms of the source alone, so that either engine can follow it on any machine.</summary>
/// <param name="Files">The files that link into the program; none for an expression.</param>
/// <param name="Expression">The text of an expression.</param>
/// <param name="Sources">Every file that the translation read, in the order of first reading.</param>
/// <param name="Options">Only those that bear on the program's meaning are stored.</param>
/// <param name="LeftFirst">Set under Montages.</param>
/// <param name="Stdin">As much of the standard input as had been read.</param>
/// <param name="Sites">The full expressions in which a choice is made.</param>
/// <param name="Choices">What is not chosen here goes from left to right.</param>
/// <param name="End">Where the execution comes to.</param>
internal sealed record Witness(
    ImmutableArray<string> Files,
    string? Expression,
    ImmutableArray<SourceDigest> Sources,
    CheckOptions Options,
    bool? LeftFirst,
    byte[] Stdin,
    ImmutableArray<Site> Sites,
    ImmutableArray<StoredChoice> Choices,
    WitnessEnd End)
{
    public static string Digest(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));
}

internal sealed record SourceDigest(string Path, string Sha256);

/// <summary>A full expression, by where its statement starts. Macros may put several there, which the ordinal counts from 0.</summary>
internal sealed record Site(string File, int Line, int Column, int Ordinal);

/// <summary>A choice within the site that has this index.</summary>
internal abstract record StoredChoice(int Site)
{
    /// <summary>The steps of the site's Nth evaluation follow, counting from 1.</summary>
    internal sealed record Begin(int Site, long Occurrence) : StoredChoice(Site);

    /// <summary>The rule fires at the node that has this index in a pre-order walk of the full expression.</summary>
    internal sealed record Fire(int Site, int Node, Rule Rule) : StoredChoice(Site);
}

/// <summary>Enough of an ending to tell that a replay came to another.</summary>
/// <param name="Kind"><c>undefined</c>, <c>exit</c>, <c>abort</c> or <c>diverges</c>.</param>
internal sealed record WitnessEnd(string Kind)
{
    public string? Behaviour { get; init; }

    public int? Line { get; init; }

    public int? Status { get; init; }

    public string? Value { get; init; }

    public string? Stdout { get; init; }

    public string? Stderr { get; init; }

    public static WitnessEnd Of(Finding finding) => new("undefined") { Behaviour = finding.Kind, Line = finding.Location?.Line };

    public static WitnessEnd Of(Outcome outcome) => new(JsonReport.Word(outcome.End))
    {
        Status = outcome.Status,
        Value = outcome.Value,
        Stdout = Witness.Digest(outcome.StdoutBytes.Span),
        Stderr = Witness.Digest(outcome.StderrBytes.Span),
    };

    /// <summary>The end of one execution, or null if a limit stopped it.</summary>
    public static WitnessEnd? Of(Report run) =>
        run.Undefined is [var finding, ..] ? Of(finding) : run.Outcomes is [var outcome] ? Of(outcome) : null;

    public override string ToString() =>
        Behaviour is not null ? $"`{Behaviour}` on line {Line}"
        : Value is not null ? $"the value {Value}"
        : Status is not null ? $"exit status {Status}"
        : Kind == "abort" ? "an abort" : "divergence";
}
