using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Reports;

/// <summary>The parts of one state, as text: what a trace, a graph and the stepper show of it.</summary>
internal sealed class StateText(Executable program, State state)
{
    private readonly ValueText values = new(program.NewStore().Open(state.Memory));

    public TermText? Term => field ??= state.Control is Control.Evaluate evaluate ? new TermText(evaluate.Term, values) : null;

    /// <summary>The term, or what the frame is doing between full expressions.</summary>
    public string Focus => Term?.ToString() ?? state.Control switch
    {
        Control.Execute execute => Head(execute.Statement),
        Control.Test test => $"test {Excerpt.Of(test.Loop.Guard.Span)}",
        Control.Finish { Interrupt: Interrupt.None } finish => $"after {Head(finish.Statement)}",
        Control.Finish { Interrupt: Interrupt.Return } finish => $"return {Result(finish.Value)}".TrimEnd(),
        Control.Finish finish => $"{JsonReport.Word(finish.Interrupt)} {finish.Label?.Name}".TrimEnd(),
        Control.Returned returned => $"{state.Frame.Function.Name} returns {Result(returned.Value)}".TrimEnd(),
        Control.Unwind or Control.Escaped => "longjmp",
        Control.Ended ended => ended.Kind == Ending.Exit ? $"exit {ended.Status}" : JsonReport.Word(ended.Kind),
        _ => state.Control is Control.Stuck { IsUndefined: true } ? "𝒰" : "unknown",
    };

    public IEnumerable<string> Pending => Effects.Bag.Select(Describe);

    public IEnumerable<string> References => Uses(writes: false);

    public IEnumerable<string> Updates => Uses(writes: true);

    /// <summary>The named variables of the frame that are in scope, then the static ones, declared or assumed.</summary>
    public IEnumerable<KeyValuePair<string, string>> Variables =>
        state.Control is Control.Ended || state.Memory == Memory.Empty ? []
        : state.Frame.Function.Variables.Where(IsInScope).Concat(program.Program.Statics)
            .Where(variable => variable is { Name: not null, Span.File.IsSystem: false }
                || program.Snippet?.Variables.Contains(variable) == true)
            .Select(variable => KeyValuePair.Create(variable.Name!, variable.IsInMemory
                ? values.Object(Places.AddressOf(variable, state.Frame.Slots.AsSpan()), variable.Type)
                : values.Of(state.Frame.Slots[variable.Slot], variable.Type)));

    private Effects Effects => (state.Control as Control.Evaluate)?.Effects ?? Effects.None;

    public string Describe(SideEffect effect) => $"{NameOf(effect.Place, effect.Pointer)} ← {values.Of(effect.Value, effect.Origin.Type)}";

    private static string Head(Stmt statement) => statement is Stmt.Block { Items.IsEmpty: false } ? "{ … }" : Excerpt.Of(statement.Span);

    private bool IsInScope(Variable variable) =>
        state.Control.At is { } at && !state.Frame.Slots.IsEmpty && variable.Scope!.Contains(at)
        && (state.Frame.Slots[variable.Slot].Tag != Value.UnsetTag || (!variable.IsInMemory && variable.Span.Start <= at.Span.Start));

    private string Result(Value value) =>
        value.Tag == Value.MissingTag || state.Frame.Function.Type.Result is VoidType
            ? ""
            : values.Of(value, state.Frame.Function.Type.Result);

    private string NameOf(Expr place, Value pointer) => place is Expr.Name { Variable.Name: { } name } ? name
        : Places.RegisterOf(place) is null ? values.Place(pointer, place.Type) : "unnamed";

    private IEnumerable<string> Uses(bool writes) =>
        Effects.Uses.Where(use => use.Writes == writes)
            .Select(use => NameOf(Places.AccessedBy(use.Origin)!, new Value(use.Extent.Start / 8, use.Extent.Name)));
}
