using System.Numerics;

namespace Cholera.Machine;

/// <summary>Checked operations on ranges of bytes, as through <c>unsigned char</c>. A pointer must be valid even for no bytes.</summary>
internal static class ByteRanges
{
    extension(Store store)
    {
        /// <summary>Reads bytes whose values are needed, so each must be initialised.</summary>
        public void ReadBytes(Value pointer, Span<byte> destination)
        {
            Block block = store.Reach(pointer, destination.Length, writes: false);
            foreach ((Page stored, int start, int length, long done) in new Stretches(block, pointer.Bits, destination.Length))
            {
                (Page page, int at) = FirstWith(stored.Shadows.Slice(start, length), Shadow.State) < 0
                    ? (stored, start)
                    : (Representation.Concrete(store, stored, start, length), 0);
                if (page != stored && FirstWith(page.Shadows, Shadow.State) is >= 0 and int found)
                {
                    throw Pointers.About(
                        block, Faults.IndeterminateValue,
                        $"this uses byte {pointer.Bits + done + found} of {block.Info}, which is uninitialised");
                }

                page.Data.Slice(at, length).CopyTo(destination[(int)done..]);
            }
        }

        public byte ReadByte(Value pointer)
        {
            byte result = 0;
            store.ReadBytes(pointer, new Span<byte>(ref result));
            return result;
        }

        /// <summary>
        /// The plain, initialised bytes that lie at a pointer, up to the end of a page: perhaps none. They do not count as read
        /// until the caller passes those that it used to <see cref="Accesses.Reach"/>.
        /// </summary>
        public ReadOnlySpan<byte> Peek(Value pointer, long limit)
        {
            Block block = store.CheckRange(pointer, 0);
            if (pointer.Bits == block.Size)
            {
                return [];
            }

            Page page = block.PageOf(pointer.Bits, out int at);
            int length = (int)Math.Min((ulong)limit, (ulong)(page.Length - at));
            return page.Data.Slice(at, FirstWith(page.Shadows.Slice(at, length), Shadow.State) is >= 0 and int found ? found : length);
        }

        /// <summary>The bytes from a pointer to the end of its object.</summary>
        public long Remaining(Value pointer) => store.CheckRange(pointer, 0).Size - pointer.Bits;

        public void WriteBytes(Value pointer, ReadOnlySpan<byte> bytes, Access access = Access.Plain)
        {
            Block block = store.Untyped(pointer, bytes.Length, access);
            foreach ((_, _, int length, long done) in new Stretches(block, pointer.Bits, bytes.Length))
            {
                Page page = store.OwnPage(block, pointer.Bits + done, out int at);
                bytes.Slice((int)done, length).CopyTo(Representation.Overwrite(store, page, at, length, 0));
            }
        }

        /// <summary>Sets each byte to a value, or with null makes it uninitialised.</summary>
        public void Fill(Value pointer, long count, byte? value, Access access = Access.Plain)
        {
            Block block = store.Untyped(pointer, count, access);
            foreach ((_, _, int length, long done) in new Stretches(block, pointer.Bits, count))
            {
                Page page = store.OwnPage(block, pointer.Bits + done, out int at);
                Representation.Overwrite(store, page, at, length, value is null ? Shadow.Uninitialised : 0).Fill(value ?? 0);
            }
        }

        /// <summary>As <c>memmove</c>. Bytes with no declared type take the effective types of what is copied (6.5p6).</summary>
        public void Copy(Value destination, Value source, long count)
        {
            Block from = store.Reach(source, count, writes: false);
            Block to = store.Writable(destination, count);
            bool retypes = to.Info.Type is null;
            byte carried = retypes ? (byte)(Shadow.State | Shadow.Class) : Shadow.State;
            if (Overlap(destination, count, source, count))
            {
                store.Scatter(store.Gather(from, source.Bits, (int)count, carried), to, destination.Bits, carried);
                return;
            }

            for (long done = 0; done < count;)
            {
                Page target = store.OwnPage(to, destination.Bits + done, out int at);
                Page page = from.PageOf(source.Bits + done, out int start);
                int length = (int)Math.Min(count - done, Math.Min(target.Length - at, page.Length - start));
                Representation.Transfer(store, page, start, target, at, length, carried);

                // A copy of a character array is how raw data reaches allocated memory, so it has no effective type.
                if (retypes)
                {
                    target.Shadows.Slice(at, length).Replace(Shadow.Character, Shadow.Any);
                    target.Shadows.Slice(at, length).Replace((byte)(Shadow.Uninitialised | Shadow.Character), Shadow.Uninitialised);
                    target.Shadows.Slice(at, length).Replace((byte)(Shadow.Symbolic | Shadow.Character), Shadow.Symbolic);
                    target.Shadows.Slice(at, length)
                        .Replace((byte)(Shadow.Symbolic | Shadow.RestrictPointer), (byte)(Shadow.Symbolic | Shadow.Pointer));
                }

                done += length;
            }
        }

        /// <summary>Some bytes of a block as one page, unchecked.</summary>
        public Page Gather(Block block, long offset, int count, byte carried = Shadow.State)
        {
            var whole = new Page(count);
            foreach ((Page page, int at, int length, long done) in new Stretches(block, offset, count))
            {
                Representation.Transfer(store, page, at, whole, (int)done, length, carried);
            }

            return whole;
        }

        /// <summary>Puts a page's bytes in an owned block, unchecked.</summary>
        public void Scatter(Page whole, Block owned, long offset, byte carried = Shadow.State)
        {
            foreach ((_, _, int length, long done) in new Stretches(owned, offset, whole.Length))
            {
                Page page = store.OwnPage(owned, offset + done, out int at);
                Representation.Transfer(store, whole, (int)done, page, at, length, carried);
            }
        }

        private Block Untyped(Value pointer, long count, Access access)
        {
            Block block = store.Writable(pointer, count, access);
            if (block.Info.Type is null)
            {
                store.Retype(block, pointer.Bits, count, null);
            }

            return block;
        }
    }

    /// <summary>Whether two ranges share a byte.</summary>
    public static bool Overlap(Value left, long leftCount, Value right, long rightCount) =>
        AllocationName.Identity(left.Tag) == AllocationName.Identity(right.Tag)
        && Math.Max(left.Bits, right.Bits) < Math.Min(left.Bits + leftCount, right.Bits + rightCount);

    /// <summary>The index of the first shadow with any of some bits, or -1.</summary>
    public static int FirstWith(ReadOnlySpan<byte> shadows, byte bits)
    {
        int at = 0;
        while (at <= shadows.Length - Vector<byte>.Count && (new Vector<byte>(shadows[at..]) & new Vector<byte>(bits)) == Vector<byte>.Zero)
        {
            at += Vector<byte>.Count;
        }

        while (at < shadows.Length && (shadows[at] & bits) == 0)
        {
            at++;
        }

        return at < shadows.Length ? at : -1;
    }
}
