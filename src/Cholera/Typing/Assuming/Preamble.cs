using System.Globalization;
using Cholera.Diagnostics;

namespace Cholera.Typing.Assuming;

/// <summary>
/// The declarations of a snippet's undeclared names, as C. What the report shows is thus what was translated.
/// Every pointer gets an object of its own, and every number a small value: the first 1, the next 2, and so on.
/// </summary>
internal sealed class Preamble
{
    /// <summary>The rest of a longer array is zero.</summary>
    public const int MostInitialised = 16;

    private const int MostScalars = 20_000;
    private const int LongestArray = 1 << 16;

    /// <summary>How many nodes a structure that points to its own type has, along any path.</summary>
    private const int ChainLength = 3;

    private readonly IReadOnlyDictionary<Dial, long> settings;
    private readonly Dictionary<Shape, string> tags = [];
    private readonly Dictionary<Shape, (string Array, int Next)> shared = [];
    private readonly HashSet<string> taken;
    private readonly List<Shape> open = [];
    private readonly HashSet<Shape> spelling = [];
    private string owner = "";
    private int numbers;
    private int scalars;

    /// <summary>Dials are matched by holder and members, so <paramref name="settings"/> may be those of an earlier preamble.</summary>
    public Preamble(OrderedDictionary<string, Shape> names, IEnumerable<string> words, IReadOnlyDictionary<Dial, long> settings)
    {
        (this.settings, taken) = (settings, [.. words, .. names.Keys]);
        foreach ((string name, Shape shape) in names)
        {
            owner = name;
            if (shape.Root is { Inner: { Kind: ShapeKind.Function } function } root && shape.IsPointer && root.Uses == Uses.None)
            {
                Define(name, function);
            }
            else
            {
                Declare(name, shape.Root, new Site(name, [], name));
            }
        }
    }

    public List<string> Lines { get; } = [];

    public List<Dial> Dials { get; } = [];

    public bool Prints { get; private set; }

    private static int LengthOf(Shape pointer) =>
        (int)Math.Min(LongestArray, Math.Max(
            pointer.Inner!.Kind <= ShapeKind.Number ? 8 : 4, (pointer.Reach + 4) * (pointer.Uses.HasFlag(Uses.MovedBack) ? 2 : 1)));

    private static string Text(long number) => number.ToString(CultureInfo.InvariantCulture);

    private string Fresh(string stem)
    {
        string name = stem;
        for (int suffix = 2; !taken.Add(name); suffix++)
        {
            name = $"{stem}{suffix}";
        }

        return name;
    }

    private void Declare(string name, Shape shape, Site site)
    {
        string declaration = Spell(shape, name);
        string value = ValueOf(shape, site);
        Lines.Add($"{declaration} = {value};");
    }

    /// <summary>The declaration of a declarator. A structure is defined when it is first spelled.</summary>
    private string Spell(Shape shape, string declarator, bool decays = false)
    {
        DeepStack.Check();
        shape = shape.Root;
        if (shape.Kind is not (ShapeKind.Pointer or ShapeKind.Function))
        {
            return $"{(shape.Kind == ShapeKind.Record ? shape.Spelling ?? TagOf(shape) : shape.Spelling ?? "int")} {declarator}".TrimEnd();
        }

        if (!spelling.Add(shape))
        {
            throw Problem.Invalid($"no type suits every use of `{owner}`: it would have to contain itself", default).Raise();
        }

        string text =
            shape.Kind == ShapeKind.Function ? Spell(shape.Inner!, $"{declarator}({ParametersOf(shape, areNamed: false)})", decays: true)
            : shape.IsArray && !decays ? Spell(shape.Inner!, $"{declarator}[{LengthOf(shape)}]")
            : Spell(shape.Inner!, shape.Inner!.IsArray || shape.Inner.Kind == ShapeKind.Function ? $"(*{declarator})" : $"*{declarator}");
        spelling.Remove(shape);
        return text;
    }

    private string TagOf(Shape record)
    {
        if (!tags.TryGetValue(record, out string? tag))
        {
            tags[record] = tag = $"struct {Fresh($"{owner}_type")}";
            Shape[] outer = [.. spelling];
            spelling.Clear();
            string members = string.Concat(record.Members.Select(member => $"{Spell(member.Value, member.Key)}; "));
            spelling.UnionWith(outer);
            Lines.Add($"{tag} {{ {members}}};");
        }

        return tag;
    }

    /// <summary>As many as every call gives. Any pointer converts to <c>const void *</c>.</summary>
    private static Shape[] ShapesOfParameters(Shape function) =>
        function.Parameters.Length > 0 || function.Calls.Count == 0 ? function.Parameters
        : [.. Enumerable.Range(0, function.Calls.Min(call => call.Length)).Select(index =>
            function.Calls.Select(call => call[index].Root).MaxBy(argument => (argument.Kind, argument.Spelling is not null))!)];

    private string ParametersOf(Shape function, bool areNamed) =>
        ShapesOfParameters(function) is not [_, ..] parameters ? "void"
        : string.Join(", ", parameters.Select((parameter, index) => (parameter.Root, Name: areNamed ? $"a{index + 1}" : "") switch
        {
            ({ IsPointer: true, Inner.Spelling: "char" }, var name) => $"const char *{name}",
            ({ IsPointer: true, Inner.Kind: not ShapeKind.Function }, var name) => $"const void *{name}",
            var (other, name) => Spell(other, name, decays: true),
        })) + (function.Calls.Any(call => call.Length > parameters.Length) ? ", ..." : "");

    /// <summary>
    /// It prints its call. If it returns a number, each call returns the next, so that even two calls of it can be told apart.
    /// </summary>
    private void Define(string name, Shape function)
    {
        Shape result = function.Inner!;
        string head = Spell(result, $"{name}({ParametersOf(function, areNamed: true)})", decays: true);
        (string Format, string Argument)[] shown = [.. ShapesOfParameters(function).Select((parameter, index) => parameter.Root switch
        {
            { Kind: <= ShapeKind.Number, Spelling: null or "int" } => ("%d", $", a{index + 1}"),
            { Kind: ShapeKind.Number } => ("%.17g", $", (double)a{index + 1}"),
            { IsPointer: true, Inner.Spelling: "char", Uses: var uses } when uses.HasFlag(Uses.Moved) =>
                ("\\\"%.16s\\\"", $", a{index + 1}"),
            { IsPointer: true, Inner.Kind: not ShapeKind.Function } when function.Calls.Count > 1 => ("%p", $", a{index + 1}"),
            _ => ("...", ""),
        })];
        string format = $"{name}({string.Join(", ", shown.Select(one => one.Format))})";
        string print = $"printf(\"{format}\\n\"{string.Concat(shown.Select(one => one.Argument))});";
        string holder = Fresh($"{name}_result");
        Shape held = result.IsArray ? Shape.PointerTo(result.Inner!, Uses.Moved) : result;
        string state = $"static {Spell(held, holder)} = {ValueOf(held, new Site(holder, [], $"{name}()") { IsResult = true })};";
        Prints = true;
        Lines.Add($"{head} {{ {state} {print} return {holder}{(result.Kind <= ShapeKind.Number ? "++" : "")}; }}");
    }

    private string ValueOf(Shape shape, Site site)
    {
        DeepStack.Check();
        shape = shape.Root;
        if (++scalars > MostScalars)
        {
            throw (Problem.Limit($"`{owner}` would need more than {MostScalars:N0} assumed values") with { Help = "declare it first" })
                .Raise();
        }

        if (shape.Kind == ShapeKind.Record)
        {
            open.Add(shape);
            string[] members = [.. shape.Members.Select(member => $".{member.Key} = {ValueOf(member.Value, site.Member(member.Key))}")];
            open.RemoveAt(open.Count - 1);
            return $"{{{(members.Length == 0 ? "0" : string.Join(", ", members))}}}";
        }

        if (shape.IsArray)
        {
            return ElementsOf(shape, site);
        }

        Dial dial = DialAt(site, shape);
        string value = shape.IsPointer ? TargetOf(shape, site)
            : shape.Spelling == "char" && site.Element > 0 ? $"'{(char)('a' + site.Element - 1)}'"
            : Text(dial.Start ?? site.Element!.Value);
        return settings.FirstOrDefault(setting => setting.Key.Holder == dial.Holder && setting.Key.Members.SequenceEqual(dial.Members))
            is { Key: not null, Value: var set } ? Text(set) : value;
    }

    private Dial DialAt(Site site, Shape shape)
    {
        if (Dials.FindLast(dial => dial.Holder == site.Holder && dial.Members.SequenceEqual(site.Members)) is not { } known)
        {
            Dials.Add(known = new Dial
            {
                Name = site.Name,
                Owner = owner,
                Holder = site.Holder,
                Members = site.Members,
                Start = shape.IsPointer || site.Element is not null ? null : ++numbers,
                IsPointer = shape.IsPointer,
                IsString = shape.Spelling == "char" && site.Element is not null,
                IsResult = site.IsResult,
            });
        }

        return known;
    }

    /// <summary>The elements are small, two arrays differ, and the last is 0, which ends a string or a loop.</summary>
    private string ElementsOf(Shape pointer, Site site)
    {
        (int length, int seed) = (LengthOf(pointer), site.Element ?? Dials.Count(dial => dial is { Start: null, IsPointer: false }));
        int count = Math.Min(length, MostInitialised);
        return $"{{{string.Join(", ", Enumerable.Range(0, count).Select(index => ValueOf(pointer.Inner!, site with
        {
            Name = $"{site.Name}[…]",
            Element = index == count - 1 && pointer.Inner!.Kind <= ShapeKind.Number ? 0 : ((seed + index) % 7) + 1,
        })))}}}";
    }

    private string TargetOf(Shape pointer, Site site)
    {
        Shape target = pointer.Inner!;
        if (target.Spelling == Shape.Stream)
        {
            return SnippetWords.ReadInput(taken) ? "stdin" : "stdout";
        }

        if (open.Count(record => record == target) >= ChainLength)
        {
            return "0";
        }

        // A later pointer of a related pair lies further on, as the end of a range does.
        if (shared.TryGetValue(pointer, out (string Array, int Next) earlier))
        {
            shared[pointer] = (earlier.Array, Math.Min(earlier.Next + 2, LengthOf(pointer) - 1));
            return $"{earlier.Array} + {earlier.Next}";
        }

        string stem = string.Join('_', site.Name.Split([.. "*->.[]…()"], StringSplitOptions.RemoveEmptyEntries));
        if (target.Kind == ShapeKind.Function)
        {
            string function = Fresh(site.Members.IsEmpty ? $"{stem}_target" : stem);
            Define(function, target);
            return function;
        }

        if ((pointer.Uses & ~Uses.Held) == Uses.None)
        {
            string single = Fresh($"{stem}_target");
            Declare(single, target, new Site(single, [], $"*{site.Name}") { IsTarget = true });
            return $"&{single}";
        }

        (string array, int start) = (Fresh($"{stem}_array"), pointer.Uses.HasFlag(Uses.MovedBack) ? LengthOf(pointer) / 2 : 0);
        if (pointer.Uses.HasFlag(Uses.Related))
        {
            shared[pointer] = (array, Math.Min(start + 2, LengthOf(pointer) - 1));
        }

        string declaration = Spell(target, $"{array}[{LengthOf(pointer)}]");
        string elements = ElementsOf(pointer, new Site(array, [], site.Name));
        Lines.Add($"{declaration} = {elements};");
        return start == 0 ? array : $"{array} + {start}";
    }

    /// <summary>Where a value goes: the variable that holds it, the members on the way, and how the snippet would name it.</summary>
    private sealed record Site(string Holder, ImmutableList<string> Members, string Name)
    {
        /// <summary>Within an array, the number for this element.</summary>
        public int? Element { get; init; }

        public bool IsResult { get; init; }

        /// <summary>The name is a <c>*</c> before a pointer's.</summary>
        public bool IsTarget { get; init; }

        public Site Member(string member) =>
            this with { Members = Members.Add(member), Name = IsTarget ? $"{Name[1..]}->{member}" : $"{Name}.{member}", IsTarget = false };
    }
}
