using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>
/// Decides on which side each point of a thin map lies: one that is mostly flat, or made of clusters in a row.
/// </summary>
/// <remarks>
/// Mirroring a point or a whole cluster across the thin axis changes only its pairs with the others that lie off the
/// plane, so no descent can undo it. Each such pair votes for "as now" or "one of the two mirrored". The groups with
/// the clearest vote between them are joined first, until one is left.
/// </remarks>
internal sealed class ThinMap
{
    // The points farthest from the plane have nearly all the say, and joining them takes the cube of their number.
    private const int MostVoters = 128;

    // The middle half of a map must be this wide along every axis, as a share of its length and in tolerances, not to
    // be thin.
    private const double LeastWidth = 0.25;
    private const double LeastWidthInTolerances = 3;

    // Each round refits the plane to the half of the points that lie nearest to it.
    private const int RoundsToFindPlane = 3;

    private readonly FitProblem _problem;
    private readonly Consensus _map;
    private readonly double[] _normal;
    private readonly double[] _heights;
    private readonly int[] _voters;

    private ThinMap(FitProblem problem, Consensus map, RunContext run)
    {
        _problem = problem;
        _map = map;
        (_normal, _heights) = FindPlane(map.Points);
        IEnumerable<int> eligible =
            problem.Layout.Hubs.Length > 0 ? problem.Layout.Hubs : Enumerable.Range(0, problem.PointCount);
        _voters = [.. eligible.OrderByDescending(point => Math.Abs(_heights[point])).Take(MostVoters)];
        IsMirrored = new bool[problem.PointCount];
        IsUndecided = new bool[problem.PointCount];
        JoinVoters();
        FollowVoters(run);
    }

    /// <summary>The points that belong on the other side.</summary>
    public bool[] IsMirrored { get; }

    /// <summary>The points that lie clearly off the plane, on a side that the pairs do not settle.</summary>
    public bool[] IsUndecided { get; }

    /// <summary>The sides of a thin map with no point pinned, or null for any other.</summary>
    public static ThinMap? Of(FitProblem problem, Consensus map, RunContext run) =>
        problem.Pinned is null && IsThin(map) ? new ThinMap(problem, map, run) : null;

    public static bool IsThin(Consensus map)
    {
        Configuration turned = map.Points.Canonical();
        double Width(int axis) => Statistics.QuartileRange(Statistics.Sample([.. turned.Axis(axis)]));

        // Between two clusters, the typical distance may be one within them.
        return map.Dimensions > 1
            && Width(map.Dimensions - 1)
                < Math.Max(LeastWidth * Math.Max(1, Width(0)), LeastWidthInTolerances * map.Errors.Tolerance());
    }

    /// <summary>The map with each point on its side, or null if all are.</summary>
    public Configuration? Mended()
    {
        Configuration points = _map.Points.Clone();
        for (int k = 0; k < points.Count * points.Dimensions; k++)
        {
            points.Values[k] -= IsMirrored[k % points.Count]
                ? 2 * _heights[k % points.Count] * _normal[k / points.Count]
                : 0;
        }

        return IsMirrored.Contains(true) ? points : null;
    }

    private static (double[] Normal, double[] Heights) FindPlane(Configuration points)
    {
        double[] normal = [];
        double[] heights = new double[points.Count];
        int[] near = [.. Enumerable.Range(0, points.Count)];
        for (int round = 0; round < RoundsToFindPlane; round++)
        {
            var centred = CentredPoints.Of(
                points.Among(Statistics.EvenlySpaced(near, 8 * MostVoters)).AsReadOnlyMatrix()
            );
            normal =
            [
                .. centred
                    .Shape.TransposeThisAndMultiply(centred.Shape)
                    .Evd(Symmetricity.Symmetric)
                    .EigenVectors.Column(0),
            ];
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

    /// <summary>
    /// By how much of a range a pair would fit worse with one end mirrored, under the loss of <see cref="Ranges"/>.
    /// </summary>
    private double Vote(int i, int j)
    {
        if (i == j || _problem.SlotBetween(i, j) is not (>= 0 and int pair) || double.IsNaN(_problem.Targets[pair]))
        {
            return 0;
        }

        double distance = _map.Points.Distance(i, j);
        double biases = _map.Points.Bias(i) + _map.Points.Bias(j);
        double tolerance = _map.Errors.Tolerance(_problem.Targets[pair], _problem.ReadingWeight(pair));
        double Loss(double length) => 1 - (1 / (1 + Math.Pow(_problem.Residual(pair, length + biases) / tolerance, 2)));
        return
            Loss(Math.Sqrt(Math.Max(0, (distance * distance) + (4 * _heights[i] * _heights[j])))) - Loss(distance)
                is var vote
            && double.IsFinite(vote)
            ? vote
            : 0;
    }

    /// <summary>Noise alone lifts a point out of a plane by about the root of its deviation.</summary>
    private bool IsOffPlane(int point) =>
        Math.Abs(_heights[point]) > Math.Max(_map.Errors.Tolerance(), Math.Sqrt(_map.Errors.Deviation));

    private void JoinVoters()
    {
        int count = _voters.Length;
        double[] votes = new double[count * count];
        for (int k = 0; k < votes.Length; k++)
        {
            votes[k] =
                k % count < k / count
                    ? votes[(k % count * count) + (k / count)]
                    : Vote(_voters[k / count], _voters[k % count]);
        }

        List<int>[] groups = Array.ConvertAll(_voters, point => new List<int> { point });
        for (int joins = 1; joins < count; joins++)
        {
            (int kept, int joined) = Math.DivRem(TensorPrimitives.IndexOfMaxMagnitude<double>(votes), count);
            if (kept == joined)
            {
                break;
            }

            (kept, joined) = groups[kept].Count < groups[joined].Count ? (joined, kept) : (kept, joined);
            double vote = votes[(kept * count) + joined];
            double sign = vote < -RivalPlace.LeastLead / 2 ? -1 : 1;
            bool isUndecided =
                Math.Abs(vote) < RivalPlace.LeastLead
                && groups[kept].Exists(IsOffPlane)
                && groups[joined].Exists(IsOffPlane);
            groups[joined]
                .ForEach(point =>
                    (IsMirrored[point], IsUndecided[point]) = (
                        IsMirrored[point] ^ (sign < 0),
                        IsUndecided[point] || isUndecided
                    )
                );
            groups[kept].AddRange(groups[joined]);
            for (int other = 0; other < count; other++)
            {
                double sum =
                    other == kept || other == joined
                        ? 0
                        : votes[(kept * count) + other] + (sign * votes[(joined * count) + other]);
                (
                    votes[(kept * count) + other],
                    votes[(other * count) + kept],
                    votes[(joined * count) + other],
                    votes[(other * count) + joined]
                ) = (sum, sum, 0, 0);
            }
        }
    }

    /// <summary>
    /// Every other point goes by the sum of its pairs with the voters, and shares the doubt of the one that it is most
    /// tied to.
    /// </summary>
    private void FollowVoters(RunContext run) => _problem.Layout.ForEachShare(_heights.Length, run, (first, end) =>
        {
            foreach (
                int point in Enumerable
                    .Range(first, end - first)
                    .Except(_voters)
                    .Where(point => 2 * Math.Abs(_heights[point]) > _map.Errors.Deviation)
            )
            {
                run.Cancellation.ThrowIfCancellationRequested();
                double[] votes = Array.ConvertAll(_voters, voter =>
                    IsMirrored[voter] ? -Vote(point, voter) : Vote(point, voter)
                );
                IsMirrored[point] = votes.Sum() < -RivalPlace.LeastLead / 2;
                IsUndecided[point] = IsUndecided[_voters[TensorPrimitives.IndexOfMaxMagnitude<double>(votes)]];
            }
        });
}
