using Cholera.Machine;
using Cholera.Typing;
using Cholera.Typing.Assuming;

namespace Cholera.Trials;

/// <summary>The dials that are worth turning, and the values to try for each. Null leaves a dial as it is declared.</summary>
internal sealed class Grid
{
    private const int MostPoints = 96;
    private const int MostValues = 12;

    private readonly OrderedDictionary<Dial, List<long?>> axes = [];

    /// <summary>
    /// Only guards and subscripts can decide what is sequenced. With <paramref name="turnsAll"/>, every number is tried too.
    /// </summary>
    public Grid(Influence influence, IReadOnlyList<Dial> dials, bool turnsAll)
    {
        Dictionary<Dial, SortedSet<long>> wanted = [];
        Expr[] indices = [.. influence.Nodes.Select(IndexOf).OfType<Expr>()];
        long[] subscripts = [0, 1, 2, .. indices.SelectMany(ConstantsOf)];
        foreach (Expr index in indices)
        {
            Want(influence.On(index), subscripts);
        }

        foreach (Expr guard in influence.Nodes.Where(node => node is not Expr.Logical && IsGuard(node)))
        {
            Want(influence.On(guard), [.. ValuesFor(guard)]);
        }

        Want(dials.Where(dial => turnsAll && !dial.IsPointer && !dial.IsString), [0, 1, 2, 3]);
        foreach (Dial dial in dials.Where(wanted.ContainsKey))
        {
            IEnumerable<long> values = wanted[dial].Where(value => value != dial.Start && (!dial.IsPointer || value == 0));
            axes[dial] =
                [dial.Start, .. values.OrderBy(value => (value < 0, Math.Abs(value))).Take(MostValues - 1).Select(value => (long?)value)];
        }

        void Want(IEnumerable<Dial> some, long[] values)
        {
            foreach (Dial dial in some)
            {
                (wanted.GetValueOrDefault(dial) ?? (wanted[dial] = []))
                    .UnionWith(values.Where(value => value is >= int.MinValue and <= int.MaxValue));
            }
        }
    }

    public IReadOnlyList<Dial> Dials => axes.Keys;

    /// <summary>The number of combinations.</summary>
    public double Size => axes.Values.Aggregate(1.0, (size, axis) => size * axis.Count);

    /// <summary>The first is as declared. Too large a grid is sampled: each value alone, each value for all, and then at random.</summary>
    public IEnumerable<long?[]> Points()
    {
        List<long?>[] lists = [.. axes.Values];
        long?[] start = [.. lists.Select(axis => axis[0])];
        if (Size <= MostPoints)
        {
            return lists.Aggregate(
                (IEnumerable<long?[]>)[[]], (points, axis) => points.SelectMany(_ => axis, (point, value) => (long?[])[.. point, value]))
                .OrderBy(point => point.Where((value, index) => value != start[index]).Count());
        }

        var random = new Random(1);
        IEnumerable<long?[]> alike =
            new long?[] { 0, 1 }.Select(value => lists.Select(axis => axis.Contains(value) ? value : axis[0]).ToArray());
        IEnumerable<long?[]> alone = Enumerable.Range(1, MostValues).SelectMany(rank => Enumerable.Range(0, lists.Length)
            .Where(index => rank < lists[index].Count)
            .Select(index => (long?[])[.. start[..index], lists[index][rank], .. start[(index + 1)..]]));
        IEnumerable<long?[]> mixed =
            Enumerable.Range(0, MostPoints).Select(_ => lists.Select(axis => axis[random.Next(axis.Count)]).ToArray());
        return alike.Prepend(start).Concat(alone.Take(MostPoints / 2)).Concat(mixed).DistinctBy(point => string.Join(',', point))
            .Take(MostPoints);
    }

    public override string ToString() => string.Join("; ", axes.Select(axis =>
        axis.Key.IsPointer ? $"`{axis.Key.Name}` null or not"
        : $"`{axis.Key.Name}` = {string.Join(", ", axis.Value.Order().Select(value => value is null ? "as declared" : $"{value}"))}"));

    private static Expr? IndexOf(Expr node) =>
        node is Expr.Update { Type: PointerType } update ? update.Source : (node as Expr.Offset)?.Index;

    private static bool IsGuard(Expr node) =>
        node.Parent is null ? node.Owner is Stmt.If or Stmt.Loop or Stmt.Switch
        : (node.Parent is Expr.Logical or Expr.Conditional && node == node.Parent.Operands[0])
            || (node.Parent is Expr.Logical && IsGuard(node.Parent));

    /// <summary>Beside the declared one, which is never 0. Two values lie above a bound, so that it can be told from an equality.</summary>
    private static IEnumerable<long> ValuesFor(Expr guard) => guard switch
    {
        { Parent: null, Owner: Stmt.Switch choice } => [0, 1, 2, .. choice.Cases.Select(label => label.Low)],
        Expr.Unary { Operator: UnaryOperator.Not, Operand: Expr.Load or Expr.Call } or Expr.Load or Expr.Call => [0],
        Expr.Binary { Operator: BinaryOperator.Equal or BinaryOperator.NotEqual } => [0, 1, 2, .. ConstantsOf(guard)],
        _ => [0, 1, 2, -1, .. ConstantsOf(guard).SelectMany(constant => new[] { constant, constant - 1, constant + 1, constant + 2 })],
    };

    private static IEnumerable<long> ConstantsOf(Expr value) => Walks.Nodes(value)
        .Where(node => node is Expr.Constant { Type: IntegerType } && node.Parent is not Expr.Update { Form: not UpdateForm.Compound })
        .Select(node => ((Expr.Constant)node).Value.Bits * (node.Parent is Expr.Unary { Operator: UnaryOperator.Negate } ? -1 : 1));
}
