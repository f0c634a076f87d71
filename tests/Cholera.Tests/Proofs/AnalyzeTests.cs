using System.Text.Json;

namespace Cholera.Tests.Proofs;

public class AnalyzeTests
{
    private const string World = """
        #include <setjmp.h>
        #include <string.h>
        int P, c, g; volatile int v; jmp_buf back;
        void unseen(void);
        static int get(void) { return g; }
        static void set(void) { g++; }

        """;

    [Fact]
    public void ReportsTheExample() =>
        Tool.Matches("examples/analyze/exits.txt", Tool.Run("analyze", Repository.PathOf("examples/analyze/exits.c")).Output);

    [Theory]
    [InlineData("while (P) { if (c) break; unseen(); }", "(P && c) || !P")]
    [InlineData("while (P) { if (c) { unseen(); break; } }", "1")]
    [InlineData("while (x) { if (c) { unseen(); return; } }", "x || !x")]
    [InlineData("while (x < y) { x++; if (c) break; }", "c || !(x < y)")]
    [InlineData("while (x) { if (*p) { g = 0; break; } }", "x || !x")]
    [InlineData("while (x) { if (g) { set(); break; } }", "x || !x")]
    [InlineData("while (x) { if (c) continue; if (y) break; }", "(x && !c && y) || !x")]
    [InlineData("while (x--) { if (y) break; }", "(was(x--) && y) || was(!(x--))")]
    [InlineData("while (x--) { if (y++) break; }", "was(y++) || was(!(x--))")]
    [InlineData("do { if (y) break; } while (x);", "y || !x")]
    [InlineData("for (;;) { int t = g; if (t && y) break; }", "1")]
    [InlineData("for (;;) { while (y) { if (c) break; } }", "0")]
    [InlineData("while (x) { while (y) { if (c) return; x = 0; } }", "(y && c) || !x")]
    [InlineData("while (x) { switch (y) { case 1: x = 0; break; case 2: if (c) return; } }", "(x && c) || !x")]
    [InlineData("while (x) { switch (y) { case 1: x = 0; case 2: if (c) return; } }", "c || !x")]
    [InlineData("goto in; while (x) { in: if (c) goto out; } out:;", "c || !x")]
    [InlineData("while (x) { if (c) longjmp(back, 1); }", "1")]
    public void FindsWhatHoldsWhenALoopExits(string body, string condition) =>
        Assert.Equal(condition, Analyze(body).GetProperty("loops")[0].GetProperty("condition").GetString());

    [Theory]
    [InlineData("x + *p * g", "pure")]
    [InlineData("get() + x", "pure-calls")]
    [InlineData("strlen(\"a\")", "pure-calls")]
    [InlineData("x && y++", "impure")]
    [InlineData("v", "impure")]
    [InlineData("set()", "impure")]
    [InlineData("unseen()", "impure")]
    public void ClassifiesAnExpression(string expression, string purity) =>
        Assert.Equal(purity, Analyze(expression + ";").GetProperty("expressions")[0].GetProperty("purity").GetString());

    [Fact]
    public void AnUpdateInACalleeBothReadsAndWrites()
    {
        JsonElement function = Analyze("set(); *p = c;");

        Assert.Equal("""["c","g"]""", function.GetProperty("reads").GetRawText());
        Assert.Equal("""["g","through pointers"]""", function.GetProperty("writes").GetRawText());
    }

    [Fact]
    public void RefusesWhatIsNotC()
    {
        (int status, string output) = Scratch.Command("analyze", "int f(void) { return 1 +; }");

        Assert.Equal(2, status);
        Assert.Contains("input.c:1:", output, StringComparison.Ordinal);
    }

    private static JsonElement Analyze(string body)
    {
        (int status, string output) = Scratch.Command("analyze", $"{World}void f(int x, int y, int *p) {{ {body} }}", "--format", "json");
        Assert.True(status == 0, output);
        return JsonElement.Parse(output).GetProperty("functions").EnumerateArray().Last();
    }
}
