using System.Text;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Reports;

/// <summary>
/// Writes a term as C, with the report's Λ, R and f̂, and remembers where each subterm stands. Implicit conversions are not shown.
/// </summary>
internal sealed class TermText
{
    private const int Postfix = 15;
    private const int Prefix = 14;
    private const int Assignment = 2;
    private const int Longest = 4000;

    private readonly StringBuilder text = new();
    private readonly ValueText values;

    public TermText(Term term, ValueText values)
    {
        this.values = values;
        Write(term, 0);
    }

    /// <summary>The stretch of the text that each subterm takes.</summary>
    public Dictionary<Term, Range> Places { get; } = new(ReferenceEqualityComparer.Instance);

    public override string ToString() => text.ToString();

    private static int PrecedenceOf(BinaryOperator op) => op switch
    {
        BinaryOperator.Multiply or BinaryOperator.Divide or BinaryOperator.Remainder => 13,
        BinaryOperator.ShiftLeft or BinaryOperator.ShiftRight => 11,
        BinaryOperator.Equal or BinaryOperator.NotEqual or BinaryOperator.SameExtent => 9,
        _ when op.IsComparison => 10,
        BinaryOperator.And => 8,
        BinaryOperator.Xor => 7,
        BinaryOperator.Or => 6,
        _ => 12,
    };

    /// <summary>An operand that is not a term yet is written as one that waits.</summary>
    private static Term[] PartsOf(Term term) =>
        term is Term.Callable callable ? [.. callable.Arguments]
        : [.. term.Origin.Operands.Select((operand, index) =>
            term is Term.Node node && index < node.Terms.Length ? node.Terms[index] : new Term.Waiting(operand))];

    private void Write(Term term, int context)
    {
        DeepStack.Check();
        int start = text.Length;
        (int precedence, object[] pieces) = start > Longest ? (Postfix, [text[^1] == '…' ? "" : "…"]) : Form(term);
        text.Append(precedence < context ? "(" : "");
        foreach (object piece in pieces)
        {
            if (piece is ValueTuple<Term, int>(var operand, var needed))
            {
                Write(operand, needed);
            }
            else
            {
                text.Append(piece);
            }
        }

        text.Append(precedence < context ? ")" : "");
        Places[term] = start..text.Length;
    }

    /// <summary>The precedence of a term, and its text: strings, and operands with the precedence that each needs.</summary>
    private (int, object[]) Form(Term term) => term switch
    {
        Term.Lambda { Origin: Expr.Name { Variable.Name: { } name } } => (Postfix, [$"Λ({name})"]),
        Term.Lambda place => (Postfix, [$"Λ({values.Place(place.Value, place.Origin.Type)})"]),
        Term.Result result when values.Of(result.Value, result.Origin.Type) is var value =>
            (value is ['&' or '-', ..] ? Prefix : Postfix, [value]),
        Term.RValue rest => (Postfix, ["R(", (rest.Inner, 0), ")"]),
        Term.Element element => (Postfix, [(element.Inner, Assignment)]),
        Term.Running running => (Postfix, [$"‹{Excerpt.Of(running.Origin.Span, 24)}›"]),
        _ => Operator(term, PartsOf(term)),
    };

    private (int, object[]) Operator(Term term, Term[] parts) => term.Origin switch
    {
        Expr.Constant constant => (Postfix, [values.Of(constant.Value, constant.Type)]),
        Expr.FunctionName name => (Postfix, [name.Function.Name]),
        Expr.Name name => (Postfix, [name.Variable.Name ?? Excerpt.Of(name.Span, 24)]),
        Expr.Convert { IsExplicit: true } cast => (Prefix, [$"({cast.Type})", (parts[0], Prefix)]),
        Expr.AddressOf address when Subscripts.Decayed(address) is null => (Prefix, ["&", (parts[0], Prefix)]),
        Expr.Load or Expr.Convert or Expr.AddressOf => (Form(parts[0]).Item1, [(parts[0], 0)]),
        Expr.Deref when parts[0] is Term.Node or Term.Waiting && parts[0].Origin is Expr.Offset { Scale: > 0 } =>
            (Postfix, [(parts[0], 0)]),
        Expr.Deref => (Prefix, ["*", (parts[0], Prefix)]),
        Expr.Offset { Parent: Expr.Deref, Scale: > 0 } => (Postfix, [(parts[0], Postfix), "[", (parts[1], 0), "]"]),
        Expr.Offset offset => Infix(parts, offset.Scale < 0 ? "-" : "+", 12),
        Expr.Difference => Infix(parts, "-", 12),
        Expr.Member member => (Postfix, [(parts[0], Postfix), member.Field.Name is null ? "" : "." + member.Field.Name]),
        Expr.Literal literal => (Postfix, [$"({literal.Type})", (parts[0], Postfix)]),
        Expr.Unary unary => (Prefix, [unary.Operator.Symbol, (parts[0], Postfix)]),
        Expr.Binary binary => Infix(parts, binary.Operator.Symbol, PrecedenceOf(binary.Operator)),
        Expr.Logical logical => Infix(parts, logical.IsAnd ? "&&" : "||", logical.IsAnd ? 5 : 4),
        Expr.Conditional => (3, [(parts[0], 4), " ? ", (parts[1], 0), " : ", (parts[2], 3)]),
        Expr.Comma => (1, [(parts[0], 1), ", ", (parts[1], Assignment)]),
        Expr.Assign => (Assignment, [(parts[0], Prefix), " = ", (parts[1], Assignment)]),
        Expr.Update { Form: UpdateForm.Compound } update =>
            (Assignment, [(parts[0], Prefix), $" {update.Operator.Symbol}= ", (parts[1], Assignment)]),
        Expr.Update { Form: UpdateForm.Prefix, Operator.Symbol: var sign } => (Prefix, [sign + sign, (parts[0], Prefix)]),
        Expr.Update { Operator.Symbol: var sign } => (Postfix, [(parts[0], Postfix), sign + sign]),
        Expr.Call => (Postfix, [(parts[0], Postfix), term is Term.Callable ? "\u0302(" : "(", .. List(parts[1..]), ")"]),
        Expr.Braces => (Postfix, ["{", .. List(parts), "}"]),
        var other => (Postfix, [Excerpt.Of(other.Span, 32)]),
    };

    private static (int, object[]) Infix(Term[] parts, string symbol, int precedence) =>
        (precedence, [(parts[0], precedence), $" {symbol} ", (parts[1], precedence + 1)]);

    private static IEnumerable<object> List(Term[] parts) => parts.SelectMany(part => new object[] { ", ", (part, Assignment) }).Skip(1);
}
