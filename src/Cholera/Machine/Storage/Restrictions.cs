using Cholera.Diagnostics;

namespace Cholera.Machine;

/// <summary>
/// The <c>restrict</c> pointers in force (6.7.3.1). A pointer that is stored in such a variable takes the variable's serial
/// number, which all pointers based on it inherit. Until the variable dies, each access to the allocation is noted as
/// made through it or not.
/// </summary>
internal sealed class Restrictions
{
    private Restrictions(ImmutableArray<Promise> promises, int lastSerial) => (Promises, LastSerial) = (promises, lastSerial);

    public static Restrictions None { get; } = new([], 0);

    public ImmutableArray<Promise> Promises { get; }

    public bool IsEmpty => Promises.IsEmpty;

    private int LastSerial { get; }

    /// <summary>The pointer, as it is once it is stored in a <c>restrict</c> variable.</summary>
    public static Value Bind(Store store, Block holder, Value pointer)
    {
        if (!pointer.HasProvenance || !store.Dialect.Checks(Faults.Restrict))
        {
            return pointer;
        }

        Restrictions known = store.Restrictions;
        long target = AllocationName.Identity(pointer.Tag);
        if (known.Promises.FirstOrDefault(promise => promise.Holder == holder.Name && promise.Target == target) is not { } made)
        {
            int serial = (known.LastSerial % AllocationName.LastSerial) + 1;
            made = new Promise(holder.Name, holder.Info, target, serial, AllocationName.Serial(pointer.Tag), [], store.Epoch);
            store.Restrictions = new Restrictions(known.Promises.Add(made), serial);
        }

        return new Value(pointer.Bits, AllocationName.WithSerial(pointer.Tag, made.Serial));
    }

    public Restrictions Without(long name) =>
        Promises.Any(promise => promise.Holder == name || promise.Target == name)
            ? new Restrictions(Promises.RemoveAll(promise => promise.Holder == name || promise.Target == name), LastSerial)
            : this;

    /// <summary>The place among the promises of the one that a tag is based on, or -1.</summary>
    public int IndexOf(long tag) => IndexOfSerial(AllocationName.Serial(tag));

    /// <summary>Like a page, a promise is copied when a store first changes it, and then changed in place until it is frozen.</summary>
    public Restrictions Note(Value pointer, long count, bool writes, long epoch)
    {
        ImmutableArray<Promise> promises = Promises;
        int basis = AllocationName.Serial(pointer.Tag);

        // A promise is younger than the one that its pointer was based on, so one pass follows the whole chain.
        for (int index = promises.Length - 1; index >= 0; index--)
        {
            Promise promise = promises[index];
            if (promise.Target == AllocationName.Identity(pointer.Tag))
            {
                bool isBased = basis == promise.Serial;
                basis = isBased ? promise.Basis : basis;
                Promise noted = promise.Note(pointer.Bits, count, isBased, writes, epoch);
                promises = ReferenceEquals(noted, promise) ? promises : promises.SetItem(index, noted);
            }
        }

        return promises == Promises ? this : new Restrictions(promises, LastSerial);
    }

    public bool Matches(Restrictions other, Func<long, long, bool> sameTag) =>
        Promises.Length == other.Promises.Length && Promises.Zip(other.Promises).All(pair =>
            sameTag(pair.First.Holder, pair.Second.Holder)
            && sameTag(
                AllocationName.WithSerial(pair.First.Target, pair.First.Serial),
                AllocationName.WithSerial(pair.Second.Target, pair.Second.Serial))
            && IndexOfSerial(pair.First.Basis) == other.IndexOfSerial(pair.Second.Basis)
            && pair.First.Lines.Count == pair.Second.Lines.Count
            && pair.First.Lines.All(line => pair.Second.Lines.GetValueOrDefault(line.Key) == line.Value));

    private int IndexOfSerial(int serial)
    {
        int index = Promises.Length - 1;
        while (index >= 0 && Promises[index].Serial != serial)
        {
            index--;
        }

        return index;
    }

    /// <summary>For sixty-four bytes, which were reached through the pointer, which otherwise, and which were modified.</summary>
    internal readonly record struct Uses(ulong Based, ulong Other, ulong Written);

    internal sealed record Promise(
        long Holder, ObjectInfo Variable, long Target, int Serial, int Basis, Dictionary<long, Uses> Lines, long Owner)
    {
        public Promise Note(long offset, long count, bool isBased, bool writes, long epoch)
        {
            Promise noted = this;
            foreach ((long line, ulong mask) in new LineMasks(offset, count))
            {
                noted.Lines.TryGetValue(line, out Uses old);
                var uses = new Uses(old.Based | (isBased ? mask : 0), old.Other | (isBased ? 0 : mask), old.Written | (writes ? mask : 0));
                ulong modified = uses.Based & uses.Written;
                if ((modified & uses.Other) != 0)
                {
                    throw Broken($"both through {Variable} and in another way");
                }

                if (modified != 0 && Variable.Type is PointerType { Pointee.IsConst: true })
                {
                    throw Broken($"through {Variable}, which points to `const`");
                }

                if (uses != old)
                {
                    noted = noted.Owner == epoch ? noted : noted with { Lines = new(Lines), Owner = epoch };
                    noted.Lines[line] = uses;
                }
            }

            return noted;
        }

        private ProblemException Broken(string how) => Problem.Undefined(Faults.Restrict, $"an object that is modified is reached {how}")
            .WithNote(Variable.Span, "declared `restrict` here").Raise();
    }
}
