using System.Text.RegularExpressions;

namespace Cholera.Testing;

/// <summary>What a fragment may use without declaring it. Each entry comes after all that it, or a value for it, can name.</summary>
internal static class Prelude
{
    private static readonly Regex Name = new(@"(?<![\w.]|->)[A-Za-z_]\w*");

    private static readonly ImmutableArray<Entry> Entries =
    [
        new("S", "struct S { int f, g; unsigned bits : 3; };"),
        new("x", "int x", "1"),
        new("y", "int y", "0"),
        new("z", "int z", "2"),
        new("t", "int t", "3"),
        new("n", "int n", "0"),
        new("c", "unsigned char c", "255"),
        new("u", "unsigned u", "1"),
        new("b", "_Bool b", "1"),
        new("d", "double d", "0.5"),
        new("v", "volatile int v", "1"),
        new("a", "int a[4]", "{0, 1, 2, 3}"),
        new("s", "struct S s", "{1, 2, 7}"),
        new("e", "struct S e[2]", "{{0, 1}, {2, 3}}"),
        new("o", "union { int whole; unsigned char bytes[sizeof(int)]; } o", "{1}"),
        new("p", "int *p", "&x"),
        new("q", "int *q", "&a[1]"),
        new("w", "int *w", "&z"),
        new("r", "struct S *r", "&s"),
        new("putchar", "int putchar(int);"),
        new("get", "int get(void) { return x; }"),
        new("id", "int id(int k) { return k; }"),
        new("pair", "int pair(int j, int k) { return 10 * j + k; }"),
        new("bump", "int bump(void) { return x = x + 1; }"),
        new("triple", "int triple(void) { return x = x * 3; }"),
        new("say", "int say(int k) { putchar(48 + (k & 7)); return k; }"),
    ];

    public static IEnumerable<string> Variables => Entries.Where(entry => entry.Value is not null).Select(entry => entry.Name);

    /// <summary>The code, after the declarations that it needs. <paramref name="values"/> replace their initialisers.</summary>
    public static string Before(string code, IReadOnlyDictionary<string, string> values)
    {
        HashSet<string> needed = [.. NamesIn(code)];
        Stack<string> parts = new([code]);
        foreach (Entry entry in Entries.Reverse().Where(entry => needed.Contains(entry.Name)))
        {
            parts.Push(entry.Value is null ? entry.Text : $"{entry.Text} = {values.GetValueOrDefault(entry.Name, entry.Value)};");
            needed.UnionWith(NamesIn(parts.Peek()));
        }

        return string.Join(' ', parts);
    }

    private static IEnumerable<string> NamesIn(string code) => Name.Matches(code).Select(name => name.Value);

    private sealed record Entry(string Name, string Text, string? Value = null);
}
