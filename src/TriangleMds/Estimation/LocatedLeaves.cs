using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Estimation;

/// <summary>What locating the leaves one by one has shown.</summary>
/// <param name="Points">The map with every leaf in its place.</param>
/// <param name="Covariances">A block of the free axes for each point, which is zero unless it is a leaf.</param>
/// <param name="Doubts">One for each point.</param>
/// <param name="Converged">False if some leaf ran out of steps.</param>
internal sealed record LocatedLeaves(Configuration Points, double[] Covariances, PointDoubt[] Doubts, bool Converged)
{
    // The work is split by the leaves alone, so that it is the same on any number of threads.
    private const int LeavesPerPiece = 16;

    /// <summary>
    /// Locates every leaf as <see cref="TmdsResult.Place(ReadOnlySpan{int}, ReadOnlySpan{double})"/> would, and judges
    /// its links.
    /// </summary>
    /// <returns>Null if there is no leaf.</returns>
    public static LocatedLeaves? Of(
        Problem problem,
        Estimate estimate,
        OutlierMarks marks,
        TmdsOptions options,
        RunContext run
    )
    {
        int[][] pieces = Pieces(problem);
        if (pieces.Length == 0)
        {
            return null;
        }

        PointModel model = PointLocator.ModelOf(estimate.Points, problem.Frame, estimate.Noise, estimate.Bias, options);
        Configuration points = estimate.Points.Clone();
        int blockSize = problem.FreeAxes * problem.FreeAxes;
        double[] covariances = new double[problem.PointCount * blockSize];
        var doubts = new PointDoubt[problem.PointCount];
        bool[] hasRunOut = new bool[problem.PointCount];
        run.Team.Run(pieces.Length, piece =>
        {
            var locator = new PointLocator(model, pieces[piece].Max(leaf => problem.Links.Degrees[leaf]));
            foreach (int leaf in pieces[piece])
            {
                Measurement[] measurements = Measurement.AllOf(problem, leaf, model.Noise.Scale);
                PointEstimate located = locator.Locate(measurements);
                points.SetPoint(leaf, located.Position, located.Bias);
                located.Covariance.CopyTo(covariances, leaf * blockSize);
                doubts[leaf] = located.Doubt;
                hasRunOut[leaf] = !located.Converged;
                for (int range = 0; range < measurements.Length; range++)
                {
                    var link = new Link(leaf, measurements[range].Partner, measurements[range].Link);
                    marks.Judge(link, located.Residuals[range], located.Noise, points);
                }
            }
        });
        return new LocatedLeaves(points, covariances, doubts, Converged: !hasRunOut.Contains(true));
    }

    /// <summary>The leaves, in the pieces that threads take.</summary>
    public static int[][] Pieces(Problem problem) => [.. problem.Roles.All(PointRole.Leaf).Chunk(LeavesPerPiece)];
}
