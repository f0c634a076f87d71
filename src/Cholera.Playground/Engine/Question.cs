using System.Text;
using Cholera.Reports;

namespace Cholera.Playground;

/// <summary>What the page asks about. <paramref name="Mode"/> is <c>expression</c> or <c>program</c>.</summary>
internal sealed record Question(string Mode, string Text, string Semantics, string Target, string Stdin)
{
    public Source ToSource() => Mode == "expression" ? Source.FromExpression(Text) : Source.FromText(Text);

    /// <summary>The limits are a tab's: its whole heap is at most 2 GiB, and on a phone far less.</summary>
    public CheckOptions ToOptions(IProgress<Statistics> progress) => new()
    {
        Semantics = Enum.GetValues<Semantics>().First(known => JsonReport.NameOf(known) == Semantics),
        Target = Target,
        Stdin = Stdin == "" ? null : new MemoryStream(Encoding.UTF8.GetBytes(Stdin)),
        Jobs = 1,
        MaxMemory = 256 << 20,
        MaxOutput = 1 << 20,
        MaxDepth = 100_000,
        Progress = progress,
    };
}
