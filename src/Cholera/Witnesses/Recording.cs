using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Reduction;
using Cholera.Reports;

namespace Cholera.Witnesses;

/// <summary>A subject whose sources are noted as it is translated, so that its executions can become witnesses.</summary>
internal sealed class Recording
{
    private readonly RecordedFiles files;

    public Recording(Source source, CheckOptions options, CancellationToken cancellation = default)
    {
        files = new RecordedFiles(source.Files);
        Subject = Subject.Prepare(source.Through(files), options, cancellation);
    }

    public Subject Subject { get; }

    public ImmutableArray<SourceDigest> Sources => files.Digests;

    /// <summary>Follows a route once more, to count the evaluations that the search knew only by their states.</summary>
    public Witness Of(Route route, WitnessEnd end)
    {
        // The search may have used up its budget, or have been interrupted, after it found this end.
        var walk = new Walk(Subject.Program!, route.Policy, route.Choices, new Budget(Subject.Options, CancellationToken.None));
        var findings = new Findings(Subject);
        findings.Add(route.Policy, [new Branch(walk.Run(), null)]);
        Report run = findings.ToReport(coversAllOrders: false);
        if (WitnessEnd.Of(run) is not { } reached)
        {
            Problem limit = run.Diagnostics.First(diagnostic => diagnostic.Problem.Kind != ProblemKind.Warning).Problem;
            throw (limit with { Message = $"no witness is written: {limit.Message}" }).Raise();
        }

        if ((reached with { Line = end.Line }) != end)
        {
            throw new InvalidOperationException($"the route to {end} leads to {reached}");
        }

        (ImmutableArray<Site> sites, ImmutableArray<StoredChoice> choices) = new SiteMap(Subject.Program!.Program).Store(walk.Followed);
        Source source = Subject.Source;
        return new Witness(
            source.IsExpression ? [] : source.Paths, source.IsExpression ? source.Read()[0].Text : null, Sources, Subject.Options,
            (route.Policy as MontagePolicy)?.LeftFirst, Subject.World.Stdin.ReadSoFar(), sites, choices, reached);
    }
}
