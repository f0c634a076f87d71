using System.Numerics;
using Cholera.Analysis;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Hoare;

/// <summary>
/// Evaluates one full expression on the derivation's state. One order stands for all: goals say that no two unsequenced accesses
/// conflict, and where a call makes the order matter, <see cref="Orders"/> follows each. An lvalue's value is its address.
/// </summary>
internal sealed class ExpressionRules(Derivation derivation)
{
    private readonly Operations operations = new(derivation);

    /// <summary>The accesses so far, each with the executions that make it. A register has no region.</summary>
    private ImmutableList<(Expr Node, Region? Region, Smt Path)> accesses = [];

    /// <summary>The nodes that the order which is being followed has evaluated already.</summary>
    private ImmutableDictionary<Expr, Datum> evaluated = [];
    private bool followsAnOrder;

    public Datum Evaluate(Expr node)
    {
        if (evaluated.TryGetValue(node, out Datum? known))
        {
            return known;
        }

        DeepStack.Check(node.Span);
        Fragment.Require(node.Type, node.Span);
        return !followsAnOrder && Orders.Of(derivation.Code, node) is { } orders
            ? derivation.By("orders", node.Span, $"{orders.Count} orders of its calls and accesses", () => InEveryOrder(node, orders))
            : Apply(node);
    }

    private Datum InEveryOrder(Expr root, List<Expr[]> orders)
    {
        (Snapshot start, var earlier, followsAnOrder) = (derivation.State, accesses, true);
        (Snapshot? all, Datum? value, var made, Smt choice) = (null, null, accesses, derivation.Script.Fresh());
        foreach ((int index, Expr[] order) in orders.Index())
        {
            (derivation.State, evaluated, accesses) = (start, [], earlier);
            derivation.Assume(choice.Is(index));
            for (int done = 0; done <= order.Length; done++)
            {
                // A call may never return, so all that can be evaluated before it is.
                Settle(root, order[done..]);
                foreach (Expr next in order.Skip(done).Take(1))
                {
                    Datum result = Apply(next);
                    evaluated = evaluated.SetItem(next, result);
                }
            }

            Datum last = Apply(root);
            value = value is null ? last : Datum.Choose(derivation.Script, choice.Is(index), last, value);
            (all, made) = (Snapshot.Join(derivation.Script, derivation.State, all), made.AddRange(accesses.Skip(earlier.Count)));
        }

        (derivation.State, evaluated, accesses, followsAnOrder) = (all!, [], made, false);
        return value!;
    }

    private void Settle(Expr node, Expr[] pending)
    {
        foreach (Expr operand in node is Expr.Logical or Expr.Conditional or Expr.Comma ? [] : node.Operands)
        {
            if (pending.Any(operand.Contains))
            {
                Settle(operand, pending);
            }
            else if (operand is not Expr.FunctionName)
            {
                Datum value = Evaluate(operand);
                evaluated = evaluated.SetItem(operand, value);
            }
        }
    }

    private Datum Apply(Expr node) => node switch
    {
        Expr.Constant { Type: IntegerType type } constant => new Number((BigInteger)type.Number(constant.Value.Bits)),
        Expr.Constant { Value.IsNull: true } => Address.Null,
        Expr.Name { Variable.IsAutomatic: false } name => derivation.Objects.AddressOf(name.Variable),
        Expr.Name name => name.Variable.IsInMemory ? derivation.State.Variables[name.Variable] : Address.Null,
        Expr.Logical logical => Logical(logical),
        Expr.Conditional choice =>
            Choose(Evaluate(choice.Guard).Witness.IsNonZero, () => Evaluate(choice.Then), () => Evaluate(choice.Else)),
        Expr.Comma comma => Then(comma),
        Expr.Call call => derivation.Calls.Call(call, () => Operands(call.Arguments)),
        Expr.Constant => throw Fragment.Outside("a pointer that is made of a number", node.Span),
        Expr.Statements => throw Fragment.Outside("a statement expression", node.Span),
        _ => Operate(node, Operands(node.Operands)),
    };

    /// <summary>Each starts from the same executions: a call in one may not return, and that must not excuse another.</summary>
    private Datum[] Operands(ImmutableArray<Expr> operands)
    {
        bool isolates = operands.Length > 1 && operands.Any(operand => !evaluated.ContainsKey(operand) && Orders.HasCall(operand));
        (Smt start, Smt all) = (derivation.State.Path, Smt.True);
        var values = new Datum[operands.Length];
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = Evaluate(operands[index]);
            if (isolates)
            {
                (all, derivation.State) = (all & derivation.State.Path, derivation.State with { Path = start });
            }
        }

        derivation.Assume(all);
        return values;
    }

    private Datum Operate(Expr node, Datum[] operands) => (node, operands) switch
    {
        (Expr.Load load, [Address at]) => Load(load, load.Place, at),
        (Expr.AddressOf address, [Address at]) => AddressOf(address, at),
        (Expr.Deref deref, [Address at]) => Dereference(deref, at),
        (Expr.Member member, [var whole]) => Member(member, whole),
        (Expr.Literal literal, [var value]) => Literal(literal, value),
        (Expr.Convert convert, [var value]) => operations.Convert(value, convert.Operand.Type, convert.Type, node.Span),
        (Expr.Unary unary, [var value]) => operations.Unary(unary, value),
        (Expr.Binary binary, [var left, var right]) => operations.Binary(binary.Operator, binary.Left.Type, left, right, node.Span),
        (Expr.Offset offset, [Address at, var index]) => operations.Move(offset, at, index.Witness, offset.Scale),
        (Expr.Difference difference, [Address left, Address right]) => operations.Difference(difference, left, right),
        (Expr.Assign assign, [Address at, var value]) => Store(assign, assign.Place, at, value),
        (Expr.Update update, [Address at, var value]) => Update(update, at, value),
        (Expr.Braces braces, _) => Braces(braces, operands),
        (Expr.Text text, _) => Text(text),
        _ => throw Fragment.Outside("this expression", node.Span),
    };

    private static Compound Braces(Expr.Braces braces, Datum[] values) => new(
    [
        .. braces.Elements.Zip(values).SelectMany(pair => pair.First.Bits is null
            ? Compound.Flatten(pair.First.Offset, pair.First.Value.Type, pair.Second)
            : throw Fragment.Outside("a bit-field", braces.Span)),
    ]);

    private static Compound Text(Expr.Text text) => (Compound)Compound.Build(text.Type, text.Span, (offset, type) =>
        type is IntegerType { Bytes: 1 } character
            ? new Number(character.Wrap(text.Bytes.ElementAtOrDefault((int)offset)))
            : throw Fragment.Outside("a wide string", text.Span));

    private static Datum Member(Expr.Member member, Datum whole)
    {
        Fragment.Require(member.Field, member.Span);
        return whole is Address at ? at.Plus(member.Field.Offset) : ((Compound)whole).Part(member.Field.Offset, member.Type);
    }

    private Datum Literal(Expr.Literal literal, Datum value)
    {
        derivation.Variables.Initialise(literal.Variable, value);
        return derivation.State.Variables[literal.Variable];
    }

    private Datum Then(Expr.Comma comma)
    {
        Evaluate(comma.Left);
        return Evaluate(comma.Right);
    }

    private Number Logical(Expr.Logical logical)
    {
        (Smt left, Smt right) = (Evaluate(logical.Left).Witness.IsNonZero, Smt.True);
        Choose(logical.IsAnd ? left : !left, () => new Number((right = Evaluate(logical.Right).Witness.IsNonZero).AsBit),
            () => new Number(0));
        return new Number((logical.IsAnd ? left & right : left | right).AsBit);
    }

    private Datum Choose(Smt test, Func<Datum> then, Func<Datum> otherwise)
    {
        Snapshot start = derivation.State;
        derivation.Assume(test);
        (Datum one, Snapshot taken) = (then(), derivation.State);
        derivation.State = start;
        derivation.Assume(!test);
        Datum other = otherwise();
        derivation.State = Snapshot.Join(derivation.Script, taken, derivation.State);
        return Datum.Choose(derivation.Script, test, one, other);
    }

    /// <summary>Where the object is accessed at once, that goal covers this one.</summary>
    private Address Dereference(Expr.Deref deref, Address at)
    {
        bool isAccessed = deref.Parent is { } parent && Places.AccessedBy(parent) == deref;
        derivation.Require(isAccessed ? Smt.True : derivation.Objects.Holds(at, 1), deref.Span,
            $"{Excerpt.Quote(deref.Pointer.Span)} points into an object");
        return at;
    }

    private Address AddressOf(Expr.AddressOf address, Address at)
    {
        RequireValid(address.Place, at, writes: false);
        return at.Index is null ? Address.Of(at.Block, derivation.Script.Name(at.Start), ((PointerType)address.Type).Pointee.Size) : at;
    }

    private void RequireValid(Expr place, Address at, bool writes)
    {
        // The type checker has refused a write to a constant, and each index on the way was held to its array's length.
        bool isNamed = place is Expr.Name or Expr.Literal or Expr.Member { Operand: Expr.Name };
        Objects objects = derivation.Objects;
        derivation.Require(
            isNamed ? Smt.True : objects.Holds(at, place.Type.Size) & (writes ? objects.IsWritable(at.Block) : Smt.True), place.Span,
            $"{Excerpt.Quote(place.Span)} is within an object{(writes ? " that may be written" : "")}");
    }

    private Datum Load(Expr node, Expr place, Address at)
    {
        Variable? register = Places.RegisterOf(place);
        Record(node, place, at);
        RequireValid(place, at, writes: false);
        Datum value = register is not null ? derivation.State.Variables[register]
            : place.Type.Size > 0 ? derivation.State.Heap.Read(place.Type, at, place.Span)
            : throw Fragment.Outside($"an object of type `{place.Type}`", place.Span);
        if (register is not null ? value.MayBeUnset : derivation.Storage.HasUnsetCells)
        {
            Smt isSet = Smt.All(Compound.Flatten(0, place.Type, value).Select(cell => !cell.Value.Witness.Is(derivation.Objects.Poison)));
            derivation.Require(isSet, place.Span, $"{Excerpt.Quote(place.Span)} is initialised");
        }

        return value with { MayBeUnset = false };
    }

    private Datum Update(Expr.Update update, Address at, Datum source)
    {
        Datum old = Load(update, update.Place, at);
        Fragment.Require(update.OperationType, update.Span);
        Datum next = old is Address pointer ? operations.Move(update, pointer, source.Witness, update.Scale) : operations.Convert(
            operations.Binary(
                update.Operator, update.OperationType, operations.Convert(old, update.Type, update.OperationType, update.Span), source,
                update.Span),
            update.OperationType, update.Type, update.Span);
        Store(update, update.Place, at, next);
        return update.Form == UpdateForm.Postfix ? old : next;
    }

    private Datum Store(Expr node, Expr place, Address at, Datum value)
    {
        if (node is Expr.Assign)
        {
            Record(node, place, at);
        }

        if (Places.RegisterOf(place) is { } register)
        {
            derivation.Variables.RequireLifetime(value, derivation.Activation.DepthOf(register.Scope!), node.Span);
            derivation.State = derivation.State.With(register, value);
            return value;
        }

        RequireValid(place, at, writes: true);
        derivation.Variables.RequireLifetime(value, Objects.DepthOf(at.Block), node.Span);
        derivation.State = derivation.State with { Heap = derivation.Storage.Write(derivation.State.Heap, at, place.Type, value) };
        return value;
    }

    /// <summary>
    /// The goals of 6.5p2, between an access and each earlier one that the expression's structure does not order with it.
    /// </summary>
    private void Record(Expr node, Expr place, Address at)
    {
        Variable? register = Places.RegisterOf(place);
        Region? region = register is null ? new Region(at, place.Type) : null;
        foreach ((Expr other, Region? otherRegion, Smt path) in accesses.Where(
            access => node is not Expr.Load || access.Node is not Expr.Load))
        {
            Smt overlap = region is null || otherRegion is null
                ? Smt.Of(register is not null && register == Places.RegisterOf(Places.AccessedBy(other)!))
                : derivation.Storage.MayShare(region.Type, otherRegion.Type) ? region.Overlaps(otherRegion) : Smt.False;
            if (overlap != Smt.False && !Ordering.IsSettled(other, node, recordsAddresses: false))
            {
                derivation.Require(!(path & overlap), node.Span,
                    $"{Excerpt.Quote(other.Span)} and {Excerpt.Quote(node.Span)}, which are unsequenced, do not conflict");
            }
        }

        accesses = accesses.Add((node, region, derivation.State.Path));
    }
}
