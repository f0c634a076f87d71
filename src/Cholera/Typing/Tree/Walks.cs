namespace Cholera.Typing;

/// <summary>Pre-order walks of the typed tree. They keep their own stack, since the input decides the depth.</summary>
internal static class Walks
{
    /// <summary>An expression and its subexpressions, without the bodies of statement expressions.</summary>
    public static IEnumerable<Expr> Nodes(Expr root) => PreOrder(root, node => node.Operands);

    /// <summary>A statement and its substatements, without the bodies of statement expressions.</summary>
    public static IEnumerable<Stmt> Statements(Stmt root) => PreOrder(root, statement => statement.Children);

    /// <summary>Every expression in a statement, those in statement expressions too.</summary>
    public static IEnumerable<Expr> Expressions(Stmt root)
    {
        for (Queue<Stmt> bodies = new([root]); bodies.TryDequeue(out Stmt? body);)
        {
            foreach (Expr node in Statements(body).Select(statement => statement.FullExpression).OfType<Expr>().SelectMany(Nodes))
            {
                yield return node;
                if (node is Expr.Statements inner)
                {
                    bodies.Enqueue(inner.Body);
                }
            }
        }
    }

    private static IEnumerable<T> PreOrder<T>(T root, Func<T, ImmutableArray<T>> childrenOf)
    {
        for (Stack<T> rest = new([root]); rest.TryPop(out T? next);)
        {
            yield return next;
            ImmutableArray<T> children = childrenOf(next);
            for (int index = children.Length - 1; index >= 0; index--)
            {
                rest.Push(children[index]);
            }
        }
    }
}
