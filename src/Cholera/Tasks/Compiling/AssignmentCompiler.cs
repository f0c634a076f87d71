using Cholera.Analysis;
using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Tasks;

/// <summary>
/// Compiles <c>=</c>, <c>op=</c>, <c>++</c> and <c>--</c>. The write happens at once, which is right where nothing conflicts.
/// </summary>
internal sealed class AssignmentCompiler(Assembler code, ValueCompiler values, PlaceCompiler places)
{
    public int Assign(Expr.Assign assign, int? target)
    {
        if (Places.RegisterOf(assign.Place) is { } variable)
        {
            int top = code.Top;
            values.Value(assign.Source, variable.Slot);
            code.Top = top;
            return values.Deliver(variable.Slot, target);
        }

        (Address address, int source) = Operands(assign.Place, assign.Source, values.Value);
        address = places.Reach(assign, address);
        source = Fit(assign.Place, source);
        places.Store(assign.Place, address, source);
        return values.Deliver(source, target);
    }

    /// <summary>Assigns one structure to another, where the value is not used.</summary>
    public void Copy(Expr.Assign assign, Expr.Load source)
    {
        Address to = places.Locate(assign.Place, isAccessed: true);
        Address from = places.Reach(source, places.Locate(source.Place, isAccessed: true));
        to = places.Reach(assign, to);
        FastRecord? fast = FastRecord.For(source.Place, code.Dialect) is null ? null : FastRecord.For(assign.Place, code.Dialect);
        code.Emit(Op.Chore, chore: (store, registers) =>
        {
            if (fast?.Copy(store, to.In(registers), from.In(registers)) != true)
            {
                Places.Write(
                    store, assign.Place, to.In(registers), Places.Read(store, source.Place, from.In(registers), registers), registers);
            }

            return false;
        });
    }

    public int Update(Expr.Update update, int? target, bool isUsed)
    {
        bool keepsOld = isUsed && update.Form == UpdateForm.Postfix;
        long? constant = OperatorCompiler.ConstantOf(update.Source);
        int Source(Expr node, int? wanted) => constant is null ? values.Value(node, wanted) : 0;
        if (Places.RegisterOf(update.Place) is { Slot: var slot })
        {
            var right = new Operand(Source(update.Source, null), constant);
            code.Node = update;
            int result = keepsOld ? code.Move(code.Push(), slot) : slot;
            Combine(slot, update, slot, right);
            return values.Deliver(result, target);
        }

        (Address address, int source) = Operands(update.Place, update.Source, Source);
        address = places.Reach(update, address);
        if (code.Summaries.IsShared(update) && Accumulation.RestsOnSign(update) && constant is not >= 0)
        {
            var isCounted = new Anchor();
            code.Branch(Op.IfGreaterK, isCounted, values.Operators.InRegister(new Operand(source, constant)), constant: -1);
            code.Emit(Op.Uncontested);
            code.Bind(isCounted);
        }

        int old = places.Load(code.Push(), update.Place, address);
        int stored = Fit(update.Place, Combine(code.Push(), update, old, new Operand(source, constant)));
        places.Store(update.Place, address, stored);
        return values.Deliver(keepsOld ? old : stored, target);
    }

    private (Address Address, int Source) Operands(Expr place, Expr source, Func<Expr, int?, int> compile)
    {
        if (values.GoesBefore(place))
        {
            int early = compile(source, code.Push());
            return (places.Locate(place, isAccessed: true), early);
        }

        return (places.Locate(place, isAccessed: !values.GoesBefore(source)), compile(source, null));
    }

    private int Fit(Expr place, int value) =>
        Places.BitsOf(place) is { } bits
            ? values.Operators.Wrap(code.Push(), value, bits.Width, ((IntegerType)place.Type).IsSigned)
            : value;

    private int Combine(int result, Expr.Update update, int old, Operand right)
    {
        (CType type, CType operation, OperatorCompiler operators) = (update.Type, update.OperationType, values.Operators);
        if (type is PointerType)
        {
            return places.Move(result, old, right, (IntegerType)update.Source.Type, update.Scale);
        }

        if (operation is ComplexType || update.Source.Type is ComplexType)
        {
            return code.Compute(result, (store, registers) => Evaluation.Combine(store, update, registers[old], registers[right.Register]));
        }

        int left = OperatorCompiler.IsFree(type, operation) ? old : operators.Convert(code.Push(), old, type, operation);
        return OperatorCompiler.IsFree(operation, type)
            ? operators.Binary(result, update.Operator, operation, left, update.Source.Type, right)
            : operators.Convert(
                result, operators.Binary(code.Push(), update.Operator, operation, left, update.Source.Type, right), operation, type);
    }
}
