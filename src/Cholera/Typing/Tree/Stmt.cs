using System.Runtime.CompilerServices;
using Cholera.Diagnostics;

namespace Cholera.Typing;

/// <summary>
/// A typed statement, with loops in the forms of Norrish's §2.4.5. It has at most one full expression.
/// A node stands in one place of one tree, and equals only itself.
/// </summary>
internal abstract record Stmt(Span Span)
{
    /// <summary>The node's number in a pre-order walk of the program. <see cref="Numbering"/> sets it and the next four.</summary>
    public int Id { get; set; }

    /// <summary>The greatest number within this node.</summary>
    public int LastId { get; set; }

    /// <summary>Null for a function's body. For the body of a statement expression, the statement that holds the expression.</summary>
    public Stmt? Parent { get; set; }

    /// <summary>The place among the parent block's items.</summary>
    public int Position { get; set; }

    public Function Function { get; set; } = null!;

    public Expr? FullExpression => this switch
    {
        Expression s => s.Value,
        Declare s => s.Initialiser,
        Reserve s => s.Bytes,
        If s => s.Guard,
        Loop s => s.Guard,
        Switch s => s.Selector,
        Return s => s.Value,
        SetJump s => s.Buffer,
        _ => null,
    };

    /// <summary>The substatements, without those of statement expressions.</summary>
    public ImmutableArray<Stmt> Children => this switch
    {
        Block s => s.Items,
        If s => s.Else is null ? [s.Then] : [s.Then, s.Else],
        Loop s => [s.Body],
        Trap s => [s.Body],
        Switch s => [s.Body],
        _ => [],
    };

    public bool Contains(Stmt other) => Id <= other.Id && other.Id <= LastId;

    public virtual bool Equals(Stmt? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Identity;

    /// <summary>Each kind of node must hash by this: a record's own hash would walk the whole subtree.</summary>
    private int Identity => RuntimeHelpers.GetHashCode(this);

    public sealed override string ToString() => Span.Text;

    /// <summary>Its variables live from entry to exit, wherever they are declared in it. <c>;</c> is an empty block.</summary>
    internal sealed record Block(ImmutableArray<Variable> Variables, ImmutableArray<Stmt> Items, Span Span) : Stmt(Span)
    {
        public override int GetHashCode() => Identity;
    }

    internal sealed record Expression(Expr Value, Span Span) : Stmt(Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>Reaching an automatic variable's declaration initialises it, or makes it indeterminate (6.2.4p6).</summary>
    internal sealed record Declare(Variable Variable, Expr? Initialiser, Span Span) : Stmt(Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>
    /// The declaration of a variable-length array, whose lifetime starts here; <paramref name="Bytes"/> is a <c>size_t</c>.
    /// </summary>
    internal sealed record Reserve(Variable Variable, Expr Bytes, Span Span) : Stmt(Span)
    {
        public override int GetHashCode() => Identity;
    }

    internal sealed record If(Expr Guard, Stmt Then, Stmt? Else, Span Span) : Stmt(Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>
    /// Norrish's O. <c>while</c> is <c>T(break, O(g, T(continue, s)))</c>; <c>do</c> is the same, entered at its body;
    /// <c>for</c> is <c>{ e1; T(break, O(g, { T(continue, s) e3; })) }</c>. A missing guard is the constant 1.
    /// </summary>
    internal sealed record Loop(Expr Guard, Stmt Body, bool TestsFirst, Span Span) : Stmt(Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>Norrish's T: a <c>break</c> or a <c>continue</c> in the body ends this statement normally.</summary>
    internal sealed record Trap(Interrupt Caught, Stmt Body, Span Span) : Stmt(Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>Stands inside a trap for <c>break</c>. The selector is promoted, and each case is converted to its type.</summary>
    internal sealed record Switch(Expr Selector, Stmt Body, ImmutableArray<Case> Cases, Label? Default, Span Span) : Stmt(Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>Where a label, a <c>case</c> or a <c>default</c> stands: a block's item before the statement that it labels.</summary>
    internal sealed record Mark(Label Label, Span Span) : Stmt(Span)
    {
        public override int GetHashCode() => Identity;
    }

    internal sealed record Goto(Label Label, Span Span) : Stmt(Span)
    {
        public override int GetHashCode() => Identity;
    }

    internal sealed record Break(Span Span) : Stmt(Span)
    {
        public override int GetHashCode() => Identity;
    }

    internal sealed record Continue(Span Span) : Stmt(Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>The value is converted to the function's result type.</summary>
    internal sealed record Return(Expr? Value, Span Span) : Stmt(Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>
    /// A call of <c>setjmp</c>, hoisted before the full expression that held it, which now loads <paramref name="Result"/>,
    /// an unnamed <c>int</c> of the enclosing block. <c>longjmp</c> sets that and finishes this statement again.
    /// </summary>
    internal sealed record SetJump(Expr Buffer, Variable Result, Span Span) : Stmt(Span)
    {
        public override int GetHashCode() => Identity;
    }
}

/// <summary>How a statement ends: the kinds of Norrish's statement values, and <c>goto</c>.</summary>
internal enum Interrupt
{
    None,
    Break,
    Continue,
    Return,
    Goto,
}

internal sealed class Label(string name)
{
    public string Name { get; } = name;

    /// <summary>Set by <see cref="Numbering"/>.</summary>
    public Stmt.Mark Mark { get; set; } = null!;
}

/// <summary>The bounds differ only in a GNU case range.</summary>
internal readonly record struct Case(long Low, long High, Label Label);
