using System.Globalization;

namespace TriangleMds.IO.Tests;

/// <summary>A header of numbers over a triangle that has no labels on its rows.</summary>
public class NumberedTriangleTests
{
    public static MatrixTheoryData<string, bool, bool, string?> Shapes =>
        new(
            ["1,2,3,4,5", "0,1,2,3,4", "101,102,103,104,105", "12,7,33,90,41"],
            [true, false],
            [true, false],
            [null, "", "NA", "0"]
        );

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_header_is_never_read_as_distances(string header, bool isLower, bool hasDiagonal, string? padding)
    {
        const int Points = 5;
        bool IsWritten(int i, int j) => i == j ? hasDiagonal : isLower == j < i;
        string? CellAt(int i, int j) => IsWritten(i, j) ? Truth(i, j).ToString(CultureInfo.InvariantCulture) : padding;
        int[] points = [.. Enumerable.Range(0, Points)];
        IEnumerable<string> rows = points
            .Where(i => points.Any(j => IsWritten(i, j)))
            .Select(i => string.Join(',', points.Select(j => CellAt(i, j)).OfType<string>()));
        string text = string.Join('\n', rows.Prepend(header));

        // Zeros leave it open which row a triangle without its diagonal lacks.
        if (!hasDiagonal && padding == "0")
        {
            Refusal(text).Reason.Should().MatchRegex("header names 5 points|different quantities|may number");
            return;
        }

        bool isInDoubt = !hasDiagonal && !isLower && header.StartsWith("12,", StringComparison.Ordinal);
        if (isInDoubt)
        {
            Refusal(text).Option.Should().Be(nameof(ReadOptions.HasHeader));
        }

        DistanceMatrix read = Read(text, new() { HasHeader = isInDoubt ? true : null });
        read.Labels.Should().Equal(header.Split(','));
        read.Pairs.Should().HaveCount(10).And.OnlyContain(pair => pair.Distance == Truth(pair.I, pair.J));
    }

    [Fact]
    public void Points_along_a_line_are_asked_about()
    {
        const string Either = "1,2,3,4\n1,2,3\n1,2\n1";
        Refusal(Either).Option.Should().Be(nameof(ReadOptions.HasHeader));
        Read(Either, new() { HasHeader = false })[0, 4].Should().Be(4);
        Read(Either, new() { HasHeader = true }).Count.Should().Be(4);
    }

    private static double Truth(int i, int j) => i == j ? 0 : 10.1 + i + j + (0.25 * i * j);
}
