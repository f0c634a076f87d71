using Cholera.Reduction;
using Cholera.Runtime;
using Cholera.Tasks;

namespace Cholera.Exploration;

/// <summary>The exploration of one program under one policy: what its nested searches and its threads share.</summary>
internal sealed class Explorer(Executable program, Policy policy, CheckOptions options, Budget budget, TaskGraph? compiled = null)
{
    public Executable Program { get; } = program;

    public Policy Policy { get; } = policy;

    public Budget Budget { get; } = budget;

    public bool StopsAtFirst { get; } = options.StopAtFirst;

    public TaskGraph? Graph { get; } =
        options.Exhaustive ? null : compiled ?? new Compiler(program, policy).Compile(options.TicksBeforeMachineCode);

    /// <summary>It lasts as long as <see cref="Run"/>.</summary>
    public Crew Crew { get; private set; } = null!;

    /// <summary>Every way in which the program ends or gets stuck, each with a shortest trail.</summary>
    public List<Branch> Run()
    {
        using Crew crew = Crew = new Crew(this, options.Jobs);
        var worker = new Worker(this);
        State start = worker.Reducer.Start();
        Space space = Graph is null ? new ExhaustiveSpace(Budget) : new StatementSpace(this, isTop: true, recorder: null, memo: null);
        return start.IsFinal ? [new Branch(start, null)] : new Search(this, space, start.Memory).Run(worker, new Branch(start, null));
    }
}
