using BenchmarkDotNet.Attributes;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Tasks;

namespace Cholera.Benchmarks;

/// <summary>The inner parts, one at a time. It runs at the repository's root.</summary>
[MemoryDiagnoser]
public class Parts
{
    private readonly CheckOptions options = new() { Jobs = 1 };
    private readonly Store store = new(new Dialect(Target.Default));
    private readonly Footprint footprint = new();
    private Source litmus = null!;
    private Subject calls = null!;
    private Subject loop = null!;
    private Subject orders = null!;
    private Memory memory = null!;
    private Value array;

    [GlobalSetup]
    public void Prepare()
    {
        string template = File.ReadAllText("tests/litmus/template.c");
        litmus = Source.FromText(template.Replace("EXPRESSION", "say(1) + say(2) + x++ + triple()", StringComparison.Ordinal));
        (calls, loop) = (Workload("fib.c", "N=22"), Workload("sieve.c", "N=50000"));
        orders = Subject.Prepare(litmus, options);
        array = store.Allocate(new ObjectInfo(ObjectKind.Allocated, null, null, default), 1 << 20, isZeroed: true);
        memory = store.Freeze();
    }

    [Benchmark]
    public object Translate() => Subject.Prepare(litmus, options);

    [Benchmark]
    public object Compile() => new Compiler(orders.Program!, new Reduction.IsoPolicy()).Compile();

    [Benchmark]
    public Report TasksCalls() => Checker.Check(calls.With(options));

    [Benchmark]
    public Report TasksArrayLoop() => Checker.Check(loop.With(options));

    [Benchmark]
    public Report SearchContendedOrders() => Checker.Check(orders.With(options));

    [Benchmark]
    public Report SearchEveryInterleaving() => Checker.Check(orders.With(options with { Exhaustive = true }));

    [Benchmark]
    public object WriteAndFreezeLargeMemory()
    {
        store.Open(memory).Write(array.Plus(4096), Target.Default.Int, new Value(1));
        return store.Freeze();
    }

    [Benchmark]
    public bool RecordThousandAccesses()
    {
        Block block = memory.Live(array.Tag)!;
        footprint.Restart(long.MaxValue);
        for (int offset = 0; offset < 1000; offset++)
        {
            footprint.Touch(block, 40L * offset, 4, writes: true);
        }

        return footprint.IsEmpty;
    }

    private Subject Workload(string name, string size) =>
        DeepStack.Run(() => Subject.Prepare(Source.FromFiles($"benchmarks/workloads/{name}"), options with { Defines = [size] }));
}
