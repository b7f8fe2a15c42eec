using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Scaling;

/// <summary>
/// The caller's weights over the squared distances of a map, kept up with the map as it moves. An update allocates
/// nothing.
/// </summary>
/// <remarks>
/// With these weights the force on a pair is (D - d) / d², which is the slope of the deviance D/d - log(D/d) - 1.
/// So a map that is at rest under its own weights is a minimum of the deviance, and the deviance tells whether a move
/// was a gain.
/// </remarks>
internal sealed class RelativeWeights
{
    // Duplicates would get infinite weight. In typical distances, this caps it at 2,500 times the usual.
    private const double Shortest = 0.02;

    private readonly FitProblem _problem;
    private readonly RunContext _run;
    private readonly Action<int> _followBlock;
    private readonly (double Deviance, double Stretch, double Weight)[] _blockSums;
    private Configuration? _points;

    public RelativeWeights(FitProblem problem, RunContext run)
    {
        _problem = problem;
        _run = run;
        _followBlock = FollowBlock;
        Values = new double[problem.Targets.Length];
        _blockSums = new (double, double, double)[problem.Layout.BlockCount];
    }

    public double[] Values { get; }

    /// <summary>Goes back to the caller's weights alone.</summary>
    public void Reset()
    {
        Array.Fill(Values, 1);
        _problem.Weights?.CopyTo(Values, 0);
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
            deviance = deviance + sums.Deviance;
            stretch = stretch + sums.Stretch;
            weight = weight + sums.Weight;
        }

        return weight > 0 ? (deviance / weight, 1 + (stretch / weight)) : (0, 1);
    }

    /// <summary>Where the weight is capped, the deviance goes on as a plain squared error.</summary>
    private static double Deviance(double target, double distance)
    {
        static double Potential(double target, double distance) =>
            distance >= Shortest
                ? (target / distance) + Math.Log(distance)
                : (target / Shortest)
                    + Math.Log(Shortest)
                    + ((distance - Shortest) * (distance + Shortest - (2 * target)) / (2 * Shortest * Shortest));
        return target >= Shortest && distance >= Shortest
            ? (target / distance) - Math.Log(target / distance) - 1
            : Potential(target, distance) - Potential(target, Math.Max(target, 0));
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
                (double given, double target) = double.IsNaN(_problem.Targets[pair])
                    ? (0, 1)
                    : (_problem.Weights?[pair] ?? 1, _problem.Targets[pair]);
                double distance = _points!.Predict(i, layout.Partner(i, pair));
                double capped = Math.Max(distance, Shortest);
                target = _problem.Holds(pair, distance) ? distance : target;
                Values[pair] = given / (capped * capped);
                deviance = deviance + (given * Deviance(target, distance));
                weight = weight + given;
                stretch += Values[pair] * (target - distance) * distance;
            }
        }

        _blockSums[block] = (deviance, stretch, weight);
    }
}
