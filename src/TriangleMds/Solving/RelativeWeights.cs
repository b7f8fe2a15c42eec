using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Solving;

/// <summary>
/// The caller's weights over the squared distances of a map, kept up with the map as it moves. An update allocates
/// nothing.
/// </summary>
/// <remarks>
/// With these weights a pair's influence is (D - d) / d², which is minus the slope of the gamma deviance
/// D/d - log(D/d) - 1. So a map that is stationary under its own weights is a minimum of the deviance, and the deviance
/// tells whether a move was a gain.
/// </remarks>
internal sealed class RelativeWeights
{
    // Duplicates would get infinite weight. In typical distances, this caps it at 2,500 times the usual.
    private const double MinLength = 0.02;

    private readonly StressProblem _problem;
    private readonly double[]? _given;
    private readonly double[] _weights;
    private readonly RunContext _run;
    private readonly Action<int> _followBlock;
    private readonly (double Deviance, double Stretch, double Weight)[] _blockSums;
    private Configuration? _points;

    /// <param name="problem">The problem whose weights are overwritten.</param>
    /// <param name="given">The caller's weights, or null for equal ones.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public RelativeWeights(StressProblem problem, double[]? given, RunContext run)
    {
        _problem = problem;
        _given = given;
        _weights = problem.Weights!;
        _run = run;
        _followBlock = FollowBlock;

        _blockSums = new (double, double, double)[problem.Layout.BlockCount];
    }

    /// <summary>Goes back to the caller's weights alone.</summary>
    public void Reset()
    {
        Array.Fill(_weights, 1);
        _given?.CopyTo(_weights, 0);
    }

    /// <summary>
    /// Weighs by the given map, and returns its mean deviance and the factor of size that would suit it best.
    /// </summary>
    public (double Deviance, double Stretch) Follow(Configuration points)
    {
        _points = points;
        _run.Team.Run(_blockSums.Length, _followBlock);
        double deviance = 0;
        double stretch = 0;
        double weight = 0;
        foreach ((double Deviance, double Stretch, double Weight) sums in _blockSums)
        {
            deviance += sums.Deviance;
            stretch += sums.Stretch;
            weight += sums.Weight;
        }

        return weight > 0 ? (deviance / weight, 1 + (stretch / weight)) : (0, 1);
    }

    /// <summary>The weight of a pair that the map puts this far apart.</summary>
    public static double Of(double distance)
    {
        double capped = Math.Max(distance, MinLength);
        return 1 / (capped * capped);
    }

    /// <summary>Where the weight is capped, the deviance goes on as a plain squared error.</summary>
    public static double Deviance(double target, double distance)
    {
        if (target >= MinLength && distance >= MinLength)
        {
            double ratio = target / distance;
            return ratio - Math.Log(ratio) - 1;
        }

        return Loss(target, distance) - Loss(target, Math.Max(target, 0));
    }

    /// <summary>D/d + log d, continued below the cap by the parabola of the same slope.</summary>
    private static double Loss(double target, double distance)
    {
        if (distance >= MinLength)
        {
            return (target / distance) + Math.Log(distance);
        }

        double atCap = (target / MinLength) + Math.Log(MinLength);
        return atCap + ((distance - MinLength) * (distance + MinLength - (2 * target)) / (2 * MinLength * MinLength));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowBlock(int block)
    {
        PairLayout layout = _problem.Layout;
        (int first, int end) = layout.BlockRows(block);
        double deviance = 0;
        double stretch = 0;
        double weight = 0;
        for (int i = first; i < end; i++)
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            for (int pair = layout.RowStart(i); pair < layout.RowEnd(i); pair++)
            {
                if (!_problem.IsUsed(pair))
                {
                    _weights[pair] = 0;
                    continue;
                }

                double given = _given?[pair] ?? 1;
                double distance = _points!.Predict(i, layout.Partner(i, pair));
                double target = _problem.Holds(pair, distance) ? distance : _problem.Targets[pair];
                _weights[pair] = given * Of(distance);

                deviance += given * Deviance(target, distance);
                weight += given;
                stretch += _weights[pair] * (target - distance) * distance;
            }
        }

        _blockSums[block] = (deviance, stretch, weight);
    }
}
