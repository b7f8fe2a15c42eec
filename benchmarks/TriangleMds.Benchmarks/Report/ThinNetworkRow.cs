using TriangleMds.Scenarios;

namespace TriangleMds.Benchmarks;

/// <summary>
/// Networks so thin that a start is often folded. Their times vary with the layout, so several are run.
/// </summary>
internal static class ThinNetworkRow
{
    private const int Nodes = 4000;
    private const int Neighbours = 14;
    private const int Networks = 11;

    public static void Print()
    {
        Survey[] networks = [.. Enumerable.Range(1, Networks).Select(Network)];
        Clock.WarmUp(() => networks[0].Embed());
        double[] seconds = [.. networks.Select(network => Clock.Once(() => network.Embed())).Order()];
        Row.Print(
            $"{Nodes:N0} nodes with {Neighbours} neighbours: the median of {Networks}",
            seconds[Networks / 2],
            "",
            $"the slowest {Clock.Format(seconds[^1])}"
        );
    }

    private static Survey Network(int seed)
    {
        (double[][] points, MeasuredPair[] ranges) = Inputs.Network(Nodes, Neighbours, seed);
        return new Survey(points, ranges, []).LargestPart();
    }
}
