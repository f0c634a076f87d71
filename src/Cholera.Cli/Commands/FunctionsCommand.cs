using System.CommandLine;
using Cholera.Diagnostics;

namespace Cholera.Cli.Commands;

/// <summary>A command that studies the functions of some files, which need no <c>main</c>. It has no flags about running.</summary>
internal abstract class FunctionsCommand : ProgramCommand
{
    private static readonly string[] TranslationFlags = ["-I", "-D", "-U", "--target", "--char"];

    private readonly Option<string> format = Choice("--format", "The form of the report", "text", "json");

    protected FunctionsCommand(string name, string description, Invocation invocation)
        : base(name, description, invocation)
    {
        foreach (Option option in Options.Where(option => !TranslationFlags.Contains(option.Name)).ToList())
        {
            Options.Remove(option);
        }

        Arguments[0].Description = "C files, which need no `main`";
        Add(format);
    }

    protected bool WantsJson(ParseResult parsed) => parsed.GetValue(format) == "json";

    protected Subject SubjectOf(ParseResult parsed) => FilesOf(parsed) is [_, ..] paths
        ? Subject.Untranslated(Source.FromFiles(paths), OptionsOf(parsed), Terminal.Cancellation)
        : throw Problem.Invalid($"`cholera {Name}` needs a file", default).Raise();

    /// <summary>If the files did not translate, reports that as <c>check</c> does, and returns the exit code.</summary>
    protected int? Refusal(Subject subject, ParseResult parsed)
    {
        ILookup<bool, Problem> isUndefined = subject.Problems.ToLookup(problem => problem.Kind == ProblemKind.Undefined);
        Finding[] faults = [.. isUndefined[true].Select(problem => new Finding(problem, [], null))];
        var report = new Report(
            Semantics.C17, [], faults, [.. isUndefined[false].Select(problem => new Diagnostic(problem))], isComplete: false);
        return subject.Problems.All(problem => problem.Kind == ProblemKind.Warning)
            ? null
            : Terminal.Print(report, parsed.GetValue(format));
    }
}
