using System.CommandLine.Parsing;
using System.Globalization;

namespace Cholera.Cli;

/// <summary>Reads the numbers that flags take, with their units.</summary>
internal static class Quantities
{
    public static long? Count(ArgumentResult argument) =>
        (long?)Read(argument, "a positive number", ("", 1)) is { } count ? Math.Max(1, count) : null;

    public static long? Bytes(ArgumentResult argument) => (long?)Read(
        argument, "a size such as 512M or 4G", ("", 1), ("b", 1), ("k", 1L << 10), ("kb", 1L << 10), ("kib", 1L << 10),
        ("m", 1L << 20), ("mb", 1L << 20), ("mib", 1L << 20), ("g", 1L << 30), ("gb", 1L << 30), ("gib", 1L << 30));

    public static TimeSpan? Duration(ArgumentResult argument) =>
        Read(argument, "a time such as 30, 500ms or 5m", ("", 1), ("s", 1), ("ms", 0.001), ("m", 60), ("h", 3600)) is { } seconds
            ? TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue))
            : null;

    private static double? Read(ArgumentResult argument, string wanted, params ReadOnlySpan<(string Suffix, double Scale)> units)
    {
        string text = argument.Tokens[0].Value;
        foreach ((string suffix, double scale) in units)
        {
            if (text.EndsWith(suffix, StringComparison.OrdinalIgnoreCase)
                && double.TryParse(text[..^suffix.Length], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double number)
                && number > 0)
            {
                return number * scale;
            }
        }

        argument.AddError($"`{(argument.Parent as OptionResult)?.Option.Name}` takes {wanted}, not `{text}`");
        return null;
    }
}
