using System.Text.RegularExpressions;
using Cholera.Diagnostics;
using Cholera.Libc;
using Cholera.Machine;
using Cholera.Syntax;
using Cholera.Typing;

namespace Cholera.Tests.CLibrary;

public sealed class HeaderTests
{
    private static readonly string[] Headers =
    [
        "assert.h", "ctype.h", "errno.h", "float.h", "inttypes.h", "iso646.h", "limits.h", "locale.h", "setjmp.h", "signal.h", "stdalign.h",
        "stdarg.h", "stdbool.h", "stddef.h", "stdint.h", "stdio.h", "stdlib.h", "stdnoreturn.h", "string.h", "time.h", "uchar.h", "wchar.h",
        "wctype.h", "math.h", "complex.h", "tgmath.h", "fenv.h", "__builtins_math.h", "__strings.h", "__builtins.h", "__runtime.h",
    ];

    public static TheoryData<string> Targets => [.. Target.Names];

    [Theory]
    [MemberData(nameof(Targets))]
    public void EveryDeclaredFunctionLinks(string target)
    {
        IEnumerable<string> uses = Headers.SelectMany(FunctionsOf).Select(name => $"(void (*)(void)){name},\n");
        string includes = string.Concat(Headers.Select(header => $"#include <{header}>\n"));
        Assert.Empty(Problems($"{includes}void (*all[])(void) = {{{string.Concat(uses)}}};\nint main(void) {{}}\n", target));
    }

    [Fact]
    public void EveryFunctionNamesAHeaderThatDeclaresIt() =>
        Assert.All(
            Headers.SelectMany(header => FunctionsOf(header).Select(name => (header, Library.Find(name)))),
            pair => Assert.Equal(pair.header, pair.Item2?.Header ?? pair.header));

    [Fact]
    public void EveryHeaderStandsAlone() =>
        Assert.All(Headers, header => Assert.Empty(Problems($"#include <{header}>\n#include <{header}>\nint main(void) {{}}\n", "lp64")));

    [Theory]
    [MemberData(nameof(Targets))]
    public void TypeGenericMacrosChooseByTheirArguments(string target) => Assert.Empty(Problems(
        """
        #include <tgmath.h>
        #include <fenv.h>
        #define IS(type, call) _Static_assert(_Generic(call, type: 1, default: 0), #call)
        IS(float, sin(1.0f)); IS(double, sin(1)); IS(double, pow(1.0f, 2)); IS(long double, fma(1, 1.0f, 1.0L));
        IS(float complex, sqrt(I)); IS(double complex, pow(I, 2)); IS(float, fabs(I)); IS(double, creal(1)); IS(float, ldexp(1.0f, 2));
        double complex constant = CMPLX(HUGE_VAL, NAN) + I;
        int main(void) { return fesetenv(FE_DFL_ENV) + fpclassify(cosh(1.0f)) + isless(1, cbrt(1.0L)) + signbit(cimag(exp(constant))); }
        """,
        target));

    private static IEnumerable<string> FunctionsOf(string header) =>
        Regex.Matches(
            File.ReadAllText(Repository.PathOf($"src/Cholera/Libc/Include/{header}")),
            @"(?m)^(?!typedef|__DECLARE)\w[\w *]*?(?:\(\*)?\b(\w+)\(")
            .Select(match => match.Groups[1].Value);

    private static IEnumerable<string> Problems(string text, string target)
    {
        List<Problem> problems = [];
        var options = new TranslationOptions(new Dialect(Target.Named(target)!), new PreprocessorOptions(), Library.Find);
        DeepStack.Run(() => Translator.Translate([SourceDecoder.FromText("a.c", text)], options, problems));
        return problems.Select(problem => $"{problem.Span.File?.Path}: {problem.Message}");
    }
}
