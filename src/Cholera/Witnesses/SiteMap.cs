using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Typing;

namespace Cholera.Witnesses;

/// <summary>Translates between the nodes of a typed program and the places by which a witness names them.</summary>
internal sealed class SiteMap
{
    private readonly Dictionary<(string File, int Line), List<Stmt>> byLine = [];
    private readonly Dictionary<Stmt, Expr[]> nodes = [];

    public SiteMap(TypedProgram program)
    {
        IEnumerable<Stmt> statements = program.Functions.Select(function => function.Body).OfType<Stmt>().SelectMany(Walks.Expressions)
            .Where(node => node.Parent is null).Select(node => node.Owner);
        foreach (Stmt statement in statements)
        {
            (string, int) line = LineOf(statement.Span);
            byLine.TryAdd(line, []);
            byLine[line].Add(statement);
        }
    }

    public (ImmutableArray<Site> Sites, ImmutableArray<StoredChoice> Choices) Store(IEnumerable<Choice> followed)
    {
        OrderedDictionary<Stmt, Site> sites = [];
        ImmutableArray<StoredChoice> choices = [.. followed.Select(Stored)];
        return ([.. sites.Values], choices);

        StoredChoice Stored(Choice choice)
        {
            if (choice is Choice.Begin begin)
            {
                return new StoredChoice.Begin(IndexOf(begin.Statement), begin.Occurrence);
            }

            (Expr origin, Reduction.Rule rule) = (Choice.Fire)choice;
            return new StoredChoice.Fire(IndexOf(origin.Owner), Array.IndexOf(NodesOf(origin.Owner), origin), rule);
        }

        int IndexOf(Stmt statement)
        {
            if (!sites.ContainsKey(statement))
            {
                ((string file, int line), int column) = (LineOf(statement.Span), ColumnOf(statement.Span));
                sites.Add(statement, new Site(file, line, column, At(file, line, column).IndexOf(statement)));
            }

            return sites.IndexOf(statement);
        }
    }

    /// <summary><paramref name="pathOf"/> gives the path that a file of the witness has now.</summary>
    public List<Choice> Resolve(Witness witness, Func<string, string> pathOf)
    {
        Stmt[] statements =
        [
            .. witness.Sites.Select(site => At(pathOf(site.File), site.Line, site.Column).ElementAtOrDefault(site.Ordinal)
                ?? throw Misfit($"no full expression starts at {site.File}:{site.Line}:{site.Column}", default)),
        ];
        return [.. witness.Choices.Select(Resolved)];

        Choice Resolved(StoredChoice choice)
        {
            Stmt statement = statements[choice.Site];
            if (choice is StoredChoice.Begin begin)
            {
                return new Choice.Begin(statement, 0, begin.Occurrence);
            }

            var fire = (StoredChoice.Fire)choice;
            Expr? origin = NodesOf(statement).ElementAtOrDefault(fire.Node);
            return new Choice.Fire(origin ?? throw Misfit($"this expression has no node {fire.Node}", statement.Span), fire.Rule);
        }
    }

    private static ProblemException Misfit(string reason, Span span) =>
        Problem.Invalid($"the witness does not fit this program: {reason}", span).Raise();

    /// <summary>The physical line, since <c>#line</c> may give two places one name.</summary>
    private static (string File, int Line) LineOf(Span span) => (span.File?.Path ?? "", span.File?.LineOf(span.Start) ?? 0);

    private static int ColumnOf(Span span) => span.File?.ColumnOf(span.Start) ?? 0;

    private List<Stmt> At(string file, int line, int column) =>
        [.. (byLine.GetValueOrDefault((file, line)) ?? []).Where(statement => ColumnOf(statement.Span) == column)];

    private Expr[] NodesOf(Stmt statement) =>
        nodes.TryGetValue(statement, out Expr[]? known) ? known : nodes[statement] = [.. Walks.Nodes(statement.FullExpression!)];
}
