using System.Diagnostics;
using System.Numerics;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using Cholera.Typing.Checking;

namespace Cholera.Hoare;

/// <summary>The value of a term. <paramref name="Type"/> is null for a mathematical integer, and for a truth, which is 1 or 0.</summary>
internal sealed record Operand(Datum Value, CType? Type = null)
{
    /// <summary>Not empty for a set of pointers, such as <c>a + (0..n-1)</c>, whose first is the value.</summary>
    public ImmutableList<Extent> Ranges { get; init; } = [];

    /// <summary>An array is a value in ACSL, so a pointer that one decayed to reads the memory of that moment.</summary>
    public Heap? Contents { get; init; }

    public static Operand Of(Smt number) => new(new Number(number));
}

/// <summary>What terms and predicates mean in a state.</summary>
/// <param name="Theory">The symbols.</param>
/// <param name="Here">The state.</param>
/// <param name="StateAt">The state that a label names, or null if it names none here.</param>
internal sealed record Meaning(Theory Theory, Snapshot Here, Func<string, Snapshot?> StateAt)
{
    /// <summary>In a contract, the values that the parameters had on entry.</summary>
    public ImmutableArray<Operand> Arguments { get; init; } = [];

    public Operand? Result { get; init; }

    public ImmutableDictionary<string, Operand> Bound { get; init; } = [];

    /// <summary>The definition that is being unfolded.</summary>
    public LogicDefinition? Within { get; init; }

    /// <summary>What holds wherever this term's value matters, which a recursive definition may rely on to end.</summary>
    public ImmutableList<Smt> Guards { get; init; } = [];

    /// <summary>The indices of the elements that the enclosing quantifier's body reads.</summary>
    public List<Smt>? Indices { get; init; }

    public static ProblemException Wrong(string message, Span span) => Problem.Invalid(message, span).Raise();

    public Smt Holds(Spec spec) => Single(spec).Value is not Compound and var value
        ? value.Witness.IsNonZero
        : throw Wrong($"{Excerpt.Quote(spec.Span)} is not a condition", spec.Span);

    public Smt Integer(Spec spec) => AsInteger(Single(spec), spec);

    public Operand Single(Spec spec) =>
        Evaluate(spec) is { Ranges.IsEmpty: true } operand ? operand : throw Fragment.Outside("a set that is used as a value", spec.Span);

    public Meaning At(string label, Span span) => this with
    {
        Here = StateAt(label) ?? (label == "Here" ? Here : throw Fragment.Outside($"the label `{label}` at this place", span)),
    };

    public Operand Evaluate(Spec spec)
    {
        DeepStack.Check(spec.Span);
        return Locations.Find(this, spec) is var (region, heap) ? Read(region, heap, spec) : spec switch
        {
            Spec.Literal literal => Operand.Of(Constant(literal.Token.Source)),
            Spec.Name name => Named(name.Token),
            Spec.Unary unary => Unary(unary),
            Spec.Binary binary => Binary(binary),
            Spec.Chain chain => Chain(chain),
            Spec.Conditional conditional => Conditional(conditional),
            Spec.Member member => Locations.MemberOfValue(Single(member.Operand), member),
            Spec.Apply { Function.Text: ['\\', ..] } apply => BuiltIns.Apply(this, apply),
            Spec.Apply apply => Theory.Functions.Apply(this, apply),
            Spec.Quantified quantified => Operand.Of(Quantifiers.Bind(this, quantified).AsBit),
            Spec.Let let => (this with { Bound = Bound.SetItem(let.Variable, Evaluate(let.Value)) }).Evaluate(let.Body),
            Spec.Cast cast => LogicTypes.Cast(Theory, Single(cast.Operand), cast),
            Spec.SizeOf size => Operand.Of(LogicTypes.SizeOf(this, size)),
            Spec.Range => throw Fragment.Outside("a range that is not an index", spec.Span),
            _ => throw new UnreachableException(spec.GetType().Name),
        };
    }

    private static Smt AsInteger(Operand operand, Spec spec) =>
        (operand.Value as Number)?.Value ?? throw Wrong($"{Excerpt.Quote(spec.Span)} is not an integer", spec.Span);

    private static Smt Compare(string relation, Datum left, Datum right, Span span) => (left, right) switch
    {
        (Number one, Number other) => Integers.Compare(relation, one.Value, other.Value),
        (Address one, Address other) => one.Compare(relation, other),
        (Address one, Number { Value.Number.IsZero: true }) => one.Compare(relation, Address.Null),
        (Number { Value.Number.IsZero: true }, Address other) => Address.Null.Compare(relation, other),
        (Compound, Compound) when relation == "!=" => !Compare("==", left, right, span),
        (Compound one, Compound other) when relation == "==" && one.Cells.Length == other.Cells.Length =>
            Smt.All(one.Cells.Zip(other.Cells, (mine, theirs) => Compare(relation, mine.Value, theirs.Value, span))),
        _ => throw Wrong($"`{relation}` cannot compare these", span),
    };

    private static Smt Equivalent(Smt one, Smt other) => one.Implies(other) & other.Implies(one);

    private Meaning Assuming(Smt guard) => this with { Guards = Guards.Add(guard) };

    private Operand Read(Region region, Heap heap, Spec spec)
    {
        if (region.Type is ArrayType { Element: var element })
        {
            var first = Address.Of(region.First.Block, region.First.Offset, element.Size);
            return new Operand(first, Theory.Target.PointerTo(element)) { Ranges = region.Ranges, Contents = heap };
        }

        Indices?.AddRange(region.First.Index is { } index ? [index] : []);
        return !region.Ranges.IsEmpty ? throw Fragment.Outside("a set that is used as a value", spec.Span)
            : region.Type.Size == 0 ? throw Wrong($"{Excerpt.Quote(spec.Span)} has the incomplete type `{region.Type}`", spec.Span)
            : new Operand(heap.Read(region.Type, region.First, spec.Span), region.Type);
    }

    private Smt Constant(SourceToken token) => token.Kind switch
    {
        SourceTokenKind.Number when NumberLiterals.Read(token) is IntegerLiteralSyntax integer => (BigInteger)integer.Value,
        SourceTokenKind.Character
            when TextLiterals.Character(token).Elements is [{ Value: < 0x80 } or { Value: < 0x100, IsNumeric: true }] only =>
            Theory.Integers.Wrap(only[0].Value, Theory.Target.Char),
        _ => throw Fragment.Outside($"the constant {token.Quoted}", token.Span),
    };

    private Operand Named(AnnotationToken token) => Bound.GetValueOrDefault(token.Text) ?? token switch
    {
        { Text: "\\true" } => Operand.Of(1),
        { Text: "\\false" } => Operand.Of(0),
        { Text: "\\null" } => new Operand(Address.Null, Theory.Target.VoidPointer),
        { Text: "\\result" } =>
            Result ?? throw Wrong("`\\result` has a meaning only in `ensures`, of a function with a result", token.Span),
        { Text: ['\\', ..] } => throw BuiltIns.Unknown(token),
        { Parameter: { } position } when Within is null && position < Arguments.Length => Arguments[position],
        { Symbol: EnumeratorSymbol enumerator } => Operand.Of((BigInteger)enumerator.Type.Number(enumerator.Value)),
        _ when Locations.VariableOf(this, token) is { } variable => new Operand(Here.Variables[variable], variable.Type),
        _ => Theory.Functions.Apply(this, new Spec.Apply(token, [], [], token.Span)),
    };

    private Operand Unary(Spec.Unary unary) => unary.Operator switch
    {
        "!" => Operand.Of((!Holds(unary.Operand)).AsBit),
        "-" => Operand.Of(0 - Integer(unary.Operand)),
        "+" => Operand.Of(Integer(unary.Operand)),
        "~" => Operand.Of(-1 - Integer(unary.Operand)),
        "*" => Locations.ElementOfValue(this, (Spec.Binary)unary.Operand),
        _ => Locations.Find(this, unary.Operand) is var (region, _)
            ? new Operand(region.First, Theory.Target.PointerTo(region.Type)) { Ranges = region.Ranges }
            : throw Fragment.Outside("the address of a value, or of a variable whose address the code does not take,", unary.Span),
    };

    private Operand Binary(Spec.Binary binary)
    {
        if (binary.Operator is "&&" or "||" or "==>" or "<==>" or "^^")
        {
            Smt first = Holds(binary.Left);
            return Operand.Of((binary.Operator switch
            {
                "&&" => first & Assuming(first).Holds(binary.Right),
                "||" => first | Assuming(!first).Holds(binary.Right),
                "==>" => first.Implies(Assuming(first).Holds(binary.Right)),
                "^^" => Equivalent(first, !Holds(binary.Right)),
                _ => Equivalent(first, Holds(binary.Right)),
            }).AsBit);
        }

        Operand left = Evaluate(binary.Left);
        if (binary is { Operator: "+", Right: Spec.Range range })
        {
            return Locations.Spread(this, left, binary.Left, range);
        }

        Operand right = Evaluate(binary.Right);
        return (binary.Operator, left, right) switch
        {
            ("+", { Value: Address }, _) => Move(left, AsInteger(right, binary.Right)),
            ("+", _, { Value: Address }) => Move(right, AsInteger(left, binary.Left)),
            ("-", { Value: Address }, { Value: Number count }) => Move(left, 0 - count.Value),
            ("-", { Value: Address one, Ranges: [] }, { Value: Address other, Ranges: [] }) =>
                Operand.Of(one.Minus(other, Locations.StrideOf(left))),
            _ => Operand.Of(Theory.Integers.Apply(binary.Operator, AsInteger(left, binary.Left), AsInteger(right, binary.Right))),
        };

        static Operand Move(Operand pointer, Smt elements) =>
            pointer with { Value = ((Address)pointer.Value).Moved(elements, Locations.StrideOf(pointer)) };
    }

    private Operand Chain(Spec.Chain chain)
    {
        (Operand left, Smt all) = (Single(chain.First), Smt.True);
        foreach ((string relation, Spec next) in chain.Rest)
        {
            Operand right = Single(next);
            all &= left.Contents is not null && right.Contents is not null
                ? throw Fragment.Outside("a comparison of whole arrays", chain.Span)
                : Compare(relation, left.Value, right.Value, chain.Span);
            left = right;
        }

        return Operand.Of(all.AsBit);
    }

    private Operand Conditional(Spec.Conditional conditional)
    {
        Smt guard = Holds(conditional.Guard);
        (Operand then, Operand otherwise) = (Assuming(guard).Single(conditional.Then), Assuming(!guard).Single(conditional.Else));
        return (then.Value, otherwise.Value) switch
        {
            (Number { Value.Test: { } one }, Number { Value.Test: { } other }) => Operand.Of((guard.Implies(one) & (guard | other)).AsBit),
            (Number one, Number other) => Operand.Of(Smt.If(guard, one.Value, other.Value)),
            (Address, Address) => new Operand(
                Datum.Choose(Theory.Script, guard, then.Value, otherwise.Value), then.Value == Address.Null ? otherwise.Type : then.Type),
            _ => throw Fragment.Outside("a choice between values that are not both integers or both pointers", conditional.Span),
        };
    }
}
