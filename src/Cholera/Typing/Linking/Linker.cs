using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Typing.Checking;

/// <summary>Collects what the user's definitions refer to, directly or not, and finds a definition for each (5.1.1.2p1, phase 8).</summary>
internal sealed class Linker(Translation translation)
{
    private readonly Externals externals = translation.Externals;
    private readonly HashSet<object> reached = [];
    private readonly Queue<object> unvisited = [];
    private readonly List<Variable> statics = [];
    private readonly List<Function> functions = [];

    public TypedProgram Link(SourceFile? first)
    {
        Function? entry = translation.Options.NeedsDefinitions ? Main(first) : null;
        externals.Shown.ForEach(variable => Reach(variable, variable.Span));
        foreach (Entity root in externals.Roots)
        {
            Reach(root.Symbol, root.Definition!.Value);
        }

        Drain();
        if (entry is not null
            && Array.Exists(
                ["atexit", "setbuf", "setvbuf"],
                name => externals.Find(name, isFunction: true) is { IsDefinedByUser: false } used && reached.Contains(used.Symbol))
            && translation.Library.Function(entry.Parameters.IsEmpty ? "__start" : "__start_with_arguments")?.Function is { } start)
        {
            Reach(entry = start, default);
            Drain();
        }

        return new TypedProgram([.. statics], [.. functions], entry);
    }

    private Function? Main(SourceFile? first)
    {
        if (externals.Main?.Function is not { } main)
        {
            translation.Report.Add(externals.Find("main", isFunction: false) is { Definition: { } place }
                ? Problem.Undefined(TranslationFaults.BadMain, "`main` is not a function", place)
                : Problem.Invalid("the program does not define `main`", new Span(first, 0, 0), "5.1.2.2.1p1"));
            return null;
        }

        Target target = translation.Target;
        bool takesArguments = main.Parameters is [{ Type: var count }, .. var vectors] && Compatibility.Holds(count.Unqualified, target.Int)
            && vectors.Length is 1 or 2
            && vectors.All(vector => vector.Type is PointerType { Pointee: PointerType text } && text.Pointee.Unqualified == target.Char);
        if (!Compatibility.Holds(main.Type.Result, target.Int) || main.Type.IsVariadic || !(takesArguments || main.Parameters.IsEmpty))
        {
            translation.Report.Add(Problem.Undefined(TranslationFaults.BadMain, $"`main` has the type `{main.Type}`", main.Span));
        }
        else if (main.Parameters is [_, _, var environment])
        {
            translation.Report.Add(Problem.Unsupported("Cholera does not support a third parameter of `main`", environment.Span));
        }

        return main;
    }

    private void Reach(object symbol, Span use)
    {
        if (reached.Add(symbol))
        {
            if (translation.Options.NeedsDefinitions && externals.Of(symbol) is { Definition: null } entity)
            {
                Resolve(entity, use);
            }

            unvisited.Enqueue(symbol);
        }
    }

    private void Resolve(Entity entity, Span use)
    {
        if (!entity.IsInternal && translation.Library.Define(entity))
        {
            return;
        }

        if (entity.Inline is { IsAlwaysInline: true } inlined)
        {
            entity.Adopt(inlined);
            return;
        }

        string name = entity.Name;
        Span declared = entity.Inline?.Definition ?? entity.Variable?.Span ?? entity.Function!.Span;
        Problem problem =
            entity.IsInternal ? Problem.Invalid($"`{name}` is `static` and is used, but this file does not define it", use, "6.9p3")
            : entity.Inline is not null
                ? Problem.Undefined(TranslationFaults.InlineWithoutExternal, $"`{name}` has only an inline definition", use)
            : entity.LibraryType is not null ? Problem.Unsupported($"Cholera's library does not have `{name}`", use)
            : HostNames.Contains(name) ? HostNames.Refusal(name, use)
            : Problem.Invalid($"`{name}` is used, but no file defines it", use, "6.9p5");

        // A name that is an object in one file and a function in another is already reported.
        if (entity.IsInternal || externals.Find(name, isFunction: entity.Function is null) is not { IsDefinedByUser: true })
        {
            translation.Report.Add(problem.WithNote(declared, "declared here"));
        }
    }

    private void Drain()
    {
        while (unvisited.TryDequeue(out object? symbol))
        {
            if (symbol is Function function)
            {
                functions.Add(function);
                Visit(function.Body);
            }
            else if (symbol is Variable variable)
            {
                statics.Add(variable);
                Visit(variable.Initialiser);
            }
        }
    }

    private void Visit(Stmt? statement)
    {
        if (statement is null)
        {
            return;
        }

        DeepStack.Check(statement.Span);
        if (statement is Stmt.Declare { Variable.IsAutomatic: false } declaration)
        {
            Reach(declaration.Variable, statement.Span);
        }

        Visit(statement.FullExpression);
        foreach (Stmt child in statement.Children)
        {
            Visit(child);
        }
    }

    private void Visit(Expr? expression)
    {
        switch (expression)
        {
            case Expr.Name { Variable.IsAutomatic: false } name:
                Reach(name.Variable, name.Span);
                break;
            case Expr.FunctionName name:
                Reach(name.Function, name.Span);
                break;
            case Expr.Statements statements:
                Visit(statements.Body);
                break;
            case not null:
                DeepStack.Check(expression.Span);
                foreach (Expr operand in expression.Operands)
                {
                    Visit(operand);
                }

                break;
        }
    }
}
