using System.Text;
using Cholera.Analysis.Lint;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Analysis;

/// <summary>
/// Offers source that is defined, in place of a full expression with two unsequenced accesses. The original has no meaning to
/// keep, so the offer is its likeliest reading. None is made unless it removes every conflict that names can show.
/// </summary>
internal static class Rewrites
{
    private const int LongestSource = 160;

    public static string? For(Expr writer, Expr other)
    {
        Expr root = writer;
        while (root.Parent is { } parent)
        {
            root = parent;
        }

        Expr place = Places.AccessedBy(writer)!;
        if (root.Span.End - root.Span.Start > LongestSource || root.LastId - root.Id > 4 * LongestSource || place.Type.IsVolatile
            || !Forms.AreSame(place, Places.AccessedBy(other)!))
        {
            return null;
        }

        Expr[] accesses = [.. Walks.Nodes(root).Where(node => Places.AccessedBy(node) is not null)];
        Expr[] own = [.. accesses.Where(node => Forms.AreSame(Places.AccessedBy(node)!, place))];
        Expr[] writers = [.. own.Where(node => node is not Expr.Load)];
        bool isRestSafe = accesses.Except(own).All(node => node is Expr.Load || node == root || IsOnlyUse(node, accesses));
        string? text = Unchained(root) ?? (!isRestSafe ? null : writers switch
        {
            [var outer, Expr.Update step] when !IsStep(outer) && IsStep(step) && outer.Operands[1].Contains(step)
                && own.All(outer.Contains) =>
                Folded(outer, step),
            _ when writers.All(node => IsStep(node) && IsAlwaysEvaluated(node)) && own.All(node => IsSpelledIn(node, root)) =>
                Hoisted(root, own, [.. writers.Cast<Expr.Update>().DistinctBy(step => step.Span)]),
            _ => null,
        });
        return text is null ? null : $"write {text}";
    }

    private static bool IsOnlyUse(Expr writer, Expr[] accesses) =>
        Places.AccessedBy(writer) is Expr.Name name && accesses.Count(node => Forms.AreSame(Places.AccessedBy(node)!, name)) == 1;

    /// <summary><c>++</c> or <c>--</c>, spelled where it stands and not by a macro.</summary>
    private static bool IsStep(Expr node) =>
        node is Expr.Update { Form: not UpdateForm.Compound, Span: { Expansion: null, Text: [_, _, _, ..] text } } step
        && (step.Form == UpdateForm.Prefix ? text[..2] : text[^2..]) is "++" or "--";

    private static bool IsAlwaysEvaluated(Expr node) =>
        node.Parent is not { } parent || (parent is not (Expr.Logical or Expr.Conditional or Expr.Comma) && IsAlwaysEvaluated(parent));

    private static bool IsSpelledIn(Expr node, Expr whole) =>
        node.Span.Expansion is null && node.Span.File == whole.Span.File && whole.Span.Start <= node.Span.Start
            && node.Span.End <= whole.Span.End;

    private static bool IsStatement(Expr node) =>
        node is { Parent: null, Owner: Stmt.Declare { Variable.Name: null } }
        || (node is { Parent: null, Owner: Stmt.Expression statement } && statement.Span.Text.EndsWith(';'));

    private static string OperandOf(Expr.Update step) =>
        (step.Form == UpdateForm.Prefix ? step.Span.Text[2..] : step.Span.Text[..^2]).Trim() is var text && step.Place is Expr.Name
            ? text.Trim('(', ')', ' ')
            : text;

    private static int AmountOf(Expr.Update step) => step.Span.Text[step.Form == UpdateForm.Prefix ? 0 : ^1] == '-' ? -1 : 1;

    /// <summary>
    /// <c>i = i++ % 8</c> becomes <c>i = (i + 1) % 8</c>. A step that is a subscript or an argument gives the value that it had.
    /// </summary>
    private static string? Folded(Expr assignment, Expr.Update step)
    {
        Expr user = step.Parent!;
        while (user is Expr.Convert && user != assignment)
        {
            user = user.Parent!;
        }

        bool yieldsOld = step.Form == UpdateForm.Postfix && user is Expr.Offset or Expr.Call or Expr.Deref;
        (Span, string, int) edit = (step.Span, OperandOf(step), yieldsOld ? 0 : AmountOf(step));
        return !IsSpelledIn(step, assignment) || assignment.Span.Expansion is not null ? null
            : $"`{Replaced(assignment.Span, [edit])}{(IsStatement(assignment) ? ";" : "")}`";
    }

    /// <summary>One step moves before or after the statement. Several are read from left to right, and made at once afterwards.</summary>
    private static string? Hoisted(Expr root, Expr[] accesses, Expr.Update[] steps)
    {
        if (!IsStatement(root) && root.Owner is not Stmt.Declare)
        {
            return null;
        }

        (List<(Span Part, string, int)> edits, int total, string name) = ([], 0, OperandOf(steps[0]));

        // In `stack[top++] = stack[--top] + stack[--top]`, the operands are popped before the result is pushed.
        Expr? last = steps.DistinctBy(AmountOf).Count() > 1 ? (root as Expr.Assign)?.Place : null;
        foreach (Expr node in accesses.DistinctBy(node => node.Span).OrderBy(node => (last?.Contains(node), node.Span.Start)))
        {
            int amount = node is Expr.Update step ? AmountOf(step) : 0;
            edits.Add((node.Span, name, steps.Length == 1 ? 0 : total + (node is Expr.Update { Form: UpdateForm.Prefix } ? amount : 0)));
            total += amount;
        }

        string rest = Replaced(root.Span, edits.OrderBy(edit => edit.Part.Start));
        string change =
            steps.Length == 1 ? $"{steps[0].Span.Text};" : total == 0 ? "" : $"{name} {(total < 0 ? '-' : '+')}= {Math.Abs(total)};";
        bool comesFirst = steps is [{ Form: UpdateForm.Prefix }];
        return IsStatement(root) && root is Expr.Assign or Expr.Update or Expr.Call
            ? InPlaceOf(root.Owner, comesFirst ? $"{change} {rest};" : $"{rest}; {change}".TrimEnd())
            : $"`{rest}`" + (change == "" ? "" : $", with `{change}` {(comesFirst ? "before" : "after")} it as a statement of its own");
    }

    /// <summary>Several statements need braces where one was the whole body of a loop or a branch.</summary>
    private static string InPlaceOf(Stmt statement, string statements) =>
        statement.Parent is Stmt.Block ? $"`{statements}`" : $"`{{ {statements} }}`";

    /// <summary><c>a ^= b ^= a ^= b</c> becomes one statement for each assignment, innermost first.</summary>
    private static string? Unchained(Expr root)
    {
        List<string> statements = [];
        Expr link = root;
        for (; link is Expr.Assign or Expr.Update { Form: UpdateForm.Compound }; link = Forms.Unwidened(link.Operands[1]))
        {
            (Expr place, Expr source) = (link.Operands[0], Forms.Unwidened(link.Operands[1]));
            if (!IsSpelledIn(link, root) || !IsSpelledIn(place, root) || Typing.Checking.Nodes.HasEffects(place))
            {
                return null;
            }

            Expr value = source is Expr.Assign or Expr.Update { Form: UpdateForm.Compound } ? source.Operands[0] : source;
            string symbol = link is Expr.Update update ? (update.Scale < 0 ? "-" : update.Operator.Symbol) : "";
            statements.Insert(0, $"{Excerpt.Of(place.Span, LongestSource)} {symbol}= {Excerpt.Of(value.Span, LongestSource)};");
        }

        bool isPlain = link is not Expr.Comma && !Typing.Checking.Nodes.HasEffects(link);
        return statements.Count > 1 && IsStatement(root) && isPlain ? InPlaceOf(root.Owner, string.Join(' ', statements)) : null;
    }

    /// <summary>The source of a span, with some parts of it replaced by a name plus a number.</summary>
    private static string Replaced(Span whole, IEnumerable<(Span Part, string Name, int Amount)> edits)
    {
        (var text, string source, int at) = (new StringBuilder(), whole.File!.Text, whole.Start);
        foreach ((Span part, string name, int amount) in edits)
        {
            string sum = amount == 0 ? name : $"{name} {(amount < 0 ? '-' : '+')} {Math.Abs(amount)}";
            bool isDelimited = source[whole.Start..part.Start].TrimEnd() is [.., '[' or '=' or ',' or '(']
                && source[part.End..whole.End].TrimStart() is [] or [')' or ']' or ',', ..];
            bool mayBeMacroArgument = whole.Expansion is not null;
            text.Append(source[at..part.Start]).Append(amount == 0 || (isDelimited && !mayBeMacroArgument) ? sum : $"({sum})");
            at = part.End;
        }

        return string.Join(' ', text.Append(source[at..whole.End]).ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }
}
