using static Cholera.Testing.Features;

namespace Cholera.Testing;

/// <summary>
/// The C that the kit generates, over the names of <see cref="Prelude"/>, from the simplest form of each sort. Every loop counts
/// with <c>i</c> or <c>n</c>, which nothing else modifies, and no function is recursive, so all of it terminates.
/// </summary>
internal static class Grammar
{
    private const int Closed = Production.Closed;

    public static ImmutableArray<Production> Productions { get; } =
        [.. ((Production[])[.. Atoms(), .. Operators(), .. Writes(), .. CallsAndLists(), .. Pointers(), .. Statements(), .. Programs()])
            .Select((production, index) => production with { Rank = index })];

    private static IEnumerable<Production> Atoms() =>
    [
        .. Each(Sort.Number, Closed, 3, None, "0", "1", "2", "3"),
        .. Each(Sort.Cell, Closed, 14, None, "x"),
        .. Each(Sort.Cell, Closed, 8, None, "y", "z"),
        .. Each(Sort.Place, Closed, 3, None, "t"),
        .. Each(Sort.Cell, 14, 6, Aliasing, "*p"),
        .. Each(Sort.Cell, Closed, 2, Aliasing, "a[0]", "a[1]", "s.f", "r->f"),
        .. Each(Sort.Place, 14, 2, Aliasing, "*q", "*w"),
        .. Each(Sort.Place, Closed, 2, Conversions, "c", "u", "b", "s.bits"),
        .. Each(Sort.Place, Closed, 1, Conversions | SideEffects, "v"),
        .. Each(Sort.Place, Closed, 1, Conversions | Aliasing, "o.whole", "o.bytes[1]", "((unsigned char *)&x)[0]"),
        .. Each(Sort.Cell, Closed, 4, Aliasing, "a[$N8 & 3]"),
        .. Each(Sort.Cell, Closed, 1, Aliasing, "a[$N]", "$R15->f", "(*$R14).g"),
        .. Each(Sort.Cell, 14, 3, Aliasing, "*$P14"),
    ];

    private static IEnumerable<Production> Operators() =>
    [
        .. Each(Sort.Number, 12, 16, None, "$N12 + $N13"),
        .. Each(Sort.Number, 12, 8, None, "$N12 - $N13"),
        .. Each(Sort.Number, 13, 5, None, "$N13 * $N14"),
        .. Each(Sort.Number, 13, 1, None, "$N13 / $N14", "$N13 % $N14"),
        .. Each(Sort.Number, 11, 1, None, "$N11 << $N12", "$N11 >> $N12"),
        .. Each(Sort.Number, 10, 2, None, "$N10 < $N11", "$N10 >= $N11"),
        .. Each(Sort.Number, 9, 2, None, "$N9 == $N10", "$N9 != $N10"),
        .. Each(Sort.Number, 8, 1, None, "$N8 & $N9"),
        .. Each(Sort.Number, 7, 1, None, "$N7 ^ $N8"),
        .. Each(Sort.Number, 6, 1, None, "$N6 | $N7"),
        .. Each(Sort.Number, 14, 1, None, "!$N14", "-$N15", "~$N14"),
        .. Each(Sort.Number, 1, 10, SequencePoints, "$N1, $N2"),
        .. Each(Sort.Number, 5, 6, SequencePoints, "$N5 && $N6"),
        .. Each(Sort.Number, 4, 6, SequencePoints, "$N4 || $N5"),
        .. Each(Sort.Number, 3, 6, SequencePoints, "$N4 ? $N : $N3"),
        .. Each(Sort.Number, 14, 1, Conversions, "(signed char)$N14", "(long)$N14", "(_Bool)$N14", "(int)($N13 * d)"),
        .. Each(Sort.Number, 9, 1, Aliasing, "$P9 == $P10"),
    ];

    private static IEnumerable<Production> Writes() =>
    [
        .. Each(Sort.Number, Closed, 8, SideEffects, "$V15++"),
        .. Each(Sort.Number, Closed, 2, SideEffects, "$V15--"),
        .. Each(Sort.Number, 14, 3, SideEffects, "++$V14", "--$V14"),
        .. Each(Sort.Number, 2, 18, SideEffects, "$V14 = $N2"),
        .. Each(Sort.Number, 2, 6, SideEffects, "$V14 += $N2"),
        .. Each(Sort.Number, 2, 1, SideEffects, "$V14 -= $N2", "$V14 *= $N2", "$V14 ^= $N2", "$V14 >>= $N2"),
        .. Each(Sort.Number, 14, 1, SideEffects | Conversions, "(int)(d += $N2)"),
        .. Each(Sort.Number, Closed, 1, SideEffects | Aliasing, "(s = *$R14).g"),
    ];

    private static IEnumerable<Production> CallsAndLists() =>
    [
        .. Each(Sort.Number, Closed, 6, Calls, "get()", "id($N2)", "pair($N2, $N2)"),
        .. Each(Sort.Number, Closed, 8, Calls | SideEffects, "bump()", "triple()", "say($N2)"),
        Form(Sort.Number, Closed, 24, Calls, "inner($N2)") with { Needs = Scope.Inner },
        Form(Sort.Number, Closed, 24, Calls, "outer($N2)") with { Needs = Scope.Outer },
        .. Each(Sort.Number, Closed, 3, InitialiserLists, "(int[]){$N2, $N2}[1]", "(struct S){$N2, $N2}.f"),
        .. Each(Sort.Number, Closed, 4, StatementExpressions, "({ $S $N; })"),
    ];

    private static IEnumerable<Production> Pointers() =>
    [
        .. Each(Sort.Pointer, Closed, 3, None, "p", "q", "a"),
        .. Each(Sort.Pointer, 14, 4, None, "&$C14"),
        .. Each(Sort.Pointer, 12, 2, None, "a + ($N8 & 3)", "q - ($N8 & 1)"),
        .. Each(Sort.Pointer, 1, 2, SequencePoints, "$N1, $P2"),
        .. Each(Sort.Pointer, 3, 2, SequencePoints, "$N4 ? $P : $P3"),
        .. Each(Sort.Pointer, Closed, 2, SideEffects, "q++"),
        .. Each(Sort.Pointer, 2, 3, SideEffects, "p = $P2"),
        .. Each(Sort.RecordPointer, Closed, 2, None, "r", "e"),
        .. Each(Sort.RecordPointer, 14, 1, None, "&s"),
        .. Each(Sort.RecordPointer, 12, 3, None, "e + ($N8 & 1)"),
        .. Each(Sort.RecordPointer, 3, 2, SequencePoints, "$N4 ? $R : $R3"),
        .. Each(Sort.RecordPointer, 2, 2, SideEffects, "r = $R2"),
    ];

    /// <summary>A list of statements has precedence 0, and a statement that an <c>else</c> could continue has 1.</summary>
    private static IEnumerable<Production> Statements() =>
    [
        Form(Sort.Statement, Closed, 1, None, ";"),
        Form(Sort.Statement, Closed, 4, None, "$N;"),
        .. Each(Sort.Statement, Closed, 4, SideEffects, "x++;", "y += x;"),
        Form(Sort.Statement, Closed, 8, SideEffects, "$V14 = $N2;"),
        Form(Sort.Statement, Closed, 7, Interrupts, "break;") with { Needs = Scope.Break },
        Form(Sort.Statement, Closed, 7, Interrupts, "continue;") with { Needs = Scope.Continue },
        Form(Sort.Statement, Closed, 2, Interrupts, "return 0;") with { Needs = Scope.Return },
        Form(Sort.Statement, Closed, 1, Interrupts, "return $N;") with { Needs = Scope.Return },
        Form(Sort.Statement, Closed, 8, Interrupts, "goto out#;") with { Needs = Scope.Label },
        Form(Sort.Statement, 0, 20, None, "$S $S"),
        Form(Sort.Statement, 1, 8, None, "if ($N) $S1"),
        Form(Sort.Statement, 1, 6, None, "if ($N) $S15 else $S1"),
        Form(Sort.Statement, Closed, 3, None, "{ int t = z + 1; $S }"),
        Form(Sort.Statement, Closed, 2, Aliasing, "{ int local = $N2, *w = &local; $S }"),
        .. Each(Sort.Statement, 1, 3, SideEffects, "for (int i = 0; i < 2; i++) $S1", "while (n++ < 3) $S1").Select(Loop),
        Loop(Form(Sort.Statement, Closed, 2, SideEffects, "do $S1 while (n++ < 2);")),
        Loop(Form(Sort.Statement, 1, 3, SideEffects | SequencePoints, "while (n++ < 3 && $N6) $S1")),
        Form(Sort.Statement, Closed, 3, None, "switch ($N8 & 3) { case 0: $S case 1: $S default: $S }") with { Binds = Scope.Break },
        Form(Sort.Statement, Closed, 3, Interrupts, "{ $S out#:; }") with { Binds = Scope.Label },
    ];

    /// <summary>The precedences keep the definitions in order, and each to one.</summary>
    private static IEnumerable<Production> Programs() =>
    [
        Form(Sort.Program, 2, 1, None, "$N"),
        Form(Sort.Program, 2, 10, None, "$S $N"),
        Form(Sort.Program, 1, 10, Calls, "int outer(int t) { $S return $N; } $G2") with { Binds = Scope.Outer },
        Form(Sort.Program, 0, 20, Calls, "int inner(int t) { $S return $N; } $G1") with { Binds = Scope.Inner },
    ];

    private static Production Loop(Production loop) => loop with { Binds = Scope.Break | Scope.Continue };

    private static Production Form(Sort sort, int precedence, int weight, Features features, string template) =>
        Production.Parse(sort, precedence, template) with { Weight = weight, Features = features };

    private static IEnumerable<Production> Each(Sort sort, int precedence, int weight, Features features, params string[] templates) =>
        templates.Select(template => Form(sort, precedence, weight, features, template));
}
