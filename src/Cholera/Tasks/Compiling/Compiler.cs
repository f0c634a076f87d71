using Cholera.Analysis;
using Cholera.Reduction;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Tasks;

/// <summary>Turns a program into its task graph (Gurevich and Huggins), laid out as a list with branches.</summary>
/// <param name="program">The program.</param>
/// <param name="policy">Decides which accesses may conflict.</param>
/// <param name="reserved">Statements that Reduction must evaluate every time.</param>
internal sealed class Compiler(Executable program, Policy policy, IReadOnlySet<Stmt>? reserved = null)
{
    public Assembler Code { get; } = new(program.Dialect, new Summaries(program.Program));

    public ValueCompiler Values => field ??= new ValueCompiler(Code);

    public int[] Entries { get; } = new int[program.Program.Functions.Max(function => function.Body?.LastId ?? 0) + 1];

    public TaskGraph Compile(long? ticksBeforeMachineCode = null)
    {
        Dictionary<Function, Routine> routines = program.Program.Functions.Where(function => function.Body is not null)
            .ToDictionary(function => function, function => new StatementCompiler(this, function).Compile());
        Instruction[] instructions = [.. Code.Instructions];
        foreach ((int pc, Function callee) in Values.Calls.Direct)
        {
            instructions[pc].A = (routines[callee].Pc - pc) * Instruction.Size;
            instructions[pc].D = routines[callee].Registers * Instruction.RegisterSize;
        }

        // By default, when the interpreter has taken about as long as making the code will.
        return new TaskGraph(instructions, [.. Code.Sites], Entries, routines)
        {
            TicksBeforeMachineCode = ticksBeforeMachineCode ?? 10_000 + (32L * instructions.Length),
        };
    }

    /// <summary>Null if the statement's expression is left to Reduction.</summary>
    public Plan? PlanFor(Stmt statement) =>
        reserved?.Contains(statement) != true
            && new Plan(statement.FullExpression!, Code.Summaries, policy.HasGlobalSequencePoints) is { NeedsReduction: false } plan
            ? plan
            : null;
}
