using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>Checks enumeration specifiers (6.7.2.2).</summary>
internal sealed class Enumerations(Unit unit)
{
    public CType Check(EnumSpecifierSyntax syntax)
    {
        bool defines = !syntax.Enumerators.IsEmpty;
        TagSymbol? tag = unit.Records.FindTag(syntax.Tag, "enum", defines);
        var type = (IntegerType?)tag?.Type
            ?? unit.Target.UnsignedInt with { Enumeration = new EnumDefinition(syntax.Tag?.Text, syntax.Tag?.Span ?? syntax.Span) };
        EnumDefinition definition = type.Enumeration!;
        if (tag is null && syntax.Tag is { } name)
        {
            unit.Scopes.Declare(tag = new TagSymbol(name.Text, name.Span, type));
        }

        if (!defines)
        {
            if (!definition.IsComplete)
            {
                unit.Extension($"`{type}` is used before its definition is complete", syntax.Span, "6.7.2.3p3");
            }

            return type;
        }

        if (definition.IsComplete)
        {
            throw Invalid($"redefinition of `{type}`", syntax.Tag!.Span, "6.7.2.3p1", definition.Span);
        }

        (Int128 least, Int128 most) = Define(definition, syntax.Enumerators);
        AttributeSet attributes = unit.Attributes.Add(default, syntax.Attributes);
        IntegerKind first = attributes.Bytes > 0 ? unit.Target.OfBytes(attributes.Bytes).Kind
            : attributes.IsPacked ? IntegerKind.Char
            : IntegerKind.Int;
        type = Smallest(first, least, most, isSigned: least < 0) with { Enumeration = definition };
        tag?.Type = type;
        return type;
    }

    private (Int128 Least, Int128 Most) Define(EnumDefinition definition, ImmutableArray<EnumeratorSyntax> enumerators)
    {
        var members = ImmutableArray.CreateBuilder<(string, long)>(enumerators.Length);
        (Int128 value, Int128 least, Int128 most) = (-1, 0, 0);
        foreach (EnumeratorSyntax enumerator in enumerators)
        {
            NameSyntax name = enumerator.Name;
            Problem? failure = unit.Attempt(() =>
            {
                value = enumerator.Value is { } given
                    ? unit.Expressions.IntegerConstant(given, "an enumerator's value", "6.7.2.2p2")
                    : value + 1;
                bool fits = value >= unit.Target.Int.Minimum && value <= unit.Target.Int.Maximum;
                if (!fits)
                {
                    unit.Extension($"the value of `{name.Text}`, {value}, does not fit in `int`", enumerator.Span, "6.7.2.2p2");
                }

                IntegerType type = fits ? unit.Target.Int : Smallest(IntegerKind.Int, value, value, isSigned: value < 0);
                unit.Scopes.DeclareOnce(new EnumeratorSymbol(name.Text, name.Span, (long)value, type));
            });
            if (failure is not null)
            {
                unit.Scopes.Declare(new SpoiledSymbol(name.Text, name.Span, failure));
            }

            members.Add((name.Text, (long)value));
            (least, most) = (Int128.Min(least, value), Int128.Max(most, value));
        }

        (definition.Members, definition.IsComplete) = (members.MoveToImmutable(), true);
        return (least, most);
    }

    private IntegerType Smallest(IntegerKind kind, Int128 least, Int128 most, bool isSigned)
    {
        IntegerType type = unit.Target.IntegerOf(kind, isSigned);
        return kind == IntegerKind.LongLong || (least >= type.Minimum && most <= type.Maximum)
            ? type
            : Smallest(kind + 1, least, most, isSigned);
    }
}
