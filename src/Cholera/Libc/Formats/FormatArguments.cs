using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>
/// The arguments after a format, from the call or from a <c>va_list</c>. Two departures from the letter of 7.21.6.1p9 are
/// accepted, as compilers accept them: an integer of the other signedness, and any pointer for <c>%p</c>.
/// </summary>
internal struct FormatArguments
{
    private readonly NativeCall call;
    private readonly FormatReader format;
    private readonly Value list;
    private long next;

    /// <summary>A function whose name starts with <c>v</c> has a <c>va_list</c> at <paramref name="first"/>.</summary>
    public FormatArguments(NativeCall call, FormatReader format, int first)
    {
        (this.call, this.format) = (call, format);
        (list, next) = call.Function.Name[0] == 'v' ? VariableArguments.Spend(call, call.Pointer(first)) : (Value.Zero, first);
    }

    private readonly string Place => list.IsNull ? $"argument {next}" : $"variable argument {next}";

    /// <summary>The next argument, which must have the type that the conversion takes.</summary>
    public Value Take(CType wanted) => Take(wanted, isPointee: false);

    /// <summary>The next argument, which must point to the type that the conversion reads or stores.</summary>
    public Value TakePointerTo(CType wanted)
    {
        Value pointer = Take(wanted, isPointee: true);
        return pointer.IsNull
            ? throw LibraryFaults.NullArgument.Raise($"{Place} of {call.Name}, for {format.Quoted}, is a null pointer")
            : pointer;
    }

    private static bool Suits(CType given, CType wanted) => (given, wanted) switch
    {
        (IntegerType from, IntegerType to) => from.Kind == to.Kind || (from.IsCharacter && to.IsCharacter),
        (FloatingType from, FloatingType to) => from.Kind == to.Kind,
        _ => given is PointerType && wanted is PointerType,
    };

    /// <summary>What is behind a <c>void *</c> is left to the access to check.</summary>
    private static bool SuitsPointee(CType given, CType wanted) => given is VoidType || Suits(given, wanted);

    private Value Take(CType wanted, bool isPointee)
    {
        (CType given, Value value) = (list.IsNull
            ? next < call.Count ? (call.ArgumentTypes[(int)next], call[(int)next]) : null
            : FurtherArguments.Read(call.Store, list, next))
            ?? throw LibraryFaults.MissingFormatArgument.Raise($"{call.Name} has no argument left for {format.Quoted}");
        next++;
        if (isPointee ? given is PointerType pointer && SuitsPointee(pointer.Pointee, wanted) : Suits(given, wanted))
        {
            return value.Determinate();
        }

        wanted = isPointee ? call.Target.PointerTo(wanted) : wanted;
        return call.Store.Dialect.Checks(LibraryFaults.FormatMismatch) || !VariableArguments.ArePassedAlike(given, wanted)
            ? throw Mismatch(given, wanted)
            : value.Determinate();
    }

    private readonly ProblemException Mismatch(CType given, CType wanted) =>
        LibraryFaults.FormatMismatch.Under(
            call.Function.Name.EndsWith("scanf", StringComparison.Ordinal) ? "7.21.6.2p10" : LibraryFaults.FormatMismatch.Clause,
            $"{format.Quoted} needs `{wanted}`, but {Place} of {call.Name} is `{given}`");
}
