using System.Text;
using Cholera.Cli.Streams;
using Cholera.Diagnostics;
using Cholera.Reports;

namespace Cholera.Cli;

/// <summary>The streams of one invocation, and its interruption.</summary>
internal sealed record Terminal(Stream Input, Stream Output, Stream Error, CancellationToken Cancellation = default)
{
    public Palette OutputPalette { get; init; } = Palette.None;

    public Palette ErrorPalette { get; init; } = Palette.None;

    public bool ShowsProgress { get; init; }

    /// <summary>What is typed shows by itself, as what is piped in does not.</summary>
    public bool EchoesInput { get; init; }

    public static Terminal OfProcess(CancellationToken cancellation)
    {
        bool isCapable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        bool hasColour = isCapable && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        Stream[] streams = OperatingSystem.IsLinux() || OperatingSystem.IsMacOS()
            ? [new DescriptorStream(0), new DescriptorStream(1), new DescriptorStream(2)]
            : [Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError()];
        return new Terminal(streams[0], streams[1], streams[2], cancellation)
        {
            OutputPalette = hasColour && !Console.IsOutputRedirected ? Palette.Terminal : Palette.None,
            ErrorPalette = hasColour && !Console.IsErrorRedirected ? Palette.Terminal : Palette.None,
            ShowsProgress = isCapable && !Console.IsErrorRedirected,
            EchoesInput = !Console.IsInputRedirected,
        };
    }

    /// <summary>A report of what went wrong outside any program.</summary>
    public static Report ReportOf(Problem problem) => new(Semantics.C17, [], [], [new Diagnostic(problem)], isComplete: false);

    public Terminal Guarded() =>
        this with { Input = new GuardedInput(Input, Cancellation), Output = new GuardedOutput(Output), Error = new GuardedOutput(Error) };

    public void Write(string text) => Output.Write(Encoding.UTF8.GetBytes(text));

    public void WriteError(string text) => Error.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>
    /// Prints a report, and returns its exit code. As text, what is not a program is an error, and goes to standard error.
    /// </summary>
    public int Print(Report report, string? format)
    {
        if (format == "json")
        {
            JsonReport.Write(Output, report);
            Write("\n");
        }
        else if (format == "sarif")
        {
            Write(SarifReport.Of(report) + "\n");
        }
        else if (report.Verdict == Verdict.Invalid)
        {
            WriteError(TextReport.Of(report, ErrorPalette));
        }
        else
        {
            Write(TextReport.Of(report, OutputPalette));
        }

        return (int)report.Verdict;
    }
}
