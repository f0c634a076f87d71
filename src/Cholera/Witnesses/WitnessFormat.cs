using System.Buffers;
using System.Text.Json;
using Cholera.Diagnostics;
using Cholera.Reduction;
using Cholera.Reports;

namespace Cholera.Witnesses;

/// <summary>A witness as JSON, as docs/reports.md states it. A file of an earlier version must always remain readable.</summary>
internal static class WitnessFormat
{
    public const int Version = 1;
    public const string Name = "cholera-witness";

    private static readonly Semantics[] WithChoices = [Semantics.C17, Semantics.Norrish, Semantics.Asm, Semantics.Montages];

    public static byte[] Write(Witness witness)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteString("format", Name);
            json.WriteNumber("version", Version);
            json.WriteString("cholera", Product.Version);
            JsonReport.Texts(json, "files", witness.Files);
            json.WriteString("expression", witness.Expression);
            JsonReport.Objects(json, "sources", witness.Sources, Write);
            Write(json, witness.Options);
            json.WritePropertyName("leftfirst");
            json.WriteRawValue(witness.LeftFirst switch { null => "null", true => "true", false => "false" });
            json.WriteBase64String("stdin_base64", witness.Stdin);
            Write(json, witness.End);
            JsonReport.Objects(json, "sites", witness.Sites, Write);
            JsonReport.Objects(json, "choices", witness.Choices, Write);
            json.WriteEndObject();
        }

        return [.. buffer.WrittenSpan, (byte)'\n'];
    }

    /// <summary><paramref name="path"/> names the file in an error.</summary>
    public static Witness Read(Stream stream, string path)
    {
        try
        {
            using var document = JsonDocument.Parse(stream);
            var root = new JsonField(document.RootElement, "");
            if (!root.Has("format") || root["format"].Text != Name)
            {
                throw Refusal($"`{path}` is not a witness");
            }

            return root["version"].Number(1, int.MaxValue) is > Version and var version
                ? throw Refusal($"the witness `{path}` has format version {version}, but only up to {Version} is known", "update Cholera")
                : Read(root);
        }
        catch (JsonException exception)
        {
            throw Refusal($"`{path}` is not a witness, or is damaged: it is not JSON at line {exception.LineNumber + 1}");
        }
        catch (FormatException exception)
        {
            throw Refusal($"the witness `{path}` is damaged: {exception.Message}");
        }
    }

    private static ProblemException Refusal(string message, string help = "`cholera check --witness FILE` makes one") =>
        (Problem.Invalid(message, default) with { Help = help }).Raise();

    private static Witness Read(JsonField root)
    {
        CheckOptions options = ReadOptions(root);
        ImmutableArray<Site> sites = root["sites"].Items(site => new Site(
            site["file"].Text, site["line"].Index(int.MaxValue), site["column"].Index(int.MaxValue), site["ordinal"].Index(int.MaxValue)));
        return new Witness(
            root["files"].Texts,
            root["expression"].TextOrNull,
            root["sources"].Items(source => new SourceDigest(source["path"].Text, source["sha256"].Text)),
            options,
            options.Semantics == Semantics.Montages ? root["leftfirst"].Boolean : null,
            root["stdin_base64"].Base64,
            sites,
            root["choices"].Items(choice => ReadChoice(choice, choice["site"].Index(sites.Length))),
            ReadEnd(root["end"]));
    }

    private static CheckOptions ReadOptions(JsonField root) => new()
    {
        Semantics = WithChoices.First(known => JsonReport.NameOf(known) == root["semantics"].OneOf(WithChoices.Select(JsonReport.NameOf))),
        Target = root["target"].OneOf(Machine.Target.Names),
        UnsignedChar = root["char"].OneOf("signed", "unsigned") == "unsigned",
        Allow = root["allow"].Texts,
        IncludeFolders = root["include_folders"].Texts,
        Defines = root["defines"].Texts,
        Undefines = root["undefines"].Texts,
        Arguments = root["arguments"].Texts,
        Mount = root["mount"].TextOrNull,
    };

    private static StoredChoice ReadChoice(JsonField choice, int site) => choice.Has("occurrence")
        ? new StoredChoice.Begin(site, choice["occurrence"].Number(1, long.MaxValue))
        : new StoredChoice.Fire(
            site, choice["node"].Index(int.MaxValue), RuleNames.Parse(choice["rule"].Text)
                ?? throw choice["rule"].Wrong("the name of a rule"));

    private static WitnessEnd ReadEnd(JsonField end) => new(end["kind"].OneOf("undefined", "exit", "abort", "diverges"))
    {
        Behaviour = end["behaviour"].TextOrNull,
        Line = end["line"].NumberOrNull,
        Status = end["status"].NumberOrNull,
        Value = end["value"].TextOrNull,
        Stdout = end["stdout_sha256"].TextOrNull,
        Stderr = end["stderr_sha256"].TextOrNull,
    };

    private static void Write(Utf8JsonWriter json, SourceDigest source)
    {
        json.WriteString("path", source.Path);
        json.WriteString("sha256", source.Sha256);
    }

    private static void Write(Utf8JsonWriter json, CheckOptions options)
    {
        json.WriteString("semantics", JsonReport.NameOf(options.Semantics));
        json.WriteString("target", options.Target);
        json.WriteString("char", options.UnsignedChar ? "unsigned" : "signed");
        JsonReport.Texts(json, "allow", options.Allow);
        JsonReport.Texts(json, "include_folders", options.IncludeFolders);
        JsonReport.Texts(json, "defines", options.Defines);
        JsonReport.Texts(json, "undefines", options.Undefines);
        JsonReport.Texts(json, "arguments", options.Arguments);
        json.WriteString("mount", options.Mount);
    }

    private static void Write(Utf8JsonWriter json, WitnessEnd end)
    {
        json.WriteStartObject("end");
        json.WriteString("kind", end.Kind);
        json.WriteString("behaviour", end.Behaviour);
        JsonReport.Number(json, "line", end.Line);
        JsonReport.Number(json, "status", end.Status);
        json.WriteString("value", end.Value);
        json.WriteString("stdout_sha256", end.Stdout);
        json.WriteString("stderr_sha256", end.Stderr);
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, Site site)
    {
        json.WriteString("file", site.File);
        json.WriteNumber("line", site.Line);
        json.WriteNumber("column", site.Column);
        json.WriteNumber("ordinal", site.Ordinal);
    }

    private static void Write(Utf8JsonWriter json, StoredChoice choice)
    {
        json.WriteNumber("site", choice.Site);
        if (choice is StoredChoice.Fire fire)
        {
            json.WriteNumber("node", fire.Node);
            json.WriteString("rule", fire.Rule.Name);
        }
        else
        {
            json.WriteNumber("occurrence", ((StoredChoice.Begin)choice).Occurrence);
        }
    }
}
