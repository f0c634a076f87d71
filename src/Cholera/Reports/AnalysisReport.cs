using System.Text;
using System.Text.Json;
using Cholera.Analysis;
using Cholera.Diagnostics;
using Cholera.Typing;

namespace Cholera.Reports;

/// <summary>What <c>analyze</c> prints, as text or as JSON.</summary>
internal static class AnalysisReport
{
    private const int WidestExcerpt = 72;
    private const int WidestJsonExcerpt = 400;

    public static string Text(IReadOnlyList<FunctionAnalysis> functions, Palette palette)
    {
        var text = new StringBuilder(functions.Count == 0 ? "no function is defined\n" : "");
        foreach (FunctionAnalysis function in functions)
        {
            text.Append(text.Length > 0 ? "\n" : "").Append(palette.Strong(Palette.Safe(function.Function.Name)));
            Line($" at {Location.Of(function.Function.Span)}");
            Line($"  reads: {List(function.Reads)}");
            Line($"  writes: {List(function.Writes)}");
            Line($"  expressions:{(function.Expressions.Count == 0 ? " none" : "")}");
            foreach ((Expr root, Impurity impurity) in function.Expressions)
            {
                string parts = string.Join(", ", Purity.PureParts(root).Select(part => Excerpt.Quote(part.Span)).Distinct());
                Row(root.Span, NameOf(impurity), parts == "" ? "" : $"  (pure within: {parts})");
            }

            Line($"  interrupts:{(function.Interrupted.Count == 0 ? " none" : "")}");
            function.Interrupted.ForEach(entry => Row(entry.Statement.Span, List(entry.Interrupts), ""));
            foreach ((Stmt.Loop loop, List<LoopExit> exits) in function.Loops)
            {
                Line($"  loop at {Place(loop.Span)} {(exits.Count == 0 ? "never exits" : $"exits with {LoopExits.Condition(exits)}")}");
                exits.ForEach(exit => Line($"    {Place(exit.Span),-7} {exit.By,-10} {exit.Condition}"));
            }
        }

        return text.ToString();

        void Line(string line) => text.Append(Palette.Safe(line)).Append('\n');

        void Row(Span span, string word, string rest) => Line($"    {Place(span),-7} {word,-10} {Excerpt.Of(span, WidestExcerpt)}{rest}");
    }

    public static string Json(IReadOnlyList<FunctionAnalysis> functions, IEnumerable<Problem> warnings) => JsonDocuments.Of(json =>
    {
        JsonReport.Objects(json, "functions", functions, Write);
        JsonDocuments.Diagnostics(json, warnings);
    });

    private static string NameOf(Impurity impurity) => impurity switch
    {
        Impurity.None => "pure",
        Impurity.Calls => "pure-calls",
        _ => "impure",
    };

    private static string List(List<string> words) => words.Count == 0 ? "nothing" : string.Join(", ", words);

    private static string Place(Span span) => Location.Of(span) is { } location ? $"{location.Line}:{location.Column}" : "";

    private static void Write(Utf8JsonWriter json, FunctionAnalysis function)
    {
        json.WriteString("name", function.Function.Name);
        JsonDocuments.Place(json, function.Function.Span);
        JsonDocuments.Strings(json, "reads", function.Reads);
        JsonDocuments.Strings(json, "writes", function.Writes);
        JsonReport.Objects(json, "expressions", function.Expressions, static (json, entry) =>
        {
            Source(json, entry.Expression.Span);
            json.WriteString("purity", NameOf(entry.Impurity));
            JsonReport.Objects(json, "pure_parts", Purity.PureParts(entry.Expression), static (json, part) => Source(json, part.Span));
        });
        JsonReport.Objects(json, "interrupts", function.Interrupted, static (json, entry) =>
        {
            Source(json, entry.Statement.Span);
            JsonDocuments.Strings(json, "kinds", entry.Interrupts);
        });
        JsonReport.Objects(json, "loops", function.Loops, static (json, entry) =>
        {
            JsonDocuments.Place(json, entry.Loop.Span);
            json.WriteString("condition", LoopExits.Condition(entry.Exits));
            JsonReport.Objects(json, "exits", entry.Exits, static (json, exit) =>
            {
                JsonDocuments.Place(json, exit.Span);
                json.WriteString("by", exit.By);
                json.WriteString("condition", exit.Condition);
            });
        });
    }

    private static void Source(Utf8JsonWriter json, Span span)
    {
        JsonDocuments.Place(json, span);
        json.WriteString("text", Excerpt.Of(span, WidestJsonExcerpt));
    }
}
