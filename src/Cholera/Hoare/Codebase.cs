using Cholera.Analysis;
using Cholera.Machine;
using Cholera.Typing;
using Cholera.Typing.Checking;

namespace Cholera.Hoare;

/// <summary>The annotated files, and what is known of them before any function is proved.</summary>
internal sealed class Codebase
{
    private readonly AnnotationSites sites;
    private readonly HashSet<Function> named;

    public Codebase(TypedProgram program, Dialect dialect, AnnotationSites sites)
    {
        (Program, Dialect, this.sites) = (program, dialect, sites);
        (Specification, Summaries) = (new Specification(sites), new Summaries(program));
        Purity = new Purity(program, Summaries);
        named = [.. program.Functions.Where(function => function.Body is not null).SelectMany(Callees)];
        Facts = [.. Specification.Statements.Where(statement => statement.Keyword == "axiom")];
    }

    public TypedProgram Program { get; }

    public Dialect Dialect { get; }

    public Target Target => Dialect.Target;

    public Specification Specification { get; }

    public Summaries Summaries { get; }

    public Purity Purity { get; }

    /// <summary>The axioms, and the lemmas that have been proved.</summary>
    public List<LogicDefinition> Facts { get; }

    /// <summary>The recursive definitions that have been shown to have a meaning.</summary>
    public HashSet<LogicDefinition> WellFounded { get; } = [];

    public static bool IsConstant(Variable variable) => variable.Kind == ObjectKind.StringLiteral || variable.Type.Innermost.IsConst;

    public static bool IsRecursive(Function function) => Purity.Reachable(function).Any(reached => Callees(reached).Contains(function));

    /// <summary>Whether a pointer may reach an automatic object. The summaries do not cover compound literals.</summary>
    public bool IsExposed(Variable variable) => variable.Name is null || Summaries.IsExposed(variable);

    /// <summary>No pointer to it exists, here or in any other file.</summary>
    public bool IsPrivate(Variable variable) => sites.IsInternal(variable) && !Summaries.IsExposed(variable);

    /// <summary>A <c>static</c> function without a contract, which is proved where it is called and not for all inputs.</summary>
    public bool IsOnlyInlined(Function function) =>
        sites.IsInternal(function) && !Specification.HasContract(function) && named.Contains(function) && !IsRecursive(function)
        && !Program.Statics.Select(variable => variable.Initialiser).OfType<Expr>().SelectMany(Walks.Nodes)
            .Any(node => node is Expr.FunctionName name && name.Function == function);

    /// <summary>Whether a static object holds its initial value whenever a function starts.</summary>
    public bool StartsInitialised(Variable variable, Function function) =>
        sites.IsDefined(variable) && (IsConstant(variable) || (function.Name == "main" && !named.Contains(function)));

    /// <summary>It is one of the few that the rules know, which write nothing, or it is refused.</summary>
    public bool IsLibrary(Function function) =>
        function is { Body: null, Span.File.IsSystem: true } && !Specification.HasContract(function);

    public bool MayWrite(Function callee) =>
        !IsLibrary(callee) && !Specification.ContractOf(callee).WritesNothing
        && new Touch(null!, Summaries.Of(callee).Reach, Callee: Summaries.Of(callee)).MayWrite;

    /// <summary>The classes of the integers that a function may be handed pointers to: by parameters, static objects or results.</summary>
    public HashSet<string> ViewersOf(Function function)
    {
        IEnumerable<Variable> mentioned =
            sites.AtFileScope.SelectMany(comment => comment.Tokens).Concat(sites.InBodies.Values.SelectMany(tokens => tokens))
            .Select(token => (token.Symbol as LinkedSymbol)?.Entity.Entity.Variable).OfType<Variable>();
        Stack<CType> rest = new(
        [
            .. function.Parameters.Concat(Program.Statics).Concat(mentioned).Select(variable => variable.Type),
            .. Purity.Reachable(function).SelectMany(Callees).Select(callee => callee.Type.Result),
        ]);
        (HashSet<string> viewers, HashSet<RecordDefinition> seen) = ([], []);
        while (rest.TryPop(out CType? type))
        {
            if (type is PointerType { Pointee: var pointee })
            {
                viewers.UnionWith(pointee.Innermost is IntegerType integer ? [Fragment.ClassOf(integer)] : []);
                rest.Push(pointee);
            }
            else if (type.Innermost is RecordType { Definition: var record } && seen.Add(record))
            {
                record.Fields.ToList().ForEach(field => rest.Push(field.Type));
            }
            else if (type is ArrayType { Element: not RecordType } array)
            {
                rest.Push(array.Element);
            }
        }

        return viewers;
    }

    private static IEnumerable<Function> Callees(Function function) =>
        Walks.Expressions(function.Body!).OfType<Expr.FunctionName>().Select(name => name.Function);
}
