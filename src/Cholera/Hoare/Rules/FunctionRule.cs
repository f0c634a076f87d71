using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Hoare;

/// <summary>The triple of a whole function: from any inputs that satisfy its precondition, to its postcondition and its frame.</summary>
internal static class FunctionRule
{
    /// <summary>Also returns the goal that is provable only if no input satisfies the precondition.</summary>
    public static (Derivation Derivation, Goal Vacuity) Derive(Codebase code, Function function, int? bound = null)
    {
        var derivation = new Derivation(code, function, bound);
        return (derivation, derivation.By("function", function.Span, "", () => Derive(derivation, function)));
    }

    private static Goal Derive(Derivation derivation, Function function)
    {
        CallRules.RequirePlain(function, function.Span);
        Contract contract = derivation.Code.Specification.ContractOf(function);
        ImmutableArray<Operand> arguments =
            [.. function.Parameters.Select(
                parameter => new Operand(derivation.Objects.Arbitrary(parameter.Type, 0, parameter.Span), parameter.Type))];
        derivation.Activation = new Activation(function, arguments, 0, null);
        InitialiseStatics(derivation, function);
        derivation.Theory.Functions.AssumeFacts(derivation.State);
        Meaning before = Triples.Before(derivation.Theory, derivation.State, arguments);
        derivation.Assume(derivation.Calls.Promises(function, arguments) & AreWhole(arguments)
            & Smt.All(Triples.Preconditions(contract).Select(demand => demand.Holds(before))));
        var vacuity = new Goal(function.Span, "", derivation.State.Path, derivation.Script.Length, null);
        foreach (Demand demand in Triples.Coverage(contract))
        {
            derivation.Check(demand.Holds(before), demand.Span, demand.Claim, new Watch(Moment.Call, function, demand.Holds));
        }

        Datum result = derivation.Calls.Body(needsValue: true);
        Meaning after =
            Triples.After(before, derivation.State, function.Type.Result is VoidType ? null : new Operand(result, function.Type.Result));
        foreach (Demand demand in Triples.Postconditions(contract).Concat(Frame(contract, [.. derivation.Storage.Written])))
        {
            derivation.Check(demand.Holds(after), demand.Span, demand.Claim, new Watch(Moment.Return, function, demand.Holds));
        }

        return vacuity;
    }

    private static IEnumerable<Demand> Frame(Contract contract, CType[] written) => contract["assigns"].Take(1).Select(entry => new Demand(
        entry.Clause.Span, "the function changes only what `assigns` lists",
        after => after.At("Pre", default) is var before && Triples.Frame(contract, before) is { } frame
            ? Storage.Agree(before.Here.Heap, after.Here.Heap, written, lane => frame(lane) | !Objects.Outlives(Heap.Anywhere.Block, 0))
            : Smt.True));

    /// <summary>Two structures of one type are the same or do not overlap, as each has that effective type (6.5p7).</summary>
    private static Smt AreWhole(ImmutableArray<Operand> arguments)
    {
        Region[] structures =
        [
            .. arguments.Where(argument => argument.Type is PointerType { Pointee: RecordType { Size: > 0 } })
                .Select(argument => new Region((Address)argument.Value, ((PointerType)argument.Type!).Pointee.Unqualified)),
        ];
        return Smt.All(structures.SelectMany((one, index) => structures.Skip(index + 1).Where(other => other.Type == one.Type)
            .Select(other => one.Overlaps(other).Implies(one.First.Compare("==", other.First)))));
    }

    private static void InitialiseStatics(Derivation derivation, Function function)
    {
        foreach (Variable variable in derivation.Code.Program.Statics.Where(
            variable => derivation.Code.StartsInitialised(variable, function)))
        {
            try
            {
                Fragment.Require(variable.Type, variable.Span);
                Datum value =
                    variable.Initialiser is { } initialiser ? new ExpressionRules(derivation).Evaluate(initialiser) : new Compound([]);
                Heap heap = derivation.Storage.Initialise(
                    derivation.State.Heap, derivation.Objects.AddressOf(variable), variable.Type, value);
                derivation.State = derivation.State with { Heap = heap };
            }
            catch (ProblemException fault) when (fault.Problem.Kind == ProblemKind.Unsupported)
            {
                // Nothing is then known of the object, which is sound, and a use of it is refused in its own place.
            }
        }
    }
}
