using System.Diagnostics;
using System.Runtime.InteropServices;
using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Reduction;

/// <summary>The rules for statements (Norrish §2.4), as small steps. At most one applies to a frame.</summary>
internal sealed class StatementRules(Store store, Policy policy)
{
    /// <summary>A full expression counts here once it has its value and its bag is empty, which is its <c>clear_se</c>.</summary>
    public static Rule RuleFor(Control control) => control switch
    {
        Control.Test => Rule.FullExpression,
        Control.Execute { Statement: Stmt.Loop } => Rule.LoopEntry,
        Control.Execute { Statement.FullExpression: not null } => Rule.FullExpression,
        Control.Finish finish => RuleAfter(finish),
        _ => control.At switch
        {
            Stmt.Expression => Rule.ExpressionStatement,
            Stmt.Block => Rule.BlockEntry,
            Stmt.Declare => Rule.Declare,
            Stmt.Reserve => Rule.Reserve,
            Stmt.If => Rule.If,
            Stmt.Loop => Rule.LoopGuard,
            Stmt.Trap => Rule.TrapEntry,
            Stmt.Switch => Rule.Switch,
            Stmt.Mark => Rule.Label,
            Stmt.Goto => Rule.Goto,
            Stmt.Break => Rule.Break,
            Stmt.Continue => Rule.Continue,
            Stmt.Return => Rule.Return,
            _ => Rule.SetJump,
        },
    };

    public Frame Fire(Frame frame, Rule rule)
    {
        Stmt at = frame.Control.At!;
        Value? value = ((frame.Control as Control.Evaluate)?.Term as Term.Done)?.Value;
        bool changesSlots = rule is Rule.BlockEntry or Rule.BlockExit or Rule.Declare or Rule.Reserve or Rule.Switch or Rule.Jump
            or Rule.SetJump;
        Value[] slots = changesSlots ? [.. frame.Slots] : [];
        Control next = rule switch
        {
            Rule.FullExpression => new Control.Evaluate(at, Term.Of(at.FullExpression!, policy), Effects.None, IsFresh: true),
            Rule.ExpressionStatement or Rule.Label => new Control.Finish(at),
            Rule.BlockEntry => BlockEntry((Stmt.Block)at, slots),
            Rule.BlockExit => BlockExit((Control.Finish)frame.Control, slots),
            Rule.Sequence => new Control.Execute(((Stmt.Block)at.Parent!).Items[at.Position + 1]),
            Rule.Declare => Declare((Stmt.Declare)at, value, slots),
            Rule.Reserve => Reserve((Stmt.Reserve)at, value!.Value, slots),
            Rule.If => If((Stmt.If)at, value!.Value),
            Rule.LoopEntry => LoopEntry((Stmt.Loop)at),
            Rule.LoopGuard => LoopGuard((Stmt.Loop)at, value!.Value),
            Rule.LoopRepeat => new Control.Test((Stmt.Loop)at.Parent!),
            Rule.TrapEntry => new Control.Execute(((Stmt.Trap)at).Body),
            Rule.Trap => new Control.Finish(at.Parent!),
            Rule.Switch => Evaluation.Select((Stmt.Switch)at, value!.Value) is { } label ? Jump(at, label, slots) : new Control.Finish(at),
            Rule.Break => new Control.Finish(at, Interrupt.Break),
            Rule.Continue => new Control.Finish(at, Interrupt.Continue),
            Rule.Return => new Control.Finish(at, Interrupt.Return, value ?? Value.Missing),
            Rule.Goto => new Control.Finish(at, Interrupt.Goto, Label: ((Stmt.Goto)at).Label),
            Rule.Jump => Jump(at, ((Control.Finish)frame.Control).Label!, slots),
            Rule.Propagate => (Control.Finish)frame.Control with { Statement = at.Parent! },
            Rule.SetJump => SetJump((Stmt.SetJump)at, value!.Value, slots),
            _ => throw new UnreachableException($"{rule} is not a rule for statements"),
        };
        return frame with { Control = next, Slots = changesSlots ? ImmutableCollectionsMarshal.AsImmutableArray(slots) : frame.Slots };
    }

    /// <summary>A statement value passes outwards until a statement deals with it.</summary>
    private static Rule RuleAfter(Control.Finish finish) => (finish.Statement.Parent, finish.Interrupt) switch
    {
        (null, _) => Rule.FunctionExit,
        (var parent, Interrupt.Goto) when parent.Contains(finish.Label!.Mark) => Rule.Jump,
        (Stmt.Block block, Interrupt.None) when finish.Statement.Position + 1 < block.Items.Length => Rule.Sequence,
        (Stmt.Block, _) => Rule.BlockExit,
        (Stmt.Loop, Interrupt.None) => Rule.LoopRepeat,
        (Stmt.Trap trap, var interrupt) when interrupt == trap.Caught => Rule.Trap,
        _ => Rule.Propagate,
    };

    private static Control LoopEntry(Stmt.Loop loop) => loop.TestsFirst ? new Control.Test(loop) : new Control.Execute(loop.Body);

    private Control BlockEntry(Stmt.Block block, Span<Value> slots)
    {
        if (block.Items.IsEmpty)
        {
            return new Control.Finish(block);
        }

        Lifetimes.Enter(store, block, slots);
        return new Control.Execute(block.Items[0]);
    }

    private Control.Finish BlockExit(Control.Finish last, Span<Value> slots)
    {
        Lifetimes.Leave(store, (Stmt.Block)last.Statement.Parent!, slots);
        return last with { Statement = last.Statement.Parent! };
    }

    private Control.Finish Declare(Stmt.Declare declaration, Value? value, Span<Value> slots)
    {
        Places.Initialise(store, declaration.Variable, value, slots);
        return new Control.Finish(declaration);
    }

    private Control.Finish Reserve(Stmt.Reserve declaration, Value bytes, Span<Value> slots)
    {
        Lifetimes.Reserve(store, declaration.Variable, bytes, slots);
        return new Control.Finish(declaration);
    }

    private Control If(Stmt.If statement, Value guard) =>
        (Evaluation.IsTrue(store, statement.Guard, guard) ? statement.Then : statement.Else) is { } branch
            ? new Control.Execute(branch)
            : new Control.Finish(statement);

    private Control LoopGuard(Stmt.Loop loop, Value guard) =>
        Evaluation.IsTrue(store, loop.Guard, guard) ? new Control.Execute(loop.Body) : new Control.Finish(loop);

    private Control.Execute Jump(Stmt from, Label label, Span<Value> slots)
    {
        Lifetimes.Transfer(store, from, label.Mark, slots);
        return new Control.Execute(label.Mark);
    }

    private Control.Finish SetJump(Stmt.SetJump landing, Value buffer, Span<Value> slots)
    {
        Jumps.Set(store, landing, buffer, slots);
        return new Control.Finish(landing);
    }
}
