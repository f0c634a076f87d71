using System.Runtime.CompilerServices;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Runtime;

/// <summary>The checks on a call, and what happens on entry to a function and on exit from it (6.5.2.2, 6.9.1).</summary>
internal static class Calls
{
    private static readonly ConditionalWeakTable<Function, SelfContained> Kernels = [];

    /// <summary>A frame has a slot for each variable, and then those of <see cref="Jumps"/>.</summary>
    public static int SlotCount(Function function) =>
        function.Variables.Length + (function.Landings.IsEmpty ? 0 : 1 + function.Landings.Length);

    /// <summary>The function that a call reaches, which must suit it.</summary>
    public static Function Resolve(Executable program, Store store, Expr.Call call, Value callee, ReadOnlySpan<Value> arguments)
    {
        Function function = program.FunctionAt(callee) ?? throw NotAFunction(store, callee);
        if (call.Suited != function && function.Native is not { IsGeneric: true })
        {
            CheckType(store, call, function);
            if (TypeOf(call).HasPrototype)
            {
                call.Suited = function;
            }
            else
            {
                CheckUnconverted(call, function, arguments);
            }
        }

        return function;
    }

    /// <summary>
    /// Whether the arguments are the parameters' slots as they stand, so that the call needs no check, binding or release.
    /// </summary>
    public static bool IsPlain(Expr.Call call, Function function) =>
        function.Body is not null && !NeedsBinding(function) && call.Arguments.Length == function.Parameters.Length
        && Compatibility.HoldsAcrossUnits(TypeOf(call), function.Type)
        && call.Arguments.Zip(function.Parameters)
            .All(pair => Compatibility.HoldsAcrossUnits(pair.First.Type, pair.Second.Type.Unqualified));

    public static bool NeedsBinding(Function function) =>
        function.FurtherArguments is not null || !function.Landings.IsEmpty
        || function.Parameters.Any(parameter => parameter.IsInMemory || parameter.PromisedBytes > 0);

    /// <summary>Turns the arguments, which are the first of <paramref name="slots"/>, into the slots of a new frame.</summary>
    public static void Bind(Store store, Expr.Call? call, Function function, Span<Value> slots)
    {
        int named = function.Parameters.Length;
        Value further = function.FurtherArguments is null ? default : Pack(store, call!, named, slots);
        slots[named..SlotCount(function)].Fill(Value.Unset);
        if (function.FurtherArguments is { } variable)
        {
            slots[variable.Slot] = further;
        }

        SelfContained? kernel = function.HasRestrictParameter
            ? Kernels.GetValue(function, static function => new SelfContained(function))
            : null;
        kernel = kernel?.KeepsPromises(slots) == true ? kernel : null;
        for (int index = 0; index < named; index++)
        {
            Variable parameter = function.Parameters[index];
            if (!function.Type.HasPrototype && parameter.Type.IsArithmetic)
            {
                slots[index] = Conversions.Convert(slots[index], function.Type.Parameters[index], parameter.Type);
            }

            if (parameter.PromisedBytes > 0
                && (slots[index].Determinate().IsNull || store.Remaining(slots[index]) < parameter.PromisedBytes))
            {
                throw TooFewElements(function, index);
            }

            if (parameter.IsInMemory)
            {
                Value argument = slots[index];
                slots[index] = kernel?.PlainInfo(index) is { } plain
                    ? store.Allocate(plain, parameter.Type.Size)
                    : Lifetimes.Begin(store, parameter);
                Places.Initialise(store, parameter, argument, slots);
            }
        }
    }

    /// <summary>Unbinds a function that returns, rather than one that <c>longjmp</c> leaves.</summary>
    public static void Return(Store store, Function function, Span<Value> slots)
    {
        if (function.FurtherArguments is { } further && FurtherArguments.OpenLists(store, slots[further.Slot]) > 0)
        {
            throw Faults.MissingVaEnd.Raise($"`{function.Name}` returns while a `va_list` of its arguments is in use", function.Span);
        }

        Unbind(store, function, slots);
    }

    /// <summary>Ends what <see cref="Bind"/> began.</summary>
    public static void Unbind(Store store, Function function, Span<Value> slots)
    {
        Jumps.Forget(store, function, slots);
        Lifetimes.End(store, function.Parameters, slots);
        if (function.FurtherArguments is { } further)
        {
            store.Release(slots[further.Slot].Tag);
        }
    }

    /// <summary>The value of a call whose function has returned. It is checked even if it is discarded.</summary>
    public static Value Result(Store store, Expr.Call call, Function function, Value returned) =>
        function.IsNoReturn
            ? throw Problem.Undefined(Faults.NoReturnReturns, $"`{function.Name}` returns")
                .WithNote(function.Span, "declared `_Noreturn` here").Raise()
        : call.Type is VoidType ? Value.Zero
        : returned.Tag != Value.MissingTag ? store.Usable(returned)
        : IsUsed(call)
            ? throw Problem.Undefined(Faults.MissingReturn, $"this uses the value of `{function.Name}`, which ended without returning one")
                .WithNote(function.Span, "defined here").Raise()
        : Value.Indeterminate;

    /// <summary>Runs a library function. It may have set <see cref="NativeCall.Departure"/> in place of a result.</summary>
    public static Value Native(NativeCall site, Expr.Call call, NativeFunction function, ReadOnlySpan<Value> arguments)
    {
        Span<Value> passed = site.Prepare(function, call.ArgumentTypes, call.Type, call.HeapSite);
        for (int index = 0; index < passed.Length; index++)
        {
            passed[index] = arguments[index].IsIndeterminate
                ? throw Uninitialised(call, function, index)
                : site.Store.Usable(arguments[index]);
        }

        return function.Body(site);
    }

    /// <summary>A second <c>free</c> fails as soon as its argument is read, and is better known by its own name.</summary>
    public static Problem Reword(Problem fault, Expr? node) =>
        fault.Behaviour == Faults.UseAfterFree && node is Expr.Load { Type: PointerType } load
            && (load.Parent is Expr.Convert ? load.Parent.Parent : load.Parent)
                is Expr.Call { Callee: Expr.FunctionName { Function.Name: "free" } }
            && fault.Notes.Any(note => note.Text == "freed here")
            ? fault with { Message = "this frees memory that was freed already", Help = "free it once, and then set the pointer to null" }
            : fault;

    public static bool IsUsed(Expr node) => node.Parent switch
    {
        null => node.Owner is not Stmt.Expression,
        Expr.Convert { Type: VoidType } => false,
        Expr.Comma comma => node == comma.Right && IsUsed(comma),
        Expr.Conditional conditional => node == conditional.Guard || IsUsed(conditional),
        _ => true,
    };

    private static ProblemException Uninitialised(Expr.Call call, NativeFunction function, int index) => Faults.IndeterminateValue.Raise(
        $"argument {index + 1} of `{function.Name}` comes from uninitialised memory", call.Arguments[index].Span);

    private static ProblemException TooFewElements(Function function, int index) =>
        Problem.Undefined(Faults.StaticArrayArgument, $"argument {index + 1} of `{function.Name}` points to too few elements")
            .WithNote(function.Parameters[index].Span, "declared with `static` here").Raise();

    private static FunctionType TypeOf(Expr.Call call) => (FunctionType)((PointerType)call.Callee.Type).Pointee;

    private static ProblemException NotAFunction(Store store, Value callee) =>
        callee.IsNull
            ? Faults.NullDereference.Raise("a null pointer is called")
            : Faults.InvalidPointer.Raise($"this calls a pointer to {store.Resolve(callee).Info}, which is not a function");

    private static void CheckType(Store store, Expr.Call call, Function function)
    {
        (FunctionType used, FunctionType defined) = (TypeOf(call), function.Type);
        bool suits = Compatibility.HoldsAcrossUnits(used, defined)
            && (!used.HasPrototype || used.Parameters.Length == defined.Parameters.Length);
        if (!suits && (store.Dialect.Checks(Faults.IncompatibleCall) || !IsPassable(call, defined)))
        {
            throw Noting(
                function, Problem.Undefined(Faults.IncompatibleCall, $"`{function.Name}` has type `{defined}`, and is called as `{used}`"));
        }
    }

    /// <summary>Whether a call through the wrong type has an obvious meaning: only the types that pointers point to differ.</summary>
    private static bool IsPassable(Expr.Call call, FunctionType defined)
    {
        return (call.Type is VoidType || AreAlike(call.Type, defined.Result)) && call.Arguments.Length >= defined.Parameters.Length
            && call.ArgumentTypes.Zip(defined.Parameters).All(pair => AreAlike(pair.First, pair.Second));

        static bool AreAlike(CType left, CType right) =>
            (left is PointerType && right is PointerType) || Compatibility.HoldsAcrossUnits(left.Unqualified, right.Unqualified);
    }

    private static void CheckUnconverted(Expr.Call call, Function function, ReadOnlySpan<Value> arguments)
    {
        ImmutableArray<CType> wanted = function.Type.Parameters;
        if (arguments.Length != wanted.Length)
        {
            string message =
                $"`{function.Name}` takes {wanted.Length} argument{(wanted.Length == 1 ? "" : "s")}, and is given {arguments.Length}";
            throw Noting(function, Problem.Undefined(Faults.ArgumentMismatch, message));
        }

        for (int index = 0; index < wanted.Length; index++)
        {
            if (!Compatibility.MayReadArgument(call.ArgumentTypes[index], arguments[index], wanted[index]))
            {
                string message =
                    $"argument {index + 1} of `{function.Name}` is `{call.ArgumentTypes[index]}`, and must be `{wanted[index]}`";
                throw Noting(function, Problem.Undefined(Faults.ArgumentMismatch, message));
            }
        }
    }

    private static ProblemException Noting(Function function, Problem problem) =>
        (function.Span.File?.IsSystem == false ? problem.WithNote(function.Span, "defined here") : problem).Raise();

    private static Value Pack(Store store, Expr.Call call, int named, Span<Value> arguments)
    {
        int count = call.Arguments.Length - named;
        ObjectInfo info = call.FurtherSite is { } known && known.ArgumentTypes.Length == count
            ? known
            : call.FurtherSite = new ObjectInfo(ObjectKind.Arguments, null, null, call.Span)
            {
                ArgumentTypes = call.ArgumentTypes[named..],
            };
        return FurtherArguments.Pack(store, info, arguments.Slice(named, count));
    }
}
