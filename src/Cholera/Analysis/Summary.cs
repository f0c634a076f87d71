using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Analysis;

/// <summary>What an evaluation may touch besides the variables that it names.</summary>
[Flags]
internal enum Reach
{
    None = 0,
    ReadsThroughPointers = 1,
    WritesThroughPointers = 2,

    /// <summary>It names a variable that a pointer may also reach.</summary>
    ReadsExposed = 4,
    WritesExposed = 8,

    /// <summary>The library's state, or a stream.</summary>
    ReadsLibrary = 16,
    WritesLibrary = 32,

    /// <summary>It uses the value of a pointer, which needs the object to live.</summary>
    UsesPointers = 64,
    Frees = 128,

    AnyWrite = WritesThroughPointers | WritesExposed | WritesLibrary | Frees,
}

/// <summary>What a call may read and write, through all that it calls. A callee's own variables are left out.</summary>
internal sealed class Summary
{
    public HashSet<Variable> Reads { get; } = [];

    public HashSet<Variable> Writes { get; } = [];

    /// <summary>For each variable that it reads or writes.</summary>
    public Dictionary<Variable, Fold> Folds { get; } = [];

    public Reach Reach { get; set; }

    public static Summary Of(NativeEffects effects) => new()
    {
        Reach = Reach.UsesPointers
            | (effects.HasFlag(NativeEffects.Reads) ? Reach.ReadsThroughPointers : 0)
            | (effects.HasFlag(NativeEffects.Writes) ? Reach.WritesThroughPointers : 0)
            | (effects.HasFlag(NativeEffects.Frees) ? Reach.Frees | Reach.WritesThroughPointers : 0)
            | (effects.HasFlag(NativeEffects.ReadsState) ? Reach.ReadsLibrary : 0)
            | (effects.HasFlag(NativeEffects.WritesState) ? Reach.WritesLibrary : 0),
    };

    /// <summary>This and the next return whether the summary grew.</summary>
    public bool Add(Variable variable, Fold fold, bool writes)
    {
        bool isKnown = Folds.TryGetValue(variable, out Fold known);
        Folds[variable] = isKnown && known != fold ? Fold.Any : fold;
        return (writes ? Writes : Reads).Add(variable) || Folds[variable] != known;
    }

    public bool Add(Summary other)
    {
        bool grows = Reach != (Reach |= other.Reach);
        foreach (Variable variable in other == this ? [] : other.Reads)
        {
            grows |= Add(variable, Fold.Any, writes: false);
        }

        foreach (Variable variable in other == this ? [] : other.Writes)
        {
            grows |= Add(variable, other.Folds[variable], writes: true);
        }

        return grows;
    }

    /// <summary>Whether it writes a variable that another call depends on, or changes in another way.</summary>
    public bool Disturbs(Summary other) =>
        Writes.Any(variable => other.Folds.TryGetValue(variable, out Fold fold) && (fold == Fold.Any || fold != Folds[variable]));
}

/// <summary>What one node may touch: a variable that it names, whatever a call touches, and the rest.</summary>
internal readonly record struct Touch(
    Expr Origin, Reach Reach, Variable? Variable = null, bool WritesVariable = false, Summary? Callee = null)
{
    public bool MayWrite => WritesVariable || (Reach & Reach.AnyWrite) != 0 || Callee?.Writes.Count > 0;

    /// <summary>The access of a load, an assignment or an update. A volatile read counts as a write (5.1.2.3p2).</summary>
    public static Touch OfAccess(Expr node, Func<Variable, bool> isExposed)
    {
        Expr place = Places.AccessedBy(node)!;
        bool writes = node is not Expr.Load || place.Type.IsVolatile;
        return RootOf(place) is not { } root
            ? new Touch(node, writes ? Reach.WritesThroughPointers : Reach.ReadsThroughPointers)
            : new Touch(node, !isExposed(root) ? Reach.None : writes ? Reach.WritesExposed : Reach.ReadsExposed, root, writes);
    }

    /// <summary>The variable that an lvalue is part of, if it is reached by name.</summary>
    public static Variable? RootOf(Expr place)
    {
        while (Places.Enclosing(place) is { } whole)
        {
            place = whole;
        }

        return (place as Expr.Name)?.Variable;
    }

    /// <summary>Whether this may change something that <paramref name="other"/> depends on or changes.</summary>
    public bool MayDisturb(in Touch other)
    {
        const Reach pointers = Reach.ReadsThroughPointers | Reach.WritesThroughPointers;
        const Reach library = Reach.ReadsLibrary | Reach.WritesLibrary;
        Reach disturbed = ((Reach & Reach.WritesThroughPointers) != 0 ? pointers | Reach.ReadsExposed | Reach.WritesExposed | library : 0)
            | ((Reach & Reach.WritesExposed) != 0 ? pointers : 0)
            | ((Reach & Reach.WritesLibrary) != 0 ? pointers | library : 0)
            | ((Reach & Reach.Frees) != 0 ? Reach.UsesPointers : 0);
        return (disturbed & other.Reach) != 0
            || (WritesVariable && other.Names(Variable!))
            || (Callee is { Writes: var written } && (other.Callee is { } callee
                ? Callee.Disturbs(callee)
                : other.Variable is { } variable && written.Contains(variable)));
    }

    private bool Names(Variable variable) =>
        Variable == variable || Callee?.Folds.ContainsKey(variable) == true;
}
