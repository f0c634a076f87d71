using System.Globalization;
using System.Text.RegularExpressions;

namespace Cholera.Testing;

/// <summary>A nonterminal. Each stands for one class of types, so whatever the grammar derives is well typed.</summary>
internal enum Sort
{
    /// <summary>A value of an integer type.</summary>
    Number = 'N',

    /// <summary>A modifiable lvalue of an integer type.</summary>
    Place = 'V',

    /// <summary>An <c>int</c> lvalue whose address may be kept for the whole run.</summary>
    Cell = 'C',

    /// <summary>An <c>int *</c>.</summary>
    Pointer = 'P',

    /// <summary>A <c>struct S *</c>.</summary>
    RecordPointer = 'R',
    Statement = 'S',
    Program = 'G',
}

/// <summary>What a construct needs around it.</summary>
[Flags]
internal enum Scope
{
    None = 0,
    Break = 1,
    Continue = 2,
    Return = 4,
    Label = 8,
    Inner = 16,
    Outer = 32,
    Functions = Inner | Outer,
}

/// <summary>A place for a subtree, which is bracketed if it binds less tightly than <paramref name="Precedence"/>.</summary>
internal readonly record struct Slot(Sort Sort, int Precedence)
{
    public bool Takes(Sort sort) => sort == Sort || (Sort, sort) is (Sort.Number, Sort.Place or Sort.Cell) or (Sort.Place, Sort.Cell);
}

/// <summary>
/// One form of C. <paramref name="Format"/> is a composite format over the slots and then the number of the nearest label.
/// </summary>
internal sealed record Production(Sort Sort, int Precedence, string Format, ImmutableArray<Slot> Slots)
{
    /// <summary>The precedence of a postfix expression, and of a statement that no <c>else</c> can continue.</summary>
    public const int Closed = 15;

    private static readonly Regex Hole = new(@"\$([A-Z])(\d*)");

    public int Weight { get; init; }

    public Features Features { get; init; }

    public Scope Needs { get; init; }

    /// <summary>What a statement provides to the statements in it, or a definition to the rest of the program.</summary>
    public Scope Binds { get; init; }

    /// <summary>The shrinker prefers a lower one.</summary>
    public int Rank { get; init; }

    /// <summary>In the template, <c>$N13</c> is a slot with a sort's letter and a precedence, and <c>#</c> is the label's number.</summary>
    public static Production Parse(Sort sort, int precedence, string template)
    {
        List<Slot> slots = [];
        string format = Hole.Replace(template.Replace("{", "{{").Replace("}", "}}"), hole =>
        {
            slots.Add(new Slot((Sort)hole.Groups[1].Value[0], int.Parse("0" + hole.Groups[2].Value, CultureInfo.InvariantCulture)));
            return $"{{{slots.Count - 1}}}";
        });
        return new Production(sort, precedence, format.Replace("#", $"{{{slots.Count}}}"), [.. slots]);
    }

    /// <summary>What a slot may use, if this production may use <paramref name="outside"/>. No interrupt leaves an expression.</summary>
    public Scope ScopeOf(int slot, Scope outside) => Slots[slot].Sort switch
    {
        Sort.Statement when Sort == Sort.Program => outside,
        Sort.Statement or Sort.Program => outside | Binds,
        _ => outside & Scope.Functions,
    };
}
