using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>What every library function does with its arguments and its result (7.1.4p1).</summary>
internal static class Preconditions
{
    extension(NativeCall call)
    {
        /// <summary>The function's name, quoted for a message.</summary>
        public string Name => $"`{call.Function.Name}`";

        /// <summary>A number as a value of the function's integer result type.</summary>
        public Value Result(long number) => new(call.ResultType is IntegerType type ? type.Wrap(number) : number);

        /// <summary>A <c>size_t</c> argument. One that no object could have is cut to one that still none has.</summary>
        public long Size(int index) => (long)Math.Min((ulong)call[index].Bits, long.MaxValue / 8);

        /// <summary>An argument that must not be a null pointer.</summary>
        public Value Pointer(int index) => call[index].IsNull ? throw LibraryFaults.NullArgument.Raise(NullAt(call, index)) : call[index];

        /// <summary>Checks a pointer that comes with a length, and tells whether there is anything to access.</summary>
        public bool HasElements(int index, long count)
        {
            if (count == 0 && call[index].IsNull)
            {
                call.Fault(LibraryFaults.NullEmptyArray, NullAt(call, index) + ", though with a length of 0");
                return false;
            }

            call.Store.CheckRange(call.Pointer(index), 0);
            return count != 0;
        }

        /// <summary>Raises a fault, unless the user has allowed it.</summary>
        public void Fault(UndefinedKind kind, string message, string? clause = null)
        {
            if (call.Store.Dialect.Checks(kind))
            {
                throw kind.Under(clause ?? kind.Clause, message);
            }
        }

        /// <summary>The bytes that a function writes must not be among those that it copies from.</summary>
        public void RequireApart(Value destination, long written, Value source, long read)
        {
            if (ByteRanges.Overlap(destination, written, source, read))
            {
                call.Fault(
                    LibraryFaults.OverlappingCopy, Overlapping(call, destination, written, source, read),
                    call.Function.Name == "memcpy" ? null : "6.7.3.1p4");
            }
        }

        /// <summary>A number that must fit a type, where the function has no way to report that it does not.</summary>
        public Value Representable(Int128 number, IntegerType type, string clause)
        {
            if (number < type.Minimum || number > type.Maximum)
            {
                call.Fault(LibraryFaults.UnrepresentableResult, $"{call.Name} produces a number that does not fit in `{type}`", clause);
            }

            return new Value(type.Wrap((long)number));
        }
    }

    /// <summary>A fault whose rule several functions share, with the clause of the one at hand.</summary>
    public static ProblemException Under(this UndefinedKind kind, string clause, string message) =>
        (Problem.Undefined(kind, message) with { Clause = clause }).Raise();

    // Messages are built apart from the checks: a method that builds one clears a large frame on every call.
    private static string NullAt(NativeCall call, int index) => $"argument {index + 1} of {call.Name} is a null pointer";

    private static string Overlapping(NativeCall call, Value destination, long written, Value source, long read) =>
        $"{call.Name} writes bytes {destination.Bits} to {destination.Bits + written - 1} of {call.Store.Resolve(source).Info}"
            + $" while it reads bytes {source.Bits} to {source.Bits + read - 1}";
}
