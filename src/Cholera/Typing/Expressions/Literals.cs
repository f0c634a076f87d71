using System.Text;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>Gives constants and string literals their types and values (6.4.4, 6.4.5).</summary>
internal sealed class Literals(Unit unit)
{
    public Expr Integer(IntegerLiteralSyntax syntax)
    {
        if (syntax.IsImaginary)
        {
            throw Unsupported("complex integers", syntax.Span);
        }

        for (IntegerKind kind = IntegerKind.Int + syntax.Longs; kind <= IntegerKind.LongLong; kind++)
        {
            IntegerType type = unit.Target.IntegerOf(kind, !syntax.IsUnsigned);
            type = syntax.Value > (UInt128)type.Maximum && syntax.Radix != 10 ? unit.Target.IntegerOf(kind, false) : type;
            if (syntax.Value <= (UInt128)type.Maximum)
            {
                return Nodes.Integer((long)syntax.Value, type, syntax.Span);
            }
        }

        Problem problem = Problem.Invalid("this constant is too large for any type that it may have", syntax.Span, "6.4.4p2");
        throw (problem with { Help = syntax.Value <= ulong.MaxValue ? "add the suffix `u`" : null }).Raise();
    }

    public Expr Floating(FloatingLiteralSyntax syntax)
    {
        FloatingType type = syntax.Suffix switch
        {
            FloatingSuffix.Float => unit.Target.Float,
            FloatingSuffix.LongDouble => unit.Target.LongDouble,
            _ => unit.Target.Double,
        };
        Float80 number = FloatParser.Parse(syntax.Digits, type.Format, out _, out _);
        if (number.IsInfinity)
        {
            unit.Warn($"this constant is too large for `{type}`, and becomes an infinity", syntax.Span);
        }

        var value = Value.OfFloating(number, type);
        return syntax.IsImaginary
            ? new Expr.Constant(
                Value.Of(new ComplexNumber(Value.OfFloating(Float80.Zero, type), value)), new ComplexType(type), syntax.Span)
            : new Expr.Constant(value, type, syntax.Span);
    }

    /// <summary>As in gcc, the characters of a plain constant are digits in base 256, and of a wide one only the last counts.</summary>
    public Expr Character(CharacterLiteralSyntax syntax)
    {
        IntegerType type = UnitType(syntax.Prefix);
        List<uint> units = Encode(syntax.Elements, type, syntax.Span);
        if (units.Count > 1)
        {
            unit.Warn("the value of a constant of several characters depends on the compiler", syntax.Span);
        }

        return syntax.Prefix != LiteralPrefix.None ? Nodes.Integer(units[^1], type, syntax.Span)
            : Nodes.Integer(
                units is [uint only] ? type.Wrap(only) : units.Aggregate(0L, (sum, next) => (sum << 8) | next), unit.Target.Int,
                syntax.Span);
    }

    public Expr String(StringLiteralSyntax syntax)
    {
        Expr.Text text = Text(syntax.Elements, UnitType(syntax.Prefix), syntax.Span);
        return Nodes.Name(new Variable(null, text.Type, ObjectKind.StringLiteral, syntax.Span) { Initialiser = text }, syntax.Span);
    }

    /// <summary>The object that <c>__func__</c> names (6.4.2.2p1).</summary>
    public Variable FunctionName(string name, Span span)
    {
        Expr.Text text =
            Text([.. name.EnumerateRunes().Select(rune => new LiteralElement((uint)rune.Value, false))], unit.Target.Char, span);
        return new Variable("__func__", text.Type.Qualified(Qualifiers.Const), ObjectKind.Static, span) { Initialiser = text };
    }

    /// <summary>Whether the literal can initialise the array (6.7.9p14, p15).</summary>
    public bool Suits(StringLiteralSyntax syntax, ArrayType array) => syntax.Prefix is LiteralPrefix.None or LiteralPrefix.Utf8
        ? array.Element is IntegerType { IsCharacter: true }
        : Compatibility.Holds(array.Element.Unqualified, UnitType(syntax.Prefix));

    public Expr Initialiser(StringLiteralSyntax syntax, ArrayType array)
    {
        Expr.Text text = Text(syntax.Elements, UnitType(syntax.Prefix), syntax.Span);
        long length = ((ArrayType)text.Type).Length!.Value;
        return !Suits(syntax, array) ? throw Invalid($"a string of type `{text.Type}` cannot initialise `{array}`", syntax.Span, "6.7.9p14")
            : length - 1 > array.Length
                ? throw Invalid($"a string of {length - 1} characters is too long for `{array}`", syntax.Span, "6.7.9p2")
            : text with { Type = array with { Length = array.Length ?? length } };
    }

    private IntegerType UnitType(LiteralPrefix prefix) => prefix switch
    {
        LiteralPrefix.Utf16 => unit.Target.UnsignedShort,
        LiteralPrefix.Utf32 => unit.Target.Char32T,
        LiteralPrefix.Wide => unit.Target.WCharT,
        _ => unit.Target.Char,
    };

    private Expr.Text Text(ImmutableArray<LiteralElement> elements, IntegerType type, Span span)
    {
        List<uint> units = Encode(elements, type, span);
        units.Add(0);
        var bytes = ImmutableArray.CreateBuilder<byte>(units.Count * type.Bytes);
        foreach (uint code in units)
        {
            for (int index = 0; index < type.Bytes; index++)
            {
                bytes.Add((byte)(code >> (8 * (unit.Target.IsBigEndian ? type.Bytes - 1 - index : index))));
            }
        }

        return new Expr.Text(bytes.MoveToImmutable(), new ArrayType(type, units.Count), span);
    }

    /// <summary>In UTF-8, UTF-16 or UTF-32, by the size of the type.</summary>
    private static List<uint> Encode(ImmutableArray<LiteralElement> elements, IntegerType type, Span span)
    {
        var units = new List<uint>(elements.Length + 1);
        foreach ((uint code, bool isNumeric) in elements)
        {
            if (isNumeric || code < 0x80 || type.Bytes == 4)
            {
                units.Add((ulong)code >> type.Width == 0 ? code : throw Invalid(
                    $"an escape here is out of range for `{type}`", span, "6.4.4.4p9"));
                continue;
            }

            string text = char.ConvertFromUtf32((int)code);
            units.AddRange(type.Bytes == 1 ? Encoding.UTF8.GetBytes(text).Select(part => (uint)part) : text.Select(part => (uint)part));
        }

        return units;
    }
}
