using TriangleMds.Model;
using TriangleMds.NonEuclidean;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.Methods;

/// <summary>
/// Finds the value at which an instrument stops. Such a value only says that the distance is at least that.
/// </summary>
internal static class InstrumentLimit
{
    // Fewer ties than this are chance, or too few to bend a map.
    private const int MinTies = 3;

    // Rounded values tie at every step. A limit holds this many times as many as the step below it.
    private const double MinTiesOverStepBelow = 2;

    // The values rise to a limit by smaller factors than this, and jump to a sentinel such as 9999.
    private const double MaxRiseToLimit = 2;

    /// <summary>
    /// The limit, in the model's unit, or null unless many values tie there and the rest put them beyond it.
    /// </summary>
    public static double? Find(Problem problem, TmdsOptions options, RunContext run)
    {
        bool mayBeRanges = options.Fit == FitKind.Ratio && problem.IsPhysical;
        if (!mayBeRanges || Candidate(problem.Links) is not double limit)
        {
            return null;
        }

        Problem bounded = problem with { Links = problem.Links.WithLowerBoundsFrom(limit) };
        if (!bounded.HasRedundancy())
        {
            return null;
        }

        // Many measures of dissimilarity have a largest value too, and there it is a value like any other.
        bool IsMeasured(SearchResult result) =>
            Routes.Choose(Evidence.Of(bounded, result, options, run)).Route == Route.Measured;
        SearchResult found = new MapSearch(bounded, options, run).First(isFutile: soFar => !IsMeasured(soFar));
        return found.Best.IsInformative && AreBeyond(found, limit) && IsMeasured(found) ? limit : null;
    }

    /// <summary>The value above the median with the most ties, if they stand out.</summary>
    private static double? Candidate(Links links)
    {
        double[] values = Statistics.Sample(Statistics.PositiveSample(links.Values));
        Array.Sort(values);
        (double Value, int Ties) best = default;
        int tiesBelow = 0;
        for (int first = 0, end = 0; first < values.Length; first = end)
        {
            while (end < values.Length && values[end] == values[first])
            {
                end++;
            }

            int ties = end - first;
            bool isAboveMedian = first > values.Length / 2;
            bool mayBeLimit = isAboveMedian && values[first] < MaxRiseToLimit * values[first - 1];
            bool standsOut = ties >= Math.Max(MinTies, MinTiesOverStepBelow * tiesBelow);
            best = mayBeLimit && standsOut && ties > best.Ties ? (values[first], ties) : best;
            tiesBelow = ties;
        }

        // A value that is merely common has more values above it than on it.
        return best.Ties > 0 && values.Count(value => value > best.Value) < best.Ties ? best.Value : null;
    }

    /// <summary>Whether the map puts the typical link at the limit farther out than noise would.</summary>
    /// <remarks>Outliers stop at the limit too. They violate their bounds, and say nothing either way.</remarks>
    private static bool AreBeyond(SearchResult found, double limit)
    {
        LinkSample sample = found.Search.Sample;
        double[] predicted =
        [
            .. sample
                .Bounds.Where(link => sample.Problem.Links.Values[link.Slot] == limit)
                .Select(link => found.Best.Points.Predict(link.I, link.J))
                .Where(length => length > limit - found.Best.Noise.Tolerance(limit, linkScale: 1)),
        ];
        double margin = Math.Max(found.Best.Noise.Sigma, found.Best.Noise.Resolution.Slack(limit));
        return predicted.Length > 0 && Statistics.Quantile(predicted, 0.5) > limit + margin;
    }
}
