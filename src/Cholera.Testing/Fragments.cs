using FsCheck;
using FsCheck.Fluent;

namespace Cholera.Testing;

/// <summary>
/// Generators of well-typed C that terminates, each with its shrinker. A shrunk case keeps to the features that were asked for.
/// Each takes a <c>size</c>, about the most operators and statements in a case, and ignores FsCheck's own.
/// </summary>
public static class Fragments
{
    /// <summary>Expressions of integer types.</summary>
    public static Arbitrary<Fragment> Expressions(Features features, int size = 5) => Of(Sort.Number, Scope.None, features, size);

    /// <summary>Modifiable lvalues of integer types.</summary>
    public static Arbitrary<Fragment> Places(Features features, int size = 3) => Of(Sort.Place, Scope.None, features, size);

    /// <summary>Expressions of type <c>int *</c>, or arrays that decay to it.</summary>
    public static Arbitrary<Fragment> Pointers(Features features, int size = 3) => Of(Sort.Pointer, Scope.None, features, size);

    /// <summary>Statements, or lists of them, that may stand anywhere in a function that returns <c>int</c>.</summary>
    public static Arbitrary<Fragment> Statements(Features features, int size = 8) => Of(Sort.Statement, Scope.Return, features, size);

    /// <summary>Statements that may also <c>break</c> or <c>continue</c> a loop that you put around them.</summary>
    public static Arbitrary<Fragment> LoopBodies(Features features, int size = 8) =>
        Of(Sort.Statement, Scope.Return | Scope.Break | Scope.Continue, features, size);

    /// <summary>Up to two generated functions, if there may be calls, then statements and a last expression.</summary>
    public static Arbitrary<Fragment> Programs(Features features, int size = 16) => Of(Sort.Program, Scope.Return, features, size);

    internal static Arbitrary<Fragment> Of(Sort sort, Scope scope, Features features, int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        ImmutableArray<Production> productions = [.. Grammar.Productions.Where(production => features.HasFlag(production.Features))];
        (Generator generator, Shrinker shrinker, Slot slot) = (new(productions), new(productions), new(sort, 0));
        return Arb.From(
            Gen.Choose(size / 3, size).SelectMany(chosen => generator.Trees(slot, scope, chosen)).Select(tree => new Fragment(tree)),
            fragment => shrinker.Shrink(fragment.Tree, slot, scope).Select(tree => new Fragment(tree)));
    }
}
