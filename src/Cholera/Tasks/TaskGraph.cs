using Cholera.Reduction;
using Cholera.Tasks.X64;
using Cholera.Typing;

namespace Cholera.Tasks;

/// <summary>A compiled program.</summary>
/// <param name="Instructions">The tasks of all functions.</param>
/// <param name="Sites">Parallel to the tasks.</param>
/// <param name="Entries">By the number of a statement or of a loop's guard, its first task, or 0 if it has none.</param>
/// <param name="Routines">The functions that have bodies.</param>
internal sealed record TaskGraph(Instruction[] Instructions, Site[] Sites, int[] Entries, Dictionary<Function, Routine> Routines)
{
    private readonly Lazy<MachineCode?> machineCode = new(() => MachineCode.For(Instructions));

    /// <inheritdoc cref="CheckOptions.TicksBeforeMachineCode"/>
    public required long TicksBeforeMachineCode { get; init; }

    /// <summary>It is made when it is first asked for, and all threads share it.</summary>
    public MachineCode? MachineCode => machineCode.Value;

    public int EntryOf(Control control) => control switch
    {
        Control.Execute execute => Entries[execute.Statement.Id],
        Control.Test test => Entries[test.Loop.Guard.Id],
        _ => 0,
    };
}
