using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Tasks;

/// <summary>Compiles a scalar that is only tested, as branches.</summary>
internal sealed class ConditionCompiler(Assembler code, ValueCompiler values)
{
    public void Choose(Expr guard, Action whenTrue, Action whenFalse)
    {
        (Anchor otherwise, Anchor end, int top) = (new Anchor(), new Anchor(), code.Top);
        Branch(guard, false, otherwise);
        whenTrue();
        code.Top = top;
        code.Branch(Op.Jump, end);
        code.Bind(otherwise);
        whenFalse();
        code.Top = top;
        code.Bind(end);
    }

    /// <summary>Goes to the anchor if the truth of the node is <paramref name="sense"/>.</summary>
    public void Branch(Expr node, bool sense, Anchor anchor)
    {
        DeepStack.Check(node.Span);
        int top = code.Top;
        switch (node)
        {
            case Expr.Constant { Type: IntegerType, Value.Bits: var bits } when bits != 0 == sense:
                code.Branch(Op.Jump, anchor);
                break;
            case Expr.Constant { Type: IntegerType }:
                break;
            case Expr.Unary { Operator: UnaryOperator.Not } not:
                Branch(not.Operand, !sense, anchor);
                break;
            case Expr.Logical logical:
                var skip = new Anchor();
                Branch(logical.Left, !logical.IsAnd, logical.IsAnd == sense ? skip : anchor);
                Branch(logical.Right, sense, anchor);
                code.Bind(skip);
                break;
            case Expr.Binary { Operator.IsComparison: true } comparison:
                Compare(comparison, sense, anchor);
                break;
            default:
                Test(node, values.Value(node), sense, anchor);
                break;
        }

        code.Top = top;
    }

    private static BinaryOperator Negated(BinaryOperator op) => op switch
    {
        BinaryOperator.Equal => BinaryOperator.NotEqual,
        BinaryOperator.NotEqual => BinaryOperator.Equal,
        BinaryOperator.Less => BinaryOperator.GreaterOrEqual,
        BinaryOperator.LessOrEqual => BinaryOperator.Greater,
        BinaryOperator.Greater => BinaryOperator.LessOrEqual,
        _ => BinaryOperator.Less,
    };

    private void Test(Expr node, int value, bool sense, Anchor anchor)
    {
        code.Node = node;
        if (node.Type is PointerType)
        {
            Chore chore = (store, registers) => Evaluation.IsTrue(store, node, registers[value]) == sense;
            code.Branch(Op.IfNull, anchor, value, sense: !sense, chore: chore);
            return;
        }

        int truth = node.Type is IntegerType
            ? value
            : code.Compute(code.Push(), (store, registers) => Value.Of(Evaluation.IsTrue(store, node, registers[value])));
        code.Branch(sense ? Op.IfNotEqualK : Op.IfEqualK, anchor, truth);
    }

    private void Compare(Expr.Binary node, bool sense, Anchor anchor)
    {
        BinaryOperator op = node.Operator;
        if (op is BinaryOperator.Equal or BinaryOperator.NotEqual && node.Right is Expr.Constant { Type: PointerType, Value.IsNull: true })
        {
            Test(node.Left, values.Value(node.Left), sense == (op == BinaryOperator.NotEqual), anchor);
            return;
        }

        (int left, Operand right) = values.Pair(node.Left, node.Right);
        code.Node = node;
        switch (node.Left.Type, node.Right.Type)
        {
            case (IntegerType type, _):
                Integers(sense ? op : Negated(op), type, left, right, anchor);
                break;
            case (PointerType, _):
                bool isSwapped = op is BinaryOperator.Greater or BinaryOperator.LessOrEqual;
                code.Branch(
                    op is BinaryOperator.Equal or BinaryOperator.NotEqual ? Op.IfSamePointer : Op.IfLessPointer, anchor,
                    isSwapped ? right.Register : left, isSwapped ? left : right.Register,
                    sense: sense == op is BinaryOperator.Equal or BinaryOperator.Less or BinaryOperator.Greater,
                    chore: (store, registers) => store.Compare(op, registers[left], registers[right.Register]).IsNull != sense);
                break;
            case (FloatingType { Format: not FloatFormat.Extended } type, FloatingType):
                Doubles(op, Widened(left, type), Widened(right.Register, type), sense, anchor);
                break;
            default:
                Test(node, values.Operators.Binary(code.Push(), op, node.Left.Type, left, node.Right.Type, right), sense, anchor);
                break;
        }
    }

    private int Widened(int value, FloatingType type) =>
        type.Format == FloatFormat.Double ? value : code.Emit(Op.SingleToDouble, code.Push(), value);

    private void Doubles(BinaryOperator op, int left, int right, bool sense, Anchor anchor)
    {
        Op task = op switch
        {
            BinaryOperator.Equal or BinaryOperator.NotEqual => Op.IfEqualDouble,
            BinaryOperator.Less or BinaryOperator.Greater => Op.IfLessDouble,
            _ => Op.IfLessOrEqualDouble,
        };
        (left, right) = op is BinaryOperator.Greater or BinaryOperator.GreaterOrEqual ? (right, left) : (left, right);
        code.Branch(task, anchor, left, right, sense: sense != (op == BinaryOperator.NotEqual));
    }

    private void Integers(BinaryOperator op, IntegerType type, int left, Operand right, Anchor anchor)
    {
        bool isUnsigned = type is { IsSigned: false, Width: 64 };
        if (right.Constant is > long.MinValue and < long.MaxValue and long constant
            && (!isUnsigned || op is BinaryOperator.Equal or BinaryOperator.NotEqual))
        {
            (Op immediate, long limit) = op switch
            {
                BinaryOperator.Equal => (Op.IfEqualK, constant),
                BinaryOperator.NotEqual => (Op.IfNotEqualK, constant),
                BinaryOperator.Less => (Op.IfLessK, constant),
                BinaryOperator.LessOrEqual => (Op.IfLessK, constant + 1),
                BinaryOperator.Greater => (Op.IfGreaterK, constant),
                _ => (Op.IfGreaterK, constant - 1),
            };
            code.Branch(immediate, anchor, left, constant: limit);
            return;
        }

        Op task = op switch
        {
            BinaryOperator.Equal => Op.IfEqual,
            BinaryOperator.NotEqual => Op.IfNotEqual,
            BinaryOperator.Less or BinaryOperator.Greater => isUnsigned ? Op.IfBelow : Op.IfLess,
            _ => isUnsigned ? Op.IfBelowOrEqual : Op.IfLessOrEqual,
        };
        int other = values.Operators.InRegister(right);
        bool isSwapped = op is BinaryOperator.Greater or BinaryOperator.GreaterOrEqual;
        code.Branch(task, anchor, isSwapped ? other : left, isSwapped ? left : other);
    }
}
