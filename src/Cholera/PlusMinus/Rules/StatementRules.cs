using static Cholera.PlusMinus.Statement;

namespace Cholera.PlusMinus;

/// <summary>The rules for code. Each yields the value that goes with the flag that it leaves.</summary>
internal sealed class StatementRules(Execution run)
{
    private const string Raised = "χ";

    public long Execute(Statement statement)
    {
        run.Begin(statement);
        return statement switch
        {
            Evaluation evaluation => run.Conclude("EXPR", null, statement, Evaluate(evaluation.Expression)),
            Block block => run.Conclude("BLOCK", block.Items.IsEmpty ? "0" : "1", block, InOrder(block.Items.AsSpan())),
            If choice => Choose(choice),
            Local local => Declare(local),
            Return exit => Leave(exit),
            Loop loop => Repeat(loop),
            Switch selection => Select(selection),
            Break => Jump(Flag.Break, "BREAK", statement),
            Continue => Jump(Flag.Continue, "CONTINUE", statement),
            Throw raise => Raise(raise),
            _ => Attempt((Try)statement),
        };
    }

    private long Evaluate(Expression? expression) => expression is null ? 0 : run.Expressions.Evaluate(expression);

    private long InOrder(ReadOnlySpan<Statement> items)
    {
        long value = 0;
        for (int index = 0; index < items.Length && !run.IsRaised; index++)
        {
            value = Execute(items[index]);
        }

        return value;
    }

    private long Choose(If choice)
    {
        long condition = Evaluate(choice.Condition);
        return run.IsRaised ? run.Conclude("IF", Raised, choice, condition)
            : condition != 0 ? run.Conclude("IF", "⊤", choice, Execute(choice.Then))
            : run.Conclude("IF", "⊥", choice, choice.Else is null ? 0 : Execute(choice.Else));
    }

    private long Declare(Local local)
    {
        long value = Evaluate(local.Initialiser);
        if (!run.IsRaised)
        {
            run.Bind(local.Variable, value, local);
        }

        return run.Conclude("LOCAL", run.IsRaised ? Raised : "1", local, value);
    }

    private long Jump(Flag flag, string rule, Statement statement)
    {
        run.Flag = flag;
        return run.Conclude(rule, null, statement, 0);
    }

    private long Leave(Return exit)
    {
        long value = Evaluate(exit.Result);
        if (run.IsRaised)
        {
            return run.Conclude("RETURN", "Someχ", exit, value);
        }

        run.Flag = Flag.Return;
        return run.Conclude("RETURN", exit.Result is null ? "None" : "Some", exit, value);
    }

    private long Raise(Throw raise)
    {
        long value = Evaluate(raise.Payload);
        return run.IsRaised
            ? run.Conclude("THROW", Raised, raise, value)
            : run.Conclude("THROW", null, raise, run.Raise(raise.Exception, value));
    }

    /// <summary>
    /// The paper makes the rest of a loop the last premise of each turn. Here the turns follow one another, so a long loop
    /// needs no stack.
    /// </summary>
    private long Repeat(Loop loop)
    {
        var probe = default(LoopProbe);
        for (bool tests = loop.TestsFirst; ; tests = true)
        {
            long value = tests ? Evaluate(loop.Condition) : 1;
            if (run.IsRaised || value == 0)
            {
                return run.Conclude("WHILE", run.IsRaised ? "χ,true" : "⊥,true", loop, value);
            }

            value = Execute(loop.Body);
            if (Absorbs(Flag.Break))
            {
                return run.Conclude("WHILE", tests ? "brk,true" : "brk,false", loop, value);
            }

            string turn = Absorbs(Flag.Continue) ? (tests ? "cnt,true" : "cnt,false") : (tests ? "⊤,true" : "false");
            run.Conclude("WHILE", turn, loop, value = run.IsRaised || loop.Step is null ? value : Evaluate(loop.Step));
            if (run.IsRaised || probe.StopsIfRepeating(run))
            {
                return value;
            }

            run.Begin(loop);
        }
    }

    private long Select(Switch selection)
    {
        long value = Evaluate(selection.Subject);
        if (!run.IsRaised)
        {
            int first = selection.ArmOf.GetValueOrDefault(value, selection.Labels.Length);
            value = InOrder(ReadOnlySpan<Statement>.CastUp(selection.Arms.AsSpan()[first..]));
            Absorbs(Flag.Break);
        }

        return run.Conclude("SWITCH", null, selection, value);
    }

    private long Attempt(Try attempt)
    {
        long value = Execute(attempt.Body);
        if (run.Flag != Flag.Exception)
        {
            return run.Conclude("TRY", run.IsRaised ? Raised : "nil", attempt, Finish(attempt, value));
        }

        string exception = run.Exception;
        run.Flag = Flag.Nil;
        if (HandlerOf(attempt, exception) is { } handler)
        {
            if (handler.Payload is not null)
            {
                run.Bind(handler.Payload, value, attempt);
            }

            return run.Conclude("TRY", "s", attempt, Finish(attempt, Execute(handler.Body)));
        }

        long last = Finish(attempt, value);
        return run.IsRaised ? run.Conclude("TRY", "χ'", attempt, last) : run.Conclude("TRY", "nil'", attempt, run.Raise(exception, value));
    }

    /// <summary>The first that names the exception; the wildcard only takes what none names.</summary>
    private static Handler? HandlerOf(Try attempt, string exception) =>
        attempt.Handlers.FirstOrDefault(handler => handler.Exception == exception)
            ?? attempt.Handlers.FirstOrDefault(handler => handler.Exception is null);

    /// <summary>Like any code, <c>finally</c> is skipped under a flag: so it is when a handler throws or jumps.</summary>
    private long Finish(Try attempt, long value) => run.IsRaised || attempt.Finally is null ? value : Execute(attempt.Finally);

    private bool Absorbs(Flag flag)
    {
        bool isRaised = run.Flag == flag;
        if (isRaised)
        {
            run.Flag = Flag.Nil;
        }

        return isRaised;
    }
}
