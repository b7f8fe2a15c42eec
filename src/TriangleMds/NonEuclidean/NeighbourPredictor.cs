using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.NonEuclidean;

/// <summary>
/// Predicts a value from those of the objects most like its ends, under any measure of dissimilarity.
/// </summary>
/// <remarks>
/// Each row of the centred table C is a ridge regression on the rows most like it, with weights W. That leaves a value
/// three residuals: (I - W) C from one end, C (I - W)ᵀ from the other, and (I - W) C (I - W)ᵀ from both. A wrong value
/// stands out in all three, and an innocent one that merely sits beside it does not.
/// </remarks>
internal sealed class NeighbourPredictor : IPredictor
{
    /// <summary>In deviations. A value beyond this is left out of the next round.</summary>
    public const double SuspectBeyond = 2;

    // More neighbours fit the chance pattern of a row.
    private const int MaxNeighbours = 10;
    private const int ValuesPerNeighbour = 6;

    // No measure is predictable to better than this share of the value, or of the spread of all values.
    private const double MinRelativeDeviation = 0.04;

    // Wide noise grows with the value and has a long tail, so this much of it is added in proportion to the value.
    private const double ShareOfRelativeNoise = 0.4;

    // Near pairs, the lowest this share, get a sigma of their own. Values at a ceiling would make it far too small.
    private const double NearShare = 0.15;

    // The diagonal's 0 foretells twins, and its prediction foretells other neighbours. This much of the latter serves
    // both.
    private const double ShareOfPredictedDiagonal = 0.6;

    // The rounds end once the mean cell moves by less than this share of the spread.
    private const double MinChange = 0.003;
    private const int MaxRounds = 8;

    private readonly Panel _panel;
    private readonly CentredRows _centred;
    private readonly int[][] _neighbours;
    private readonly RowRegression[] _regressions;
    private readonly double[] _rowDeviations;

    // A value's variance over the product of its rows' deviations.
    private readonly double _varianceFactor;
    private readonly double _relativeDeviation;

    // The prediction below which a pair is near, and the sigma of such pairs.
    private readonly double _near;
    private readonly double _nearDeviation;

    private NeighbourPredictor(Panel panel, double[][] filled, double spread, RunContext run)
    {
        _panel = panel;
        Spread = spread;
        _centred = new CentredRows(filled, panel.Points);
        Filled = filled;
        var alike = new LikeRows(filled, panel.Points);
        int count = Math.Clamp((1 + (int)panel.KnownPerRow) / ValuesPerNeighbour, 2, MaxNeighbours);
        _neighbours = panel.ForEachRow(run, point => alike.Of(point, count));
        _regressions = panel.ForEachRow(run, Regress);

        // The floor keeps a row that is fitted exactly from objecting to every digit.
        _rowDeviations = Array.ConvertAll(_regressions, regression => regression.Deviation + (0.01 * spread));

        double[] misfits = new double[panel.Probes.Length];
        double[] scaled = new double[misfits.Length];
        double[] relative = new double[misfits.Length];
        double[] predictions = new double[misfits.Length];
        for (int k = 0; k < misfits.Length; k++)
        {
            (int i, int j, double value) = panel.Probes[k];
            double predicted = predictions[k] = Predict(i, j);
            misfits[k] = Math.Abs(value - predicted);
            relative[k] = misfits[k] / Math.Max(Spread, predicted);
            scaled[k] = misfits[k] / Math.Sqrt(_rowDeviations[i] * _rowDeviations[j]);
        }

        _relativeDeviation = Math.Max(MinRelativeDeviation, ShareOfRelativeNoise * GaussianQuantile.Sigma(relative));
        Deviation = GaussianQuantile.Sigma(misfits);
        _varianceFactor = Math.Pow(GaussianQuantile.Sigma(scaled), 2);

        _near = Statistics.Quantile([.. predictions], NearShare);
        _nearDeviation = GaussianQuantile.Sigma([.. misfits.Where((_, k) => predictions[k] <= _near)]);
    }

    /// <summary>The rows that it was fitted to, with the gaps and the suspects filled in.</summary>
    public double[][] Filled { get; }

    public double Deviation { get; }

    /// <summary>A robust standard deviation of the values themselves.</summary>
    public double Spread { get; }

    /// <summary>Alternates between the regressions, and filling in the gaps and the suspects by them.</summary>
    public static NeighbourPredictor Fit(Panel panel, RunContext run)
    {
        var first = new FirstFill(panel, run);
        double[][] filled = panel.ForEachRow(run, first.Row);
        double spread = SpreadOf(
            Array.ConvertAll(panel.Probes, probe => Math.Min(probe.Value, first.Cap(probe.I, probe.J)))
        );
        for (int round = 1; ; round++)
        {
            var predictor = new NeighbourPredictor(panel, filled, spread, run);
            if (round == MaxRounds)
            {
                return predictor;
            }

            filled = panel.ForEachRow(run, predictor.Refill);
            double moved = filled.Zip(predictor.Filled, CityBlock).Sum();
            if (moved < MinChange * spread * filled.Length * panel.Columns)
            {
                return predictor;
            }
        }
    }

    public double Predict(int i, int j) => Math.Max(0, Opinions(i, j).Middle);

    /// <summary>
    /// In deviations: the least of a value's three residuals, or 0 if they differ in sign or are small.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Objection(int i, int j, double value)
    {
        if (Passes(i, j, value, value - FromEnd(i, j)))
        {
            return 0;
        }

        (double low, double middle, double high) = Opinions(i, j);
        double least = Math.Max(0, Math.Max(low - value, value - high));
        double deviation = Math.Sqrt(Variance(i, j, Math.Max(value, middle)));
        return least / Math.Max(deviation, middle <= _near ? _nearDeviation : 0);
    }

    /// <summary>A standard deviation of the values, from their outer deciles.</summary>
    private static double SpreadOf(double[] values)
    {
        double range = Statistics.Quantile(values, 0.9) - Statistics.Quantile(values, 0.1);
        return Math.Max(range / GaussianQuantile.DecileRange, NoiseModel.MinSigma);
    }

    private static double CityBlock(double[] first, double[] second)
    {
        Span<double> gaps = stackalloc double[first.Length];
        TensorPrimitives.Subtract<double>(first, second, gaps);
        return TensorPrimitives.SumOfMagnitudes<double>(gaps);
    }

    /// <summary>
    /// The ridge takes the noise for the gap to the nearest row, and the k weights for a variance of 1 / k.
    /// </summary>
    private RowRegression Regress(int point)
    {
        double[] row = _centred.Rows[point];
        double[][] others = Array.ConvertAll(_neighbours[point], column => _centred.Rows[_panel.Points[column]]);
        double noise = Math.Pow(TensorPrimitives.Distance<double>(row, others[0]), 2) / row.Length;
        double[] trusted = RowRegression.Trusted(_panel.Rows[point], Filled[point]);
        return RowRegression.Fit(row, trusted, others, ridge: noise * others.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Refill(int point)
    {
        double[] row = [.. _panel.Rows[point]];
        double[] filled = Filled[point];
        double[] residuals = _regressions[point].Residuals;
        for (int column = 0; column < row.Length; column++)
        {
            int other = _panel.Points[column];
            double residual = row[column] - filled[column] + residuals[column];
            if (Passes(point, other, row[column], residual))
            {
                continue;
            }

            if (double.IsNaN(row[column]) || Objection(point, other, row[column]) > SuspectBeyond)
            {
                row[column] = (other == point ? ShareOfPredictedDiagonal : 1) * Predict(point, other);
            }
        }

        return row;
    }

    /// <summary>Most values pass from one end, which saves asking the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Passes(int i, int j, double value, double residual) =>
        residual * residual < SuspectBeyond * SuspectBeyond * Variance(i, j, value);

    /// <summary>The predictions from one end, from the other and from both, in rising order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Low, double Middle, double High) Opinions(int i, int j)
    {
        double fromI = FromEnd(i, j);
        double fromJ = FromEnd(j, i);
        double fromBoth =
            (fromI + Weigh(j, _regressions[i].Residuals) + fromJ + Weigh(i, _regressions[j].Residuals)) / 2;
        (double low, double high) = (Math.Min(fromI, fromJ), Math.Max(fromI, fromJ));
        return (Math.Min(low, fromBoth), Math.Max(low, Math.Min(high, fromBoth)), Math.Max(high, fromBoth));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double FromEnd(int end, int other) =>
        _centred.Baseline(end, other) + _regressions[end].Intercept + Weigh(end, _centred.Rows[other]);

    /// <summary>A point's weights, applied to its neighbours' columns of a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Weigh(int point, double[] row)
    {
        int[] columns = _neighbours[point];
        double[] weights = _regressions[point].Weights;
        double sum = 0;
        for (int k = 0; k < columns.Length; k++)
        {
            sum += weights[k] * row[columns[k]];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Variance(int i, int j, double value)
    {
        double ofValue = _relativeDeviation * value;
        double ofSpread = MinRelativeDeviation * Spread;
        return (_varianceFactor * _rowDeviations[i] * _rowDeviations[j]) + (ofValue * ofValue) + (ofSpread * ofSpread);
    }
}
