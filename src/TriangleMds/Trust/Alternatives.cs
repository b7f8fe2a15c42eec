using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Robust;

namespace TriangleMds.Trust;

/// <summary>
/// Other explanations of the same values, which the curvature at the fit knows nothing of: other maps, and other places
/// of one point.
/// </summary>
internal static class Alternatives
{
    // With this share of a gap's square added to a covariance, the radius about reaches across the gap.
    private const double ShareOfGap = 0.25;

    // A point with more pairs than this is past doubt about which of them are blocked.
    private const int MostRanges = 48;

    // A point's partners have bent towards its present place, so the odds that they give against another count only
    // this much.
    private const double WorthOfBentPartners = 0.5;

    /// <summary>For each map that is nearly as likely, how far it puts the given points from where they are.</summary>
    public static IEnumerable<Matrix<double>> Gaps(FinishedFit fit, int[] points)
    {
        Matrix<double> Rows(Configuration map) => map.Among(points).AsReadOnlyMatrix();
        return fit
            .Verdict.Rivals.Where(rival => rival.Dimensions == fit.Points.Dimensions && points.Length > 0)
            .Select(Rows)
            .Select(rival =>
                (fit.Problem.Pinned is null ? RigidMotion.Between(rival, Rows(fit.Points)).Apply(rival) : rival)
                - Rows(fit.Points)
            );
    }

    /// <summary>Stretches the covariances of the given points towards their alternatives.</summary>
    public static void AddTo(double[] covariances, FinishedFit fit, int[] points, RunContext run)
    {
        int axes = fit.FreeAxes;
        void Stretch(int point, double[] gap, double share)
        {
            for (int entry = 0; entry < axes * axes; entry++)
            {
                covariances[(point * axes * axes) + entry] += share * gap[entry / axes] * gap[entry % axes];
            }
        }

        Matrix<double>[] gaps = [.. Gaps(fit, points)];
        for (int k = 0; k < points.Length && gaps.Length > 0; k++)
        {
            Stretch(points[k], [.. gaps.Select(all => all.Row(k)).MaxBy(row => row.L2Norm())!], ShareOfGap);
        }

        if (fit is not { Learned: { Errors.Law: ExcessLaw } map, Verdict.Estimates: null })
        {
            return;
        }

        var likelihood = new PointLikelihood(
            new Ranges(axes, MostRanges),
            map.Errors,
            new LawTable(map.Errors.Law),
            null
        );
        var modes = new PointModes(likelihood);
        double[] worth =
        [
            .. (
                RepeatedPairs.Worth(fit.Problem, map.Errors.RepeatCorrelation) ?? fit.Problem.Targets.Select(_ => 1.0)
            ).Select(count => count * WorthOfBentPartners),
        ];
        foreach (int point in points.Where(point => fit.Problem.Layout.Degree(point) <= MostRanges))
        {
            double[] position = fit.Points.Position(point)[..axes];
            var random = new SeededRandom(run.Seed, point);
            likelihood.Ranges.Load(fit.Problem, map, point, null, worth);
            modes.Find(position, ref random);
            for (int mode = 0; mode < modes.Count; mode++)
            {
                Stretch(
                    point,
                    [.. modes.Place(mode).ToArray().Zip(position, (there, here) => there - here)],
                    modes.Share(mode)
                );
            }
        }
    }
}
