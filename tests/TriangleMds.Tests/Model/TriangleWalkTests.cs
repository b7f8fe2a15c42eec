using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Tests;

public class TriangleWalkTests
{
    [Theory]
    [InlineData(0, true)]
    [InlineData(0.1, true)]
    [InlineData(0.7, false)]
    public void The_counts_equal_a_triple_loop_over_the_kept_links(double missing, bool isDense)
    {
        double[,] table = Table.Cube(30, 2, 1).WithOutliers(0.2, (value, _) => 4 * value).WithMissing(missing).Measured;
        Problem problem = table.ToPairs().Where(pair => !double.IsNaN(pair.Distance)).ToProblem();
        bool[] rejected = [.. problem.Links.Values.Select((_, slot) => slot % 7 == 0)];
        double[,] kept = Inputs.Symmetric(30, (i, j) =>
            problem.Links.Between(i, j) % 7 == 0 ? double.NaN : table[i, j]
        );

        var walk = new TriangleWalk(problem, rejected, new TriangleRule(0), 64, new RunContext());

        (problem.Layout.IsDense, problem.IsNetwork).Should().Be((isDense, !isDense));
        foreach ((int i, int j, _) in problem.Links.Lengths())
        {
            double[][] triangles =
            [
                .. from k in Enumerable.Range(0, 30)
                where k != i && k != j && !double.IsNaN(kept[i, k] + kept[j, k])
                select new[] { table[i, j], kept[i, k], kept[j, k] },
            ];
            TriangleTally tally = walk.Tally(i, j, table[i, j]);

            tally.Tested.Should().Be(triangles.Length);
            tally.Broken.Should().Be(triangles.Count(IsBroken));
            tally.BrokenInRoots.Should().Be(triangles.Count(sides => IsBroken(Array.ConvertAll(sides, Math.Sqrt))));
            tally
                .BrokenWidely.Should()
                .Be(triangles.Count(sides => IsBroken([.. sides.Select(x => Math.Pow(x, 0.75))])));
        }

        static bool IsBroken(double[] sides) => sides.Max() > sides.Order().Take(2).Sum();
    }
}
