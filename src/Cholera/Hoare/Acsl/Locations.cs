using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Typing;
using Cholera.Typing.Checking;

namespace Cholera.Hoare;

/// <summary>The terms that name memory, and sets of them.</summary>
internal static class Locations
{
    /// <summary>Stands for the missing end of a range over a pointer: no object has more elements.</summary>
    private const long Unbounded = long.MaxValue;

    /// <summary>The locations that a term names, with the memory to read them in; null if it is a value or a register.</summary>
    public static (Region Region, Heap Heap)? Find(Meaning meaning, Spec spec)
    {
        switch (spec)
        {
            case Spec.Name name when VariableOf(meaning, name.Token) is { } variable && (variable.IsInMemory || !variable.IsAutomatic):
                Address address =
                    variable.IsAutomatic ? (Address)meaning.Here.Variables[variable] : meaning.Theory.Objects.AddressOf(variable);
                return (new Region(address, variable.Type), meaning.Here.Heap);
            case Spec.Unary { Operator: "*" } unary when !IsElementOfValue(meaning, unary):
                Operand pointer = meaning.Evaluate(unary.Operand);
                return (Pointees(pointer, unary.Operand), pointer.Contents ?? meaning.Here.Heap);
            case Spec.Member member when Find(meaning, member.Operand) is var (whole, heap):
                (long offset, CType type) = FieldOf(whole.Type, member);
                return (new Region(whole.First.Plus(offset), type, whole.Ranges), heap);
            default:
                return null;
        }
    }

    /// <summary>The C variable that a name stands for, unless the annotation binds it.</summary>
    public static Variable? VariableOf(Meaning meaning, AnnotationToken name)
    {
        Variable? variable = meaning.Bound.ContainsKey(name.Text) ? null
            : (name.Symbol as LocalSymbol)?.Variable ?? (name.Symbol as LinkedSymbol)?.Entity.Entity.Variable;
        return variable is { IsAutomatic: true } && !meaning.Here.Variables.ContainsKey(variable)
            ? throw Meaning.Wrong($"`{name.Text}` does not exist in the state that this speaks of", name.Span)
            : variable;
    }

    public static Region Pointees(Operand pointer, Spec spec) => pointer is { Value: Address first, Type: PointerType type }
        ? new Region(first, type.Pointee, pointer.Ranges)
        : throw Meaning.Wrong($"{Excerpt.Quote(spec.Span)} is not a pointer", spec.Span);

    public static long StrideOf(Operand pointer) => Math.Max(1, ((PointerType)pointer.Type!).Pointee.Size);

    /// <summary><c>p + (low .. high)</c></summary>
    public static Operand Spread(Meaning meaning, Operand pointer, Spec source, Spec.Range range)
    {
        Address first = Pointees(pointer, source).First;
        long? length = range is { Low: null } or { High: null } ? (Find(meaning, source)?.Region.Type as ArrayType)?.Length : null;
        Smt low = range.Low is not null ? meaning.Integer(range.Low) : length is null ? -Unbounded : 0;
        Smt high = range.High is not null ? meaning.Integer(range.High) : length - 1 ?? Unbounded;
        return pointer with
        {
            Value = first.Moved(low, StrideOf(pointer)),
            Ranges =
            pointer.Ranges.Add(new Extent(high - low + 1, StrideOf(pointer)))
        };
    }

    /// <summary>The memory that some <c>assigns</c> clauses list, and the registers.</summary>
    public static (List<Region> Regions, HashSet<Variable> Registers) Listed(Meaning meaning, IEnumerable<Clause> clauses)
    {
        (List<Region> regions, HashSet<Variable> registers) = ([], []);
        foreach (Spec term in clauses.SelectMany(clause => clause.Terms))
        {
            if (Find(meaning, term) is var (region, _))
            {
                regions.Add(region);
            }
            else if (term is Spec.Name name && VariableOf(meaning, name.Token) is { } variable)
            {
                registers.Add(variable);
            }
            else if (term is not (Spec.Name { Token.Text: "\\nothing" or "\\result" or "\\everything" }) && !IsPartOfParameter(term))
            {
                meaning.Evaluate(term);
                throw Fragment.Outside($"the location {Excerpt.Quote(term.Span)}", term.Span);
            }
        }

        return (regions, registers);
    }

    /// <summary>The clauses, unless one of them allows everything.</summary>
    public static Clause[] Restricting(IEnumerable<Clause> clauses) =>
        clauses.Any(clause => clause.Terms.Any(term => term is Spec.Name { Token.Text: "\\everything" })) ? [] : [.. clauses];

    public static Operand MemberOfValue(Operand whole, Spec.Member member)
    {
        (long offset, CType type) = FieldOf(whole.Type, member);
        return new Operand(((Compound)whole.Value).Part(offset, type), type);
    }

    /// <summary>An element of an array in a structure that was passed or returned.</summary>
    public static Operand ElementOfValue(Meaning meaning, Spec.Binary subscript)
    {
        (Operand whole, Smt index) = (meaning.Single(subscript.Left), meaning.Integer(subscript.Right));
        var array = (ArrayType)whole.Type!;
        Datum Element(long position) => ((Compound)whole.Value).Part(position * array.Element.Size, array.Element);
        return new Operand(
            Enumerable.Range(1, (int)array.Length!.Value - 1).Aggregate(
                Element(0), (others, position) => Datum.Choose(meaning.Theory.Script, index.Is(position), Element(position), others)),
            array.Element);
    }

    private static bool IsPartOfParameter(Spec term) =>
        term is Spec.Name { Token.Parameter: not null } || (term is Spec.Member member && IsPartOfParameter(member.Operand));

    private static bool IsElementOfValue(Meaning meaning, Spec.Unary unary) =>
        unary.Operand is Spec.Binary { Operator: "+", Left: Spec.Member member } && Find(meaning, member) is null
        && meaning.Evaluate(member) is { Value: Compound, Type: ArrayType { Length: > 0 } };

    private static (long Offset, CType Type) FieldOf(CType? whole, Spec.Member member) =>
        (whole is RecordType record ? Search(record, member) : null)
        ?? throw Meaning.Wrong($"{Excerpt.Quote(member.Operand.Span)} has no member `{member.Field}`", member.Span);

    private static (long Offset, CType Type)? Search(RecordType record, Spec.Member member)
    {
        Fragment.Require(record, member.Span);
        foreach (Field field in record.Definition.Fields)
        {
            if (field.Name == member.Field)
            {
                Fragment.Require(field, member.Span);
                return (field.Offset, field.Type);
            }

            if (field is { Name: null, Type: RecordType inner } && Search(inner, member) is var (offset, type))
            {
                return (field.Offset + offset, type);
            }
        }

        return null;
    }
}
