using Cholera.Diagnostics;
using Cholera.Hoare;

namespace Cholera.Tests.Proofs;

/// <summary>Runs <c>verify</c> with z3, and names it if it is missing.</summary>
internal static class Z3
{
    public static (int Status, string Output) Verify(string source, params string[] flags)
    {
        try
        {
            Solver.Find("z3", default).Dispose();
        }
        catch (ProblemException)
        {
            Assert.Fail("this test needs `z3` on the PATH: install it with `apt-get install z3`");
        }

        return Scratch.Command("verify", source, ["--solver", "z3", .. flags]);
    }

    public static void Expect(int status, string message, string source, params string[] flags)
    {
        (int actual, string output) = Verify(source, flags);
        Assert.True(actual == status
            && output.Contains(message, StringComparison.Ordinal), $"exit {actual}, not {status} with `{message}`:\n{output}");
    }
}
