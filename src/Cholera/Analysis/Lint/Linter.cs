using System.Runtime.ExceptionServices;
using Cholera.Diagnostics;
using Cholera.Libc;
using Cholera.Machine;
using Cholera.Syntax;
using Cholera.Typing;

namespace Cholera.Analysis.Lint;

/// <summary>How much a lint covered.</summary>
/// <param name="Files">The files that were read.</param>
/// <param name="Lines">Their lines, without their headers'.</param>
/// <param name="Skipped">The inputs that could not be read.</param>
/// <param name="Silenced">The findings that comments silence.</param>
internal sealed record Coverage(int Files, long Lines, int Skipped, int Silenced);

/// <summary>Judges every full expression of some files, each file on its own. The report is the same for any number of threads.</summary>
internal sealed class Linter(Dialect dialect, PreprocessorOptions preprocessing)
{
    /// <summary>Warn also about what needs unrelated pointers to alias.</summary>
    public bool SuspectsAllPointers { get; init; }

    public int Jobs { get; init; } = Environment.ProcessorCount;

    /// <summary>Each path is a file, a folder or a compilation database.</summary>
    public Report Run(IEnumerable<string> paths)
    {
        (List<LintUnit> units, List<Problem> unread) = ([], []);
        foreach (string path in paths)
        {
            try
            {
                units.AddRange(LintUnit.At(path, preprocessing.Files));
            }
            catch (ProblemException fault)
            {
                unread.Add(fault.Problem);
            }
        }

        Judged[] files = JudgeAll(units);
        unread.AddRange(files.Select(file => file.Failure).OfType<Problem>());
        int read = files.Count(file => file.Failure is null);
        Problem[] found = Distinct(files.SelectMany(file => file.Findings));

        // Beside files that were read, one that was not leaves the answer open. It must not hide their faults behind `invalid`.
        IEnumerable<Problem> failures = unread.Distinct()
            .Select(problem => read > 0 && problem.Kind == ProblemKind.Invalid ? problem with { Kind = ProblemKind.Unsupported } : problem);
        return new Report(
            Semantics.C17, [],
                [.. found.Where(problem => problem.Kind == ProblemKind.Undefined).Select(problem => new Finding(problem, [], null))],
            [.. found.Where(problem => problem.Kind == ProblemKind.Warning).Concat(failures).Select(problem => new Diagnostic(problem))],
            isComplete: unread.Count == 0)
        {
            Coverage =
                new Coverage(read, files.Sum(file => file.Lines), unread.Count, Distinct(files.SelectMany(file => file.Silenced)).Length),
        };
    }

    /// <summary>A header's findings come from every file that includes it.</summary>
    private Problem[] Distinct(IEnumerable<Problem> problems) =>
        [.. problems.DistinctBy(problem =>
            (problem.Span.File is { } file ? preprocessing.Files.Identify(file.Path) : null, problem.Span.Start, problem.Message))
            .OrderBy(problem => problem.Span.File?.Path, StringComparer.Ordinal).ThenBy(problem => problem.Span.Start)];

    private Judged[] JudgeAll(List<LintUnit> units)
    {
        var results = new Judged[units.Count];
        (int next, ExceptionDispatchInfo? failure) = (-1, null);
        Thread[] threads = [.. Enumerable.Range(0, Math.Min(Jobs, units.Count)).Select(_ => new Thread(Take, DeepStack.Bytes))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        failure?.Throw();
        return results;

        void Take()
        {
            for (int index; (index = Interlocked.Increment(ref next)) < units.Count;)
            {
                try
                {
                    results[index] = Judge(units[index]);
                }
                catch (ProblemException fault)
                {
                    Problem problem = fault.Problem;
                    string message = $"`{units[index].Path}` is skipped: {problem.Message}";
                    results[index] = new Judged { Failure = problem.Span.File is null ? problem : problem with { Message = message } };
                }
                catch (OperationCanceledException)
                {
                    results[index] = new Judged { Failure = Problem.Limit("the lint was interrupted") };
                }
                catch (Exception exception)
                {
                    failure = ExceptionDispatchInfo.Capture(exception);
                }
            }
        }
    }

    private Judged Judge(LintUnit unit)
    {
        preprocessing.Cancellation.ThrowIfCancellationRequested();
        SourceFile file = preprocessing.Files.Read(unit.Path);
        var judged = new Judged { Lines = file.Text.AsSpan().Count('\n') };
        if (string.IsNullOrWhiteSpace(file.Text))
        {
            return judged;
        }

        PreprocessorOptions options = preprocessing with
        {
            IncludeFolders = [.. preprocessing.IncludeFolders, .. unit.IncludeFolders],
            SystemFolders = [.. unit.SystemFolders, .. HostHeaders.Folders()],
            MacroFlags = [.. unit.MacroFlags, .. preprocessing.MacroFlags],
            ForcedIncludes = unit.ForcedIncludes,
        };
        List<Problem> problems = [];
        TypedProgram program = Translator.Survey(file, new TranslationOptions(dialect, options, Library.Find), problems);
        if (problems.FindAll(problem => problem.Kind is not (ProblemKind.Warning or ProblemKind.Undefined)) is [var first, .. var rest])
        {
            string subject = rest.Count == 0 ? "this is" : $"this and {rest.Count} more in `{file.Path}` are";
            judged.Findings.Add(first with { Kind = ProblemKind.Warning, Message = $"{subject} not judged: {first.Message}" });
        }

        Judge(program, judged);
        return judged;
    }

    private void Judge(TypedProgram program, Judged judged)
    {
        var designations = new Designations(program, dialect);
        var clashes = new Clashes(program, designations);
        var hazards = new OrderHazards(designations, clashes, new CallEffects(designations, Library.Find));
        foreach (Expr root in program.Functions.Where(function => function is { Body: not null, Span.File.IsSystem: false })
            .SelectMany(function => Forms.FullExpressions(function.Body!)))
        {
            preprocessing.Cancellation.ThrowIfCancellationRequested();
            Expr[] nodes = [.. Walks.Nodes(root)];
            List<Clash> found = clashes.In(nodes, SuspectsAllPointers);
            Problem? hazard = found.Any(clash => clash.Conditions.IsEmpty) ? null : hazards.In(nodes);
            foreach (Problem problem in found.Select(clash => clash.ToProblem()).Append(hazard).OfType<Problem>())
            {
                (Silencing.Covers(problem, root.Span) ? judged.Silenced : judged.Findings).Add(problem);
            }
        }
    }

    private sealed class Judged
    {
        public long Lines { get; init; }

        /// <summary>Why the file could not be read.</summary>
        public Problem? Failure { get; init; }

        public List<Problem> Findings { get; } = [];

        public List<Problem> Silenced { get; } = [];
    }
}
