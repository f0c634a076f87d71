using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Tasks;

/// <summary>
/// Compiles an expression to one order of evaluation. Only the last task on each path writes a requested target, so the target
/// may be a variable that the expression reads.
/// </summary>
internal sealed class ValueCompiler
{
    private readonly Assembler code;
    private readonly PlaceCompiler places;
    private readonly AssignmentCompiler assignments;

    public ValueCompiler(Assembler code)
    {
        (Calls, Watch) = (new CallCompiler(code), new WatchCompiler(code));
        (this.code, Operators, places) = (code, new OperatorCompiler(code), new PlaceCompiler(code, this));
        (assignments, Conditions) = (new AssignmentCompiler(code, this, places), new ConditionCompiler(code, this));
    }

    public OperatorCompiler Operators { get; }

    public ConditionCompiler Conditions { get; }

    public CallCompiler Calls { get; }

    public WatchCompiler Watch { get; }

    /// <summary>With no target the result may be a variable's register, which the task that uses it must check.</summary>
    public int Value(Expr node, int? target = null)
    {
        DeepStack.Check(node.Span);
        int result = Compile(node, target);
        if (code.Plan.IsFragile(node))
        {
            code.Node = node;
            code.Emit(Op.NotePointer, b: result);
        }

        return result;
    }

    /// <summary>A discarded value is still checked.</summary>
    public void Discard(Expr node)
    {
        DeepStack.Check(node.Span);
        int top = code.Top;
        switch (node)
        {
            case Expr.Constant:
                break;
            case Expr.Convert { Type: VoidType } convert:
                Discard(convert.Operand);
                break;
            case Expr.Comma comma:
                Discard(comma.Left);
                Discard(comma.Right);
                break;
            case Expr.Conditional conditional:
                Conditions.Choose(conditional.Guard, () => Discard(conditional.Then), () => Discard(conditional.Else));
                break;
            case Expr.Update update when !code.Plan.IsFragile(node):
                assignments.Update(update, null, isUsed: false);
                break;
            case Expr.Assign { Type: RecordType, Source: Expr.Load source } assign when !code.Plan.MayLeave(node):
                assignments.Copy(assign, source);
                break;
            default:
                Value(node, node is Expr.Assign or Expr.Call ? null : code.Push());
                break;
        }

        code.Top = top;
    }

    /// <summary>Where calls are transparent, what competes with one is evaluated, and checked, before it.</summary>
    public bool GoesBefore(Expr rival) => code.Plan.IsTransparent && code.Plan.MayLeave(rival);

    public (int Left, Operand Right) Pair(Expr left, Expr right)
    {
        if (OperatorCompiler.ConstantOf(right) is { } constant)
        {
            return (Value(left), new Operand(0, constant));
        }

        if (GoesBefore(left))
        {
            int early = Settled(right);
            return (Value(left), new Operand(early));
        }

        return (GoesBefore(right) ? Settled(left) : Value(left), new Operand(Value(right)));
    }

    /// <summary>A value that needs no more checks. A parameter always has one.</summary>
    public int Settled(Expr node) =>
        node is Expr.Load { Place: Expr.Name { Variable: var variable }, Type: not PointerType }
        && node.Owner.Function is { Landings.IsEmpty: true } function && function.Parameters.Contains(variable)
            ? Value(node)
            : Value(node, code.Push());

    public int Deliver(int register, int? target) => target is { } wanted && wanted != register ? code.Move(wanted, register) : register;

    private int Compile(Expr node, int? target)
    {
        int top = code.Top;
        switch (node)
        {
            case Expr.Constant or Expr.FunctionName:
                return code.Constant(code.Result(top, target), Evaluation.Apply(null!, node, []));
            case Expr.Convert when OperatorCompiler.ConstantOf(node) is { } constant:
                return code.Constant(code.Result(top, target), new Value(constant));
            case Expr.Load load when Places.RegisterOf(load.Place) is { } variable:
                code.Node = node;
                return target is { } wanted ? code.Move(wanted, variable.Slot) : variable.Slot;
            case Expr.Load load:
                Address address = places.Reach(load, places.Locate(load.Place, isAccessed: true));
                return places.Load(code.Result(top, target), load.Place, address);
            case Expr.AddressOf addressOf:
                return places.Pointer(places.Locate(addressOf.Place, isAccessed: false), top, target);
            case { Type: VoidType } and not Expr.Call:
                Discard(node);
                return code.Result(top, target);
            case Expr.Convert convert when OperatorCompiler.IsFree(convert.Operand.Type, convert.Type):
                return Value(convert.Operand, target);
            case Expr.Logical or Expr.Unary { Operator: UnaryOperator.Not } or Expr.Binary { Operator.IsComparison: true }
                or Expr.Convert
            {
                Type: IntegerType { Kind: IntegerKind.Bool },
                Operand: not (Expr.Load or Expr.Call or Expr.Member or Expr.Convert),
            }:
                int truth = code.Result(top, target);
                Expr guard = node is Expr.Convert test ? test.Operand : node;
                Conditions.Choose(guard, () => code.Constant(truth, Machine.Value.Of(true)), () => code.Constant(truth, default));
                return truth;
            case Expr.Conditional conditional:
                int chosen = code.Result(top, target);
                Conditions.Choose(conditional.Guard, () => Value(conditional.Then, chosen), () => Value(conditional.Else, chosen));
                return chosen;
            case Expr.Comma comma:
                Discard(comma.Left);
                return Value(comma.Right, target);
            case Expr.Assign assign:
                return assignments.Assign(assign, target);
            case Expr.Update update:
                return assignments.Update(update, target, isUsed: true);
            case Expr.Call call:
                return Deliver(Call(call), target);
            case Expr.Binary or Expr.Offset or Expr.Difference:
                (int left, Operand right) = Pair(node.Operands[0], node.Operands[1]);
                return Infix(node, left, right, top, target);
            case Expr.Convert or Expr.Unary:
                int operand = Value(node.Operands[0]);
                code.Node = node;
                return node is Expr.Unary unary
                    ? Operators.Unary(Spare(top, operand, target), unary.Operator, unary.Operand.Type, operand)
                    : Operators.Convert(code.Result(top, target), operand, node.Operands[0].Type, node.Type);
            case Expr.Text or Expr.Braces
                when node.Operands.All(element => element is Expr.Constant || OperatorCompiler.ConstantOf(element) is not null):
                return Fixed(node, code.Result(top, target));
            default:
                (int first, int count) = (InRow(node.Operands), node.Operands.Length);
                code.Node = node;
                return code.Compute(
                    code.Result(top, target), (store, registers) => Evaluation.Apply(store, node, registers.Slice(first, count)));
        }
    }

    /// <summary>An initialiser of constants is assembled once, when it is first needed.</summary>
    private int Fixed(Expr initialiser, int result)
    {
        Boxed? assembled = null;
        code.Node = initialiser;
        return code.Compute(result, (store, _) =>
            Machine.Value.Of(assembled ??= Evaluation.Apply(store, initialiser, [.. initialiser.Operands.Select(ValueOf)]).Box!));

        static Value ValueOf(Expr element) => (element as Expr.Constant)?.Value ?? new Value(OperatorCompiler.ConstantOf(element)!.Value);
    }

    /// <summary>The result's register. The operand's stays taken, in case the operator needs another for a constant.</summary>
    private int Spare(int top, int operand, int? target)
    {
        int result = code.Result(top, target);
        code.Top = Math.Max(code.Top, operand + 1);
        return result;
    }

    private int Infix(Expr node, int left, Operand right, int top, int? target)
    {
        code.Node = node;
        int result = Spare(top, Math.Max(left, right.Register), target);
        switch (node)
        {
            case Expr.Binary binary:
                Operators.Binary(result, binary.Operator, binary.Left.Type, left, binary.Right.Type, right);
                break;
            case Expr.Offset offset:
                long? length = Subscripts.Bound(offset, code.Dialect) + (offset.Parent is Expr.Deref ? 0 : 1);
                places.Move(result, left, right, (IntegerType)offset.Index.Type, offset.Scale, length);
                break;
            case Expr.Difference { Scale: var scale }:
                Chore chore = Assembler.Computing(
                    result, (store, registers) => store.Distance(registers[left], registers[right.Register], scale));
                Op task = long.IsPow2(scale) ? Op.Difference : Op.Chore;
                code.Emit(task, result, left, right.Register, scale - 1, (int)long.Log2(scale), chore: chore);
                break;
        }

        return code.Result(top, target);
    }

    /// <summary>Evaluates operands into consecutive registers, and returns the first.</summary>
    private int InRow(ImmutableArray<Expr> operands)
    {
        int first = code.Push(operands.Length);
        foreach (int index in Enumerable.Range(0, operands.Length).OrderBy(index => GoesBefore(operands[index])))
        {
            Value(operands[index], first + index);
            code.Top = first + operands.Length;
        }

        return first;
    }

    private int Call(Expr.Call call)
    {
        int first = CallCompiler.PlainCallee(call) is null ? InRow(call.Operands) + 1 : InRow(call.Arguments);
        Calls.Call(call, first);
        return code.Result(first, null);
    }
}
