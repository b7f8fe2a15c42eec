using TriangleMds.Model;
using TriangleMds.NonEuclidean;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Triangles;

namespace TriangleMds.Tests;

public class TriangleTestTests
{
    private static readonly TriangleRule Rule = new(0);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.05, 0)]
    [InlineData(0.05, 1)]
    [InlineData(0.05, 2)]
    public void A_flat_view_of_six_dimensions_marks_just_the_planted_values(double share, int seed)
    {
        Table table = Table.Cube(50, 6, seed).WithOutliers(share, (value, _) => value + 2);
        var sample = new LinkSample(table.Measured.ToPairs().ToProblem());
        double[][] flat = Smacof.Fit(DistanceMatrix.FromSquare(table.Truth), 2).Coordinates.ToRowArrays();

        bool[] marks = TriangleTest.MarkOutliers(
            sample,
            new InlierSplit(sample).Assess(flat.ToConfiguration()),
            Rule,
            new RunContext()
        );

        Layouts.Pairs(50).Where((_, slot) => marks[slot]).Should().Equal(table.Planted);
    }

    /// <summary>Squares break triangles by themselves, and their roots break none.</summary>
    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void A_mark_stays_only_on_a_value_that_breaks_a_triangle_or_needs_no_proof(double power, bool inRoots)
    {
        double[,] table = Table.Cube(20, 3, 1).Truth.With(2, 7, 9).Select(value => Math.Pow(value, power));
        bool[] suspects = [.. Layouts.Pairs(20).Select(pair => pair.J - pair.I == 5)];

        bool[] marks = TriangleTest.ClearUnbroken(
            table.ToPairs().ToProblem(),
            suspects,
            inRoots,
            link => link.I == 4,
            Rule,
            new RunContext()
        );

        Layouts.Pairs(20).Where((_, slot) => marks[slot]).Should().Equal((2, 7), (4, 9));
    }
}
