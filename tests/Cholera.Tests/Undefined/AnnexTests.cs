namespace Cholera.Tests.Undefined;

public sealed class AnnexTests
{
    public static TheoryData<string, string> Probes
    {
        get
        {
            TheoryData<string, string> rows = [];
            foreach (Probe probe in AnnexItem.All.SelectMany(item => item.Probes))
            {
                rows.Add(probe.Answer, probe.Program);
            }

            return rows;
        }
    }

    [Theory]
    [MemberData(nameof(Probes))]
    public void BothEnginesAnswerAsTheTableSays(string answer, string program)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("cholera");
        try
        {
            List<string> paths = [];
            foreach (string text in new Probe(answer, program).Files())
            {
                paths.Add(Path.Combine(folder.FullName, $"{paths.Count}.c"));
                File.WriteAllText(paths[^1], text);
            }

            Assert.Equal(answer, KindTests.Answer([.. paths]));
            Assert.Equal(answer, KindTests.Answer(["--exhaustive", .. paths]));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [Fact]
    public void WhatIsNotDetectedHasAReason() =>
        Assert.DoesNotContain(AnnexItem.All, item => item.Note is null && (item.Probes is [] || item.Probes.Any(probe => probe.IsMissed)));

    [Fact]
    public void ThePageIsCurrent() => Tool.Matches("docs/undefined-behaviour.md", UndefinedBehaviourPage.Text());
}
