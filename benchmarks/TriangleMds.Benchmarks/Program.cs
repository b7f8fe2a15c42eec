using BenchmarkDotNet.Running;
using TriangleMds.Benchmarks;

switch (args)
{
    case ["report", .. var sections]:
        return SpeedReport.Print(sections);
    case [FreshProcess.Command, .. var job]:
        FreshProcess.Serve(job);
        return 0;
    default:
        BenchmarkSwitcher.FromAssembly(typeof(Inputs).Assembly).Run(args);
        return 0;
}
