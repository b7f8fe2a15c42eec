using MathNet.Numerics.Statistics;

namespace TriangleMds.Scenarios;

/// <summary>
/// Stress majorization, one point at a time and by plain loops. It shares no code with the library that it is set
/// against.
/// </summary>
public sealed class ReferenceFit(MeasuredPair[] pairs, double[][] start)
{
    private const int MaxRounds = 500;
    private const int SweepsPerRound = 10;
    private const double SettledShare = 1e-7;
    private const double DeviationsPerMedianResidual = 1.4826;

    private readonly double[][] _points = Array.ConvertAll<double[], double[]>(start, point => [.. point]);
    private readonly double[] _weights = [.. pairs.Select(_ => 1.0)];
    private readonly int[][] _pairsOf = PairsOfEachPoint(pairs, start.Length);

    /// <summary>This many of the first points stay where they start.</summary>
    public int AnchorCount { get; init; }

    /// <summary>Whether the last coordinate of every point stays as it starts.</summary>
    public bool KeepsHeight { get; init; }

    /// <summary>An offset on every value. It is fitted if it is given a value to start from.</summary>
    public double? CommonBias { get; set; }

    /// <summary>The sum of the squared residuals, to which a bound adds only where it is violated.</summary>
    public double SquaredError => pairs.Sum(pair => Math.Pow(Residual(pair), 2));

    public double[][] LeastSquares() => Reweighted(_ => 1);

    /// <summary>
    /// Moves on from the present positions, weighing each residual in deviations that are estimated from the median
    /// one.
    /// </summary>
    public double[][] Reweighted(Func<double, double> weight)
    {
        double before = double.PositiveInfinity;
        for (int round = 0; round < MaxRounds && Math.Abs(before - SquaredError) > SettledShare * SquaredError; round++)
        {
            before = SquaredError;
            Reweigh(weight);
            for (int sweep = 0; sweep < SweepsPerRound; sweep++)
            {
                for (int point = AnchorCount; point < _points.Length; point++)
                {
                    Move(point);
                }

                CommonBias += CommonBias is null
                    ? 0
                    : pairs.Select((pair, k) => _weights[k] * Residual(pair)).Sum() / _weights.Sum();
            }
        }

        return _points;
    }

    private static int[][] PairsOfEachPoint(MeasuredPair[] pairs, int count)
    {
        ILookup<int, int> byPoint = pairs
            .SelectMany((pair, k) => new[] { (Point: pair.I, Pair: k), (Point: pair.J, Pair: k) })
            .ToLookup(end => end.Point, end => end.Pair);
        return [.. Enumerable.Range(0, count).Select(point => byPoint[point].ToArray())];
    }

    private void Reweigh(Func<double, double> weight)
    {
        double[] residuals = Array.ConvertAll(pairs, Residual);
        double deviation = DeviationsPerMedianResidual * residuals.Select(Math.Abs).Median();
        for (int k = 0; k < pairs.Length && deviation > 0; k++)
        {
            _weights[k] = weight(residuals[k] / deviation);
        }
    }

    /// <summary>
    /// The Guttman transform of one point: the weighted mean of the places where each of its ranges would put it.
    /// </summary>
    private void Move(int point)
    {
        double[] position = _points[point];
        Span<double> pull = stackalloc double[position.Length - (KeepsHeight ? 1 : 0)];
        double total = 0;
        foreach (int k in _pairsOf[point])
        {
            double[] other = _points[pairs[k].I + pairs[k].J - point];
            double distance = Layouts.Distance(position, other);
            double stretch = distance > 0 ? Residual(pairs[k], distance) / distance : 0;
            for (int axis = 0; axis < pull.Length; axis++)
            {
                pull[axis] += _weights[k] * stretch * (position[axis] - other[axis]);
            }

            total += _weights[k];
        }

        for (int axis = 0; axis < pull.Length && total > 0; axis++)
        {
            position[axis] += pull[axis] / total;
        }
    }

    private double Residual(MeasuredPair pair) => Residual(pair, Layouts.Distance(_points[pair.I], _points[pair.J]));

    private double Residual(MeasuredPair pair, double distance)
    {
        double excess = pair.Distance - distance - (CommonBias ?? 0);
        return pair.Bound switch
        {
            Bound.AtLeast => Math.Max(excess, 0),
            Bound.AtMost => Math.Min(excess, 0),
            _ => excess,
        };
    }
}
