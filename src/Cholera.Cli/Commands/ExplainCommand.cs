using System.CommandLine;
using System.Text;
using Cholera.Diagnostics;
using Cholera.PlusMinus;
using Cholera.Reports;

namespace Cholera.Cli.Commands;

/// <summary>The examples are the programs in tests/undefined, so each is known to have its fault, and its fix to have none.</summary>
internal sealed class ExplainCommand : Command
{
    private const string FlagsLine = "// flags:";

    private readonly Argument<string?> kind =
        new("KIND") { Description = "A kind, as reports name it; none lists them all", Arity = ArgumentArity.ZeroOrOne, HelpName = "KIND" };

    public ExplainCommand(Invocation invocation)
        : base("explain", "Print the rule behind a kind of undefined behaviour, an example and its fix")
    {
        kind.CompletionSources.Add(_ => Kinds.Select(known => known.Name));
        Add(kind);
        Palette palette = invocation.Terminal.OutputPalette;
        SetAction(parsed => invocation.Terminal.Write(parsed.GetValue(kind) is { } name ? Explain(Named(name), palette) : List(palette)));
    }

    private static IEnumerable<UndefinedKind> Kinds =>
        Catalogue.All.Concat(PlusMinusFaults.All).DistinctBy(known => known.Name).OrderBy(known => known.Name, StringComparer.Ordinal);

    private static UndefinedKind Named(string name)
    {
        string[] words = name.ToLowerInvariant().Split(['-', '_', ' '], StringSplitOptions.RemoveEmptyEntries);
        string[] near =
        [
            .. Kinds.Where(known => Likeness(known) > 0).OrderByDescending(Likeness).ThenBy(known => known.Name.Length)
                .Take(4).Select(known => $"`{known.Name}`"),
        ];
        string help = (near is [] ? "" : $"the nearest are {string.Join(", ", near)}; ") + "`cholera explain` lists them all";
        return Kinds.FirstOrDefault(known => known.Name == name)
            ?? throw (Problem.Invalid($"there is no kind of undefined behaviour called `{name}`", default) with { Help = help }).Raise();

        int Likeness(UndefinedKind known) =>
            words.Where(word => word.Length > 2 && known.Name.Contains(word, StringComparison.Ordinal)).Sum(word => word.Length);
    }

    private static string List(Palette palette)
    {
        int width = Kinds.Max(known => known.Name.Length);
        return string.Concat(Kinds.Select(known => $"{palette.Strong(known.Name.PadRight(width))}  {known.Clause,-13} {known.Rule}\n"));
    }

    private static string Explain(UndefinedKind kind, Palette palette)
    {
        var text = new StringBuilder(palette.Strong(kind.Name + ProblemText.Citation(Problem.Undefined(kind, ""))));
        text.Append('\n').Append(kind.Rule).Append('\n');
        Example($"{kind.Name}.c", palette.Bad("undefined:"));
        text.Append('\n').Append(palette.Strong("help:")).Append(' ').Append(kind.Help).Append('\n');
        Example($"{kind.Name}.good.c", palette.Good("fixed:"));
        return text.Append(Catalogue.Allowable.Contains(kind) ? $"\n`--allow {kind.Name}` turns this check off.\n" : "").ToString();

        void Example(string file, string heading)
        {
            if (Resource($"undefined/{file}") is not { } source)
            {
                return;
            }

            string[] lines = source.TrimEnd().Split('\n');
            string[] flags = lines[0].StartsWith(FlagsLine, StringComparison.Ordinal)
                ? [.. lines[0][FlagsLine.Length..].Split([" ", "$HERE/"], StringSplitOptions.RemoveEmptyEntries)]
                : [];
            string shown = string.Join(' ', flags.Where(flag => flag != "tasks-only"));
            text.Append('\n').Append(heading).Append(shown == "" ? "" : $" with `{shown}`").Append('\n');
            IEnumerable<string> others = typeof(ExplainCommand).Assembly.GetManifestResourceNames()
                .Where(other => source.Contains(other, StringComparison.Ordinal))
                .SelectMany(other => (string[])["", $"// {other}", .. Resource(other)!.TrimEnd().Split('\n')]);
            text.AppendJoin("", lines.Skip(flags is [] ? 0 : 1).Concat(others).Select(line => $"    {line}".TrimEnd() + "\n"));
        }
    }

    private static string? Resource(string name)
    {
        using Stream? stream = typeof(ExplainCommand).Assembly.GetManifestResourceStream(name);
        return stream is null ? null : new StreamReader(stream).ReadToEnd();
    }
}
