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
        using var scratch = new Scratch();
        string[] paths = [.. new Probe(answer, program).Files().Select((text, index) => scratch.Write($"{index}.c", text))];

        Assert.Equal(answer, KindTests.Answer(paths));
        Assert.Equal(answer, KindTests.Answer(["--exhaustive", .. paths]));
    }

    [Fact]
    public void WhatIsNotDetectedHasAReason() =>
        Assert.DoesNotContain(AnnexItem.All, item => item.Note is null && (item.Probes is [] || item.Probes.Any(probe => probe.IsMissed)));

    [Fact]
    public void ThePageIsCurrent() => Tool.Matches("docs/undefined-behaviour.md", UndefinedBehaviourPage.Text());
}
