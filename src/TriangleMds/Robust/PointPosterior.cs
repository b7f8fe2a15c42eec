using System.Numerics.Tensors;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>
/// Where one point may be, given its ranges to partners of known position and the law of their errors.
/// </summary>
/// <remarks>
/// With a handful of ranges, of which any may be blocked, several places fit and the likeliest is not the best guess.
/// So it finds each such place, samples round them all (importance sampling), and reports the mean and the spread.
/// </remarks>
internal sealed class PointPosterior
{
    // Enough to put the mean within a tenth of the posterior's own width.
    private const int Samples = 192;
    private const int DrawsInPool = 4096;

    /// <summary>
    /// In more unknowns than this, too few samples land where the posterior is, and each mode counts as a normal curve.
    /// </summary>
    public const int MostSampledUnknowns = 4;

    // The proposal is Student's t round each mode, since a blocked range gives the posterior a long tail.
    private const int ProposalDegrees = 4;

    // In nats below the best mode: a mean that fits this much worse lies between places, and is none itself.
    private const double MostDeficitOfMean = 8;

    private static readonly double[] Draws = DrawProposals();

    private readonly PointLikelihood _likelihood;
    private readonly PointModes _modes;
    private readonly int _unknowns;
    private readonly double[] _places;
    private readonly double[] _shares = new double[Samples];
    private readonly double[] _mean;
    private readonly double[] _inverse;
    private int _count;

    public PointPosterior(PointLikelihood likelihood)
    {
        _likelihood = likelihood;
        _modes = new PointModes(likelihood);
        _unknowns = likelihood.Unknowns;
        _places = new double[Samples * _unknowns];
        _mean = new double[_unknowns];
        _inverse = new double[_unknowns * _unknowns];
        Position = new double[_unknowns];
        Covariance = new double[likelihood.Ranges.Dimensions * likelihood.Ranges.Dimensions];
    }

    /// <summary>
    /// The free coordinates, and then the point's own bias beyond the one that its ranges were loaded with, if it has
    /// one.
    /// </summary>
    public double[] Position { get; }

    /// <summary>The second moments of the free coordinates about <see cref="Position"/>.</summary>
    public double[] Covariance { get; }

    /// <summary>The log of the likelihood with the position integrated out, up to a constant.</summary>
    public double Evidence { get; private set; }

    /// <summary>Whether places that lie apart fit about equally well.</summary>
    public bool IsAmbiguous { get; private set; }

    /// <summary>The places that were weighed, each with its share of the posterior.</summary>
    public IEnumerable<(ReadOnlyMemory<double> Place, double Share)> Places =>
        Enumerable
            .Range(0, _count)
            .Select(k => ((ReadOnlyMemory<double>)_places.AsMemory(k * _unknowns, _unknowns), _shares[k]));

    /// <summary>Works on the ranges that are loaded now.</summary>
    /// <param name="guess">A position to start from, besides those where the ranges meet.</param>
    /// <param name="samples">Whether to sample, or to take each mode as a normal curve.</param>
    /// <param name="random">Chooses the sets of ranges and the samples.</param>
    public void Infer(ReadOnlySpan<double> guess, bool samples, SeededRandom random)
    {
        _modes.Find(guess, ref random);
        samples = samples && _unknowns <= MostSampledUnknowns && Sample(random.Next(DrawsInPool - Samples));
        if (!samples)
        {
            for (_count = 0; _count < _modes.Count; _count++)
            {
                _modes.Place(_count).CopyTo(Place(_count));
                _shares[_count] = _modes.Share(_count);
            }
        }

        Array.Clear(_mean);
        for (int k = 0; k < _count * _unknowns; k++)
        {
            _mean[k % _unknowns] += _shares[k / _unknowns] * _places[k];
        }

        bool meanFits = _likelihood.At(_mean) > _modes.Peak - MostDeficitOfMean;
        (meanFits && samples ? _mean : _modes.Place(_modes.Heaviest)).CopyTo(Position);
        IsAmbiguous = !meanFits && 1 - _modes.Share(_modes.Heaviest) > Math.Exp(-Consensus.ClearLead);
        MeasureSpread(addsCurvature: !samples);
    }

    /// <summary>Standard t numbers for the most unknowns, each second one the mirror image of the one before.</summary>
    private static double[] DrawProposals()
    {
        var random = new SeededRandom(0);
        double[] draws = new double[(DrawsInPool + 1) * MostSampledUnknowns];
        for (int k = 0; k < DrawsInPool; k += 2)
        {
            // A chi-square of four degrees is the sum of two exponentials.
            double stretch = Math.Sqrt(
                ProposalDegrees / (-2 * Math.Log((1 - random.NextDouble()) * (1 - random.NextDouble())))
            );
            for (int a = k * MostSampledUnknowns; a < (k + 1) * MostSampledUnknowns; a++)
            {
                draws[a + MostSampledUnknowns] = -(draws[a] = stretch * random.NextNormal());
            }
        }

        return draws;
    }

    private Span<double> Place(int k) => _places.AsSpan(k * _unknowns, _unknowns);

    /// <summary>
    /// A light mode may have a heavy tail, so the samples are shared out by the root of each mode's mass.
    /// </summary>
    private bool Sample(int firstDraw)
    {
        Span<double> heights = stackalloc double[_modes.Count];
        double roots = 0;
        double total = 0;
        for (int mode = 0; mode < _modes.Count; mode++)
        {
            roots += Math.Sqrt(_modes.Share(mode));
        }

        _count = 0;
        for (int mode = 0; mode < _modes.Count; mode++)
        {
            int count = (int)(Samples * Math.Sqrt(_modes.Share(mode)) / roots) & -2;
            heights[mode] = count * Cholesky.RootDeterminant(_modes.Factor(mode), _unknowns);
            for (int end = _count + count; _count < end; _count++)
            {
                Span<double> place = Place(_count);
                Draws.AsSpan(((firstDraw & -2) + _count) * MostSampledUnknowns, _unknowns).CopyTo(place);
                Cholesky.SolveUpper(_modes.Factor(mode), place);
                TensorPrimitives.Add(place, _modes.Place(mode), place);
            }
        }

        for (int k = 0; k < _count; k++)
        {
            double proposal = 0;
            for (int mode = 0; mode < _modes.Count; mode++)
            {
                double root = Math.Sqrt(
                    ProposalDegrees
                        / (
                            ProposalDegrees
                            + Cholesky.SquaredDistance(_modes.Factor(mode), Place(k), _modes.Place(mode))
                        )
                );
                double density = heights[mode];
                for (int power = 0; power < ProposalDegrees + _unknowns; power++)
                {
                    density *= root;
                }

                proposal += density;
            }

            total += _shares[k] = Math.Exp(_likelihood.At(Place(k)) - _modes.Peak) / proposal;
        }

        TensorPrimitives.Divide(_shares, total, _shares);
        Evidence = _modes.Peak + Math.Log(total);
        return double.IsFinite(Evidence);
    }

    private void MeasureSpread(bool addsCurvature)
    {
        int axes = _likelihood.Ranges.Dimensions;
        Array.Clear(Covariance);
        for (int k = 0; k < _count; k++)
        {
            Span<double> place = Place(k);
            if (addsCurvature)
            {
                Cholesky.Invert(_modes.Factor(k), _unknowns, _inverse);
            }

            for (int a = 0; a < axes; a++)
            {
                for (int b = 0; b < axes; b++)
                {
                    Covariance[(a * axes) + b] +=
                        _shares[k]
                        * (
                            ((place[a] - Position[a]) * (place[b] - Position[b]))
                            + (addsCurvature ? _inverse[(a * _unknowns) + b] : 0)
                        );
                }
            }
        }
    }
}
