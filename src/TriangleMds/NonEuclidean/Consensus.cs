using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Triangles;

namespace TriangleMds.NonEuclidean;

/// <summary>What the map that most links agree on says about the nature of its residuals.</summary>
internal sealed record Consensus
{
    // A map that predicts twenty times as well as a neighbouring value has shown all that sharpness can.
    private const double ClearSharpness = 3;

    // Sigma as a share of the spread of the values. A map of random values leaves more.
    private const double MaxNoise = 0.5;

    // Enough for a median to within a tenth.
    private const int LinksForSharpness = 150;

    /// <summary>
    /// Whether its score, which has paid for the choice of its k outliers among m links with log C(m, k), is decisive.
    /// </summary>
    public bool IsMoreThanChance { get; init; }

    /// <summary>False if a curve was fitted to so few links, or in such noise, that it could fit anything.</summary>
    public bool IsCurveSure { get; init; } = true;

    public double OutlierShare { get; init; }

    /// <summary>The share of the outliers' triangles that are broken.</summary>
    public double BrokenShareOfOutliers { get; init; }

    /// <summary>Whether there are triangles to test, all of them hold, and the map is not exact beyond doubt.</summary>
    public bool BreaksNoTriangle { get; init; }

    /// <inheritdoc cref="Independence.LogOddsOfStructure"/>
    public double LogOddsOfStructure { get; init; }

    /// <summary>The log of how much more closely the map predicts an inlier than its neighbouring link does.</summary>
    public double Sharpness { get; init; }

    /// <summary>Between the residuals of neighbouring links.</summary>
    public ResidualCorrelation Correlation { get; init; }

    /// <summary>The share of the outliers that are too short.</summary>
    public double ShortfallShare { get; init; }

    /// <summary>The number of inliers beyond those that the map can fit for free.</summary>
    public double Redundancy { get; init; }

    /// <summary>Of the inliers' misfit: how much more than chance one further axis would take up.</summary>
    public double ShareOfNextAxis { get; init; }

    public static Consensus Of(SearchResult found, TmdsOptions options, RunContext run)
    {
        Hypothesis best = found.Best;
        LinkSample sample = found.Search.Sample;
        Links links = sample.Problem.Links;
        var rule = new TriangleRule(options.TriangleTolerance);
        bool[] trimmed = Trimming.Beyond(links, best, run);
        Link[] outliers = Array.FindAll(sample.Lengths, link => trimmed[link.Slot]);
        bool IsShortfall(Link link) => links.Values[link.Slot] < best.Points.Predict(link.I, link.J);

        var walk = new TriangleWalk(sample.Problem, rejected: null, rule, TriangleWalk.ThirdsForShare, run);
        TriangleTally ofOutliers = walk.Tally(outliers);
        var neighbours = new NeighbouringLinks(sample.Problem, best.Points, trimmed);
        double redundancy = sample.Count - outliers.Length - sample.FreeParameters(best.Dimensions);
        ResidualCorrelation correlation = best.IsExact
            ? default
            : ResidualCorrelation.Of(sample, best.Noise.Scale, neighbours);
        bool hasLinksForCurve = best.HasLowNoise && sample.Count >= CurveSearch.MinLinksToTrustCurve;
        double sharpness = SharpnessOf(sample, best, neighbours, redundancy);

        // An exact fit needs no triangles. But coarse digits fit anything nearly so, and ties fit exactly once the map
        // has put points that differ on one spot.
        bool isSharp = sharpness > ClearSharpness;
        IEnumerable<double> inliers = sample.Values.Where((_, k) => !trimmed[sample.Lengths[k].Slot]);
        bool restsOnTies = isSharp && inliers.Distinct().Count() <= sample.FreeParameters(best.Dimensions);
        bool isProvenExact = best.IsExact && isSharp && !restsOnTies;
        bool IsOnOneSpot(Link link) => best.Points.Distance(link.I, link.J) < best.Noise.TypicalTolerance;
        bool isFitOfTies = restsOnTies && Array.Exists(outliers, IsOnOneSpot);
        return new Consensus
        {
            IsMoreThanChance =
                best.IsSignificant
                && !isFitOfTies
                && best.Score.LogRatio > Score.DecisiveLead
                && best.Noise.Sigma < MaxNoise * best.Spread,
            IsCurveSure = options.Fit == FitKind.Ratio || hasLinksForCurve,
            Redundancy = redundancy / sample.Share,
            ShareOfNextAxis = best.IsExact ? 0 : NextAxis.ShareOfMisfit(sample.Problem, best.Points, trimmed),
            OutlierShare = (double)outliers.Length / sample.Count,
            BrokenShareOfOutliers = (double)ofOutliers.Broken / Math.Max(1, ofOutliers.Tested),
            BreaksNoTriangle =
                !isProvenExact && ofOutliers.Broken == 0 && walk.Tally(sample.Lengths) is { Tested: > 0, Broken: 0 },
            LogOddsOfStructure = Independence.LogOddsOfStructure(sample, best, trimmed, rule, run),
            Sharpness = Math.Min(sharpness, ClearSharpness),
            Correlation = correlation,
            ShortfallShare = (double)outliers.Count(IsShortfall) / Math.Max(1, outliers.Length),
        };
    }

    private static double SharpnessOf(
        LinkSample sample,
        Hypothesis best,
        NeighbouringLinks neighbours,
        double redundancy
    )
    {
        double[] values = sample.Problem.Links.Values;
        List<double> gaps = [];
        List<double> residuals = [];
        foreach (Link link in sample.Some(LinksForSharpness))
        {
            if (neighbours.Of(link) is { } next)
            {
                gaps.Add(Math.Abs(values[link.Slot] - values[next.Slot]));
                residuals.Add(Math.Abs(values[link.Slot] - best.Points.Predict(link.I, link.J)));
            }
        }

        if (gaps.Count == 0)
        {
            return 0;
        }

        // Long tails widen sigma and leave a median alone. But the map has fitted some residuals away.
        double unfitted = GaussianQuantile.Sigma([.. residuals]) * sample.Count / Math.Max(1, redundancy);
        double sigma = Math.Clamp(unfitted, best.Noise.Sigma / 2, best.Noise.Sigma);
        return Math.Log(Statistics.Quantile([.. gaps], 0.5) / sigma);
    }
}
