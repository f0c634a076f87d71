using Cholera.Diagnostics;
using Cholera.Syntax;
using Cholera.Typing.Checking;

namespace Cholera.Typing.Assuming;

/// <summary>Gives the undeclared names of a snippet their shapes, by unification over their uses. It refuses nothing.</summary>
internal sealed class Inference
{
    private readonly DeclaredShapes declared;
    private readonly SnippetWords words;

    /// <summary>Which operand of <c>+</c> or <c>-</c> is a pointer may be known only later.</summary>
    private readonly List<(BinarySyntax Syntax, Shape Left, Shape Right, Shape Result)> sums = [];

    public Inference(Scopes headers, SnippetWords words) => (declared, this.words) = (new DeclaredShapes(headers, Infer), words);

    /// <summary>In order of appearance.</summary>
    public OrderedDictionary<string, Shape> Undeclared { get; } = [];

    public void Visit(ItemSyntax? item)
    {
        DeepStack.Check(item?.Span ?? default);
        switch (item)
        {
            case DeclarationSyntax declaration:
                Func<Shape> start = declared.Base(declaration.Specifiers);
                foreach (InitDeclaratorSyntax one in declaration.Declarators)
                {
                    Initialise(declared.Declare(start, one.Declarator), one.Initializer);
                }

                break;
            case FunctionDefinitionSyntax definition:
                declared.Declare(declared.Base(definition.Specifiers), definition.Declarator);
                declared.Scoped(() => VisitBody(definition));
                break;
            case BlockSyntax block:
                declared.Scoped(() => block.Items.ToList().ForEach(Visit));
                break;
            case ForSyntax loop:
                declared.Scoped(() =>
                {
                    Visit(loop.Initial);
                    Test(loop.Condition);
                    Test(loop.Step);
                    Visit(loop.Body);
                });
                break;
            default:
                (ExpressionSyntax? Head, StatementSyntax? Body, StatementSyntax? Else) parts = item switch
                {
                    ExpressionStatementSyntax s => (s.Expression, null, null),
                    ReturnSyntax s => (s.Value, null, null),
                    IfSyntax s => (s.Condition, s.Then, s.Else),
                    SwitchSyntax s => (s.Value, s.Body, null),
                    WhileSyntax s => (s.Condition, s.Body, null),
                    DoWhileSyntax s => (s.Condition, s.Body, null),
                    LabeledSyntax s => (null, s.Body, null),
                    CaseSyntax s => (null, s.Body, null),
                    DefaultSyntax s => (null, s.Body, null),
                    _ => default,
                };
                Test(parts.Head);
                Array.ForEach([.. new[] { parts.Body, parts.Else }.OfType<StatementSyntax>()], Visit);
                break;
        }
    }

    /// <summary>Settles the sums: first those that a pointer decides, from either side, until no more is learned.</summary>
    public void Finish()
    {
        while (sums.RemoveAll(sum => Settle(sum.Syntax, sum.Left, sum.Right, sum.Result)) > 0)
        {
            sums.Reverse();
        }
    }

    private static bool Settle(BinarySyntax syntax, Shape left, Shape right, Shape result)
    {
        bool isDifference = syntax.Operator == BinaryOperatorSyntax.Subtract;
        if (isDifference && right.IsPointer)
        {
            left.Demand(ShapeKind.Pointer, Uses.Related | Uses.Moved).Meet(right);
            return true;
        }

        if (!left.IsPointer && !right.IsPointer && !result.IsPointer)
        {
            return false;
        }

        bool isSwapped = !left.IsPointer && (right.IsPointer || left.Root.Kind == ShapeKind.Number);
        Move(isSwapped ? right : left, isSwapped ? syntax.Left : syntax.Right, isDifference, Uses.Moved).Meet(result);
        return true;
    }

    private static Shape Move(Shape pointer, ExpressionSyntax distance, bool isBack, Uses use)
    {
        distance = Expressions.Unwrap(distance);
        isBack |= distance is UnarySyntax { Operator: UnaryOperatorSyntax.Minus };
        Shape root = pointer.Demand(ShapeKind.Pointer, use | (isBack ? Uses.MovedBack : 0));
        root.Reach = Math.Max(root.Reach, ReachOf(distance));
        return root;
    }

    /// <summary>What the constants of a subscript add up to, at most.</summary>
    private static long ReachOf(ExpressionSyntax index)
    {
        DeepStack.Check(index.Span);
        return Expressions.Unwrap(index) switch
        {
            IntegerLiteralSyntax literal => (long)UInt128.Min(literal.Value, int.MaxValue),
            CharacterLiteralSyntax => sbyte.MaxValue,
            UnarySyntax { Operator: UnaryOperatorSyntax.Minus } negation => ReachOf(negation.Operand),
            BinarySyntax { Operator: BinaryOperatorSyntax.Add or BinaryOperatorSyntax.Subtract } sum =>
                ReachOf(sum.Left) + ReachOf(sum.Right),
            _ => 0,
        };
    }

    private void VisitBody(FunctionDefinitionSyntax definition)
    {
        foreach (ParameterSyntax parameter in (definition.Declarator.Derivations[0] as FunctionDerivationSyntax)?.Parameters ?? [])
        {
            declared.Declare(declared.Base(parameter.Specifiers), parameter.Declarator);
        }

        foreach (NameSyntax name in (definition.Declarator.Derivations[0] as OldStyleDerivationSyntax)?.Names ?? [])
        {
            declared.Declare(() => Shape.Number(), new DeclaratorSyntax(name, [], [], name.Span));
        }

        definition.ParameterDeclarations.ToList().ForEach(Visit);
        Visit(definition.Body);
    }

    private void Initialise(Shape target, InitializerSyntax? initialiser)
    {
        DeepStack.Check(initialiser?.Span ?? default);
        if (initialiser is ExpressionInitializerSyntax single)
        {
            target.Meet(Infer(single.Value));
        }

        foreach (InitializerItemSyntax item in (initialiser as InitializerListSyntax)?.Items ?? [])
        {
            Initialise(new Shape(), item.Value);
        }
    }

    /// <summary>Nobody tests an array, which is never null.</summary>
    private void Test(ExpressionSyntax? guard)
    {
        if (guard is not null)
        {
            Infer(guard).Note(Expressions.Unwrap(guard) is IdentifierSyntax or MemberAccessSyntax ? Uses.Held : Uses.None);
        }
    }

    private Shape Infer(ExpressionSyntax syntax)
    {
        DeepStack.Check(syntax.Span);
        switch (syntax)
        {
            case IdentifierSyntax e:
                return Name(e.Name);
            case ParenthesizedSyntax e:
                return Infer(e.Inner);
            case IntegerLiteralSyntax e:
                return e.Value == 0 ? new Shape() : Shape.Number();
            case FloatingLiteralSyntax:
                return Shape.Number("double");
            case StringLiteralSyntax e:
                return Shape.PointerTo(e.Prefix == LiteralPrefix.None ? Shape.Number("char") : new Shape(), Uses.Moved);
            case SubscriptSyntax e:
                (Shape array, Shape index) = (Infer(e.Array), Infer(e.Index));
                bool isSwapped = index.IsPointer || array.Root.Kind == ShapeKind.Number;
                (isSwapped ? array : index).Demand(ShapeKind.Number);
                return Move(isSwapped ? index : array, isSwapped ? e.Array : e.Index, isBack: false, Uses.Subscripted).Inner ?? new Shape();
            case MemberAccessSyntax e:
                Shape whole = (e.IsArrow ? Target(Infer(e.Operand)) : Infer(e.Operand)).Demand(ShapeKind.Record);
                whole.Members.TryAdd(e.Member.Text, new Shape());
                return whole.Members[e.Member.Text];
            case CallSyntax e:
                return Call(e);
            case UnarySyntax e:
                return Unary(e);
            case BinarySyntax e:
                return Binary(e);
            case AssignmentSyntax e:
                return Assignment(e);
            case ConditionalSyntax e:
                Test(e.Condition);
                Shape then = Infer(e.WhenTrue ?? e.Condition);
                then.Meet(Infer(e.WhenFalse));
                return then;
            case CastSyntax e:
                (Shape type, Shape operand) = (declared.Of(e.Type), Infer(e.Operand));
                if (type.IsPointer)
                {
                    operand.Demand(ShapeKind.Pointer, Uses.Moved);
                }

                return type;
            case CompoundLiteralSyntax e:
                Initialise(new Shape(), e.Initializer);
                return declared.Of(e.Type);
            case SizeOfExpressionSyntax e:
                Infer(e.Operand);
                return Shape.Number();
            case GenericSelectionSyntax e:
                e.Associations.Select(association => association.Value).Prepend(e.Controlling).ToList().ForEach(part => Infer(part));
                return new Shape();
            case StatementExpressionSyntax e:
                Visit(e.Body);
                return new Shape();
            default:
                return Shape.Number();
        }
    }

    private static Shape Target(Shape pointer) => pointer.Demand(ShapeKind.Pointer).Inner ?? new Shape();

    private Shape Name(string name)
    {
        if ((declared.Own(name) ?? (words.IsVariable(name) ? null : declared.FromHeader(name))) is { } known)
        {
            return known;
        }

        if (words.IsImplementations(name))
        {
            return new Shape();
        }

        Undeclared.TryAdd(name, new Shape());
        return Undeclared[name];
    }

    private Shape Call(CallSyntax call)
    {
        ExpressionSyntax callee = Expressions.Unwrap(call.Callee);
        while (callee is UnarySyntax { Operator: UnaryOperatorSyntax.Dereference } dereference)
        {
            callee = Expressions.Unwrap(dereference.Operand);
        }

        Shape function = Target(Infer(callee)).Demand(ShapeKind.Function);
        Shape[] arguments = [.. call.Arguments.Select(Infer)];
        function.Root.Calls.Add(arguments);
        foreach ((Shape parameter, Shape argument) in function.Parameters.Zip(arguments))
        {
            argument.Meet(parameter);
        }

        // Further arguments are not converted, so they must have just the type that the format names.
        foreach ((Shape wanted, Shape argument) in FormatShapes.Of(call, function.Parameters.Length)
            .Zip(arguments.Skip(function.Parameters.Length)))
        {
            argument.Merge(wanted);
        }

        return function.Inner ?? new Shape();
    }

    private Shape Unary(UnarySyntax syntax)
    {
        if (syntax.Operator == UnaryOperatorSyntax.LogicalNot)
        {
            Test(syntax.Operand);
            return Shape.Number();
        }

        Shape operand = Infer(syntax.Operand);
        return syntax.Operator switch
        {
            UnaryOperatorSyntax.PreIncrement or UnaryOperatorSyntax.PostIncrement => operand.Note(Uses.Held | Uses.Moved),
            <= UnaryOperatorSyntax.PostDecrement => operand.Note(Uses.Held | Uses.Moved | Uses.MovedBack),
            UnaryOperatorSyntax.AddressOf => Shape.PointerTo(operand),
            UnaryOperatorSyntax.Dereference => Target(operand),
            _ => operand.Demand(ShapeKind.Number),
        };
    }

    private Shape Binary(BinarySyntax syntax)
    {
        if (syntax.Operator is BinaryOperatorSyntax.LogicalAnd or BinaryOperatorSyntax.LogicalOr)
        {
            Test(syntax.Left);
            Test(syntax.Right);
            return Shape.Number();
        }

        (Shape left, Shape right) = (Infer(syntax.Left), Infer(syntax.Right));
        switch (syntax.Operator)
        {
            case BinaryOperatorSyntax.Comma:
                return right;
            case BinaryOperatorSyntax.Add or BinaryOperatorSyntax.Subtract:
                sums.Add((syntax, left, right, new Shape()));
                return sums[^1].Result;
            case >= BinaryOperatorSyntax.Less and <= BinaryOperatorSyntax.NotEqual:
                left.Meet(right);
                left.Note(syntax.Operator < BinaryOperatorSyntax.Equal ? Uses.Related | Uses.Moved : Uses.Held);
                return Shape.Number();
            default:
                (left, right) = (left.Demand(ShapeKind.Number), right.Demand(ShapeKind.Number));
                return Shape.Number(left.Spelling ?? right.Spelling);
        }
    }

    private Shape Assignment(AssignmentSyntax syntax)
    {
        (Shape target, Shape value) = (Infer(syntax.Target).Note(Uses.Held), Infer(syntax.Value));
        if (syntax.Operator is null)
        {
            target.Meet(value);
            return target;
        }

        value.Demand(ShapeKind.Number);
        target.Root.Reach = Math.Max(target.Root.Reach, ReachOf(syntax.Value));
        return syntax.Operator switch
        {
            BinaryOperatorSyntax.Add => target.Note(Uses.Moved),
            BinaryOperatorSyntax.Subtract => target.Note(Uses.Moved | Uses.MovedBack),
            _ => target.Demand(ShapeKind.Number),
        };
    }
}
