using Cholera.Diagnostics;
using Cholera.Typing;
using Cholera.Typing.Checking;

namespace Cholera.Hoare;

/// <param name="Solver">A name or a path; null for the first that is installed.</param>
/// <param name="Timeout">For one attempt at one goal.</param>
/// <param name="Functions">The functions to prove; empty for all.</param>
internal sealed record VerifyOptions(string? Solver, TimeSpan Timeout, IReadOnlyList<string> Functions);

/// <summary>
/// Derives each function's triple and has a solver prove its goals. Only <c>unsat</c> proves, and only the engine refutes.
/// </summary>
internal sealed class Verifier(Codebase code, Solver solver, TimeSpan timeout, CancellationToken cancellation)
{
    /// <summary>After so many goals have failed, the rest of a function's are not tried.</summary>
    private const int MostFailures = 3;

    private readonly Refuter refuter = new(solver, timeout, cancellation);

    private TimeSpan Brief => timeout / 8;

    /// <summary>Call it within <see cref="DeepStack.Run"/>.</summary>
    public static Verification Verify(Subject subject, VerifyOptions options)
    {
        var verification = new Verification([], [], subject.Problems);
        Attempt(subject.Problems, () =>
        {
            var sites = new AnnotationSites(AcslLexer.Read);
            TypedProgram program = subject.TranslateUnits(sites);
            if (subject.Problems.All(problem => problem.Kind == ProblemKind.Warning))
            {
                var code = new Codebase(program, subject.Dialect, sites);
                List<Function> functions = Select(code, options.Functions);
                using var solver = Solver.Find(options.Solver, subject.Cancellation);
                new Verifier(code, solver, options.Timeout, subject.Cancellation).Run(verification, functions);
            }
        });
        return verification;
    }

    private static void Attempt(List<Problem> problems, Action work)
    {
        try
        {
            work();
        }
        catch (ProblemException fault)
        {
            problems.Add(fault.Problem);
        }
        catch (OperationCanceledException)
        {
            problems.Add(Problem.Limit("the proof was interrupted"));
        }
    }

    private static List<Function> Select(Codebase code, IReadOnlyList<string> names)
    {
        Function[] defined =
        [
            .. code.Program.Functions.Where(function => function is { Body: not null, Span.File.IsSystem: false })
                .GroupBy(function => function.Span.File).SelectMany(file => file.OrderBy(function => function.Span.Start)),
        ];
        return names.FirstOrDefault(name => defined.All(function => function.Name != name)) is { } missing
            ? throw Problem.Invalid($"no function `{missing}` is defined", default).Raise()
            : [.. defined.Where(function => names.Count == 0 ? !code.IsOnlyInlined(function) : names.Contains(function.Name))];
    }

    private static Problem Unproved(string claim, Span span, bool hasModel) => Problem.Limit($"cannot prove that {claim}", span) with
    {
        Help = hasModel
            ? "no input that the engine could run breaks it, so a contract or an invariant may be too weak"
            : "the solver gave up: strengthen an invariant, add an `assert` as a step, or raise `--timeout`",
    };

    private void Run(Verification verification, List<Function> functions)
    {
        void Judge(string kind, string name, Span span, Action<Judgement> work)
        {
            cancellation.ThrowIfCancellationRequested();
            verification.Judgements.Add(new Judgement(kind, name, span));
            Attempt(verification.Judgements[^1].Problems, () => work(verification.Judgements[^1]));
        }

        Specification specification = code.Specification;
        foreach (LogicDefinition definition in specification.Definitions.Where(LogicFunctions.IsRecursive))
        {
            Judge("definition", definition.Name, definition.Span, judgement => ProveWellFounded(definition, judgement));
        }

        foreach (LogicDefinition lemma in specification.Statements.Where(statement => statement.Keyword == "lemma"))
        {
            Judge("lemma", lemma.Name, lemma.Span, judgement => ProveLemma(lemma, judgement));
        }

        functions.ForEach(function => Judge("function", function.Name, function.Span, judgement => Prove(function, judgement)));
        verification.Assumptions.AddRange(verification.Judgements.SelectMany(judgement => judgement.Contracts).Except(functions)
            .Select(callee =>
                $"`{callee.Name}` {(specification.HasContract(callee) ? "meets its contract" : "is defined for all arguments")}"));
        verification.Assumptions.AddRange(
            code.Facts.Where(fact => fact.Keyword == "axiom").Select(axiom => $"the axiom `{axiom.Name}` holds"));
        verification.Problems.AddRange(
            specification.Ignored.Where(clause => clause.Term is not Spec.Name { Token.Text: "\\false" } || clause.Keyword == "exits")
            .Select(clause => Problem.Warning($"`{clause.Keyword}` is not checked: `verify` proves partial correctness", clause.Span)));
        verification.Problems.AddRange(
            verification.Judgements.Count == 0 ? [Problem.Unsupported("no function is defined, so nothing is proved")] : []);
    }

    private (Theory Theory, Snapshot State) AnyState()
    {
        var theory = new Theory(code, []);
        return (theory, new Snapshot(Smt.True, [], Heap.Arbitrary(theory.Script, theory.Objects)));
    }

    private void ProveWellFounded(LogicDefinition definition, Judgement judgement)
    {
        (Theory theory, Snapshot state) = AnyState();
        if (theory.Functions.Measures(definition, state)
            .Any(falls => Ask(theory.Script, theory.Script.Length, !falls, Brief) == Answer.Unsatisfiable))
        {
            code.WellFounded.Add(definition);
        }
        else
        {
            judgement.Problems.Add(Problem.Limit($"cannot prove that the recursion of `{definition.Name}` ends", definition.Span) with
            {
                Help = "let an integer parameter, or the difference of two, fall in each call, and stop at `n <= 0` rather than `n == 0`",
            });
        }
    }

    private void ProveLemma(LogicDefinition lemma, Judgement judgement)
    {
        (Theory theory, Snapshot state) = AnyState();
        theory.Functions.AssumeFacts(state);
        Snapshot[] states =
            [state, .. lemma.Labels.Skip(1).Select(_ => state with { Heap = Heap.Arbitrary(theory.Script, theory.Objects) })];
        Smt violation = !theory.Functions.Inside(lemma, state, states, []).Holds(lemma.Body!);
        if (Ask(theory.Script, theory.Script.Length, violation, timeout) == Answer.Unsatisfiable)
        {
            code.Facts.Add(lemma);
        }
        else
        {
            judgement.Problems.Add(Problem.Limit($"cannot prove the lemma `{lemma.Name}`, so nothing relies on it", lemma.Span));
        }
    }

    private Answer Ask(Script script, int lines, Smt query, TimeSpan limit) =>
        solver.Check(script, lines, query, Strategy.Matching, limit) is not Answer.Unknown and var answer
            ? answer
            : solver.Check(script, lines, query, Strategy.Models, limit);

    private void Prove(Function function, Judgement judgement)
    {
        (Derivation derivation, Goal vacuity) = FunctionRule.Derive(code, function);
        (judgement.Derivation, judgement.Contracts) = (derivation.Inferences, [.. derivation.Contracts]);
        if (solver.Check(derivation.Script, vacuity.Lines, vacuity.Violation, Strategy.Matching, Brief / 4) == Answer.Unsatisfiable)
        {
            judgement.Problems.Add(code.Facts.Any(fact => fact.Keyword == "axiom")
                ? throw Problem.Limit($"the axioms and the precondition of `{function.Name}` contradict each other", function.Span).Raise()
                : Problem.Warning($"no input satisfies the precondition of `{function.Name}`, so the proof says nothing", function.Span));
        }

        List<Problem> failures = [];
        bool hasUnrolled = false;
        foreach (Goal goal in derivation.Goals.TakeWhile(_ => failures.Count < MostFailures))
        {
            Answer answer = Ask(derivation.Script, goal.Lines, goal.Violation, Brief);
            if (answer != Answer.Unsatisfiable)
            {
                judgement.Refutation = (hasUnrolled ? null : refuter.FromExecutions(code, function)) ?? refuter.FromProof(derivation, goal);
                hasUnrolled = true;
                if (judgement.Refutation is not null)
                {
                    return;
                }
            }

            answer = answer == Answer.Unknown ? Ask(derivation.Script, goal.Lines, goal.Violation, timeout) : answer;
            if (answer == Answer.Unsatisfiable)
            {
                judgement.Proved.Add(goal);
            }
            else
            {
                failures.Add(Unproved(goal.Claim, goal.Span, hasModel: answer == Answer.Satisfiable));
            }
        }

        judgement.Problems.AddRange(failures.DistinctBy(failure => (failure.Message, failure.Span)));
    }
}
