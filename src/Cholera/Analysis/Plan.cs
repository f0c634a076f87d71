using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Analysis;

/// <summary>What must be watched while one order of a full expression runs, for that order to stand for all.</summary>
internal sealed class Plan
{
    private readonly Expr root;
    private readonly bool recordsAddresses;
    private readonly Traits[] traits;
    private readonly HashSet<Expr> suspects = [];
    private readonly HashSet<Expr> fragilePointers = [];

    public Plan(Expr root, Summaries summaries, bool recordsAddresses)
    {
        (this.root, this.recordsAddresses) = (root, recordsAddresses);
        Expr[] nodes = [.. Walks.Nodes(root)];
        NeedsReduction = nodes.Any(node => node is Expr.Statements);
        traits = new Traits[root.LastId - root.Id + 1];
        for (int index = nodes.Length - 1; index >= 0; index--)
        {
            traits[nodes[index].Id - root.Id] = TraitsOf(nodes[index]);
        }

        NeedsReduction |= !FindSuspects(nodes, summaries);
        IsTransparent = !IsWatched && !nodes.Any(HidesCall);
    }

    [Flags]
    private enum Traits : byte
    {
        None = 0,

        /// <summary>It touches memory or an address, or writes a register.</summary>
        Acts = 1,

        /// <summary>It has a call that may not come back with just one result.</summary>
        Leaves = 2,

        MayFault = 4,

        /// <summary>It has an operator with two operands that may fault.</summary>
        Forks = 8,
    }

    /// <summary>Registers may conflict in it, or it has a statement expression.</summary>
    public bool NeedsReduction { get; }

    /// <summary>Some nodes may conflict, which their footprints decide.</summary>
    public bool IsWatched => suspects.Count + fragilePointers.Count > 0;

    /// <summary>
    /// Nothing competes with its calls, once what is unsequenced with them has been evaluated first. So whatever a callee does
    /// is the expression's only course, and the rest of the expression has no choice to make.
    /// </summary>
    public bool IsTransparent { get; }

    /// <summary>The nodes that may conflict, or null if a call is among them.</summary>
    public IReadOnlyCollection<Expr>? SuspectAccesses => suspects.Any(node => node is Expr.Call) ? null : suspects;

    /// <summary>Whether it would matter if the two touched the same thing.</summary>
    public bool MayRace(Expr one, Expr other) => !Ordering.IsSettled(one, other, recordsAddresses);

    /// <summary>Whether a node's access, or all that its call touches, may conflict with another's.</summary>
    public bool IsSuspect(Expr node) => suspects.Contains(node);

    /// <summary>Whether a node yields a pointer to something that a competing call may free.</summary>
    public bool IsFragile(Expr node) => fragilePointers.Contains(node);

    public bool MayLeave(Expr node) => Has(node, Traits.Leaves);

    /// <summary>Whether all that competes with a node only computes with registers.</summary>
    public bool IsAlone(Expr node) => !Ordering.Rivals(node).Any(rival => Has(rival, Traits.Acts));

    private static bool MakesPointer(Expr node) =>
        node is { Type: PointerType { Pointee: not FunctionType }, IsLValue: false }
        and (Expr.Load or Expr.Call or Expr.Assign or Expr.Update or Expr.Member or Expr.Convert { Operand.Type: IntegerType });

    /// <summary>A compound literal that is evaluated again overwrites its object, which a pointer may still reach (6.5.2.5p16).</summary>
    private static Touch? TouchOf(Expr node, Summaries summaries) =>
        node is Expr.Call call ? new Touch(node, summaries.Of(call).Reach, Callee: summaries.Of(call))
        : node is Expr.Literal { Variable.IsAutomatic: true } ? new Touch(node, Reach.WritesExposed)
        : Places.AccessedBy(node) is null ? null
        : Touch.OfAccess(node, summaries.IsExposed);

    private bool Has(Expr node, Traits wanted) => (traits[node.Id - root.Id] & wanted) != 0;

    private Traits TraitsOf(Expr node)
    {
        Traits own = node switch
        {
            Expr.Constant or Expr.FunctionName or Expr.Name or Expr.AddressOf or Expr.Text or Expr.Member { IsLValue: true } => Traits.None,
            Expr.Convert { Operand.Type: IntegerType, Type: IntegerType or FloatingType } => Traits.None,
            Expr.Convert { Operand: Expr.Constant { Value.IsNull: true } or Expr.AddressOf { Place: Expr.Name }, Type: PointerType } =>
                Traits.None,
            Expr.Call { Callee: Expr.FunctionName { Function.Native: { } native } } when !native.Effects.HasFlag(NativeEffects.Departs) =>
                Traits.Acts | Traits.MayFault,
            Expr.Call => Traits.Acts | Traits.MayFault | Traits.Leaves,
            Expr.Load load when Places.RegisterOf(load.Place) is not null => Traits.MayFault,
            Expr.Load or Expr.Assign or Expr.Update or Expr.Literal or Expr.Member or Expr.Braces => Traits.Acts | Traits.MayFault,
            Expr.Convert { Operand.Type: PointerType, Type: IntegerType } => Traits.Acts | Traits.MayFault,
            Expr.Convert { Operand.Type: IntegerType, Type: PointerType } => Traits.Acts | Traits.MayFault,
            _ => Traits.MayFault,
        };
        int faulting = 0;
        foreach (Expr operand in node.Operands)
        {
            own |= traits[operand.Id - root.Id];
            faulting += Has(operand, Traits.MayFault) ? 1 : 0;
        }

        // A side effect that waits in the bag competes with the operators around it.
        bool forks = node is not (Expr.Logical or Expr.Conditional or Expr.Comma) && faulting > 1;
        return forks || (IsPendingWrite(node) && node != root) ? own | Traits.Forks : own;
    }

    private static bool IsPendingWrite(Expr node) =>
        node is Expr.Assign or Expr.Update && Places.RegisterOf(Places.AccessedBy(node)!) is null;

    /// <summary>Whether a node gives a call in one of its operands something to compete with, or a choice to make afterwards.</summary>
    private bool HidesCall(Expr node) =>
        MayLeave(node) && node.Operands is var operands && (node is Expr.Logical or Expr.Conditional or Expr.Comma
            ? MayLeave(operands[0]) && operands.Skip(1).Any(later => Has(later, Traits.Forks))
            : operands.Any(MayLeave)
                && (operands.Count(operand => Has(operand, Traits.Acts)) > 1 || (IsPendingWrite(node) && node != root)));

    /// <summary>Returns false if two accesses to a register may conflict.</summary>
    private bool FindSuspects(Expr[] nodes, Summaries summaries)
    {
        Touch[] touches = [.. nodes.Select(node => TouchOf(node, summaries)).OfType<Touch>()];
        foreach (Touch writer in touches.Where(touch => touch.MayWrite))
        {
            foreach (ref readonly Touch other in touches.AsSpan())
            {
                if (writer.MayDisturb(other) && !(IsSuspect(writer.Origin) && IsSuspect(other.Origin))
                    && MayRace(writer.Origin, other.Origin))
                {
                    if (other.Variable is { IsInMemory: false })
                    {
                        return false;
                    }

                    suspects.UnionWith([writer.Origin, other.Origin]);
                }
            }

            foreach (Expr pointer in writer.Reach.HasFlag(Reach.Frees) ? nodes.Where(MakesPointer) : [])
            {
                if (MayRace(writer.Origin, pointer))
                {
                    suspects.Add(writer.Origin);
                    fragilePointers.Add(pointer);
                }
            }
        }

        return true;
    }
}
