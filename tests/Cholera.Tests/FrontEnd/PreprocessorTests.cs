using Cholera.Diagnostics;
using Cholera.Syntax;

namespace Cholera.Tests.FrontEnd;

public sealed class PreprocessorTests
{
    [Theory]
    [InlineData("#define a a b\n#define b a\na b", "a a a b")]
    [InlineData("#define f(x) x g\n#define g(x) f(x)\nf(1)(2)", "1 2 g")]
    [InlineData("#define f(x) [x]\nf + f\n(f(1))", "f + [ [ 1 ] ]")]
    [InlineData("#define id(x) x\n#define me id(me)\nme id(me)", "me me")]
    [InlineData("#define open f(\n#define f(x) <x>\nopen 1)", "< 1 >")]
    [InlineData("#define f(x, y) x|y\nf((1, 2), ) f(,)", "( 1 , 2 ) | |")]
    [InlineData("#define s(x) #x\ns( a  +\n b/**/c ) s() s(\"\\n\" '\"')", "\"a + b c\" \"\" \"\\\"\\\\n\\\" '\\\"'\"")]
    [InlineData("#define s(x) #x\n#define t(x) s(x)\n#define n 4\ns(n) t(n)", "\"n\" \"4\"")]
    [InlineData("#define j(a, b, c) a##b##c\nj(1,,3) j(,,) j(<,<,=) j(1,e,+) j(L,,\"a\")", "13 <<= 1e+ L\"a\"")]
    [InlineData("#define j(a, b) a##b\n#define xy 1\n#define x 2\nj(x, y)", "1")]
    [InlineData("#define v(a, ...) a:#__VA_ARGS__\nv(1, 2,3) v(1)", "1 : \"2,3\" 1 : \"\"")]
    [InlineData("#define v(a, ...) f(a, ##__VA_ARGS__)\nv(1) v(1, 2)", "f ( 1 ) f ( 1 , 2 )")]
    [InlineData("#define v(...) f(0 __VA_OPT__(,) __VA_ARGS__)\nv() v(1)", "f ( 0 ) f ( 0 , 1 )")]
    [InlineData("#define e\ne # define x 1\nx", "# define x 1 x")]
    [InlineData("#def\\\nine a 1\\\n2\na // b \\\nc", "12")]
    [InlineData("#if -1 < 0u\na\n#elif 0 && 1 / 0\nb\n#elif defined x || 'a' == 97 && !unknown\nc\n#else\nd\n#endif", "c")]
    [InlineData("#if 0\n#if nonsense(\n#error don't\n#else\na\n#endif\n#else\nb\n#endif", "b")]
    [InlineData("#if 1\na\n#elif 1 / 0\n#endif", "a")]
    [InlineData("__LINE__\n#line 70 \"b.c\"\n__LINE__ __FILE__", "1 70 \"b.c\"")]
    [InlineData("#define x 1\n_Pragma(\"push_macro(\\\"x\\\")\")\n#undef x\nx\n#pragma pop_macro(\"x\")\nx", "x 1")]
    [InlineData("#include \"once.h\"\n#include \"dir/../once.h\"", "once")]
    [InlineData("#define name \"dir/outer.h\"\n#include name\n#include name", "inner inner")]
    [InlineData("#include \"guard.h\"\n#include \"guard.h\"\n#undef G\n#include \"guard.h\"", "guarded guarded")]
    [InlineData("#if __has_include(<stdio.h>) && !__has_include(\"no.h\")\na\n#endif", "a")]
    public void Expands(string text, string expected) => Assert.Equal(expected, Expand(text));

    [Fact]
    public void FlagsApplyInOrder() => Assert.Equal(
        "1 B 4 * 4",
        Expand(
            "A B SQUARE(4)", MacroFlag.Define("A"), MacroFlag.Define("B=2"), MacroFlag.Undefine("B"), MacroFlag.Define("SQUARE(x)=x*x")));

    [Fact]
    public void AProblemRemembersTheMacrosThatLedToIt()
    {
        Problem problem = Assert.Single(Front.Problems("#define INNER nowhere\n#define OUTER INNER\nint x = OUTER;"));
        Assert.Equal(("OUTER", "INNER", "OUTER"), (problem.Span.Text, problem.Span.Expansion?.Macro, problem.Span.Expansion?.Outer?.Macro));
    }

    [Theory]
    [InlineData("#include <stdio.h>\nint x = EOF;")]
    [InlineData("#include <stdio.h>\n#include <unistd.h>\nint x = HOST + POSIX;")]
    [InlineData("#define _GNU_SOURCE\n#include <stdio.h>\n#include <stddef.h>\nsize_t x = HOST;")]
    public void TheHostsHeadersAreUsedAllTogetherOrNotAtAll(string text)
    {
        Typing.TranslationOptions options = Front.With(("host/stdio.h", "#define HOST 1"), ("host/unistd.h", "#define POSIX 1"));
        Assert.Empty(
            Front.Problems(text, options with { Links = false, Preprocessor = options.Preprocessor with { SystemFolders = ["host"] } }));
    }

    private static string Expand(string text, params MacroFlag[] flags)
    {
        PreprocessorOptions options = Front.With(
            ("once.h", "#pragma once\nonce"),
            ("guard.h", "#ifndef G\n#define G\nguarded\n#endif"),
            ("dir/outer.h", "#include \"inner.h\""),
            ("dir/inner.h", "inner")).Preprocessor;
        List<Problem> problems = [];
        PreprocessedSource source = Preprocessor.Run(new SourceFile("a.c", text), options with { MacroFlags = flags }, problems);
        Assert.Empty(problems);
        return string.Join(' ', source.Tokens.Select(token => token.Text));
    }
}
