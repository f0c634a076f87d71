namespace Cholera.Machine;

/// <summary>What a program finds when it starts. It is the same in every order of evaluation, and nothing changes it.</summary>
internal sealed record World
{
    /// <summary>The program's name, then its arguments.</summary>
    public ImmutableArray<string> Arguments { get; init; } = ["a.out"];

    public Input Stdin { get; init; } = new([]);

    /// <summary>The first contents of the file with a name, or null if there is none.</summary>
    public Func<string, byte[]?> Files { get; init; } = _ => null;
}

/// <summary>Standard input. A stream is read only as far as the program asks, and remembered, so that every order sees the same.</summary>
internal sealed class Input
{
    private readonly Lock guard = new();
    private readonly List<byte> known;
    private Stream? rest;

    public Input(ReadOnlySpan<byte> contents) => known = [.. contents];

    public Input(Stream stream) => (known, rest) = ([], stream);

    /// <summary>Called before the stream is waited for, so that a prompt can be shown.</summary>
    public Action? Waiting { get; set; }

    public byte[] ReadSoFar()
    {
        lock (guard)
        {
            return [.. known];
        }
    }

    /// <summary>The byte at a position, or -1 past the end.</summary>
    public int this[long position]
    {
        get
        {
            lock (guard)
            {
                while (position >= known.Count && rest is not null)
                {
                    Waiting?.Invoke();
                    byte[] chunk = new byte[1 << 14];
                    int count = rest.Read(chunk);
                    known.AddRange(chunk.AsSpan(0, count));
                    rest = count == 0 ? null : rest;
                }

                return position < known.Count ? known[(int)position] : -1;
            }
        }
    }
}
