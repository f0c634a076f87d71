using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Cholera.Tests.CLibrary;

/// <summary>Runs the same seeded statements under Cholera and under gcc with glibc.</summary>
public sealed class DifferentialTests
{
    private readonly Samples samples = new(seed: 17);

    [NativeTargetFact]
    public void Printf() => Compare(samples.Printing, 2000);

    [NativeTargetFact]
    public void Scanf() => Compare(samples.Scanning, 500);

    [NativeTargetFact]
    public void Strtod() => Compare(samples.FloatingText, 1000);

    [NativeTargetFact]
    public void Strtol() => Compare(samples.IntegerText, 500);

    [NativeTargetFact]
    public void IntegerOperators() => Compare(samples.IntegerOperators, 150);

    [NativeTargetFact]
    public void FloatingOperators() => Compare(samples.FloatingOperators, 150);

    [NativeTargetFact]
    public void MathFunctions() => Compare(samples.MathFunction, 1000);

    private static void Compare(Func<string> sample, int count)
    {
        string[] statements = [.. Enumerable.Range(0, count).Select(_ => sample())];
        string program = $"{Samples.Prelude}int main(void) {{\n{string.Concat(statements.Select(statement => $"{{ {statement} }}\n"))}}}\n";
        Report report = Checker.Check(Source.FromText(program));
        Assert.True(report.Verdict == Verdict.Defined, report.ToText());
        (string[] expected, string[] actual) = (RunNatively(program).Split('\n'), report.Outcomes[0].Stdout.Split('\n'));
        Assert.Equal(count + 1, expected.Length);
        Assert.All(Enumerable.Range(0, count), index => Assert.True(
            expected[index] == actual[index], $"{statements[index]}\ngcc:     {expected[index]}\nCholera: {actual[index]}"));
    }

    private static string RunNatively(string program)
    {
        using var scratch = new Scratch();
        (string source, string binary) = (scratch.Write("a.c", program), scratch["a.out"]);
        Execute("gcc", "-std=c17", "-w", "-fno-builtin", source, "-lm", "-o", binary);
        return Execute(binary);
    }

    private static string Execute(string tool, params string[] arguments)
    {
        try
        {
            using Process process = Process.Start(new ProcessStartInfo(tool, arguments) { RedirectStandardOutput = true })!;
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            Assert.Equal(0, process.ExitCode);
            return output;
        }
        catch (Win32Exception missing)
        {
            throw new InvalidOperationException($"this test needs `{tool}`, which could not be started", missing);
        }
    }

    /// <summary>Elsewhere gcc has other types, or another library, than Cholera's default target.</summary>
    private sealed class NativeTargetFactAttribute : FactAttribute
    {
        public NativeTargetFactAttribute()
        {
            bool isNative = OperatingSystem.IsLinux() && RuntimeInformation.OSArchitecture == Architecture.X64
                && !RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal);
            Skip = isNative ? null : "needs gcc and glibc on x86-64 Linux";
        }
    }
}
