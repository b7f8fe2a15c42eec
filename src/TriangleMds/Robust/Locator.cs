using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>Finds the position that the most of a point's ranges agree on, however far away it starts.</summary>
/// <remarks>
/// As many spheres as there are dimensions meet in two mirror points. It draws random sets of ranges until one of them was
/// almost surely free of outliers (RANSAC). Noise and many dimensions spoil such sets, so there it also anneals.
/// </remarks>
internal sealed class Locator(Ranges ranges)
{
    private const double MissChance = 1e-4;
    private const int FewestDraws = 4;

    // The most draws, times the square of the dimension: in many dimensions a draw costs much and is seldom free of outliers.
    private const int DrawBudget = 2400;

    // Up to here, spheres meet near the right place even in wide noise.
    private const int MostDimensionsForNoisyDraws = 3;

    // In ranges: a candidate that leads by less is the same position again.
    private const double LeastLead = 0.1;

    // A Gauss-Newton step nearly reaches the minimum, so the tolerance may shrink quickly, once a step gains under 2% of the ranges.
    private const double Cooling = 0.4;
    private const double LeastAnnealingGain = 0.02;

    // A partner this close to the span of the others, relative to its distance, adds no new direction.
    private const double Flat = 1e-9;

    private readonly int _dimensions = ranges.Dimensions;
    private readonly double[] _basis = new double[ranges.Dimensions * ranges.Dimensions];
    private readonly double[] _foot = new double[ranges.Dimensions];
    private readonly double[] _candidate = new double[ranges.Dimensions];
    private int[] _order = [];

    private int MostDraws => FewestDraws + (DrawBudget / (_dimensions * _dimensions));

    /// <summary>Moves <paramref name="position"/> to the best one found, and returns by how much the loss fell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Locate(Span<double> position, NoiseModel noise, SeededRandom random)
    {
        double before = ranges.Loss(position), loss = before;
        bool draws = ranges.Count > _dimensions && (_dimensions <= MostDimensionsForNoisyDraws || (noise.IsTight && DrawsNeeded(noise.InlierShare) < MostDraws));
        if (draws)
        {
            loss = Draw(position, loss, ref random);
        }

        if (ranges.Count > 0 && (!draws || !noise.IsExact || 1 - (loss / ranges.Count) < noise.InlierShare / 2))
        {
            position.CopyTo(_candidate);
            for (double widening = 1; widening > noise.Tolerance(1); widening *= Cooling)
            {
                ranges.Polish(_candidate, widening, LeastAnnealingGain * ranges.Count);
            }

            loss = KeepIfBetter(position, loss);
        }

        return before - loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Draw(Span<double> position, double loss, ref SeededRandom random)
    {
        _order = _order.Length < ranges.Count ? new int[2 * ranges.Count] : _order;
        Span<int> order = _order.AsSpan(0, ranges.Count);
        for (int k = 0; k < order.Length; k++)
        {
            order[k] = k;
        }

        // An unpolished candidate is compared with other unpolished ones, or noise would let none of them win.
        double bestUnpolished = double.PositiveInfinity;
        for (int draw = 0; draw < DrawsNeeded(1 - (loss / ranges.Count)); draw++)
        {
            random.ShuffleFront(order, _dimensions);
            double height = Intersect(order[.._dimensions], ref random, out ReadOnlySpan<double> normal);
            for (int side = -1; side <= 1; side += 2)
            {
                for (int axis = 0; axis < _dimensions; axis++)
                {
                    _candidate[axis] = ranges.Partner(order[0], axis) + _foot[axis] + (side * height * normal[axis]);
                }

                if (ranges.Loss(_candidate) is var unpolished && unpolished < bestUnpolished - LeastLead)
                {
                    (bestUnpolished, loss) = (unpolished, KeepIfBetter(position, loss));
                }
            }
        }

        return loss;
    }

    private double DrawsNeeded(double inlierShare) =>
        Math.Clamp(Math.Log(MissChance) / Math.Log(1 - Math.Clamp(Math.Pow(inlierShare, _dimensions), 1e-9, 1)), FewestDraws, MostDraws);

    private double KeepIfBetter(Span<double> position, double loss)
    {
        double polished = ranges.Polish(_candidate);
        if (polished < loss)
        {
            _candidate.CopyTo(position);
        }

        return polished < loss ? polished : loss;
    }

    /// <summary>
    /// Where the chosen spheres meet: at the foot, which is relative to the first partner and lies in the span of the others,
    /// plus or minus the returned height along the normal.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Intersect(ReadOnlySpan<int> chosen, ref SeededRandom random, out ReadOnlySpan<double> normal)
    {
        Array.Clear(_foot);
        (double first, int found) = (ranges.Targets[chosen[0]], 0);
        foreach (int other in chosen[1..])
        {
            Span<double> edge = _basis.AsSpan(found * _dimensions, _dimensions);
            for (int axis = 0; axis < _dimensions; axis++)
            {
                edge[axis] = ranges.Partner(other, axis) - ranges.Partner(chosen[0], axis);
            }

            // Subtracting the two spheres' equations leaves x · edge = (first² - other² + |edge|²) / 2.
            double squared = Dot(edge, edge), target = ranges.Targets[other];
            double missing = (((first * first) - (target * target) + squared) / 2) - Dot(_foot, edge);
            double length = Orthonormalize(found);
            if (length > Flat * Math.Sqrt(squared))
            {
                AddMultiple(_foot, missing / length, edge);
                found++;
            }
        }

        Span<double> direction = _basis.AsSpan(found * _dimensions, _dimensions);
        random.Fill(direction);
        Orthonormalize(found);
        normal = direction;
        return Math.Sqrt(Math.Max(0, (first * first) - Dot(_foot, _foot)));
    }

    /// <summary>Makes a row of the basis a unit vector at right angles to the rows before it, and returns the length that was left of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Orthonormalize(int row)
    {
        Span<double> vector = _basis.AsSpan(row * _dimensions, _dimensions);
        for (int earlier = 0; earlier < row; earlier++)
        {
            Span<double> unit = _basis.AsSpan(earlier * _dimensions, _dimensions);
            AddMultiple(vector, -Dot(unit, vector), unit);
        }

        double length = Math.Sqrt(Dot(vector, vector));
        foreach (ref double value in vector)
        {
            value /= length;
        }

        return length;
    }

    // These vectors are too short for the library's vectorized forms to pay.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0;
        for (int k = 0; k < left.Length; k++)
        {
            sum += left[k] * right[k];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddMultiple(Span<double> sum, double factor, ReadOnlySpan<double> vector)
    {
        for (int k = 0; k < sum.Length; k++)
        {
            sum[k] += factor * vector[k];
        }
    }
}
