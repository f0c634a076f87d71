using Cholera.Analysis;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Hoare;

/// <summary>The lives of automatic variables.</summary>
internal sealed class Variables(Derivation derivation)
{
    private readonly List<(Address Address, Variable Variable)> live = [];

    /// <summary>The live objects that a pointer may reach.</summary>
    public IEnumerable<(Address Address, Variable Variable)> Exposed =>
        live.Where(entry => derivation.Code.IsExposed(entry.Variable));

    /// <summary>Whether a variable can be reached before it has a value.</summary>
    public static bool MayBeUnset(Variable variable) =>
        Purity.Within(variable.Scope!.Function.Body!).Any(statement => statement is Stmt.Mark
        || (statement is Stmt.Declare declaration && declaration.Variable == variable && (declaration.Initialiser is null
            || Walks.Nodes(declaration.Initialiser).Any(node => node is Expr.Name name && name.Variable == variable))));

    public void Enter(IEnumerable<Variable> variables)
    {
        foreach (Variable variable in variables)
        {
            Fragment.Require(variable.Type, variable.Span);
            Datum held = variable.IsInMemory
                ? derivation.Objects.Allocate(variable, derivation.Activation.DepthOf(variable.Scope!))
                : new Number(0);
            derivation.State = derivation.State.With(variable, held);
            live.AddRange(held is Address address ? [(address, variable)] : []);
            if (!variable.IsInMemory || MayBeUnset(variable))
            {
                Initialise(variable, null);
            }
        }
    }

    public void Leave(IEnumerable<Variable> variables)
    {
        foreach (Variable variable in variables.Where(variable => variable.IsInMemory))
        {
            live.RemoveAt(live.FindLastIndex(entry => entry.Variable == variable));
        }
    }

    /// <summary>With no value, the variable becomes uninitialised.</summary>
    public void Initialise(Variable variable, Datum? value)
    {
        if (value is not null)
        {
            RequireLifetime(value, derivation.Activation.DepthOf(variable.Scope!), variable.Span);
        }

        Snapshot state = derivation.State;
        derivation.State = variable.IsInMemory
            ? state with { Heap = derivation.Storage.Initialise(state.Heap, (Address)state.Variables[variable], variable.Type, value) }
            : state.With(variable, value ?? derivation.Objects.Unset(variable.Type));
    }

    /// <summary>A pointer is only ever kept where its object outlives it, so no value that is read can dangle (6.2.4p2).</summary>
    public void RequireLifetime(Datum value, Smt depth, Span span)
    {
        IEnumerable<Address> pointers = Compound.Flatten(0, VoidType.Instance, value).Select(cell => cell.Value).OfType<Address>();
        derivation.Require(
            derivation.Objects.HasExposedLocals ? Smt.All(pointers.Select(pointer => Objects.Outlives(pointer.Block, depth))) : Smt.True,
            span, "the pointer that is kept here does not outlive its object");
    }
}
