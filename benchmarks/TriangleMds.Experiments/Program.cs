using System.CommandLine;
using TriangleMds.Experiments;

return new RootCommand("Measures the accuracy of TriangleMds.") { AccuracyCommand.Create(), PaperCommand.Create() }.Parse(args).Invoke();
