using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Typing.Assuming;

internal enum ShapeKind
{
    /// <summary>It ends as an <c>int</c>.</summary>
    Unknown,
    Number,

    /// <summary>A pointer, or an array.</summary>
    Pointer,
    Record,
    Function,
}

/// <summary>How a pointer is used, which decides what it is given to point to.</summary>
[Flags]
internal enum Uses
{
    None = 0,
    Subscripted = 1,
    Moved = 2,
    MovedBack = 4,

    /// <summary>It is assigned, tested or declared as a pointer, so it cannot be an array.</summary>
    Held = 8,

    /// <summary>It is ordered against another, or subtracted from one, so the two must share an array.</summary>
    Related = 16,
}

/// <summary>What is known of a type. Shapes that must be one are merged, and <see cref="Root"/> then speaks for them all.</summary>
internal sealed class Shape(ShapeKind kind = ShapeKind.Unknown)
{
    public const string Stream = "FILE";

    private Shape? merged;

    public ShapeKind Kind { get; private set; } = kind;

    /// <summary>The specifiers, if a declaration gives them.</summary>
    public string? Spelling { get; set; }

    /// <summary>What a pointer points to, or a function returns.</summary>
    public Shape? Inner { get => field?.Root; set; }

    public OrderedDictionary<string, Shape> Members { get; } = [];

    /// <summary>The arguments of each call of a function.</summary>
    public List<Shape[]> Calls { get; } = [];

    /// <summary>Those of a declared function.</summary>
    public Shape[] Parameters { get; init; } = [];

    public Uses Uses { get; set; }

    /// <summary>The greatest constant that is added to a pointer.</summary>
    public long Reach { get; set; }

    public Shape Root
    {
        get
        {
            Shape root = this;
            while (root.merged is { } next)
            {
                root = next;
            }

            merged = root == this ? null : root;
            return root;
        }
    }

    public bool IsPointer => Root.Kind == ShapeKind.Pointer;

    public bool IsArray => IsPointer && (Root.Uses & (Uses.Subscripted | Uses.Held | Uses.Related | Uses.MovedBack)) == Uses.Subscripted;

    public static Shape Number(string? spelling = null) => new(ShapeKind.Number) { Spelling = spelling };

    public static Shape PointerTo(Shape target, Uses uses = Uses.None) => new(ShapeKind.Pointer) { Inner = target, Uses = uses };

    /// <summary>A type of the library. What its character pointers point to is a string.</summary>
    public static Shape Of(CType type) => type switch
    {
        PointerType pointer =>
            PointerTo(Of(pointer.Pointee), pointer.Pointee is VoidType or IntegerType { IsCharacter: true } ? Uses.Moved : 0),
        FunctionType function =>
            new Shape(ShapeKind.Function) { Inner = Of(function.Result), Parameters = [.. function.Parameters.Select(Of)] },
        RecordType { Definition.Tag: "__file" } => new Shape(ShapeKind.Record) { Spelling = Stream },
        RecordType => new Shape(ShapeKind.Record) { Spelling = type.Unqualified.ToString() },
        { IsArithmetic: true } => Number(type.Unqualified.ToString()),
        _ => new Shape(),
    };

    /// <summary>Makes this of a kind if nothing is known of it. Otherwise the type checker will have the last word.</summary>
    public Shape Demand(ShapeKind wanted, Uses uses = Uses.None)
    {
        Shape root = Root;
        if (root.Kind == ShapeKind.Unknown)
        {
            (root.Kind, root.Inner) = (wanted, wanted is ShapeKind.Pointer or ShapeKind.Function ? new Shape() : null);
        }

        return root.Note(uses);
    }

    /// <summary>Records a use, in case this turns out to be a pointer.</summary>
    public Shape Note(Uses uses)
    {
        Root.Uses |= uses;
        return Root;
    }

    /// <summary>For two values that meet in an assignment or a comparison. Numbers convert, so each keeps its own type.</summary>
    public void Meet(Shape other)
    {
        if (Root.Kind == ShapeKind.Number || other.Root.Kind == ShapeKind.Number)
        {
            Demand(ShapeKind.Number);
            other.Demand(ShapeKind.Number);
        }
        else
        {
            Merge(other);
        }
    }

    public void Merge(Shape other)
    {
        DeepStack.Check();
        (Shape kept, Shape lost) =
            Root.Kind == ShapeKind.Unknown || other.Root.Spelling is not null ? (other.Root, Root) : (Root, other.Root);
        if (kept == lost || (lost.Kind != ShapeKind.Unknown && lost.Kind != kept.Kind) || (lost.Spelling ?? kept.Spelling) != kept.Spelling)
        {
            return;
        }

        (lost.merged, kept.Uses, kept.Reach) = (kept, kept.Uses | lost.Uses, Math.Max(kept.Reach, lost.Reach));
        kept.Calls.AddRange(lost.Calls);
        if (lost.Inner is { } inner)
        {
            kept.Inner!.Merge(inner);
        }

        foreach ((string name, Shape member) in lost.Members)
        {
            if (!kept.Root.Members.TryAdd(name, member))
            {
                kept.Root.Members[name].Merge(member);
            }
        }
    }
}
