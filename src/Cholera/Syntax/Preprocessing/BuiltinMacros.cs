using System.Globalization;
using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>The macros that the preprocessor itself supplies (6.10.8.1), and GNU's <c>__has_…</c> questions.</summary>
internal static class BuiltinMacros
{
    public static void Define(Preprocessor preprocessor, SourceFile main)
    {
        MacroTable macros = preprocessor.Macros;
        IncludeStack includes = preprocessor.Includes;
        macros.Predefine("__STDC__", "1");
        macros.Predefine("__STDC_VERSION__", "201710L");
        macros.Predefine("__STDC_HOSTED__", "1");

        // A fixed date keeps reports reproducible.
        macros.Predefine("__DATE__", "\"Jan  1 1970\"");
        macros.Predefine("__TIME__", "\"00:00:00\"");
        macros.Predefine("__TIMESTAMP__", "\"Thu Jan  1 00:00:00 1970\"");

        int counter = 0;
        Value("__FILE__", span => Text(Presumed(span).Path, span));
        Value("__FILE_NAME__", span => Text(Path.GetFileName(Presumed(span).Path), span));
        Value("__BASE_FILE__", span => Text(main.Path, span));
        Value("__LINE__", span => Number(Presumed(span).Line, span));
        Value("__COUNTER__", span => Number(counter++, span));
        Value("__INCLUDE_LEVEL__", span => Number(includes.Depth - 1, span));
        Question("__has_include", (span, operand) => includes.Exists(HeaderName.Read(operand, span, preprocessor), isNext: false));
        Question("__has_include_next", (span, operand) => includes.Exists(HeaderName.Read(operand, span, preprocessor), isNext: true));
        Question("__has_attribute", (span, operand) => IsKnownAttribute(Word(span, operand).Trim('_')));
        Question("__has_builtin", (span, operand) => IsKnownBuiltin(Word(span, operand)));

        (string Path, int Line) Presumed(Span span) => (span.File ?? main).Presumed(span.Start);

        void Value(string name, Func<Span, SourceToken> compute) =>
            macros.Set(new Macro(Name(name)) { Compute = (span, _) => compute(span) });

        void Question(string name, Func<Span, List<SourceToken>, bool> answer) => macros.Set(new Macro(Name(name))
        {
            Parameters = ["operand"],
            Compute = (span, operand) => Number(answer(span, operand) ? 1 : 0, span),
        });
    }

    private static SourceToken Name(string name) => new(SourceTokenKind.Identifier, name, default);

    private static SourceToken Number(int value, Span span) =>
        new(SourceTokenKind.Number, ((uint)value).ToString(CultureInfo.InvariantCulture), span);

    private static SourceToken Text(string value, Span span) => new(SourceTokenKind.String, $"\"{Substitution.Escape(value)}\"", span);

    private static string Word(Span span, List<SourceToken> operand) =>
        operand is [{ IsIdentifier: true }, ..]
            ? SourceToken.Spell(operand)
            : throw Problem.Invalid("expected a name to ask about", span).Raise();

    /// <summary>Those that are honoured, and those that change no behaviour.</summary>
    private static bool IsKnownAttribute(string name) => name
        is "aligned" or "packed" or "noreturn" or "unused" or "used" or "fallthrough" or "deprecated" or "format" or "format_arg" or "const"
        or "pure" or "noinline" or "always_inline" or "nothrow" or "leaf" or "malloc" or "nonnull" or "warn_unused_result"
        or "cold" or "hot"
        or "visibility" or "sentinel";

    /// <summary>Code that asks has a portable way for a no, so only the commonest get a yes.</summary>
    private static bool IsKnownBuiltin(string name) => name
        is "__builtin_expect" or "__builtin_unreachable" or "__builtin_trap" or "__builtin_offsetof" or "__builtin_types_compatible_p"
        or "__builtin_choose_expr" or "__builtin_constant_p" or "__builtin_va_arg" or "__builtin_va_start" or "__builtin_va_end"
        or "__builtin_va_copy";
}
