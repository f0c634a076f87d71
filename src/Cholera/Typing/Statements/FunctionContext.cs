using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>What the checker keeps while it is in a function's body.</summary>
internal sealed class FunctionContext(string name, FunctionType type, ImmutableArray<Variable> parameters)
{
    public string Name { get; } = name;

    public FunctionType Type { get; } = type;

    public ImmutableArray<Variable> Parameters { get; } = parameters;

    public Variable? Further { get; init; }

    /// <summary>The object <c>__func__</c>, once it is used.</summary>
    public Variable? OwnName { get; set; }

    public Jumps Jumps { get; } = new();

    public bool IsInLoop { get; set; }

    public SwitchLabels? Switch { get; set; }

    /// <summary>The call that stands where the full expression being checked may have <c>setjmp</c>.</summary>
    public CallSyntax? SetJumpPlace { get; set; }

    public Stmt.SetJump? Hoisted { get; set; }

    /// <summary>The first problem that left a part of the body out.</summary>
    public Problem? Failure { get; set; }

    /// <summary>The first thing that an inline definition may not do (6.7.4p3).</summary>
    public Note? NotInline { get; set; }
}

/// <summary>A function's labels and the jumps to them (6.8.1, 6.8.6.1).</summary>
internal sealed class Jumps
{
    private readonly Dictionary<string, Label> labels = [];
    private readonly Dictionary<Label, (Span Span, Barrier? Barrier)> places = [];
    private readonly List<(Label Label, Span Span, Barrier? Barrier)> jumps = [];

    /// <summary>Refuses a jump to a place whose innermost barrier is not around the jump too.</summary>
    public static void RequireOpen(Barrier? from, Barrier? to, Span span, string clause)
    {
        while (from != to && from is not null)
        {
            from = from.Outer;
        }

        if (from != to)
        {
            throw Problem.Invalid($"this jump would enter {to!.Description}", span, clause).WithNote(to.Span, "it starts here").Raise();
        }
    }

    public Label Define(NameSyntax name, Barrier? barrier)
    {
        Label label = Named(name.Text);
        return places.TryAdd(label, (name.Span, barrier))
            ? label
            : throw Invalid($"redefinition of the label `{name.Text}`", name.Span, "6.8.1p3", places[label].Span);
    }

    public Label Use(NameSyntax name, Barrier? barrier)
    {
        jumps.Add((Named(name.Text), name.Span, barrier));
        return jumps[^1].Label;
    }

    public void Finish()
    {
        foreach ((Label label, Span span, Barrier? barrier) in jumps)
        {
            if (!places.TryGetValue(label, out (Span, Barrier? Barrier) place))
            {
                var problem = Problem.Invalid($"this function has no label `{label.Name}`", span, "6.8.6.1p1");
                throw Spelling.Suggest(problem, label.Name, places.Keys.Select(defined => defined.Name));
            }

            RequireOpen(barrier, place.Barrier, span, "6.8.6.1p1");
        }
    }

    private Label Named(string name) => labels.TryGetValue(name, out Label? label) ? label : labels[name] = new Label(name);
}
