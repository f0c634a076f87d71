namespace Cholera.Machine;

/// <summary>What has been written to a stream: a persistent list of chunks, with a hash that ignores where they end.</summary>
internal sealed class Output
{
    private readonly Output? previous;
    private readonly byte[] chunk;

    private Output(Output? previous, byte[] chunk, long length, ulong hash) =>
        (this.previous, this.chunk, Length, Hash) = (previous, chunk, length, hash);

    public static Output Empty { get; } = new(null, [], 0, 0);

    public long Length { get; }

    public ulong Hash { get; }

    public Output Append(ReadOnlySpan<byte> bytes)
    {
        ulong hash = Hash;
        foreach (byte next in bytes)
        {
            hash = (hash * 0x100000001B3) + next + 1;
        }

        // A short chunk is copied, which takes less room than keeping it.
        return bytes.IsEmpty ? this
            : previous is not null && chunk.Length + bytes.Length <= 32
                ? new Output(previous, [.. chunk, .. bytes], Length + bytes.Length, hash)
            : new Output(this, bytes.ToArray(), Length + bytes.Length, hash);
    }

    /// <summary>The bytes from an offset to the end.</summary>
    public byte[] From(long start)
    {
        byte[] bytes = start >= Length ? [] : new byte[Length - start];
        for (Output? part = this; part is not null && part.Length > start; part = part.previous)
        {
            int count = (int)Math.Min(part.chunk.Length, part.Length - start);
            part.chunk.AsSpan(^count).CopyTo(bytes.AsSpan((int)(part.Length - start - count)));
        }

        return bytes;
    }

    public bool SameAs(Output other)
    {
        if (Length != other.Length || Hash != other.Hash)
        {
            return false;
        }

        (Output mine, Output theirs) = (this, other);
        while (mine != theirs)
        {
            (mine, theirs) = mine.Length >= theirs.Length && mine.previous is not null ? (mine.previous, theirs) : (mine, theirs.previous!);
        }

        return mine == this || From(mine.Length).AsSpan().SequenceEqual(other.From(mine.Length));
    }
}
