using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace TriangleMds.Scenarios;

/// <summary>Real radio ranges with surveyed positions. The anchors, if any, are the first points.</summary>
public sealed class Recording
{
    private readonly double[][] _anchors;
    private readonly MeasuredPair[] _ranges;
    private readonly (int Point, double[] Position)[] _truth;
    private readonly int _count;

    /// <summary>
    /// Reads a folder's ranges.csv, truth.csv and anchors.csv. A negative range is a failed one, and is left out.
    /// </summary>
    public Recording(string folder)
    {
        (string Label, double[] Values)[] anchors = DataSets.Exists($"{folder}/anchors.csv")
            ? DataSets.LabelledRows($"{folder}/anchors.csv")
            : [];
        string[][] log = DataSets.Records($"{folder}/ranges.csv");
        Dictionary<string, int> points = anchors
            .Select(anchor => anchor.Label)
            .Union(log.SelectMany(cells => cells[..2]))
            .Index()
            .ToDictionary(point => point.Item, point => point.Index);
        _count = points.Count;
        _anchors = Array.ConvertAll(anchors, anchor => anchor.Values);
        _ranges =
        [
            .. log.Select(cells => new MeasuredPair(points[cells[0]], points[cells[1]], DataSets.Number(cells[2])))
                .Where(pair => pair.Distance >= 0),
        ];
        _truth = Array.ConvertAll(DataSets.LabelledRows($"{folder}/truth.csv"), tag =>
            (points[tag.Label], tag.Values[..2])
        );
    }

    /// <summary>The points of truth.csv, with their positions on the floor.</summary>
    public IEnumerable<Anchor> Surveyed => _truth.Select(tag => new Anchor(tag.Point, tag.Position));

    public TmdsResult Embed(double? height, BiasKind bias) => Embed(new TmdsOptions { Height = height, Bias = bias });

    /// <summary>Maps the recorded ranges and any further ones, on the recording's anchors.</summary>
    public TmdsResult Embed(TmdsOptions options, params IEnumerable<MeasuredPair> further) =>
        Tmds.Embed(
            _ranges.Concat(further),
            _anchors.Length > 0 ? 3 : 2,
            options with
            {
                Anchors = [.. _anchors.Select((position, k) => new Anchor(k, position))],
            }
        );

    /// <summary>The exact range between two surveyed points at one height, given by their rows in truth.csv.</summary>
    public MeasuredPair TrueRange(int firstRow, int secondRow) =>
        new(
            _truth[firstRow].Point,
            _truth[secondRow].Point,
            Layouts.Distance(_truth[firstRow].Position, _truth[secondRow].Position)
        );

    public double[][] CauchyMap(double? height, bool withBias) =>
        (height is { } known ? FitOfTags(known, withBias) : FitOfNetwork(withBias)).Reweighted(TextbookFits.Cauchy);

    /// <summary>Each surveyed point's horizontal error: in the anchors' frame, or else after rigid alignment.</summary>
    public IReadOnlyList<double> Errors(double[][] map)
    {
        double[][] floor = Array.ConvertAll(_truth, tag => map[tag.Point][..2]);
        double[][] truth = Array.ConvertAll(_truth, tag => tag.Position);
        return _anchors.Length > 0
            ? [.. floor.Zip(truth, Layouts.Distance)]
            : Measures.Offsets(Matrix<double>.Build.DenseOfRowArrays(floor), truth);
    }

    /// <summary>An infinite radius counts as holding, so a target must also limit the number of those.</summary>
    public double ShareWithinRadius(TmdsResult result) =>
        Errors(result.Coordinates.ToRowArrays())
            .Zip(_truth, (error, tag) => error <= result.PointRadius95[tag.Point] ? 1.0 : 0)
            .Average();

    /// <summary>Least squares from the middle of the anchors.</summary>
    private ReferenceFit FitOfTags(double height, bool withBias)
    {
        double[] middle = [_anchors.Average(anchor => anchor[0]), _anchors.Average(anchor => anchor[1]), height];
        var fit = new ReferenceFit(_ranges, [.. _anchors, .. Enumerable.Repeat(middle, _count - _anchors.Length)])
        {
            AnchorCount = _anchors.Length,
            KeepsHeight = true,
            CommonBias = withBias ? 0 : null,
        };
        fit.LeastSquares();
        return fit;
    }

    /// <summary>
    /// A plain map of each pair's median. A delay may dwarf the map, so the shortest median is the first guess of it.
    /// </summary>
    private ReferenceFit FitOfNetwork(bool withBias)
    {
        MeasuredPair[] medians =
        [
            .. _ranges
                .GroupBy(pair => (I: Math.Min(pair.I, pair.J), J: Math.Max(pair.I, pair.J)), pair => pair.Distance)
                .Select(repeats => new MeasuredPair(repeats.Key.I, repeats.Key.J, repeats.Median())),
        ];
        double? delay = withBias ? medians.Min(pair => pair.Distance) : null;
        SmacofResult start = Smacof.Fit(
            DistanceMatrix.FromPairs(medians.Select(pair => pair with { Distance = pair.Distance - (delay ?? 0) })),
            2
        );
        return new ReferenceFit(_ranges, start.Coordinates.ToRowArrays()) { CommonBias = delay };
    }
}
