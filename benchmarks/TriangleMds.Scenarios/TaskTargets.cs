using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace TriangleMds.Scenarios;

/// <summary>Interval and ordinal fits, weights, anchors, new points and the choice of dimension.</summary>
public static class TaskTargets
{
    public static IEnumerable<Target> All =>
        [
            Distorted("Ordinal, d², 10%", FitKind.Ordinal, d => d * d),
            Distorted("Ordinal, √d, 10%", FitKind.Ordinal, Math.Sqrt),
            Distorted("Ordinal, exp(4d), 10%", FitKind.Ordinal, d => Math.Exp(4 * d)),
            Distorted("Ordinal, 1 - exp(-3d), 10%", FitKind.Ordinal, d => 1 - Math.Exp(-3 * d)),
            Distorted("Interval, 5 + 2d, 10%", FitKind.Interval, d => 5 + (2 * d)),
            .. new[] { 0.1, 0.3, 0.6 }.Select(RelativeWeights),
            new("100 tags, 8 anchors, 1% noise, a fifth too long", "median offset < 1% of the side", Tags),
            new("A new point, 30% of its distances wrong", "offset < 1e-6; the wrong ones reported", NewPoint)
            {
                Methods = [TmdsMethod.Robust],
            },
            .. Enumerable.Range(1, 6).Select(TrueDimension),
        ];

    private static Target Distorted(string name, FitKind fit, Func<double, double> distort) =>
        new(name, "RMS offset < 1% of the RMS radius", (method, seed) =>
        {
            const double RmsRadiusOfSquare = 0.408;
            Table table = Table.Cube(100, 2, seed).WithOutliers(0.1).Transformed(distort);
            TmdsResult result = Tmds.Embed(table.Measured, 2, new TmdsOptions { Method = method, Fit = fit });
            double offset =
                Measures.Offsets(result.Coordinates, table.Points, allowScaling: true).RootMeanSquare()
                / RmsRadiusOfSquare;
            return new Reading(offset, offset < 0.01, ("precision", Measures.Detection(result, table).Precision));
        }) { Methods = [TmdsMethod.Plain, TmdsMethod.Robust] };

    private static Target RelativeWeights(double sigma) =>
        new(Invariant($"Relative weights, log-normal σ = {sigma}"), "score ≤ 0.65x uniform plain", (method, seed) =>
        {
            Table table = Table.Cube(100, 2, seed).WithLogNormalNoise(sigma);
            double score = Measures.Score(
                Tmds.Embed(
                    table.Measured,
                    2,
                    new TmdsOptions { Method = method, Weighting = Weighting.Relative }
                ).Coordinates,
                table.Truth
            );
            double ratio =
                score / Measures.Score(ExactTargets.Embed(table, 2, TmdsMethod.Plain).Coordinates, table.Truth);
            return new Reading(score, ratio <= 0.65, ("x uniform plain", ratio));
        });

    /// <summary>Tags range to the anchors only.</summary>
    private static Reading Tags(TmdsMethod method, int seed)
    {
        var random = new Random(seed);
        double[][] posts =
        [
            [0, 0],
            [0.5, 0],
            [1, 0],
            [1, 0.5],
            [1, 1],
            [0.5, 1],
            [0, 1],
            [0, 0.5],
        ];
        var table = new Table([.. posts, .. Layouts.Cube(100, 2, random)], random);
        table.WithNoise(0.01).WithOutliers(0.2, (value, _) => value * (1.2 + random.NextDouble()));
        IEnumerable<MeasuredPair> ranges = Layouts
            .Pairs(table.Count)
            .Where(pair => pair.I < posts.Length && pair.J >= posts.Length)
            .Select(pair => new MeasuredPair(pair.I, pair.J, table.Measured[pair.I, pair.J]));
        TmdsResult result = Tmds.Embed(
            ranges,
            2,
            new TmdsOptions { Method = method, Anchors = [.. posts.Select((post, k) => new Anchor(k, post))] }
        );
        double[] offsets = [.. result.Coordinates.ToRowArrays().Zip(table.Points, Layouts.Distance).Skip(posts.Length)];
        return new Reading(offsets.Median(), offsets.Median() < 0.01, ("95th percentile", offsets.Percentile(95)));
    }

    private static Reading NewPoint(TmdsMethod method, int seed)
    {
        Table table = Table.Cube(100, 2, seed).WithOutliers(0.1);
        TmdsResult map = ExactTargets.Embed(table, 2, method);
        var random = new Random(-seed - 1);
        double[] point = Layouts.Cube(1, 2, random)[0];
        double[] truth = Array.ConvertAll(table.Points, other => Layouts.Distance(point, other));
        Placement placed = map.Place([.. truth.Select((value, i) => i < 30 ? random.NextDouble() : value)]);
        double offset = map
            .Coordinates.ToRowArrays()
            .Select((other, i) => Math.Abs(Layouts.Distance([.. placed.Position], other) - truth[i]))
            .Max();
        return new Reading(
            offset,
            offset < 1e-6 && placed.Outliers.Select(pair => pair.I).Order().SequenceEqual(Enumerable.Range(0, 30))
        );
    }

    private static Target TrueDimension(int dimensions) =>
        new(Invariant($"Choosing {dimensions}-D, N = 150, 1% noise, 10%"), "the true dimension", (_, seed) =>
        {
            int chosen = Tmds.ChooseDimension(
                DistanceMatrix.FromSquare(Table.Cube(150, dimensions, seed).WithNoise(0.01).WithOutliers(0.1).Measured)
            ).Dimensions;
            return new Reading(chosen, chosen == dimensions);
        }) { Methods = [TmdsMethod.Robust] };
}
