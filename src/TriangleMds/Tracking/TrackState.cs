using System.Runtime.CompilerServices;

namespace TriangleMds.Tracking;

/// <summary>A Gaussian belief about a tag, and the two steps of Kalman's (1960) filter on it.</summary>
/// <remarks>The state is the position, then the velocity, then the <see cref="TagOffsets"/> if it has any.</remarks>
internal sealed class TrackState(int axes, int size)
{
    public int Axes => axes;

    public int Size => size;

    public bool HasOffsets => size > 2 * axes;

    public double[] Mean { get; } = new double[size];

    public double[] Covariance { get; } = new double[size * size];

    public Span<double> Position => Mean.AsSpan(0, axes);

    public Span<double> Velocity => Mean.AsSpan(axes, axes);

    public Span<double> Offsets => Mean.AsSpan(2 * axes);

    /// <summary>The sum of the position's variances along the axes.</summary>
    public double PositionTrace
    {
        get
        {
            double trace = 0;
            for (int axis = 0; axis < axes; axis++)
            {
                trace += this[axis, axis];
            }

            return trace;
        }
    }

    public ref double this[int a, int b] => ref Covariance[(a * size) + b];

    /// <summary>The belief about one of the <see cref="TagOffsets"/>.</summary>
    public (double Mean, double Variance) Offset(int which) =>
        HasOffsets ? (Offsets[which], this[(2 * axes) + which, (2 * axes) + which]) : default;

    public TrackState Clone()
    {
        var copy = new TrackState(axes, size);
        copy.CopyFrom(this);
        return copy;
    }

    /// <summary>A copy whose offsets have so much more variance.</summary>
    public TrackState Loosened(ReadOnlySpan<double> variances)
    {
        TrackState loose = Resized((2 * axes) + TagOffsets.Count);
        loose.Drift(variances, share: 1);
        return loose;
    }

    /// <summary>The belief about the position and the velocity, given that all offsets are zero.</summary>
    public TrackState Tightened()
    {
        TrackState given = Clone();
        for (int a = 2 * axes; a < size; a++)
        {
            double precision = given[a, a] > 0 ? 1 / given[a, a] : 0;
            given.Update([.. given.Covariance.AsSpan(a * size, size)], new(-given.Mean[a] * precision, precision));
        }

        return given.Resized(2 * axes);
    }

    /// <summary>Adds a share of the given variances to those of the offsets.</summary>
    public void Drift(ReadOnlySpan<double> variances, double share)
    {
        for (int a = 2 * axes; a < size; a++)
        {
            this[a, a] += share * variances[a - (2 * axes)];
        }
    }

    public void CopyFrom(TrackState other)
    {
        other.Mean.CopyTo(Mean, 0);
        other.Covariance.CopyTo(Covariance, 0);
    }

    /// <summary>m = F m and P = F P Fᵀ + Q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Predict(in MotionStep step)
    {
        for (int position = 0; position < axes; position++)
        {
            int velocity = axes + position;
            Mean[position] += step.Carry * Mean[velocity];
            Mean[velocity] *= step.Decay;
            for (int k = 0; k < size; k++)
            {
                this[position, k] += step.Carry * this[velocity, k];
                this[velocity, k] *= step.Decay;
            }

            for (int k = 0; k < size; k++)
            {
                this[k, position] += step.Carry * this[k, velocity];
                this[k, velocity] *= step.Decay;
            }

            this[position, position] += step.PositionVariance;
            this[position, velocity] += step.Covariance;
            this[velocity, position] += step.Covariance;
            this[velocity, velocity] += step.VelocityVariance;
        }
    }

    /// <summary>Writes P h, the covariance of the state with hᵀ state, and returns the variance hᵀ P h.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Project(ReadOnlySpan<double> row, Span<double> cross)
    {
        double variance = 0;
        for (int a = 0; a < size; a++)
        {
            double sum = 0;
            for (int b = 0; b < size; b++)
            {
                sum += this[a, b] * row[b];
            }

            cross[a] = sum;
            variance += sum * row[a];
        }

        return Math.Max(variance, 0);
    }

    /// <summary>m += slope × P h and P -= precision × P h hᵀ P, given P h from <see cref="Project"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(ReadOnlySpan<double> cross, Innovation innovation)
    {
        for (int a = 0; a < size; a++)
        {
            Mean[a] += innovation.Slope * cross[a];
            for (int b = 0; b <= a; b++)
            {
                this[a, b] -= innovation.Precision * cross[a] * cross[b];
                this[b, a] = this[a, b];
            }
        }
    }

    /// <summary>Adds the position's second moments about a centre and a further variance, times a share.</summary>
    public void AddMoments(ReadOnlySpan<double> centre, double share, Span<double> moments, double variance = 0)
    {
        for (int a = 0; a < axes; a++)
        {
            for (int b = 0; b < axes; b++)
            {
                double between = (Mean[a] - centre[a]) * (Mean[b] - centre[b]);
                moments[(a * axes) + b] += share * (this[a, b] + between + (a == b ? variance : 0));
            }
        }
    }

    /// <summary>A copy that is cut off, or filled up with zeros.</summary>
    private TrackState Resized(int newSize)
    {
        var copy = new TrackState(axes, newSize);
        int kept = Math.Min(size, newSize);
        Mean.AsSpan(0, kept).CopyTo(copy.Mean);
        for (int a = 0; a < kept; a++)
        {
            Covariance.AsSpan(a * size, kept).CopyTo(copy.Covariance.AsSpan(a * newSize));
        }

        return copy;
    }
}
