using Cholera;
using Cholera.Testing;

// True. It looks at every state of the stepper, and at each step that leaves it.
Console.WriteLine(new Lemma("under norrish, a comma waits for every side effect").Test(
    Fragments.Expressions(Features.SideEffects | Features.SequencePoints, size: 7),
    expression =>
    {
        Execution[] ready = [.. expression.States(Semantics.Norrish).Where(s => s.Successors().Any(step => step.Rule == "comma"))];
        return new Trial(ready.All(s => s.Pending.Count == 0)) { IsTrivial = ready is [], Label = ready is [] ? "no comma" : "a comma" };
    }));

// False. The counterexample is ready for `cholera check -e`.
Console.WriteLine(new Lemma("c17 and norrish agree on what is undefined") { Cases = 1000 }.Test(
    Fragments.Expressions(Features.SideEffects | Features.SequencePoints),
    expression =>
    {
        Verdict iso = expression.Check(Semantics.C17).Verdict;
        Verdict report = expression.Check(Semantics.Norrish).Verdict;
        return (iso == Verdict.Undefined) == (report == Verdict.Undefined);
    }));
