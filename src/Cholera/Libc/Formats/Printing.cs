using System.Runtime.InteropServices;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>The <c>printf</c> family (7.21.6, 7.29.2): where the expanded format goes.</summary>
internal static class Printing
{
    public static NativeFunction? Find(string name) => (name is ['v', .. var plain] ? plain : name) switch
    {
        "printf" or "wprintf" => Define(name, text => ToStream(text, CStream.Stdout(text.Call), 0)),
        "fprintf" or "fwprintf" => Define(name, text => ToStream(text, CStream.Of(text.Call, 0), 1)),
        "sprintf" => Define(name, text => ToArray(text, Text.Unlimited, 1)),
        "snprintf" or "swprintf" => Define(name, text => ToArray(text, text.Call.Size(1), 2)),
        _ => null,
    };

    private static NativeFunction Define(string name, Func<Text, Value> body) =>
        Text.Define(name, "stdio.h", name.Contains('w'), CStream.Effects, body);

    private static Value ToStream(Text text, CStream stream, int formatIndex)
    {
        var printer = Printer.Expand(text, formatIndex);
        return !CharacterIO.Write(stream, CollectionsMarshal.AsSpan(printer.Output), text.IsWide) ? new Value(-1)
            : printer.Error != 0 ? Errno.Fail(text.Call, printer.Error)
            : new Value(printer.Output.Count);
    }

    private static Value ToArray(Text text, long size, int formatIndex)
    {
        NativeCall call = text.Call;
        var printer = Printer.Expand(text, formatIndex);
        int length = printer.Output.Count;
        if (size != 0)
        {
            CollectionsMarshal.SetCount(printer.Output, (int)Math.Min(length, size - 1));
            text.WriteString(call.Pointer(0), printer.Output);
            foreach ((Value source, long bytes) in printer.Sources)
            {
                call.RequireApart(call[0], (long)printer.Output.Count * text.Width, source, bytes);
            }
        }

        return printer.Error != 0 ? Errno.Fail(call, printer.Error) : new Value(text.IsWide && length >= size ? -1 : length);
    }
}
