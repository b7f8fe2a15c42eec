using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Search;

/// <summary>Hypotheses on all the points that a search placed.</summary>
/// <param name="Placed">Those points: all of a free map, and of an anchored one all but some leaves.</param>
/// <param name="Hypotheses">Best first.</param>
internal sealed record Candidates(Subproblem Placed, IReadOnlyList<Hypothesis> Hypotheses);

/// <summary>
/// The first stage of the robust method: finds the maps that most links agree on, under Gaussian noise.
/// </summary>
/// <remarks>
/// A free map is searched on a few dozen points if that gives a clear answer, and on more where it does not.
/// </remarks>
internal sealed class MapSearch(Problem problem, TmdsOptions options, RunContext run)
{
    // More outliers would leave a pilot too few triangles to tell noise from structure.
    private const double MinInlierShareOfPilot = 0.8;

    // With more of the points, a pilot would save too little.
    private const double MaxShareInPilot = 0.62;

    // Fewer would leave too few links beside the coordinates to show anything.
    private const int MinPilotPointsPerAxis = 5;

    /// <summary>Enough to find a consensus among 60% outliers, and few enough to stay in the cache.</summary>
    public const int SamplePoints = 320;

    // Enough among 90% outliers, at a cost of about a second.
    private const int MaxSamplePoints = 1000;

    private readonly Lazy<int[]> _order = new(() => problem.RepresentativeOrder(run));

    private int PilotPoints => Sampling.PilotPoints(problem.Dimensions);

    public SearchResult Run()
    {
        SearchResult first = First();
        return Larger(first) ?? first;
    }

    /// <summary>The cheapest search: that of a pilot, clear or not, if the problem has one.</summary>
    /// <param name="isFutile">Ends the search of a table too small for a pilot where a pilot's would end.</param>
    public SearchResult First(Func<SearchResult, bool>? isFutile = null)
    {
        if (problem.Frame.HasAnchors)
        {
            return MultiStart.Run(
                Sampling.ForSearch(problem, run),
                search => StartPlan.Anchored(search, options, run),
                run
            );
        }

        return OfPilot() ?? OfFullSample(isFutile);
    }

    /// <summary>The result of a larger sample, or null if the first needs none or none does better.</summary>
    public SearchResult? Larger(SearchResult first)
    {
        if (first.IsClearPilot || problem.Frame.HasAnchors)
        {
            return null;
        }

        SearchResult? full = first.IsPilot ? OfFullSample() : null;
        SearchResult best = full ?? first;
        return best.Best.IsSignificant ? full : OfLargestSample(best) ?? full;
    }

    public SearchResult OfFullSample(Func<SearchResult, bool>? isFutile = null)
    {
        Subproblem sample = Sampling.OfPoints(problem, _order.Value, Math.Max(SamplePoints, PilotPoints), run);
        return MultiStart.Run(sample, search => StartPlan.Free(search.Problem, options, run), run, isFutile);
    }

    /// <summary>The hypotheses that go on to the estimator, with the points outside the sample placed.</summary>
    public Candidates Complete(SearchResult found)
    {
        List<Hypothesis> hypotheses = found.Alternatives();
        if (problem.Frame.HasAnchors)
        {
            return new Candidates(found.Sample, hypotheses);
        }

        if (SpareAxes.Drop(found.Search, found.Best) is { } flatter)
        {
            hypotheses.Insert(0, flatter);
        }

        return new Candidates(
            Subproblem.Whole(problem),
            hypotheses.ConvertAll(hypothesis => Extension.ToAllPoints(problem, found, hypothesis, run))
        );
    }

    /// <summary>
    /// The hypothesis of a few dozen points, or null if the problem is too small or too sparse for one.
    /// </summary>
    private SearchResult? OfPilot()
    {
        // A pilot of a small table is not trusted with the map, yet is enough to show structure.
        bool isFullSize = _order.Value.Length >= 2 * PilotPoints;
        int wanted = isFullSize ? PilotPoints : Sampling.PilotPoints(problem.Dimensions / 2);
        int points = Math.Min(wanted, (int)(MaxShareInPilot * _order.Value.Length));
        int fewest = Math.Max(Sampling.PilotPoints(dimensions: 1), MinPilotPointsPerAxis * problem.Dimensions);
        if (points < fewest || problem.Layout.IsAroundHubs)
        {
            return null;
        }

        if (Sampling.EvenlySpaced(problem, _order.Value, points, run) is not { } pilot)
        {
            return null;
        }

        var search = new LocalSearch(pilot.Problem, run);
        SearchResult Result(Hypothesis found, StopReason stop) => new(pilot, search, [found], stop) { IsPilot = true };

        Hypothesis? best = null;
        foreach (Hypothesis found in ClassicalStarts.All(pilot.Problem, options, run).Select(search.From))
        {
            if (MultiStart.IsClear(search, found, MinInlierShareOfPilot))
            {
                // So few points may miss those that lie off the plane of a thin map.
                bool isClear = isFullSize && !ThinMap.IsThin(found);
                return Result(found, isClear ? StopReason.Accepted : StopReason.Exhausted);
            }

            best = Hypothesis.Better(best ?? found, found);
        }

        return Result(best!, StopReason.Exhausted);
    }

    /// <summary>
    /// Where the triangles show chaos and not structure, a small minority of good links may show among more points.
    /// </summary>
    private SearchResult? OfLargestSample(SearchResult found)
    {
        bool hasMorePoints = _order.Value.Length >= 2 * found.Sample.Points.Length;
        if (!hasMorePoints || !options.CountsTriangles)
        {
            return null;
        }

        var census = TriangleCensus.Of(found.Sample.Problem, null, new TriangleRule(options.TriangleTolerance), run);
        if (!census.IsChaotic || Sampling.EvenlySpaced(problem, _order.Value, MaxSamplePoints, run) is not { } sample)
        {
            return null;
        }

        SearchResult larger = MultiStart.Run(sample, search => ClassicalStarts.Unfiltered(search.Problem, run), run);
        return larger.Best.HasLowNoise ? larger : null;
    }
}
