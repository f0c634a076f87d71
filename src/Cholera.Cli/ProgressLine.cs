namespace Cholera.Cli;

/// <summary>One line on a terminal's standard error that follows a long search, and is wiped when it ends.</summary>
internal sealed class ProgressLine(Terminal terminal) : IProgress<Statistics>, IDisposable
{
    private const int MillisecondsBetweenUpdates = 200;

    private readonly long started = Environment.TickCount64;
    private long shown;

    public void Report(Statistics value)
    {
        long now = Environment.TickCount64;
        if (terminal.ShowsProgress && now - shown >= MillisecondsBetweenUpdates)
        {
            shown = now;
            terminal.WriteError(
                $"\r\e[Ksearching: {(now - started) / 1000} s, {value.States:N0} states, {value.Steps:N0} steps (Ctrl-C stops)");
        }
    }

    public void Dispose()
    {
        if (shown != 0)
        {
            shown = 0;
            terminal.WriteError("\r\e[K");
        }
    }
}
