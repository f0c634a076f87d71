using Cholera.Machine;
using Cholera.Typing.Checking;

namespace Cholera.Hoare;

/// <summary>The types that annotations name. Null stands for <c>integer</c>, and <c>boolean</c> is <c>_Bool</c>.</summary>
internal static class LogicTypes
{
    public static CType? Resolve(Target target, TypeName name)
    {
        AnnotationToken[] words = [.. name.Words.Where(word => word.Text != "const")];
        int Count(string word) => words.Count(token => token.Text == word);
        CType? type = words switch
        {
            [{ Symbol: TypedefSymbol alias }] => alias.Type,
            [{ Tagged: { } tagged }] => tagged,
            [{ Text: "integer" }] when name.Stars == 0 => null,
            [{ Text: "boolean" or "_Bool" }] => target.Bool,
            [{ Text: "void" }] when name.Stars > 0 => VoidType.Instance,
            [{ Text: "char" }] => target.Char,
            _ when Count("real") + Count("float") + Count("double") > 0 => throw Fragment.Outside("floating point", words[0].Span),
            [_, ..] when words.All(word => word.Text is "signed" or "unsigned" or "char" or "short" or "int" or "long") => target.IntegerOf(
                Count("char") > 0 ? IntegerKind.Char : Count("short") > 0
                    ? IntegerKind.Short : IntegerKind.Int + Math.Min(2, Count("long")),
                isSigned: Count("unsigned") == 0),
            _ => throw Meaning.Wrong($"`{string.Join(' ', name.Words.Select(word => word.Text))}` is not a known type", name.Words[0].Span),
        };
        return Enumerable.Range(0, name.Stars).Aggregate(type, (pointee, _) => target.PointerTo(pointee!));
    }

    public static Operand Cast(Theory theory, Operand operand, Spec.Cast cast) => (Resolve(theory.Target, cast.Type), operand) switch
    {
        (null, { Value: Number }) => new Operand(operand.Value),
        (IntegerType type, { Value: Number number }) => new Operand(new Number(theory.Integers.Wrap(number.Value, type)), type),
        (PointerType type, { Value: Number { Value.Number.IsZero: true } }) => new Operand(Address.Null, type),
        (PointerType type, { Value: Address, Type: { } from })
            when type.Pointee is VoidType || operand.Value == Address.Null || Fragment.ClassOf(from) == Fragment.ClassOf(type) =>
            new Operand(operand.Value, type),
        _ => throw Fragment.Outside("this cast", cast.Span),
    };

    public static long SizeOf(Meaning meaning, Spec.SizeOf size) =>
        (size.Type is { } name
            ? Resolve(meaning.Theory.Target, name)
            : Locations.Find(meaning, size.Operand!)?.Region.Type ?? meaning.Single(size.Operand!).Type) is { Size: > 0 and long bytes }
            ? bytes
            : throw Meaning.Wrong("this has no size", size.Span);

    /// <summary>
    /// A variable of a type, made of integers from <paramref name="next"/>, with the formula that it is a value of the type.
    /// </summary>
    public static (Operand Value, Smt IsOfType) Variable(Target target, TypeName name, Func<Smt> next)
    {
        switch (Resolve(target, name))
        {
            case PointerType pointer:
                return (new Operand(new Address(next(), next(), next(), Math.Max(1, pointer.Pointee.Size)), pointer), Smt.True);
            case var type and (null or IntegerType):
                Smt number = next();
                return (new Operand(new Number(number), type), type is IntegerType integer ? Integers.Fits(number, integer) : Smt.True);
            case var other:
                throw Fragment.Outside($"a bound variable of type `{other}`", name.Words[0].Span);
        }
    }
}
