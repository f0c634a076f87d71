using System.Runtime.CompilerServices;
using Cholera.Diagnostics;

namespace Cholera.Machine;

/// <summary>What the lvalue's form excuses an access from.</summary>
[Flags]
internal enum Access
{
    Plain = 0,

    /// <summary>An object's initialisation, which may write what is <c>const</c>.</summary>
    Initialising = 1,

    /// <summary>Through a member of a union, which may reinterpret the bytes (6.5.2.3p3).</summary>
    Punning = 2,

    /// <summary>Through a member of a packed structure.</summary>
    Unaligned = 4,
}

/// <summary>Checked reads and writes through an lvalue. The type is the lvalue's, with its qualifiers.</summary>
internal static class Accesses
{
    extension(Store store)
    {
        /// <summary>The value may be indeterminate, but is never a dangling pointer.</summary>
        public Value Load(Value pointer, CType type, Access access = Access.Plain, BitField? bits = null)
        {
            int size = bits?.Bytes ?? (int)type.Size;
            Block block = store.Reach(pointer, size, writes: false);
            Page page = size == 0 ? block : block.PageOf(pointer.Bits, out _);
            int at = size == 0 ? 0 : (int)pointer.Bits & (Page.MaximumLength - 1);
            if (block.Info.Type is null && type is RecordType && store.Reused(block, pointer.Bits, type, access) is { } reused)
            {
                store.CheckType(block, pointer, type, access | Access.Punning);
                (page, at) = (reused, 0);
            }
            else if (bits is null)
            {
                store.CheckType(block, pointer, type, access);
            }

            if (at + size > page.Length)
            {
                (page, at) = (store.Gather(block, pointer.Bits, size), 0);
            }

            Value value = bits is null
                ? Representation.Decode(store, page, at, type)
                : Representation.DecodeBits(store, page, at, (IntegerType)type, bits);
            return store.Dialect.ForbidsIndeterminateCopies && (value.IsIndeterminate || HasUninitialisedMember(value, type))
                ? throw Pointers.About(block, Faults.IndeterminateValue, $"this reads a part of {block.Info} that is uninitialised")
                : store.Usable(value);
        }

        public void Write(Value pointer, CType type, Value value, Access access = Access.Plain, BitField? bits = null)
        {
            int size = bits?.Bytes ?? (int)type.Size;
            Block block = store.Writable(pointer, size, access);
            if (size == 0)
            {
                return;
            }

            if (bits is null && block.Info.Type is not null && !access.HasFlag(Access.Initialising))
            {
                store.CheckType(block, pointer, type, access);
            }
            else if (block.Info.Type is null)
            {
                bool isUntyped = bits is not null || access.HasFlag(Access.Punning);
                long offset = (isUntyped || access.HasFlag(Access.Unaligned) ? pointer : store.Aligned(pointer, type)).Bits;
                store.Retype(block, offset, size, isUntyped ? null : type);
            }

            Page page = store.OwnPage(block, pointer.Bits, out int at);
            bool straddles = at + size > page.Length;
            if (straddles)
            {
                (page, at) = (bits is null ? new Page(size) : store.Gather(block, pointer.Bits, size), 0);
            }

            if (bits is not null)
            {
                Representation.EncodeBits(store, page, at, bits, value);
            }
            else
            {
                bool restricts = (page.Shadows[at] & Shadow.Class) == Shadow.RestrictPointer && type is PointerType;
                Representation.Encode(store, page, at, type, restricts ? Restrictions.Bind(store, block, value) : value);
            }

            if (straddles)
            {
                store.Scatter(page, block, pointer.Bits);
            }
        }

        /// <summary>The block of an access to some bytes, all of which must lie in it.</summary>
        public Block Reach(Value pointer, long count, bool writes)
        {
            Block block = store.CheckRange(pointer, count, writes);
            store.Recorder?.Touch(block, pointer.Bits, count, writes);
            if (!store.Restrictions.IsEmpty)
            {
                store.Restrictions = store.Restrictions.Note(pointer, count, writes, store.Epoch);
            }

            return block;
        }

        /// <summary>Checks that some bytes lie in one live object, without touching them.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Block CheckRange(Value pointer, long count, bool writes = false)
        {
            Block block = store.Resolve(pointer);
            return pointer.Bits < 0 || (ulong)count > (ulong)block.Size || pointer.Bits > block.Size - count
                ? throw Outside(block, pointer, count, writes)
                : block;
        }

        /// <summary>The block of a write to some bytes, in a copy that the store may change.</summary>
        public Block Writable(Value pointer, long count, Access access = Access.Plain)
        {
            Block block = store.Reach(pointer, count, writes: true);
            if (block.Info.Type is not null && !access.HasFlag(Access.Initialising))
            {
                foreach ((Page page, int at, int length, _) in new Stretches(block, pointer.Bits, count))
                {
                    if (ByteRanges.FirstWith(page.Shadows.Slice(at, length), Shadow.Const) >= 0)
                    {
                        throw ReadOnly(block);
                    }
                }
            }

            return store.Own(block);
        }
    }

    // Messages are built apart from the checks: a method that builds one clears a large frame on every call.
    private static ProblemException Outside(Block block, Value pointer, long count, bool writes) => Pointers.About(
        block, Faults.OutOfBounds,
        $"this {(writes ? "writes" : "reads")} {(ulong)count} byte{(count == 1 ? "" : "s")} at byte {pointer.Bits} of {block.Info},"
            + $" which has {Pointers.Bytes(block.Size)}");

    private static ProblemException ReadOnly(Block block) => block.Info switch
    {
        { Kind: ObjectKind.StringLiteral } => Pointers.About(block, Faults.LiteralWrite, "this modifies a string literal"),
        { IsTemporary: true } => (Pointers.About(block, Faults.ConstWrite, $"this modifies {block.Info}").Problem with
        {
            Clause = "6.2.4p8",
            Help = "store the structure in a variable first",
        }).Raise(),
        _ => Pointers.About(block, Faults.ConstWrite, $"this modifies a `const` part of {block.Info}"),
    };

    private static bool HasUninitialisedMember(Value value, CType type)
    {
        if (type is not RecordType)
        {
            return false;
        }

        byte[] pattern = Shadow.Pattern(type);
        Page contents = value.AsAggregate.Contents;
        return Enumerable.Range(0, contents.Length)
            .Any(at => (pattern[at] & Shadow.Class) != Shadow.Any && (contents.Shadows[at] & Shadow.Uninitialised) != 0);
    }
}

/// <summary>Enumerates a range of a block as stretches that each lie in one page, with the number of bytes before each.</summary>
internal struct Stretches(Block block, long offset, long count)
{
    private long done;

    public (Page Page, int At, int Length, long Done) Current { get; private set; }

    public readonly Stretches GetEnumerator() => this;

    public bool MoveNext()
    {
        if (done >= count)
        {
            return false;
        }

        Page page = block.PageOf(offset + done, out int at);
        Current = (page, at, (int)Math.Min(page.Length - at, count - done), done);
        done += Current.Length;
        return true;
    }
}
