namespace Cholera.Testing;

/// <summary>What generated code may contain, besides arithmetic on constants and on three <c>int</c> variables.</summary>
[Flags]
public enum Features
{
    /// <summary>Pure arithmetic.</summary>
    None = 0,

    /// <summary>Assignments, <c>++</c>, loops, volatile reads, and functions that write or print. Without it, code is pure.</summary>
    SideEffects = 1,

    /// <summary>Calls of functions.</summary>
    Calls = 2,

    /// <summary>Pointers, arrays, structures and unions, so that one object has several names.</summary>
    Aliasing = 4,

    /// <summary>The operators <c>&amp;&amp;</c>, <c>||</c>, <c>?:</c> and <c>,</c>.</summary>
    SequencePoints = 8,

    /// <summary><c>break</c>, <c>continue</c>, <c>return</c> and <c>goto</c>.</summary>
    Interrupts = 16,

    /// <summary>Arithmetic types other than <c>int</c>, bit-fields and casts.</summary>
    Conversions = 32,

    /// <summary>Compound literals, whose expressions are indeterminately sequenced.</summary>
    InitialiserLists = 64,

    /// <summary>GNU statement expressions.</summary>
    StatementExpressions = 128,

    /// <summary>Each of the others.</summary>
    All = SideEffects | Calls | Aliasing | SequencePoints | Interrupts | Conversions | InitialiserLists | StatementExpressions,
}
