using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.PlusMinus;

/// <summary>The rules for calls. A call's arguments are put in the cells that become the callee's parameters.</summary>
internal sealed class CallRules(Execution run)
{
    private readonly ObjectInfo furtherArguments = new(ObjectKind.Arguments, null, null, default);
    private int calls;

    public long Call(Expression.Call call)
    {
        int first = run.Top;
        run.Reserve(first + call.Arguments.Length);
        for (int index = call.Arguments.Length - 1; index >= 0; index--)
        {
            long argument = run.Expressions.Evaluate(call.Arguments[index]);
            if (run.IsRaised)
            {
                run.Top = first;
                return run.Conclude("CALL", "χ", call, argument);
            }

            run.Cells[first + index] = argument;
        }

        Function function = call.Callee.Binding as Function ?? FunctionAt(run.Expressions.Evaluate(call.Callee), call);
        return run.Conclude("CALL", "n", call, Enter(function, first, call));
    }

    /// <summary>A call that the program does not spell: of <c>main</c>, or by the library.</summary>
    public long CallBack(long address, ReadOnlySpan<long> arguments, Term cause)
    {
        run.Begin(cause);
        int first = run.Top;
        run.Reserve(first + arguments.Length);
        arguments.CopyTo(run.Cells[first..]);
        return run.Conclude("CALL", "n", cause, Enter(FunctionAt(address, cause), first, cause));
    }

    private static ProblemException WrongArity(Function function, int count, Term call) => PlusMinusFaults.Stuck(
        PlusMinusFaults.WrongArity,
        "CALL",
        $"`{function.Name}` takes {(function.IsVariadic ? "at least " : "")}{function.Arity} argument{(function.Arity == 1 ? "" : "s")}"
            + $" and is given {count}",
        call,
        new Note(function.Span, "defined here"));

    private Function FunctionAt(long address, Term call) =>
        run.Program.FunctionAt(address)
            ?? throw PlusMinusFaults.Stuck(PlusMinusFaults.NotAFunction, "CALL", $"no function is at the address {address}", call);

    private long Enter(Function function, int first, Term call)
    {
        int count = run.Top - first;
        if (count != function.Arity && (count < function.Arity || !function.IsVariadic))
        {
            throw WrongArity(function, count, call);
        }

        long result = function is DefinedFunction defined ? Run(defined, first, call) : Run((LibraryFunction)function, first, call);
        run.Top = first;
        return result;
    }

    /// <summary>The flag ret stops here, and a body that reaches its end yields 0.</summary>
    private long Run(DefinedFunction function, int first, Term call)
    {
        if (run.StopsIfTooDeep(call, calls))
        {
            return 0;
        }

        long further = function.IsVariadic ? Pack(run.Cells[(first + function.Arity)..run.Top], call) : 0;
        int caller = run.Frame;
        run.Frame = first;
        run.Reserve(first + function.Cells);
        foreach (Variable parameter in function.Parameters)
        {
            run.Bind(parameter, run.CellOf(parameter), call);
        }

        if (function.IsVariadic)
        {
            run.Cells[first + function.Arity] = further;
        }

        calls++;
        long value = run.Statements.Execute(function.Body);
        calls--;
        if (function.IsVariadic)
        {
            run.Memory.Release(further);
        }

        run.Frame = caller;
        (run.Flag, value) = run.Flag switch
        {
            Flag.Nil => (Flag.Nil, 0),
            Flag.Return => (Flag.Nil, value),
            var other => (other, value),
        };
        return value;
    }

    private long Run(LibraryFunction function, int first, Term call)
    {
        try
        {
            long result = function.Body(run, run.Cells[first..run.Top].ToArray(), call);
            run.Changes++;
            run.Poll();
            return result;
        }
        catch (ProblemException exception) when (exception.Problem.Span.File is null)
        {
            throw exception.Problem.OrAt(call.Span).Raise();
        }
    }

    private long Pack(ReadOnlySpan<long> arguments, Term call)
    {
        run.Changes++;
        long start = run.Memory.Allocate(furtherArguments, (long)arguments.Length * WordMemory.WordBytes);
        for (int index = 0; index < arguments.Length; index++)
        {
            run.Memory.Write(start + ((long)index * WordMemory.WordBytes), arguments[index], "CALL", call);
        }

        return start;
    }
}
