using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Robust;

/// <summary>
/// Turns the values of an interval or ordinal fit into distances, in spite of outliers, so that they can be judged as
/// distances are.
/// </summary>
/// <remarks>
/// It anneals as the search does. After each round the curve is redrawn to send the k-th smallest agreeing value to the
/// k-th smallest of those pairs' distances. Unlike a regression, that curve has no flat stretch in which outliers could
/// hide.
/// </remarks>
internal sealed class CurveSearch(FitProblem values, FitKind kind, RunContext run)
{
    // Map and curve correct each other only step by step, so this cools more slowly than the search.
    private const double FirstScale = 0.7;
    private const double Cooling = 0.85;
    private const double LastScale = 0.004;
    private const int IterationsPerRound = 8;

    // A pilot's curve is right but for its ends, which a few rounds on more points mend.
    private const int PilotPointsPerDimension = 24;
    private const int RefiningPointsPerPilotPoint = 4;
    private const double FirstScaleAfterPilot = 0.1;
    private const double CoolingAfterPilot = 0.5;
    private const double LeastShareOfClearPilot = 0.7;

    // Pairs within this many scales, or deviations of the noise if that is more, draw the curve.
    private const double AgreeingScales = 2;
    private const double LeastScaleInDeviations = 2;

    // A third of normal residuals lie within this many deviations. A low share stays true among many outliers.
    private const double ThirdInDeviations = 0.43;

    // Enough pairs for a curve that is smooth to about 0.1%.
    private const int MostPairsForCurve = 16_000;

    private readonly FitProblem _distances = values with
    {
        Targets = new double[values.Targets.Length],
        Weights = null,
    };
    private readonly (double Value, int I, int J)[] _byValue = SortedSample(values);

    /// <summary>Replaces the problem's targets by distances.</summary>
    public static void Apply(FitProblem problem, int dimensions, FitKind kind, RunContext run)
    {
        int[] order = problem.RepresentativeOrder(run);
        int count = PilotPointsPerDimension * Math.Max(2, dimensions);
        FitProblem sample = SearchSample.Of(problem, order, RefiningPointsPerPilotPoint * count, run).Problem with
        {
            Weights = null,
        };
        if (sample.HasSparePairs(dimensions))
        {
            var search = new CurveSearch(sample, kind, run);
            Transform(
                problem,
                problem,
                search.FromPilot(count, dimensions) ?? search.FromScratch(dimensions).Curve,
                run
            );
        }
    }

    private static (double Value, int I, int J)[] SortedSample(FitProblem values)
    {
        var random = new SeededRandom(0);
        double share = (double)MostPairsForCurve / values.KnownPairs();
        List<(double Value, int I, int J)> pairs = [];
        for (int i = 0; i < values.PointCount; i++)
        {
            for (int pair = values.Layout.RowStart(i); pair < values.Layout.RowEnd(i); pair++)
            {
                if (!double.IsNaN(values.Targets[pair]) && random.NextDouble() < share)
                {
                    pairs.Add((values.Targets[pair], i, values.Layout.Partner(i, pair)));
                }
            }
        }

        (double Value, int I, int J)[] sorted = [.. pairs];
        Array.Sort(Array.ConvertAll(sorted, pair => pair.Value), sorted);
        return sorted;
    }

    private static void Transform(FitProblem from, FitProblem to, MonotoneCurve curve, RunContext run) =>
        from.Layout.ForEachRow(run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, i) =>
        {
            for (int pair = from.Layout.RowStart(i); pair < from.Layout.RowEnd(i); pair++)
            {
                to.Targets[pair] = FitProblem.ToTarget(curve.ToDistance(from.Targets[pair]), 1);
            }
        });

    /// <summary>
    /// The line through the quartiles, which no wild value can reach, or through the ends where ties make the quartiles
    /// equal.
    /// </summary>
    private static MonotoneCurve LineThrough(ReadOnlySpan<double> values, ReadOnlySpan<double> distances)
    {
        int low = values.Length / 4;
        int high = values.Length * 3 / 4;
        (low, high) = values[low] < values[high] ? (low, high) : (0, values.Length - 1);
        return MonotoneCurve.Through([values[low], values[high]], [distances[low], distances[high]]);
    }

    private static bool IsClear(Consensus map) => map is { IsTight: true, InlierShare: > LeastShareOfClearPilot };

    private MonotoneCurve? FromPilot(int count, int dimensions)
    {
        if (
            values.PointCount < 3 * count
            || SearchSample.Representative(
                values,
                [.. Enumerable.Range(0, values.PointCount)],
                count,
                keepRepeats: false,
                run
            )
                is not { } pilot
        )
        {
            return null;
        }

        (MonotoneCurve curve, Consensus map) = new CurveSearch(pilot.Problem, kind, run).FromScratch(dimensions);
        if (!IsClear(map))
        {
            return null;
        }

        Transform(values, _distances, curve, run);
        (curve, map) = Anneal(
            Relocation.Extend(_distances, pilot.Points, map, [], run),
            curve,
            FirstScaleAfterPilot,
            CoolingAfterPilot
        );
        return IsClear(map) ? curve : null;
    }

    /// <summary>
    /// A start from the ranks alone, which no distortion can mislead, and unless that is clear one from the values as
    /// they are.
    /// </summary>
    private (MonotoneCurve Curve, Consensus Map) FromScratch(int dimensions)
    {
        (MonotoneCurve Curve, Consensus Map) From(FitProblem start)
        {
            Configuration points = ClassicalStart.Find(start, dimensions, run);
            MonotoneCurve curve = MatchRanks(points, null, 0).Curve;
            return Anneal(points, curve, FirstScale, Cooling);
        }

        FitProblem ranks = values with { Targets = Transformation.TargetsByRank(values, dimensions, run) };
        (MonotoneCurve Curve, Consensus Map) first = From(ranks);
        return IsClear(first.Map)
            ? first
            : new[] { first, From(SearchStarts.CapWildValues(values, run)) }.MaxBy(found => found.Map.Evidence);
    }

    private (MonotoneCurve Curve, Consensus Map) Anneal(
        Configuration points,
        MonotoneCurve curve,
        double first,
        double cooling
    )
    {
        var descent = new Descent(_distances, points.Dimensions, run);
        double scale = first;
        Annealing.Run(first, LastScale, cooling, planned =>
        {
            Transform(values, _distances, curve, run);
            descent.Run(points, IterationsPerRound, 0, scale);
            (curve, double deviation) = MatchRanks(points, curve, AgreeingScales * scale);
            scale = Math.Clamp(LeastScaleInDeviations * deviation, planned * cooling, scale);

            // The noise has held the scale up for as long as it would have taken to halve.
            return 2 * planned * cooling > scale;
        });
        Transform(values, _distances, curve, run);
        return (curve, new InlierSplit(new PairSample(_distances)).Assess(points));
    }

    /// <summary>
    /// The next curve, and the noise under the last one. The map is rescaled so that the typical distance stays 1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (MonotoneCurve Curve, double Deviation) MatchRanks(Configuration points, MonotoneCurve? last, double reach)
    {
        double[] agreeing = new double[_byValue.Length];
        double[] distances = new double[_byValue.Length];
        double[] residuals = new double[_byValue.Length];
        int count = 0;
        for (int k = 0; k < _byValue.Length; k++)
        {
            agreeing[count] = _byValue[k].Value;
            distances[count] = points.Distance(_byValue[k].I, _byValue[k].J);
            residuals[k] = last is null ? 0 : Math.Abs(last.ToDistance(agreeing[count]) - distances[count]);
            count += residuals[k] <= reach ? 1 : 0;
        }

        // The map can fit as many pairs as it has unknowns, so the third is taken of the others.
        double fitted = Math.Min(1, values.FreeUnknowns(points.Dimensions) / values.KnownPairs());
        double deviation =
            Statistics.Quantile(Statistics.Sample(residuals), fitted + ((1 - fitted) / 3)) / ThirdInDeviations;
        if (last is not null && 4 * count < _byValue.Length)
        {
            return (last, deviation);
        }

        Array.Sort(distances, 0, count);
        int zeros = distances.AsSpan(0, count).Count(0);
        double typical = zeros < count ? distances[(zeros + count - 1) / 2] : 1;
        TensorPrimitives.Divide(points.Values, typical, points.Values);
        TensorPrimitives.Divide(distances, typical, distances);
        return (
            kind == FitKind.Interval
                ? LineThrough(agreeing.AsSpan(0, count), distances)
                : MonotoneCurve.Through(agreeing.AsSpan(0, count), distances),
            deviation
        );
    }
}
