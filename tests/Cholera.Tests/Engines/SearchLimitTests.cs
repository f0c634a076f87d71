using Cholera.Machine;

namespace Cholera.Tests.Engines;

public class SearchLimitTests
{
    [Theory]
    [InlineData("int f(int n) { return f(n + 0) + 1; } int main(void) { return f(0); }", "--max-depth")]
    [InlineData("int putchar(int); int main(void) { for (;;) putchar('x'); }", "--max-output")]
    [InlineData("int main(void) { for (unsigned long long n = 0;; n++) {} }", "--timeout")]
    public void AnEndlessProgramEndsAtALimitThatIsNamed(string program, string flag) =>
        Assert.All([false, true], exhaustive =>
        {
            var options = new CheckOptions { Exhaustive = exhaustive, MaxDepth = 2000, MaxOutput = 2000 };

            Report report = Checker.Check(
                Source.FromText(program), flag == "--timeout" ? options with { Timeout = TimeSpan.FromSeconds(0.3) } : options);

            Assert.Equal(Verdict.Unknown, report.Verdict);
            Assert.Contains(flag, Assert.Single(report.Diagnostics).Help, StringComparison.Ordinal);
        });

    [Theory]
    [InlineData("return f() - f() - f() - f() - f() - f() - f() - f() - f() - f() - f();", 3)]
    [InlineData("for (;;) f() - f();", null)]
    public void ALimitPointsAtAnExpressionOnlyIfItsOrdersTookMostOfTheSearch(string body, int? line)
    {
        string program = $"int n;\nint f(void) {{ return n++; }}\nint main(void) {{ {body} }}";

        Report report = Checker.Check(Source.FromText(program), new CheckOptions { MaxStates = 2000 });

        Assert.Equal(line, Assert.Single(report.Diagnostics).Location?.Line);
    }

    [Fact]
    public void OneLargeWriteCanBeStoppedPartWay()
    {
        var store = new Store(new Dialect(Target.Default)) { Poll = () => throw new OperationCanceledException() };
        Value block = store.Allocate(new ObjectInfo(ObjectKind.Allocated, null, null, default), 1 << 26);

        Assert.Throws<OperationCanceledException>(() => store.Fill(block, 1 << 26, 1));
        Assert.InRange(store.ChangedPages * Page.MaximumLength, 1, 1 << 23);
    }

    [Fact]
    public void WhatWasFoundBeforeALimitIsReported()
    {
        const string program = """
            int x;
            int set(void) { return x = 1; }
            int main(void) {
              if (x + set() == 2) return 1 / (x - 1);
              for (unsigned long long n = 0;; n++) set() + x;
            }
            """;

        Report report = Checker.Check(Source.FromText(program), new CheckOptions { MaxStates = 2000 });

        Assert.Equal((Verdict.Undefined, false), (report.Verdict, report.IsComplete));
    }

    [Fact]
    public void ASnippetThatReturnsEarlyHasNoValue()
    {
        Outcome outcome = Assert.Single(Checker.Check(Source.FromExpression("int x = 1; if (x) return 3; x")).Outcomes);

        Assert.Equal((3, null), (outcome.Status, outcome.Value));
    }
}
