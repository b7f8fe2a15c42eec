using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Robust;

/// <summary>
/// The search for a consensus where no point is pinned: on a few dozen points if that is clear, and on more where it is
/// not.
/// </summary>
/// <param name="whole">The problem.</param>
/// <param name="options">Say how triangles are counted for the first start.</param>
/// <param name="run">The call's threads and cancellation.</param>
internal sealed class FreeSearch(FitProblem whole, TmdsOptions options, RunContext run)
{
    // A pilot of this many points a dimension, and no fewer than in the plane, takes about a millisecond.
    private const int PilotPointsPerDimension = 20;

    // Enough to find a consensus among 60% outliers, and few enough that a pass over their pairs stays in the cache.
    private const int SamplePoints = 320;
    private const int SamplePointsPerDimension = 16;

    // Enough among 90% outliers, at a cost of about a second.
    private const int LargestSamplePoints = 1000;

    // A consensus of more than this share has no rival, if its rejected pairs show no seam. More junk would also drown
    // what its few triangles say of structure.
    private const double LeastClearShare = 0.8;

    private readonly Lazy<int[]> _order = new(() => whole.RepresentativeOrder(run));

    /// <summary>The pilot's findings if they are clear, and otherwise those of a larger sample.</summary>
    public Findings Run(int dimensions)
    {
        Findings found = Pilot(dimensions) ?? InFull(dimensions);
        return found.Best.IsTelling ? found : AmongMuchJunk(found) ?? found;
    }

    /// <summary>The findings of the full sample, if the given ones are a pilot's.</summary>
    public Findings Widen(Findings found) => found.IsPilot ? InFull(found.Best.Dimensions) : found;

    public Findings InFull(int dimensions) => InFull(FullSample(dimensions), dimensions);

    public Findings InFull(SearchSample sample, int dimensions) =>
        Search(sample, suspects => SearchStarts.All(sample.Problem, suspects, dimensions, run));

    public SearchSample FullSample(int dimensions) =>
        SearchSample.Of(whole, _order.Value, Math.Max(SamplePoints, SamplePointsPerDimension * dimensions), run);

    /// <summary>A consensus of a sample, carried over to all points.</summary>
    public Consensus Extend(Findings found, Consensus map)
    {
        bool isWhole = found.Sample.Points.Length == whole.PointCount;
        Consensus extended = map with
        {
            Points = Relocation.Extend(
                whole,
                found.Sample.Points,
                map,
                isWhole ? [] : found.Search.Support(map).WeaklyHeld(map),
                run
            ),
        };

        // The few points that tell left from right in a thin map may not have been among a point's partners.
        return
            !isWhole
            && !found.IsPilot
            && map.IsTight
            && ThinMap.Of(whole, extended, run) is { } thin
            && thin.Mended() is { } mended
            ? Relocation.Polish(whole, extended with { Points = mended }, thin.IsMirrored, run)
            : extended;
    }

    private Findings Search(SearchSample sample, Func<Func<bool[]?>, IEnumerable<Configuration>> starts)
    {
        var search = new ConsensusSearch(sample.Problem, ErrorModel.LeastDeviationOf(options.Fit), run);
        return new Findings(sample, search, search.From(starts(() => Suspects(sample.Problem))));
    }

    /// <summary>The pairs of a sample that the paper's filter would reject.</summary>
    private bool[]? Suspects(FitProblem sample) =>
        options.CountsTriangles
        && TriangleFilter.Of(
            new DistanceMatrix(
                sample.Layout,
                sample.LengthsOnly().Targets,
                null,
                new PointNames(null, sample.PointCount),
                []
            ),
            options,
            run
        )
            is { Threshold: not null } filter
            ? filter.Marks()
            : null;

    /// <summary>
    /// Where the triangles show chaos and not structure, a small minority of good pairs may still be found among more
    /// points.
    /// </summary>
    private Findings? AmongMuchJunk(Findings found)
    {
        FitProblem searched = found.Sample.Problem;
        int dimensions = found.Best.Dimensions;
        if (
            found.Best.IsSignificant
            || whole.PointCount < 2 * searched.PointCount
            || whole.Layout.IsAroundHubs
            || !options.CountsTriangles
            || TriangleCensus.Of(
                searched,
                new bool[searched.Targets.Length],
                new TriangleRule(options.TriangleTolerance)
            )
                is not
                (AreManyBroken: true, AreSquared: false)
            || SearchSample.Representative(whole, _order.Value, LargestSamplePoints, keepRepeats: false, run)
                is not { } sample
        )
        {
            return null;
        }

        return
            Search(sample, _ => SearchStarts.Classical(sample.Problem, null, dimensions, run))
                is { Best.IsTight: true } larger
            ? larger
            : null;
    }

    private Findings? Pilot(int dimensions)
    {
        int count = PilotPointsPerDimension * Math.Max(2, dimensions);
        if (
            whole.PointCount < 2 * count
            || whole.Layout.IsAroundHubs
            || SearchSample.Representative(whole, _order.Value, count, keepRepeats: false, run) is not { } pilot
        )
        {
            return null;
        }

        var search = new ConsensusSearch(pilot.Problem, ErrorModel.LeastDeviationOf(options.Fit), run);
        Consensus? clear = SearchStarts
            .Classical(pilot.Problem, () => Suspects(pilot.Problem), dimensions, run)
            .Select(search.From)
            .FirstOrDefault(map =>
                map is { IsTight: true, InlierShare: > LeastClearShare } && search.Support(map).IsEven()
            );
        return clear is null || ThinMap.IsThin(clear) ? null : new Findings(pilot, search, [clear]) { IsPilot = true };
    }
}
