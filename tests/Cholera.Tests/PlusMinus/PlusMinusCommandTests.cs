using System.Text.Json;

namespace Cholera.Tests;

public sealed class PlusMinusCommandTests
{
    [Theory]
    [InlineData("int i; (i = 3) + (i = 4) + 10 * i", 0, "outcome: value 7\n")]
    [InlineData("1 << 40", 0, "outcome: value 1099511627776\n")]
    [InlineData("exit(257)", 0, "outcome: exits with status 1\n")]
    [InlineData("throw Oops(3);", 0, "status 111\n  stderr: Unhandled exception Oops(3)\n")]
    [InlineData("abort()", 0, "outcome: aborts\n")]
    [InlineData("while (1) ;", 0, "outcome: diverges")]
    [InlineData("int p = malloc(8); while (++*p < 500) ; *p", 0, "outcome: value 500\n")]
    [InlineData("while (rand() % 500) ; 2", 0, "outcome: value 2\n")]
    [InlineData("*NULL", 1, "of PTR fails (±C PTR)\n --> <expression>:1:1\n")]
    [InlineData("1 + k", 2, "`k` is undeclared\n --> <expression>:1:5\n")]
    [InlineData("fork()", 4, "`fork` is not supported")]
    public void CheckGivesTheVerdict(string snippet, int verdict, string expected)
    {
        (int status, string output, string error) = Tool.Run("check", "--semantics", "pmc", "-e", snippet);

        Assert.Contains(expected, output + error);
        Assert.Equal(verdict, status);
    }

    [Theory]
    [InlineData("--timeout", "50ms", "for (int i; ; i++) ;")]
    [InlineData("--max-output", "100", "for (;;) putchar(97);")]
    [InlineData("--max-depth", "10", "main()")]
    public void ALimitNamesItsFlag(string flag, string limit, string snippet)
    {
        (int status, string output, _) = Tool.Run("check", "--semantics", "pmc", flag, limit, "-e", snippet);

        Assert.Contains($"`{flag}`", output);
        Assert.Equal(4, status);
    }

    [Fact]
    public void AnotherTargetIsRefused() => Assert.Equal(2, Tool.Run("check", "--semantics", "pmc", "--target", "ilp32", "-e", "1").Status);

    [Fact]
    public void JsonNamesTheSemantics()
    {
        using var json = JsonDocument.Parse(Tool.Run("check", "--semantics", "pmc", "--format", "json", "-e", "1").Output);

        Assert.Equal("pmc", json.RootElement.GetProperty("semantics").GetString());
        Assert.True(json.RootElement.GetProperty("complete").GetBoolean());
    }

    [Fact]
    public void RunKeepsWhatWasPrintedBeforeAFault()
    {
        (int status, string output, string error) = Tool.Run(["run", "--semantics", "pmc", "-e", "putchar(getchar()); 1 / 0"], "x");

        Assert.Equal((125, "x"), (status, output));
        Assert.Contains("(±C DIV)", error);
    }

    [Fact]
    public void TracePrintsPremisesBeforeConclusions() => Assert.Equal(
        """
        … 1 earlier judgements; `--steps` shows more
            2            CST      2  ⇓  nil, 2
            3            CST      1  ⇓  nil, 1
            4          SUB        1 - 2  ⇓  nil, -1
            5        RETURN^Some  1 - 2  ⇓  ret, -1
            6      BLOCK^1        1 - 2  ⇓  ret, -1
            7    CALL^n           1 - 2  ⇓  nil, -1
            8  PROG               1 - 2  ⇓  nil, -1

        outcome: value -1

        """,
        Tool.Run("trace", "--semantics", "pmc", "--steps", "7", "-e", "1 - 2").Output);
}
