namespace TriangleMds.Tests;

public class RepairTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(40)]
    public void Exact_data_of_five_dimensions_is_repaired_exactly_beside_a_flat_map(int outliers)
    {
        Table table = Table.Cube(50, 5, 1).WithMissing(0.1).WithOutlierCount(outliers, (value, _) => 3 * value);

        double[,] repaired = Tmds.Embed(table.Measured, 2).RepairedDistances().ToArray();

        Maps.WorstGap(repaired.Cast<double>(), table.Truth.Cast<double>()).Should().BeLessThan(1e-5);
    }
}
