using Cholera.Typing;

namespace Cholera.Analysis.Lint;

/// <summary>A designation that outlives its expression, and can be compared: an index that varies is any index.</summary>
/// <param name="Root">Where it starts.</param>
/// <param name="Path">The steps, each after a slash: <c>^</c> through a pointer, <c>.name</c>, an index, or <c>*</c> for any.</param>
internal readonly record struct Region(Variable Root, string Path)
{
    private const string Through = "/^";
    private const string AnyIndex = "/*";

    public int Indirections => Path.AsSpan().Count('^');

    public int Depth => Path.AsSpan().Count('/');

    public bool StartsThroughRoot => Path.StartsWith(Through, StringComparison.Ordinal);

    public static Region? Of(Designation designation) =>
        designation.Variable is not { } root ? null : new Region(root, string.Concat(designation.Steps.Select(step => step switch
        {
            Step.Member member => $"/.{member.Field.Name ?? $"{member.Field.Offset}"}",
            Step.Element element => element.Terms.IsEmpty ? $"/{element.Constant}" : AnyIndex,
            _ => Through,
        })));

    /// <summary>The whole array, if this is an element of one.</summary>
    public Region Widened =>
        Path.LastIndexOf('/') is >= 0 and int last && Path[last + 1] != '.' ? this with { Path = Path[..last] + AnyIndex } : this;

    /// <summary>Where this, which starts through a parameter, is when the argument points to <paramref name="target"/>.</summary>
    public Region At(Region target)
    {
        ReadOnlySpan<char> steps = Path.AsSpan(Through.Length + 1);
        int end = steps.IndexOf('/') is >= 0 and int slash ? slash : steps.Length;
        return target with { Path = string.Concat((steps[..end] is "0" ? target : target.Widened).Path, steps[end..]) };
    }

    public bool Overlaps(Region other) =>
        Root == other.Root && Indirections == other.Indirections
        && Path.Split('/').Zip(other.Path.Split('/')).All(pair =>
            pair.First == pair.Second || (pair is ("*", [not ('.' or '^'), ..]) or ([not ('.' or '^'), ..], "*")));

    /// <summary>As C, with <c>…</c> for any index.</summary>
    public override string ToString()
    {
        string path = Path.Replace("/^/0/.", "/->", StringComparison.Ordinal);
        bool isDereference = path.EndsWith("/^/0", StringComparison.Ordinal);
        return (isDereference ? "*" : "") + Root.Name + string.Concat(path[..^(isDereference ? 4 : 0)].Split('/').Select(step => step switch
        {
            "" or "^" or ['.', >= '0' and <= '9', ..] => "",
            ['.', ..] or ['-', '>', ..] => step,
            "*" => "[…]",
            _ => $"[{step}]",
        }));
    }
}

/// <summary>A read or a write that a call may make.</summary>
internal readonly record struct Effect(Region Region, bool Writes)
{
    /// <summary>The callee's body is not at hand, and its parameter allows this.</summary>
    public bool IsPresumed { get; init; }
}
