using System.CommandLine;
using TriangleMds.Experiments;

var root = new RootCommand("Measures the accuracy of TriangleMds.")
{
    AccuracyCommand.Create(),
    TablesCommand.Create(),
    TrustCommand.Create(),
    SceneCommand.Create(),
    RangingCommand.Create(),
    OrdinalCommand.Create(),
    LargeCommand.Create(),
    PaperCommand.Create(),
};
return root.Parse(args).Invoke();
