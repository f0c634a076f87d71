using Cholera.Diagnostics;
using Cholera.Machine;
using static Cholera.PlusMinus.Expression;
using static Cholera.PlusMinus.Statement;

namespace Cholera.PlusMinus;

/// <summary>
/// The static checks: it binds every name, and reports each one that is out of scope and each jump that has nowhere to go.
/// </summary>
internal sealed class Resolver(List<Problem> problems)
{
    private readonly Scopes scopes = new(problems);
    private readonly List<Text> literals = [];

    /// <summary>What becomes of a jump from some statement.</summary>
    private enum Way
    {
        Open,
        Missing,
        ThroughTry,
    }

    /// <summary>Null unless the list of problems holds only warnings.</summary>
    public WordProgram? Resolve(Declarations declarations)
    {
        declarations.Globals.ForEach(global => scopes.DeclareGlobal(global.Variable));
        declarations.Functions.ForEach(scopes.DeclareGlobal);
        foreach (Expression initialiser in declarations.Globals.Select(global => global.Initialiser).OfType<Expression>())
        {
            if (initialiser is Text)
            {
                Visit(initialiser);
            }
            else
            {
                ConstantOf(initialiser, "the initialiser of a global variable must be a constant or a string");
            }
        }

        declarations.Functions.ForEach(Visit);
        DefinedFunction? main = declarations.Functions.Find(function => function.Name == "main");
        if (main is null || main.IsVariadic || main.Arity > 2)
        {
            Refuse(
                main is null ? "the program has no function `main`" : "`main` may take `argc` and `argv`, and nothing more",
                main?.Span ?? default);
        }

        return problems.TrueForAll(problem => problem.Kind == ProblemKind.Warning)
            ? new WordProgram(
                [.. declarations.Globals], [.. scopes.Streams], scopes.GlobalCells, [.. scopes.Functions], [.. literals], main!)
            : null;
    }

    private static long? Fold(Expression expression)
    {
        DeepStack.Check(expression.Span);
        return expression switch
        {
            Constant constant => constant.Value,
            Name { Binding: NamedConstant constant } => constant.Value,
            Unary unary => unary.IsNegation ? -Fold(unary.Operand) : ~Fold(unary.Operand),
            Sequence { Parts: [var only] } => Fold(only),
            Binary binary when Fold(binary.Right) is long right && Fold(binary.Left) is long left =>
                binary.Operation.Apply(left, right, binary),
            Ternary choice when Fold(choice.Condition) is long condition => Fold(condition != 0 ? choice.Then : choice.Else),
            _ => null,
        };
    }

    private void Visit(DefinedFunction function)
    {
        (scopes.Locals, scopes.FrameCells) = (scopes.Locals.Clear(), 0);
        foreach (Variable parameter in function.Parameters)
        {
            if (scopes.Locals.ContainsKey(parameter.Name))
            {
                Refuse($"the parameter `{parameter.Name}` is declared twice", parameter.Span);
            }

            scopes.DeclareLocal(parameter);
        }

        if (function.IsVariadic)
        {
            scopes.DeclareLocal(new Variable(Variable.FurtherArguments, function.Span));
        }

        Visit(function.Body, new Ways(Way.Missing, Way.Missing, Way.Open));
        function.Cells = scopes.FrameCells;
    }

    private void Visit(Statement? statement, Ways ways)
    {
        DeepStack.Check(statement?.Span ?? default);
        switch (statement)
        {
            case Evaluation evaluation:
                Visit(evaluation.Expression);
                break;
            case Local local:
                Visit(local.Initialiser);
                scopes.DeclareLocal(local.Variable);
                break;
            case Statement.Block block:
                VisitScope(null, block, ways);
                break;
            case If choice:
                Visit(choice.Condition);
                Visit(choice.Then, ways);
                Visit(choice.Else, ways);
                break;
            case Loop loop:
                Visit(loop.Condition, loop.Step);
                Visit(loop.Body, ways with { Break = Way.Open, Continue = Way.Open });
                break;
            case Switch selection:
                VisitSwitch(selection, ways);
                break;
            case Break:
                CheckJump("break", ways.Break, "a loop or a `switch`", statement.Span);
                break;
            case Continue:
                CheckJump("continue", ways.Continue, "a loop", statement.Span);
                break;
            case Return exit:
                Visit(exit.Result);
                CheckJump("return", ways.Return, "a function", statement.Span);
                break;
            case Throw raise:
                Visit(raise.Payload);
                break;
            case Try attempt:
                VisitTry(attempt, ways);
                break;
        }
    }

    private void VisitScope(Variable? payload, Statement.Block block, Ways ways)
    {
        ImmutableDictionary<string, Variable> outer = scopes.Locals;
        if (payload is not null)
        {
            scopes.DeclareLocal(payload);
        }

        foreach (Statement item in block.Items)
        {
            Visit(item, ways);
        }

        scopes.Locals = outer;
    }

    private void VisitSwitch(Switch selection, Ways ways)
    {
        Visit(selection.Subject);
        foreach ((int index, Expression label) in selection.Labels.Index())
        {
            if (ConstantOf(label, "a `case` label must be a constant") is long value && !selection.ArmOf.TryAdd(value, index))
            {
                Span first = selection.Labels[selection.ArmOf[value]].Span;
                problems.Add(Problem.Invalid($"`case {value}` appears twice", label.Span).WithNote(first, "first here"));
            }
        }

        foreach (Statement arm in selection.Arms)
        {
            Visit(arm, ways with { Break = Way.Open });
        }
    }

    private void VisitTry(Try attempt, Ways ways)
    {
        Visit(attempt.Body, new Ways(Barred(ways.Break), Barred(ways.Continue), Way.ThroughTry));
        HashSet<string?> caught = [];
        foreach (Handler handler in attempt.Handlers)
        {
            if (caught.Contains(null) || !caught.Add(handler.Exception))
            {
                problems.Add(Problem.Warning("an earlier `catch` already takes this exception", handler.Span));
            }

            VisitScope(handler.Payload, handler.Body, ways);
        }

        Visit(attempt.Finally, ways);

        static Way Barred(Way way) => way == Way.Open ? Way.ThroughTry : way;
    }

    private void Visit(params ReadOnlySpan<Expression?> expressions)
    {
        foreach (Expression? expression in expressions)
        {
            DeepStack.Check(expression?.Span ?? default);
            Visit(PartsOf(expression));
            switch (expression)
            {
                case Name name:
                    name.Binding = scopes.Find(name.Spelling, name.Span)!;
                    break;
                case Text text:
                    text.Number = literals.Count;
                    literals.Add(text);
                    break;
                case AddressOf { Place: Name { Binding: Variable variable } }:
                    variable.InMemory ??= new ObjectInfo(ObjectKind.Static, variable.Name, null, variable.Span);
                    break;
                case AddressOf { Place: not Name { Binding: Function } } address:
                    CheckPlace(address.Place, "`&` cannot be applied to it");
                    break;
                case Assignment assignment:
                    CheckPlace(assignment.Place, "it cannot be assigned");
                    break;
                case Increment increment:
                    CheckPlace(increment.Place, "it cannot be incremented or decremented");
                    break;
            }
        }
    }

    private static Expression?[] PartsOf(Expression? expression) => expression switch
    {
        Expression.Index index => [index.Array, index.Offset],
        Dereference dereference => [dereference.Pointer],
        AddressOf address => [address.Place],
        Unary unary => [unary.Operand],
        Binary binary => [binary.Left, binary.Right],
        Assignment assignment => [assignment.Place, assignment.Source],
        Increment increment => [increment.Place],
        Ternary choice => [choice.Condition, choice.Then, choice.Else],
        Sequence sequence => [.. sequence.Parts],
        Call call => [call.Callee, .. call.Arguments],
        Assertion assertion => [assertion.Condition, assertion.Place],
        _ => [],
    };

    private long? ConstantOf(Expression expression, string complaint)
    {
        int known = problems.Count;
        Visit(expression);
        long? value = Fold(expression);
        if (value is null && problems.Count == known)
        {
            Refuse(complaint, expression.Span);
        }

        return value;
    }

    private void CheckPlace(Expression place, string consequence)
    {
        if (place is not (Name { Binding: Variable or null } or Expression.Index or Dereference))
        {
            Refuse($"this is not a variable, `a[i]` or `*p`, so {consequence}", place.Span);
        }
    }

    private void CheckJump(string word, Way way, string target, Span span)
    {
        if (way != Way.Open)
        {
            Refuse(way == Way.Missing ? $"`{word}` is not inside {target}" : $"`{word}` cannot leave the body of a `try`", span);
        }
    }

    private void Refuse(string message, Span span) => problems.Add(Problem.Invalid(message, span));

    private readonly record struct Ways(Way Break, Way Continue, Way Return);
}
