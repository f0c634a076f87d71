using System.Text;
using Cholera.Diagnostics;
using Cholera.PlusMinus;

namespace Cholera.Reports;

/// <summary>The last judgements of a ±C execution, each after its premises and less indented than they are, and then its end.</summary>
internal static class DerivationText
{
    private const int DeepestIndent = 24;

    public static string Of(Derivation derivation, Report report, Palette palette)
    {
        var text = new StringBuilder(derivation.Omitted == 0 ? "" : $"… {derivation.Omitted} earlier judgements; `--steps` shows more\n");
        int shallowest = derivation.Judgements.Select(judgement => judgement.Depth).DefaultIfEmpty().Min();
        int IndentOf(Judgement judgement) => 2 * Math.Min(judgement.Depth - shallowest, DeepestIndent);
        int width = derivation.Judgements.Select(judgement => IndentOf(judgement) + judgement.Rule.Length).DefaultIfEmpty().Max();
        long number = derivation.Omitted;
        foreach (Judgement judgement in derivation.Judgements)
        {
            string rule = (new string(' ', IndentOf(judgement)) + judgement.Rule).PadRight(width);
            string conclusion = $"{Excerpt.Of(judgement.Term.Span, 40)}  ⇓  {judgement.Flag}, {Word(judgement.Value)}";
            text.Append($"{++number,5}  ").Append(palette.Strong(rule)).Append("  ").Append(Palette.Safe(conclusion)).Append('\n');
        }

        string ending = report.Outcomes.Count == 0
            ? TextReport.Faults(report, palette)
            : TextReport.Destination(report, [.. report.Outcomes], [], palette);
        return text.Append(text.Length == 0 ? "" : "\n").Append(ending).ToString();
    }

    /// <summary>A large word is most likely an address, which is easier to read in hexadecimal.</summary>
    private static string Word(long word) => word > uint.MaxValue ? $"0x{word:x}" : FormattableString.Invariant($"{word}");
}
