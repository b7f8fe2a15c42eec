namespace TriangleMds.Tests;

/// <summary>Every row of the accuracy tables, on seeds that the manual's tables do not use.</summary>
public class AccuracyTargetTests
{
    private static readonly Dictionary<string, Target> Rows = Targets
        .Tables.SelectMany(table => table.Rows)
        .ToDictionary(row => row.Name);

    public static TheoryData<string> RowNames => [.. Rows.Keys];

    [Theory]
    [MemberData(nameof(RowNames))]
    public void The_default_method_meets_the_target(string name)
    {
        Target row = Rows[name];
        if (row.DataSet is not null)
        {
            SharedData.PathOf(row.DataSet);
        }

        Reading reading = row.Measure(TmdsMethod.Robust, 101);

        reading
            .Met.Should()
            .BeTrue(
                $"the target is {row.Goal}, and the figures are {reading.Figure} {string.Join(' ', reading.Details)}"
            );
    }

    [Fact]
    public void The_plain_method_misses_a_target_with_outliers() =>
        Rows["2-D, N = 100, 10%"].Measure(TmdsMethod.Plain, 101).Met.Should().BeFalse();
}
