using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>
/// Each point's own block of JᵀWJ, and from it how well a fit would predict a link without that link.
/// </summary>
/// <remarks>
/// Taking each point as if its neighbours were fixed needs no large inverse, and gives the mean leverage of a map of
/// 8 points to within 5%.
/// </remarks>
internal sealed class Leverage
{
    // In noise variances. Without a link that alone holds its point in some direction, the variance is infinite.
    private const double MaxVariance = 100;

    // With so many links to each unknown, a residual is the error to within 2%.
    private const int LinksPerUnknownToIgnore = 40;

    private readonly StressProblem _fit;
    private readonly Configuration _points;
    private readonly bool[] _isNegligible;
    private readonly double[] _factors;

    /// <param name="fit">The weights of the fit.</param>
    /// <param name="points">Its map.</param>
    /// <param name="isNegligible">The points whose blocks are not needed.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public Leverage(StressProblem fit, Configuration points, bool[] isNegligible, RunContext run)
    {
        _fit = fit;
        _points = points;
        _isNegligible = isNegligible;
        Unknowns = fit.Frame.FreeAxes(points.Dimensions) + (HasOwnBias ? 1 : 0);
        _factors = new double[isNegligible.Contains(false) ? points.Count * Unknowns * Unknowns : 0];
        fit.Layout.ForEachShare(points.Count, run, (first, end) =>
        {
            for (int point = first; point < end; point++)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                if (!isNegligible[point])
                {
                    FactorBlock(point);
                }
            }
        });
    }

    /// <summary>A point's free axes, and its bias if it has one of its own.</summary>
    public int Unknowns { get; }

    /// <summary>Whether every point's leverage is negligible.</summary>
    public bool IsNegligible => _factors.Length == 0;

    private bool HasOwnBias => _fit.Frame.Bias == BiasKind.PerPoint;

    /// <summary>
    /// Marks the points that no single link can move by much, and those that the fit does not estimate.
    /// </summary>
    public static bool[] NegligiblePoints(Problem problem, int dimensions)
    {
        bool[] negligible = new bool[problem.PointCount];
        for (int point = 0; point < negligible.Length; point++)
        {
            bool hasManyLinks =
                problem.Links.Degrees[point] >= LinksPerUnknownToIgnore * problem.Frame.FreeAxes(dimensions);
            negligible[point] = hasManyLinks || problem.Roles[point] is PointRole.Fixed or PointRole.Leaf;
        }

        return negligible;
    }

    public bool IsNegligibleAt(int point) => _isNegligible[point];

    /// <summary>The Cholesky factor of a point's block.</summary>
    public Span<double> Factor(int point) => _factors.AsSpan(point * Unknowns * Unknowns, Unknowns * Unknowns);

    /// <summary>
    /// The share of a point's bias that its links determine, and not the prior: its effective degrees of freedom.
    /// </summary>
    /// <remarks>Only for a point that is not among the negligible ones, which have no block.</remarks>
    public double BiasFreedom(int point)
    {
        // The last pivot, squared, is the posterior precision of the bias with the position integrated out.
        double pivot = Factor(point)[^1];
        return Math.Max(0, 1 - (BiasWeight(point) / (pivot * pivot)));
    }

    /// <summary>The variance of a link's prediction by the other links, in variances of a link of weight 1.</summary>
    /// <param name="i">One end.</param>
    /// <param name="j">The other end.</param>
    /// <param name="weight">The weight that the link has in the fit.</param>
    /// <param name="noiseVariance">The variance of the link's own noise.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LeftOutVariance(int i, int j, double weight, double noiseVariance)
    {
        Span<double> row = stackalloc double[Unknowns];
        double max = MaxVariance * noiseVariance;
        return LeftOutVarianceOfEnd(i, j, weight, max, row) + LeftOutVarianceOfEnd(j, i, weight, max, row);
    }

    private double BiasWeight(int point) => _fit.BiasWeights?[point] ?? 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FactorBlock(int point)
    {
        Span<double> row = stackalloc double[Unknowns];
        Span<double> block = Factor(point);
        block[^1] = HasOwnBias ? BiasWeight(point) : 0;
        for (int k = 0, degree = _fit.Layout.Degree(point); k < degree; k++)
        {
            (int partner, int link) = _fit.Layout.Neighbour(point, k);
            double predicted = RangeJacobian.Row(_points, _fit.Frame, point, partner, row);
            Cholesky.AddOuter(block, row, _fit.WeightAt(link, predicted));
        }

        Cholesky.Factor(block, Unknowns);
    }

    /// <summary>
    /// Sherman and Morrison: without a link of weight w, the variance v along it becomes v / (1 - w v).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LeftOutVarianceOfEnd(int point, int partner, double weight, double max, Span<double> row)
    {
        if (_isNegligible[point])
        {
            return 0;
        }

        RangeJacobian.Row(_points, _fit.Frame, point, partner, row);
        double variance = Cholesky.SolveLower(Factor(point), row);
        double rest = 1 - (weight * variance);
        return variance < max * rest ? variance / rest : max;
    }
}
