using TriangleMds.Model;
using TriangleMds.NonEuclidean;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Tests;

public class PredictedBreaksTests
{
    /// <summary>The link is 10 where the map has 5, and the map has the other two sides at 3 and 4.</summary>
    [Theory]
    [InlineData(4, 0, 1, 1)]
    [InlineData(4, 2, 0, 0)]
    [InlineData(6, 0, 1, 0)]
    [InlineData(8, 0, 1, 0)]
    [InlineData(40, 0, 0, 0)]
    public void A_break_is_predicted_only_beside_trusted_sides_and_beyond_rounding(
        double third,
        double stepOfRounding,
        int predicted,
        int confirmed
    )
    {
        var run = new RunContext();
        var links = new Links(Distances.PairLayout.Dense(3), [10, 3, third])
        {
            Resolution = new Resolution(Units.Identity, digits: 1, stepOfRounding),
        };
        var map = new Configuration(3, 2, [3, 0, 0, 0, 4, 0]);

        var breaks = new PredictedBreaks(Problem.From(links, Frame.Free, 1, run), map, new TriangleRule(0), run);

        breaks.Of(new Link(0, 1, 0)).Should().Be((predicted, confirmed));
    }
}
