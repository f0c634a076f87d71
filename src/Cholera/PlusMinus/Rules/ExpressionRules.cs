using static Cholera.PlusMinus.Expression;

namespace Cholera.PlusMinus;

/// <summary>
/// The rules of the paper's §1, from right to left. Each starts under the flag nil: once a premise raises another, the later ones,
/// which would only pass it on, are left out.
/// </summary>
internal sealed class ExpressionRules(Execution run)
{
    private const string Raised = "χ";

    public long Evaluate(Expression expression)
    {
        run.Begin(expression);
        return expression switch
        {
            Name name => Named(name),
            Constant constant => run.Conclude("CST", null, constant, constant.Value),
            Binary binary => Operate(binary),
            Assignment assignment => Assign(assignment),
            Expression.Index or Dereference => Indirect(expression),
            Increment increment => Step(increment),
            Ternary choice => Choose(choice),
            Call call => run.Calls.Call(call),
            Text text => run.Conclude("STR", null, text, run.Literals[text.Number]),
            Unary unary => Operate(unary),
            AddressOf address => TakeAddress(address),
            Sequence sequence => InOrder(sequence),
            _ => Assert((Assertion)expression),
        };
    }

    /// <summary>The rules for the three kinds of place differ only in how they find it.</summary>
    private static string Family(Expression place) => place is Name ? "VAR" : place is Dereference ? "PTR" : "IDX";

    private long Named(Name name) => name.Binding switch
    {
        Variable { InMemory: null } variable => run.Conclude("VAR", null, name, run.CellOf(variable)),
        Variable variable => run.Conclude("VAR", null, name, Read(name, run.CellOf(variable))),
        NamedConstant constant => run.Conclude("CST", null, name, constant.Value),
        var function => run.Conclude("VAR", "&", name, ((Function)function).Address),
    };

    private long Indirect(Expression place)
    {
        long address = Locate(place);
        return run.IsRaised
            ? run.Conclude(place is Dereference ? "OP1" : "OP2", Raised, place, address)
            : run.Conclude(Family(place), null, place, Read(place, address));
    }

    private long TakeAddress(AddressOf address)
    {
        long found = address.Place is Name { Binding: Function function } ? function.Address : Locate(address.Place);
        return run.IsRaised ? run.Conclude("OP1", Raised, address, found) : run.Conclude(Family(address.Place), "&", address, found);
    }

    private long Operate(Unary unary)
    {
        long operand = Evaluate(unary.Operand);
        return run.IsRaised ? run.Conclude("OP1", Raised, unary, operand)
            : unary.IsNegation ? run.Conclude("NEG", null, unary, -operand)
            : run.Conclude("NOT", null, unary, ~operand);
    }

    private long Operate(Binary binary)
    {
        long right = Evaluate(binary.Right);
        long left = run.IsRaised ? right : Evaluate(binary.Left);
        if (run.IsRaised)
        {
            return run.Conclude(binary.Operation.IsComparison ? "CMP" : "OP2", Raised, binary, left);
        }

        long result = binary.Operation.Apply(left, right, binary);
        return run.Conclude(binary.Operation.Rule, !binary.Operation.IsComparison ? null : result != 0 ? "⊤" : "⊥", binary, result);
    }

    /// <summary>The source, then the place, and only then does <c>op=</c> read it.</summary>
    private long Assign(Assignment assignment)
    {
        Expression place = assignment.Place;
        long value = Evaluate(assignment.Source);
        long address = run.IsRaised ? value : Locate(place);
        if (run.IsRaised)
        {
            return run.Conclude(Family(place), assignment.Operation is null ? "←χ" : "←opχ", assignment, address);
        }

        if (assignment.Operation is { } operation)
        {
            value = operation.Apply(Read(place, address), value, assignment);
        }

        Write(place, address, value);
        return run.Conclude(Family(place), assignment.Operation is null ? "←" : "←op", assignment, value);
    }

    private long Step(Increment increment)
    {
        long address = Locate(increment.Place);
        if (run.IsRaised)
        {
            return run.Conclude("OP1", Raised, increment, address);
        }

        long before = Read(increment.Place, address);
        Write(increment.Place, address, before + increment.Amount);
        return increment.IsPrefix
            ? run.Conclude(Family(increment.Place), increment.Amount > 0 ? "↑•" : "↓•", increment, before + increment.Amount)
            : run.Conclude(Family(increment.Place), increment.Amount > 0 ? "•↑" : "•↓", increment, before);
    }

    private long Choose(Ternary choice)
    {
        long condition = Evaluate(choice.Condition);
        return run.IsRaised
            ? run.Conclude("TERN", Raised, choice, condition)
            : run.Conclude("TERN", condition != 0 ? "⊤" : "⊥", choice, Evaluate(condition != 0 ? choice.Then : choice.Else));
    }

    private long InOrder(Sequence sequence)
    {
        long value = 0;
        for (int index = 0; index < sequence.Parts.Length && !run.IsRaised; index++)
        {
            value = Evaluate(sequence.Parts[index]);
        }

        return run.Conclude("SEQ", "n", sequence, value);
    }

    private long Assert(Assertion assertion)
    {
        long condition = Evaluate(assertion.Condition);
        return run.IsRaised ? run.Conclude("ASSERT", Raised, assertion, condition)
            : condition != 0 ? run.Conclude("ASSERT", "⊤", assertion, 0)
            : run.Conclude("ASSERT", "⊥", assertion, run.Raise("AssertionFailure", run.Literals[assertion.Place.Number]));
    }

    /// <summary>The address of a place, or the value that comes with a flag. It means nothing for a variable outside memory.</summary>
    private long Locate(Expression place)
    {
        if (place is not Expression.Index index)
        {
            return place is Name name ? run.CellOf((Variable)name.Binding) : Evaluate(((Dereference)place).Pointer);
        }

        long offset = Evaluate(index.Offset);
        long array = run.IsRaised ? offset : Evaluate(index.Array);
        return run.IsRaised ? array : array + (offset * WordMemory.WordBytes);
    }

    private long Read(Expression place, long address) =>
        place is Name { Binding: Variable { InMemory: null } variable }
            ? run.CellOf(variable)
            : run.Memory.Read(address, Family(place), place);

    private void Write(Expression place, long address, long value)
    {
        if (place is Name { Binding: Variable { InMemory: null } variable })
        {
            run.CellOf(variable) = value;
        }
        else
        {
            run.Changes++;
            run.Memory.Write(address, value, place is Dereference ? "PTR^←" : "IDX^←", place);
        }
    }
}
