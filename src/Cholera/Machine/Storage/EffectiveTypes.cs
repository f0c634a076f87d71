namespace Cholera.Machine;

/// <summary>The effective types of bytes, which their shadows hold (6.5p6).</summary>
internal static class EffectiveTypes
{
    extension(Store store)
    {
        /// <summary>Gives bytes that have no declared type the effective type of what is stored in them, or none (6.5p6).</summary>
        public void Retype(Block owned, long offset, long count, CType? type)
        {
            ReadOnlySpan<byte> pattern = type is null ? [Shadow.Any] : type.IsScalar ? [Shadow.ClassOf(type)] : Shadow.Pattern(type);
            foreach ((_, _, int length, long done) in new Stretches(owned, offset, count))
            {
                Span<byte> shadows = store.OwnPage(owned, offset + done, out int at).Shadows.Slice(at, length);
                if (type is null)
                {
                    Shadow.Replace(shadows, unchecked((byte)~Shadow.State), Shadow.Any);
                    continue;
                }

                for (int index = 0, phase = (int)(done % pattern.Length); index < length;
                    index++, phase = phase + 1 == pattern.Length ? 0 : phase + 1)
                {
                    int wanted = pattern[phase] & Shadow.Class;
                    shadows[index] = (byte)((shadows[index] & Shadow.State) | (wanted == Shadow.Character ? Shadow.Any : wanted));
                }
            }
        }

        /// <summary>
        /// A structure in allocated memory that had another use, where only some members have been stored since: its bytes, with
        /// the other members uninitialised. Null for any other structure.
        /// </summary>
        public Page? Reused(Block block, long offset, CType type, Access access)
        {
            byte[] pattern = Shadow.Pattern(type);
            (bool[]? isStale, bool hasMember) = (null, false);
            foreach ((Page page, int at, int length, long done) in new Stretches(block, offset, type.Size))
            {
                for (int index = 0; index < length; index++)
                {
                    int wanted = pattern[done + index] & Shadow.Class;
                    if (Shadow.Admits(page.Shadows[at + index], wanted))
                    {
                        hasMember |= wanted != Shadow.Any;
                    }
                    else
                    {
                        (isStale ??= new bool[pattern.Length])[done + index] = true;
                    }
                }
            }

            if (isStale is null || !hasMember || access.HasFlag(Access.Punning) || !store.Dialect.Checks(Faults.EffectiveType))
            {
                return null;
            }

            Page contents = store.Gather(block, offset, pattern.Length);
            for (int start = 0, end; (start = Array.IndexOf(isStale, true, start)) >= 0; start = end)
            {
                end = Array.IndexOf(isStale, false, start) is >= 0 and int fresh ? fresh : isStale.Length;
                Representation.Overwrite(store, contents, start, end - start, Shadow.Uninitialised).Clear();
            }

            return contents;
        }

        /// <summary>The lvalue must be aligned, and of a type that may access the bytes (6.5p7, 6.7.3p7).</summary>
        public void CheckType(Block block, Value pointer, CType type, Access access)
        {
            if (!access.HasFlag(Access.Unaligned))
            {
                store.Aligned(pointer, type);
            }

            ReadOnlySpan<byte> pattern = access.HasFlag(Access.Punning) ? [Shadow.Any]
                : type.IsScalar ? [Shadow.ClassOf(type)]
                : Shadow.Pattern(type);
            int forbidden = type.IsScalar && !type.IsVolatile ? Shadow.Volatile : 0;
            foreach ((Page page, int at, int length, long done) in new Stretches(block, pointer.Bits, type.Size))
            {
                ReadOnlySpan<byte> shadows = page.Shadows.Slice(at, length);
                if (pattern.Length == 1
                    ? !shadows.ContainsAnyExcept(pattern[0])
                    : length == pattern.Length && Shadow.Agree(shadows, pattern, Shadow.Class))
                {
                    continue;
                }

                for (int index = 0, phase = (int)(done % pattern.Length); index < length;
                    index++, phase = phase + 1 == pattern.Length ? 0 : phase + 1)
                {
                    byte shadow = page.Bytes[page.Length + at + index];
                    if (!Shadow.Admits(shadow, pattern[phase] & Shadow.Class) && store.Dialect.Checks(Faults.EffectiveType))
                    {
                        throw Pointers.About(
                            block, Faults.EffectiveType, $"{Shadow.NameOf(shadow)} in {block.Info} is accessed as `{type.Unqualified}`");
                    }

                    if ((shadow & forbidden) != 0 && store.Dialect.Checks(Faults.VolatileAccess))
                    {
                        throw Pointers.About(
                            block, Faults.VolatileAccess, $"a `volatile` part of {block.Info} is accessed as plain `{type}`");
                    }
                }
            }
        }
    }
}
