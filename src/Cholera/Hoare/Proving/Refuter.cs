using System.Diagnostics;
using System.Numerics;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Hoare;

/// <summary>Looks for inputs on which a function goes wrong. A model is only a guess, until <see cref="Replay"/> has run it.</summary>
internal sealed class Refuter(Solver solver, TimeSpan limit, CancellationToken cancellation)
{
    private const int SmallElements = 6;
    private const int MediumElements = 256;

    private static readonly int[] Bounds = [1, 2, 4, 8];

    private enum Shape
    {
        /// <summary>Short arrays of whole elements.</summary>
        Small,
        Medium,

        /// <summary>Any size that the engine can hold, with every integer in memory zero.</summary>
        Zeroed,
    }

    /// <summary>A model of a goal of the proof starts in the middle of a loop, but its inputs often lead there.</summary>
    public Refutation? FromProof(Derivation derivation, Goal goal)
    {
        var clock = Stopwatch.StartNew();
        Shape[] shapes = derivation.Script.Has("size") ? Enum.GetValues<Shape>() : [Shape.Small];
        return shapes.TakeWhile(_ => clock.Elapsed < limit).Select(shape => Try(derivation, [goal], shape))
            .FirstOrDefault(found => found is not null);
    }

    /// <summary>Unrolls the loops and the calls, so that a model is a whole execution.</summary>
    public Refutation? FromExecutions(Codebase code, Function function)
    {
        var clock = Stopwatch.StartNew();
        bool repeats = Analysis.Purity.Reachable(function).Any(reached =>
            Walks.Statements(reached.Body!).Any(statement => statement is Stmt.Loop) || Codebase.IsRecursive(reached));
        try
        {
            return Bounds.Take(repeats ? Bounds.Length : 1).TakeWhile(_ => clock.Elapsed < limit)
                .Select(bound => FunctionRule.Derive(code, function, bound).Derivation)
                .Select(unrolled => Try(unrolled, unrolled.Goals, Shape.Small)).FirstOrDefault(found => found is not null);
        }
        catch (ProblemException fault) when (fault.Problem.Kind != ProblemKind.Invalid)
        {
            // A callee's body may be outside the fragment, or the unrolling too large.
            return null;
        }
    }

    private static Smt Preference(Derivation derivation, Shape shape)
    {
        Objects objects = derivation.Objects;
        Cell[] pointers =
        [
            .. derivation.Activation.Arguments.SelectMany(argument => Compound.Flatten(0, argument.Type!, argument.Value))
                .Where(cell => cell.Value is Address),
        ];
        static long StrideOf(Cell pointer) => Math.Max(1, ((PointerType)pointer.Type).Pointee.Size);
        Smt IsStatic(Smt block) => Smt.Any(objects.Statics.Values.Select(known => block.Is(known)));
        Smt Fits(Smt block, long stride) => IsStatic(block)
            | (objects.SizeOf(
                block) <= shape switch
                {
                    Shape.Small => SmallElements * stride,
                    Shape.Medium => MediumElements * stride,
                    _ => Store.LargestObject
                });
        Smt wanted = Smt.All(pointers.Select(pointer => Fits(pointer.Value.Witness, StrideOf(pointer))));
        if (derivation.Initial.WerePointersRead)
        {
            Smt any = Heap.Anywhere.Block;
            wanted &= Smt.Quantify(isUniversal: true, [any], (any <= 0) | Fits(any, pointers.Select(StrideOf).Append(8).Max()));
        }

        foreach ((int index, Cell pointer) in pointers.Index())
        {
            var at = (Address)pointer.Value;
            wanted &= shape == Shape.Medium ? Smt.True : !IsStatic(at.Block) & at.Start.Modulo(StrideOf(pointer)).Is(0)
                & (at.Start.Is(0) | Smt.Any(pointers.Where(other => other != pointer).Select(other => other.Value.Witness.Is(at.Block))))
                & objects.SizeOf(at.Block).Modulo(StrideOf(pointer)).Is(0)
                & Smt.All(pointers.Take(index).Where(other => Fragment.ClassOf(other.Type) != Fragment.ClassOf(pointer.Type))
                    .Select(other => at.Block.Is(0) | !other.Value.Witness.Is(at.Block)));
            if (shape == Shape.Zeroed && ((PointerType)pointer.Type).Pointee is IntegerType element && derivation.Initial.WasRead(element))
            {
                wanted &= Smt.Quantify(isUniversal: true, Heap.Parameters, derivation.Initial.Read(new Lane(element), Heap.Anywhere).Is(0));
            }
        }

        return wanted;
    }

    private Refutation? Try(Derivation derivation, List<Goal> goals, Shape shape)
    {
        Smt[] broken = [.. goals.Select(goal => derivation.Script.Guard(goal.Violation))];
        Smt query = Smt.Any(broken) & Preference(derivation, shape);

        // Matching gives up with a candidate at once. A true model takes longer, and a recursive definition may keep it out of reach.
        foreach (Strategy strategy in Enum.GetValues<Strategy>())
        {
            Answer answer = solver.Check(derivation.Script, derivation.Script.Length, query, strategy, limit / 4);
            int first = answer == Answer.Unsatisfiable ? -1 : Array.IndexOf(solver.Values(broken) ?? [], BigInteger.One);
            Refutation? found = first < 0 ? null : Replay.Run(derivation, solver, goals[first], cancellation);
            if (found is not null || answer != Answer.Unknown)
            {
                return found;
            }
        }

        return null;
    }
}
