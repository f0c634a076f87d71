using Cholera.Diagnostics;
using Cholera.Tasks;
using Cholera.Tasks.X64;
using FsCheck;
using FsCheck.Fluent;

namespace Cholera.Tests.Engines;

/// <summary>A short program never becomes machine code on its own, so these tests make it so from its first task.</summary>
public class MachineCodeTests
{
    private static readonly string[] Types =
    [
        "_Bool", "signed char", "unsigned char", "short", "unsigned short", "int", "int", "int", "unsigned", "unsigned", "long", "long",
        "unsigned long", "unsigned long", "float", "double",
    ];

    private static readonly string[] Operators = ["+", "-", "*", "/", "%", "<<", ">>", "&", "|", "^", "<", "<=", ">", ">=", "==", "!="];

    private static readonly string[] Integers =
    [
        "0", "1", "-1", "2", "7", "-8", "31", "32", "63", "64", "127", "255", "65535", "46341", "2147483647", "(-2147483647 - 1)",
        "4294967295", "3037000500", "9223372036854775807", "(-9223372036854775807 - 1)", "18446744073709551615u",
    ];

    private static readonly string[] Reals =
        ["0.0", "-0.0", "0.5", "-0.5", "-1.0", "3.7", "255.9", "2147483647.5", "2147483648.0", "1e19", "1e38", "(1 / 0.0)", "(0 / 0.0)"];

    public static TheoryData<string> Programs =>
        [.. ProgramTests.Programs.Cast<string>().Where(path => ProgramTests.FlagsOf(Repository.PathOf(path)) is [] or ["tasks-only"])];

    [Fact]
    public void IsMadeWhereThePlatformIsSupported()
    {
        using MachineCode? code = MachineCode.For([default, new Instruction { Op = Op.Return }]);

        Assert.Equal(MachineCode.IsSupported, code is not null);
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public void GivesTheInterpretersReport(string path) => DeepStack.Run(() =>
    {
        var subject = Subject.Prepare(Source.FromFiles(Repository.PathOf(path)), new CheckOptions { Jobs = 1 });

        Assert.Equal(
            Report(subject, subject.Options with { TicksBeforeMachineCode = long.MaxValue }),
            Report(subject, subject.Options with { TicksBeforeMachineCode = 0 }));
        return subject;
    });

    [Fact]
    public void OperatorsAgreeWithReductionAtTheirEdges()
    {
        Gen<string> programs =
            from left in Operand()
            from right in Operand()
            from result in Gen.Elements(Types)
            from op in Gen.Elements(Operators)
            where !(IsReal(left.Type) || IsReal(right.Type)) || op is not ("%" or "<<" or ">>" or "&" or "|" or "^")
            from operand in Gen.Elements("b", "b", right.Value, "-b", "*p")
            select $$"""
                int printf(const char *, ...);
                int main(void) {
                  {{left.Type}} a = {{left.Value}}; {{right.Type}} b = {{right.Value}}, cell = b, *p = &cell;
                  {{result}} r[1]; r[0] = 0; r[0] = a {{op}} {{operand}};
                  printf("%La", r[0] != r[0] ? 0.25L : (long double)r[0]);
                }
                """;
        int undefined = 0;

        Prop.ForAll(programs.ToArbitrary(), program =>
        {
            string report = DeepStack.Run(() =>
            {
                var subject = Subject.Prepare(Source.FromText(program), new CheckOptions { Jobs = 1 });
                string reference = Report(subject, subject.Options with { Exhaustive = true });
                Assert.Equal(reference, Report(subject, subject.Options));
                Assert.Equal(reference, Report(subject, subject.Options with { TicksBeforeMachineCode = 0 }));
                return reference;
            });
            Assert.Matches("^(un)?defined", report);
            undefined += report.StartsWith("undefined", StringComparison.Ordinal) ? 1 : 0;
        }).Check(Config.QuickThrowOnFailure.WithMaxTest(5 * AgreementTests.Count).WithQuietOnSuccess(true)
            .WithReplay(AgreementTests.Seed, 1));

        Assert.InRange(undefined, AgreementTests.Count / 10, 2 * AgreementTests.Count);
    }

    private static bool IsReal(string type) => type is "float" or "double";

    private static Gen<(string Type, string Value)> Operand() =>
        from type in Gen.Elements(Types)
        from value in Gen.Elements(IsReal(type) ? Reals : Integers)
        select (type, value);

    private static string Report(Subject subject, CheckOptions options) => Checker.Check(subject.With(options)).ToText();
}
