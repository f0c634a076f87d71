namespace Cholera.Machine;

/// <summary>
/// The arguments that match a <c>...</c>, kept in an object that lives as long as the call. Before them stands the number of
/// lists over them that have been started and not ended.
/// </summary>
internal static class FurtherArguments
{
    /// <summary>Allocates the object; <paramref name="info"/> has the arguments' types.</summary>
    public static Value Pack(Store store, ObjectInfo info, ReadOnlySpan<Value> values)
    {
        Value start = store.Allocate(info, OffsetOf(info, values.Length));
        store.Write(start, store.Target.Long, Value.Zero, Access.Initialising);
        for (int index = 0; index < values.Length; index++)
        {
            store.Write(start.Plus(OffsetOf(info, index)), info.ArgumentTypes[index], values[index], Access.Initialising);
        }

        return start;
    }

    /// <summary>An argument with its promoted type, or null past the last. The value may be indeterminate.</summary>
    public static (CType Type, Value Value)? Read(Store store, Value arguments, long index)
    {
        ObjectInfo info = store.Resolve(arguments).Info;
        return index >= 0 && index < info.ArgumentTypes.Length
            ? (info.ArgumentTypes[(int)index], store.Load(arguments.Plus(OffsetOf(info, (int)index)), info.ArgumentTypes[(int)index]))
            : null;
    }

    public static long OpenLists(Store store, Value arguments) => store.Load(arguments, store.Target.Long).Bits;

    /// <summary>Nothing is counted while the check is off, so a loop that leaves lists open can still come back to a state.</summary>
    public static void CountLists(Store store, Value arguments, int change)
    {
        if (store.Dialect.Checks(Faults.MissingVaEnd))
        {
            store.Write(arguments, store.Target.Long, new Value(OpenLists(store, arguments) + change));
        }
    }

    private static long OffsetOf(ObjectInfo info, int index)
    {
        long offset = ObjectInfo.LeastAlignment;
        foreach (CType type in info.ArgumentTypes.AsSpan(0, index))
        {
            offset += (type.Size + ObjectInfo.LeastAlignment - 1) & -ObjectInfo.LeastAlignment;
        }

        return offset;
    }
}
