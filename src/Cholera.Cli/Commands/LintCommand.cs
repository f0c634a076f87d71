using System.CommandLine;
using Cholera.Analysis.Lint;
using Cholera.Diagnostics;

namespace Cholera.Cli.Commands;

internal sealed class LintCommand : ProgramCommand
{
    /// <summary>Nothing is run, so only these of a program's flags have a meaning.</summary>
    private static readonly string[] Inherited = ["-I", "-D", "-U", "--target", "--char", "--jobs"];

    private readonly Option<string> format = Choice("--format", "The form of the report", "text", "json", "sarif");
    private readonly Option<bool> aliasing = new("--aliasing") { Description = "Also warn about what needs unrelated pointers to alias" };

    public LintCommand(Invocation invocation)
        : base("lint", "Find sequencing faults in code that has no main or is never run", invocation)
    {
        foreach (Option option in Options.Where(option => !Inherited.Contains(option.Name)).ToList())
        {
            Options.Remove(option);
        }

        Arguments[0].Description = "C files, folders of them, or compile_commands.json";
        Add(format);
        Add(aliasing);
    }

    protected override int Run(ParseResult parsed)
    {
        string[] paths = FilesOf(parsed) is [_, ..] given
            ? given
            : throw Problem.Invalid("`cholera lint` needs a file, a folder or a compile_commands.json", default).Raise();
        var settings = Subject.Untranslated(Source.FromFiles(paths), OptionsOf(parsed), Terminal.Cancellation);
        var linter = new Linter(settings.Dialect, settings.Preprocessing)
        {
            SuspectsAllPointers = parsed.GetValue(aliasing),
            Jobs = settings.Options.Jobs,
        };
        return Terminal.Print(linter.Run(paths), parsed.GetValue(format));
    }
}
