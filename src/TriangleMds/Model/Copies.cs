using System.Numerics.Tensors;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>The points of a full table that only repeat another, as samples with the same species do.</summary>
/// <remarks>
/// A copy agrees with its original on everything, right or wrong, so it is no witness. The values are judged among the
/// originals, and each copy shares the verdict.
/// </remarks>
internal sealed class Copies
{
    private readonly Problem _whole;
    private readonly int[] _originals;

    // For each point, the rank of its original among the originals.
    private readonly int[] _ranks;

    public Copies(Problem problem, RunContext run)
    {
        bool isJudged = problem is { IsComplete: true, IsStatedMeasured: false, IsComputed: false, LinkCount: > 0 };
        int[]? found = isJudged ? FindOriginals(problem.Links, run.Cancellation) : null;
        int[] originalOf = found ?? [.. Enumerable.Range(0, problem.PointCount)];

        _whole = problem;
        _originals = [.. originalOf.Where((original, point) => original == point)];
        _ranks = Exist
            ? Array.ConvertAll(originalOf, original => Array.BinarySearch(_originals, original))
            : originalOf;
        Originals = AmongOriginals(problem, run);
    }

    public bool Exist => _originals.Length < _whole.PointCount;

    /// <summary>The problem without the copies.</summary>
    public Problem Originals { get; }

    /// <summary>The same part of a problem that has other values for these points.</summary>
    public Problem AmongOriginals(Problem problem, RunContext run) =>
        Exist ? problem.Among(_originals, run).Problem : problem;

    /// <summary>A figure for each point, from one for each original.</summary>
    public double[] Lift(double[] figures) => Array.ConvertAll(_ranks, rank => figures[rank]);

    /// <summary>The map with each copy on its original.</summary>
    public Configuration Lift(Configuration map) => map.Among(_ranks);

    /// <summary>A mark for each link, from one for each link of the originals.</summary>
    public bool[] Lift(bool[] marks, RunContext run)
    {
        bool IsMarked(int a, int b) => a != b && marks[Originals.Links.Between(a, b)];
        return Exist ? _whole.Links.Mark(link => IsMarked(_ranks[link.I], _ranks[link.J]), run) : marks;
    }

    /// <summary>A prediction for any pair, from one for the originals.</summary>
    public Func<int, int, double>? Lift(Func<int, int, double>? predict) =>
        Exist && predict is not null ? (i, j) => _ranks[i] == _ranks[j] ? 0 : predict(_ranks[i], _ranks[j]) : predict;

    /// <summary>Some of the originals and their copies, as points of the whole.</summary>
    public int[] WithCopies(int[] ranks)
    {
        IEnumerable<int> PointsOf(int rank) => Enumerable.Range(0, _ranks.Length).Where(point => _ranks[point] == rank);
        return Exist ? [.. ranks.SelectMany(PointsOf)] : ranks;
    }

    /// <summary>
    /// Each point's original. Null if no value is 0, or if two points at 0 disagree: their values are then readings of
    /// their own, and the wrong one is outvoted.
    /// </summary>
    private static int[]? FindOriginals(Links links, CancellationToken cancellation)
    {
        if (TensorPrimitives.Min<double>(links.Values) > NoiseModel.MinSigma)
        {
            return null;
        }

        int[] originalOf = [.. Enumerable.Range(0, links.PointCount)];
        for (int i = 0; i < originalOf.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int link = links.Layout.RowStart(i); originalOf[i] == i && link < links.Layout.RowEnd(i); link++)
            {
                if (links.Values[link] > NoiseModel.MinSigma)
                {
                    continue;
                }

                int j = links.Layout.Partner(i, link);
                if (!HaveSameValues(links, i, j))
                {
                    return null;
                }

                originalOf[j] = i;
            }
        }

        return originalOf;
    }

    private static bool HaveSameValues(Links links, int i, int j)
    {
        double Gap(int third) => links.Values[links.Between(i, third)] - links.Values[links.Between(j, third)];
        return Enumerable
            .Range(0, links.PointCount)
            .All(third => third == i || third == j || Math.Abs(Gap(third)) <= NoiseModel.MinSigma);
    }
}
