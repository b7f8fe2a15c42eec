using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.Diagnostics;

/// <summary>Finds the anchors whose ranges agree on another position than the one given.</summary>
/// <remarks>
/// Ranges that are merely poor, or all too long as those through a wall are, say nothing against a position.
/// </remarks>
internal static class AnchorCheck
{
    // The other place must leave this many times less of a median residual, which takes a few ranges to spare.
    private const double MinImprovement = 3;
    private const int MinRedundancy = 6;

    // In median distances: a smaller residual is a delay or a cable, and not worth a warning.
    private const double MinMisfit = 0.01;

    /// <param name="problem">The links.</param>
    /// <param name="points">The map.</param>
    /// <param name="sigma">
    /// The noise, or 0 if none was learned. An anchor that fits within it is not questioned.
    /// </param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static int[] Misplaced(Problem problem, Configuration points, double sigma, RunContext run)
    {
        if (!problem.Frame.HasAnchors)
        {
            return [];
        }

        double minMisfit = Math.Max(MinMisfit, sigma);
        bool[] isDetermined = [.. Enumerable.Range(0, problem.PointCount).Select(problem.Roles.IsDetermined)];
        int[] misplaced = Array.FindAll(problem.Roles.All(PointRole.Fixed), anchor =>
            IsMisplaced(problem, points, anchor, isDetermined, minMisfit, run)
        );
        bool mayBeHidden = misplaced.Length == 0 && problem.Frame.Bias == BiasKind.PerPoint;
        return mayBeHidden ? HiddenAnchor.Find(problem, points, run) : misplaced;
    }

    private static bool IsMisplaced(
        Problem problem,
        Configuration points,
        int anchor,
        bool[] isDetermined,
        double minMisfit,
        RunContext run
    )
    {
        run.Cancellation.ThrowIfCancellationRequested();
        int axes = problem.Frame.FreeAxes(points.Dimensions);
        if (problem.Links.Degrees[anchor] < axes + MinRedundancy)
        {
            return false;
        }

        // The anchor keeps its own height.
        Frame frame = problem.Frame with { Height = problem.Frame.Height is null ? null : points[anchor, axes] };
        RobustLocator Locator(double sigma)
        {
            var hypothesis = new Hypothesis(points, NoiseModel.Gaussian(sigma), Score: default);
            RobustLocator locator = Relocation.LocatorFor(problem with { Frame = frame }, hypothesis);
            locator.Ranges.Load(problem.Links, anchor, isDetermined);
            return locator;
        }

        double[] given = points.Position(anchor)[..axes];
        double[] errors = Errors(Locator(sigma: 1).Ranges, given);
        if (errors.Length < axes + MinRedundancy)
        {
            return false;
        }

        double commonExcess = Math.Max(0, Statistics.Quantile(errors, 0.5));
        double misfit = MedianGap(errors, commonExcess, fitted: 0);
        if (misfit <= minMisfit)
        {
            return false;
        }

        RobustLocator strict = Locator(misfit / MinImprovement);
        ReadOnlySpan<double> elsewhere = strict.Locate(given, new SeededRandom(run.Seed, anchor), out _);
        double misfitElsewhere = MedianGap(Errors(strict.Ranges, elsewhere), about: 0, fitted: axes);
        return MinImprovement * misfitElsewhere < misfit;
    }

    private static double[] Errors(RangeSet ranges, ReadOnlySpan<double> place) =>
        [.. ranges.Residuals(place).Where((_, range) => ranges.Sides[range] == 0).Select(residual => residual.Error)];

    /// <summary>The median size of the errors, leaving out as many of the smallest as a fit can make zero.</summary>
    private static double MedianGap(double[] errors, double about, int fitted) =>
        Statistics.Select(Array.ConvertAll(errors, error => Math.Abs(error - about)), (errors.Length + fitted) / 2);
}
