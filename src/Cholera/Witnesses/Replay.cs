using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Reduction;

namespace Cholera.Witnesses;

/// <summary>A witness, fitted to the program that it is of. Whatever does not fit raises a problem that says so.</summary>
internal sealed class Replay
{
    private const string Remedy = "make a new one with `cholera check --witness`";

    private readonly Witness witness;

    /// <summary>With no <paramref name="source"/>, the program is where the witness says.</summary>
    public Replay(Witness witness, Source? source, CheckOptions options, CancellationToken cancellation = default)
    {
        this.witness = witness;
        source ??= witness.Expression is { } text ? Source.FromExpression(text) : Source.FromFiles(witness.Files);
        var recording = new Recording(source, options with { Stdin = options.Stdin ?? new MemoryStream(witness.Stdin) }, cancellation);
        Subject = recording.Subject;
        if (Subject.Program is null)
        {
            return;
        }

        ImmutableArray<SourceDigest> sources = recording.Sources;
        Compare(sources);
        Policy policy = witness.LeftFirst is { } leftFirst ? new MontagePolicy(leftFirst) : Subject.Policies().First();
        Route = new Route(policy, null) { Choices = new SiteMap(Subject.Program.Program).Resolve(witness, PathOf) };

        string PathOf(string stored) =>
            witness.Sources.Zip(sources).FirstOrDefault(pair => pair.First.Path == stored).Second?.Path ?? stored;
    }

    public Subject Subject { get; }

    /// <summary>Null if the source does not translate, which <see cref="Run"/> then reports.</summary>
    public Route? Route { get; }

    public Report Run(Stream stdout, Stream stderr)
    {
        Report report = Checker.Run(Subject, Route, stdout, stderr);
        if (Route is null || WitnessEnd.Of(report) is not { } reached || reached == witness.End)
        {
            return report;
        }

        throw Misfit(reached.ToString() == witness.End.ToString()
            ? "the replay does not print what the witness recorded"
            : $"the replay ends in {reached}, but the witness recorded {witness.End}");
    }

    private static ProblemException Misfit(string message) => (Problem.Invalid(message, default) with { Help = Remedy }).Raise();

    private void Compare(ImmutableArray<SourceDigest> sources)
    {
        if (witness.Sources.Zip(sources).FirstOrDefault(pair => pair.First.Sha256 != pair.Second.Sha256) is ({ } stored, { } now))
        {
            throw Misfit(stored.Path == now.Path
                ? $"the witness is of another program: `{now.Path}` has changed since it was made"
                : $"the witness is of another program: `{now.Path}` differs from its `{stored.Path}`");
        }

        if (sources.Length != witness.Sources.Length)
        {
            throw Misfit($"the witness is of another program: it has {witness.Sources.Length} source files, and this has {sources.Length}");
        }
    }
}
