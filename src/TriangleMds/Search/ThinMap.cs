using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Search;

/// <summary>
/// Decides on which side each point of a thin map lies: one that is mostly flat, or made of clusters in a row.
/// </summary>
/// <remarks>
/// Mirroring a point or a whole cluster across the plane changes only its links to the others that lie off the plane,
/// so no descent can undo it. Each such link votes for "as now" or "one end mirrored". The groups with the clearest
/// vote between them are merged first, until one is left.
/// </remarks>
internal sealed class ThinMap
{
    /// <summary>An axis that is shorter than this share of the longest is thin.</summary>
    public const double MaxThickness = 0.25;

    // The points farthest from the plane have nearly all the say, and merging them takes the cube of their number.
    private const int MaxVoters = 128;

    private const int MaxPointsForPlane = 1024;

    private readonly Problem _problem;
    private readonly Hypothesis _hypothesis;
    private readonly double[] _normal;
    private readonly double[] _heights;
    private readonly int[] _voters;
    private readonly bool[] _isMirrored;
    private readonly bool[] _isUndecided;

    private ThinMap(Problem problem, Hypothesis hypothesis, RunContext run)
    {
        _problem = problem;
        _hypothesis = hypothesis;
        (_normal, _heights) = FitPlane(hypothesis.Points);
        _isMirrored = new bool[problem.PointCount];
        _isUndecided = new bool[problem.PointCount];

        IEnumerable<int> eligible =
            problem.Layout.Hubs.Length > 0 ? problem.Layout.Hubs : Enumerable.Range(0, problem.PointCount);
        _voters =
        [
            .. eligible
                .Where(problem.Roles.IsDetermined)
                .OrderByDescending(point => Math.Abs(_heights[point]))
                .Take(MaxVoters),
        ];
        MergeVoters();
        problem.Layout.ForEachShare(problem.PointCount, run, (first, end) => FollowVoters(first, end, run));
    }

    /// <summary>
    /// Whether the middle half of a map is thin along some axis, against its length or against the noise.
    /// </summary>
    public static bool IsThin(Hypothesis hypothesis)
    {
        Configuration principal = hypothesis.Points.Canonical();
        double Width(int axis) => Statistics.QuartileRange(Statistics.Sample([.. principal.Axis(axis)]));

        // Of two clusters, the middle half may lie within one, and the median distance says more.
        double length = Math.Max(1, Width(0));
        double minWidth = Math.Max(MaxThickness * length, NoiseModel.MinCutoff * hypothesis.Noise.TypicalTolerance);
        return hypothesis.Dimensions > 1 && Width(hypothesis.Dimensions - 1) < minWidth;
    }

    /// <summary>The map with each point on its side, or null if all are, or if it is no thin, free map.</summary>
    public static Configuration? Unflip(Problem problem, Hypothesis hypothesis, RunContext run) =>
        Of(problem, hypothesis, run)?.Unflip();

    /// <summary>
    /// Marks the points that lie clearly off the plane on a side that the links do not settle, if it is thin.
    /// </summary>
    public static bool[]? UndecidedPoints(Problem problem, Hypothesis hypothesis, RunContext run) =>
        Of(problem, hypothesis, run)?._isUndecided;

    private static ThinMap? Of(Problem problem, Hypothesis hypothesis, RunContext run) =>
        !problem.Frame.HasAnchors && IsThin(hypothesis) ? new ThinMap(problem, hypothesis, run) : null;

    /// <summary>
    /// Least trimmed squares: the plane is fitted three times, each time to the half that lies nearest.
    /// </summary>
    private static (double[] Normal, double[] Heights) FitPlane(Configuration points)
    {
        double[] normal = [];
        double[] heights = new double[points.Count];
        int[] near = [.. Enumerable.Range(0, points.Count)];
        for (int round = 0; round < 3; round++)
        {
            Configuration sample = points.Among(Statistics.EvenlySpaced(near, MaxPointsForPlane));
            var centred = CentredPoints.Of(sample.AsReadOnlyMatrix());
            var scatter = centred.Shape.TransposeThisAndMultiply(centred.Shape);
            normal = [.. scatter.Evd(Symmetricity.Symmetric).EigenVectors.Column(0)];

            // height = normal · (position - centre).
            Array.Fill(heights, -TensorPrimitives.Dot<double>(normal, [.. centred.Centre]));
            for (int axis = 0; axis < normal.Length; axis++)
            {
                TensorPrimitives.MultiplyAdd(points.Axis(axis), normal[axis], heights, heights);
            }

            double median = Statistics.Quantile(Statistics.Sample(Array.ConvertAll(heights, Math.Abs)), 0.5);
            near = [.. Enumerable.Range(0, points.Count).Where(point => Math.Abs(heights[point]) <= median)];
        }

        return (normal, heights);
    }

    private Configuration? Unflip()
    {
        int[] mirrored = [.. Enumerable.Range(0, _isMirrored.Length).Where(point => _isMirrored[point])];
        if (mirrored.Length == 0)
        {
            return null;
        }

        Configuration points = _hypothesis.Points.Clone();
        foreach (int point in mirrored)
        {
            for (int axis = 0; axis < points.Dimensions; axis++)
            {
                points[point, axis] -= 2 * _heights[point] * _normal[axis];
            }
        }

        return points;
    }

    /// <summary>How much more Geman-McClure loss a link would have with one end mirrored.</summary>
    private double Vote(int i, int j)
    {
        int link = _problem.Links.Between(i, j);
        if (link < 0)
        {
            return 0;
        }

        Configuration points = _hypothesis.Points;
        double biases = points.Bias(i) + points.Bias(j);
        double tolerance = _hypothesis.Noise.Tolerance(_problem.Links, link);
        double Loss(double length)
        {
            double scaled = _problem.Links.Residual(link, length + biases) / tolerance;
            return 1 - (1 / (1 + (scaled * scaled)));
        }

        double distance = points.Distance(i, j);
        double mirroredDistance = Math.Sqrt(Math.Max(0, (distance * distance) + (4 * _heights[i] * _heights[j])));
        double vote = Loss(mirroredDistance) - Loss(distance);
        return double.IsFinite(vote) ? vote : 0;
    }

    /// <summary>Noise alone lifts a point out of a plane by about the root of sigma.</summary>
    private bool IsOffPlane(int point) =>
        Math.Abs(_heights[point]) > Math.Max(_hypothesis.Noise.TypicalTolerance, Math.Sqrt(_hypothesis.Noise.Sigma));

    private static bool CallsForFlip(double vote) => vote < -FlipAmbiguity.MinLead / 2;

    private void MergeVoters()
    {
        int count = _voters.Length;
        double[] votes = new double[count * count];
        void SetVote(int a, int b, double vote)
        {
            votes[(a * count) + b] = vote;
            votes[(b * count) + a] = vote;
        }

        for (int a = 0; a < count; a++)
        {
            for (int b = a + 1; b < count; b++)
            {
                SetVote(a, b, Vote(_voters[a], _voters[b]));
            }
        }

        List<int>[] groups = Array.ConvertAll(_voters, point => new List<int> { point });
        for (int merges = 1; merges < count; merges++)
        {
            (int a, int b) = Math.DivRem(TensorPrimitives.IndexOfMaxMagnitude<double>(votes), count);
            if (a == b)
            {
                // No link is left between any two groups, so nothing ties their sides to that of the largest.
                IEnumerable<List<int>> offPlane = groups
                    .Where(group => group.Exists(IsOffPlane))
                    .OrderByDescending(group => group.Count);
                foreach (int point in offPlane.Skip(1).SelectMany(group => group))
                {
                    _isUndecided[point] = true;
                }

                break;
            }

            (int larger, int smaller) = groups[a].Count < groups[b].Count ? (b, a) : (a, b);
            double vote = votes[(a * count) + b];
            Merge(groups[larger], groups[smaller], vote);

            double sign = CallsForFlip(vote) ? -1 : 1;
            for (int other = 0; other < count; other++)
            {
                bool isMerged = other == larger || other == smaller;
                double combined = votes[(larger * count) + other] + (sign * votes[(smaller * count) + other]);
                SetVote(larger, other, isMerged ? 0 : combined);
                SetVote(smaller, other, 0);
            }
        }
    }

    private void Merge(List<int> larger, List<int> smaller, double vote)
    {
        bool isUndecided =
            Math.Abs(vote) < FlipAmbiguity.MinLead && larger.Exists(IsOffPlane) && smaller.Exists(IsOffPlane);
        foreach (int point in smaller)
        {
            _isMirrored[point] ^= CallsForFlip(vote);
            _isUndecided[point] |= isUndecided;
        }

        larger.AddRange(smaller);
        smaller.Clear();
    }

    /// <summary>
    /// Any other point goes by the sum of its votes, and shares the doubt of the voter that it is most tied to.
    /// </summary>
    private void FollowVoters(int first, int end, RunContext run)
    {
        foreach (int point in Enumerable.Range(first, end - first).Except(_voters))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (2 * Math.Abs(_heights[point]) > _hypothesis.Noise.Sigma)
            {
                double[] votes = Array.ConvertAll(_voters, voter =>
                    _isMirrored[voter] ? -Vote(point, voter) : Vote(point, voter)
                );
                _isMirrored[point] = CallsForFlip(votes.Sum());
                int strongestVoter = _voters[TensorPrimitives.IndexOfMaxMagnitude<double>(votes)];
                _isUndecided[point] = _isUndecided[strongestVoter];
            }
        }
    }
}
