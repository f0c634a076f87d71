using Cholera.Diagnostics;
using Cholera.Typing;

namespace Cholera.Hoare;

/// <summary>
/// The derivation of one function's triple, while it is built. The rules run forwards, from a precondition to the strongest
/// postconditions, and leave goals for a solver.
/// </summary>
internal sealed class Derivation
{
    private int depth;

    /// <summary>
    /// With a <paramref name="bound"/> it proves nothing: it follows real executions, of so many iterations and nested calls.
    /// </summary>
    public Derivation(Codebase code, Function function, int? bound = null)
    {
        (Theory, Bound) = (new Theory(code, code.ViewersOf(function)), bound);
        (Statements, Calls, Variables) = (new StatementRules(this), new CallRules(this), new Variables(this));
        Initial = Heap.Arbitrary(Script, Objects);
        State = new Snapshot(Smt.True, [], Initial);
        Activation = new Activation(function, [], 0, null);
    }

    public Theory Theory { get; }

    public Codebase Code => Theory.Code;

    public Script Script => Theory.Script;

    public Objects Objects => Theory.Objects;

    public Storage Storage => Theory.Storage;

    public int? Bound { get; }

    public StatementRules Statements { get; }

    public CallRules Calls { get; }

    public Variables Variables { get; }

    /// <summary>The memory that the function finds, but for the objects that are known to hold their initial values.</summary>
    public Heap Initial { get; }

    /// <summary>What is known at the point that the rules have reached.</summary>
    public Snapshot State { get; set; }

    public Activation Activation { get; set; }

    public List<Goal> Goals { get; } = [];

    public List<Inference> Inferences { get; } = [];

    /// <summary>The functions whose contracts the proof relies on.</summary>
    public HashSet<Function> Contracts { get; } = [];

    public void Assume(Smt fact) => State = State with { Path = fact == Smt.True ? State.Path : Script.Guard(State.Path & fact) };

    /// <summary>States a goal. What follows may rely on it, since the proof fails if it does.</summary>
    public void Require(Smt formula, Span span, string claim, Watch? watch = null)
    {
        Check(formula, span, claim, watch);
        Assume(formula);
    }

    /// <summary>States a goal that nothing relies on.</summary>
    public void Check(Smt formula, Span span, string claim, Watch? watch = null)
    {
        if ((State.Path & !formula) is var violation && violation != Smt.False)
        {
            Goals.Add(new Goal(span, claim, violation, Script.Length, watch));
            Inferences.Add(new Inference(depth, "", span, claim, Goals[^1]));
        }
    }

    /// <summary>Applies a rule, whose premises <paramref name="premises"/> derives.</summary>
    public T By<T>(string rule, Span span, string remark, Func<T> premises)
    {
        DeepStack.Check(span);
        Inferences.Add(new Inference(depth++, rule, span, remark));
        T conclusion = premises();
        depth--;
        return conclusion;
    }

    /// <summary>What an annotation at a statement means in the present state.</summary>
    public Meaning MeaningAt(Stmt statement) => Triples.At(Theory, State, statement, Activation.Passed.GetValueOrDefault);
}
