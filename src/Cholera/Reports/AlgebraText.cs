using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Reports;

/// <summary>One step under <c>asm</c>, as Gurevich and Huggins would tell it: the value of <c>CurTask</c>, and the updates.</summary>
internal sealed class AlgebraText(Executable program, State before, Redex redex, State after)
{
    private readonly ValueText values = new(program.NewStore().Open(after.Memory));

    /// <summary>The node that the step is about. A step that resumes a caller is about its call.</summary>
    private Expr? Node => redex.Rule == Rule.Resume ? CallOf(before.Frame) : redex.Origin;

    /// <summary>
    /// Their static <c>NextTask</c> does the work of the other steps, or one task does that of two. The library's own C is one task.
    /// </summary>
    public static bool IsTask(State before, Redex redex, State after) =>
        after.Control is Control.Stuck or Control.Ended
        || (!IsOfLibrary((redex.Rule == Rule.Resume ? after : before).Frame) && redex.Rule switch
        {
            Rule.Choose => redex.Origin!.Parent is not Expr.Update { Form: not UpdateForm.Compound },
            Rule.CallPoint or Rule.Comma or Rule.Initialiser => false,
            var rule when rule.IsOfExpression => redex.Origin!.Parent is not { } parent || TaskNames.Core(parent) == parent,
            Rule.Declare or Rule.Reserve or Rule.If or Rule.LoopGuard or Rule.Switch or Rule.Break or Rule.Continue or Rule.Goto => true,
            Rule.FunctionExit => before.Frame.Caller is not null,
            var rule => rule is Rule.Resume or Rule.SetJump or Rule.Unwind,
        });

    public string Line(long number, Palette palette)
    {
        string updates = after.Control switch
        {
            Control.Stuck => "no update: the algebra stalls",
            Control.Ended => "CurTask := undef",
            _ => string.Join(", ", Updates().Where(update => update != "")),
        };
        string line = Palette.Safe($"CurTask = {Task(),-38}  {updates}".TrimEnd());
        return $"{number,5}  {palette.Strong(redex.Rule.Name.PadRight(20))} {line}\n";
    }

    private static bool IsOfLibrary(Frame frame) => frame.Function.Span.File?.IsSystem == true;

    private static Expr CallOf(Frame callee) => ((Control.Evaluate)callee.Caller!.Control).Term.FindRunning()!.Origin;

    private static string Name(Expr node) => $"`{TaskNames.TextOf(node)}`";

    private static string Name(Stmt statement) => statement switch
    {
        Stmt.Declare { Variable.Name: null } => "`result`",
        Stmt.Declare declaration => $"`{declaration.Variable.Name}`",
        Stmt.Reserve declaration => $"`{declaration.Variable.Name}`",
        Stmt.If or Stmt.Loop or Stmt.Switch => $"`{KeywordOf(statement)} ({TaskNames.TextOf(statement.FullExpression!)})`",
        Stmt.Return => "`return`",
        _ => $"`{Excerpt.Of(statement.Span, 28)}`",
    };

    private static string KeywordOf(Stmt statement) => statement is Stmt.If ? "if" : statement is Stmt.Loop ? "while" : "switch";

    /// <summary>The subterm that stands for a node.</summary>
    private static Term? TermOf(State state, Expr node)
    {
        Term? term = (state.Control as Control.Evaluate)?.Term;
        while (term is Term.Element || (term is not null && term.Origin != node))
        {
            term = term.Operands.FirstOrDefault(operand => operand.Origin.Contains(node));
        }

        return term;
    }

    private string Task() => (redex.Rule, Node) switch
    {
        (Rule.Choose, { Parent: { } parent }) => $"{TaskNames.TypeOf(parent)} {Name(parent)}",
        (Rule.RValue, Expr.Logical logical) => $"makeBool {Name(logical)}",
        (Rule.RValue, { } node) => $"value {Name(node)}",
        (_, { } node) => $"{TaskNames.TypeOf(node)} {Name(node)}",
        (Rule.FunctionExit or Rule.ProgramExit, _) => $"return from `{before.Frame.Function.Name}`",
        (Rule.Unwind, _) => $"longjmp through `{before.Frame.Function.Name}`",
        (Rule.Declare or Rule.Reserve, _) => $"declaration {Name(before.Control.At!)}",
        (Rule.If or Rule.LoopGuard, _) => $"branch {Name(before.Control.At!)}",
        (Rule.Switch, _) => $"switch {Name(before.Control.At!)}",
        (Rule.Break or Rule.Continue or Rule.Goto, _) => $"jump {Name(before.Control.At!)}",
        _ => $"statement {Name(before.Control.At!)}",
    };

    private string[] Updates() => (redex.Rule, Node) switch
    {
        (Rule.Choose, { } operand) => [Visit(operand), $"CurTask := {Name(operand)}"],
        (Rule.Logical, Expr.Logical logical) => [Branch(logical.IsAnd)],
        (Rule.Conditional, Expr.Conditional choice) => [Branch(TermOf(after, choice)!.Operands[0].Origin == choice.Then)],
        (Rule.Assign or Rule.CompoundAssign or Rule.Increment, { } writer) => [Write(writer), Report(writer)],
        (Rule.Call or Rule.StatementExpression, { } call) when after.Frame.Depth > before.Frame.Depth =>
            IsOfLibrary(after.Frame) ? [] : [StackTop(after.Frame), $"ReturnTask({after.Frame.Depth + 1}) := {Name(call)}"],
        (Rule.Resume, { } call) =>
            [before.Control is Control.Returned || IsOfLibrary(before.Frame) ? "" : StackTop(after.Frame), Report(call)],
        (_, { } node) => [Report(node)],
        (Rule.FunctionExit, _) => [Result((Control.Returned)after.Control), StackTop(after.Frame.Caller!)],
        (Rule.Declare, _) => [Initialise((Stmt.Declare)before.Control.At!)],
        (Rule.If, _) => [Branch(after.Control.At == ((Stmt.If)before.Control.At!).Then)],
        (Rule.LoopGuard, _) => [Branch(after.Control is Control.Execute)],
        (Rule.Switch, _) => [after.Control is Control.Execute label ? $"CurTask := {Name(label.Statement)}" : "CurTask := NextTask"],
        _ => ["CurTask := NextTask"],
    };

    private static string Branch(bool isTrue) => isTrue ? "CurTask := TrueTask" : "CurTask := FalseTask";

    private static string StackTop(Frame frame) => $"StackTop := {frame.Depth + 1}";

    /// <summary>A constant is a value from the start, so it never has a turn, and does not count as visited.</summary>
    private string Visit(Expr operand)
    {
        if (operand.Parent is Expr.Call or Expr.Braces)
        {
            return "";
        }

        bool isSecond = TermOf(before, operand.Parent!)!.Operands
            .Any(other => other is Term.Done { Origin: not (Expr.Constant or Expr.FunctionName) });
        return $"Visited := {(isSecond ? "both" : TaskNames.WhichChild(operand))}";
    }

    /// <summary><c>ReportValue</c>: the value goes to the task that uses it, if any does.</summary>
    private string Report(Expr node)
    {
        bool isDropped = node.Parent is null ? node.Owner is Stmt.Expression : node.Parent is Expr.Comma comma && node == comma.Left;
        if (isDropped || node.Type is VoidType || TermOf(after, node) is not Term.Done done)
        {
            return "";
        }

        string value = done is not Term.Lambda ? values.Of(done.Value, node.Type) : "&" + PlaceOf(node, done.Value);
        string parent = node.Parent is null ? Name(node.Owner) : Name(node.Parent);
        return (node.Parent is Expr.Comma ? "only" : TaskNames.WhichChild(node)) switch
        {
            "left" => $"LeftValue({parent}) := {value}",
            "right" => $"RightValue({parent}) := {value}",
            "test" => $"TestValue({parent}) := {value}",
            "param" => $"ParamValue({parent}, {node.Parent!.Operands.IndexOf(node)}) := {value}",
            "aggregate" => $"AddTo({parent}, {value})",
            _ => $"OnlyValue({parent}) := {value}",
        };
    }

    private string Write(Expr writer)
    {
        Expr place = Places.AccessedBy(writer)!;
        Value pointer = ((Term.Done)redex.Term!.Operands[0]).Value;
        Value stored = writer is Expr.Update { Form: UpdateForm.Postfix }
            ? Places.Read(program.NewStore().Open(after.Memory), place, pointer, after.Frame.Slots.AsSpan())
            : ((Term.Done)TermOf(after, writer)!).Value;
        return $"Memory({PlaceOf(place, pointer)}) := {values.Of(stored, writer.Type)}";
    }

    private string Initialise(Stmt.Declare declaration) =>
        before.Control is Control.Evaluate { Term: Term.Done done }
            ? $"Memory({declaration.Variable.Name ?? "result"}) := {values.Of(done.Value, done.Origin.Type)}"
            : "OnlyValue := NewMemory";

    private string Result(Control.Returned returned) =>
        returned.Value.Tag == Value.MissingTag || before.Frame.Function.Type.Result is VoidType || IsOfLibrary(before.Frame.Caller!)
            ? ""
            : $"OnlyValue({Name(CallOf(before.Frame))}) := {values.Of(returned.Value, before.Frame.Function.Type.Result)}";

    private string PlaceOf(Expr place, Value pointer) =>
        place is Expr.Name { Variable.Name: { } name } ? name
        : Places.RegisterOf(place) is not null || Places.BitsOf(place) is not null ? TaskNames.TextOf(place)
        : values.Place(pointer, place.Type);
}
