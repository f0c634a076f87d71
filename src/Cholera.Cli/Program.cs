using System.Runtime.InteropServices;
using Cholera.Cli;

Cholera.Exploration.Budget.OwnsProcess = true;
using var interruption = new CancellationTokenSource();

// The first Ctrl-C ends the search with what it has found. A second ends the process.
using var signal = PosixSignalRegistration.Create(PosixSignal.SIGINT, context =>
{
    context.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
});
return CommandLine.Run(args, Terminal.OfProcess(interruption.Token));
