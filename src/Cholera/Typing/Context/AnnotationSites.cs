using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;

namespace Cholera.Typing.Checking;

/// <summary>A token of an ACSL comment, with what C declares its name as at that place.</summary>
/// <param name="Source">The token, after macro expansion.</param>
/// <param name="Symbol">Its meaning as an ordinary identifier.</param>
/// <param name="Tagged">Its meaning as a tag.</param>
/// <param name="Parameter">In a contract, the position of the parameter that it names.</param>
internal sealed record AnnotationToken(SourceToken Source, Symbol? Symbol = null, CType? Tagged = null, int? Parameter = null)
{
    public string Text => Source.Text;

    public Span Span => Source.Span;
}

/// <summary>Attaches each ACSL comment to what follows it, while the checker has the scopes of that place.</summary>
internal sealed class AnnotationSites(Func<Span, List<SourceToken>> read)
{
    /// <summary>The comments that are not yet attached, by the place of the token after them.</summary>
    private readonly Dictionary<(SourceFile?, int), List<List<SourceToken>>> waiting = [];
    private readonly Dictionary<Function, Span> definitions = [];
    private Externals? externals;

    public Func<Span, List<SourceToken>> Read { get; } = read;

    /// <summary>The comments at file scope, in order, each with the function that is declared next, if one is.</summary>
    public List<(AnnotationToken[] Tokens, Function? Function)> AtFileScope { get; } = [];

    /// <summary>Those of a loop, and those of an empty block that was put where they stand among statements.</summary>
    public Dictionary<Stmt, AnnotationToken[]> InBodies { get; } = [];

    public bool IsInternal(object symbol) => externals?.Of(symbol) is null or { IsInternal: true };

    public bool IsDefined(Variable variable) => externals?.Of(variable) is null or { Definition: not null };

    public void Begin(PreprocessedSource source, Externals linked)
    {
        externals = linked;
        waiting.Clear();
        foreach ((List<SourceToken> tokens, int before) in source.ExpandedAnnotations.Where(comment => comment.Tokens.Count > 0))
        {
            Span next = before < source.Tokens.Count ? source.Tokens[before].Span : default;
            waiting.TryAdd((next.File, next.Start), []);
            waiting[(next.File, next.Start)].Add(tokens);
        }
    }

    public void After(Unit unit, ItemSyntax item)
    {
        DeclaratorSyntax? declarator = item switch
        {
            FunctionDefinitionSyntax definition => definition.Declarator,
            DeclarationSyntax { Declarators: [var only] } => only.Declarator,
            _ => null,
        };
        Function? function = declarator?.Name is { } name ? (unit.Scopes.Find(name.Text) as LinkedSymbol)?.Entity.Entity.Function : null;
        if (function is not null && item is FunctionDefinitionSyntax && !definitions.TryAdd(function, item.Span)
            && definitions[function] is var other && (other.File?.Path, other.Start) != (item.Span.File?.Path, item.Span.Start))
        {
            throw Refusals.Invalid($"`{function.Name}` is defined in two files", declarator!.Name!.Span, "6.9p5", other);
        }

        string?[] parameters = (function is null ? null : declarator!.Derivations.FirstOrDefault()) switch
        {
            FunctionDerivationSyntax prototype => [.. prototype.Parameters.Select(parameter => parameter.Declarator.Name?.Text)],
            OldStyleDerivationSyntax old => [.. old.Names.Select(parameter => parameter.Text)],
            _ => [],
        };
        if (Take(unit, item.Span, _ => true, parameters) is [_, ..] tokens)
        {
            AtFileScope.Add((tokens, function));
        }
    }

    public void Before(Unit unit, Span next, List<Stmt> items)
    {
        if (Take(unit, next, comment => comment[0].Text != "loop", []) is [var first, ..] tokens)
        {
            items.Add(new Stmt.Block([], [], first.Span));
            InBodies[items[^1]] = tokens;
        }
    }

    public void Of(Unit unit, Stmt.Loop loop)
    {
        if (Take(unit, loop.Span, _ => true, []) is [_, ..] tokens)
        {
            InBodies[loop] = tokens;
        }
    }

    /// <summary>A comment that nothing took would otherwise pass as proved.</summary>
    public void End(Unit unit)
    {
        if (Take(unit, default, _ => true, []) is [_, ..] tokens)
        {
            AtFileScope.Add((tokens, null));
        }

        foreach (SourceToken first in unit.Translation.Report.HasErrors ? []
            : waiting.Values.SelectMany(left => left).Select(left => left[0]))
        {
            string message = first.Text == "loop"
                ? "this annotation must stand just before a loop"
                : "an annotation cannot stand here: it belongs before a declaration or a statement";
            unit.Translation.Report.Add(Problem.Invalid(message, first.Span));
        }
    }

    private AnnotationToken[] Take(Unit unit, Span next, Func<List<SourceToken>, bool> belongs, string?[] parameters)
    {
        if (!waiting.TryGetValue((next.File, next.Start), out List<List<SourceToken>>? comments))
        {
            return [];
        }

        List<SourceToken>[] taken = [.. comments.TakeWhile(belongs)];
        comments.RemoveRange(0, taken.Length);
        return [.. taken.SelectMany(comment => comment).Select(Resolve)];

        AnnotationToken Resolve(SourceToken token) =>
            Array.IndexOf(parameters, token.Text) is >= 0 and int position
                ? new AnnotationToken(token, null, unit.Scopes.FindTag(token.Text)?.Type, position)
                : new AnnotationToken(token, unit.Scopes.Find(token.Text), unit.Scopes.FindTag(token.Text)?.Type);
    }
}
