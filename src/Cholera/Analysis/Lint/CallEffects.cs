using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Analysis.Lint;

/// <summary>
/// What a call is seen to read and write: static objects, and what its arguments point to. <see cref="Summaries"/> must never say too
/// little, so there any pointer reaches everything. A warning must name its object, so here nothing is listed without evidence.
/// </summary>
internal sealed class CallEffects(Designations designations, Func<string, NativeFunction?> natives)
{
    public const string Errno = "`errno`";

    /// <summary>Casts in a recursive function could lengthen a path for ever.</summary>
    private const int DeepestPath = 6;

    private readonly Dictionary<Function, Node> nodes = [];
    private readonly Dictionary<string, Variable> states = [];
    private readonly Queue<Node> unread = [];
    private readonly Queue<(Node Node, Effect Effect)> unspread = [];

    /// <summary>Whether a root stands for some of the library's state, and its name is a description.</summary>
    public static bool IsLibraryState(Variable root) => root.Type is VoidType;

    /// <summary>In the caller's terms, and in an order that depends only on the program.</summary>
    public IEnumerable<Effect> Of(Expr.Call call)
    {
        if (call.Callee is not Expr.FunctionName { Function: { Body: not null } function })
        {
            return Outside(call);
        }

        Node callee = NodeOf(function);
        Settle();
        Region?[] targets = TargetsOf(call);
        return callee.Effects.Select(effect => Map(effect, targets)).OfType<Effect>();
    }

    /// <summary>In a summary, an automatic root is a parameter, and parameters take the first slots.</summary>
    private static Effect? Map(Effect effect, Region?[] targets) =>
        !effect.Region.Root.IsAutomatic ? effect
        : targets.ElementAtOrDefault(effect.Region.Root.Slot) is { } target ? effect with { Region = effect.Region.At(target) }
        : null;

    private static string? StateOf(string function) => function switch
    {
        "printf" or "vprintf" or "puts" or "putchar" or "wprintf" or "putwchar" => "standard output",
        "scanf" or "vscanf" or "getchar" or "wscanf" or "getwchar" => "standard input",
        "rand" or "srand" => "the state of `rand`",
        "strtok" => "the state of `strtok`",
        "ctime" or "asctime" => "the string that `ctime` and `asctime` return",
        "gmtime" or "localtime" => "the structure that `gmtime` and `localtime` return",
        _ => null,
    };

    private static bool SetsErrno(string function) =>
        function.StartsWith("strto", StringComparison.Ordinal) ? function != "strtok"
            : function is "fopen" or "remove" or "rename" or "fseek";

    private Region RegionOf(string state) =>
        new(states.GetValueOrDefault(state) ?? (states[state] = new Variable(state, VoidType.Instance, ObjectKind.Static, default)), "");

    private Region?[] TargetsOf(Expr.Call call) => [.. call.Arguments.Select(TargetOf)];

    private Region? TargetOf(Expr argument) =>
        Uncast(argument).Type is PointerType ? Region.Of(designations.TargetOf(Uncast(argument))) : null;

    private static Expr Uncast(Expr argument)
    {
        while (argument is Expr.Convert { Type: PointerType, Operand: { Type: PointerType } operand })
        {
            argument = operand;
        }

        return argument;
    }

    /// <summary>
    /// A library function uses what its parameters point to. Any other is suspected only of writing a number whose address it gets.
    /// </summary>
    private IEnumerable<Effect> Outside(Expr.Call call)
    {
        string name = (call.Callee as Expr.FunctionName)?.Function.Name ?? "";
        NativeEffects? effects = natives(name)?.Effects;
        if (StateOf(name) is { } state)
        {
            yield return new Effect(RegionOf(state), Writes: true);
        }
        else if (name == "__errno_location" || SetsErrno(name))
        {
            // Most functions may set it, so only a call that stands beside a use of it is worth a word.
            yield return new Effect(RegionOf(Errno), Writes: SetsErrno(name)) { IsPresumed = true };
        }

        int declared = ((FunctionType)((PointerType)call.Callee.Type).Pointee).Parameters.Length;
        foreach ((int index, Expr argument) in call.Arguments.Index())
        {
            if (argument.Type is not PointerType { Pointee: var pointee } || TargetOf(argument) is not { } target)
            {
                continue;
            }

            if (effects is { } known && (known & (NativeEffects.Reads | NativeEffects.Writes | NativeEffects.WritesState)) != 0)
            {
                bool isStream = pointee is RecordType && known.HasFlag(NativeEffects.WritesState);
                bool isOutput = index < declared ? known.HasFlag(NativeEffects.Writes) : name.EndsWith("scanf", StringComparison.Ordinal);
                yield return new Effect(pointee is RecordType ? target : target.Widened, !pointee.IsConst && (isStream || isOutput));
            }
            else if (effects is null && !pointee.IsConst && Uncast(argument) is Expr.AddressOf { Place.Type.IsScalar: true })
            {
                yield return new Effect(target, Writes: true) { IsPresumed = true };
            }
        }
    }

    private Node NodeOf(Function function)
    {
        if (!nodes.TryGetValue(function, out Node? node))
        {
            unread.Enqueue(nodes[function] = node = new Node(function));
        }

        return node;
    }

    /// <summary>Each effect passes each call site once.</summary>
    private void Settle()
    {
        while (unread.TryDequeue(out Node? node))
        {
            Read(node);
        }

        while (unspread.TryDequeue(out (Node Node, Effect Effect) next))
        {
            foreach ((Node caller, Region?[] targets) in next.Node.Sites)
            {
                Add(caller, Map(next.Effect, targets));
            }
        }
    }

    private void Read(Node node)
    {
        foreach (Expr expression in Walks.Expressions(node.Function.Body!))
        {
            if (expression is Expr.Call { Callee: Expr.FunctionName { Function: { Body: not null } function } } known)
            {
                (Node callee, Region?[] targets) = (NodeOf(function), TargetsOf(known));
                callee.Sites.Add((node, targets));
                for (int index = 0, count = callee.Effects.Count; index < count; index++)
                {
                    Add(node, Map(callee.Effects[index], targets));
                }
            }
            else if (expression is Expr.Call call)
            {
                foreach (Effect effect in Outside(call).Where(effect => !effect.IsPresumed))
                {
                    Add(node, effect);
                }
            }
            else if (Places.AccessedBy(expression) is { } place && Region.Of(designations.Of(place)) is { } region)
            {
                Add(node, new Effect(region, expression is not Expr.Load));
            }
        }
    }

    private void Add(Node node, Effect? found)
    {
        if (found is { Region: var region } effect
            && (!region.Root.IsAutomatic || (region.StartsThroughRoot && region.Root.Slot < node.Function.Parameters.Length))
            && region is { Root.Name: not null, Indirections: <= 1, Depth: <= DeepestPath } && node.Known.Add(effect))
        {
            node.Effects.Add(effect);
            unspread.Enqueue((node, effect));
        }
    }

    private sealed class Node(Function function)
    {
        public Function Function { get; } = function;

        public List<Effect> Effects { get; } = [];

        public HashSet<Effect> Known { get; } = [];

        /// <summary>The calls of it, each with what its arguments point to.</summary>
        public List<(Node Caller, Region?[] Targets)> Sites { get; } = [];
    }
}
