using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>Checks GNU's built-in functions, and those that <c>stdarg.h</c> and <c>setjmp.h</c> are made of.</summary>
internal sealed class Builtins(Unit unit)
{
    private const string Prefix = "__builtin_";

    /// <summary>The library function that an undeclared name stands for; null if the name is not a built-in's.</summary>
    public Expr? Function(string name, Span span)
    {
        if (name.StartsWith("__atomic_", StringComparison.Ordinal) || name.StartsWith("__sync_", StringComparison.Ordinal))
        {
            throw Unsupported($"atomics, such as `{name}`", span);
        }

        if (!name.StartsWith(Prefix, StringComparison.Ordinal))
        {
            return StringExtension(name, span);
        }

        // Only a declaration from this unit's own headers has this unit's `FILE`.
        Library library = unit.Translation.Library;
        if (library.Function(name) is null
            && unit.Scopes.Find(name[Prefix.Length..])
                is LinkedSymbol { Span.File.IsSystem: true, Entity.Entity.Function: { } plain } symbol)
        {
            return Expressions.Designator(plain, symbol.Type, unit.Target, span);
        }

        Entity entity = library.Function(name) ?? library.Function(name[Prefix.Length..]) ?? throw Unsupported($"`{name}`", span);
        return Expressions.Designator(entity.Function!, entity.LibraryType!, unit.Target, span);
    }

    /// <summary>A call that is not one of a function; null for any other.</summary>
    public Expr? Special(string name, CallSyntax call) => !name.StartsWith(Prefix, StringComparison.Ordinal)
        ? null
        : name[Prefix.Length..] switch
        {
            "expect" => Hinted(call, 2, unit.Target.Long),
            "expect_with_probability" => Hinted(call, 3, unit.Target.Long),
            "prefetch" => Hinted(call, Math.Clamp(call.Arguments.Length, 1, 3), VoidType.Instance),
            "constant_p" =>
                Nodes.Integer(unit.StaticValues.IsKnown(unit.Expressions.Value(Take(call, 1)[0])) ? 1 : 0, unit.Target.Int, call.Span),
            "choose_expr" => unit.Expressions.Check(call.Arguments[Choice(Take(call, 3)[0]) != 0 ? 1 : 2]),
            "object_size" => Nodes.Integer(Choice(Take(call, 2)[1]) < 2 ? -1 : 0, unit.Target.SizeT, call.Span),
            "classify_type" => Nodes.Integer(ClassOf(unit.Expressions.Value(Take(call, 1)[0]).Type), unit.Target.Int, call.Span),
            "inf" or "huge_val" => Infinity(call, unit.Target.Double),
            "inff" or "huge_valf" => Infinity(call, unit.Target.Float),
            "infl" or "huge_vall" => Infinity(call, unit.Target.LongDouble),
            "nan" => NotANumber(call, unit.Target.Double),
            "nanf" => NotANumber(call, unit.Target.Float),
            "nanl" => NotANumber(call, unit.Target.LongDouble),
            "complex" => Complex(call),
            "setjmp" => SetJumps.Hoist(unit, call, Take(call, 1)[0]),
            "va_start" => Start(call),
            "va_end" => Native("__va_end", VoidType.Instance, call.Span, List(Take(call, 1)[0])),
            "va_copy" => Native("__va_copy", VoidType.Instance, call.Span, List(Take(call, 2)[0]), List(call.Arguments[1])),
            _ => null,
        };

    public Expr NextArgument(VaArgSyntax syntax)
    {
        List<Extent> extents = [];
        Expr list = List(syntax.List);
        CType type = unit.Declarators.TypeName(syntax.Type, extents).Unqualified;
        unit.RequireComplete(type, "`va_arg` cannot read the", syntax.Type.Span, "7.16.1.1p2");

        // A list of the function's own, or one reached through a `va_list *`, is an array; one that was passed is a pointer variable.
        string reader = list is Expr.Load ? "__va_arg_passed" : "__va_arg";
        return type is not ArrayType
            ? Extents.Before(extents, Native(reader, type, syntax.Span, list))
            : throw Invalid($"`va_arg` cannot read the array type `{type}`", syntax.Type.Span, "7.16.1.1p2");
    }

    private static ImmutableArray<ExpressionSyntax> Take(CallSyntax call, int count) => call.Arguments.Length == count
        ? call.Arguments
        : throw Invalid(
            $"this built-in takes {count} argument{(count == 1 ? "" : "s")}, and is given {call.Arguments.Length}", call.Span, "6.5.2.2p2");

    /// <summary>
    /// <c>string.h</c> may add names such as <c>strdup</c> (7.31.13). It has them only if the program does not declare them.
    /// </summary>
    private Expr? StringExtension(string name, Span span) =>
        unit.Translation.Options.Natives(name) is { Header: "__strings.h" } && unit.Scopes.Find("strcoll") is not null
            ? Function(Prefix + name, span)
            : null;

    /// <summary>The numbers are gcc's.</summary>
    private static int ClassOf(CType type) => type switch
    {
        IntegerType => 1,
        PointerType => 5,
        FloatingType => 8,
        ComplexType => 9,
        RecordType record => record.Definition.IsUnion ? 13 : 12,
        _ => 0,
    };

    private Int128 Choice(ExpressionSyntax syntax) => unit.Expressions.IntegerConstant(syntax, "this argument", "6.6p6");

    /// <summary>The first argument; the others are advice to a compiler, and matter only for their side effects.</summary>
    private Expr Hinted(CallSyntax call, int count, CType type)
    {
        Expr value = unit.Expressions.Value(Take(call, count)[0]);
        value = type is VoidType ? Nodes.Convert(value, type) : unit.Assignments.Convert(value, type, Purpose.Argument);
        foreach (Expr hint in call.Arguments.Skip(1).Select(unit.Expressions.Value))
        {
            value = unit.Constants.Fold(hint) is null ? Nodes.Then(hint, value, call.Span) : value;
        }

        return value;
    }

    private static Expr.Constant Infinity(CallSyntax call, FloatingType type)
    {
        Take(call, 0);
        return new Expr.Constant(Value.OfFloating(Float80.Infinity, type), type, call.Span);
    }

    private static Expr.Constant? NotANumber(CallSyntax call, FloatingType type)
    {
        if (Expressions.Unwrap(Take(call, 1)[0]) is not StringLiteralSyntax tag)
        {
            return null;
        }

        char[] letters = [.. tag.Elements.Select(element => (char)element.Value)];
        return new Expr.Constant(Value.OfFloating(FloatParser.TaggedNaN(letters, type.Format), type), type, call.Span);
    }

    private Expr.Binary Complex(CallSyntax call)
    {
        (Expr real, Expr imaginary) = (unit.Expressions.Value(Take(call, 2)[0]), unit.Expressions.Value(call.Arguments[1]));
        return real.Type is FloatingType part && part == imaginary.Type
            ? new Expr.Binary(BinaryOperator.MakeComplex, real, imaginary, new ComplexType(part), call.Span)
            : throw Operators.Mismatch("__builtin_complex", real, imaginary, call.Span, "7.3.9.3p2");
    }

    private Expr List(ExpressionSyntax syntax)
    {
        Expr list = unit.Expressions.Value(syntax);
        return list.Type is PointerType pointer && pointer.Pointee == unit.Translation.ArgumentList
            ? list
            : throw Invalid($"this must be a `va_list`, and is `{list.Type}`", list.Span, "7.16p3");
    }

    private Expr.Call Start(CallSyntax call)
    {
        Expr list = List(Take(call, 2)[0]);
        if (unit.Function is not { Further: { } further } function)
        {
            throw Invalid("`va_start` is used in a function whose parameters do not end with `...`", call.Span, "7.16p2");
        }

        Variable last = function.Parameters[^1];
        string? fault = unit.Expressions.Check(call.Arguments[1]) is not Expr.Name name || name.Variable != last
            ? $"this is not the last parameter, `{last.Name}`"
            : unit.Registers.Contains(last) ? $"`{last.Name}` is `register`"
            : unit.Scopes.Find(last.Name!) is LocalSymbol { IsAdjusted: true } ? $"`{last.Name}` is declared as an array or a function"
            : !Compatibility.IsPromoted(last.Type) ? $"`{last.Name}` has the type `{last.Type}`, which is promoted"
            : null;
        if (fault is not null)
        {
            unit.Fault(TranslationFaults.VaStartParameter, $"`va_start` cannot be used: {fault}", call.Arguments[1].Span);
        }

        return Native("__va_start", VoidType.Instance, call.Span, list, Nodes.Load(further, call.Span));
    }

    /// <summary>A call of a function of the library that takes its types from the call.</summary>
    public Expr.Call Native(string name, CType result, Span span, params ImmutableArray<Expr> arguments)
    {
        var type = new FunctionType(result, [.. arguments.Select(argument => argument.Type)], IsVariadic: false, HasPrototype: true);
        Function function = unit.Translation.Externals.Named(name, type, span).Function!;
        return new Expr.Call(new Expr.FunctionName(function, unit.Target.PointerTo(type), span), arguments, result, span);
    }
}
