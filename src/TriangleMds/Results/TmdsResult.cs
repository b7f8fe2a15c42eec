using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>A map, the distances that were rejected on the way to it, and how far it can be trusted.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
[TypeFormatterSource(typeof(NotebookSummary))]
public sealed class TmdsResult
{
    private readonly FittedMap _map;
    private readonly OutlierList _outliers;
    private readonly Configuration? _mendingModel;
    private readonly double _keptNoise;

    internal TmdsResult(DistanceMatrix distances, TmdsOptions options, TriangleFilter? filter, Verdict verdict, Solution solution, FittedMap map, RunContext run)
    {
        (Distances, Options, _map) = (distances, options, map);
        Coordinates = map.InCallerFrame.AsReadOnlyMatrix();
        (Histogram, Threshold) = (filter?.Counts.Histogram ?? [], filter?.Threshold);
        _outliers = new OutlierList(distances, verdict.Rejected, map, filter?.Counts, run);
        _mendingModel = verdict.JudgeMends && options.Fit == FitKind.Ratio ? verdict.Judge!.Points : null;

        var stress = StressReport.Of(solution, verdict.Rejected, run);
        var support = PointSupport.Of(distances.Layout, distances.Values, verdict.Rejected, run);
        (Stress, PointStress, Converged) = (stress.Stress, stress.PointStress.AsReadOnly(), solution.Outcome.Converged);
        RejectedShare = support.OverallRejectedShare;
        PointRejectedShare = Enumerable.Range(0, distances.Count).Select(support.RejectedShare).ToArray().AsReadOnly();
        UnreliablePoints = verdict.UnreliablePoints.Union(verdict.Guard.LoosePoints).Order().ToArray().AsReadOnly();
        Reliability = Diagnosis.Assess(verdict, Stress, RejectedShare, distances.Count);
        NoiseLevel = verdict.Judge?.Noise is { IsTelling: true } noise ? noise.Level : stress.RmsResidual;
        _keptNoise = verdict.JudgeIsStart ? NoiseLevel : stress.RmsResidual;
        Warnings = [.. distances.Warnings, .. map.Anchors?.Warnings ?? [], .. Diagnosis.Warnings(this, verdict.Guard)];
    }

    /// <summary>
    /// One row for each point, in the unit of the distances. Without anchors the map is centred and lies on its principal axes.
    /// Read-only: call Clone() to change it.
    /// </summary>
    public Matrix<double> Coordinates { get; }

    /// <summary>The rejected measurements, with the one farthest from its fitted value first.</summary>
    public IReadOnlyList<Outlier> Outliers => _outliers;

    /// <summary>sqrt(sum w (D - d)² / sum w D²) over the kept pairs, with D the transformed values in an interval or ordinal fit.</summary>
    public double Stress { get; }

    /// <summary>False if the final fit ran out of iterations.</summary>
    public bool Converged { get; }

    /// <summary>Everything that a reader of the map should know, in plain sentences. Empty if all is well.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>How far the map as a whole can be trusted.</summary>
    public Reliability Reliability { get; }

    /// <summary>
    /// The standard deviation of a good measurement of the median length, as a share of that length; exact data gives 1e-7.
    /// Where no consensus was sought or found, it is the root mean square residual of the kept pairs, in the same unit.
    /// </summary>
    public double NoiseLevel { get; }

    /// <summary>The share of the known pairs that were rejected.</summary>
    public double RejectedShare { get; }

    /// <summary>The stress of each point's kept pairs.</summary>
    public IReadOnlyList<double> PointStress { get; }

    /// <summary>The share of each point's known pairs that were rejected.</summary>
    public IReadOnlyList<double> PointRejectedShare { get; }

    /// <summary>The points that were left with too few good distances for their positions to be trusted, in rising order.</summary>
    public IReadOnlyList<int> UnreliablePoints { get; }

    /// <summary>H(b), the number of pairs with b broken triangles. Empty if no triangles were counted.</summary>
    public IReadOnlyList<int> Histogram { get; }

    /// <summary>The paper's φ, or null if it found none. The robust method uses it only to choose its first start.</summary>
    public int? Threshold { get; }

    /// <summary>The distances that were embedded, with their labels.</summary>
    public DistanceMatrix Distances { get; }

    /// <summary>The settings that were used.</summary>
    public TmdsOptions Options { get; }

    /// <summary>The value that the map gives a pair: their distance, turned back into the measured scale in an interval or ordinal fit.</summary>
    /// <param name="i">One point.</param>
    /// <param name="j">The other point.</param>
    public double Fitted(int i, int j)
    {
        DistanceMatrix.RequirePoints(i, j, Distances.Count);
        return i == j ? 0 : _map.Value(i, j);
    }

    /// <summary>
    /// A full matrix with the kept distances as measured, and the rejected and missing ones filled in. Where the data needs
    /// more dimensions than the map has, the fill comes from the model that judged the pairs.
    /// </summary>
    /// <exception cref="ArgumentException">A full matrix of this many points would not fit in memory.</exception>
    public DistanceMatrix RepairedDistances()
    {
        double[] values = [.. Distances.Values];
        Array.ForEach(_outliers.Slots, pair => values[pair] = double.NaN);
        var kept = new DistanceMatrix(Distances.Layout, values, null, Distances.Names, []);
        double Fill(int i, int j) => _mendingModel is null ? _map.Value(i, j) : _mendingModel.Distance(i, j) * _map.Unit;
        return DistanceMatrix.FromPoints<int>(
            [.. Enumerable.Range(0, Distances.Count)], (i, j) => kept.Between(i, j) is var value && double.IsNaN(value) ? Fill(i, j) : value, Distances.Labels);
    }

    /// <summary>Finds the position of a new point in O(N) time, and which of its distances are wrong. The map stays as it is.</summary>
    /// <param name="distances">The new point's distance to each point of the map, or NaN where it is unknown.</param>
    /// <exception cref="ArgumentException">The length is not the map's, a distance is negative, or none is known.</exception>
    public Placement Place(ReadOnlySpan<double> distances) => new PointPlacer(this, _map, _keptNoise).Place(distances);

    /// <summary>A summary of a few lines: the size, the stress, the worst outliers and the warnings.</summary>
    public override string ToString()
    {
        const int Listed = 5;
        string Name(int point) => Distances.Labels?[point] ?? Invariant($"{point}");
        string[] lines =
        [
            Invariant($"{Distances.Count:N0} points in {Coordinates.ColumnCount}-D, stress {Stress:G3}, {Outliers.Count:N0} pair(s) rejected ({100 * RejectedShare:0.#}%)"),
            .. Outliers.Take(Listed).Select(pair => Invariant($"  {Name(pair.I)} to {Name(pair.J)}: measured {pair.Measured:G6}, fitted {pair.Fitted:G6}")),
            .. Outliers.Count > Listed ? [Invariant($"  and {Outliers.Count - Listed:N0} more")] : Array.Empty<string>(),
            .. Warnings.Select(warning => $"Warning: {warning}"),
        ];
        return string.Join(Environment.NewLine, lines);
    }
}
