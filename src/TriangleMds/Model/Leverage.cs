using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>
/// How well a weighted fit would predict a pair without that pair, from the normal equations of its two ends.
/// </summary>
/// <remarks>
/// A fit bends towards each value, so residuals are smaller than errors, and most so where a point has few pairs.
/// Taking each point as if its partners were fixed needs no large inverse, and gives the mean leverage of 8 points to
/// within 5%.
/// </remarks>
internal sealed class Leverage
{
    // A pair that alone holds its point in some direction could be anything. This stands for that, in its own
    // variances.
    private const double LargestVariance = 100;

    private readonly FitProblem _problem;
    private readonly int _axes;
    private readonly double[] _factors;

    /// <param name="problem">The targets and weights of the fit. They may change between updates.</param>
    /// <param name="dimensions">The number of axes.</param>
    public Leverage(FitProblem problem, int dimensions)
    {
        _problem = problem;
        _axes = problem.FreeAxes(dimensions);
        Unknowns = _axes + (problem.Bias == BiasKind.PerPoint ? 1 : 0);
        _factors = new double[problem.PointCount * Unknowns * Unknowns];
    }

    /// <summary>A point's free axes, and its bias if it has one of its own.</summary>
    public int Unknowns { get; }

    /// <summary>
    /// The slopes of a pair's prediction in the unknowns of <paramref name="i"/>, and that prediction.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Slopes(Configuration points, int i, int j, Span<double> slopes)
    {
        double distance = points.Distance(i, j);
        double perLength = distance > 0 && !_problem.IsPinned(i) ? 1 / distance : 0;
        slopes[^1] = 1;
        for (int axis = 0; axis < _axes; axis++)
        {
            slopes[axis] = (points[i, axis] - points[j, axis]) * perLength;
        }

        return distance + points.Bias(i) + points.Bias(j);
    }

    /// <summary>The Cholesky factor of a point's own block of JᵀWJ.</summary>
    public Span<double> Factor(int point) => _factors.AsSpan(point * Unknowns * Unknowns, Unknowns * Unknowns);

    public void Update(Configuration points, double biasStiffness, RunContext run) =>
        _problem.Layout.ForEachShare(points.Count, run, (first, end) =>
        {
            Span<double> slopes = stackalloc double[Unknowns];
            for (int i = first; i < end; i++)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                Span<double> block = Factor(i);
                block.Clear();
                block[^1] = Unknowns > _axes ? biasStiffness : 0;
                for (
                    int k = 0, degree = _problem.IsPinned(i) && Unknowns == _axes ? 0 : _problem.Layout.Degree(i);
                    k < degree;
                    k++
                )
                {
                    (int j, int pair) = _problem.Layout.Neighbour(i, k);
                    if (!double.IsNaN(_problem.Targets[pair]) && !_problem.Holds(pair, Slopes(points, i, j, slopes)))
                    {
                        Cholesky.AddOuter(block, slopes, _problem.Weights?[pair] ?? 1);
                    }
                }

                Cholesky.Factor(block, Unknowns);
            }
        });

    /// <summary>
    /// The variance of a pair's prediction by the other pairs, in the variance of a pair of weight 1.
    /// </summary>
    /// <param name="points">The fit.</param>
    /// <param name="i">One end.</param>
    /// <param name="j">The other end.</param>
    /// <param name="weight">The weight that the pair has in the fit.</param>
    /// <param name="ownVariance">The variance of the pair's own noise.</param>
    /// <param name="slopes">Room for <see cref="Unknowns"/> numbers.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LeftOutVariance(
        Configuration points,
        int i,
        int j,
        double weight,
        double ownVariance,
        Span<double> slopes
    )
    {
        double most = LargestVariance * ownVariance;
        return LeftOut(points, i, j, weight, most, slopes) + LeftOut(points, j, i, weight, most, slopes);
    }

    /// <summary>
    /// The spring towards the mean bias under which the biases are likeliest, given the variance of a pair of weight 1
    /// (MacKay's update).
    /// </summary>
    public double BiasStiffness(Configuration points, double stiffness, double noiseVariance)
    {
        // Beyond these the biases are as good as free, or as good as one.
        const double Softest = 1e-12;
        const double Stiffest = 1e4;
        double mean = points.MeanBias();
        double squares = 0;
        double determined = 0;
        for (int i = 0; i < points.Count; i++)
        {
            squares += (points.Bias(i) - mean) * (points.Bias(i) - mean);
            determined += 1 - (stiffness / (Factor(i)[^1] * Factor(i)[^1]));
        }

        return noiseVariance * determined / squares is >= 0 and double ratio
            ? Math.Clamp(ratio, Softest, Stiffest)
            : Stiffest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LeftOut(Configuration points, int i, int j, double weight, double most, Span<double> slopes)
    {
        Slopes(points, i, j, slopes);
        double variance = Cholesky.SolveLower(Factor(i), slopes);
        double rest = 1 - (weight * variance);
        return variance < most * rest ? variance / rest : most;
    }
}
