using System.Numerics;
using Cholera.Analysis;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Hoare;

/// <summary>
/// The derived rules for statements (Norrish §3.1), from the derivation's state to four postconditions. See specs/hoare.md.
/// </summary>
internal sealed class StatementRules(Derivation derivation)
{
    private Snapshot State
    {
        get => derivation.State;
        set => derivation.State = value;
    }

    public Exits Derive(Stmt statement) => statement switch
    {
        Stmt.Block { Items: [], Variables: [] } => Assert(statement),
        Stmt.Block block => IsPlain(block)
            ? derivation.By("sequence", block.Span, "no interrupts", () => Sequence(block))
            : derivation.By("sequence-interrupted", block.Span, "", () => Sequence(block)),
        Stmt.Expression step => derivation.By("expression", step.Span, "", () => Normally(() => Evaluate(step.Value))),
        Stmt.Declare { Variable.IsAutomatic: false } => new Exits(State),
        Stmt.Declare declaration => derivation.By("declare", declaration.Variable.Span, "", () => Normally(() =>
            derivation.Variables.Initialise(declaration.Variable, declaration.Initialiser is { } value ? Evaluate(value) : null))),
        Stmt.If test => derivation.By(Purity.IsPure(test.Guard) ? "if" : "if-was", test.Guard.Span, "", () => If(test)),
        Stmt.Loop loop => new LoopRules(derivation, loop).Derive(),
        Stmt.Trap trap => Trap(trap.Caught, Derive(trap.Body)),
        Stmt.Switch selection => derivation.By("switch", selection.Selector.Span, "", () => Switch(selection)),
        Stmt.Mark mark => Arrive(mark),
        Stmt.Goto jump => derivation.By("goto", jump.Span, "", () => Normally(() => Jump(jump, jump.Label, Smt.True))),
        Stmt.Break => derivation.By("break", statement.Span, "", () => new Exits(State.Unreachable, Break: State)),
        Stmt.Continue => derivation.By("continue", statement.Span, "", () => new Exits(State.Unreachable, Continue: State)),
        Stmt.Return leave => derivation.By("return", statement.Span, "", () => Return(leave)),
        _ => throw Fragment.Outside(statement is Stmt.Reserve ? "a variable-length array" : "`setjmp`", statement.Span),
    };

    /// <summary>
    /// Evaluates a guard, and returns the states <c>was(g)</c> and <c>was(!g)</c>. For a pure one they only add <c>g</c> and <c>!g</c>.
    /// </summary>
    public (Snapshot True, Snapshot False) Test(Expr guard)
    {
        Smt holds = Evaluate(guard).Witness.IsNonZero;
        Snapshot evaluated = State;
        derivation.Assume(holds);
        (Snapshot taken, State) = (State, evaluated);
        derivation.Assume(!holds);
        return (taken, State);
    }

    public Exits From(Snapshot start, Stmt statement)
    {
        State = start;
        return Derive(statement);
    }

    /// <summary>Each postcondition is the disjunction of the two, but the normal one is <paramref name="normal"/>.</summary>
    public Exits Merge(Snapshot normal, Exits one, Exits other) =>
        new(normal, Join(one.Break, other.Break), Join(one.Continue, other.Continue), Join(one.Return, other.Return));

    private bool IsPlain(Stmt statement) => !derivation.Code.Purity.InterruptsOf(statement).Any();

    private Snapshot? Join(Snapshot? one, Snapshot? other) => one is null ? other : Snapshot.Join(derivation.Script, one, other);

    private Datum Evaluate(Expr root) => new ExpressionRules(derivation).Evaluate(root);

    private Exits Normally(Action step)
    {
        step();
        return new Exits(State);
    }

    private Exits Assert(Stmt statement)
    {
        foreach (Clause clause in derivation.Code.Specification.ClausesOf(statement))
        {
            var watch = new Watch(Moment.Statement, statement, here => here.Holds(clause.Term));
            Smt holds = watch.Holds(derivation.MeaningAt(statement));
            derivation.Check(holds, clause.Span, $"the assertion {Excerpt.Quote(clause.Term.Span)} holds", watch);
            derivation.Assume(clause.Keyword == "assert" ? holds : Smt.True);
        }

        return new Exits(State);
    }

    private Exits Sequence(Stmt.Block block)
    {
        // A `switch` jumps into its body, and has made its variables.
        ImmutableArray<Variable> variables = block.Parent is Stmt.Switch ? [] : block.Variables;
        derivation.Variables.Enter(variables);
        var exits = new Exits(State);
        foreach (Stmt item in block.Items)
        {
            Exits next = From(exits.Normal, item);
            exits = Merge(next.Normal, exits, next);
        }

        derivation.Variables.Leave(variables);
        return exits;
    }

    private Exits If(Stmt.If test)
    {
        (Snapshot taken, Snapshot skipped) = Test(test.Guard);
        Exits then = From(taken, test.Then);
        Exits otherwise = test.Else is null ? new Exits(skipped) : From(skipped, test.Else);
        return Merge(Join(then.Normal, otherwise.Normal)!, then, otherwise);
    }

    private Exits Trap(Interrupt caught, Exits body) => caught == Interrupt.Break
        ? body with { Normal = Join(body.Normal, body.Break)!, Break = null }
        : body with { Normal = Join(body.Normal, body.Continue)!, Continue = null };

    private Exits Return(Stmt.Return leave)
    {
        if (leave.Value is { } result)
        {
            Datum value = Evaluate(result);
            derivation.Variables.RequireLifetime(value, derivation.Activation.Depth, leave.Span);
            State = State.With(derivation.Activation.Result, value);
        }

        return new Exits(State.Unreachable, Return: State);
    }

    private Exits Switch(Stmt.Switch selection)
    {
        (Smt selector, var type) = (Evaluate(selection.Selector).Witness, (IntegerType)selection.Selector.Type);
        ImmutableArray<Variable> variables = (selection.Body as Stmt.Block)?.Variables ?? [];
        derivation.Variables.Enter(variables);
        foreach (Case option in selection.Cases)
        {
            Jump(selection, option.Label, selector.IsWithin((BigInteger)type.Number(option.Low), (BigInteger)type.Number(option.High)));
        }

        if (selection.Default is { } otherwise)
        {
            Jump(selection, otherwise, Smt.True);
        }

        Snapshot unmatched = State;
        Exits body = From(State.Unreachable, selection.Body);
        derivation.Variables.Leave(variables);
        return body with { Normal = Join(body.Normal, unmatched)! };
    }

    /// <summary>Sends the executions that satisfy a formula on to a label, and keeps the others.</summary>
    private void Jump(Stmt from, Label label, Smt when)
    {
        if (from is Stmt.Switch selection ? label.Mark.Parent != selection.Body : label.Mark.Id < from.Id
            || !label.Mark.Parent!.Contains(from)
            || label.Mark.Parent is not Stmt.Block)
        {
            throw Fragment.Outside("a jump backwards or into a block", from is Stmt.Goto ? from.Span : label.Mark.Span);
        }

        Snapshot start = State;
        derivation.Assume(when);
        derivation.Activation.Jumps[label] = Join(derivation.Activation.Jumps.GetValueOrDefault(label), State)!;
        State = start;
        derivation.Assume(!when);
    }

    private Exits Arrive(Stmt.Mark mark)
    {
        derivation.Activation.Jumps.Remove(mark.Label, out Snapshot? jumped);
        return new Exits(derivation.Activation.Passed[mark] = Join(State, jumped)!);
    }
}
