using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Search;

/// <summary>Mends the folds of a network's map where they are, and leaves the rest of it alone.</summary>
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

    // A larger patch is no cheaper than another start.
    private const double MaxShareOfPatch = 0.5;

    // Mending one patch can bring the next to light.
    private const int MaxRounds = 3;

    private readonly Problem _problem = search.Problem;

    /// <summary>The hypothesis with as many of its patches mended as could be.</summary>
    public Hypothesis Mend(Hypothesis hypothesis)
    {
        // A patch would learn its anchors' biases anew.
        bool applies = _problem.IsNetwork && _problem.Layout.Hubs.Length == 0 && !_problem.Frame.HasBias;
        HashSet<int> tried = [];
        for (int round = 0; applies && round < MaxRounds && hypothesis.HasLowNoise; round++)
        {
            Hypothesis patched = hypothesis with { Points = hypothesis.Points.Clone() };
            bool hasMoved = false;
            foreach (int[] patch in Patches(hypothesis).Where(patch => !tried.IsSupersetOf(patch)))
            {
                bool isMended = TryRegrow(patch, patched);
                tried.UnionWith(isMended ? [] : patch);
                hasMoved |= isMended;
            }

            // A large network's score is of a sample, which may not show the gain. It would show harm to the whole.
            Hypothesis? refitted = hasMoved ? search.Near(patched.Points) : null;
            if (refitted is null || hypothesis.Score.LeadPerLink(refitted.Score) > Concentration.MinProgress)
            {
                break;
            }

            hypothesis = refitted;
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

        int[] cutOff = PartsAmong(point => !taken.Contains(point)).OutsideLargest();
        taken.UnionWith(cutOff.Where(IsFree));
        Components parts = PartsAmong(taken.Contains);
        IEnumerable<int[]> patches = taken.Order().GroupBy(parts.Root).Select(patch => patch.ToArray());
        return patches.Where(patch => patch.Length <= MaxShareOfPatch * _problem.PointCount);
    }

    private bool IsFree(int point) => !_problem.Frame.IsFixed(point);

    /// <summary>The components under the lengths between the given points. Any other point is one by itself.</summary>
    private Components PartsAmong(Func<int, bool> isIn)
    {
        Links links = _problem.Links;
        bool[] leftOut = links.Mark(link => links.IsBound(link.Slot) || !isIn(link.I) || !isIn(link.J), run);
        int[] anchors = [.. _problem.Roles.All(PointRole.Fixed).Where(isIn)];
        return Components.Of(_problem.Layout, links.Values, leftOut, anchors, run.Cancellation);
    }

    /// <summary>Writes better places for the points of a patch into the hypothesis's map, if it finds any.</summary>
    private bool TryRegrow(int[] patch, Hypothesis whole)
    {
        int[] rim = [.. patch.SelectMany(_problem.Links.Of).Select(next => next.Point).Except(patch)];
        if (rim.Length <= _problem.FreeAxes)
        {
            return false;
        }

        int[] points = [.. patch, .. rim];
        Configuration present = whole.Points.Among(points);
        bool[] isRim = [.. points.Select((_, k) => k >= patch.Length)];
        Problem problem = _problem.Among(points, run).Problem.WithFixed(isRim, present);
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
