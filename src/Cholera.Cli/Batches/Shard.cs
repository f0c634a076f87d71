using System.CommandLine.Parsing;
using System.Globalization;
using System.Text;

namespace Cholera.Cli.Batches;

/// <summary>
/// Part <paramref name="Index"/> of <paramref name="Count"/>, from 1. A path alone decides its part, so a batch may grow.
/// </summary>
internal sealed record Shard(int Index, int Count)
{
    public static Shard? Parse(ArgumentResult argument)
    {
        string text = argument.Tokens[0].Value;
        if (text.Split('/') is [var left, var right] && Number(left) is > 0 and int index && Number(right) is int count && index <= count)
        {
            return new Shard(index, count);
        }

        argument.AddError($"`--shard` takes I/N, with I from 1 to N, not `{text}`");
        return null;

        static int? Number(string digits) =>
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;
    }

    /// <summary>
    /// FNV-1a, folded since its low bits are weak. It must never change: machines with different versions may share a batch.
    /// </summary>
    public bool Has(string path)
    {
        ulong hash = Encoding.UTF8.GetBytes(path).Aggregate(0xcbf29ce484222325, (sum, next) => (sum ^ next) * 0x100000001b3);
        return (int)((hash ^ (hash >> 32)) % (ulong)Count) == Index - 1;
    }
}
