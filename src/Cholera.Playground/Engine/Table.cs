using Cholera.Reports;

namespace Cholera.Playground;

/// <summary>The ways in which the source ends, against the four semantics of C, and why those differ.</summary>
internal sealed record Table(TableColumn[] Columns, TableRow[] Rows, int RowCount, string[] Reasons)
{
    private const int MostRows = 60;

    public static Table Of(Column[] columns)
    {
        var comparison = new Comparison(columns, columns[0], isOfTargets: false, []);
        return new Table(
            [.. columns.Select(column =>
                new TableColumn(column.Name, JsonReport.Word(column.Report.Verdict), column.Report.Outcomes.Count, column.IsPartial))],
            [.. comparison.Rows.Take(MostRows).Select(row => new TableRow(
                row.Outcome is { } outcome ? OutcomeRow.Of(outcome, columns[0].Report.IsOfExpression, []) : null,
                row.Finding is { } finding ? Remark.Of(finding.Problem, []) : null,
                [.. row.Names]))],
            comparison.Rows.Count,
            [.. new Reasons(comparison).All()]);
    }
}

internal sealed record TableColumn(string Semantics, string Verdict, int OutcomeCount, bool IsPartial);

/// <summary>An outcome or a fault, and the semantics that have it.</summary>
internal sealed record TableRow(OutcomeRow? Outcome, Remark? Fault, string[] Under);
