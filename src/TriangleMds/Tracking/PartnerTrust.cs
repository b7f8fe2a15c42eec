namespace TriangleMds.Tracking;

/// <summary>Each partner's own recent share of outliers, as one tag finds it.</summary>
/// <remarks>An anchor that was moved then costs the true place little, and does not pass for noise on all.</remarks>
internal sealed class PartnerTrust
{
    /// <summary>The share forgets over so many readings of its partner.</summary>
    public const double Memory = 8;

    /// <summary>About ten wrong readings in a row.</summary>
    public const double MinShareToName = 0.75;

    // A place that no partner agrees with must still lose to one that they do.
    private const double MaxDistrust = 0.5;

    private readonly Dictionary<int, double> _shares = [];

    /// <summary>The partners of which most recent readings were outliers, in rising order.</summary>
    public IEnumerable<int> Disagreeing => _shares.Keys.Where(partner => _shares[partner] > MinShareToName).Order();

    /// <summary>For <see cref="TagReading.Distrust"/>. The square keeps a single outlier from counting.</summary>
    public double DistrustOf(int partner) => Math.Min(Math.Pow(_shares.GetValueOrDefault(partner), 2), MaxDistrust);

    public void Count(int partner, double outlierProbability) =>
        _shares[partner] = double.Lerp(_shares.GetValueOrDefault(partner), outlierProbability, 1 / Memory);
}
