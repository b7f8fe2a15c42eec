using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class PointSolverTests
{
    public static MatrixTheoryData<bool, int> LossesAndAxes => new([false, true], [2, 3]);

    [Theory]
    [MemberData(nameof(LossesAndAxes))]
    public void Partners_in_a_plane_give_the_point_and_its_mirror_image_at_one_cost(bool byLikelihood, int axes)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            double[][] points = Layouts.Cube(8, axes - 1, new Random(seed));
            double[][] partners = Array.ConvertAll(points[1..], point => (double[])[.. point, 0]);
            Measurement[] ranges = Models.ExactRanges(partners, [.. points[0], 0.5]);
            ranges[0] = ranges[0] with { Value = 3 };

            (double[] Place, double Cost)[] best = BestModes(partners, ranges, byLikelihood);

            Maps.WorstGap(
                    best.OrderBy(mode => mode.Place[^1]).SelectMany(mode => mode.Place),
                    [.. points[0], -0.5, .. points[0], 0.5]
                )
                .Should()
                .BeLessThan(1e-6);
            best[0].Cost.Should().BeApproximately(best[1].Cost, 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(LossesAndAxes))]
    public void One_partner_off_the_plane_leaves_one_best_mode(bool byLikelihood, int axes)
    {
        double[][] points = Layouts.Cube(8, axes - 1, new Random(1));
        double[][] partners = [.. points[1..].Select((point, k) => (double[])[.. point, k == 0 ? 1 : 0])];
        double[] truth = [.. points[0], -0.5];

        (double[] Place, double Cost)[] best = BestModes(partners, Models.ExactRanges(partners, truth), byLikelihood);

        Maps.WorstGap(best.Should().ContainSingle().Which.Place, truth).Should().BeLessThan(1e-6);
    }

    /// <summary>The modes that cost less than half a range more than the best.</summary>
    private static (double[] Place, double Cost)[] BestModes(
        double[][] partners,
        Measurement[] measured,
        bool byLikelihood
    )
    {
        RangeSet ranges = Models.Map(partners, new GaussianDistribution(0.001)).RangesTo(measured);
        Modes Solve<TLoss>(TLoss loss)
            where TLoss : struct, IRangeLoss =>
            new PointSolver<TLoss>(ranges, loss, StepLimits.Usual).FindModes(
                [],
                RansacPlan.AllModes(ranges.Axes, 0),
                new SeededRandom(0)
            );

        Modes modes = byLikelihood
            ? Solve(new LikelihoodLoss(ranges, new DistributionTable(ranges.Noise.Inliers), 0))
            : Solve(new GemanMcClureLoss(ranges));
        return
        [
            .. from mode in Enumerable.Range(0, modes.Count)
            where modes.Cost(mode) < modes.Cost(modes.Best) + 0.5
            select (modes.Place(mode).ToArray(), modes.Cost(mode)),
        ];
    }
}
