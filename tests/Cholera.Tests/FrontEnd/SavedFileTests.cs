using System.Text;
using Cholera.Diagnostics;
using Cholera.Syntax;

namespace Cholera.Tests.FrontEnd;

public sealed class SavedFileTests
{
    private const string Clean = "// café\n#define TWO \\\n  2\n\f\n\tint /* é */ x = TWO + y;\n";

    public static TheoryData<byte[]> Saved =>
    [
        Encoding.UTF8.GetBytes(Clean),
        Encoding.UTF8.GetBytes("\uFEFF" + Clean),
        Encoding.Unicode.GetBytes("\uFEFF" + Clean),
        Encoding.BigEndianUnicode.GetBytes("\uFEFF" + Clean),
        Encoding.Unicode.GetBytes(Clean),
        Encoding.UTF32.GetBytes("\uFEFF" + Clean),
        Encoding.Latin1.GetBytes(Clean),
        Encoding.UTF8.GetBytes(Clean.Replace("é", "e\u0301", StringComparison.Ordinal)),
        Encoding.UTF8.GetBytes(Clean.Replace("\n", "\r\n", StringComparison.Ordinal)),
        Encoding.UTF8.GetBytes(Clean.Replace('\n', '\r')),
        Encoding.UTF8.GetBytes(Clean.TrimEnd()),
        Encoding.UTF8.GetBytes(Clean + "\x1A"),
        Encoding.UTF8.GetBytes(Clean.Replace("x =", "x\u00A0=", StringComparison.Ordinal)),

        // In Shift-JIS, this character's second byte is a backslash.
        Encoding.Latin1.GetBytes(Clean.Replace("café", "\u0095\\", StringComparison.Ordinal)),
    ];

    [Theory]
    [MemberData(nameof(Saved))]
    public void TheProblemIsAtTheEditorsLineAndColumn(byte[] bytes)
    {
        SourceFile file = SourceDecoder.Decode("a.c", bytes);
        Problem problem = Assert.Single(Front.Problems([file]));
        Assert.Equal(("`y` is not declared", 5, 24), (problem.Message, file.LineOf(problem.Span.Start), file.ColumnOf(problem.Span.Start)));
    }

    [Fact]
    public void ABinaryIsNamed()
    {
        byte[] assembly = File.ReadAllBytes(typeof(SavedFileTests).Assembly.Location);
        Assert.Equal(
            "`a.out` is a binary file, not C source", Assert.Throws<ProblemException>(() => SourceDecoder.Decode("a.out",
            assembly)).Message);
    }
}
