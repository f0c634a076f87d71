using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>What the grammar read though C17 does not allow it, and the code in which <c>__extension__</c> asks for GNU C.</summary>
internal sealed class Liberties
{
    private readonly List<Span> excused = [];

    public List<Problem> Taken { get; } = [];

    public void Take(string message, Span span, string clause, string help) =>
        Taken.Add(Problem.Invalid(message, span, clause) with { Help = help });

    public void Excuse(Span span) => excused.Add(span);

    public bool IsExcused(Span span) =>
        excused.Exists(region => region.File == span.File && region.Start <= span.Start && span.End <= region.End);
}
