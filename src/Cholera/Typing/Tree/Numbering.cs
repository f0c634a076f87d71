using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Typing;

/// <summary>The last pass over a typed program: numbers its nodes, links each to its parent, and gives every variable a slot.</summary>
internal sealed class Numbering
{
    private readonly List<Variable> variables = [];
    private readonly List<Stmt.SetJump> landings = [];
    private Function function = null!;
    private int lastId;

    private Numbering()
    {
    }

    /// <summary>Static objects take the slots of memory after the library's, and functions those after them.</summary>
    public static void Run(TypedProgram program)
    {
        var numbering = new Numbering();
        int slot = LibraryObject.LastSlot;
        foreach (Variable variable in program.Statics)
        {
            (variable.Slot, variable.IsInMemory) = (++slot, true);
        }

        foreach (Function function in program.Functions)
        {
            function.Slot = ++slot;
            if (function.Body is not null)
            {
                numbering.Visit(function, function.Body);
            }
        }
    }

    private void Visit(Function definition, Stmt.Block body)
    {
        function = definition;
        variables.Clear();
        landings.Clear();
        Declare(function.FurtherArguments is { } further ? function.Parameters.Add(further) : function.Parameters, body);
        Visit(body, null, 0);
        function.Variables = [.. variables];
        function.Landings = [.. landings];
        function.HasRestrictParameter =
            function.Parameters.Any(parameter => parameter.IsInMemory && parameter.Type.Qualifiers.HasFlag(Qualifiers.Restrict));
    }

    private void Declare(ImmutableArray<Variable> declared, Stmt.Block scope)
    {
        foreach (Variable variable in declared)
        {
            (variable.Slot, variable.Scope) = (variables.Count, scope);
            variable.IsInMemory |= variable.Type is not (IntegerType or FloatingType or PointerType)
                || (variable.Type.Qualifiers.HasFlag(Qualifiers.Restrict) && variable.Span.File?.IsSystem == false);
            variables.Add(variable);
        }
    }

    private void Visit(Stmt statement, Stmt? parent, int position)
    {
        DeepStack.Check(statement.Span);
        (statement.Id, statement.Parent, statement.Position, statement.Function) = (++lastId, parent, position, function);
        switch (statement)
        {
            case Stmt.Block block:
                Declare(block.Variables, block);
                break;
            case Stmt.Mark mark:
                mark.Label.Mark = mark;
                break;
            case Stmt.SetJump landing:
                landings.Add(landing);
                break;
        }

        if (statement.FullExpression is { } expression)
        {
            Visit(expression, null, statement);
        }

        ImmutableArray<Stmt> children = statement.Children;
        for (int index = 0; index < children.Length; index++)
        {
            Visit(children[index], statement, index);
        }

        statement.LastId = lastId;
    }

    private void Visit(Expr expression, Expr? parent, Stmt owner)
    {
        DeepStack.Check(expression.Span);
        (expression.Id, expression.Parent, expression.Owner) = (++lastId, parent, owner);
        switch (expression)
        {
            case Expr.AddressOf { Place: Expr.Name name }:
                name.Variable.IsInMemory = true;
                break;
            case Expr.Literal literal:
                literal.Variable.IsInMemory = true;
                break;
            case Expr.Statements statements:
                Visit(statements.Body, owner, -1);
                break;
        }

        foreach (Expr operand in expression.Operands)
        {
            Visit(operand, expression, owner);
        }

        expression.LastId = lastId;
    }
}
