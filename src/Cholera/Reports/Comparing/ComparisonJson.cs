using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Cholera.Reports;

/// <summary>A comparison as one JSON object, with every key present. Keys may be added, but never removed or changed in meaning.</summary>
internal static class ComparisonJson
{
    public const int Version = 1;

    public static string Of(Comparison table)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteNumber("version", Version);
            json.WriteString("compared", table.IsOfTargets ? "targets" : "semantics");
            json.WritePropertyName("agree");
            json.WriteRawValue(table.Agrees switch { true => "true", false => "false", null => "null" });
            JsonReport.Objects(json, "columns", table.Columns, Write);
            JsonReport.Objects(json, "builds", table.Builds, (json, build) =>
            {
                json.WriteString("name", build.Name);
                json.WriteString("standing", table.StandingOf(build));
                json.WriteString("failure", build.Failure);
            });
            JsonReport.Objects(json, "outcomes", table.Rows.Where(row => row.Outcome is not null), Write);
            JsonReport.Objects(json, "undefined", table.Rows.Where(row => row.Finding is not null), Write);
            Strings(json, "reasons", new Reasons(table).All());
            Strings(json, "assumed", table.Reference.Report.Assumed);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static void Write(Utf8JsonWriter json, Column column)
    {
        json.WriteString("name", column.Name);
        json.WriteString("verdict", JsonReport.Word(column.Report.Verdict));
        json.WriteBoolean("complete", column.Report.IsComplete);
        JsonReport.Objects(json, "diagnostics", column.Report.Diagnostics, JsonReport.Write);
    }

    private static void Write(Utf8JsonWriter json, Row row)
    {
        Strings(json, "under", row.Names.Order(StringComparer.Ordinal));
        if (row.Outcome is { } outcome)
        {
            JsonReport.Write(json, outcome);
        }
        else
        {
            JsonReport.Write(json, row.Finding!);
        }
    }

    private static void Strings(Utf8JsonWriter json, string key, IEnumerable<string> items)
    {
        json.WriteStartArray(key);
        items.ToList().ForEach(json.WriteStringValue);
        json.WriteEndArray();
    }
}
