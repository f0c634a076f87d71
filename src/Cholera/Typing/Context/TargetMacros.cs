using System.Globalization;
using Cholera.Machine;

namespace Cholera.Typing.Checking;

/// <summary>The macros that describe a target's types, under gcc's names. The embedded headers are written in terms of them.</summary>
internal sealed class TargetMacros
{
    private readonly List<(string, string)> macros = new(400);
    private readonly Target target;

    private TargetMacros(Target target) => this.target = target;

    public static List<(string Name, string Body)> Of(Target target)
    {
        var table = new TargetMacros(target);
        table.AddPlatform();
        table.AddIntegers();
        table.AddFloating("FLT", "FLOAT", target.Float, "F");
        table.AddFloating("DBL", "DOUBLE", target.Double, "");
        table.AddFloating("LDBL", "LONG_DOUBLE", target.LongDouble, "L");
        return table.macros;
    }

    private void Add(string name, string body) => macros.Add(("__" + name + "__", body));

    private void Add(string name, long number) => Add(name, Spell(number));

    private static string Spell(long number) =>
        number < 0 ? "(" + number.ToString(CultureInfo.InvariantCulture) + ")" : number.ToString(CultureInfo.InvariantCulture);

    private void AddPlatform()
    {
        foreach (string name in (string[])["CHOLERA", "STDC_NO_THREADS", "STDC_NO_ATOMICS", "STDC_UTF_16", "STDC_UTF_32", "STDC_IEC_559"])
        {
            Add(name, 1);
        }

        if (!target.Char.IsSigned)
        {
            Add("CHAR_UNSIGNED", 1);
        }

        if (target.Int.Bytes == 4 && target.Long.Bytes == target.PointerBytes)
        {
            string model = target.PointerBytes == 8 ? "LP64" : "ILP32";
            Add(model, 1);
            macros.Add(("_" + model, "1"));
        }

        Add("CHAR_BIT", 8);
        Add("ORDER_LITTLE_ENDIAN", 1234);
        Add("ORDER_BIG_ENDIAN", 4321);
        Add("ORDER_PDP_ENDIAN", 3412);
        Add("BYTE_ORDER", target.IsBigEndian ? "__ORDER_BIG_ENDIAN__" : "__ORDER_LITTLE_ENDIAN__");
        Add("FLOAT_WORD_ORDER", "__BYTE_ORDER__");
        Add("BIGGEST_ALIGNMENT", target.LongDouble.Alignment);
        Add("SIZEOF_POINTER", target.PointerBytes);
        Add("FLT_RADIX", 2);
        Add("FLT_EVAL_METHOD", 0);
        Add("FINITE_MATH_ONLY", 0);
        Add("DECIMAL_DIG", "__LDBL_DECIMAL_DIG__");
        Add("USER_LABEL_PREFIX", "");
    }

    private void AddIntegers()
    {
        IntegerType wint = target.WCharT.Bytes == 2 ? target.UnsignedShort : target.UnsignedInt;
        AddLimits("SCHAR", target.SignedChar);
        AddLimits("SHRT", target.Short, "SHORT");
        AddLimits("INT", target.Int, "INT");
        AddLimits("LONG", target.Long, "LONG");
        AddLimits("LONG_LONG", target.LongLong, "LONG_LONG");
        AddType("SIZE", target.SizeT, "SIZE_T");
        AddType("PTRDIFF", target.PtrDiffT, "PTRDIFF_T");
        AddType("WCHAR", target.WCharT, "WCHAR_T");
        AddType("WINT", wint, "WINT_T");
        AddType("SIG_ATOMIC", target.Int);
        Add("WCHAR_MIN", target.WCharT.IsSigned ? "(-__WCHAR_MAX__ - 1)" : "0" + Suffix(target.WCharT));
        Add("WINT_MIN", "0" + Suffix(wint));
        Add("SIG_ATOMIC_MIN", "(-__SIG_ATOMIC_MAX__ - 1)");
        Add("CHAR16_TYPE", target.UnsignedShort.ToString());
        Add("CHAR32_TYPE", target.Char32T.ToString());
        AddPair("INTPTR", target.PtrDiffT);
        AddPair("INTMAX", target.OfBytes(8), hasConstants: true);
        for (int bytes = 1; bytes <= 8; bytes *= 2)
        {
            string bits = Spell(bytes * 8);
            AddPair("INT" + bits, target.OfBytes(bytes), hasConstants: true);
            AddPair("INT_LEAST" + bits, target.OfBytes(bytes));
            AddPair("INT_FAST" + bits, target.OfBytes(bytes == 1 ? 1 : Math.Max(bytes, target.Int.Bytes == 2 ? 2 : target.Long.Bytes)));
        }
    }

    /// <summary>What gives a constant the promoted type.</summary>
    private string Suffix(IntegerType type) =>
        (target.Promote(type, type.Width).IsSigned ? "" : "U")
            + type.Kind switch { IntegerKind.Long => "L", IntegerKind.LongLong => "LL", _ => "" };

    private void AddPair(string name, IntegerType signed, bool hasConstants = false)
    {
        foreach ((string prefixed, IntegerType type) in (ReadOnlySpan<(string, IntegerType)>)[
            (name, signed), ("U" + name, target.IntegerOf(signed.Kind, false))])
        {
            AddType(prefixed, type);
            if (hasConstants)
            {
                macros.Add(("__" + prefixed + "_C(c)", Suffix(type) is "" ? "c" : "c ## " + Suffix(type)));
            }
        }
    }

    private void AddType(string name, IntegerType type, string? sizeName = null)
    {
        Add(name + "_TYPE", type.ToString());
        AddLimits(name, type, sizeName);
    }

    private void AddLimits(string name, IntegerType type, string? sizeName = null)
    {
        Add(name + "_MAX", "0x" + ((ulong)type.Maximum).ToString("x", CultureInfo.InvariantCulture) + Suffix(type));
        Add(name + "_WIDTH", type.Width);
        if (sizeName is not null)
        {
            Add("SIZEOF_" + sizeName, type.Bytes);
        }
    }

    private void AddFloating(string name, string sizeName, FloatingType type, string suffix)
    {
        (int precision, int least, int most) = (type.Format.Precision(), type.Format.MinExponent(), type.Format.MaxExponent());
        double digitsPerBit = Math.Log10(2);
        Add("SIZEOF_" + sizeName, type.Bytes);
        Add(name + "_MANT_DIG", precision);
        Add(name + "_DIG", (long)((precision - 1) * digitsPerBit));
        Add(name + "_DECIMAL_DIG", (long)Math.Ceiling(1 + (precision * digitsPerBit)));
        Add(name + "_MIN_EXP", least + 1);
        Add(name + "_MAX_EXP", most + 1);
        Add(name + "_MIN_10_EXP", (long)(least * digitsPerBit));
        Add(name + "_MAX_10_EXP", (long)((most + 1) * digitsPerBit));
        string ones = (ulong.MaxValue >> (64 - precision)).ToString("x", CultureInfo.InvariantCulture);
        Add(name + "_MAX", Scaled(ones, most + 1 - precision));
        Add(name + "_NORM_MAX", Scaled(ones, most + 1 - precision));
        Add(name + "_MIN", Scaled("1", least));
        Add(name + "_EPSILON", Scaled("1", 1 - precision));
        Add(name + "_DENORM_MIN", Scaled("1", type.Format.MinSubnormalExponent()));
        Add(name + "_HAS_DENORM", 1);
        Add(name + "_HAS_INFINITY", 1);
        Add(name + "_HAS_QUIET_NAN", 1);

        string Scaled(string digits, int exponent) => "0x" + digits + "p" + exponent.ToString(CultureInfo.InvariantCulture) + suffix;
    }
}
