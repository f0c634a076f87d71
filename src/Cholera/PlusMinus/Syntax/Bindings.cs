using Cholera.Diagnostics;

namespace Cholera.PlusMinus;

/// <summary>What a name stands for. A predefined one has no span.</summary>
internal abstract class Binding(string name, Span span)
{
    public string Name { get; } = name;

    public Span Span { get; } = span;
}

internal sealed class NamedConstant(string name, long value) : Binding(name, default)
{
    public long Value { get; } = value;
}

internal sealed class Variable(string name, Span span) : Binding(name, span)
{
    /// <summary>Stands for the address of a variadic function's further arguments. No program can spell it.</summary>
    public const string FurtherArguments = "...";

    public bool IsGlobal { get; set; }

    /// <summary>Its cell among the globals, or in its function's frame.</summary>
    public int Cell { get; set; }

    /// <summary>
    /// Set if the program takes its address: the cell then holds that address. No other variable needs a place in memory,
    /// since no pointer can reach it.
    /// </summary>
    public Machine.ObjectInfo? InMemory { get; set; }
}

internal abstract class Function(string name, Span span, int arity, bool isVariadic) : Binding(name, span)
{
    public int Arity { get; } = arity;

    public bool IsVariadic { get; } = isVariadic;

    public long Address { get; set; }
}

internal sealed class DefinedFunction(string name, Span span, ImmutableArray<Variable> parameters, bool isVariadic, Statement.Block body)
    : Function(name, span, parameters.Length, isVariadic)
{
    public ImmutableArray<Variable> Parameters { get; } = parameters;

    public Statement.Block Body { get; } = body;

    /// <summary>The parameters, then the address of the further arguments if there are any, then the locals.</summary>
    public int Cells { get; set; }
}

internal sealed class LibraryFunction(string name, int arity, bool isVariadic, Func<Execution, long[], Term, long> body)
    : Function(name, default, arity, isVariadic)
{
    public Func<Execution, long[], Term, long> Body { get; } = body;
}
