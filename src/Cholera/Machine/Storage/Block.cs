using System.Runtime.CompilerServices;

namespace Cholera.Machine;

/// <summary>One allocation. A small one is its own page; a large one has pages that are copied one at a time.</summary>
internal sealed class Block : Page
{
    public const long AbsentName = long.MinValue;

    /// <summary>The <see cref="AllocationName"/> while the block lives; its complement afterwards, which no pointer has.</summary>
    public long Name;

    public int Size;

    public Page[]? Pages;

    /// <summary>
    /// For machine code, which would miss the cache on the way through a page: each page's bytes, and whether this block's owner owns it.
    /// </summary>
    public byte[][]? PageBytes;
    public bool[]? OwnsPage;

    /// <summary>For a block that was freed, the call that freed it is in <see cref="FreedBy"/>.</summary>
    public ObjectInfo Info;

    public ObjectInfo? FreedBy;

    /// <summary>Zero until the program observes it. In a dead block, the next free slot.</summary>
    public long Address;

    /// <summary>How many allocations the execution had made when it made this one.</summary>
    public long Birth;

    public Block(ObjectInfo info)
        : base(0) => Info = info;

    public Block(Block original, long owner)
        : base(original, owner)
    {
        (Name, Size, Info, FreedBy, Address, Birth) =
            (original.Name, original.Size, original.Info, original.FreedBy, original.Address, original.Birth);
        if (original.Pages is { } pages)
        {
            (Pages, PageBytes, OwnsPage) = ([.. pages], [.. original.PageBytes!], new bool[pages.Length]);
        }
    }

    /// <summary>Stands in a table for a slot that has not been looked up.</summary>
    public static Block Absent { get; } = new(new ObjectInfo(ObjectKind.Library, null, null, default)) { Name = AbsentName };

    public bool IsLive => Name > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Page PageOf(long offset, out int at)
    {
        at = (int)offset & (MaximumLength - 1);
        return Pages is null ? this : Pages[offset >> Shift];
    }

    /// <summary>Replaces a page by a copy that this block's owner may change.</summary>
    public Page CopyPage(long index)
    {
        Page copy = Pages![index] = new Page(Pages[index], Owner);
        (PageBytes![index], OwnsPage![index]) = (copy.Bytes, true);
        return copy;
    }

    /// <summary>Takes fresh contents, in the arrays that it has if they fit.</summary>
    public void Reset(Blank blank)
    {
        (Size, KnownBits) = (blank.Size, null);
        if (blank.Size > MaximumLength)
        {
            (Bytes, Length, Provenance, Pages) = ([], 0, null, [.. blank.Pages]);
            (PageBytes, OwnsPage) = (Array.ConvertAll(Pages, page => page.Bytes), new bool[Pages.Length]);
        }
        else if (Length == blank.Size)
        {
            blank.Pages[0].Bytes.AsSpan().CopyTo(Bytes);
            Provenance.AsSpan().Clear();
        }
        else
        {
            (Bytes, Length, Provenance) = ([.. blank.Pages[0].Bytes], blank.Size, null);
        }
    }

    /// <summary>Brings the hashes of what its owner changed up to date.</summary>
    public void Seal()
    {
        Hash = IsLive ? Hashing.Mix(ComputeHash(), (ulong)(Address ^ (AllocationName.IsRenamable(Name) ? 0 : Name << 32))) : 0;
        for (int index = 0; index < Pages?.Length; index++)
        {
            Page page = Pages[index];
            if (page.Owner == Owner)
            {
                page.Hash = page.ComputeHash();
            }

            Hash = Hashing.Mix(Hash, page.Hash);
        }
    }

    /// <summary>Whether two live blocks are alike but for their names.</summary>
    public bool Matches(Block other, Func<long, long, bool> sameTag)
    {
        if (Hash != other.Hash || Size != other.Size || Address != other.Address || Info.Kind != other.Info.Kind
            || (Info.Kind != ObjectKind.Allocated && Info != other.Info))
        {
            return false;
        }

        for (int index = 0; index < Pages?.Length; index++)
        {
            (Page mine, Page theirs) = (Pages[index], other.Pages![index]);
            if ((mine != theirs || mine.Provenance is not null) && !mine.Matches(theirs, sameTag))
            {
                return false;
            }
        }

        return base.Matches(other, sameTag);
    }
}

/// <summary>The contents of a fresh object. Equal pages are shared, so a large array costs little until it is written.</summary>
internal sealed record Blank(int Size, bool IsZeroed, Page[] Pages)
{
    public static Blank For(ObjectInfo info, int size, bool isZeroed)
    {
        if (info.Blank is { } last && last.Size == size && last.IsZeroed == isZeroed)
        {
            return last;
        }

        byte[] pattern = info.Type is null ? [Shadow.Any] : [.. Shadow.Pattern(info.Type)];
        if (info is { Kind: ObjectKind.Automatic, Type: PointerType pointer, Span.File.IsSystem: false }
            && pointer.Qualifiers.HasFlag(Qualifiers.Restrict))
        {
            Shadow.Add(pattern, Shadow.RestrictPointer);
        }

        Shadow.Add(pattern, (isZeroed ? 0 : Shadow.Uninitialised) | (info.Kind == ObjectKind.StringLiteral ? Shadow.Const : 0));
        var pages = new Page[Math.Max(1, (size + (long)Page.MaximumLength - 1) >> Page.Shift)];
        Dictionary<long, Page>? byPhase = pages.Length > 2 ? [] : null;
        for (int index = 0; index < pages.Length; index++)
        {
            long start = (long)index << Page.Shift;
            if (index == pages.Length - 1 || byPhase is null || !byPhase.TryGetValue(start % pattern.Length, out Page? page))
            {
                page = new Page((int)Math.Min(Page.MaximumLength, size - start));
                Shadow.Repeat(pattern, (int)(start % pattern.Length), page.Shadows);
                page.Hash = size > Page.MaximumLength ? page.ComputeHash() : 0;
                byPhase?.TryAdd(start % pattern.Length, page);
            }

            pages[index] = page;
        }

        return info.Blank = new Blank(size, isZeroed, pages);
    }
}
