using System.Buffers;
using System.Text;
using System.Text.Json;
using Cholera.Diagnostics;

namespace Cholera.Reports;

/// <summary>A report as a SARIF 2.1.0 log with one run. Section numbers are those of the OASIS standard.</summary>
internal static class SarifReport
{
    private const string Schema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

    private static readonly Descriptor Invalid =
        new("invalid", "error", "The source is not a program: it breaks the syntax or a constraint, or it does not link.", null);

    private static readonly Descriptor Unspecified =
        new("unspecified-order", "warning", "The result depends on an order of evaluation that C leaves open.", "split the expression");

    private static readonly Descriptor Warning = new("warning", "warning", "Something is suspect, but does not decide the verdict.", null);

    public static string Of(Report report)
    {
        Result[] results = [.. ResultsOf(report)];
        List<Descriptor> rules = [.. results.Select(result => result.Rule).Distinct()];
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteString("$schema", Schema);
            json.WriteString("version", "2.1.0");
            JsonReport.Objects(json, "runs", [report], (_, _) =>
            {
                WriteTool(json, rules);
                JsonReport.Objects(json, "invocations", [report], WriteInvocation);
                json.WriteString("columnKind", "utf16CodeUnits");
                JsonReport.Objects(json, "results", results, (_, result) => Write(json, result, rules.IndexOf(result.Rule)));
                json.WriteStartObject("properties");
                json.WriteString("verdict", JsonReport.Word(report.Verdict));
                json.WriteString("semantics", JsonReport.NameOf(report.Semantics));
                json.WriteBoolean("complete", report.IsComplete);
                json.WriteEndObject();
            });
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>What stopped Cholera says nothing about the code, so it is a notification (§3.20.21) and no result.</summary>
    private static bool IsNotification(Problem problem) =>
        problem.Kind is ProblemKind.Unsupported or ProblemKind.Limit || problem.Span.File is null;

    private static IEnumerable<Result> ResultsOf(Report report)
    {
        foreach (Finding finding in report.Undefined)
        {
            UndefinedKind kind = finding.Problem.Behaviour!;
            yield return new Result(new Descriptor(kind.Name, "error", kind.Rule, kind.Help), finding.Problem, finding.Calls);
        }

        if (report.Outcomes.Count > 1)
        {
            string message = $"the program has {report.Outcomes.Count} outcomes, depending on the order of evaluation";
            foreach (Span span in OrderText.Deciding(report.Outcomes).Select(node => node.Span).DefaultIfEmpty())
            {
                yield return new Result(Unspecified, Problem.Warning(message, span), []);
            }
        }

        foreach (Problem problem in report.Diagnostics.Select(diagnostic => diagnostic.Problem).Where(problem => !IsNotification(problem)))
        {
            yield return new Result(problem.Kind == ProblemKind.Invalid ? Invalid : Warning, problem, []);
        }
    }

    private static void WriteTool(Utf8JsonWriter json, List<Descriptor> rules)
    {
        json.WriteStartObject("tool");
        json.WriteStartObject("driver");
        json.WriteString("name", Product.Name);
        json.WriteString("semanticVersion", Product.Version);
        JsonReport.Objects(json, "rules", rules, (_, rule) =>
        {
            json.WriteString("id", rule.Id);
            Message(json, "shortDescription", rule.Description);
            Message(json, "help", rule.Help);
            json.WriteStartObject("defaultConfiguration");
            json.WriteString("level", rule.Level);
            json.WriteEndObject();
        });
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static void WriteInvocation(Utf8JsonWriter json, Report report)
    {
        Diagnostic[] notifications = [.. report.Diagnostics.Where(diagnostic => IsNotification(diagnostic.Problem))];
        json.WriteBoolean("executionSuccessful", report.Diagnostics.All(diagnostic => diagnostic.Problem.Kind == ProblemKind.Warning));
        json.WriteNumber("exitCode", (int)report.Verdict);
        JsonReport.Objects(json, "toolExecutionNotifications", notifications, (_, diagnostic) =>
        {
            json.WriteString("level", diagnostic.Severity);
            Write(json, diagnostic.Problem);
        });
    }

    private static void Write(Utf8JsonWriter json, Result result, int ruleIndex)
    {
        json.WriteString("ruleId", result.Rule.Id);
        json.WriteNumber("ruleIndex", ruleIndex);
        json.WriteString("level", result.Rule.Level);
        Write(json, result.Problem);
        JsonReport.Objects(json, "relatedLocations", result.Problem.Notes.Where(note => note.Span.File is not null).Index(), (_, related) =>
        {
            json.WriteNumber("id", related.Index);
            Write(json, related.Item);
        });
        Span[] frames = [.. result.Calls.Prepend(result.Problem.Span).Where(span => span.File is not null)];
        if (frames.Length > 1)
        {
            JsonReport.Objects(json, "stacks", [frames], (_, _) => JsonReport.Objects(json, "frames", frames, (_, span) =>
            {
                json.WriteStartObject("location");
                Write(json, new Note(span, ""));
                json.WriteEndObject();
            }));
        }
    }

    private static void Write(Utf8JsonWriter json, Problem problem)
    {
        string help = problem.Help is null ? "" : $"\nhelp: {problem.Help}";
        Message(json, "message", problem.Message + ProblemText.Citation(problem) + help);
        JsonReport.Objects(
            json, "locations", problem.Span.File is null ? [] : (Note[])[new Note(problem.Span, problem.Label ?? "")], Write);
    }

    /// <summary>SARIF has no unit for the columns that a reader sees, so these are counted afresh.</summary>
    private static void Write(Utf8JsonWriter json, Note note)
    {
        (SourceFile file, Location location) = (note.Span.File!, Location.Of(note.Span)!);
        json.WriteStartObject("physicalLocation");
        json.WriteStartObject("artifactLocation");
        json.WriteString("uri", UriOf(location.File));
        json.WriteEndObject();
        json.WriteStartObject("region");
        json.WriteNumber("startLine", Math.Max(1, location.Line));
        json.WriteNumber("startColumn", note.Span.Start - file.StartOfLine(file.LineOf(note.Span.Start)) + 1);
        json.WriteNumber("endLine", Math.Max(1, location.EndLine));
        json.WriteNumber("endColumn", note.Span.End - file.StartOfLine(file.LineOf(note.Span.End)) + 1);
        json.WriteEndObject();
        json.WriteEndObject();
        Message(json, "message", note.Text);
    }

    private static string UriOf(string path)
    {
        string[] parts = path.Split('/', Path.DirectorySeparatorChar);
        bool hasDrive = Path.IsPathRooted(path) && parts[0] is [_, ':'];
        string escaped = string.Join('/', parts.Skip(hasDrive ? 1 : 0).Select(Uri.EscapeDataString));
        return hasDrive ? $"file:///{parts[0]}/{escaped}" : Path.IsPathRooted(path) ? $"file://{escaped}" : escaped;
    }

    /// <summary>A brace would start a placeholder (§3.11.5), and <c>f[i](0)</c> would be a link (§3.11.6).</summary>
    private static void Message(Utf8JsonWriter json, string key, string? text)
    {
        if (!string.IsNullOrEmpty(text))
        {
            json.WriteStartObject(key);
            json.WriteString("text", new StringBuilder(text).Replace("{", "{{").Replace("}", "}}").Replace("](", "] (").ToString());
            json.WriteEndObject();
        }
    }

    private sealed record Descriptor(string Id, string Level, string Description, string? Help);

    private sealed record Result(Descriptor Rule, Problem Problem, ImmutableArray<Span> Calls);
}
