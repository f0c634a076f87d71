using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Analysis.Lint;

/// <summary>Finds the accesses of a full expression that C17 leaves unsequenced (6.5p2), without running it.</summary>
internal sealed class Clashes(TypedProgram program, Designations designations)
{
    /// <summary>A generated expression could have a number of clashes that is the square of its size.</summary>
    private const int MostFound = 32;

    private Summaries Summaries => field ??= new Summaries(program);

    /// <summary>One for each place and condition. An expression that is always undefined has only the clashes that make it so.</summary>
    public List<Clash> In(Expr[] nodes, bool suspectsAllPointers)
    {
        // The root's own write follows every read.
        if (!nodes.Any(node => IsSideEffect(node) && node.Parent is not null))
        {
            return [];
        }

        Access[] accesses = [.. nodes.Where(node => Places.AccessedBy(node) is not null)
            .Select(node => new Access(node, designations.Of(Places.AccessedBy(node)!)))];
        ILookup<Variable?, Access> byStart = accesses.ToLookup(access => access.Designation.Variable);
        bool hasPointers = accesses.Any(access => access.Designation.IsIndirect);
        List<Clash> found = [];
        foreach (Access writer in accesses.Where(access => IsSideEffect(access.Node)))
        {
            foreach (Access other in hasPointers ? accesses : byStart[writer.Designation.Variable])
            {
                if ((!IsSideEffect(other.Node) || other.Node.Id > writer.Node.Id) && found.Count < MostFound
                    && Between(writer, other, nodes, suspectsAllPointers) is { } clash && !found.Any(known => Repeats(known, clash)))
                {
                    found.Add(clash);
                }
            }
        }

        return found.Any(clash => clash.Conditions.IsEmpty) ? found.FindAll(clash => clash.Conditions.IsEmpty) : found;
    }

    /// <summary>What must hold for two nodes both to be evaluated; null if it cannot.</summary>
    public List<Guard>? Demands(IEnumerable<Guard> guards, Expr one, Expr other, Expr[] nodes)
    {
        List<Guard> demands = [];
        foreach (Guard guard in Guard.Around(one).Concat(Guard.Around(other)).Concat(guards).SelectMany(guard => guard.Parts()))
        {
            bool? known = designations.Truth(guard.Test);
            foreach (Guard earlier in demands)
            {
                if (earlier.Test == guard.Test
                    || (Forms.AreSame(earlier.Test, guard.Test) && IsSteady(Walks.Nodes(guard.Test), one, other, nodes)))
                {
                    known = earlier.IsTrue;
                }
            }

            if (known is null)
            {
                demands.Add(guard);
            }
            else if (known != guard.IsTrue)
            {
                return null;
            }
        }

        return demands;
    }

    private static bool IsSideEffect(Expr node) => node is Expr.Assign or Expr.Update or Expr.Load { Place.Type.IsVolatile: true };

    private static bool Repeats(Clash known, Clash clash) =>
        known.Conditions.SequenceEqual(clash.Conditions) && Forms.AreSame(Places.AccessedBy(known.One)!, Places.AccessedBy(clash.One)!);

    private Clash? Between(Access writer, Access other, Expr[] nodes, bool suspectsAllPointers)
    {
        (Expr place, Expr otherPlace) = (Places.AccessedBy(writer.Node)!, Places.AccessedBy(other.Node)!);
        if (Ordering.IsSettled(writer.Node, other.Node, recordsAddresses: false)
            || Overlap.Of(place, writer.Designation, otherPlace, other.Designation) is not { } overlap
            || (overlap.NeedsAliasing && !suspectsAllPointers && !designations.AreRelated(writer.Designation, other.Designation)))
        {
            return null;
        }

        // The elements of an initialiser list are in some order (6.7.9p23). The read of `op=` is unsequenced with all its right operand.
        Expr ancestor = writer.Node.CommonAncestor(other.Node);
        Expr? inner = ancestor == writer.Node ? other.Node : ancestor == other.Node ? writer.Node : null;
        IEnumerable<Guard> skips =
            inner is null || (ancestor as Expr.Update)?.Source.Contains(inner) == true ? [] : Guard.Skipping(inner, ancestor);
        if (ancestor is Expr.Braces || Demands(skips, writer.Node, other.Node, nodes) is not { } demands)
        {
            return null;
        }

        IEnumerable<Expr> addressing = Walks.Nodes(place).Concat(Walks.Nodes(otherPlace));
        ImmutableArray<string> conditions = overlap.Conditions.IsEmpty && !IsSteady(addressing, writer.Node, other.Node, nodes)
            ? [Overlap.AreOne(place, otherPlace)]
            : overlap.Conditions;
        return new Clash(writer.Node, other.Node, [.. demands.Select(guard => guard.ToString()).Concat(conditions)], overlap.NeedsAliasing);
    }

    /// <summary>Whether some loads find the same values on the way to either node. What encloses a node acts after it, or may.</summary>
    private bool IsSteady(IEnumerable<Expr> parts, Expr one, Expr other, Expr[] nodes)
    {
        Expr[] loads = [.. parts.OfType<Expr.Load>()];
        return loads.Length == 0 || !nodes.Where(node => !node.Contains(one) && !node.Contains(other)).Any(node => node switch
        {
            Expr.Statements => true,
            Expr.Call call => loads.Any(load => MayChange(call, load)),
            Expr.Assign or Expr.Update => loads.Any(load => Touch.OfAccess(node, IsExposed).MayDisturb(Touch.OfAccess(load, IsExposed))),
            _ => false,
        });
    }

    private bool MayChange(Expr.Call call, Expr load) =>
        new Touch(call, Summaries.Of(call).Reach, Callee: Summaries.Of(call)).MayDisturb(Touch.OfAccess(load, IsExposed));

    /// <summary>Another file may have the address of a static object.</summary>
    private static bool IsExposed(Variable variable) => variable.IsInMemory;

    private sealed record Access(Expr Node, Designation Designation);
}
