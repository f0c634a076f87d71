using Cholera.Machine;

namespace Cholera.Hoare;

/// <summary>
/// The user's predicates and logic functions. A definition is unfolded where it is used. One that is recursive, or that only axioms
/// describe, is a symbol of the solver's, with a symbol of its own for each memory that it is applied in.
/// </summary>
internal sealed class LogicFunctions(Theory theory)
{
    private readonly Dictionary<(LogicDefinition, Heap?), string> symbols = [];
    private readonly Dictionary<(Heap, Smt, Smt), Smt> lengths = [];
    private readonly HashSet<Heap> instantiated = [];

    /// <summary>While a definition is probed, the calls that it makes of itself.</summary>
    private List<(Smt Guard, Operand[] Arguments)>? recursions;

    private Specification Specification => theory.Code.Specification;

    public static bool IsRecursive(LogicDefinition definition) => definition.Body is { } body && Mentions(body, definition);

    /// <summary>Assumes the axioms and the proved lemmas of a memory. One about two states is left unused.</summary>
    public void AssumeFacts(Snapshot state)
    {
        // A lemma is proved of memories whose cells hold values of their types, as those of a real execution do once initialised.
        bool Applies(LogicDefinition fact) => fact.Labels.Length <= 1 && (fact.Keyword == "axiom" || !theory.Storage.HasUnsetCells);
        foreach (LogicDefinition fact in instantiated.Add(state.Heap) ? theory.Code.Facts.Where(Applies) : [])
        {
            theory.Script.Assert(state.Path.Implies(Inside(fact, state, [state], []).Holds(fact.Body!)));
        }
    }

    /// <summary>The meaning of a definition's body, for a state for each of its labels and a value for each of its parameters.</summary>
    public Meaning Inside(LogicDefinition definition, Snapshot here, Snapshot[] states, Operand[] arguments) =>
        new(theory, states is [var only] ? only : here, label => states.ElementAtOrDefault(Array.IndexOf(definition.Labels, label)))
        {
            Within = definition,
            Bound = definition.Parameters.Zip(arguments).Aggregate(
                ImmutableDictionary<string, Operand>.Empty, (bound, pair) => bound.SetItem(pair.First.Name, pair.Second)),
        };

    public Operand Apply(Meaning meaning, Spec.Apply apply)
    {
        string name = apply.Function.Text;
        int visible =
            meaning.Within is { } within && Specification.Definitions.IndexOf(within) is >= 0 and int own ? own + 1 : int.MaxValue;
        if (Specification.Definitions.Take(visible)
            .FirstOrDefault(known => Matches(known, name, apply.Arguments.Length)) is not { } definition)
        {
            return BuiltIns.ApplyToString(meaning, apply) ?? throw Meaning.Wrong(
                apply.Function.Symbol is not null ? $"`{name}` cannot be used in an annotation: it is not a variable or a logic function"
                : apply.Arguments.Length > 0 ? $"there is no predicate or logic function `{name}` with {apply.Arguments.Length} parameters"
                : $"`{name}` is not declared",
                apply.Function.Span);
        }

        Snapshot[] states = apply.Labels.Length == 0 && definition.Labels.Length <= 1 ? [meaning.Here]
            : apply.Labels.Length == Math.Max(1, definition.Labels.Length)
                ? [.. apply.Labels.Select(label => meaning.At(label.Text, label.Span).Here)]
            : throw Meaning.Wrong($"`{name}` takes {definition.Labels.Length} labels", apply.Span);
        Operand[] arguments = [.. definition.Parameters.Zip(apply.Arguments, (parameter, argument) => Pass(meaning, parameter, argument))];
        if (definition.Body is { } body && !IsRecursive(definition))
        {
            Meaning inside = Inside(definition, meaning.Here, states, arguments) with { Indices = meaning.Indices };
            return definition.Result is null ? Operand.Of(inside.Holds(body).AsBit) : inside.Single(body);
        }

        if (meaning.Within == definition)
        {
            recursions?.Add((Smt.All(meaning.Guards), arguments));
        }
        else if (definition.Body is not null && !theory.Code.WellFounded.Contains(definition))
        {
            throw Fragment.Outside($"`{name}`, whose recursion is not shown to end,", apply.Span);
        }

        Smt value = Application(SymbolOf(definition, states, apply.Span), arguments);
        return Operand.Of(definition.Result is null ? value.AsBit : value);
    }

    /// <summary>
    /// Formulas of which any one shows that a recursive definition ends: an integer parameter, or the difference of two, falls in
    /// each call and stays above a bound. Without one, the definition could be a contradiction, from which anything follows.
    /// </summary>
    public List<Smt> Measures(LogicDefinition definition, Snapshot state)
    {
        Operand[] parameters =
            [.. definition.Parameters.Select(binder => LogicTypes.Variable(theory.Target, binder.Type, () => theory.Script.Fresh()).Value)];
        recursions = [];
        Inside(definition, state, [state], parameters).Single(definition.Body!);
        int[] integers = [.. Enumerable.Range(0, parameters.Length).Where(index => parameters[index].Value is Number)];
        List<Smt> measures = [];
        foreach ((int high, int low) in integers.SelectMany(high => integers.Select(low => (high, low))))
        {
            Smt Measure(Operand[] values) => values[high].Value.Witness - (high == low ? 0 : values[low].Value.Witness);
            Smt falls = Smt.All(recursions.Select(call =>
                call.Guard.Implies((Measure(call.Arguments) < Measure(parameters)) & (Measure(parameters) >= -1))));
            measures.AddRange(Script.IsGround(falls) ? [falls] : []);
        }

        return measures;
    }

    /// <summary>The index of a string's first zero, which is negative if it has none.</summary>
    public Smt LengthOf(Heap heap, Region text)
    {
        if (!lengths.TryGetValue((heap, text.First.Block, text.First.Offset), out Smt? length))
        {
            lengths[(heap, text.First.Block, text.First.Offset)] = length = theory.Script.Fresh();
            (Address start, Smt index) = (text.First.Moved(0, 1), theory.Script.Bound());
            Smt IsZero(Smt position) => heap.Read(new Lane(text.Type), start with { Index = position }).Is(0);
            Smt isBefore = (index >= start.Index!) & ((length < 0) | (index < start.Index! + length));
            theory.Script.Assert((length >= -1) & (length >= 0).Implies(IsZero(start.Index! + length))
                & Smt.Quantify(isUniversal: true, [index], isBefore.Implies(!IsZero(index))));
        }

        return length;
    }

    private static bool Matches(LogicDefinition definition, string name, int arity) =>
        definition.Name == name && definition.Parameters.Length == arity;

    private static bool Mentions(Spec spec, LogicDefinition definition) => spec switch
    {
        Spec.Name name => Matches(definition, name.Token.Text, 0),
        Spec.Apply apply when Matches(definition, apply.Function.Text, apply.Arguments.Length) => true,
        _ => spec.Parts.Any(part => Mentions(part, definition)),
    };

    private static Smt Application(string symbol, Operand[] arguments) => Smt.Apply(
        symbol, [.. arguments.SelectMany(
            argument => argument.Value is Address at ? [at.Block, at.Start, at.Index!] : new[] { argument.Value.Witness })]);

    private Operand Pass(Meaning meaning, Binder parameter, Spec argument) =>
        (LogicTypes.Resolve(theory.Target, parameter.Type), meaning.Single(argument)) switch
        {
            (var type and (null or IntegerType), { Value: Number number }) => new Operand(number, type),
            (PointerType type, { Value: Address at, Type: { } given }) when at == Address.Null
                || Fragment.ClassOf(given) == Fragment.ClassOf(type) =>
                new Operand(at.Moved(0, Math.Max(1, type.Pointee.Size)), type),
            (RecordType type, { Type: RecordType given } whole) when Fragment.ClassOf(given) == Fragment.ClassOf(type) => whole,
            _ => throw Meaning.Wrong($"this does not suit the parameter `{parameter.Name}`", argument.Span),
        };

    private string SymbolOf(LogicDefinition definition, Snapshot[] states, Diagnostics.Span span)
    {
        CType? result = definition.Result is { } named ? LogicTypes.Resolve(theory.Target, named) : null;
        Snapshot state = states is [var only] && result is null or IntegerType
            ? only
            : throw Fragment.Outside(
                $"`{definition.Name}`, which is recursive or axiomatic and has two labels or a pointer's value,", span);
        bool readsMemory = definition.Labels.Length > 0
            || definition.Parameters.Any(binder => LogicTypes.Resolve(theory.Target, binder.Type) is PointerType)
            || (definition.Body is { } body && ReadsMemory(body, definition));
        if (symbols.TryGetValue((definition, readsMemory ? state.Heap : null), out string? symbol))
        {
            return symbol;
        }

        List<Smt> variables = [];
        Operand[] parameters = [.. definition.Parameters.Select(binder => LogicTypes.Variable(theory.Target, binder.Type, Next).Value)];
        symbols[(definition, readsMemory ? state.Heap : null)] = symbol =
            theory.Script.Function(variables.Count, definition.Result is null ? "Bool" : "Int");
        if (definition.Body is not null && theory.Code.WellFounded.Contains(definition))
        {
            (Smt call, Meaning inside) = (Application(symbol, parameters), Inside(definition, state, states, parameters));
            theory.Script.Assert(Smt.Axiom(
                variables, call, call.Is(definition.Result is null ? inside.Holds(definition.Body) : inside.Integer(definition.Body))));
        }

        if (readsMemory && recursions is null)
        {
            AssumeFacts(state);
        }

        return symbol;

        Smt Next()
        {
            variables.Add(theory.Script.Bound());
            return variables[^1];
        }
    }

    /// <summary>Whether a body without pointers may still depend on the state: through a C variable, or another definition.</summary>
    private static bool ReadsMemory(Spec spec, LogicDefinition definition) => spec switch
    {
        Spec.Name { Token: { Text: not ['\\', ..] } name } =>
            name.Symbol is Typing.Checking.LinkedSymbol || !definition.Parameters.Any(parameter => parameter.Name == name.Text),
        Spec.Apply apply when apply.Function.Text != definition.Name || apply.Arguments.Length != definition.Parameters.Length => true,
        _ => spec.Parts.Any(part => ReadsMemory(part, definition)),
    };
}
