using System.CommandLine;
using Cholera.Diagnostics;
using Cholera.Reports;

namespace Cholera.Cli.Commands;

internal sealed class CompareCommand : ProgramCommand
{
    private const int LongestInput = 64 << 20;

    private readonly Option<string> format = Choice("--format", "The form of the table", "text", "json");
    private readonly Option<bool> targets = new("--targets") { Description = "Compare the targets, under one semantics" };
    private readonly Option<bool> compilers = new("--compilers")
    {
        Description = "Also build the program with each C compiler on the PATH, at -O0 and -O2, and run it. "
            + "This is the only feature of Cholera that runs your code natively, with your rights and no sandbox",
    };

    public CompareCommand(Invocation invocation)
        : base("compare", "Check one input under the four semantics of C, or on each target, side by side", invocation) =>
        Array.ForEach<Option>([format, targets, compilers], Add);

    protected override int Run(ParseResult parsed)
    {
        (Source source, CheckOptions options) = (SourceOf(parsed), OptionsOf(parsed));
        (bool byTarget, bool isNative) = (parsed.GetValue(targets), parsed.GetValue(compilers));
        string? refusal = options.Semantics == Semantics.PlusMinus ? "±C is another language, so it cannot be compared with C"
            : isNative && options.Mount is not null ? "`--compilers` cannot take `--mount`: a native program could write to it"
            : null;
        if (refusal is not null)
        {
            throw Problem.Invalid(refusal, default).Raise();
        }

        (string, string)[] found = isNative ? NativeBuilds.Find() : [];
        byte[] input = ReadAll(options.Stdin);
        Column[] columns =
            [.. Variants(options, byTarget).Select(variant => new Column(variant.Name, Check(source, variant.Options, input)))];
        Column reference = columns.Single(column => column.Name == (byTarget ? options.Target : JsonReport.NameOf(options.Semantics)));
        if (columns.All(column => column.Report.Verdict == Verdict.Invalid))
        {
            return Terminal.Print(reference.Report, parsed.GetValue(format));
        }

        NativeSnippet? snippet = null;
        if (isNative && source.IsExpression)
        {
            var subject = Subject.Prepare(source, options, Terminal.Cancellation);
            input = options.Stdin is null ? subject.World.Stdin.ReadSoFar() : input;
            if (subject.Program is null)
            {
                return Terminal.Print(reference.Report, parsed.GetValue(format));
            }

            snippet = new NativeSnippet(subject);
        }

        List<NativeRun> builds = new NativeBuilds(FilesOf(parsed), snippet, options, input, Terminal.Cancellation).RunAll(found);
        var table = new Comparison(columns, reference, byTarget, builds);
        bool isJson = parsed.GetValue(format) == "json";
        Terminal.Write(isJson ? ComparisonJson.Of(table) + "\n" : ComparisonText.Of(table, Terminal.OutputPalette));
        return columns.Any(column => column.IsPartial) ? (int)Verdict.Unknown : 0;
    }

    private static IEnumerable<(string Name, CheckOptions Options)> Variants(CheckOptions options, bool byTarget) => byTarget
        ? Machine.Target.Names.Select(name => (name, options with { Target = name }))
        : Enum.GetValues<Semantics>().Where(semantics => semantics != Semantics.PlusMinus)
            .Select(semantics => (JsonReport.NameOf(semantics), options with { Semantics = semantics }));

    /// <summary>Every column and every build must see the same input.</summary>
    private static byte[] ReadAll(Stream? input)
    {
        var contents = new MemoryStream();
        byte[] chunk = new byte[1 << 16];
        for (int count; input is not null && (count = input.Read(chunk)) > 0;)
        {
            contents.Write(chunk, 0, count);
            if (contents.Length > LongestInput)
            {
                throw Problem.Limit($"`compare` takes at most {LongestInput >> 20} MiB of standard input").Raise();
            }
        }

        return contents.ToArray();
    }

    private Report Check(Source source, CheckOptions options, byte[] input)
    {
        using var progress = new ProgressLine(Terminal);
        using Stream? stdin = options.Stdin is null ? null : new MemoryStream(input);
        return Checker.Check(source, options with { Stdin = stdin, Progress = progress }, Terminal.Cancellation);
    }
}
