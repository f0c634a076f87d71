namespace Cholera.Tasks;

/// <summary>Compiles the choice of a <c>switch</c>: a binary search over the selector's bits, down to tables of dense cases.</summary>
internal sealed class SwitchCompiler(Assembler code, int selector, Anchor otherwise)
{
    public void Compile(IEnumerable<(long Low, long High, Anchor Anchor)> cases) =>
        Search([.. cases.SelectMany(AsSigned).OrderBy(option => option.Low)]);

    /// <summary>An unsigned range may wrap around the end of the signed ones.</summary>
    private static (long Low, long High, Anchor Anchor)[] AsSigned((long Low, long High, Anchor Anchor) option) =>
        option is { Low: >= 0, High: < 0 } ? [option with { High = long.MaxValue }, option with { Low = long.MinValue }] : [option];

    private void Search(ReadOnlySpan<(long Low, long High, Anchor Anchor)> cases)
    {
        if (cases.Length > 3 && (Int128)cases[^1].High - cases[0].Low < 4L * cases.Length)
        {
            code.Emit(Op.Table, b: selector, constant: cases[0].Low, e: (int)(cases[^1].High - cases[0].Low + 1));
            long next = cases[0].Low;
            foreach ((long low, long high, Anchor anchor) in cases)
            {
                for (long count = high - next + 1; count > 0; count--, next++)
                {
                    code.Branch(Op.Jump, next < low ? otherwise : anchor);
                }
            }

            code.Branch(Op.Jump, otherwise);
        }
        else if (cases.Length > 1)
        {
            var upper = new Anchor();
            code.Branch(Op.IfGreaterK, upper, selector, constant: cases[(cases.Length / 2) - 1].High);
            Search(cases[..(cases.Length / 2)]);
            code.Bind(upper);
            Search(cases[(cases.Length / 2)..]);
        }
        else
        {
            // With no case at all, the test is still what refuses an indeterminate selector.
            (long low, long high, Anchor anchor) = cases.IsEmpty ? (0, 0, otherwise) : cases[0];
            code.Branch(Op.IfLessK, otherwise, selector, constant: low);
            code.Branch(Op.IfGreaterK, otherwise, selector, constant: high);
            code.Branch(Op.Jump, anchor);
        }
    }
}
