using System.Numerics;
using Cholera.Machine;

namespace Cholera.Hoare;

/// <summary>C's operators on unbounded integers in two's complement, as ACSL has them, and the way back to a machine type.</summary>
internal sealed class Integers(Script script, bool unfoldsBits)
{
    private const int WidestShift = 64;

    private static readonly Smt X = new("x");
    private static readonly Smt Y = new("y");

    public static Smt Fits(Smt number, IntegerType type) => number.IsWithin((BigInteger)type.Minimum, (BigInteger)type.Maximum);

    public static Smt Compare(string relation, Smt left, Smt right) => relation switch
    {
        "==" => left.Is(right),
        "!=" => !left.Is(right),
        "<" => left < right,
        "<=" => left <= right,
        ">" => left > right,
        _ => left >= right,
    };

    public static Smt Absolute(Smt number) => Smt.If(number < 0, 0 - number, number);

    /// <summary>Conversion to a type (6.3.1.2, 6.3.1.3), which wraps for a signed one too.</summary>
    public Smt Wrap(Smt number, IntegerType type)
    {
        (BigInteger least, BigInteger count) = (type.Minimum, BigInteger.One << type.Width);
        return type.Kind == IntegerKind.Bool ? number.IsNonZero.AsBit
            : number.Test is not null ? number
            : number.Number is not null ? (number - least).Modulo(count) + least
            : Defined($"wrap{(type.IsSigned ? "s" : "u")}{type.Width}", () => Smt.If(Fits(X, type), X, (X - least).Modulo(count) + least),
                number);
    }

    /// <summary>Where C has no result, as for a zero divisor, this is some integer of which nothing is known.</summary>
    public Smt Apply(string symbol, Smt left, Smt right) => symbol switch
    {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" or "%" when left.Number is { } top && right.Number is { IsZero: false } bottom => symbol == "/" ? top / bottom : top % bottom,
        "/" => Truncating("div", left, right),
        "%" => Truncating("mod", left, right),
        "<<" => Shift("shl", left, right, (number, factor) => number * factor),
        ">>" => Shift("shr", left, right, (number, factor) => number.Floor(factor)),
        "&" => And(left, right),
        "|" => left + right - And(left, right),
        "^" when left.Number is null && right.Number is null => Bitwise("bxor", left, right),
        "^" => left + right - (2 * And(left, right)),
        _ => Compare(symbol, left, right).AsBit,
    };

    /// <summary>SMT-LIB's division agrees with C's on a dividend that is not negative.</summary>
    private Smt Truncating(string euclidean, Smt left, Smt right) =>
        Defined($"c{euclidean}", () => Smt.If(X >= 0, Smt.Apply(euclidean, X, Y), 0 - Smt.Apply(euclidean, 0 - X, Y)), left, right);

    private Smt Shift(string name, Smt number, Smt count, Func<Smt, BigInteger, Smt> by) =>
        count.Number is { Sign: >= 0 } known && known <= 16 * WidestShift ? by(number, BigInteger.One << (int)known) : Defined(
            name,
            () => Enumerable.Range(0, WidestShift + 1).Aggregate(
                Smt.Apply(script.Function(2), X, Y), (others, places) => Smt.If(Y.Is(places), by(X, BigInteger.One << places), others)),
            number,
            count);

    private Smt And(Smt left, Smt right)
    {
        if (right.Number is not { } mask)
        {
            return left.Number is not null ? And(right, left)
                : left.Test is { } one && right.Test is { } other ? (one & other).AsBit
                : Bitwise("band", left, right);
        }

        if (mask.Sign < 0)
        {
            return left - And(left, ~mask);
        }

        Smt sum = 0;
        while (!mask.IsZero)
        {
            BigInteger lowest = mask & -mask;
            BigInteger above = (mask + lowest) & ~mask;
            sum += left.Floor(lowest).Modulo(above / lowest) * lowest;
            mask -= above - lowest;
        }

        return sum;
    }

    /// <summary>
    /// Between two unknowns, a bitwise operator is known only by some of its laws. Unfolding it decides it on any two numbers.
    /// </summary>
    private Smt Bitwise(string name, Smt left, Smt right)
    {
        if (script.Introduces("band"))
        {
            (Smt both, Smt either) = (Smt.Apply(script.Declare("band", 2), X, Y), Smt.Apply(script.Declare("bxor", 2), X, Y));
            script.Assert(Smt.Axiom([X, Y], both, Smt.All(
            [
                both.Is(Smt.Apply("band", Y, X)),
                (X.Is(Y) | Y.Is(-1)).Implies(both.Is(X)),
                Y.Is(1).Implies(both.Is(X.Modulo(2))),
                (X >= 0).Implies(both.IsWithin(0, X)),
                ((X < 0) & (Y < 0)).Implies(both.IsWithin(X + Y + 1, X)),
                ((X < 0) & (Y >= 0)).Implies(X + Y + 1 <= both),
            ])));
            script.Assert(Smt.Axiom([X, Y], either, either.Is(X + Y - (2 * both))
                & Smt.Apply("band", either, X).Is(X - both) & Smt.Apply("band", either, Y).Is(Y - both)));
            Smt halves = (2 * Smt.Apply("band", X.Floor(2), Y.Floor(2))) + Smt.If(X.Modulo(2).Is(1), Y.Modulo(2), 0);
            script.Assert(unfoldsBits ? Smt.Axiom([X, Y], both, both.Is(halves)) : Smt.True);
        }

        return Smt.Apply(name, left, right);
    }

    private Smt Defined(string name, Func<Smt> body, params Smt[] arguments)
    {
        if (script.Introduces(name))
        {
            script.Define(arguments.Length == 1 ? [X] : [X, Y], body(), name);
        }

        return Smt.Apply(name, arguments);
    }
}
