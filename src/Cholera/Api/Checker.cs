using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Reports;

namespace Cholera;

/// <summary>Checks and runs programs. A fault of the program or of the options is in the report, and never an exception.</summary>
public static class Checker
{
    /// <summary>Follows every order of evaluation. If it is cancelled, the report has what was found by then.</summary>
    public static Report Check(Source source, CheckOptions? options = null, CancellationToken cancellation = default) =>
        DeepStack.Run(() => Check(Subject.Prepare(source, options ?? new CheckOptions(), cancellation)));

    /// <summary>
    /// Follows one order, from left to right, and copies the program's output to the streams as it is made. The report has one
    /// outcome, or the reason why the program was stopped. It covers no other order, so it is never complete.
    /// </summary>
    public static Report Run(
        Source source, Stream stdout, Stream stderr, CheckOptions? options = null, CancellationToken cancellation = default) =>
        DeepStack.Run(() => Run(Subject.Prepare(source, options ?? new CheckOptions(), cancellation), null, stdout, stderr));

    internal static Report Check(Subject subject)
    {
        if (subject.WordProgram is not null)
        {
            return WordChecker.Check(subject);
        }

        var findings = new Findings(subject);
        foreach (Reduction.Policy policy in subject.Program is null ? [] : subject.Policies())
        {
            findings.Add(policy, new Explorer(subject.Program!, policy, subject.Options, subject.Budget).Run());
            if (subject.Budget.Exhausted is not null || findings.IsCutShort)
            {
                break;
            }
        }

        return findings.ToReport(coversAllOrders: true);
    }

    internal static Report Run(Subject subject, Route? route, Stream stdout, Stream stderr)
    {
        if (subject.WordProgram is not null)
        {
            return WordChecker.Run(subject, new Echo(stdout, stderr));
        }

        var findings = new Findings(subject);
        if (subject.Program is { } program)
        {
            route ??= new Route(subject.Policies().First(), null);
            var echo = new Echo(stdout, stderr);
            program.World.Stdin.Waiting = echo.Flush;

            // Tasks try an order that may not be Montages', and take it back. What they print then must not be seen.
            Action<Machine.Store>? onOutput = route.Policy is Reduction.MontagePolicy ? null : echo.Copy;
            var walk = new Walk(program, route.Policy, route.Choices, subject.Budget) { OnOutput = onOutput };
            Reduction.State end = walk.Run();
            echo.Copy(walk.Reducer.Store.Open(end.Memory));
            echo.Flush();
            findings.Add(route.Policy, [new Branch(end, null)]);
        }

        return findings.ToReport(coversAllOrders: false);
    }
}
