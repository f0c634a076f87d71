using Cholera.Diagnostics;
using Cholera.Libc;
using Cholera.Machine;
using Cholera.Syntax;
using Cholera.Typing;

namespace Cholera;

/// <summary>Every kind of undefined behaviour of C that Cholera reports.</summary>
internal static class Catalogue
{
    public static IEnumerable<UndefinedKind> All => [.. Faults.All, .. LibraryFaults.All, .. TranslationFaults.All, .. LexicalFaults.All];

    public static IEnumerable<UndefinedKind> Allowable => [.. Faults.Allowable, .. LibraryFaults.Allowable];

    public static UndefinedKind AllowableNamed(string name) =>
        Allowable.FirstOrDefault(kind => kind.Name == name)
        ?? throw (Problem.Invalid(
            All.Any(kind => kind.Name == name)
                ? $"`{name}` cannot be allowed: it has no meaning to go on with"
                : $"there is no kind of undefined behaviour called `{name}`",
            default) with
        { Help = $"these can be allowed: {string.Join(", ", Allowable.Select(kind => kind.Name))}" }).Raise();
}
