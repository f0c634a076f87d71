using System.Runtime.InteropServices;
using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Reduction;

/// <summary>The conclusions of the rules for expressions (Norrish §2.3). <see cref="Contexts"/> has checked their premises.</summary>
internal sealed class ExpressionRules(Store store, Policy policy)
{
    public Frame Fire(Frame frame, Redex redex)
    {
        var control = (Control.Evaluate)frame.Control;
        var before = new Reduct(redex.Term, control.Effects, frame.Slots);
        Reduct after = redex.Rule switch
        {
            Rule.Variable => Variable((Expr.Name)redex.Origin!, before),
            Rule.Read => Read((Expr.Load)redex.Origin!, before),
            Rule.CompoundLiteral => CompoundLiteral((Expr.Literal)redex.Origin!, before),
            Rule.ShortCircuit => ShortCircuit((Expr.Logical)redex.Origin!, before),
            Rule.Logical => Logical((Expr.Logical)redex.Origin!, before),
            Rule.Conditional => Conditional((Expr.Conditional)redex.Origin!, before),
            Rule.Comma => Continue(((Expr.Comma)redex.Origin!).Right, before),
            Rule.RValue => RValue((Term.RValue)redex.Term!, before),
            Rule.Assign => Assign((Expr.Assign)redex.Origin!, before),
            Rule.CompoundAssign or Rule.Increment => Update((Expr.Update)redex.Origin!, before),
            Rule.ApplySideEffect => ApplySideEffect(redex.Effect!, before),
            Rule.Choose => Choose(redex.Origin!, before),
            Rule.Initialiser => PassSequencePoint(before).Yields(before[0]),
            Rule.CallPoint => PassSequencePoint(before) with { Term = new Term.Callable(redex.Origin!, redex.Term!.Operands) },
            _ => Operator(redex.Origin!, before),
        };
        Term whole = redex.Term is null ? control.Term : control.Term.Plug(redex.Term, after.Term!);
        return frame with { Slots = after.Slots, Control = new Control.Evaluate(control.Statement, whole, after.Effects) };
    }

    private static Reduct Variable(Expr.Name name, Reduct state) => state.Yields(Places.AddressOf(name.Variable, state.Slots.AsSpan()));

    private Reduct Operator(Expr node, Reduct state) =>
        state.Yields(state.Term!.Operands.Length switch
        {
            1 => Evaluation.Apply(store, node, [state[0]]),
            2 => Evaluation.Apply(store, node, [state[0], state[1]]),
            _ => Evaluation.Apply(store, node, [.. state.Term.Operands.Select(operand => ((Term.Done)operand).Value)]),
        });

    private Reduct Read(Expr.Load load, Reduct state)
    {
        Effects effects = policy.Read(state.Effects, load, Reach(load.Place, state[0], writes: false));
        return (state with { Effects = effects }).Yields(Places.Read(store, load.Place, state[0], state.Slots.AsSpan()));
    }

    private Reduct CompoundLiteral(Expr.Literal literal, Reduct state)
    {
        Value address = Places.AddressOf(literal.Variable, state.Slots.AsSpan());
        store.Write(address, literal.Variable.Type, state[0], Access.Initialising);
        return state.Yields(address);
    }

    /// <summary>There is no sequence point when the right operand is skipped.</summary>
    private Reduct ShortCircuit(Expr.Logical logical, Reduct state) =>
        state.Yields(Value.Of(Evaluation.IsTrue(store, logical.Left, state[0])));

    private Reduct Logical(Expr.Logical logical, Reduct state)
    {
        store.Usable(state[0]);
        return Continue(logical.Right, state);
    }

    private Reduct Conditional(Expr.Conditional conditional, Reduct state) =>
        Continue(Evaluation.IsTrue(store, conditional.Guard, state[0]) ? conditional.Then : conditional.Else, state);

    private Reduct Continue(Expr next, Reduct state) =>
        PassSequencePoint(state) with { Term = new Term.RValue(state.Term!.Origin, Term.Of(next, policy)) };

    private Reduct PassSequencePoint(Reduct state) => state with { Effects = policy.Pass(state.Effects, Contexts.Completed(state.Term!)) };

    private Reduct RValue(Term.RValue rest, Reduct state) =>
        state.Yields(rest.Origin is Expr.Logical logical ? Value.Of(Evaluation.IsTrue(store, logical.Right, state[0])) : state[0]);

    private Reduct Choose(Expr operand, Reduct state) =>
        state with
        {
            Term = operand.Parent is Expr.Braces ? new Term.Element(operand, Term.Of(operand, policy)) : Term.Of(operand, policy),
        };

    private Reduct Assign(Expr.Assign assign, Reduct state)
    {
        Effects effects = policy.Write(state.Effects, assign, Reach(assign.Place, state[0], writes: true));
        Value stored = Places.Fit(assign.Place, state[1]);
        return Emit(new SideEffect(assign, state[0], stored), state with { Effects = effects }).Yields(stored);
    }

    /// <summary>The target is read as the operator fires, and the read is no reference.</summary>
    private Reduct Update(Expr.Update update, Reduct state)
    {
        Effects effects = policy.Write(state.Effects, update, Reach(update.Place, state[0], writes: true));
        Value old = Places.Read(store, update.Place, state[0], state.Slots.AsSpan());
        Value stored = Evaluation.Combine(store, update, old, state[1]);
        return Emit(new SideEffect(update, state[0], stored), state with { Effects = effects })
            .Yields(update.Form == UpdateForm.Postfix ? old : stored);
    }

    private Reduct ApplySideEffect(SideEffect effect, Reduct state)
    {
        Effects rest = state.Effects with { Bag = state.Effects.Bag.RemoveAll(other => ReferenceEquals(other, effect)) };
        return Perform(
            effect, state with { Effects = policy.Apply(rest, effect.Origin, Reach(effect.Place, effect.Pointer, writes: true)) });
    }

    private Reduct Emit(SideEffect effect, Reduct state) =>
        policy.Defers(effect.Origin) ? state with { Effects = state.Effects.With(effect) } : Perform(effect, state);

    private Reduct Perform(SideEffect effect, Reduct state)
    {
        Value[] slots = Places.RegisterOf(effect.Place) is null ? [] : [.. state.Slots];
        Places.Write(store, effect.Place, effect.Pointer, effect.Value, slots);
        return slots.Length == 0 ? state : state with { Slots = ImmutableCollectionsMarshal.AsImmutableArray(slots) };
    }

    /// <summary>The access joins the step's footprint before it is judged, so that a conflict shows there too.</summary>
    private Extent Reach(Expr place, Value pointer, bool writes)
    {
        if (Places.RegisterOf(place) is { } variable)
        {
            store.Recorder?.TouchRegister(variable.Slot, writes || place.Type.IsVolatile);
        }
        else
        {
            Block block = store.CheckRange(pointer, Places.SizeOf(place), writes);
            store.Recorder?.Touch(block, pointer.Bits, Places.SizeOf(place), writes || place.Type.IsVolatile);
        }

        return Extent.Of(place, pointer);
    }

    /// <summary>What a rule reads and changes, besides memory: the redex, and what stands in its place afterwards.</summary>
    private readonly record struct Reduct(Term? Term, Effects Effects, ImmutableArray<Value> Slots)
    {
        public Value this[int operand] => ((Term.Done)Term!.Operands[operand]).Value;

        public Reduct Yields(Value value) =>
            this with { Term = Term!.Origin.IsLValue ? new Term.Lambda(Term.Origin, value) : new Term.Result(Term.Origin, value) };
    }
}
