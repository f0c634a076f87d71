using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Tasks;

/// <summary>Compiles the statements of one function. Execution may enter at any statement, and at any loop's guard.</summary>
internal sealed class StatementCompiler(Compiler compiler, Function function)
{
    private readonly Assembler code = compiler.Code;
    private readonly ValueCompiler values = compiler.Values;
    private readonly Routine routine = new(function);
    private readonly Dictionary<Stmt, Anchor> anchors = [];
    private readonly int[] marks = [.. Walks.Statements(function.Body!).OfType<Stmt.Mark>().Select(mark => mark.Id)];

    public Routine Compile()
    {
        code.MostRegisters = code.Top = Math.Max(1, Calls.SlotCount(function));
        routine.Pc = code.Pc;
        FindDeclarations();
        Compile(function.Body!);
        code.Region = new Region(function, new Control.Finish(function.Body!), code.Pc, null);
        Unbind();
        code.Region = new Region(function, new Control.Returned(Value.Missing), code.Pc, null);
        code.Emit(function.IsNoReturn ? Op.HandOver : function.Type.Result is VoidType ? Op.Return : Op.FallOff, target: code.Region.Start);
        routine.Registers = code.MostRegisters;
        return routine;
    }

    /// <summary>
    /// A variable whose declaration is always its first use, once for each entry to its block, needs no clearing on entry.
    /// </summary>
    private void FindDeclarations()
    {
        foreach (Stmt.Declare declaration in Walks.Statements(function.Body!).OfType<Stmt.Declare>())
        {
            if (declaration.Variable is { IsAutomatic: true, Scope: { } scope } variable && declaration.Parent == scope
                && function.Landings.IsEmpty
                && ~Array.BinarySearch(marks, scope.Id) == ~Array.BinarySearch(marks, scope.LastId)
                && Array.BinarySearch(marks, scope.LastId) < 0
                && (declaration.Initialiser is null
                    || !Walks.Expressions(declaration).Any(node => (node as Expr.Name)?.Variable == variable)))
            {
                routine.Declarations[variable.Slot] = declaration;
            }
        }
    }

    private void Compile(Stmt statement)
    {
        DeepStack.Check(statement.Span);
        compiler.Entries[statement.Id] = code.Pc;
        (code.Region, code.Node) = (new Region(function, new Control.Execute(statement), code.Pc, null), null);
        int top = code.Top;
        switch (statement)
        {
            case Stmt.Block { Items.IsEmpty: false } block:
                Enter(block);
                foreach (Stmt item in block.Items)
                {
                    Compile(item);
                }

                Leave(block);
                break;
            case Stmt.Expression expression when Begin(statement):
                values.Discard(expression.Value);
                break;
            case Stmt.Declare declaration when declaration.Initialiser is null || Begin(statement):
                Declare(declaration);
                break;
            case Stmt.Reserve reserve when Begin(statement):
                int bytes = values.Value(reserve.Bytes);
                code.Do((store, registers) => Lifetimes.Reserve(store, reserve.Variable, registers[bytes], registers));
                break;
            case Stmt.If conditional:
                If(conditional);
                break;
            case Stmt.Loop loop:
                Loop(loop);
                break;
            case Stmt.Trap trap:
                Compile(trap.Body);
                code.Bind(AnchorOf(trap));
                break;
            case Stmt.Switch selection:
                Switch(selection);
                break;
            case Stmt.Mark mark:
                code.Bind(AnchorOf(mark));
                break;
            case Stmt.Goto jump:
                Jump(jump, jump.Label.Mark);
                break;
            case Stmt.Break or Stmt.Continue:
                Jump(statement, TrapOf(statement, statement is Stmt.Break ? Interrupt.Break : Interrupt.Continue));
                break;
            case Stmt.SetJump or Stmt.Return { Function.IsNoReturn: true }:
                code.Emit(Op.HandOver, target: code.Region.Start);
                break;
            case Stmt.Return exit when exit.Value is null || Begin(statement):
                Return(exit);
                break;
        }

        code.Top = top;
    }

    private static Stmt TrapOf(Stmt statement, Interrupt interrupt)
    {
        while ((statement as Stmt.Trap)?.Caught != interrupt)
        {
            statement = statement.Parent!;
        }

        return statement;
    }

    /// <summary>Starts a full expression. Returns false if it is handed over, so that it needs no tasks.</summary>
    private bool Begin(Stmt statement)
    {
        Control start = statement is Stmt.Loop loop ? new Control.Test(loop) : code.Region.Start;
        code.Region = new Region(function, start, code.Pc, compiler.PlanFor(statement));
        if (code.Region.Plan is not { } plan)
        {
            code.Emit(Op.HandOver, target: start);
            return false;
        }

        if (!plan.IsTransparent && plan.MayLeave(statement.FullExpression!))
        {
            code.Region.Mark = code.Emit(Op.Mark, code.Push());
        }

        if (plan.IsWatched)
        {
            values.Watch.Open();
        }

        return true;
    }

    private Anchor AnchorOf(Stmt target) =>
        anchors.TryGetValue(target, out Anchor? anchor) ? anchor : anchors[target] = new Anchor(new Control.Execute(target));

    private bool NeedsEntry(Stmt.Block block) =>
        block.Variables.Any(variable => variable.IsInMemory || routine.Declarations[variable.Slot] is null);

    private void Enter(Stmt.Block block)
    {
        if (block.Variables.Any(variable => variable.IsInMemory))
        {
            code.Do((store, registers) => Lifetimes.Enter(store, block, registers));
            return;
        }

        foreach (Variable variable in block.Variables.Where(variable => routine.Declarations[variable.Slot] is null))
        {
            code.Constant(variable.Slot, Value.Unset);
        }
    }

    private void Leave(Stmt.Block block)
    {
        if (block.Variables.Any(variable => variable.IsInMemory))
        {
            code.Node = null;
            code.Do((store, registers) => Lifetimes.Leave(store, block, registers));
        }
    }

    private void Unbind()
    {
        if (Calls.NeedsBinding(function))
        {
            code.Node = null;
            code.Do((store, registers) => Calls.Return(store, function, registers));
        }
    }

    private void Declare(Stmt.Declare declaration)
    {
        Variable variable = declaration.Variable;
        if (!variable.IsInMemory)
        {
            _ = declaration.Initialiser is null
                ? code.Constant(variable.Slot, Value.Unset)
                : values.Value(declaration.Initialiser, variable.Slot);
        }
        else if (declaration.Initialiser is not null)
        {
            int value = values.Value(declaration.Initialiser);
            code.Node = null;
            code.Initialise(variable, value);
        }
        else if (!variable.IsAutomatic || routine.Declarations[variable.Slot] is null)
        {
            code.Do((store, registers) => Places.Initialise(store, variable, null, registers));
        }
    }

    private void If(Stmt.If statement)
    {
        (Anchor otherwise, Anchor end, int top) = (new Anchor(), new Anchor(), code.Top);
        if (Begin(statement))
        {
            values.Conditions.Branch(statement.Guard, false, otherwise);
        }

        code.Top = top;
        Compile(statement.Then);
        if (statement.Else is not null)
        {
            code.Branch(Op.Jump, end);
        }

        code.Bind(otherwise);
        if (statement.Else is not null)
        {
            Compile(statement.Else);
        }

        code.Bind(end);
    }

    private void Loop(Stmt.Loop loop)
    {
        (Anchor body, Anchor test) = (new Anchor(new Control.Execute(loop.Body)), new Anchor());
        if (loop.TestsFirst)
        {
            code.Branch(Op.Jump, test);
        }

        code.Bind(body);
        Compile(loop.Body);
        code.Bind(test);
        compiler.Entries[loop.Guard.Id] = code.Pc;
        if (Begin(loop))
        {
            values.Conditions.Branch(loop.Guard, true, body);
        }
    }

    private void Switch(Stmt.Switch statement)
    {
        (Anchor end, int top) = (new Anchor(), code.Top);
        List<(Anchor Stub, Stmt.Mark Mark)> stubs = [];
        if (Begin(statement))
        {
            new SwitchCompiler(code, values.Value(statement.Selector), statement.Default is { } label ? Route(label) : end)
                .Compile(statement.Cases.Select(option => (option.Low, option.High, Route(option.Label))));
        }

        foreach ((Anchor stub, Stmt.Mark mark) in stubs)
        {
            code.Bind(stub);
            Jump(statement, mark);
        }

        code.Top = top;
        Compile(statement.Body);
        code.Bind(end);

        Anchor Route(Label label)
        {
            if (!Lifetimes.Entered(statement, label.Mark).Any(NeedsEntry))
            {
                return AnchorOf(label.Mark);
            }

            stubs.Add((new Anchor(), label.Mark));
            return stubs[^1].Stub;
        }
    }

    private void Jump(Stmt from, Stmt to)
    {
        foreach (Stmt.Block block in Lifetimes.Left(from, to))
        {
            Leave(block);
        }

        foreach (Stmt.Block block in Lifetimes.Entered(from, to))
        {
            Enter(block);
        }

        code.Branch(Op.Jump, AnchorOf(to));
    }

    private void Return(Stmt.Return exit)
    {
        Stmt.Block[] left = [.. Lifetimes.Left(exit, null)];
        bool releases = Calls.NeedsBinding(function) || left.Any(block => block.Variables.Any(variable => variable.IsInMemory));
        int result = exit.Value is null ? 0 : values.Value(exit.Value, releases ? code.Push() : 0);
        Array.ForEach(left, Leave);
        Unbind();
        values.Deliver(result, 0);
        code.Emit(Op.Return, d: exit.Value is null or { Type: VoidType } ? 0 : 1);
    }
}
