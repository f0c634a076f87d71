using Cholera.Diagnostics;
using Cholera.Typing;

namespace Cholera.Reports;

/// <summary>
/// Draws a function's tasks as a Montage does: ovals for actions, dotted arrows for control, solid arrows for data, and I and T
/// where control enters and leaves. Tasks have the ids <c>t0</c>…, and edges <c>e0</c>… with the class <c>control</c> or <c>data</c>.
/// </summary>
internal sealed class TaskDot
{
    public const int UsualNodes = 500;

    private const string Decision = "style=filled, fillcolor=\"#fdf3d0\"";
    private const string Order = "shape=hexagon, height=0.3, style=filled, fillcolor=\"#e8e0f5\", fontname=Helvetica, fontsize=9";

    private readonly Dot dot;
    private readonly Function function;
    private readonly Semantics semantics;
    private readonly int mostNodes;
    private readonly Dictionary<Label, int> marks = [];
    private readonly List<(Exit From, Label To)> jumps = [];
    private readonly List<Exit> returns = [];
    private ImmutableDictionary<Interrupt, List<Exit>> traps = ImmutableDictionary<Interrupt, List<Exit>>.Empty;
    private int tasks;
    private int edges;

    private TaskDot(Function function, Semantics semantics, int mostNodes)
    {
        (this.function, this.semantics, this.mostNodes) = (function, semantics, mostNodes);
        dot = new Dot(
            [$"Tasks of {function.Name} under {JsonReport.NameOf(semantics)}", "dotted: control, solid: data"],
            "node [shape=ellipse, margin=\"0.04,0.02\", height=0.35]");
    }

    /// <summary>The function must have a body. If it has more than <paramref name="mostNodes"/> tasks, this throws a limit.</summary>
    public static string Of(Function function, Semantics semantics, int mostNodes = UsualNodes) =>
        new TaskDot(function, semantics, mostNodes).Draw();

    private string Draw()
    {
        const string mark = "shape=plaintext, width=0.3, fontname=Helvetica, fontsize=14";
        int last = Add(["I"], [], mark);
        foreach (Variable parameter in function.Parameters)
        {
            last = Add([parameter.Name ?? "", "parameter"], [last]);
        }

        List<Exit> ends = Draw(function.Body!, [last]);
        Add(["T"], [.. ends, .. returns], mark);
        jumps.ForEach(jump => Connect([jump.From], marks[jump.To]));
        return dot.ToString();
    }

    /// <summary>Returns the ways in which the statement ends normally.</summary>
    private List<Exit> Draw(Stmt statement, List<Exit> from)
    {
        DeepStack.Check(statement.Span);
        switch (statement)
        {
            case Stmt.Block block:
                return block.Items.Aggregate(from, (before, item) => Draw(item, before));
            case Stmt.Expression expression:
                return [Draw(expression.Value, from)];
            case Stmt.Trap trap:
                return Trap(trap, from);
            case Stmt.Loop loop:
                return Loop(loop, from);
            case Stmt.If choice:
                int branch = Consume(choice.Guard, from, ["if"], Decision);
                List<Exit> then = Draw(choice.Then, [new Exit(branch, "true")]);
                List<Exit> otherwise = [new Exit(branch, "false")];
                return [.. then, .. choice.Else is null ? otherwise : Draw(choice.Else, otherwise)];
            case Stmt.Switch selection:
                return Switch(selection, from);
            case Stmt.Mark mark:
                return [marks[mark.Label] = Add([Excerpt.Of(mark.Span, 20)], from)];
            case Stmt.Goto jump:
                jumps.Add((Add([$"goto {jump.Label.Name}"], from), jump.Label));
                return [];
            case Stmt.Break or Stmt.Continue:
                Interrupt interrupt = statement is Stmt.Break ? Interrupt.Break : Interrupt.Continue;
                traps[interrupt].Add(Add([JsonReport.Word(interrupt)], from));
                return [];
            case Stmt.Return { Span.Text: "" or "}" }:
                // The type checker's own, at the end of `main`.
                return from;
            case Stmt.Return exit:
                returns.Add(Consume(exit.Value, from, ["return"]));
                return [];
            default:
                Variable? declared = (statement as Stmt.Declare)?.Variable ?? (statement as Stmt.Reserve)?.Variable;
                string name = declared is null ? "setjmp" : declared.Name is null ? "result" : $"declare {declared.Name}";
                return [Consume(statement.FullExpression, from, [name])];
        }
    }

    private List<Exit> Trap(Stmt.Trap trap, List<Exit> from)
    {
        ImmutableDictionary<Interrupt, List<Exit>> outer = traps;
        traps = outer.SetItem(trap.Caught, []);
        List<Exit> ends = [.. Draw(trap.Body, from), .. traps[trap.Caught]];
        traps = outer;
        return ends;
    }

    private List<Exit> Loop(Stmt.Loop loop, List<Exit> from)
    {
        int first = tasks;
        int branch = Consume(loop.Guard, loop.TestsFirst ? from : Draw(loop.Body, from), ["loop"], Decision);
        List<Exit> again = [new Exit(branch, "true")];
        Connect(loop.TestsFirst ? Draw(loop.Body, again) : again, first, isBackward: true);
        return [new Exit(branch, "false")];
    }

    private List<Exit> Switch(Stmt.Switch selection, List<Exit> from)
    {
        int branch = Consume(selection.Selector, from, ["switch"], Decision);
        jumps.AddRange(selection.Cases.Select(arm => (new Exit(branch), arm.Label)));
        List<Exit> ends = Draw(selection.Body, []);
        if (selection.Default is null)
        {
            return [.. ends, new Exit(branch, "no case")];
        }

        jumps.Add((branch, selection.Default));
        return ends;
    }

    /// <summary>Returns the task that has the expression's value. The first task that it adds is where control enters.</summary>
    private int Draw(Expr node, List<Exit> from)
    {
        DeepStack.Check(node.Span);
        string[] label = [TaskNames.TextOf(node), TaskNames.TypeOf(node) + (node.IsLValue ? ", lvalue" : "")];
        switch (TaskNames.Core(node))
        {
            case Expr.Convert { IsExplicit: false } conversion:
                return Draw(conversion.Operand, from);
            case Expr.Comma comma:
                return Draw(comma.Right, [Draw(comma.Left, from)]);
            case Expr.Statements inner:
                return Add(label, Draw(inner.Body, from));
            case Expr.Logical logical:
                int test = Consume(logical.Left, from, [label[1]], Decision);
                int right = Draw(logical.Right, [new Exit(test, logical.IsAnd ? "true" : "false")]);
                return Feed(Add([label[0], "makeBool"], [right, new Exit(test, logical.IsAnd ? "false" : "true")]), (right, "only"));
            case Expr.Conditional choice:
                int branch = Consume(choice.Guard, from, ["?"], Decision);
                (int then, int otherwise) = (Draw(choice.Then, [new Exit(branch, "true")]), Draw(choice.Else, [new Exit(branch, "false")]));
                return Feed(Add([label[0], "value"], [then, otherwise]), (then, ""), (otherwise, ""));
            case var core:
                return Operator(core, from, label);
        }
    }

    /// <summary>Constants and the addresses of variables come first, since no order can tell when they are evaluated.</summary>
    private int Operator(Expr node, List<Exit> from, string[] label)
    {
        ImmutableArray<Expr> operands = node is Expr.Update { Form: not UpdateForm.Compound } step ? [step.Place] : node.Operands;
        Expr[] active = [.. operands.Where(operand => !IsInert(operand)).OrderBy(operand => TaskNames.WhichChild(operand) == "right")];
        bool isOrdered = active.Length < 2
            || (semantics, node) is (Semantics.Montages, Expr.Call) or (Semantics.Montages or Semantics.Asm, Expr.Braces);
        Dictionary<Expr, int> values = [];
        foreach (Expr operand in operands.Where(IsInert).Concat(isOrdered ? active : []))
        {
            from = [values[operand] = Draw(operand, from)];
        }

        from = isOrdered ? from : semantics == Semantics.Montages ? LeftFirst(active, from, values) : AnyOrder(active, from, values);
        return Feed(Add(label, from), [.. operands.Select((operand, index) => (values[operand], RoleOf(operand, index)))]);

        static string RoleOf(Expr operand, int index) => TaskNames.WhichChild(operand) switch
        {
            "param" => $"param {index}",
            "aggregate" => $"element {index + 1}",
            var role => role,
        };
    }

    private static bool IsInert(Expr operand)
    {
        while (operand is Expr.Convert or Expr.AddressOf)
        {
            operand = operand.Operands[0];
        }

        return operand is Expr.Constant or Expr.FunctionName or Expr.Name;
    }

    private List<Exit> AnyOrder(Expr[] operands, List<Exit> from, Dictionary<Expr, int> values)
    {
        string order = semantics == Semantics.Asm ? "ChooseTask" : operands[0].Parent is Expr.Braces ? "any order" : "interleave";
        int fork = Add([order], from, Order);
        return [.. operands.Select(operand => new Exit(values[operand] = Draw(operand, [fork])))];
    }

    private List<Exit> LeftFirst(Expr[] operands, List<Exit> from, Dictionary<Expr, int> values)
    {
        int fork = Add(["leftfirst"], from, Order);
        int left = values[operands[0]] = Draw(operands[0], [new Exit(fork, "true")]);
        int right = values[operands[1]] = Draw(operands[1], [new Exit(fork, "false"), new Exit(left, "leftfirst")]);
        Connect([new Exit(right, "not leftfirst")], fork + 1, isBackward: true);
        return [new Exit(right, "leftfirst"), new Exit(left, "not leftfirst")];
    }

    /// <summary>A task that takes the value of one expression, if there is one.</summary>
    private int Consume(Expr? operand, List<Exit> from, string[] label, string attributes = "")
    {
        if (operand is null)
        {
            return Add(label, from, attributes);
        }

        int value = Draw(operand, from);
        return Feed(Add(label, [value], attributes), (value, TaskNames.WhichChild(operand)));
    }

    private int Add(string[] label, List<Exit> from, string attributes = "")
    {
        if (tasks >= mostNodes)
        {
            Problem limit = Problem.Limit($"`{function.Name}` has more than {mostNodes} tasks", function.Span);
            throw (limit with { Help = "raise the limit with `--max-nodes`" }).Raise();
        }

        dot.Node($"t{tasks}", label, attributes);
        Connect(from, tasks);
        return tasks++;
    }

    private void Connect(List<Exit> from, int to, bool isBackward = false)
    {
        foreach ((int task, string condition) in from)
        {
            string attributes = "class=control, style=dotted, penwidth=1.4, " + (isBackward ? "constraint=false" : "weight=4");
            dot.Edge($"e{edges++}", $"t{task}", $"t{to}", condition == "" ? [] : [condition], attributes);
        }
    }

    private int Feed(int consumer, params ReadOnlySpan<(int Task, string Role)> values)
    {
        foreach ((int task, string role) in values)
        {
            const string attributes = "class=data, color=\"#1f62b4\", fontcolor=\"#1f62b4\", arrowhead=vee";
            dot.Edge($"e{edges++}", $"t{task}", $"t{consumer}", role is "" or "only" ? [] : [role], attributes);
        }

        return consumer;
    }

    /// <summary>A control edge whose target is not drawn yet.</summary>
    private readonly record struct Exit(int Task, string Condition = "")
    {
        public static implicit operator Exit(int task) => new(task);
    }
}
