using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Search;

/// <summary>
/// Finds the curve that turns the values of an interval or ordinal fit into distances, in spite of outliers.
/// </summary>
/// <remarks>
/// It lowers a robust loss under a shrinking scale, as <see cref="LocalSearch"/> does. After each round the curve is
/// redrawn to send the k-th smallest inlier value to the k-th smallest of those links' distances (Guttman's rank
/// images). Unlike a monotone regression, that curve has no flat stretch in which outliers could hide.
/// </remarks>
internal sealed class CurveSearch
{
    /// <summary>With fewer links, a curve can be bent until any chance majority fits it closely.</summary>
    public const int MinLinksToTrustCurve = 400;

    private const int IterationsPerScale = 8;

    private const double LastScale = 2 * MonotoneCurve.Precision;

    // Enough for a curve that is smooth to about 0.1%.
    private const int MaxLinksForCurve = 16_000;

    // Map and curve correct each other only step by step, so the scale shrinks slowly. A pilot's curve lacks only its
    // ends.
    private static readonly (double First, double Ratio) ScheduleFromScratch = (0.7, 0.85);
    private static readonly (double First, double Ratio) ScheduleFromPilot = (0.1, 0.5);

    private readonly Problem _problem;
    private readonly FitKind _kind;
    private readonly RunContext _run;
    private readonly (double Value, int I, int J)[] _byValue;

    private CurveSearch(Problem problem, FitKind kind, RunContext run)
    {
        _problem = problem;
        _kind = kind;
        _run = run;
        _byValue = SortedSample(problem.Links);
    }

    private static MonotoneCurve Identity => MonotoneCurve.Through([0, 1], [0, 1]);

    /// <summary>The identity, if the links are too few to show a curve or the best one is degenerate.</summary>
    public static MonotoneCurve Find(Problem problem, FitKind kind, RunContext run)
    {
        int pilotPoints = Sampling.PilotPoints(problem.Dimensions);
        Problem sample = Sampling.OfPoints(problem, problem.RepresentativeOrder(run), 4 * pilotPoints, run).Problem;
        if (!sample.HasRedundancy())
        {
            return Identity;
        }

        var search = new CurveSearch(sample, kind, run);
        CurveFit fit = search.FromPilot(pilotPoints) ?? search.FromScratch();
        return Unfolding.IsFlat(fit.Curve, sample.Links.Values) || search.IsDegenerate(fit) ? Identity : fit.Curve;
    }

    /// <summary>
    /// A curve can flatten until some classes fit exactly. Whole blocks of the others are then trimmed.
    /// </summary>
    private bool IsDegenerate(CurveFit fit)
    {
        Problem distances = Through(fit.Curve);
        bool[] trimmed = Trimming.Beyond(distances.Links, fit.Hypothesis, _run);
        return Patches.Exceed(timesChance: 2, distances.Sample, fit.Hypothesis.Points, trimmed);
    }

    private static (double Value, int I, int J)[] SortedSample(Links links)
    {
        var random = new SeededRandom(0);
        double share = (double)MaxLinksForCurve / links.Count;
        List<(double Value, int I, int J)> drawn = [];
        for (int i = 0; i < links.PointCount; i++)
        {
            for (int link = links.Layout.RowStart(i); link < links.Layout.RowEnd(i); link++)
            {
                if (links.IsKnown(link) && random.NextDouble() < share)
                {
                    drawn.Add((links.Values[link], i, links.Layout.Partner(i, link)));
                }
            }
        }

        (double Value, int I, int J)[] sorted = [.. drawn];
        Array.Sort(Array.ConvertAll(sorted, link => link.Value), sorted);
        return sorted;
    }

    /// <summary>
    /// The line through the quartiles, which no wild value can reach, or through the ends if those are tied.
    /// </summary>
    private static MonotoneCurve LineThrough(ReadOnlySpan<double> values, ReadOnlySpan<double> distances)
    {
        int low = values.Length / 4;
        int high = values.Length * 3 / 4;
        return values[low] < values[high]
            ? MonotoneCurve.Through([values[low], values[high]], [distances[low], distances[high]])
            : MonotoneCurve.Through([values[0], values[^1]], [distances[0], distances[^1]]);
    }

    private CurveFit? FromPilot(int pilotPoints)
    {
        int[] points = [.. Enumerable.Range(0, _problem.PointCount)];
        if (points.Length < 3 * pilotPoints)
        {
            return null;
        }

        if (Sampling.EvenlySpaced(_problem, points, pilotPoints, _run) is not { } pilot)
        {
            return null;
        }

        CurveFit first = new CurveSearch(pilot.Problem, _kind, _run).FromScratch();
        if (!first.IsClear)
        {
            return null;
        }

        Hypothesis partial = first.Hypothesis with { Points = pilot.Lift(first.Hypothesis.Points, _problem) };
        Configuration extended = Extension.Locate(Through(first.Curve), partial, pilot.Points, _run);
        CurveFit refined = Graduate(extended, first.Curve, ScheduleFromPilot);
        return refined.IsClear ? refined : null;
    }

    /// <summary>
    /// Starts from the ranks alone, which no distortion can mislead, and if need be also from the values.
    /// </summary>
    private CurveFit FromScratch()
    {
        CurveFit From(StressProblem start)
        {
            Configuration points = ClassicalStart.Find(start, _problem.Dimensions, _run);
            return Graduate(points, MatchRanks(points, _byValue), ScheduleFromScratch);
        }

        var values = new StressProblem(_problem.Layout, _problem.Links.Values);
        double[] rankTargets = Transformation.TargetsByRank(values, _problem.Dimensions, _run);
        CurveFit byRanks = From(values with { Targets = rankTargets });
        if (byRanks.IsClear)
        {
            return byRanks;
        }

        // Each curve gives the links other values, and both scores are likelihood ratios of those.
        CurveFit byValues = From(ClassicalStarts.CapWildValues(_problem, _run));
        return byValues.Hypothesis.Score.PerLink > byRanks.Hypothesis.Score.PerLink ? byValues : byRanks;
    }

    /// <summary>
    /// Moves the points, which it owns, and redraws the curve, under a scale that never falls below two sigmas.
    /// </summary>
    private CurveFit Graduate(Configuration points, MonotoneCurve curve, (double First, double Ratio) schedule)
    {
        var distances = new StressProblem(_problem.Layout, new double[_problem.Layout.PairCount]);
        var descent = new Descent(distances, points.Dimensions, _run);
        double scale = schedule.First;
        foreach (double planned in GraduatedNonConvexity.Scales(schedule.First, LastScale, schedule.Ratio))
        {
            curve.ToDistances(_problem.Links.Values, distances.Targets);
            descent.Run(points, IterationsPerScale, tolerance: 0, scale);

            double[] residuals = Residuals(points, curve);
            double reach = 2 * scale;
            (double, int, int)[] inliers = [.. _byValue.Where((_, k) => residuals[k] <= reach)];
            if (4 * inliers.Length >= residuals.Length)
            {
                curve = MatchRanks(points, inliers);
            }

            // The scale follows the schedule but stays above two sigmas. Stop once the schedule is at half of it.
            double next = planned * schedule.Ratio;
            scale = Math.Clamp(2 * RobustSigma(residuals), next, scale);
            if (scale >= 2 * next)
            {
                break;
            }
        }

        var split = new InlierSplit(new LinkSample(Through(curve)));
        return new CurveFit(curve, split.Assess(points));
    }

    private Problem Through(MonotoneCurve curve)
    {
        double[] distances = new double[_problem.Layout.PairCount];
        curve.ToDistances(_problem.Links.Values, distances);
        return _problem with { Links = new Links(_problem.Layout, distances) };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Residuals(Configuration points, MonotoneCurve curve)
    {
        double[] residuals = new double[_byValue.Length];
        for (int k = 0; k < residuals.Length; k++)
        {
            (double value, int i, int j) = _byValue[k];
            residuals[k] = Math.Abs(curve.ToDistance(value) - points.Distance(i, j));
        }

        return residuals;
    }

    /// <summary>
    /// The map can fit as many links as it has parameters, so the lower tercile is taken of the others.
    /// </summary>
    private double RobustSigma(double[] residuals)
    {
        double fittedShare = Math.Min(1, _problem.FreeParameters(_problem.Dimensions) / _problem.Links.Count);
        double tercile = Statistics.Quantile(Statistics.Sample(residuals), fittedShare + ((1 - fittedShare) / 3));
        return tercile / GaussianQuantile.LowerTercile;
    }

    /// <summary>
    /// The curve through links in rising order of value. It rescales the map so that the median distance stays 1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private MonotoneCurve MatchRanks(Configuration points, (double Value, int I, int J)[] links)
    {
        double[] values = new double[links.Length];
        double[] distances = new double[links.Length];
        for (int k = 0; k < links.Length; k++)
        {
            values[k] = links[k].Value;
            distances[k] = points.Distance(links[k].I, links[k].J);
        }

        Array.Sort(distances);
        int zeros = distances.AsSpan().Count(0);
        double median = zeros < distances.Length ? distances[(zeros + distances.Length - 1) / 2] : 1;
        TensorPrimitives.Divide(points.Values, median, points.Values);
        TensorPrimitives.Divide(distances, median, distances);
        return _kind == FitKind.Interval ? LineThrough(values, distances) : MonotoneCurve.Through(values, distances);
    }

    private sealed record CurveFit(MonotoneCurve Curve, Hypothesis Hypothesis)
    {
        public bool IsClear => Hypothesis.HasLowNoise && Hypothesis.InlierShare > MultiStart.MinShareOfOneMap;
    }
}
