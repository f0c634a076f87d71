using Cholera.Diagnostics;

namespace Cholera.Trials;

/// <summary>Undefined behaviour that the values shown do not have, and what would bring it about.</summary>
/// <param name="Kind">What it would be.</param>
/// <param name="Text">What follows "undefined if".</param>
/// <param name="Span">Where it would be.</param>
internal sealed record Condition(UndefinedKind Kind, string Text, Span Span);
