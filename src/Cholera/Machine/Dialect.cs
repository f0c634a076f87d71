using Cholera.Diagnostics;

namespace Cholera.Machine;

/// <summary>What the user chose that changes the meaning of an operator or an access.</summary>
internal sealed record Dialect(Target Target)
{
    /// <summary>The checks that are off, from <see cref="Faults.Allowable"/>.</summary>
    public ImmutableArray<UndefinedKind> Allowed { get; init; } = [];

    /// <summary>Even copying uninitialised memory is undefined, as in Norrish's <c>mark_ref</c>.</summary>
    public bool ForbidsIndeterminateCopies { get; init; }

    public bool Checks(UndefinedKind kind) => !Allowed.Contains(kind);
}
