using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;
using Constants = Cholera.Typing.Checking.Constants;

namespace Cholera.Analysis.Lint;

/// <summary>Finds the designations of one program's lvalues, with what its text tells about where pointers point.</summary>
internal sealed class Designations
{
    private readonly Constants constants;
    private readonly Dictionary<Variable, List<Expr>> given = [];
    private readonly HashSet<Variable> changeable = [];

    public Designations(TypedProgram program, Dialect dialect)
    {
        constants = new Constants(dialect);
        foreach (Variable variable in program.Statics)
        {
            Give(variable, variable.Initialiser);
        }

        foreach (Expr node in program.Functions.Select(function => function.Body).OfType<Stmt>().SelectMany(Walks.Expressions))
        {
            if (node is { Parent: null, Owner: Stmt.Declare declaration })
            {
                Give(declaration.Variable, node);
            }

            if (node is Expr.Name { Type: PointerType, Parent: not Expr.Load } name)
            {
                changeable.Add(name.Variable);
                Give(name.Variable, (node.Parent as Expr.Assign)?.Source);
            }
        }
    }

    public bool? Truth(Expr guard) => constants.Truth(guard);

    public Designation Of(Expr place)
    {
        DeepStack.Check(place.Span);
        return place switch
        {
            Expr.Name name => new Designation(name.Variable, null, []),
            Expr.Member { Operand.Type: RecordType record } member =>
                Of(member.Operand).Then(new Step.Member(member.Field, record.Definition)),
            Expr.Deref deref => TargetOf(deref.Pointer),
            _ => new Designation(null, place, []),
        };
    }

    /// <summary>The designation of <c>*pointer</c>.</summary>
    public Designation TargetOf(Expr pointer)
    {
        DeepStack.Check(pointer.Span);
        long size = SizeAt(pointer);
        var start = new Step.Element([], 0, size);
        switch (pointer)
        {
            case Expr.AddressOf address:
                return Subscripts.Decayed(address) is null ? Of(address.Place) : Of(address.Place).Then(start);
            case Expr.Offset offset when TargetOf(offset.Pointer) is { Steps: [.., Step.Element last] } whole && last.Size == size:
                Step.Element moved = Add(last, offset.Index, offset.Scale < 0);
                moved = moved with { Written = last.IsZero && offset.Scale >= 0 ? offset.Index : null };
                return whole with { Steps = whole.Steps.SetItem(whole.Steps.Count - 1, moved) };
            case Expr.Offset offset when constants.Fold(offset.Index) is { Bits: 0 }:
                return TargetOf(offset.Pointer);
            case Expr.Convert { Operand: { Type: PointerType } operand } when SizeAt(operand) == size:
                return TargetOf(operand);
            case Expr.Convert { Operand: Expr.Load { Type: PointerType } load }:
                return Of(load.Place).Then(new Step.Through(load, size)).Then(start);
            case Expr.Load { Place: Expr.Name name } when FixedValueOf(name.Variable) is { } address:
                return TargetOf(address);
            case Expr.Load load:
                return Of(load.Place).Then(new Step.Through(pointer, size)).Then(start);
            default:
                return new Designation(null, pointer, [new Step.Through(pointer, size), start]);
        }
    }

    /// <summary>Whether the text somewhere gives the pointer that one starts from the address of the other, or the other's value.</summary>
    public bool AreRelated(Designation one, Designation other) => Feeds(one, other) || Feeds(other, one);

    private static long SizeAt(Expr pointer) => ((PointerType)pointer.Type).Pointee.Size;

    private bool Feeds(Designation source, Designation target) =>
        Region.Of(source) is { } region && Region.Of(target) is { StartsThroughRoot: true, Indirections: 1 } pointed
        && given.TryGetValue(pointed.Root, out List<Expr>? values)
        && values.Any(value => Region.Of(TargetOf(value)) is { } start && pointed.At(start.Widened).Overlaps(region));

    private void Give(Variable variable, Expr? value)
    {
        if (variable.Type is PointerType && value is { Type: PointerType })
        {
            (given.GetValueOrDefault(variable) ?? (given[variable] = [])).Add(value);
        }
    }

    /// <summary>
    /// The address that a pointer is initialised with, if it is the same whenever it is computed and nothing can replace it.
    /// </summary>
    private Expr? FixedValueOf(Variable pointer) =>
        (pointer.Type.IsConst || (pointer.IsAutomatic && !changeable.Contains(pointer))) && !pointer.Type.IsVolatile
        && given.GetValueOrDefault(pointer) is [var value]
        && Walks.Nodes(value)
            .All(node => node is Expr.Name or Expr.AddressOf or Expr.Member or Expr.Offset or Expr.Constant or Expr.Convert)
        && Walks.Nodes(value).Any(node => node is Expr.Name)
            ? value
            : null;

    private Step.Element Add(Step.Element sum, Expr term, bool isNegative)
    {
        DeepStack.Check(term.Span);
        term = Forms.Unwidened(term);
        if (term is Expr.Binary { Operator: BinaryOperator.Add or BinaryOperator.Subtract } binary)
        {
            return Add(Add(sum, binary.Left, isNegative), binary.Right, isNegative != (binary.Operator == BinaryOperator.Subtract));
        }

        return constants.Fold(term) is { Bits: var number }
            ? sum with { Constant = sum.Constant + (isNegative ? -number : number) }
            : sum with { Terms = sum.Terms.Add((term, isNegative)) };
    }
}
