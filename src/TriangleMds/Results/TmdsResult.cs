using System.Collections.ObjectModel;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Diagnostics;
using TriangleMds.Estimation;
using TriangleMds.NonEuclidean;
using TriangleMds.Numerics;
using TriangleMds.Results;
using TriangleMds.Triangles;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>A map, the distances that were rejected on the way to it, and how far it can be trusted.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
[TypeFormatterSource(typeof(NotebookSummary))]
public sealed partial class TmdsResult
{
    private readonly FittedMap _map;
    private readonly OutlierList _outliers;
    private readonly PaperCounts? _counts;
    private readonly Uncertainty _uncertainty;
    private readonly Lazy<IReadOnlyList<double>> _radii;
    private readonly Deferred<double[]> _outlyingness;
    private readonly Lazy<TmdsModel> _model;

    internal TmdsResult(
        DistanceMatrix distances,
        TmdsOptions options,
        PaperCounts? counts,
        Fit fit,
        FittedMap map,
        Diagnosis diagnosis,
        Uncertainty uncertainty,
        LandmarkVectors? landmarks
    )
    {
        _uncertainty = uncertainty;
        Distances = distances;
        Options = options;
        Fit = fit;
        _map = map;
        _counts = counts;
        _outliers = new OutlierList(distances, fit.Rejected.Readings, map, counts, options);

        Coordinates = map.InCallerFrame.AsReadOnlyMatrix();
        PointBias = map.Biases.AsReadOnly();
        Stress = fit.Stress.Stress;
        PointStress = fit.Stress.PointStress.AsReadOnly();
        Converged = fit.Converged;
        Rejected = RejectedReadings.Of(distances, fit.Rejected.Readings, diagnosis.OfReadings);
        RejectedShare = Rejected.ByPoint.RejectedShare;
        PointRejectedShare = ForEachPoint(Rejected.ByPoint.RejectedShareOf);

        double sigma = fit.Model is { IsInformative: true } model ? model.Noise.ReadingSigma : fit.Stress.RmsResidual;
        NoiseLevel = sigma * map.Units.Length / map.Units.ToCaller(1);
        Errors = fit.Noise is null ? null : new LearnedErrors(fit.Noise, fit.Problem.Sample, fit.Points, RejectedShare);
        Reliability = diagnosis.Reliability;
        UnreliablePoints = diagnosis.Doubtful.All.AsReadOnly();
        OddPoints = (
            diagnosis.Findings.FirstOrDefault(finding => finding.Kind == ConcernKind.OddPoints)?.Points ?? []
        ).AsReadOnly();
        _outlyingness = new(
            run => fit.Outlyingness ?? Outlyingness.Of(fit, new TriangleRule(options.TriangleTolerance), run).Scores,
            options.Seed,
            options.MaxThreads
        );
        CheckErrors = (uncertainty.Check?.Errors ?? []).AsReadOnly();
        IEnumerable<Finding> ofCheck = uncertainty.Check?.Findings(map.Frame.Unit) ?? [];
        IEnumerable<Finding> findings = [.. SampleFindings(), .. diagnosis.Findings, .. ofCheck];
        Concerns =
        [
            .. distances.Warnings.Select(Concern.OfInput),
            .. findings.Where(finding => !finding.IsSlight).Select(finding => options.Wording.Word(finding, this)),
        ];
        Warnings = Concern.Sentences(Concerns);

        _radii = new(() => ForEachPoint(uncertainty.Radius));
        _model = new(() => new TmdsModel(ModelOfFit.From(this, map, uncertainty) with { Landmarks = landmarks }));
    }

    /// <summary>
    /// One row for each point, in the unit of the distances. Without anchors or a start the map is centred and lies on
    /// its principal axes. Read-only: call Clone() to change it.
    /// </summary>
    public Matrix<double> Coordinates { get; }

    /// <summary>The rejected measurements, with the one farthest from its fitted value first.</summary>
    /// <remarks>For a distance function they cover only the pairs asked for: see <see cref="ExaminedShare"/>.</remarks>
    public IReadOnlyList<Outlier> Outliers => _outliers;

    /// <summary>
    /// sqrt(sum w (D - d)² / sum w D²) over the kept pairs, with D the transformed values in an interval or ordinal
    /// fit. Where only some pairs were examined, it is that of all pairs, estimated from random ones.
    /// </summary>
    public double Stress { get; }

    /// <summary>False if the final fit ran out of iterations.</summary>
    public bool Converged { get; }

    /// <summary>Everything that a reader of the map should know. Empty if all is well.</summary>
    public IReadOnlyList<Concern> Concerns { get; }

    /// <summary>The sentences of <see cref="Concerns"/>.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>How far the map as a whole can be trusted.</summary>
    public Reliability Reliability { get; }

    /// <summary>
    /// The standard deviation of a good measurement of the median length, as a share of that length; exact data gives
    /// 1e-7. Where no consensus was sought or found, it is the root mean square residual of the kept pairs, in the same
    /// unit.
    /// </summary>
    public double NoiseLevel { get; }

    /// <summary>
    /// The noise and the kind of the errors, in the unit of the values. Null unless the robust method found a ratio fit
    /// that holds.
    /// </summary>
    public LearnedErrors? Errors { get; }

    /// <summary>
    /// Each point's offset, in value = distance + bias[i] + bias[j]. A common offset is shared equally by the two ends,
    /// and without <see cref="TmdsOptions.Bias"/> all are 0.
    /// </summary>
    public IReadOnlyList<double> PointBias { get; }

    /// <summary>
    /// The scale in value = scale × distance + biases. It is 1 unless there are anchors and the ranges clearly show
    /// another, which the robust method then fits.
    /// </summary>
    public double RangeScale => _map.Units.Length / _map.Frame.Unit;

    /// <summary>
    /// How far each point may lie from its true position: in the anchors' frame, or else after rigid alignment. It is 0
    /// for an anchor and infinite for an unreliable point. <see cref="RadiusBasis"/> says whether it holds the truth 95
    /// times in 100. It is worked out on first use.
    /// </summary>
    public IReadOnlyList<double> PointRadius95 => _radii.Value;

    /// <summary>What the radii rest on, and so what they promise.</summary>
    public RadiusBasis RadiusBasis => _uncertainty.Basis;

    /// <summary>What the check points have multiplied every radius by, or 1 if there are none.</summary>
    public double RadiusFactor => _uncertainty.Factor;

    /// <summary>
    /// How far the map puts each of <see cref="TmdsOptions.CheckPoints"/> from its surveyed position. A map without
    /// anchors is first aligned with the other check points.
    /// </summary>
    public IReadOnlyList<double> CheckErrors { get; }

    /// <summary>The share of the known pairs that were rejected, or of the readings where pairs repeat.</summary>
    public double RejectedShare { get; }

    /// <summary>The stress of each point's kept pairs.</summary>
    public IReadOnlyList<double> PointStress { get; }

    /// <summary>The share of each point's known pairs, or readings, that were rejected.</summary>
    public IReadOnlyList<double> PointRejectedShare { get; }

    /// <summary>
    /// How far each point lies off the space of the others, in robust deviations: near 0 for most, and large for a
    /// spoiled sample, whose values are all unusual. It may be worked out on first use.
    /// </summary>
    public IReadOnlyList<double> PointOutlyingness => _outlyingness.Value.AsReadOnly();

    /// <summary>The points that a warning names for their outlyingness, in rising order.</summary>
    public IReadOnlyList<int> OddPoints { get; }

    /// <summary>
    /// The points whose positions the distances do not settle: too few were kept, or another place or a mirror image
    /// fits as well, in rising order.
    /// </summary>
    public IReadOnlyList<int> UnreliablePoints { get; }

    /// <summary>
    /// H(b), the number of pairs with b broken triangles. Empty for a method or fit that counts no triangles. The
    /// robust method counts all pairs on first use.
    /// </summary>
    public IReadOnlyList<int> Histogram => _counts?.Filter().Counts.Histogram ?? [];

    /// <summary>The paper's φ, or null if it found none. The robust method does not depend on it.</summary>
    public int? Threshold => _counts?.Filter().Threshold;

    /// <summary>
    /// The distances that were embedded, with their labels. Of vectors that were placed by <see cref="Landmarks"/>, it
    /// holds only the random pairs that <see cref="Stress"/> is taken from.
    /// </summary>
    public DistanceMatrix Distances { get; }

    /// <summary>The settings that were used.</summary>
    public TmdsOptions Options { get; }

    /// <summary>
    /// What placing needs, without the measurements: keep it, or save it. Its first use works out the map's radii.
    /// </summary>
    public TmdsModel Model => _model.Value.Completed();

    /// <summary>All that was decided, with the stages that ran.</summary>
    internal Fit Fit { get; }

    /// <summary>How many pairs or readings were rejected.</summary>
    internal RejectedReadings Rejected { get; }

    /// <summary>
    /// The value that the map gives a pair: their distance plus their biases, turned back into the measured scale in an
    /// interval or ordinal fit.
    /// </summary>
    /// <param name="i">One point.</param>
    /// <param name="j">The other point.</param>
    public double Fitted(int i, int j)
    {
        DistanceMatrix.RequirePoints(i, j, Distances.Count);
        return i == j ? 0 : _map.Value(i, j);
    }

    /// <summary>
    /// A full matrix with the kept distances as measured, and the rejected and missing ones filled in. Where the map
    /// is only a view of a table, the fill is what the other values predict.
    /// </summary>
    /// <exception cref="ArgumentException">A full matrix of this many points would not fit in memory.</exception>
    public DistanceMatrix RepairedDistances()
    {
        DistanceMatrix kept = Distances.DistancesOnly(_outliers.Slots);
        double Filled(int i, int j) =>
            Fit.Predict is { } predict ? _map.Units.ToCaller(predict(i, j)) : _map.Value(i, j);
        double Repaired(int i, int j)
        {
            double value = kept.Between(i, j);
            return double.IsNaN(value) ? Math.Clamp(Filled(i, j), 0, double.MaxValue) : value;
        }

        return DistanceMatrix.FromPoints<int>([.. Enumerable.Range(0, Distances.Count)], Repaired, Distances.Labels);
    }

    /// <summary>
    /// Finds the position of a new point in O(N) time, and which of its distances are wrong. The map stays as it is.
    /// </summary>
    /// <param name="distances">The new point's distance to each point of the map, or NaN where it is unknown.</param>
    /// <exception cref="ArgumentException">
    /// The length is not the map's, a distance is negative, or none is known.
    /// </exception>
    public Placement Place(ReadOnlySpan<double> distances)
    {
        if (distances.Length != Distances.Count)
        {
            string counts = Invariant(
                $"There are {distances.Length} distances, and the map has {Distances.Count} points."
            );
            throw new ArgumentException($"{counts} Use NaN for an unknown one.", nameof(distances));
        }

        return Place([.. Enumerable.Range(0, distances.Length)], distances);
    }

    /// <summary>
    /// Finds the position of a new point from a few ranges, under the errors, biases and height of the map, in time
    /// that does not grow with the map.
    /// </summary>
    /// <param name="points">The points of the map that it was ranged to, such as anchors.</param>
    /// <param name="distances">The range to each of them, or NaN where it failed.</param>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a point is not in the map, a distance is negative, or none is known.
    /// </exception>
    public Placement Place(ReadOnlySpan<int> points, ReadOnlySpan<double> distances) =>
        _model.Value.Place(points, distances);

    /// <summary>
    /// The covariance of a point's position, which <see cref="PointRadius95"/> is taken from. Its diagonal is infinite
    /// for an unreliable point.
    /// </summary>
    /// <param name="i">The point.</param>
    public Matrix<double> PointCovariance(int i)
    {
        DistanceMatrix.RequirePoints(i, i, Distances.Count);
        return _uncertainty.Covariance(i, Coordinates.ColumnCount);
    }

    /// <summary>A summary of a few lines: the size, the stress, the worst outliers and the warnings.</summary>
    public override string ToString()
    {
        const int Listed = 5;
        string Name(int point) => Distances.Labels?[point] ?? Invariant($"{point}");
        string Line(Outlier pair) =>
            Invariant($"  {Name(pair.I)} to {Name(pair.J)}: measured {pair.MeasuredText}, fitted {pair.Fitted:G6}");

        string size = Invariant($"{Distances.Count:N0} points in {Coordinates.ColumnCount}-D, stress {Stress:G3}");
        List<string> lines =
        [
            $"{size}, {Rejected}",
            .. Facts().Select(fact => $"  {fact}"),
            .. WorstOutliers(Listed).Select(Line),
        ];
        if (Outliers.Count > Listed)
        {
            lines.Add(Invariant($"  and {Outliers.Count - Listed:N0} more"));
        }

        lines.AddRange(Warnings.Select(warning => $"Warning: {warning}"));
        return string.Join(Environment.NewLine, lines);
    }

    /// <inheritdoc cref="OutlierList.Worst"/>
    internal IEnumerable<Outlier> WorstOutliers(int count) => _outliers.Worst(count);

    /// <summary>What is worth knowing beside the stress, and is no alarm.</summary>
    internal IEnumerable<string> Facts()
    {
        foreach (string fact in SampleFacts())
        {
            yield return fact;
        }

        if (Errors is not null)
        {
            yield return $"Errors: {Errors}";
        }
        else if (Reliability == Reliability.DoesNotFitDimension)
        {
            int dimensions = Coordinates.ColumnCount;
            yield return Invariant($"The values need more than {dimensions} dimension(s), ")
                + "so the map is a flattened view of them.";
        }

        if (RangeScale != 1)
        {
            yield return ConcernText.OfScale(RangeScale);
        }

        if (_uncertainty.Check is { } check)
        {
            yield return check.Fact;
        }
    }

    private ReadOnlyCollection<double> ForEachPoint(Func<int, double> valueOf) =>
        Enumerable.Range(0, Distances.Count).Select(valueOf).ToArray().AsReadOnly();
}
