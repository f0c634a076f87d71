using System.Runtime.CompilerServices;
using Cholera.Diagnostics;

namespace Cholera.Machine;

/// <summary>The operations on pointers, which need memory to know lifetimes, sizes and addresses.</summary>
internal static class Pointers
{
    extension(Store store)
    {
        /// <summary>Whether a pointer's object is dead. Asking reads that object's lifetime.</summary>
        public bool IsDangling(Value pointer) => pointer.HasProvenance && store.Living(pointer.Tag) is null;

        /// <summary>The live block that a pointer points into.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Block Resolve(Value pointer) =>
            (pointer.HasProvenance ? store.Living(pointer.Tag) : null) ?? throw Unresolved(store, pointer);

        /// <summary>A pointer, for a use of its value: its object must not be dead (6.2.4p2).</summary>
        public Value Usable(Value pointer)
        {
            if (pointer.HasProvenance)
            {
                store.Resolve(pointer);
            }

            return pointer;
        }

        /// <summary>Adds a number of bytes to a pointer (6.5.6p8).</summary>
        public Value Move(Value pointer, Int128 bytes)
        {
            bool checks = store.Dialect.Checks(Faults.PointerArithmetic);
            if (!pointer.Determinate().HasProvenance)
            {
                return checks
                    ? throw Faults.PointerArithmetic.Raise(
                        $"this is arithmetic on {(pointer.IsNull ? "a null pointer" : "a pointer to no object")}")
                    : new Value(store.Target.SizeT.Wrap(pointer.Bits + (long)bytes));
            }

            Block block = store.Resolve(pointer);
            Int128 offset = pointer.Bits + bytes;
            return (offset < 0 || offset > block.Size) && checks
                ? throw About(
                    block, Faults.PointerArithmetic, $"the result points to byte {offset} of {block.Info}, which has {Bytes(block.Size)}")
                : new Value((long)offset, pointer.Tag);
        }

        /// <summary>The number of elements between two pointers (6.5.6p9).</summary>
        public Value Distance(Value left, Value right, long scale)
        {
            long bytes = store.BytesBetween(left, right, Faults.UnrelatedSubtraction, "subtracted");
            return scale == 0 ? Value.Zero
                : bytes % scale != 0 && store.Dialect.Checks(Faults.UnrelatedSubtraction)
                    ? throw Faults.UnrelatedSubtraction.Raise(
                        $"the pointers are {Bytes(bytes)} apart, which is no whole number of elements")
                : new Value(bytes / scale);
        }

        public Value Compare(BinaryOperator op, Value left, Value right)
        {
            if (op is not (BinaryOperator.Equal or BinaryOperator.NotEqual))
            {
                long bytes = store.BytesBetween(left, right, Faults.UnrelatedComparison, $"compared with `{op.Symbol}`");
                return Value.Of(op.Holds(Math.Sign(bytes)));
            }

            store.Usable(left.Determinate());
            store.Usable(right.Determinate());
            bool areSame = left.Bits == right.Bits && AllocationName.Identity(left.Tag) == AllocationName.Identity(right.Tag);
            return Value.Of(op.Holds(areSame ? 0 : 1));
        }

        /// <summary>Any conversion between scalar types, or to <c>void</c>.</summary>
        public Value Convert(Value value, CType from, CType to) => (from, to) switch
        {
            (_, VoidType) => Value.Zero,
            _ when value.IsIndeterminate => Value.Indeterminate,
            (PointerType, PointerType { Pointee: var pointee }) => store.Aligned(store.Usable(value), pointee),
            (PointerType, IntegerType { Kind: IntegerKind.Bool }) => Value.Of(!store.Usable(value).IsNull),
            (PointerType, IntegerType integer) => store.ToInteger(value, integer),
            (IntegerType, PointerType { Pointee: var pointee }) =>
                store.Aligned(Addresses.PointerAt(store, store.Target.SizeT.Wrap(value.Bits)), pointee),
            _ => Conversions.Convert(value, from, to),
        };

        /// <summary>The pointer, which must be aligned for a type (6.3.2.3p7).</summary>
        public Value Aligned(Value pointer, CType type) =>
            pointer.HasProvenance && (pointer.Bits & (Math.Min(type.Alignment, ObjectInfo.LeastAlignment) - 1)) != 0
                && store.Dialect.Checks(Faults.Misaligned)
                ? throw About(
                    store.Resolve(pointer), Faults.Misaligned,
                    $"byte {pointer.Bits} of {store.Resolve(pointer).Info} is not aligned for `{type.Unqualified}`")
                : pointer;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Block? Living(long tag)
        {
            Block block = store.InSlot(tag);
            if (block.Name != AllocationName.Identity(tag))
            {
                store.Recorder?.TouchDead(AllocationName.Identity(tag));
                return null;
            }

            // An automatic object that is older than an expression outlives it, so only the heap's lifetimes are contended.
            if (AllocationName.IsHeap(tag))
            {
                store.Recorder?.TouchLifetime(block, writes: false);
            }

            return block;
        }

        private long BytesBetween(Value left, Value right, UndefinedKind fault, string verb)
        {
            store.Usable(left.Determinate());
            store.Usable(right.Determinate());
            if (left.HasProvenance && AllocationName.Identity(left.Tag) == AllocationName.Identity(right.Tag))
            {
                return left.Bits - right.Bits;
            }

            return store.Dialect.Checks(fault)
                ? throw fault.Raise($"{store.Describe(left)} and {store.Describe(right)} are {verb}")
                : Addresses.Of(store, left) - Addresses.Of(store, right);
        }

        private string Describe(Value pointer) =>
            pointer.HasProvenance ? $"a pointer into {store.Resolve(pointer).Info}"
                : pointer.IsNull ? "a null pointer"
                : "a pointer to no object";

        /// <summary>Where the target's addresses are wider than the type, some placement of the object does not fit.</summary>
        private Value ToInteger(Value pointer, IntegerType type) =>
            pointer.HasProvenance && type.Bytes < store.Target.PointerBytes && store.Dialect.Checks(Faults.PointerToInteger)
                ? throw Faults.PointerToInteger.Raise($"`{type}` is too narrow for an address")
                : new Value(type.Wrap(Addresses.Of(store, pointer)));
    }

    /// <summary>A fault with a note on where the object comes from.</summary>
    public static ProblemException About(Block block, UndefinedKind fault, string message) =>
        Origin(Problem.Undefined(fault, message), block.Info).Raise();

    public static string Bytes(long count) => count == 1 ? "1 byte" : $"{count} bytes";

    private static ProblemException Unresolved(Store store, Value pointer) => pointer switch
    {
        { HasProvenance: true } => Dangling(store.InSlot(pointer.Tag), pointer.Tag).Raise(),
        { IsIndeterminate: true } => Faults.IndeterminateValue.Raise("this uses a pointer that comes from uninitialised memory"),
        { IsNull: true } => Faults.NullDereference.Raise("a null pointer is dereferenced"),
        _ => Faults.InvalidPointer.Raise(
            $"the address 0x{pointer.Bits:x} is not in any object whose address the program has taken as a number"),
    };

    private static Problem Origin(Problem problem, ObjectInfo info) =>
        info.Span.File?.IsSystem == false
            ? problem.WithNote(
                info.Span, info.Kind == ObjectKind.Allocated ? "allocated here" : info.Name is null ? "created here" : "declared here")
            : problem;

    /// <summary>The slot tells which object it was unless another has taken it since.</summary>
    private static Problem Dangling(Block inSlot, long tag)
    {
        bool isKnown = ~inSlot.Name == AllocationName.Identity(tag);
        string released = isKnown && inSlot.Info.Kind == ObjectKind.Library ? $"{inSlot.Info} that was closed" : "memory that was freed";
        string ended = isKnown ? $"{inSlot.Info}" : "an automatic object";
        Problem problem = AllocationName.IsHeap(tag)
            ? Problem.Undefined(Faults.UseAfterFree, $"this uses a pointer to {released}")
            : Problem.Undefined(Faults.UseAfterScope, $"this uses a pointer to {ended}, whose lifetime has ended");
        return isKnown ? Origin(problem, inSlot.Info).WithNote(inSlot.FreedBy?.Span ?? default, "freed here") : problem;
    }
}
