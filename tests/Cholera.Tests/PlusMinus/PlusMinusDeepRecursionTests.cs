using Cholera.Diagnostics;

namespace Cholera.Tests;

/// <summary>They run alone: each garbage collection that another test causes would scan their millions of frames.</summary>
[CollectionDefinition(nameof(PlusMinusDeepRecursionTests), DisableParallelization = true)]
[Collection(nameof(PlusMinusDeepRecursionTests))]
public sealed class PlusMinusDeepRecursionTests
{
    [Fact]
    public void DeepRecursionFitsTheDeepStack() => Assert.Equal(
        "// stdout: 100000\n",
        DeepStack.Run(() => WordRun.Describe("int f(int n) { return n ? 1 + f(n - 1) : 0; } int main() { printf(\"%d\", f(100000)); }")));

    [Fact]
    public void RunawayRecursionStopsBeforeTheDeepStackEnds() =>
        Assert.StartsWith("// unknown: the calls nest deeper", DeepStack.Run(() => WordRun.Describe("int main() { return 1 + main(); }")));
}
