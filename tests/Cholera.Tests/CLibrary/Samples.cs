using System.Globalization;
using System.Text;

namespace Cholera.Tests.CLibrary;

/// <summary>Seeded C statements with defined behaviour. Each prints one line, so a line that differs names its statement.</summary>
internal sealed class Samples(int seed)
{
    /// <summary>What the statements need at file scope.</summary>
    public const string Prelude = """
        #include <errno.h>
        #include <math.h>
        #include <stddef.h>
        #include <stdint.h>
        #include <stdio.h>
        #include <stdlib.h>
        #define SHOW(e) printf("%zu %d %llx ", sizeof(e), (__typeof__(e))-1 < 0, (unsigned long long)(e))
        #define FITS(op, a, b, e) !__builtin_##op##_overflow((__typeof__(e))(a), (__typeof__(e))(b), &(__typeof__(e)){0})
        #define REAL(e) printf("%zu %La ", sizeof(e), (e) != (e) ? 0.0L : (long double)(e))
        #define ROUGH(e, digits) ({ long double r = e; printf("%.*Le ", digits, r != r ? 42 : r); })

        """;

    private static readonly string[] IntegerTypes =
    [
        "_Bool", "char", "signed char", "unsigned char", "short", "unsigned short", "int", "unsigned", "long", "unsigned long", "long long",
        "unsigned long long",
    ];

    private static readonly (string Length, string Type)[] Lengths =
    [
        ("hh", "signed char"), ("h", "short"), ("", "int"), ("l", "long"), ("ll", "long long"), ("j", "intmax_t"), ("z", "ptrdiff_t"),
        ("t", "ptrdiff_t"),
    ];

    private static readonly (string Type, string Suffix, string Length, int Exponent)[] FloatingTypes =
        [("float", "f", "", 150), ("double", "d", "l", 1075), ("long double", "ld", "L", 16446)];

    private readonly Random random = new(seed);

    public string Printing()
    {
        char letter = Pick([.. "diouxXfFeEgGaAfegcs"]);
        bool isText = letter is 'c' or 's';
        string flags = string.Concat((isText ? "-" : "diu".Contains(letter) ? "-+ 0" : "-+ 0#").Where(_ => random.Next(4) == 0));
        string width = Pick("", "", "*", Decimal(random.Next(1, 30)));
        string precision = letter == 'c' ? "" : Pick("", "", ".", ".*", "." + Decimal(random.Next(8)), "." + Decimal(random.Next(60)));
        (string length, string type) = "diouxX".Contains(letter)
            ? Pick(Lengths) : isText ? ("", "")
            : Pick(("", "double"), ("L", "long double"));
        string argument = letter == 'c' ? Decimal(random.Next(32, 127))
            : letter == 's' ? $"\"{Word("abc XYZ", 12)}\""
            : $"({type}){(type.EndsWith("double", StringComparison.Ordinal) ? Floating(type == "double" ? 1075 : 3000) : Integer())}";
        string stars =
            string.Concat((width + precision).Where(character => character == '*').Select(_ => Decimal(random.Next(-20, 20)) + ", "));
        return $"printf(\"] %d\\n\", printf(\"[%{flags}{width}{precision}{length}{letter}\", {stars}{argument}));";
    }

    public string FloatingText()
    {
        (string type, string suffix, _, int exponent) = Pick(FloatingTypes);
        string text = random.Next(6) == 0 ? Word("0019..eExXpP+- infa", 8) : Numeral(exponent) + Word("e+.x ", 2);
        return $"char *s = \"{text}\", *end; errno = 0; {type} x = strto{suffix}(s, &end); "
            + "printf(\"%La %td %d\\n\", (long double)x, end - s, errno);";
    }

    public string IntegerText()
    {
        string text = Pick("", " ") + Pick("", "+", "-") + Pick("", "", "0", "0x") + Word(Pick("01", "0123456789", "079afzAF "), 24);
        return $"char *s = \"{text}\", *end; errno = 0; "
            + $"long long x = strto{Pick("l", "ul", "ll", "ull")}(s, &end, {Pick(0, 0, 2, 8, 10, 16, 36)}); "
            + "printf(\"%lld %td %d\\n\", x, end - s, errno);";
    }

    /// <summary>No field is the mere start of a number, or short for its <c>%c</c>: there glibc departs from the standard.</summary>
    public string Scanning()
    {
        (string type, _, string length, int exponent) = Pick(FloatingTypes);
        string Gap() => Pick(" ", "  ", "\\t", " ", ",");
        string input =
            Pick("", "-", " +") + Word("01234567", 7) + Gap() + Numeral(exponent) + Gap() + Word("abcz-]", 6) + Gap() + Word("19f", 4);
        string format =
            $"%{Pick("", "", "3")}{Pick("d", "i", "o", "x")}{Pick("", " ", ",")}%{length}{Pick("f", "g", "a")}{Pick("", " ", " ", ",")}"
            + $"%{Pick("7s", "2s", "7[a-c]", "7[^z ]", "7[]a-]", "c")}%n{Pick("", "%*s", "%*c", " ")}%2hu";
        return $"int i = 0, n = 0; {type} x = 0; char s[8] = \"\"; unsigned short h = 0; "
            + $"int r = sscanf(\"{input}\", \"{format}\", &i, &x, s, &n, &h); "
            + "printf(\"%d %d %La [%s] %d %d\\n\", r, i, (long double)x, s, n, h);";
    }

    public string IntegerOperators() =>
        $"{Pick(IntegerTypes)} a = {Integer()}; {Pick(IntegerTypes)} b = {Integer()}; int n = {random.Next(64)} % (8 * sizeof +a); "
        + "if (FITS(add, a, b, a + b)) SHOW(a + b); if (FITS(sub, a, b, a - b)) SHOW(a - b); if (FITS(mul, a, b, a * b)) SHOW(a * b); "
        + "if (b != 0 && (b != -1 || FITS(sub, 0, a, a / b))) SHOW(a / b), SHOW(a % b); if (FITS(sub, 0, a, -a)) SHOW(-a); "
        + "if (a >= 0 && !__builtin_mul_overflow(+a, 1ULL << n, &(__typeof__(+a)){0})) SHOW(a << n); SHOW(a >> n); "
        + "SHOW(a & b); SHOW(a | b); SHOW(a ^ b); SHOW(~a); SHOW(a < b); SHOW(a >= b); SHOW(a == b); SHOW(n & 1 ? a : b); "
        + "a ^= b; SHOW(a); puts(\"\");";

    public string FloatingOperators()
    {
        (string type, _, _, int exponent) = Pick(FloatingTypes);
        string other = random.Next(3) == 0
            ? $"{Pick(IntegerTypes)} b = {Integer()}"
            : $"{Pick(FloatingTypes).Type} b = {Floating(exponent)}";
        return $"{type} a = {Floating(exponent)}; {other}; REAL(a + b); REAL(a - b); REAL(a * b); REAL(a / b); REAL(-a); REAL((float)b); "
            + "REAL((double)b); SHOW(a < b); SHOW(a >= b); SHOW(a == b); SHOW(!a); if (a > -0x1p63 && a < 0x1p63) SHOW((long)a); "
            + "if (a > -1 && a < 0x1p64) SHOW((unsigned long)a); a *= b; REAL(a); puts(\"\");";
    }

    /// <summary>glibc's transcendental functions may be a few units off, so their last digits are not shown.</summary>
    public string MathFunction()
    {
        (string type, string suffix, int digits, int exponent) =
            Pick(("float", "f", 2, 100), ("double", "", 9, 1000), ("long double", "l", 12, 16000));
        string unary = Pick(
            "acos", "asin", "atan", "cos", "sin", "tan", "acosh", "asinh", "atanh", "cosh", "sinh", "tanh", "exp", "exp2", "expm1", "log",
            "log10", "log1p", "log2", "cbrt", "erf", "lgamma");
        string exactUnary = Pick("logb", "fabs", "sqrt", "ceil", "floor", "nearbyint", "rint", "round", "trunc");
        string exactBinary = Pick("fmod", "remainder", "copysign", "nextafter", "nexttoward", "fdim");
        string test = Pick("isfinite(a)", "isinf(a)", "isnan(a)", "isnormal(a)", "signbit(a)", "isless(a, b)", "isunordered(a, b)");
        return $"{type} a = {Floating(exponent)}, b = {Floating(exponent)}; ROUGH({unary}{suffix}(a), {digits}); "
            + $"ROUGH({Pick("atan2", "hypot", "pow")}{suffix}(a, b), {digits}); REAL({exactUnary}{suffix}(a)); "
            + $"REAL({exactBinary}{suffix}(a, b)); REAL(fma{suffix}(a, b, -a)); SHOW(fpclassify(a)); SHOW(!{test}); puts(\"\");";
    }

    private static string Decimal(int number) => number.ToString(CultureInfo.InvariantCulture);

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Word(string alphabet, int longest) => new(random.GetItems<char>(alphabet, random.Next(1, longest + 1)));

    /// <summary>Often at the edge of a type.</summary>
    private string Integer()
    {
        long magnitude = random.Next(2) == 0
            ? (1L << Pick(0, 7, 8, 15, 16, 31, 32, 63)) + random.Next(-1, 2)
            : random.NextInt64() >> random.Next(64);
        return $"0x{(random.Next(3) == 0 ? -magnitude : magnitude):x}ULL";
    }

    private string Floating(int exponent) => Pick("", "-") + random.Next(12) switch
    {
        0 => Pick("0.0L", "__builtin_infl()", "__builtin_nanl(\"\")"),
        < 4 => $"{random.Next(2000)}.{Pick("0", "5", "25", "125", "95", "9995")}L",
        _ => $"0x1.{random.NextInt64():x}p{Decimal(Pick(random.Next(-70, 70), random.Next(-exponent, exponent - 64)))}L",
    };

    private string Numeral(int exponent)
    {
        var text = new StringBuilder(Pick("", "", "-", "+"));
        bool isHexadecimal = random.Next(4) == 0;
        string digits = isHexadecimal ? "0018fF" : Pick("0123456789", "09", "05");
        int scale = Pick(random.Next(-30, 30), random.Next(-exponent, exponent), Pick(-exponent, exponent) + random.Next(-60, 60));
        text.Append(isHexadecimal ? "0x" : "").Append(Word(digits, 20)).Append(Pick("", ".", "." + Word(digits, 40)));
        text.Append(isHexadecimal ? "p" + Decimal(scale) : Pick("", "e" + Decimal(scale * 3 / 10)));
        return random.Next(20) == 0 ? Pick("inf", "-INFINITY", "nan") : text.ToString();
    }
}
