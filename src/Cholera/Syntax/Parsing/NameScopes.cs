using System.Runtime.InteropServices;

namespace Cholera.Syntax;

/// <summary>
/// Which ordinary identifiers are in scope (6.2.1), and which of them are typedef names: all that the grammar needs to know.
/// </summary>
internal sealed class NameScopes
{
    private readonly Dictionary<string, Meaning> meanings = new()
    {
        ["__builtin_va_list"] = Meaning.Type,
        ["__int128_t"] = Meaning.Type,
        ["__uint128_t"] = Meaning.Type,
    };

    private readonly List<(string Name, Meaning Hidden)> declared = [];

    private enum Meaning
    {
        Undeclared,
        Value,
        Type,
    }

    public bool IsType(string name) => meanings.TryGetValue(name, out Meaning meaning) && meaning == Meaning.Type;

    public bool IsDeclared(string name) => meanings.TryGetValue(name, out Meaning meaning) && meaning != Meaning.Undeclared;

    public void Declare(string name, bool isType = false)
    {
        ref Meaning meaning = ref CollectionsMarshal.GetValueRefOrAddDefault(meanings, name, out _);
        declared.Add((name, meaning));
        meaning = isType ? Meaning.Type : Meaning.Value;
    }

    /// <summary>Returns the mark that closes the scope.</summary>
    public int Open() => declared.Count;

    public string[] DeclaredSince(int mark) => [.. declared.Skip(mark).Select(entry => entry.Name)];

    public void Close(int mark)
    {
        for (int index = declared.Count - 1; index >= mark; index--)
        {
            meanings[declared[index].Name] = declared[index].Hidden;
        }

        declared.RemoveRange(mark, declared.Count - mark);
    }
}
