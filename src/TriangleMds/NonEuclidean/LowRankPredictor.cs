using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.NonEuclidean;

/// <summary>Takes the squared values for a matrix of low rank, plus a free diagonal, plus a few errors.</summary>
/// <remarks>
/// Distances in r dimensions have rank r once they are squared and centred, so for those it is exact. Axes with
/// negative eigenvalues let it follow measures that are no metric. As in Netrapalli and others (2014), an axis is added
/// only when the earlier ones have stopped gaining, since a spare one would take up the errors.
/// </remarks>
internal sealed class LowRankPredictor : IPredictor
{
    // In deviations. The misfit of a rank that is still too low has long tails, and must not pass for errors.
    private const double SuspectBeyond = 5;

    // A value that the neighbours suspect comes back only if it fits like any other.
    private const double ReadmittedWithin = 1.5;

    // A round that leaves more than this share of the misfit has stalled.
    private const double Stalled = 0.85;

    // Of the noise floor. A few rows lag this far behind the median.
    private const double Negligible = 1e-3;

    private readonly CentredRows _centred;
    private readonly Projection _projection;

    // The deviation of the squares.
    private readonly double _misfit;
    private readonly Lazy<double[]> _rowMisfits;
    private readonly Links _links;

    private LowRankPredictor(Panel panel, CentredRows centred, DominantAxes axes, Links links)
    {
        _centred = centred;
        _links = links;
        _projection = new Projection(centred, axes);

        double Misfit((int I, int J, double Value) probe) =>
            Math.Abs((probe.Value * probe.Value) - _projection.Square(probe.I, probe.J));
        _misfit = GaussianQuantile.Sigma(Array.ConvertAll(panel.Probes, Misfit));

        double OfRow(double[] row, int point) =>
            Statistics.RoughMedian(
                row.Length,
                column => Misfit((point, panel.Points[column], row[column])),
                otherwise: 0
            );
        _rowMisfits = new(() => [.. panel.Rows.Select(OfRow)]);
    }

    /// <summary>At the typical length of 1, a square errs by twice as much as its root.</summary>
    public double Deviation => _misfit / 2;

    /// <summary>Whether it fits most values as well as their digits allow.</summary>
    public bool IsExact => Deviation < 2 * _links.NoiseFloor;

    /// <param name="panel">The values.</param>
    /// <param name="start">Its rows with the gaps and the suspects filled in.</param>
    /// <param name="links">Their precision.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static LowRankPredictor Fit(Panel panel, double[][] start, Links links, RunContext run)
    {
        static double[] Squared(double[] row) => Array.ConvertAll(row, value => value * value);
        Panel squares = panel with { Rows = Array.ConvertAll(panel.Rows, Squared) };
        double[][] startSquares = Array.ConvertAll(start, Squared);
        double[][] filled = startSquares;

        DominantAxes axes = DominantAxes.None;
        double lastMisfit = double.PositiveInfinity;
        for (int rank = 1; ; )
        {
            var centred = new CentredRows(filled, panel.Points);
            axes = axes.Refined(centred.OfColumns, rank + DominantAxes.Spare, products: 2);
            DominantAxes leading = axes.Leading(rank);
            var predictor = new LowRankPredictor(panel, centred, leading, links);
            bool hasStalled = !(predictor._misfit < Stalled * lastMisfit);
            bool isSettled = predictor._misfit < Negligible * links.NoiseFloor;
            if (isSettled || (hasStalled && (predictor.IsExact || rank >= panel.MaxRank)))
            {
                return predictor;
            }

            // Scaled so that a row's weight on each has a variance of 1.
            double[][] loadings =
            [
                .. leading.Vectors.Zip(leading.Values, (axis, value) =>
                    Array.ConvertAll(axis, x => x * value / Math.Sqrt(axis.Length))
                ),
            ];
            double[][] last = filled;
            filled = squares.ForEachRow(run, point =>
                predictor.Refill(squares, last[point], startSquares[point], loadings, point)
            );
            lastMisfit = predictor._misfit;
            rank += hasStalled ? 1 : 0;
        }
    }

    public double Predict(int i, int j) => Math.Sqrt(Math.Max(0, _projection.Square(i, j)));

    /// <summary>What the rounding of a value leaves in its square is no objection.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Objection(int i, int j, double value)
    {
        double slack = _links.Resolution.Slack(value);
        double misfit = Math.Abs((value * value) - _projection.Square(i, j)) - (slack * ((2 * value) + slack));
        return misfit / Math.Max(_misfit, 2 * _links.NoiseFloor * Math.Max(1, value));
    }

    /// <summary>
    /// How many times the usual misfit the worse of two rows has, or 1. Odd objects lie off the axes.
    /// </summary>
    public double RoughnessOf(int i, int j) =>
        Math.Max(
            1,
            Math.Max(_rowMisfits.Value[i], _rowMisfits.Value[j])
                / (GaussianQuantile.Median * Math.Max(_misfit, 2 * _links.NoiseFloor))
        );

    /// <summary>Regresses a row on the axes, without its gaps and suspects, and fills those in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Refill(Panel squares, double[] filled, double[] start, double[][] loadings, int point)
    {
        double[] given = squares.Rows[point];
        double[] trusted = RowRegression.Trusted(given, filled);
        var regression = RowRegression.Fit(_centred.Rows[point], trusted, loadings, ridge: _misfit * _misfit);

        // A row that is not yet fitted as well as the rest must keep the values that would bring it there.
        double Misfit(int column) => Math.Abs(given[column] - filled[column] + regression.Residuals[column]);
        double ofRow = Statistics.RoughMedian(given.Length, Misfit, otherwise: 0) / GaussianQuantile.Median;
        double deviation = Math.Max(Math.Max(_misfit, ofRow), 2 * _links.NoiseFloor);
        double[] row = new double[given.Length];
        for (int column = 0; column < row.Length; column++)
        {
            double predicted = filled[column] - regression.Residuals[column];
            double tolerance = deviation * (start[column] == given[column] ? SuspectBeyond : ReadmittedWithin);
            row[column] = Math.Abs(given[column] - predicted) < tolerance ? given[column] : predicted;
        }

        return row;
    }
}
