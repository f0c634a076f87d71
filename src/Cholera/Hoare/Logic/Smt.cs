using System.Globalization;
using System.Numerics;
using Cholera.Diagnostics;

namespace Cholera.Hoare;

/// <summary>An integer or Boolean term of SMT-LIB 2. Constants fold, so that what is evident never reaches a solver.</summary>
internal sealed record Smt
{
    private const int LongestText = 4 << 20;

    public Smt(string text) => Text = text.Length <= LongestText ? text : throw Problem.Limit("a condition is too large to state").Raise();

    public static Smt True { get; } = new("true");

    public static Smt False { get; } = new("false");

    public string Text { get; init; }

    public BigInteger? Number { get; private init; }

    /// <summary>For an integer that is 1 or 0, the formula that decides which.</summary>
    public Smt? Test { get; private init; }

    public Smt IsNonZero => Test ?? !Is(0);

    /// <summary>A formula as C's 1 or 0.</summary>
    public Smt AsBit => If(this, 1, 0) with { Test = this == True || this == False ? null : this };

    public static implicit operator Smt(long number) => (BigInteger)number;

    public static implicit operator Smt(BigInteger number) =>
        new(number.Sign < 0 ? $"(- {(-number).ToString(CultureInfo.InvariantCulture)})" : number.ToString(CultureInfo.InvariantCulture))
        {
            Number = number,
        };

    public static Smt operator +(Smt left, Smt right) =>
        left.Number + right.Number is { } sum ? sum : left.Number == 0 ? right : right.Number == 0 ? left : Apply("+", left, right);

    public static Smt operator -(Smt left, Smt right) =>
        left.Number - right.Number is { } rest ? rest : right.Number == 0 ? left : Apply("-", left, right);

    public static Smt operator *(Smt left, Smt right) =>
        left.Number * right.Number is { } product ? product : left.Number == 1 ? right : right.Number == 1 ? left : Apply("*", left, right);

    public static Smt operator <=(Smt left, Smt right) =>
        left.Number - right.Number is { } gap ? Of(gap <= 0) : left == right ? True : Apply("<=", left, right);

    public static Smt operator <(Smt left, Smt right) => left.Number - right.Number is { } gap ? Of(gap < 0) : Apply("<", left, right);

    public static Smt operator >=(Smt left, Smt right) => right <= left;

    public static Smt operator >(Smt left, Smt right) => right < left;

    public static Smt operator !(Smt formula) => formula == True ? False : formula == False ? True : Apply("not", formula);

    public static Smt operator &(Smt left, Smt right) => All([left, right]);

    public static Smt operator |(Smt left, Smt right) => Any([left, right]);

    public static Smt Of(bool truth) => truth ? True : False;

    public static Smt Apply(string function, params Smt[] arguments) =>
        new(arguments.Length == 0 ? function : $"({function} {string.Join(' ', arguments.Select(argument => argument.Text))})");

    public static Smt All(IEnumerable<Smt> formulas) => Connect("and", True, False, formulas);

    public static Smt Any(IEnumerable<Smt> formulas) => Connect("or", False, True, formulas);

    public static Smt If(Smt test, Smt then, Smt otherwise) =>
        test == True || then == otherwise ? then : test == False ? otherwise : Apply("ite", test, then, otherwise);

    public static Smt Quantify(bool isUniversal, IEnumerable<Smt> variables, Smt body) =>
        body == True || body == False || !variables.Any()
            ? body : new($"({(isUniversal ? "forall" : "exists")} ({Sorted(variables)}) {body})");

    /// <summary>A universal formula that a solver instantiates for each term of the shape <paramref name="pattern"/>.</summary>
    public static Smt Axiom(IEnumerable<Smt> variables, Smt pattern, Smt body) =>
        variables.Any() ? Quantify(isUniversal: true, variables, new Smt($"(! {body} :pattern ({pattern}))")) : body;

    public static string Sorted(IEnumerable<Smt> variables) => string.Join(' ', variables.Select(variable => $"({variable} Int)"));

    public Smt Is(Smt other) =>
        Text == other.Text ? True : Number is not null && other.Number is not null ? False : Apply("=", this, other);

    public Smt Implies(Smt other) => !this | other;

    public Smt IsWithin(Smt low, Smt high) => (low <= this) & (this <= high);

    /// <summary>Division by a positive constant, rounded down.</summary>
    public Smt Floor(BigInteger divisor) =>
        divisor.IsOne ? this : Number is { } known ? (known - Modulo(divisor).Number!.Value) / divisor : Apply("div", this, divisor);

    /// <summary>The remainder of <see cref="Floor"/>, which is never negative.</summary>
    public Smt Modulo(BigInteger divisor) =>
        divisor.IsOne ? 0 : Number is { } known ? (Smt)(((known % divisor) + divisor) % divisor) : Apply("mod", this, divisor);

    public override string ToString() => Text;

    private static Smt Connect(string connective, Smt neutral, Smt absorbing, IEnumerable<Smt> formulas) =>
        formulas.Where(formula => formula != neutral).ToArray() switch
        {
            [] => neutral,
            [var only] => only,
            var all => all.Contains(absorbing) ? absorbing : Apply(connective, all),
        };
}
