using Cholera.Diagnostics;

namespace Cholera.PlusMinus;

/// <summary>
/// The paper's abstract syntax. The <see cref="Resolver"/> fills in the settable members, and nothing changes them afterwards.
/// </summary>
internal abstract record Term(Span Span);

internal abstract record Expression(Span Span) : Term(Span)
{
    internal sealed record Constant(long Value, Span Span) : Expression(Span);

    /// <summary>A string literal, without its closing zero.</summary>
    internal sealed record Text(byte[] Bytes, Span Span) : Expression(Span)
    {
        public int Number { get; set; }
    }

    internal sealed record Name(string Spelling, Span Span) : Expression(Span)
    {
        public Binding Binding { get; set; } = null!;
    }

    internal sealed record Index(Expression Array, Expression Offset, Span Span) : Expression(Span);

    internal sealed record Dereference(Expression Pointer, Span Span) : Expression(Span);

    internal sealed record AddressOf(Expression Place, Span Span) : Expression(Span);

    /// <summary><c>-e</c>, or else <c>~e</c>.</summary>
    internal sealed record Unary(bool IsNegation, Expression Operand, Span Span) : Expression(Span);

    internal sealed record Binary(Operation Operation, Expression Left, Expression Right, Span Span) : Expression(Span);

    /// <summary><c>=</c>, or with an operation <c>op=</c>.</summary>
    internal sealed record Assignment(Operation? Operation, Expression Place, Expression Source, Span Span) : Expression(Span);

    internal sealed record Increment(Expression Place, int Amount, bool IsPrefix, Span Span) : Expression(Span);

    internal sealed record Ternary(Expression Condition, Expression Then, Expression Else, Span Span) : Expression(Span);

    internal sealed record Sequence(ImmutableArray<Expression> Parts, Span Span) : Expression(Span);

    internal sealed record Call(Name Callee, ImmutableArray<Expression> Arguments, Span Span) : Expression(Span);

    /// <summary><c>assert</c>, with the file and line that it throws.</summary>
    internal sealed record Assertion(Expression Condition, Text Place, Span Span) : Expression(Span);
}

internal abstract record Statement(Span Span) : Term(Span)
{
    internal sealed record Evaluation(Expression Expression, Span Span) : Statement(Span);

    internal sealed record Local(Variable Variable, Expression? Initialiser, Span Span) : Statement(Span);

    internal sealed record Block(ImmutableArray<Statement> Items, Span Span) : Statement(Span);

    internal sealed record If(Expression Condition, Statement Then, Statement? Else, Span Span) : Statement(Span);

    internal sealed record Loop(Expression Condition, Statement Body, Expression? Step, bool TestsFirst, Span Span) : Statement(Span);

    /// <summary>There is an arm for each label, and then the default one if it is written.</summary>
    internal sealed record Switch(Expression Subject, ImmutableArray<Expression> Labels, ImmutableArray<Block> Arms, Span Span)
        : Statement(Span)
    {
        public Dictionary<long, int> ArmOf { get; } = [];
    }

    internal sealed record Break(Span Span) : Statement(Span);

    internal sealed record Continue(Span Span) : Statement(Span);

    internal sealed record Return(Expression? Result, Span Span) : Statement(Span);

    internal sealed record Throw(string Exception, Expression? Payload, Span Span) : Statement(Span);

    internal sealed record Try(Block Body, ImmutableArray<Handler> Handlers, Block? Finally, Span Span) : Statement(Span);
}

/// <summary>A <c>catch</c>; with no exception it is the wildcard.</summary>
internal sealed record Handler(string? Exception, Variable? Payload, Statement.Block Body, Span Span);

/// <summary>A file's declarations, in their order within each list.</summary>
internal sealed record Declarations(List<Statement.Local> Globals, List<DefinedFunction> Functions);
