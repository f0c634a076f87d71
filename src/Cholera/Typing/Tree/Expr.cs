using System.Runtime.CompilerServices;
using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Typing;

/// <summary>
/// A typed expression: every name is resolved and every conversion is a node. Only an lvalue's type has qualifiers.
/// A node stands in one place of one tree, and equals only itself.
/// </summary>
internal abstract record Expr(CType Type, Span Span)
{
    /// <summary>The node's number in a pre-order walk of the program. <see cref="Numbering"/> sets it and the next three.</summary>
    public int Id { get; set; }

    /// <summary>The greatest number within this node.</summary>
    public int LastId { get; set; }

    /// <summary>Null for a full expression.</summary>
    public Expr? Parent { get; set; }

    /// <summary>The statement whose full expression holds this node.</summary>
    public Stmt Owner { get; set; } = null!;

    public bool IsLValue => this is Name or Deref or Literal || (this is Member member && member.Operand.IsLValue);

    /// <summary>The subexpressions, from left to right.</summary>
    public ImmutableArray<Expr> Operands => this switch
    {
        Load e => [e.Place],
        AddressOf e => [e.Place],
        Deref e => [e.Pointer],
        Member e => [e.Operand],
        Literal e => [e.Initialiser],
        Convert e => [e.Operand],
        Unary e => [e.Operand],
        Binary e => [e.Left, e.Right],
        Offset e => [e.Pointer, e.Index],
        Difference e => [e.Left, e.Right],
        Logical e => [e.Left, e.Right],
        Conditional e => [e.Guard, e.Then, e.Else],
        Comma e => [e.Left, e.Right],
        Assign e => [e.Place, e.Source],
        Update e => [e.Place, e.Source],
        Call e => [e.Callee, .. e.Arguments],
        Braces e => [.. e.Elements.Select(element => element.Value)],
        _ => [],
    };

    public bool Contains(Expr other) => Id <= other.Id && other.Id <= LastId;

    /// <summary>The lowest node that contains both. Chains of operators lean left, so the climb starts from the later node.</summary>
    public Expr CommonAncestor(Expr other)
    {
        (Expr earlier, Expr ancestor) = Id <= other.Id ? (this, other) : (other, this);
        while (!ancestor.Contains(earlier))
        {
            ancestor = ancestor.Parent!;
        }

        return ancestor;
    }

    /// <summary>The lowest node that contains them all. There must be at least one.</summary>
    public static Expr Around(IEnumerable<Expr> nodes) => nodes.Aggregate((one, other) => one.CommonAncestor(other));

    public virtual bool Equals(Expr? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Identity;

    /// <summary>Each kind of node must hash by this: a record's own hash would walk the whole subtree.</summary>
    private int Identity => RuntimeHelpers.GetHashCode(this);

    public sealed override string ToString() => Span.Text;

    /// <summary>A number, or a pointer that is null or has no provenance.</summary>
    internal sealed record Constant(Value Value, CType Type, Span Span) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>A variable or a string literal: an lvalue.</summary>
    internal sealed record Name(Variable Variable, CType Type, Span Span) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>A pointer to a function. No node has a function type: <c>*f</c> and <c>&amp;f</c> leave the pointer as it is.</summary>
    internal sealed record FunctionName(Function Function, CType Type, Span Span) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>Lvalue conversion (6.3.2.1p2), also where the value is discarded. A bit-field loads as its declared type.</summary>
    internal sealed record Load(Expr Place, CType Type, Span Span) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>
    /// <c>&amp;e</c>, or an array's decay. <c>&amp;*p</c> and <c>&amp;a[i]</c> have neither this nor a <see cref="Deref"/>.
    /// </summary>
    internal sealed record AddressOf(Expr Place, CType Type, Span Span) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary><c>*p</c>: an lvalue. <c>a[i]</c> is <c>*(a + i)</c>, and <c>p-&gt;f</c> is <c>(*p).f</c>.</summary>
    internal sealed record Deref(Expr Pointer, CType Type, Span Span) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>A direct member, and an lvalue if the operand is. A member of an anonymous member takes two of these.</summary>
    internal sealed record Member(Expr Operand, Field Field, CType Type, Span Span) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>
    /// Initialises an unnamed variable of the enclosing block and is that lvalue: a compound literal, or the temporary that
    /// holds a structure whose array member is used (6.2.4p8).
    /// </summary>
    internal sealed record Literal(Variable Variable, Expr Initialiser, CType Type, Span Span) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>Between scalar types, or from anything to <c>void</c>.</summary>
    internal sealed record Convert(Expr Operand, CType Type, Span Span, bool IsExplicit = false) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    internal sealed record Unary(UnaryOperator Operator, Expr Operand, CType Type, Span Span) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>Arithmetic, with operand types as <see cref="Arithmetic.Binary"/> takes them, or a comparison of two pointers.</summary>
    internal sealed record Binary(BinaryOperator Operator, Expr Left, Expr Right, CType Type, Span Span) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>
    /// A pointer moved by <paramref name="Index"/>, of any integer type, times <paramref name="Scale"/> bytes; negative for <c>p - n</c>.
    /// </summary>
    internal sealed record Offset(Expr Pointer, Expr Index, long Scale, CType Type, Span Span) : Expr(Type, Span)
    {
        /// <summary>It was written <c>n + p</c> or <c>n[p]</c>.</summary>
        public bool IsIndexFirst { get; init; }

        public override int GetHashCode() => Identity;
    }

    /// <summary>The distance between two pointers, in units of <paramref name="Scale"/> bytes.</summary>
    internal sealed record Difference(Expr Left, Expr Right, long Scale, CType Type, Span Span) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary><c>&amp;&amp;</c> or <c>||</c>. Operands and guards are any scalars, unconverted.</summary>
    internal sealed record Logical(bool IsAnd, Expr Left, Expr Right, CType Type, Span Span) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>Both branches are converted to the node's type.</summary>
    internal sealed record Conditional(Expr Guard, Expr Then, Expr Else, CType Type, Span Span) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    internal sealed record Comma(Expr Left, Expr Right, CType Type, Span Span) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary><c>=</c>. The source is converted to the place's type.</summary>
    internal sealed record Assign(Expr Place, Expr Source, CType Type, Span Span) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>
    /// <c>op=</c>, and <c>++</c> and <c>--</c> with a source of 1. The old value is converted to <paramref name="OperationType"/>,
    /// combined with the converted source, and converted back. A pointer moves by the source times <paramref name="Scale"/>
    /// bytes, as in <see cref="Offset"/>.
    /// </summary>
    internal sealed record Update(
        UpdateForm Form, BinaryOperator Operator, Expr Place, Expr Source, CType OperationType, long Scale, CType Type, Span Span)
        : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>The callee is a pointer to a function; the arguments are converted by its prototype, or promoted.</summary>
    internal sealed record Call(Expr Callee, ImmutableArray<Expr> Arguments, CType Type, Span Span) : Expr(Type, Span)
    {
        /// <summary>Describes the memory that this call allocates or frees.</summary>
        public ObjectInfo HeapSite => field ??= new ObjectInfo(ObjectKind.Allocated, null, null, Span);

        public ImmutableArray<CType> ArgumentTypes => field.IsDefault ? field = [.. Arguments.Select(argument => argument.Type)] : field;

        /// <summary>The last function whose type was found to suit this call.</summary>
        public Function? Suited { get; set; }

        /// <summary>Describes the further arguments that this call passed last.</summary>
        public ObjectInfo? FurtherSite { get; set; }

        public override int GetHashCode() => Identity;
    }

    /// <summary>
    /// An initialiser list, flattened: the value of an array, structure or union that is zero but for its elements, which are
    /// stored in order. An element that a later one wholly overrides is left out.
    /// </summary>
    internal sealed record Braces(ImmutableArray<Element> Elements, CType Type, Span Span) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>
    /// The bytes of a string literal in the target's order, as the value of an array that may be longer, or shorter by its terminator.
    /// </summary>
    internal sealed record Text(ImmutableArray<byte> Bytes, CType Type, Span Span) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }

    /// <summary>
    /// A GNU statement expression, of type <c>void</c>. One that has a value initialises an unnamed variable of the enclosing
    /// block with it, and a <see cref="Comma"/> then loads that.
    /// </summary>
    internal sealed record Statements(Stmt.Block Body, CType Type, Span Span) : Expr(Type, Span)
    {
        public override int GetHashCode() => Identity;
    }
}

internal enum UpdateForm
{
    Compound,
    Prefix,
    Postfix,
}

/// <summary>One initialised subobject, at an offset from the start of the whole; the value is converted to its type.</summary>
internal readonly record struct Element(long Offset, BitField? Bits, Expr Value);
