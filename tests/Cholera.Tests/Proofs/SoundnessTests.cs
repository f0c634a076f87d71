using Xunit.Abstractions;

namespace Cholera.Tests.Proofs;

/// <summary>
/// No program is proved by <c>verify</c> and refuted by the explorer. <c>CHOLERA_PROOF_CASES</c> sets how many are tried.
/// </summary>
public class SoundnessTests(ITestOutputHelper log)
{
    [Fact]
    public void TheExplorerRefutesNothingThatIsProved()
    {
        int cases = Settings.Number("CHOLERA_PROOF_CASES") ?? 40;
        (int proved, int wrong) = (0, 0);
        for (int seed = 0; seed < cases; seed++)
        {
            string text = new AnnotatedProgram(new Random(seed)).Text();
            Report report = Checker.Check(Source.FromText(text), new CheckOptions { Defines = ["RUN"], StopAtFirst = true, Jobs = 1 });
            bool isWrong = report.Verdict == Verdict.Undefined || report.Outcomes.Any(outcome => outcome.End == Ending.Abort);
            Assert.True(isWrong || report.IsComplete, $"seed {seed}:\n{text}\n{report.ToText()}");

            (int status, string output) = Z3.Verify(text, "--timeout", "2");

            Assert.True(status is 0 or 1 or 4 && !(status == 0 && isWrong), $"seed {seed}:\n{text}\n{output}\n{report.ToText()}");
            (proved, wrong) = (proved + (status == 0 ? 1 : 0), wrong + (isWrong ? 1 : 0));
        }

        string distribution = $"of {cases} programs, `verify` proves {proved} and the explorer refutes {wrong}";
        log.WriteLine(distribution);
        Assert.True(proved >= cases / 6 && wrong >= cases / 6, distribution);
    }
}
