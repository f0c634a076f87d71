using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>The <c>scanf</c> family (7.21.6, 7.29.2): where the input comes from.</summary>
internal static class Scanning
{
    public static NativeFunction? Find(string name) => (name is ['v', .. var plain] ? plain : name) switch
    {
        "scanf" or "wscanf" => Define(name, text => FromStream(text, CStream.Stdin(text.Call), 0)),
        "fscanf" or "fwscanf" => Define(name, text => FromStream(text, CStream.Of(text.Call, 0), 1)),
        "sscanf" or "swscanf" => Define(name, text => new Scanner(text, new StringInput(text), 1).Run()),
        _ => null,
    };

    private static NativeFunction Define(string name, Func<Text, Value> body) =>
        Text.Define(name, "stdio.h", name.Contains('w'), CStream.Effects, body);

    private static Value FromStream(Text text, CStream stream, int formatIndex) =>
        stream.BeginInput(text.IsWide)
            ? new Scanner(text, new StreamInput(stream, text.IsWide), formatIndex).Run()
            : new Value(CStream.EndOfFile);

    private sealed class StreamInput(CStream stream, bool isWide) : ScanInput
    {
        public override int Peek() => stream.Peek(isWide);

        public override void Advance()
        {
            stream.Advance();
            base.Advance();
        }
    }

    private sealed class StringInput(Text text) : ScanInput
    {
        private readonly List<int> characters = text.Read(text.Call.Pointer(0), []);

        public override int Peek() => Count < characters.Count ? characters[(int)Count] : CStream.EndOfFile;

        public override void RequireApart(Value destination, long bytes) =>
            text.Call.RequireApart(destination, bytes, text.Call[0], (characters.Count + 1L) * text.Width);
    }
}

/// <summary>Characters with one of look-ahead.</summary>
internal abstract class ScanInput
{
    /// <summary>How many have been taken.</summary>
    public long Count { get; private set; }

    /// <summary>The next character, or <see cref="CStream.EndOfFile"/>.</summary>
    public abstract int Peek();

    public virtual void Advance() => Count++;

    /// <summary>Checks that a result is not stored over the input (7.21.6.7p2).</summary>
    public virtual void RequireApart(Value destination, long bytes)
    {
    }
}
