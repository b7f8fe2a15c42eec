using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>Turns the values of an interval or ordinal fit into distances, in spite of outliers, so that they can be judged as distances are.</summary>
/// <remarks>
/// It anneals as the search does. After each round the curve is redrawn to send the k-th smallest agreeing value to the k-th
/// smallest of those pairs' distances. Unlike a regression, that curve has no flat stretch in which outliers could hide.
/// </remarks>
internal sealed class Straightening(FitProblem values, FitKind kind, RunContext run)
{
    // Map and curve correct each other only step by step, so this cools more slowly than the search.
    private const double FirstScale = 0.7;
    private const double Cooling = 0.85;
    private const double LastScale = 0.004;
    private const int IterationsPerRound = 8;

    // Pairs within this many scales, or deviations of the noise if that is more, draw the curve.
    private const double AgreeingScales = 2;
    private const double LeastScaleInDeviations = 2;

    // Enough pairs for a curve that is smooth to about 0.1%.
    private const int MostPairsForCurve = 16_000;

    // An error that none of this many triangles shows is too small to bend a map that does not fit anyway.
    private const int MostThirds = 256;

    private readonly FitProblem _distances = values with { Targets = new double[values.Targets.Length] };
    private readonly (double Value, int I, int J)[] _byValue = SortedSample(values);

    /// <summary>Replaces the problem's targets by distances.</summary>
    public static void Apply(FitProblem problem, int dimensions, FitKind kind, RunContext run)
    {
        FitProblem sample = SearchSample.Of(problem, dimensions, run).Problem;
        if (sample.KnownPairs() > sample.FreeCoordinates(dimensions))
        {
            var straightening = new Straightening(sample, kind, run);
            FitProblem ranks = sample with { Targets = [.. sample.Targets] };
            new Transformation(ranks, kind, run).SetTargetsByRank(dimensions);
            MonotoneCurve curve = new[] { ranks, SearchStarts.Tame(sample, run) }
                .Select(start => straightening.From(ClassicalStart.Find(start, dimensions, run))).MaxBy(found => found.Evidence).Curve;
            Transform(problem, problem, curve, run);
        }
    }

    /// <summary>
    /// A curve that was drawn for too flat a map stretches the values until they break triangles. Where the data does not fit,
    /// a rejection therefore stands only if the value as given breaks a triangle with two kept ones.
    /// </summary>
    public static void AcquitUnbroken(DistanceMatrix distances, bool[] rejected, TriangleRule rule, RunContext run)
    {
        (PairLayout layout, bool[] suspects) = (distances.Layout, [.. rejected]);
        double Kept(int pair) => suspects[pair] ? double.NaN : distances.Values[pair];
        layout.ForEachRow(run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, i) =>
        {
            for (int pair = layout.RowStart(i), degree = layout.Degree(i); pair < layout.RowEnd(i); pair++)
            {
                (int j, bool broken) = (layout.Partner(i, pair), false);
                for (int n = 0; suspects[pair] && !broken && n < degree; n += 1 + (degree / MostThirds))
                {
                    (int k, int ik) = layout.Neighbour(i, n);
                    broken = k != j && layout.Slots(j, k) is (int jk, > 0) && rule.IsBroken(distances.Values[pair], Kept(ik), Kept(jk));
                }

                rejected[pair] = broken;
            }
        });
    }

    private static (double Value, int I, int J)[] SortedSample(FitProblem values)
    {
        var random = new SeededRandom(0);
        double share = (double)MostPairsForCurve / values.KnownPairs();
        return
        [
            .. Enumerable.Range(0, values.Targets.Length).Where(pair => !double.IsNaN(values.Targets[pair]) && random.NextDouble() < share)
                .OrderBy(pair => values.Targets[pair]).Select(pair => (values.Targets[pair], values.Layout.Ends(pair).I, values.Layout.Ends(pair).J)),
        ];
    }

    private static void Transform(FitProblem from, FitProblem to, MonotoneCurve curve, RunContext run) =>
        from.Layout.ForEachRow(run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, i) =>
        {
            for (int pair = from.Layout.RowStart(i); pair < from.Layout.RowEnd(i); pair++)
            {
                to.Targets[pair] = FitProblem.ToTarget(curve.ToDistance(from.Targets[pair]), 1);
            }
        });

    private (MonotoneCurve Curve, double Evidence) From(Configuration points)
    {
        var descent = new Descent(_distances, points.Dimensions, run);
        MonotoneCurve curve = MatchRanks(ref points, null, 0);
        NoiseModel noise;
        double scale = FirstScale;
        for (double planned = FirstScale; ; planned *= Cooling)
        {
            Transform(values, _distances, curve, run);
            descent.Run(points, IterationsPerRound, 0, scale);
            noise = new NoiseEstimator(_distances).Fit(points);
            if (planned < LastScale)
            {
                return (curve, noise.Evidence);
            }

            scale = Math.Clamp(LeastScaleInDeviations * noise.Level, planned * Cooling, scale);
            curve = MatchRanks(ref points, curve, AgreeingScales * scale);
        }
    }

    /// <summary>The next curve. The map is rescaled so that the typical distance stays 1.</summary>
    private MonotoneCurve MatchRanks(ref Configuration points, MonotoneCurve? last, double reach)
    {
        List<double> agreeing = [], distances = [];
        foreach ((double value, int i, int j) in _byValue)
        {
            double distance = points.Distance(i, j);
            if (last is null || Math.Abs(last.ToDistance(value) - distance) <= reach)
            {
                agreeing.Add(value);
                distances.Add(distance);
            }
        }

        if (last is not null && agreeing.Count < _byValue.Length / 4)
        {
            return last;
        }

        distances.Sort();
        double typical = Statistics.TypicalDistance([.. distances]);
        points = points.Scaled(1 / typical);
        distances = distances.ConvertAll(distance => distance / typical);
        return kind == FitKind.Interval ? LineThrough(agreeing, distances) : MonotoneCurve.Through(agreeing, distances);
    }

    /// <summary>The line through the quartiles, which no wild value can reach, or through the ends where ties make the quartiles equal.</summary>
    private static MonotoneCurve LineThrough(List<double> values, List<double> distances)
    {
        (int low, int high) = (values.Count / 4, values.Count * 3 / 4);
        (low, high) = values[low] < values[high] ? (low, high) : (0, values.Count - 1);
        return MonotoneCurve.Through([values[low], values[high]], [distances[low], distances[high]]);
    }
}
