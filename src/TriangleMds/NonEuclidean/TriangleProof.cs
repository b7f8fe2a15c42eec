using TriangleMds.Model;

namespace TriangleMds.NonEuclidean;

/// <summary>Whether a value breaks its triangles by far more than the rest of its table does.</summary>
internal sealed class TriangleProof
{
    // The excess that proves an error: a floor, a term in 1 / triangles for chance, and a multiple of the others' mean.
    private const double MinExcess = 0.005;
    private const double ExcessByChance = 0.12;
    private const double TimesUsualExcess = 32;

    // Squared distances cannot have more, so a link that does is left out of that mean.
    private const double MaxLawfulExcess = 0.5;
    private const int LinksForUsualExcess = 200;

    // Of the links that are to blame for a broken triangle. Errors are common before they make this many.
    private const double MaxBreakingShareOfMetric = 0.15;

    private readonly TriangleExcess _excess;
    private readonly int _linkCount;

    // The lawful excess of some links. A clean metric never needs it.
    private readonly Lazy<double[]> _usual;
    private readonly Lazy<double> _usualMean;

    public TriangleProof(Problem problem, TriangleExcess excess)
    {
        _excess = excess;
        _linkCount = problem.LinkCount;
        _usual = new(() =>
            Array.ConvertAll(problem.Sample.Some(LinksForUsualExcess), link => Lawful(excess.Of(link).Excess))
        );
        _usualMean = new(() => _usual.Value.DefaultIfEmpty().Average());
    }

    /// <summary>Whether the sound values break triangles too.</summary>
    public bool IsMeasureNoMetric =>
        _usual.Value.Count(own => own > 0) > MaxBreakingShareOfMetric * _usual.Value.Length;

    /// <param name="link">The value.</param>
    /// <param name="backing">By what factor other evidence lightens the proof, or 0 if there is none.</param>
    public bool Proves(Link link, double backing)
    {
        (double own, int triangles) = _excess.Of(link);
        if (own == 0)
        {
            return false;
        }

        double ofOthers = Math.Max(0, _usualMean.Value - (Lawful(own) / _linkCount));
        double needed = MinExcess + (TimesUsualExcess * ofOthers);
        return own > needed + (ExcessByChance / triangles) || own * backing > needed;
    }

    private static double Lawful(double excess) => excess < MaxLawfulExcess ? excess : 0;
}
