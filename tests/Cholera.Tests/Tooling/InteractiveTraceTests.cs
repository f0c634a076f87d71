namespace Cholera.Tests.Tooling;

public class InteractiveTraceTests
{
    [Theory]
    [InlineData("arguments.c", "c\n1\ne\n", 0, "stdout: 1 2\n")]
    [InlineData("arguments.c", "c\n2\ne\n", 0, "stdout: 2 1\n")]
    [InlineData("arguments.c", "c\n1\ne\nb 2\n2\ne\nq\n", 0, "stdout: 2 1\n")]
    [InlineData("arguments.c", "c\n9\n", 0, "there is no step 9: this state has 2\n")]
    [InlineData("arguments.c", "b\n", 0, "this is the first state\n")]
    [InlineData("arguments.c", "jump\n", 0, "there is no command `jump`")]
    [InlineData("arguments.c", "?\n", 0, "go back by one command")]
    [InlineData("arguments.c", "g 11\no\n", 0, "> o\n  stdout: 1 2\\n\n")]
    [InlineData("ring.c", "g 6\nv\n", 0, "> v\n  i = 7\n")]
    [InlineData("ring.c", "c\n\n", 1, "the execution has ended")]
    [InlineData("ring.c", "c\nb\n", 0, "undefined: `i` is modified twice")]
    [InlineData("countdown.c", "e\n", 0, "paused after")]
    public void CommandsAreObeyed(string example, string commands, int status, string expected)
    {
        var session = Tool.Run(["trace", "--interactive", Repository.PathOf($"examples/{example}")], commands);

        Assert.Contains(expected, session.Output, StringComparison.Ordinal);
        Assert.Equal((status, ""), (session.Status, session.Error));
    }

    [Fact]
    public void GoingBackShowsTheSameState()
    {
        string[] replies =
            Tool.Run(["trace", "--interactive", Repository.PathOf("examples/ring.c")], "\n\n\nb\nq\nv\n").Output.Split("\n> ");

        Assert.EndsWith(replies[4]["b\n".Length..], replies[2], StringComparison.Ordinal);
        Assert.Equal("q\n", replies[^1]);
    }

    [Fact]
    public void MontagesHasBothValuesOfLeftFirst()
    {
        string output =
            Tool.Run(["trace", "--interactive", "--semantics", "montages", "-e", "putchar(65) + putchar(66)"], "e\nf\ne\n").Output;

        Assert.Matches("(?s)stdout: AB.*leftfirst is false.*stdout: BA", output);
    }
}
