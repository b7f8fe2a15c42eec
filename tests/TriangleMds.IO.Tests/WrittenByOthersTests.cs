using System.Globalization;

namespace TriangleMds.IO.Tests;

/// <summary>
/// R, pandas, NumPy, SciPy and openpyxl wrote the files in Files, from the invented distances of reference.csv.
/// </summary>
public class WrittenByOthersTests
{
    [Fact]
    public void Of_a_pivot_of_two_quantities_the_distance_is_read() =>
        DistanceFile.Read(FileNamed("pandas-pivot.xlsx")).ShouldBe(Four, "A B C D");

    private static readonly double[][] Reference =
    [
        .. File.ReadLines(FileNamed("reference.csv"))
            .Skip(1)
            .Select(line =>
                line.Split(',')[1..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
            ),
    ];

    [Theory]
    [InlineData("r-dist.txt", "siteN")]
    [InlineData("r-dist-both.txt", "siteN")]
    [InlineData("r-matrix.txt", "[14,]")]
    [InlineData("r-names-with-spaces.txt", "Site 14")]
    [InlineData("r-wide-letters.txt", "東京都都14")]
    [InlineData("r-vector.txt", null)]
    [InlineData("r-vector-table.txt", null)]
    [InlineData("r-index.txt", "siteN")]
    [InlineData("r-index-semicolons.csv", "siteN")]
    [InlineData("r-index-and-group.csv", "siteN")]
    [InlineData("pandas-print.txt", "siteN")]
    [InlineData("pandas-index-and-numbers.csv", "114")]
    [InlineData("pandas-numbered-columns.csv", "siteN")]
    [InlineData("pandas-series.csv", null)]
    [InlineData("pandas-stacked.xlsx", "siteN")]
    [InlineData("pandas-stacked.ods", "siteN")]
    [InlineData("pandas.zip", "siteN")]
    [InlineData("numpy-with-labels.npz", null)]
    [InlineData("scipy-mixed.mat", null)]
    [InlineData("scipy-vector.mat", null)]
    [InlineData("scipy-array.mtx", null)]
    [InlineData("scipy-coordinate.mtx", null)]
    public void Reads_as_the_reference(string file, string? lastLabel)
    {
        DistanceMatrix matrix = DistanceFile.Read(FileNamed(file));
        (matrix.Labels?[^1]).Should().Be(lastLabel);
        int Point(int i) => matrix.Labels?[i] is ['s', 'i', 't', 'e', char letter] ? letter - 'A' : i;
        matrix
            .Pairs.Should()
            .HaveCount(91)
            .And.AllSatisfy(pair =>
                pair.Distance.Should().BeApproximately(Reference[Point(pair.I)][Point(pair.J)], 1e-7)
            );
    }

    [Theory]
    [InlineData("scipy-sparse.npz", "sparse matrix")]
    [InlineData("scipy-two.mat", "Several arrays hold a table: 'D', 'X'")]
    [InlineData("openpyxl-formulas.xlsx", "a formula and no stored value")]
    public void Is_refused_with_its_cause(string file, string cause) =>
        Refusal(File.ReadAllBytes(FileNamed(file))).Reason.Should().Contain(cause);

    [Fact]
    public void An_array_is_chosen_by_name_and_may_hold_points()
    {
        DistanceFile.Read(FileNamed("scipy-two.mat"), new() { Sheet = "D" })[2, 5].Should().Be(Reference[2][5]);
        PointFile
            .Read(FileNamed("scipy-two.mat"), new() { Sheet = "X" })
            .ToMatrix()
            .Row(5)
            .Should()
            .Equal(Reference[5][..3]);
    }
}
