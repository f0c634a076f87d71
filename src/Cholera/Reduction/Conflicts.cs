using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Reduction;

/// <summary>Words the fault of two accesses with no sequence point between, in the same way whichever came first.</summary>
internal static class Conflicts
{
    /// <summary>Marks the first place of a conflict only when both are volatile reads.</summary>
    public const string ReadLabel = "read here";

    public static bool IsSequencing(Problem problem) =>
        problem.Behaviour == Faults.UnsequencedWriteWrite || problem.Behaviour == Faults.UnsequencedReadWrite;

    public static Problem Between(Use one, Use other)
    {
        bool comesFirst = one.Writes == other.Writes ? one.Origin.Id <= other.Origin.Id : one.Writes;
        (Use first, Use second) = comesFirst ? (one, other) : (other, one);
        (string name, string alias) = (NameOf(first), NameOf(second));
        string subject = name == alias ? $"{name} is" : $"{name} and {alias} are one object, which is";
        Problem problem = second.Writes
            ? Problem.Undefined(Faults.UnsequencedWriteWrite, $"{subject} modified twice with no sequence point between")
            : first.Writes ? Problem.Undefined(Faults.UnsequencedReadWrite, $"{subject} modified and read with no sequence point between")
            : Problem.Undefined(
                Faults.UnsequencedWriteWrite, $"{subject} read twice with no sequence point between, and a volatile read is a side effect")
                with
            { Help = "read it once, into a variable" };
        string? help = Analysis.Rewrites.For(first.Origin, second.Origin) ?? problem.Help;
        return (problem with { Span = SpanOf(first), Help = help, Label = first.Writes ? "modified here" : ReadLabel })
            .WithNote(SpanOf(second), second.Writes ? "and modified here" : "and read here");
    }

    private static string NameOf(Use use) => Places.AccessedBy(use.Origin) switch
    {
        Expr.Name { Variable.Name: { } name } => $"`{name}`",
        var place => Excerpt.Quote(place!.Span),
    };

    private static Span SpanOf(Use use) =>
        use.Origin is Expr.Update { Form: not UpdateForm.Compound } ? use.Origin.Span : Places.AccessedBy(use.Origin)!.Span;
}
