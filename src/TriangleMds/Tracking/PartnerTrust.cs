namespace TriangleMds.Tracking;

/// <summary>Each partner's own recent share of outliers, as one tag finds it.</summary>
/// <remarks>An anchor that was moved then costs the true place little, and does not pass for noise on all.</remarks>
internal sealed class PartnerTrust
{
    // The share forgets over so many readings of its partner.
    private const double Memory = 8;

    // A place that no partner agrees with must still lose to one that they do.
    private const double MaxDistrust = 0.5;

    // About ten wrong readings in a row.
    private const double MinShareToName = 0.75;

    private readonly Dictionary<int, double> _shares = [];

    /// <summary>The partners of which most recent readings were outliers, in rising order.</summary>
    public IEnumerable<int> Disagreeing => _shares.Keys.Where(partner => _shares[partner] > MinShareToName).Order();

    /// <summary>For <see cref="TagReading.Distrust"/>. The square keeps a single outlier from counting.</summary>
    public double DistrustOf(int partner) => Math.Min(Math.Pow(_shares.GetValueOrDefault(partner), 2), MaxDistrust);

    public void Count(int partner, double outlierProbability) =>
        _shares[partner] = double.Lerp(_shares.GetValueOrDefault(partner), outlierProbability, 1 / Memory);
}
