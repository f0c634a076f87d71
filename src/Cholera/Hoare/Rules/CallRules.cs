using Cholera.Analysis;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Hoare;

/// <summary>The rules for a call: through the callee's contract, or through its body.</summary>
internal sealed class CallRules(Derivation derivation)
{
    private Codebase Code => derivation.Code;

    private Objects Objects => derivation.Objects;

    public static void RequirePlain(Function function, Span span)
    {
        if (function.Type.IsVariadic || (!function.Type.HasPrototype && !function.Type.Parameters.IsEmpty))
        {
            throw Fragment.Outside($"`{function.Name}`, which {(function.Type.IsVariadic ? "is variadic" : "has no prototype")},", span);
        }
    }

    /// <summary>What <c>[static N]</c> promises of the arguments (6.7.6.3p7).</summary>
    public Smt Promises(Function function, ImmutableArray<Operand> arguments) => Smt.All(function.Parameters.Zip(arguments)
        .Where(pair => pair.First.PromisedBytes > 0).Select(pair => Objects.Holds((Address)pair.Second.Value, pair.First.PromisedBytes)));

    public Datum Call(Expr.Call call, Func<Datum[]> evaluateArguments)
    {
        Function callee = (call.Callee as Expr.FunctionName)?.Function ?? throw Fragment.Outside("a call through a pointer", call.Span);
        if (Code.IsLibrary(callee))
        {
            return Library(call, callee, evaluateArguments);
        }

        RequirePlain(callee, call.Span);
        if (call.Arguments.Length != callee.Type.Parameters.Length
            || !call.ArgumentTypes.Zip(callee.Type.Parameters)
                .All(pair => Compatibility.HoldsAcrossUnits(pair.First.Unqualified, pair.Second)))
        {
            throw Fragment.Outside($"a call of `{callee.Name}` without its prototype", call.Span);
        }

        ImmutableArray<Operand> arguments = [.. evaluateArguments().Zip(callee.Type.Parameters, (value, type) => new Operand(value, type))];
        Contract contract = Code.Specification.ContractOf(callee);
        string? reason = ReasonToInline(callee);
        return derivation.By(reason is null ? "call" : "inline", call.Span, reason ?? "through its contract", () =>
        {
            Meaning before = Triples.Before(derivation.Theory, derivation.State, arguments);
            derivation.Require(
                Promises(callee, arguments), call.Span, $"the arrays that `{callee.Name}` is given are as long as it declares");
            foreach (Demand demand in Triples.Preconditions(contract))
            {
                derivation.Require(
                    demand.Holds(before), call.Span, $"{demand.Claim} of `{callee.Name}` holds",
                    new Watch(Moment.Call, callee, demand.Holds));
            }

            return reason is null ? ByContract(call, callee, contract, before) : Inline(call, callee, arguments);
        });
    }

    /// <summary>Runs the body of the present activation, and returns its value. The state is then that of every way out of it.</summary>
    public Datum Body(bool needsValue)
    {
        Activation activation = derivation.Activation;
        (Function function, Span end) = (activation.Function, activation.Function.Body!.Span);
        end = end with { Start = end.End - 1 };
        derivation.Variables.Enter(function.Parameters);
        foreach ((Variable parameter, Operand argument) in function.Parameters.Zip(activation.Arguments))
        {
            derivation.Variables.Initialise(parameter, argument.Value);
        }

        Datum none = function.Type.Result is VoidType
            ? new Number(0) : Objects.Arbitrary(function.Type.Result, activation.Depth, function.Span);
        activation.Passed[function.Body!] = derivation.State = derivation.State.With(activation.Result, none);
        Exits exits = derivation.Statements.Derive(function.Body!);
        derivation.State = exits.Normal;
        if (needsValue && function.Type.Result is not VoidType)
        {
            var watch = new Watch(Moment.Return, function, after => Smt.Of(after.Result is not null));
            derivation.Require(Smt.False, end, $"`{function.Name}` returns a value", watch);
        }

        derivation.State = Snapshot.Join(derivation.Script, derivation.State, exits.Return);
        derivation.Require(
            Smt.Of(!function.IsNoReturn), end, $"`{function.Name}` does not return", new Watch(Moment.Return, function, _ => Smt.False));
        derivation.Variables.Leave(function.Parameters);
        return derivation.State.Variables[activation.Result];
    }

    /// <summary>
    /// A contract is proved of memory that is initialised, and of pointers whose objects outlive the call and all that it writes.
    /// </summary>
    private string? ReasonToInline(Function callee) =>
        callee.Body is null ? null
        : derivation.Bound is not null ? "to follow an execution"
        : Codebase.IsRecursive(callee) ? null
        : !Code.Specification.HasContract(callee) ? "it has no contract"
        : derivation.Variables.Exposed.Any(local => Variables.MayBeUnset(local.Variable)) ? "it may reach a variable that has no value yet"
        : derivation.Variables.Exposed.Any() && MayKeepPointers(callee) ? "it may keep the address of a variable"
        : null;

    private bool MayKeepPointers(Function callee) => Code.MayWrite(callee) && (callee.Body is null || Purity.Reachable(callee)
        .SelectMany(reached => Walks.Expressions(reached.Body!)).Any(node => node is Expr.FunctionName { Function.Body: null }
            || (node is Expr.Assign assign && Runtime.Places.RegisterOf(assign.Place) is null
                && Fragment.ScalarsOf(assign.Type).Any(scalar => scalar is PointerType))));

    private Datum Inline(Expr.Call call, Function callee, ImmutableArray<Operand> arguments)
    {
        (Activation caller, Snapshot before) = (derivation.Activation, derivation.State);
        if (caller.Nesting(callee) >= derivation.Bound)
        {
            derivation.Assume(Smt.False);
            return Result(call);
        }

        derivation.Activation = new Activation(callee, arguments, caller.DepthOf(call.Owner), caller);
        derivation.State = before with { Variables = [] };
        Datum result = Body(Runtime.Calls.IsUsed(call));
        (derivation.Activation, derivation.State) = (caller, derivation.State with { Variables = before.Variables });
        return result;
    }

    private Datum ByContract(Expr.Call call, Function callee, Contract contract, Meaning before)
    {
        derivation.Contracts.Add(callee);
        RequireInitialised(call, callee, before.Arguments);
        Footprint? frame = Triples.Frame(contract, before);
        CType[] listed =
            [.. Locations.Listed(before, contract["assigns"].Select(entry => entry.Clause)).Regions.Select(region => region.Type)];
        bool isFramed = contract.Behaviors.Any(behavior => behavior.Name is null && Locations.Restricting(behavior["assigns"]).Length > 0);
        if (Code.MayWrite(callee))
        {
            Footprint reach = Reach(callee);
            Array.ForEach(isFramed ? listed : [.. listed, Code.Target.Int, .. WrittenBy(callee)], derivation.Storage.NoteWritten);
            Heap heap = derivation.Storage.Havoc(
                before.Here.Heap, lane => (isFramed ? Smt.True : reach(lane)) & (frame?.Invoke(lane) ?? Smt.True));
            derivation.State = derivation.State with { Heap = heap };
        }

        Datum result = Result(call);
        Meaning after = Triples.After(before, derivation.State, call.Type is VoidType ? null : new Operand(result, call.Type));
        derivation.Assume(Smt.All(Triples.Postconditions(contract).Select(demand => demand.Holds(after))) & Smt.Of(!callee.IsNoReturn));
        if (derivation.Variables.Exposed.Any() && MayKeepPointers(callee))
        {
            RequireLifetimes(call, before.Here.Heap, isFramed ? listed : throw Fragment.Outside(
                $"a call of `{callee.Name}`, which has no `assigns` and so may keep the address of a variable,", call.Span));
        }

        return result;
    }

    private static IEnumerable<CType> WrittenBy(Function callee) => callee.Body is null ? [] : Purity.Reachable(callee)
        .SelectMany(reached => Walks.Expressions(reached.Body!)).Where(node => node is Expr.Assign or Expr.Update)
            .Select(node => node.Type);

    /// <summary>What a callee may write, by its code alone.</summary>
    public Footprint Reach(Function callee)
    {
        Summary summary = Code.Summaries.Of(callee);
        Footprint[] parts = summary.Reach.HasFlag(Analysis.Reach.WritesThroughPointers)
            ? [derivation.Storage.Covering(null, derivation.Storage.Reachable())]
            : [.. summary.Writes.OrderBy(variable => variable.Slot).Select(variable =>
                derivation.Storage.Covering(variable.Type, Heap.Anywhere.Block.Is(Objects.AddressOf(variable).Block)))];
        return lane => Smt.Any(parts.Select(part => part(lane)));
    }

    private Datum Result(Expr.Call call) =>
        call.Type is VoidType ? new Number(0) : Objects.Arbitrary(call.Type, derivation.Activation.DepthOf(call.Owner), call.Span);

    /// <summary>A function that is only declared is taken to read an argument's object if the pointer is to <c>const</c>.</summary>
    private void RequireInitialised(Expr.Call call, Function callee, ImmutableArray<Operand> arguments)
    {
        foreach ((Address at, Variable local) in derivation.Variables.Exposed.Where(local => Variables.MayBeUnset(local.Variable)))
        {
            Smt isRead = callee.Body is not null ? Smt.True : Smt.Any(
                arguments.Where(argument => argument.Type is PointerType { Pointee.IsConst: true })
                    .Select(argument => argument.Value.Witness.Is(at.Block)));
            Smt isSet = BuiltIns.IsInitialised(derivation.Theory, derivation.State.Heap, new Region(at, local.Type), call.Span);
            derivation.Require(isRead.Implies(isSet), call.Span, $"`{local.Name}`, which `{callee.Name}` may read, is initialised");
        }
    }

    private void RequireLifetimes(Expr.Call call, Heap before, CType[] written)
    {
        Heap after = derivation.State.Heap;
        foreach (Lane lane in written.SelectMany(Fragment.ScalarsOf).OfType<PointerType>().Select(pointer => new Lane(pointer)))
        {
            Smt block = after.Read(lane, Heap.Anywhere);
            Smt isSafe = block.Is(before.Read(lane, Heap.Anywhere)) | Objects.Outlives(block, Objects.DepthOf(Heap.Anywhere.Block));
            derivation.Require(
                Smt.Quantify(isUniversal: true, Heap.Parameters, isSafe), call.Span, "the call keeps no pointer that outlives its object");
        }
    }

    private Number Library(Expr.Call call, Function callee, Func<Datum[]> evaluateArguments)
    {
        switch (callee.Name)
        {
            case "__assert_fail":
                derivation.Require(
                    Smt.False, call.Span, $"{Excerpt.Quote(call.Span)} holds", new Watch(Moment.Call, callee, _ => Smt.False));
                return new Number(0);
            case "abort" or "exit" or "_Exit":
                evaluateArguments();
                derivation.Assume(Smt.False);
                return new Number(0);
            case "abs" or "labs" or "llabs":
                Smt size = derivation.Script.Name(Integers.Absolute(evaluateArguments()[0].Witness));
                derivation.Require(
                    Integers.Fits(size, (IntegerType)call.Type), call.Span, $"{Excerpt.Quote(call.Span)} does not overflow `{call.Type}`");
                return new Number(size);
            default:
                throw Fragment.Outside($"the library function `{callee.Name}`", call.Span);
        }
    }
}
