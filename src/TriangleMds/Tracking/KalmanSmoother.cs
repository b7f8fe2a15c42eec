using System.Runtime.CompilerServices;
using static TriangleMds.Numerics.ShortVectors;

namespace TriangleMds.Tracking;

/// <summary>The exact posterior of a track whose readings are linear and Gaussian.</summary>
/// <remarks>
/// The backward pass is Bryson and Frazier's, as modified by Bierman (1973). It inverts no matrix, so a reading may
/// have no precision at all.
/// </remarks>
/// <param name="log">Gives the times and the epochs.</param>
/// <param name="jumps">Whether the tag jumped just before each epoch.</param>
/// <param name="first">The belief before the first reading. Its velocity is replaced by that of the motion.</param>
internal sealed class KalmanSmoother(TagLog log, bool[] jumps, TrackState first)
{
    private readonly int _size = first.Size;
    private readonly double[] _rows = new double[log.Readings.Length * first.Size];
    private readonly double[] _offsets = new double[log.Readings.Length];

    // What the forward pass leaves for the backward one, for each reading.
    private readonly double[] _crosses = new double[log.Readings.Length * first.Size];
    private readonly Innovation[] _innovations = new Innovation[log.Readings.Length];

    /// <summary>What each reading says of its predicted value.</summary>
    public Site[] Sites { get; } = new Site[log.Readings.Length];

    /// <summary>For the step before each epoch, the tag's speed over that of the motion.</summary>
    public double[] SpeedFactors { get; } = [.. Enumerable.Repeat(1.0, log.Epochs)];

    /// <summary>What the last <see cref="Smooth"/> found of each of those steps.</summary>
    public StepEvidence[] Steps { get; } = new StepEvidence[log.Epochs];

    /// <summary>Sets a reading's predicted value to predicted + row · (state - about).</summary>
    public void Linearize(int reading, ReadOnlySpan<double> row, ReadOnlySpan<double> about, double predicted)
    {
        row.CopyTo(Row(reading));
        _offsets[reading] = predicted - Dot(row, about);
    }

    /// <summary>The log likelihood of a motion, up to a constant.</summary>
    public double LogLikelihood(Motion motion) => Forward(motion, filtered: null);

    /// <summary>Overwrites the state of each epoch with its posterior.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Smooth(Motion motion, TrackState[] states)
    {
        Forward(motion, states);

        // The slope, and minus the curvature, of the later readings' log likelihood in the filtered mean.
        var later = new TrackState(first.Axes, _size);
        for (int epoch = log.Epochs - 1; epoch >= 0; epoch--)
        {
            Combine(states[epoch], later);
            for (int k = log.Start(epoch + 1) - 1; k >= log.Start(epoch); k--)
            {
                BackOverReading(later, k);
            }

            MotionStep step = StepBefore(epoch, motion);
            Steps[epoch] = step.IsJump ? default : EvidenceOf(later, step);
            BackOverStep(later, step);
        }
    }

    /// <summary>rᵀ Q r and trace(N Q), which are equal where the likelihood peaks.</summary>
    private static StepEvidence EvidenceOf(TrackState later, MotionStep step)
    {
        double Weighted(double positions, double mixed, double velocities) =>
            (step.PositionVariance * positions) + (2 * step.Covariance * mixed) + (step.VelocityVariance * velocities);

        double used = 0;
        double freedom = 0;
        for (int p = 0; p < later.Axes; p++)
        {
            int v = later.Axes + p;
            used += Weighted(
                later.Mean[p] * later.Mean[p],
                later.Mean[p] * later.Mean[v],
                later.Mean[v] * later.Mean[v]
            );
            freedom += Weighted(later[p, p], later[p, v], later[v, v]);
        }

        return new StepEvidence(Math.Max(0, used), Math.Max(0, freedom));
    }

    /// <summary>r = Fᵀ r and N = Fᵀ N F.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void BackOverStep(TrackState later, MotionStep step)
    {
        for (int position = 0; position < later.Axes; position++)
        {
            int velocity = later.Axes + position;
            later.Mean[velocity] = (step.Carry * later.Mean[position]) + (step.Decay * later.Mean[velocity]);
            for (int k = 0; k < later.Size; k++)
            {
                later[velocity, k] = (step.Carry * later[position, k]) + (step.Decay * later[velocity, k]);
            }

            for (int k = 0; k < later.Size; k++)
            {
                later[k, velocity] = (step.Carry * later[k, position]) + (step.Decay * later[k, velocity]);
            }
        }
    }

    private Span<double> Row(int reading) => _rows.AsSpan(reading * _size, _size);

    private Span<double> Cross(int reading) => _crosses.AsSpan(reading * _size, _size);

    private MotionStep StepBefore(int epoch, Motion motion)
    {
        Motion local = motion.Times(SpeedFactors[epoch]);
        return epoch == 0 || jumps[epoch] ? motion.Jump() : local.Over(log.SecondsBefore(epoch));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Forward(Motion motion, TrackState[]? filtered)
    {
        TrackState state = first.Clone();
        double logLikelihood = 0;
        for (int epoch = 0; epoch < log.Epochs; epoch++)
        {
            state.Predict(StepBefore(epoch, motion));
            for (int k = log.Start(epoch); k < log.Start(epoch + 1); k++)
            {
                var prediction = new Prediction(_offsets[k] + Dot(Row(k), state.Mean), state.Project(Row(k), Cross(k)));
                _innovations[k] = Sites[k].Against(prediction);
                state.Update(Cross(k), _innovations[k]);
                logLikelihood += Sites[k].LogMarginal(prediction);
            }

            filtered?[epoch].CopyFrom(state);
        }

        return logLikelihood;
    }

    /// <summary>With the gain K: r += h (slope - Kᵀ r) and N = (I - K hᵀ)ᵀ N (I - K hᵀ) + precision h hᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BackOverReading(TrackState later, int reading)
    {
        (double slope, double precision) = _innovations[reading];
        ReadOnlySpan<double> row = Row(reading);
        Span<double> product = stackalloc double[_size];
        double alongRow = precision * (1 + (precision * later.Project(Cross(reading), product)));
        double pull = slope - (precision * Dot(Cross(reading), later.Mean));
        for (int a = 0; a < _size; a++)
        {
            later.Mean[a] += pull * row[a];
            for (int b = 0; b <= a; b++)
            {
                double mixed = (row[a] * product[b]) + (product[a] * row[b]);
                later[a, b] += (alongRow * row[a] * row[b]) - (precision * mixed);
                later[b, a] = later[a, b];
            }
        }
    }

    /// <summary>m += P r and P -= P N P.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine(TrackState state, TrackState later)
    {
        Span<double> filtered = stackalloc double[_size * _size];
        Span<double> product = stackalloc double[_size];
        state.Covariance.CopyTo(filtered);
        for (int a = 0; a < _size; a++)
        {
            ReadOnlySpan<double> column = filtered.Slice(a * _size, _size);
            state.Mean[a] += Dot(column, later.Mean);
            later.Project(column, product);
            for (int b = 0; b <= a; b++)
            {
                state[a, b] -= Dot(filtered.Slice(b * _size, _size), product);
                state[b, a] = state[a, b];
            }
        }
    }
}
