using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Cholera.Benchmarks;

switch (args)
{
    case ["peers", var cholera, .. var flags]:
        return new Peers(cholera, flags).Run();
    case ["parts", .. var flags]:
        BenchmarkRunner.Run<Parts>(DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)), flags);
        return 0;
    default:
        Console.Error.WriteLine("usage: benchmarks/run.sh [--tenfold] [--no-eva] [--chart FILE] | benchmarks/run.sh parts");
        return 2;
}
