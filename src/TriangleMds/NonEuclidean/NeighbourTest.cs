using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.NonEuclidean;

/// <summary>
/// Tells wrong values from a measure that is no metric, by each point's near neighbours and with no map.
/// </summary>
/// <remarks>
/// Under any measure of dissimilarity, near objects have nearly the same values to a third. So a triangle that the
/// measure breaks is still broken when its corners move to their neighbours, and one that a wrong value breaks is not.
/// That value also breaks its triangles with nearly all neighbours of its own ends. Each part is worked out on first
/// use.
/// </remarks>
internal sealed class NeighbourTest
{
    // So many neighbours of each end are asked, and all but a quarter must agree, since their values may be wrong too.
    private const int Asked = 8;
    private const int MaxDissenting = Asked / 4;

    // The ratio of a triangle's longest side to the sum of the others that squared distances cannot exceed.
    private const double GrossRatio = 2;

    // Of the links that are suspects, and of the suspects that are gross.
    private const double RareShare = 0.01;

    // Scattered outliers leave about a tenth of the broken triangles persistent, independent noise at most half, and
    // the detours that a network's routes share about two thirds.
    private const double MaxPersistenceOfOutliers = 0.2;
    private const double MaxPersistenceOfErrors = 0.75;

    // Outliers are mild if under this share of the broken triangles have a suspect for a side. Few then persist.
    private const double MaxSuspectedShareIfMild = 0.05;
    private const double MaxPersistenceOfMildOutliers = 0.1;

    // So many broken triangles give their persistence to 0.035. The draws find them if one in 250 is broken.
    private const int WantedTriangles = 200;
    private const int MaxDraws = 150_000;

    private readonly Links _links;
    private readonly TriangleRule _rule;
    private readonly Lazy<Neighbour[][]> _neighbours;
    private readonly Lazy<bool[]> _suspects;
    private readonly Lazy<bool[]> _gross;
    private readonly Lazy<BrokenSample> _broken;

    private NeighbourTest(Links links, TriangleRule rule, RunContext run)
    {
        _links = links;
        _rule = rule;
        _neighbours = new(() => NearestNeighbours.Of(links.Layout, links.Values, Asked, run));
        _suspects = new(() => MarkBreaking(ratio: 1, among: null, run));
        _gross = new(() => MarkBreaking(GrossRatio, among: _suspects.Value, run));
        _broken = new(() => DrawBroken(new SeededRandom(0)));
    }

    /// <summary>Marks the links that break their neighbours' triangles by more than any usual measure does.</summary>
    public bool[] Gross => _gross.Value;

    /// <summary>
    /// Whether the measure itself breaks the triangles, so that no residual of a map can be an error.
    /// </summary>
    public bool IsNonMetric =>
        SuspectCount > RareShare * _links.Count && _broken.Value.Persistence > MaxPersistenceOfErrors;

    /// <summary>Whether the table shows no sign of wrong values beyond the <see cref="Gross"/> ones.</summary>
    public bool IsSmooth
    {
        get
        {
            if (SuspectCount == 0 || IsNonMetric)
            {
                return true;
            }

            bool areGrossRare = Gross.AsSpan().Count(true) < RareShare * SuspectCount;
            return areGrossRare && _broken.Value.IsTooPersistentForOutliers;
        }
    }

    private int SuspectCount => _suspects.Value.AsSpan().Count(true);

    /// <summary>
    /// The test, or null unless the problem is a nearly full table in which a point's neighbours are a small part.
    /// </summary>
    public static NeighbourTest? Of(Problem problem, TriangleRule rule, RunContext run)
    {
        Links links = problem.Links;
        bool isLargeTable =
            links.Layout.IsDense && problem.Frame == Frame.Free && links.PointCount > TriangleWalk.ThirdsForShare;
        if (!isLargeTable)
        {
            return null;
        }

        // Where the neighbours lack more values than may dissent, a wrong one could pass unasked.
        Links lengths = links.Sides is null
            ? links
            : links.Select((_, _, link) => links.IsBound(link) ? double.NaN : links.Values[link], run);
        bool isFull = (long)Asked * lengths.Count >= (long)(Asked - MaxDissenting) * links.Values.Length;
        return isFull ? new NeighbourTest(lengths, rule, run) : null;
    }

    /// <summary>The links, with each gross value replaced by the median of its neighbours' values.</summary>
    public Links WithGrossImputed(Links links, RunContext run)
    {
        IEnumerable<double> Around(int end, int otherEnd) =>
            _neighbours.Value[end].Select(next => Value(next.Point, otherEnd)).Where(double.IsFinite);

        double Median(int i, int j) => Statistics.Quantile([.. Around(i, j), .. Around(j, i)], 0.5);

        bool[] gross = Gross;
        return links.Select((i, j, link) => gross[link] ? Median(i, j) : links.Values[link], run);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Value(int i, int j) => i == j ? double.NaN : _links.Values[_links.Layout.DenseSlot(i, j)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BrokenSample DrawBroken(SeededRandom random)
    {
        Neighbour[][] neighbours = _neighbours.Value;
        int Next(int point) => neighbours[point] is [var nearest, ..] ? nearest.Point : point;
        bool[] gross = Gross;
        double Mild(int i, int j) => i == j || gross[_links.Layout.DenseSlot(i, j)] ? double.NaN : Value(i, j);
        double Excess(int i, int j, int k) => (_rule.Shrink * Mild(i, j)) - Mild(i, k) - Mild(j, k);
        bool IsSuspect(int i, int j) => _suspects.Value[_links.Layout.DenseSlot(i, j)];

        int broken = 0;
        int suspected = 0;
        int persistent = 0;
        for (int drawn = 0; drawn < MaxDraws && broken < WantedTriangles; drawn++)
        {
            int i = random.Next(neighbours.Length);
            int j = random.Next(neighbours.Length);
            int k = random.Next(neighbours.Length);
            if (Excess(i, j, k) > 0 && !double.IsNaN(Excess(Next(i), Next(j), Next(k))))
            {
                broken++;
                suspected += IsSuspect(i, j) || IsSuspect(i, k) || IsSuspect(j, k) ? 1 : 0;
                persistent += Excess(Next(i), Next(j), Next(k)) > 0 ? 1 : 0;
            }
        }

        return new BrokenSample((double)persistent / Math.Max(1, broken), (double)suspected / Math.Max(1, broken));
    }

    /// <summary>
    /// Marks the links that break their triangles with the neighbours of both ends, and the same way.
    /// </summary>
    private bool[] MarkBreaking(double ratio, bool[]? among, RunContext run)
    {
        Neighbour[][] neighbours = _neighbours.Value;
        double shrink = _rule.Shrink / ratio;
        return _links.Mark(
            [MethodImpl(MethodImplOptions.AggressiveOptimization)]
            (link) =>
            {
                // Most links pass at one end, before their rounding is worked out.
                double value = _links.Values[link.Slot];
                if (
                    among?[link.Slot] == false
                    || SignOfError(neighbours[link.I], link.J, value, shrink, rounding: 0) == 0
                )
                {
                    return false;
                }

                double rounding = _links.NoiseFloor + (2 * _links.Resolution.Slack(value));
                int sign = SignOfError(neighbours[link.J], link.I, value, shrink, rounding);
                return sign != 0 && sign == SignOfError(neighbours[link.I], link.J, value, shrink, rounding);
            },
            run
        );
    }

    /// <summary>
    /// 1 if the neighbours of one end say that the value is too long, -1 if too short, and 0 otherwise.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SignOfError(Neighbour[] neighbours, int otherEnd, double value, double shrink, double rounding)
    {
        int asked = 0;
        int tooLong = 0;
        int tooShort = 0;
        foreach ((int neighbour, double near) in neighbours)
        {
            double far = Value(neighbour, otherEnd);
            asked += double.IsNaN(far) ? 0 : 1;
            tooLong += shrink * value > far + near + rounding ? 1 : 0;
            tooShort += shrink * far > value + near + rounding ? 1 : 0;
            if (asked - Math.Max(tooLong, tooShort) > MaxDissenting)
            {
                return 0;
            }
        }

        return asked > 2 * MaxDissenting ? Math.Sign(tooLong - tooShort) : 0;
    }

    /// <summary>Random broken triangles, none of whose sides is gross.</summary>
    /// <param name="Persistence">The share that are broken between the neighbours of their corners too.</param>
    /// <param name="SuspectedShare">The share that have a suspect for a side.</param>
    private readonly record struct BrokenSample(double Persistence, double SuspectedShare)
    {
        public bool IsTooPersistentForOutliers =>
            Persistence
            > (SuspectedShare < MaxSuspectedShareIfMild ? MaxPersistenceOfMildOutliers : MaxPersistenceOfOutliers);
    }
}
