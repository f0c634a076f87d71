using System.Runtime.InteropServices;
using Cholera.Analysis;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Tasks;

/// <summary>A place in the code. <paramref name="target"/> is the state there, if a backward branch may lead to it.</summary>
internal sealed class Anchor(Control? target = null)
{
    public Control? Target { get; } = target;

    public int Pc { get; set; } = -1;

    public List<int> Branches { get; } = [];
}

/// <summary>Collects tasks, and hands out the registers above a function's variables as a stack.</summary>
internal sealed class Assembler(Dialect dialect, Summaries summaries)
{
    public Dialect Dialect { get; } = dialect;

    public Summaries Summaries { get; } = summaries;

    /// <summary>The first is never run, so that 0 can mean no task.</summary>
    public List<Instruction> Instructions { get; } = [default];

    public List<Site> Sites { get; } = [default];

    public int Pc => Instructions.Count;

    public Region Region { get; set; } = null!;

    public Plan Plan => Region.Plan!;

    /// <summary>The node that the next tasks belong to.</summary>
    public Expr? Node { get; set; }

    /// <summary>The first free register.</summary>
    public int Top { get; set; }

    public int MostRegisters { get; set; }

    /// <summary>An operand may be a variable's own register, which no task has checked yet.</summary>
    public static Value Checked(Store store, Value value) =>
        value.Tag == Value.UnsetTag || (value.IsIndeterminate && store.Dialect.ForbidsIndeterminateCopies)
            ? value.Determinate()
            : store.Usable(value);

    public int Push(int count = 1)
    {
        Top += count;
        MostRegisters = Math.Max(MostRegisters, Top);
        return Top - count;
    }

    /// <summary>Frees the operands' registers, which start at <paramref name="top"/>, and says where the result goes.</summary>
    public int Result(int top, int? target)
    {
        Top = top;
        return target ?? Push();
    }

    public int Emit(
        Op op, int a = 0, int b = 0, int c = 0, long constant = 0, int d = 0, int e = 0, Chore? chore = null, Control? target = null)
    {
        int size = Instruction.RegisterSize;
        Instructions.Add(new Instruction { Op = op, A = a * size, B = b * size, C = c * size, D = d, E = e, Constant = constant });
        Sites.Add(new Site(Region, Node, chore, target));
        return a;
    }

    public int Constant(int register, Value value) =>
        value.Tag == Value.BoxedTag
            ? Compute(register, (_, _) => value)
            : Emit(Op.Constant, register, constant: value.Bits, d: (int)value.Tag);

    public int Move(int to, int from) => Emit(Op.Move, to, from, chore: (store, registers) =>
    {
        registers[to] = Checked(store, registers[from]);
        return false;
    });

    public static Chore Computing(int register, Func<Store, Span<Value>, Value> compute) => (store, registers) =>
    {
        registers[register] = compute(store, registers);
        return false;
    };

    public static Chore Doing(Action<Store, Span<Value>> action) => (store, registers) =>
    {
        action(store, registers);
        return false;
    };

    public int Compute(int register, Func<Store, Span<Value>, Value> compute) =>
        Emit(Op.Chore, register, chore: Computing(register, compute));

    public void Do(Action<Store, Span<Value>> action) => Emit(Op.Chore, chore: Doing(action));

    public void Initialise(Variable variable, int value) =>
        Do((store, registers) => Places.Initialise(store, variable, Checked(store, registers[value]), registers));

    public void Branch(Op op, Anchor anchor, int b = 0, int c = 0, long constant = 0, bool sense = false, Chore? chore = null)
    {
        Emit(op, 0, b, c, constant, sense ? 1 : 0, chore: chore, target: anchor.Target);
        anchor.Branches.Add(Pc - 1);
        if (anchor.Pc >= 0)
        {
            CollectionsMarshal.AsSpan(Instructions)[^1].Ticks = 1;
            Link(anchor);
        }
    }

    public void Bind(Anchor anchor)
    {
        anchor.Pc = Pc;
        Link(anchor);
    }

    private void Link(Anchor anchor)
    {
        foreach (int branch in anchor.Branches)
        {
            CollectionsMarshal.AsSpan(Instructions)[branch].A = (anchor.Pc - branch) * Instruction.Size;
        }

        anchor.Branches.Clear();
    }
}
