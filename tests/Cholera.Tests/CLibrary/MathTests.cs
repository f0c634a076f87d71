using System.Numerics;
using System.Text.RegularExpressions;
using Cholera.Diagnostics;
using Cholera.Libc;
using Cholera.Machine;

namespace Cholera.Tests.CLibrary;

public sealed class MathTests
{
    private static readonly FloatingType Real = Target.Default.Double;

    private static readonly double[] Edges =
    [
        0.0, -0.0, 1, -1, 0.5, -0.5, 2, -2, 2.5, 3, -3, 1e300, -1e300, 1e-300,
        double.Epsilon, double.PositiveInfinity, double.NegativeInfinity, double.NaN,
    ];

    private static readonly Dictionary<string, Func<double, double, double>> Host = new()
    {
        ["sin"] = (x, _) => Math.Sin(x),
        ["cos"] = (x, _) => Math.Cos(x),
        ["tan"] = (x, _) => Math.Tan(x),
        ["asin"] = (x, _) => Math.Asin(x),
        ["acos"] = (x, _) => Math.Acos(x),
        ["atan"] = (x, _) => Math.Atan(x),
        ["sinh"] = (x, _) => Math.Sinh(x),
        ["cosh"] = (x, _) => Math.Cosh(x),
        ["tanh"] = (x, _) => Math.Tanh(x),
        ["asinh"] = (x, _) => Math.Asinh(x),
        ["acosh"] = (x, _) => Math.Acosh(x),
        ["atanh"] = (x, _) => Math.Atanh(x),
        ["exp"] = (x, _) => Math.Exp(x),
        ["log"] = (x, _) => Math.Log(x),
        ["log2"] = (x, _) => Math.Log2(x),
        ["log10"] = (x, _) => Math.Log10(x),
        ["cbrt"] = (x, _) => Math.Cbrt(x),
        ["sqrt"] = (x, _) => Math.Sqrt(x),
        ["floor"] = (x, _) => Math.Floor(x),
        ["ceil"] = (x, _) => Math.Ceiling(x),
        ["rint"] = (x, _) => Math.Round(x),
        ["round"] = (x, _) => Math.Round(x, MidpointRounding.AwayFromZero),
        ["atan2"] = Math.Atan2,
        ["pow"] = Math.Pow,
        ["fmod"] = (x, y) => x % y,
        ["hypot"] = double.Hypot,
    };

    private readonly Store store = new(new Dialect(Target.Default));

    public MathTests() => store.Place(LibraryState.Errno.Slot, new ObjectInfo(ObjectKind.Library, "errno", null, default), 4);

    public static TheoryData<string> HostFunctions => [.. Host.Keys];

    [Theory]
    [MemberData(nameof(HostFunctions))]
    public void AgreesWithTheHostToAFewUnitsInTheLastPlace(string name)
    {
        var random = new Random(7);
        foreach (double x in Edges.Concat(Enumerable.Range(0, 40).Select(_ => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-8, 12)))))
        {
            foreach (double y in name is "atan2" or "pow" or "fmod" or "hypot" ? Edges : [0])
            {
                (double expected, double actual) = (Host[name](x, y), Call(name, x, y));
                long distance =
                    Math.Abs(BitConverter.DoubleToInt64Bits(Math.Abs(expected)) - BitConverter.DoubleToInt64Bits(Math.Abs(actual)));
                Assert.True(
                    double.IsNaN(expected)
                        ? double.IsNaN(actual)
                        : distance <= 3 && double.IsNegative(expected) == double.IsNegative(actual),
                    $"{name}({x}, {y}) is {actual}, not {expected}");
            }
        }
    }

    /// <summary>Near a multiple of π/2, and near 1, the estimates cancel the most.</summary>
    [Theory]
    [InlineData("sin cos tan asin acos atan atan2 sinh cosh tanh")]
    [InlineData("exp exp2 expm1 log log2 log10 log1p pow cbrt hypot sqrt fabs floor ceil fmod")]
    public void TheQuickPathNeverChangesAResult(string names)
    {
        var random = new Random(11);
        FloatingType[] types = [Real, Target.Default.Float];
        foreach ((string name, FloatingType type) in names.Split(' ').SelectMany(name => types.Select(type => (name, type))))
        {
            for (int count = 0; count < 200; count++)
            {
                Value[] arguments = name is "atan2" or "pow" or "hypot" or "fmod" ? [Sample(type), Sample(type)] : [Sample(type)];
                Assert.True(
                    Call(RealFunctions.Find(name)!, type, arguments).Bits == Call(name, type, arguments).Bits,
                    $"{name} of the `{type}` with the bits {string.Join(", ", arguments.Select(argument => $"{argument.Bits:x}"))}");
            }
        }

        Value Sample(FloatingType type)
        {
            double number = random.Next(5) switch
            {
                0 => random.Next(-40, 40),
                1 => random.Next(1 << random.Next(30)) * (Math.PI / 2),
                2 => 1 + Math.ScaleB(random.NextDouble() - 0.5, -random.Next(50)),
                3 => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-170, 170)),
                _ => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-2, 11)),
            };
            return type == Real ? Value.OfDouble(number) : Value.OfSingle((float)number);
        }
    }

    [Theory]
    [InlineData("sqrt", -1, 0, double.NaN, Errno.Domain)]
    [InlineData("log", 0, 0, double.NegativeInfinity, Errno.Range)]
    [InlineData("exp", 1000, 0, double.PositiveInfinity, Errno.Range)]
    [InlineData("pow", 10, 22, 1e22, 0)]
    [InlineData("log10", 1000, 0, 3, 0)]
    [InlineData("cbrt", -27, 0, -3, 0)]
    [InlineData("tgamma", 6, 0, 120, 0)]
    [InlineData("tgamma", 0.5, 0, 1.772453850905516, 0)]
    [InlineData("lgamma", 1, 0, 0, 0)]
    [InlineData("erf", 1, 0, 0.8427007929497149, 0)]
    [InlineData("remainder", 7, 2, -1, 0)]
    [InlineData("nextafter", 1, 0, 0.9999999999999999, 0)]
    [InlineData("nextafter", 1, 2, 1.0000000000000002, 0)]
    public void GivesTheNearestResultAndSetsErrno(string name, double x, double y, double expected, int error)
    {
        Assert.Equal(expected, Call(name, x, y));
        Assert.Equal(error, store.Load(LibraryState.Errno.Pointer, Target.Default.Int).Bits);
    }

    [Theory]
    [InlineData("cexp", "clog")]
    [InlineData("csin", "casin")]
    [InlineData("ccos", "cacos")]
    [InlineData("ctan", "catan")]
    [InlineData("csinh", "casinh")]
    [InlineData("ccosh", "cacosh")]
    [InlineData("ctanh", "catanh")]
    public void AComplexFunctionUndoesItsInverse(string name, string inverse)
    {
        double[] parts = [-2, -0.5, 0.25, 3];
        Assert.All(
            parts.SelectMany(x => parts.Select(y => new Complex(x, y))),
            z => Assert.True((Call(name, Call(inverse, z)) - z).Magnitude < 1e-13));
    }

    [Fact]
    public void TheQuickPathNeverChangesAComplexResult()
    {
        var random = new Random(13);
        var type = new ComplexType(Real);
        for (int count = 0; count < 200; count++)
        {
            double[] parts = [count % 2 == 0 ? 0 : random.NextDouble() * 100, Math.ScaleB(random.NextDouble() - 0.5, random.Next(-9, 40))];
            Value[] z = [Value.Of(new ComplexNumber(Value.OfDouble(parts[0]), Value.OfDouble(parts[1])))];
            (ComplexNumber precise, ComplexNumber quick) =
                (Call(ComplexFunctions.Find("cexp")!, type, z).AsComplex, Call("cexp", type, z).AsComplex);
            Assert.Equal((precise.Real.Bits, precise.Imaginary.Bits), (quick.Real.Bits, quick.Imaginary.Bits));
            Assert.Equal(Call(ComplexFunctions.Find("cabs")!, type, z).Bits, Call("cabs", type, z).Bits);
        }
    }

    [Fact]
    public void TheSignOfZeroChoosesTheSideOfACut()
    {
        Assert.Equal(new Complex(0, 2), Call("csqrt", new Complex(-4, 0.0)));
        Assert.Equal(new Complex(0, -2), Call("csqrt", new Complex(-4, -0.0)));
        Assert.Equal(new Complex(0, -Math.PI), Call("clog", new Complex(-1, -0.0)));
    }

    [Fact]
    public void ADirectedRoundingIsUnsupportedByName()
    {
        Problem problem = Assert.Throws<ProblemException>(() => Call("fesetround", Target.Default.Int, new Value(0x800))).Problem;
        Assert.Equal(ProblemKind.Unsupported, problem.Kind);
        Assert.Contains("fesetround", problem.Message);
    }

    [Theory]
    [InlineData("math.h", @"(\w+)##__S", 57)]
    [InlineData("complex.h", @"(\w+)##__S", 22)]
    [InlineData("fenv.h", @"int (\w+)\(", 11)]
    [InlineData("__builtins_math.h", @"int (\w+)\(", 22)]
    public void EveryDeclaredFunctionExists(string header, string pattern, int count)
    {
        MatchCollection declared = Regex.Matches(File.ReadAllText(Repository.PathOf($"src/Cholera/Libc/Include/{header}")), pattern);
        Assert.Equal(count, declared.Count);
        Assert.All(declared, match => Assert.Equal(header, Library.Find(match.Groups[1].Value)?.Header));
    }

    private double Call(string name, double x, double y) => Call(name, Real, Value.OfDouble(x), Value.OfDouble(y)).AsDouble;

    private Complex Call(string name, Complex z)
    {
        ComplexNumber result =
            Call(name, new ComplexType(Real), Value.Of(new ComplexNumber(Value.OfDouble(z.Real), Value.OfDouble(z.Imaginary)))).AsComplex;
        return new Complex(result.Real.AsDouble, result.Imaginary.AsDouble);
    }

    private Value Call(string name, CType type, params Value[] arguments) => Call(Library.Find(name)!, type, arguments);

    private Value Call(NativeFunction function, CType type, Value[] arguments)
    {
        var call = new NativeCall(store, new World());
        arguments.CopyTo(call.Prepare(function, [.. arguments.Select(_ => type)], type, Block.Absent.Info));
        return call.Function.Body(call);
    }
}
