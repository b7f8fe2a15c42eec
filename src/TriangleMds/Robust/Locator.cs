using System.Numerics.Tensors;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>Finds the position that the most of a point's ranges agree on, however far away it starts.</summary>
/// <remarks>
/// It draws random sets of ranges until one of them was almost surely free of outliers (RANSAC).
/// Noise and many dimensions spoil such sets, so where the draws leave doubt it also anneals.
/// </remarks>
internal sealed class Locator(Ranges ranges)
{
    private const double MissChance = 1e-4;
    private const int FewestDraws = 4;

    // The most draws, times the square of the dimension: in many dimensions a draw costs much and is seldom free of
    // outliers.
    private const int DrawBudget = 2400;

    // Up to here, spheres meet near the right place even in wide noise.
    private const int MostDimensionsForNoisyDraws = 3;

    // In ranges: a candidate that leads by less is the same position again.
    private const double LeastLead = 0.1;

    // Good ranges in noise lose a tenth each, so a position that keeps this much of the usual share is the right one.
    private const double ConvincingShare = 0.75;

    // In typical distances: the first tolerance must reach from the start to the partners, but a wild start is not
    // worth the rounds.
    private const double FarthestStart = 1000;

    private readonly int _dimensions = ranges.Dimensions;
    private readonly SphereIntersection _spheres = new(ranges);
    private readonly double[] _mirrorPoints = new double[2 * ranges.Dimensions];
    private readonly double[] _candidate = new double[ranges.Dimensions];

    private int MostDraws => FewestDraws + (DrawBudget / (_dimensions * _dimensions));

    /// <summary>
    /// Moves <paramref name="position"/> to the best one found, and returns by how much the loss fell.
    /// </summary>
    public double Locate(Span<double> position, Consensus map, SeededRandom random)
    {
        _spheres.Reset();
        double before = ranges.Loss(position);
        double loss = before;
        bool draws =
            _spheres.Spheres > 0
            && (
                _dimensions <= MostDimensionsForNoisyDraws || (map.IsTight && DrawsNeeded(map.InlierShare) < MostDraws)
            );
        if (draws)
        {
            loss = Draw(position, loss, ref random);
        }

        if (
            ranges.Count > 0
            && !(draws && map.IsTight && 1 - (loss / ranges.Count) > ConvincingShare * map.InlierShare)
        )
        {
            position.CopyTo(_candidate);
            ranges.Anneal(
                _candidate,
                Math.Clamp(2 * TensorPrimitives.Min(ranges.Distances(position)), 1, FarthestStart),
                map.Errors.Tolerance()
            );
            loss = KeepIfBetter(_candidate, position, loss);
        }

        return before - loss;
    }

    private double Draw(Span<double> position, double loss, ref SeededRandom random)
    {
        // An unpolished candidate is compared with other unpolished ones, or noise would let none of them win.
        double bestUnpolished = double.PositiveInfinity;
        double needed = DrawsNeeded(1 - (loss / ranges.Count));
        for (int draw = 0; draw < needed; draw++)
        {
            _spheres.Draw(ref random, _mirrorPoints);
            for (int side = 0; side < 2; side++)
            {
                Span<double> candidate = _mirrorPoints.AsSpan(side * _dimensions, _dimensions);
                if (ranges.Loss(candidate) is var unpolished && unpolished < bestUnpolished - LeastLead)
                {
                    bestUnpolished = unpolished;
                    loss = KeepIfBetter(candidate, position, loss);
                    needed = DrawsNeeded(1 - (loss / ranges.Count));
                }
            }
        }

        return loss;
    }

    private double DrawsNeeded(double inlierShare) =>
        Math.Clamp(
            Math.Log(MissChance) / Math.Log(1 - Math.Clamp(Math.Pow(inlierShare, _dimensions), 1e-9, 1)),
            FewestDraws,
            MostDraws
        );

    private double KeepIfBetter(Span<double> candidate, Span<double> position, double loss)
    {
        double polished = ranges.Polish(candidate);
        if (polished < loss)
        {
            candidate.CopyTo(position);
        }

        return polished < loss ? polished : loss;
    }
}
