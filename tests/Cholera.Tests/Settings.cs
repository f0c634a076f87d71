using System.Diagnostics;
using System.Globalization;

namespace Cholera.Tests;

/// <summary>The environment variables that make a seeded test run longer, or on other cases.</summary>
internal static class Settings
{
    public static int? Number(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    /// <summary>A fuzzer's rounds: at least so many, and more until <c>CHOLERA_FUZZ_SECONDS</c> have passed.</summary>
    public static IEnumerable<int> Rounds(int least)
    {
        (var clock, int seconds) = (Stopwatch.StartNew(), Number("CHOLERA_FUZZ_SECONDS") ?? 0);
        return Enumerable.Range(0, int.MaxValue).TakeWhile(round => round < least || clock.Elapsed.TotalSeconds < seconds);
    }
}
