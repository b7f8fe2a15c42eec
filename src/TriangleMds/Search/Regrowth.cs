using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Search;

/// <summary>Mends the folds of a network's map where they are, which is far cheaper than another start.</summary>
/// <remarks>
/// The points around a tear or an overlap are taken out, with any flap that they cut off. Each such patch is grown
/// again with its surroundings as anchors, and the better of its two maps is kept.
/// </remarks>
internal sealed class Regrowth(LocalSearch search, RunContext run)
{
    // A false alarm only costs the time of one patch.
    private const double FalseAlarmRate = 1e-3;

    // Links from a suspect point: far enough to take in the hinge of its flap.
    private const int Reach = 2;

    // Mending one patch can bring the next to light.
    private const int MaxRounds = 3;

    private readonly Problem _problem = search.Problem;

    /// <summary>The hypothesis with as many of its patches mended as could be.</summary>
    public Hypothesis Mend(Hypothesis hypothesis)
    {
        // A patch would learn its anchors' biases anew.
        bool applies = _problem.IsNetwork && _problem.Layout.Hubs.Length == 0 && !_problem.Frame.HasBias;
        for (int round = 0; applies && round < MaxRounds && hypothesis.HasLowNoise; round++)
        {
            Configuration map = hypothesis.Points.Clone();
            int mended = 0;
            foreach (int[] patch in Patches(hypothesis))
            {
                mended += TryRegrow(patch, hypothesis with { Points = map }) ? 1 : 0;
            }

            if (mended == 0)
            {
                break;
            }

            hypothesis = search.Near(map);
        }

        return hypothesis;
    }

    /// <summary>The connected sets of points that are to be taken out.</summary>
    private IEnumerable<int[]> Patches(Hypothesis hypothesis)
    {
        int[] torn = Tears.Around(_problem, search.SupportOf(hypothesis), FalseAlarmRate);
        Overlap[] overlaps = Folds.Overlaps(_problem, hypothesis.Points, run.Cancellation);
        HashSet<int> taken = [.. torn, .. overlaps.SelectMany(pair => new[] { pair.Point, pair.Other })];
        if (taken.Count == 0)
        {
            return [];
        }

        for (int step = 0; step < Reach; step++)
        {
            taken.UnionWith([.. taken.SelectMany(_problem.Links.Neighbours).Where(IsFree)]);
        }

        taken.UnionWith(PartsAmong(point => !taken.Contains(point)).OutsideLargest().Where(IsFree));
        return taken.Order().GroupBy(PartsAmong(taken.Contains).Root).Select(patch => patch.ToArray());
    }

    private bool IsFree(int point) => !_problem.Frame.IsFixed(point);

    /// <summary>The components under the links between the given points. Any other point is one by itself.</summary>
    private Components PartsAmong(Func<int, bool> isIn)
    {
        bool[] leftOut = _problem.Links.Mark(link => !isIn(link.I) || !isIn(link.J), run);
        int[] anchors = Array.FindAll(_problem.Roles.All(PointRole.Fixed), point => isIn(point));
        return Components.Of(_problem.Layout, _problem.Links.Values, leftOut, anchors, run.Cancellation);
    }

    /// <summary>Moves the points of a patch in the hypothesis's map, if they have better places.</summary>
    private bool TryRegrow(int[] patch, Hypothesis whole)
    {
        int[] points = [.. patch.Union(patch.SelectMany(_problem.Links.Neighbours))];
        bool isHeld = points.Length - patch.Length > whole.Dimensions;
        if (!isHeld || 2 * patch.Length > _problem.PointCount)
        {
            return false;
        }

        Configuration present = whole.Points.Among(points);
        Frame frame = _problem.Frame with { Fixed = [.. points.Select((_, k) => k >= patch.Length)], Known = present };
        var problem = Problem.From(_problem.Links.Among(points, run).Links, frame, present.Dimensions, run);
        var local = new LocalSearch(problem, run);
        Score toBeat = local.Split.Assess(present).Score;
        Hypothesis? better = Starts(problem, whole)
            .Select(local.From)
            .FirstOrDefault(found => found.Score.LeadOver(toBeat) > Score.StrongLead);
        if (better is not null)
        {
            whole.Points.SetAmong(points, better.Points);
        }

        return better is not null;
    }

    /// <summary>Growing may repeat the mistake that folded the map, which least squares knows nothing of.</summary>
    private IEnumerable<Configuration> Starts(Problem patch, Hypothesis whole)
    {
        yield return IncrementalStart.FromAnchors(patch, whole, run);
        yield return AnchoredStart.LeastSquares(patch, rejected: null, run);
    }
}
