using Cholera.Diagnostics;
using Cholera.Typing;
using Cholera.Typing.Checking;

namespace Cholera.Hoare;

/// <summary>One case of a contract. The default one has no name, and always applies.</summary>
internal sealed class Behavior(string? name)
{
    public string? Name { get; } = name;

    public List<Clause> Clauses { get; } = [];

    public IEnumerable<Clause> this[string keyword] => Clauses.Where(clause => clause.Keyword == keyword);
}

/// <summary>All that the declarations of a function say of it.</summary>
internal sealed class Contract
{
    public List<Behavior> Behaviors { get; } = [];

    /// <summary>The <c>complete</c> and <c>disjoint</c> clauses, each with the behaviors that it is about.</summary>
    public List<(Clause Clause, Behavior[] Behaviors)> Coverage { get; } = [];

    public bool WritesNothing => Behaviors.Any(behavior => behavior.Name is null && behavior["assigns"].Any()
        && behavior["assigns"].All(clause => clause.Terms.All(term => term is Spec.Name { Token.Text: "\\nothing" or "\\result" })));

    public IEnumerable<(Behavior Behavior, Clause Clause)> this[string keyword] =>
        Behaviors.SelectMany(behavior => behavior[keyword].Select(clause => (behavior, clause)));
}

/// <summary>
/// The annotations of a program, parsed. A comment is parsed when it is first needed, so its faults fall on its function.
/// </summary>
internal sealed class Specification
{
    private readonly AnnotationSites sites;
    private readonly Dictionary<Function, Contract> contracts = [];
    private readonly Dictionary<Function, Problem> refused = [];
    private readonly Dictionary<Stmt, List<Clause>> inBodies = [];

    public Specification(AnnotationSites sites)
    {
        this.sites = sites;
        foreach ((AnnotationToken[] tokens, Function? function) in sites.AtFileScope)
        {
            try
            {
                Add(ClauseGrammar.Read(tokens), function);
            }
            catch (ProblemException fault)
                when (fault.Problem.Kind != ProblemKind.Invalid && function is not null
                    && tokens[0].Text is "requires" or "ensures" or "assigns")
            {
                refused[function] = fault.Problem;
            }
        }
    }

    /// <summary>In order: each may use only those before it, and itself.</summary>
    public List<LogicDefinition> Definitions { get; } = [];

    /// <summary>The lemmas and the axioms, in order.</summary>
    public List<LogicDefinition> Statements { get; } = [];

    /// <summary>The clauses that say something of termination, which is not proved.</summary>
    public List<Clause> Ignored { get; } = [];

    public bool HasContract(Function function) => contracts.ContainsKey(function) || refused.ContainsKey(function);

    public Contract ContractOf(Function function) =>
        refused.TryGetValue(function, out Problem? problem) ? throw problem.Raise() : contracts.GetValueOrDefault(function)
            ?? new Contract();

    /// <summary>The clauses of a loop, or the assertions that an empty block stands for.</summary>
    public List<Clause> ClausesOf(Stmt statement)
    {
        if (!sites.InBodies.TryGetValue(statement, out AnnotationToken[]? tokens))
        {
            return [];
        }

        List<Clause> clauses = inBodies.GetValueOrDefault(statement) ?? ClauseGrammar.Read(tokens);
        bool Belongs(Clause clause) =>
            statement is Stmt.Loop ? clause.Keyword.StartsWith("loop ", StringComparison.Ordinal) : clause.Keyword is "assert" or "check";
        return inBodies[statement] = clauses.Find(clause => !Belongs(clause)) switch
        {
            null => clauses,
            { Keyword: "requires" or "ensures" or "assigns" or "behavior" } clause =>
                throw Fragment.Outside("a contract on a statement", clause.Span),
            var clause => throw Misplaced(clause),
        };
    }

    private static ProblemException Misplaced(Clause clause) =>
        Problem.Invalid($"`{clause.Keyword}` cannot stand here", clause.Span).Raise();

    private void Add(List<Clause> clauses, Function? function)
    {
        List<Behavior> behaviors = [new Behavior(null)];
        List<Clause> coverage = [];
        foreach (Clause clause in clauses)
        {
            switch (clause.Keyword)
            {
                case var _ when clause is LogicDefinition definition:
                    Define(definition);
                    break;
                case var _ when function is null:
                    throw Problem.Invalid($"`{clause.Keyword}` must stand just before the declaration of one function", clause.Span)
                        .Raise();
                case "behavior":
                    behaviors.Add(new Behavior(((Spec.Name)clause.Term).Token.Text));
                    break;
                case "requires" or "ensures" or "assigns":
                case "assumes" when behaviors.Count > 1:
                    behaviors[^1].Clauses.Add(clause);
                    break;
                case "complete behaviors" or "disjoint behaviors":
                    coverage.Add(clause);
                    break;
                case "allocates" or "frees" when clause.Terms is not [Spec.Name { Token.Text: "\\nothing" }]:
                    throw Fragment.Outside($"ACSL's `{clause.Keyword}`", clause.Span);
                case "allocates" or "frees":
                    break;
                case "terminates" or "decreases" or "exits":
                    Ignored.Add(clause);
                    break;
                default:
                    throw Misplaced(clause);
            }
        }

        if (clauses.Any(clause => clause is not LogicDefinition))
        {
            contracts.TryAdd(function!, new Contract());
            contracts[function!].Behaviors.AddRange(behaviors);
            contracts[function!].Coverage.AddRange(coverage.Select(clause => (clause, Covered(clause, behaviors))));
        }
    }

    private static Behavior[] Covered(Clause clause, List<Behavior> behaviors) => clause.Terms.Length == 0
        ? [.. behaviors.Skip(1)]
        : [.. clause.Terms.Cast<Spec.Name>().Select(name => behaviors.Find(behavior => behavior.Name == name.Token.Text)
            ?? throw Problem.Invalid($"there is no behavior `{name.Token.Text}`", name.Span).Raise())];

    /// <summary>A header that two files include brings its definitions twice.</summary>
    private void Define(LogicDefinition definition)
    {
        List<LogicDefinition> known = definition.Keyword is "lemma" or "axiom" ? Statements : Definitions;
        LogicDefinition? earlier =
            known.Find(other => other.Name == definition.Name && other.Parameters.Length == definition.Parameters.Length);
        if (earlier is null)
        {
            known.Add(definition);
        }
        else if ((earlier.Span.File?.Path, earlier.Span.Start) != (definition.Span.File?.Path, definition.Span.Start))
        {
            throw Fragment.Outside($"a second `{definition.Name}` with as many parameters", definition.Span);
        }
    }
}
