using System.Text;
using System.Text.RegularExpressions;

namespace Cholera.Hoare;

/// <summary>
/// The declarations that some conditions share. What it asserts only defines fresh symbols, or is true of every machine state, so
/// it can hide no execution. Its symbols are numbered: no name of the user's reaches a solver.
/// </summary>
internal sealed partial class Script
{
    private const int MostLines = 200_000;

    private readonly List<string> lines = [];
    private readonly HashSet<string> introduced = [];
    private int symbols;

    /// <summary>A condition needs only the lines that were there when it was stated.</summary>
    public int Length => lines.Count;

    /// <summary>The byte offset of an element. It is a function, so that quantifiers over indices have a term to be matched on.</summary>
    public static Smt Element(Smt start, Smt index, long stride) => Smt.Apply($"at{stride}", start, index);

    public static bool IsGround(Smt term) => !term.Text.Contains("q!", StringComparison.Ordinal);

    public Smt Bound() => new($"q!{++symbols}!");

    public Smt Fresh(string sort = "Int") => new(Function(0, sort));

    public string Function(int arity, string sort = "Int") => Declare($"v{++symbols}", arity, sort);

    public string Declare(string name, int arity, string sort = "Int")
    {
        Add($"(declare-fun {name} ({string.Join(' ', Enumerable.Repeat("Int", arity))}) {sort})");
        return name;
    }

    public string Define(Smt[] parameters, Smt body, string? name = null)
    {
        name ??= $"f{++symbols}";
        Add($"(define-fun {name} ({Smt.Sorted(parameters)}) Int {body})");
        return name;
    }

    public void Assert(Smt formula)
    {
        if (formula != Smt.True)
        {
            Add($"(assert {formula})");
        }
    }

    /// <summary>A constant that equals an integer term, so that the term's text is not repeated.</summary>
    public Smt Name(Smt term)
    {
        if (term.Number is not null || term.Text[0] != '(' || !IsGround(term))
        {
            return term;
        }

        Smt name = Fresh();
        Assert(name.Is(term));
        return term with { Text = name.Text };
    }

    /// <summary>A Boolean constant that implies a formula. Only implying it leaves the formula's quantifiers in one polarity.</summary>
    public Smt Guard(Smt formula)
    {
        if (formula.Text[0] != '(')
        {
            return formula;
        }

        Smt name = Fresh("Bool");
        Assert(name.Implies(formula));
        return name;
    }

    public bool Has(string symbol) => introduced.Contains(symbol);

    /// <summary>True the first time that it is asked of a symbol.</summary>
    public bool Introduces(string symbol) => introduced.Add(symbol);

    /// <summary>
    /// With <paramref name="inlinesElements"/>, <see cref="Element"/> is plain arithmetic, which suits the search for a model.
    /// </summary>
    public string Text(int length, Smt query, bool inlinesElements)
    {
        var text = new StringBuilder();
        string body = $"{string.Join('\n', lines.Take(length))}\n(assert {query})\n";
        foreach (string stride in ElementUses().Matches(body).Select(use => use.Groups[1].Value).Distinct())
        {
            (string name, string meaning) = ($"at{stride}", $"(+ o (* {stride} i))");
            text.Append(inlinesElements
                ? $"(define-fun {name} ((o Int) (i Int)) Int {meaning})\n"
                : $"(declare-fun {name} (Int Int) Int)\n"
                    + $"(assert (forall ((o Int) (i Int)) (! (= ({name} o i) {meaning}) :pattern (({name} o i)))))\n");
        }

        return text.Append(body).ToString();
    }

    [GeneratedRegex(@"\(at(\d+) ")]
    private static partial Regex ElementUses();

    private void Add(string line) =>
        lines.Add(lines.Count < MostLines ? line : throw Diagnostics.Problem.Limit("the conditions are too large to state").Raise());
}
