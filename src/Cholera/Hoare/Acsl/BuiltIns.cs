using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Typing.Checking;

namespace Cholera.Hoare;

/// <summary>ACSL's own functions and predicates, and the few of Frama-C's library that strings need.</summary>
internal static class BuiltIns
{
    /// <summary>Names that ACSL has, and the fragment has not, or not in every place.</summary>
    private static readonly string[] Foreign =
    [
        "sum", "product", "numof", "lambda", "min", "max", "union", "inter", "subset", "empty", "fresh", "freeable", "allocable",
        "allocation", "dangling", "pow", "sqrt", "exit_status", "object_pointer", "valid_function", "is_finite", "is_NaN", "in", "with",
        "nothing", "everything", "pi", "floor", "ceil",
    ];

    public static ProblemException Unknown(AnnotationToken name) => Foreign.Contains(name.Text[1..])
        ? Fragment.Outside($"this use of `{name.Text}`", name.Span)
        : Meaning.Wrong($"`{name.Text}` is not known, or not with these arguments", name.Span);

    public static Operand Apply(Meaning meaning, Spec.Apply apply)
    {
        meaning = apply.Labels is [var moment] ? meaning.At(moment.Text, moment.Span) : meaning;
        Objects objects = meaning.Theory.Objects;
        Region Pointees(Spec pointer) => Locations.Pointees(meaning.Evaluate(pointer), pointer);
        return (apply.Function.Text, apply.Arguments) switch
        {
            ("\\old", [var term]) => meaning.At("Old", apply.Span).Evaluate(term),
            ("\\at", [var term, Spec.Name label]) => meaning.At(label.Token.Text, label.Span).Evaluate(term),
            ("\\valid", [var pointer]) => Operand.Of(IsValid(objects, Pointees(pointer), writes: true).AsBit),
            ("\\valid_read", [var pointer]) => Operand.Of(IsValid(objects, Pointees(pointer), writes: false).AsBit),
            ("\\initialized", [var pointer]) =>
                Operand.Of(IsInitialised(meaning.Theory, meaning.Here.Heap, Pointees(pointer), apply.Span).AsBit),
            ("\\separated", [_, _, ..] pointers) => Operand.Of(AreSeparated([.. pointers.Select(Pointees)], apply.Span).AsBit),
            ("\\abs", [var number]) => Operand.Of(Integers.Absolute(meaning.Integer(number))),
            ("\\min" or "\\max", [var one, var other]) =>
                Extremum(meaning.Integer(one), meaning.Integer(other), apply.Function.Text == "\\min"),
            ("\\base_addr", [var pointer]) =>
                new Operand(new Address(Pointees(pointer).First.Block, 0), meaning.Theory.Target.PointerTo(meaning.Theory.Target.Char)),
            ("\\offset", [var pointer]) => Operand.Of(Pointees(pointer).First.Offset),
            ("\\block_length", [var pointer]) => Operand.Of(objects.SizeOf(Pointees(pointer).First.Block)),
            _ => throw Unknown(apply.Function),
        };
    }

    /// <summary><c>strlen</c>, <c>valid_string</c> and <c>valid_read_string</c>; null for any other name.</summary>
    public static Operand? ApplyToString(Meaning meaning, Spec.Apply apply)
    {
        if (apply is not { Function.Text: "strlen" or "valid_string" or "valid_read_string", Arguments: [var pointer] })
        {
            return null;
        }

        meaning = apply.Labels is [var moment] ? meaning.At(moment.Text, moment.Span) : meaning;
        Region text = Locations.Pointees(meaning.Single(pointer), pointer);
        if (text.Type is not IntegerType { IsCharacter: true } || !Script.IsGround(text.First.Offset + text.First.Block))
        {
            throw Fragment.Outside($"`{apply.Function.Text}` of a bound variable, or of what is not a string,", apply.Span);
        }

        Smt length = meaning.Theory.Functions.LengthOf(meaning.Here.Heap, text);
        Smt isValid =
            IsValid(meaning.Theory.Objects, text with { Ranges = [new Extent(length + 1, 1)] }, apply.Function.Text == "valid_string");
        return Operand.Of(apply.Function.Text == "strlen" ? length : ((length >= 0) & isValid).AsBit);
    }

    public static Smt IsInitialised(Theory theory, Heap heap, Region region, Span span)
    {
        while (region.Type is ArrayType { Length: { } length, Element: var element })
        {
            region = new Region(region.First, element, region.Ranges.Add(new Extent(length, element.Size)));
        }

        Smt[] indices = [.. region.Ranges.Select(_ => theory.Script.Bound())];
        (Address at, Smt domain) = (region.First, Smt.True);
        foreach ((Smt index, Extent range) in indices.Zip(region.Ranges))
        {
            // The variable is the whole index, so that a solver can match it.
            Smt first = at.Stride == range.Stride ? at.Index ?? 0 : 0;
            (at, domain) = (at.Moved(0, range.Stride) with { Index = index }, domain & index.IsWithin(first, first + range.Count - 1));
        }

        IEnumerable<Cell> cells = Compound.Flatten(0, region.Type, heap.Read(region.Type, at, span));
        return Smt.Quantify(
            isUniversal: true, indices, domain.Implies(Smt.All(cells.Select(cell => !cell.Value.Witness.Is(theory.Objects.Poison)))));
    }

    private static Operand Extremum(Smt one, Smt other, bool isLeast) =>
        Operand.Of(Smt.If(isLeast ? one <= other : one >= other, one, other));

    private static Smt IsValid(Objects objects, Region region, bool writes) =>
        region.IsEmpty | (objects.Holds(region.First, region.Span) & (writes ? objects.IsWritable(region.First.Block) : Smt.True));

    private static Smt AreSeparated(Region[] regions, Span span) => regions.All(region => region.IsContiguous)
        ? Smt.All(regions.SelectMany((region, index) => regions.Skip(index + 1).Select(other => !region.Overlaps(other))))
        : throw Fragment.Outside("`\\separated` of a set with gaps", span);
}
