using System.Text;
using System.Text.Json;
using Cholera.Diagnostics;
using Cholera.Hoare;

namespace Cholera.Reports;

/// <summary>What <c>verify</c> prints, as text or as JSON.</summary>
internal static class VerificationReport
{
    public static string Text(Verification verification, bool explains, Palette palette)
    {
        var text = new StringBuilder();
        var problems = new ProblemText(text, palette);
        verification.Problems.ForEach(problem => problems.Write(problem));
        foreach (Judgement judgement in verification.Judgements)
        {
            string name = judgement.Kind == "function" ? $"`{judgement.Name}`" : $"the {judgement.Kind} `{judgement.Name}`";
            int goals = judgement.Derivation.Count(inference => inference.Goal is not null);
            string[] doubts = [.. Doubts(verification, judgement).Select(callee => $"`{callee}`")];
            string rest = judgement.Standing != Standing.Proved || judgement.Kind != "function" ? ""
                : $" ({goals} condition{(goals == 1 ? "" : "s")})"
                    + (doubts.Length == 0 ? "" : $", but by the contract of {string.Join(" and ", doubts)}, which is not proved");
            text.Append(Word(judgement.Standing, palette)).Append(' ').Append(Palette.Safe(name + rest)).Append('\n');
            foreach (Inference inference in explains ? judgement.Derivation : [])
            {
                text.Append(' ', 2 + (2 * inference.Depth)).Append(Palette.Safe(Explain(judgement, inference))).Append('\n');
            }

            judgement.Problems.ForEach(problem => problems.Write(problem));
            if (judgement.Refutation is { } refutation)
            {
                Write(refutation, text, problems, palette);
            }

            text.Append(judgement.Standing == Standing.Proved && !explains ? "" : "\n");
        }

        verification.Assumptions.ForEach(assumption => problems.Footnote("assumed", assumption));
        return text.ToString().TrimEnd('\n') + "\n";
    }

    public static string Json(Verification verification, bool explains) => JsonDocuments.Of(json =>
    {
        json.WriteString("verdict", JsonReport.Word(verification.Standing));
        JsonReport.Objects(json, "results", verification.Judgements, (json, judgement) => Write(json, judgement, explains));
        JsonDocuments.Strings(json, "assumed", verification.Assumptions);
        JsonDocuments.Diagnostics(json, verification.Problems);
    });

    private static IEnumerable<string> Doubts(Verification verification, Judgement judgement) => verification.Judgements
        .Where(other => other.Standing != Standing.Proved && judgement.Contracts.Any(callee => callee.Span == other.Span))
        .Select(other => other.Name);

    private static string Word(Standing standing, Palette palette) => standing switch
    {
        Standing.Proved => palette.Good("proved:"),
        Standing.Refuted => palette.Bad("refuted:"),
        _ => palette.Wary("not proved:"),
    };

    private static string MessageOf(Problem fault) =>
        fault.Kind == ProblemKind.Undefined ? fault.Message : $"it is false that {fault.Message}";

    private static void Write(Refutation refutation, StringBuilder text, ProblemText problems, Palette palette)
    {
        if (refutation.Fault.Kind == ProblemKind.Undefined)
        {
            problems.Write(refutation.Fault with { Help = null });
        }
        else
        {
            text.Append(palette.Bad("violated:")).Append(' ').Append(palette.Strong(Palette.Safe(MessageOf(refutation.Fault))))
                .Append('\n');
            problems.Excerpt(new Note(refutation.Fault.Span, ""), [], palette.Bad);
        }

        problems.Footnote(
            "note", $"the engine reached this{(refutation.Inputs.Count == 0 ? "" : " from inputs that satisfy the precondition:")}");
        refutation.Inputs.ForEach(line => text.Append("  ").Append(Palette.Safe(line)).Append('\n'));
    }

    private static string Explain(Judgement judgement, Inference inference) => inference.Goal is { } goal
        ? $"{(judgement.Proved.Contains(goal) ? "✓" : "?")} {inference.Remark}"
        : $"[{inference.Rule}] line {Location.Of(inference.Span)?.Line}: {Excerpt.Of(inference.Span)}"
            + (inference.Remark == "" ? "" : $"  ({inference.Remark})");

    private static void Write(Utf8JsonWriter json, Judgement judgement, bool explains)
    {
        json.WriteString("kind", judgement.Kind);
        json.WriteString("name", judgement.Name);
        JsonDocuments.Place(json, judgement.Span);
        json.WriteString("verdict", JsonReport.Word(judgement.Standing));
        json.WriteNumber("conditions", judgement.Derivation.Count(inference => inference.Goal is not null));
        JsonDocuments.Strings(json, "contracts", judgement.Contracts.Select(callee => callee.Name));
        JsonDocuments.Strings(json, "inputs", judgement.Refutation?.Inputs ?? []);
        JsonDocuments.Diagnostics(
            json, judgement.Refutation?.Fault is { } fault
                ? [.. judgement.Problems, fault with { Message = MessageOf(fault) }] : judgement.Problems);
        JsonReport.Objects(json, "derivation", explains ? judgement.Derivation : [], (json, inference) =>
        {
            json.WriteNumber("depth", inference.Depth);
            json.WriteString(
                "rule", inference.Goal is null ? inference.Rule : judgement.Proved.Contains(inference.Goal) ? "proved" : "open");
            JsonDocuments.Place(json, inference.Span);
            json.WriteString("remark", inference.Remark);
        });
    }
}
