using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

// Copies of a problem with other targets, or with some of its points.
internal sealed partial record FitProblem
{
    /// <summary>A copy with each known target replaced by a function of its two ends and its slot.</summary>
    public FitProblem Select(Func<int, int, int, double> select, RunContext run)
    {
        double[] selected = GC.AllocateUninitializedArray<double>(Targets.Length);
        Layout.ForEachRow(run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, i) =>
        {
            for (int pair = Layout.RowStart(i), end = Layout.RowEnd(i); pair < end; pair++)
            {
                selected[pair] = double.IsNaN(Targets[pair]) ? double.NaN : select(i, Layout.Partner(i, pair), pair);
            }
        });
        return this with { Targets = selected };
    }

    /// <summary>A copy with the marked pairs left out, written into the given array if there is one.</summary>
    public FitProblem Without(bool[] marked, double[]? room = null)
    {
        room ??= new double[Targets.Length];
        for (int pair = 0; pair < room.Length; pair++)
        {
            room[pair] = Branchless.NaNIf(marked[pair], Targets[pair]);
        }

        return this with
        {
            Targets = room,
        };
    }

    /// <summary>
    /// What a start can build on: no excluded pairs, no limits unless there is nothing else, and nothing below zero.
    /// </summary>
    public FitProblem LengthsOnly()
    {
        if (Sides is null && Excluded is null && Offset == 0)
        {
            return this;
        }

        bool hasLengths = Enumerable.Range(0, Targets.Length).Any(pair => IsUsed(pair) && !IsLimit(pair));
        double[] lengths = new double[Targets.Length];
        for (int pair = 0; pair < lengths.Length; pair++)
        {
            bool isDropped = !IsUsed(pair) || (hasLengths && IsLimit(pair));
            lengths[pair] = isDropped ? double.NaN : Math.Max(Targets[pair], 0);
        }

        return this with
        {
            Targets = lengths,
            Sides = null,
            Excluded = null,
        };
    }

    /// <summary>Sets the targets of the marked pairs to what a model expects of them.</summary>
    public void Replace(bool[] marked, Configuration points, RunContext run) =>
        Layout.ForEachRow(run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, i) =>
        {
            for (int pair = Layout.RowStart(i), end = Layout.RowEnd(i); pair < end; pair++)
            {
                Targets[pair] = marked[pair] ? points.Predict(i, Layout.Partner(i, pair)) : Targets[pair];
            }
        });

    /// <summary>
    /// The problem among some of the points, numbered in the order given. Its layout follows from its measurements
    /// alone.
    /// </summary>
    /// <param name="points">The points.</param>
    /// <param name="keepRepeats">Whether a pair keeps all its readings, or only the median one.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public FitProblem Among(int[] points, bool keepRepeats, RunContext run)
    {
        (int[] rowStarts, List<(int Partner, int Slot)> kept, bool hasRepeats) = PairsAmong(points, keepRepeats, run);
        bool dense = !hasRepeats && PairLayout.IsBetterDense(points.Length, kept.Count);
        PairLayout layout = dense
            ? PairLayout.Dense(points.Length)
            : PairLayout.Sparse(rowStarts, [.. kept.Select(pair => pair.Partner)], run.Cancellation);
        int[] sources = new int[layout.PairCount];
        sources.AsSpan().Fill(-1);
        for (int a = 0; a < points.Length; a++)
        {
            for (int k = rowStarts[a]; k < rowStarts[a + 1]; k++)
            {
                sources[dense ? layout.DenseSlot(a, kept[k].Partner) : k] = kept[k].Slot;
            }
        }

        return this with
        {
            Layout = layout,
            Targets = Gather(Targets, sources, double.NaN),
            Weights = Weights is null ? null : Array.ConvertAll(sources, slot => slot < 0 ? 0
                    : hasRepeats ? Weights[slot]
                    : ReadingWeight(slot)),
            Sides = Sides is null ? null : Gather(Sides, sources, 0),
            Repeats = hasRepeats ? Gather(Repeats!, sources, 0) : null,
            Excluded = Excluded is null ? null : Gather(Excluded, sources, false),
            BiasWeights = BiasWeights is null ? null : Gather(BiasWeights, points, 0),
            Pinned = Pinned is null ? null : Gather(Pinned, points, false),
        };
    }

    /// <summary>
    /// The points in an order from which evenly spaced ones stand for all: the hubs, or all points by the sum of their
    /// distances. That order depends on the data and not on the numbering, so neither does what is built on it.
    /// </summary>
    public int[] RepresentativeOrder(RunContext run) =>
        Layout.Hubs.Length > 0 && Layout.Hubs.Length < PointCount ? Layout.Hubs : OrderByDistanceSum(run);

    private static T[] Gather<T>(T[] from, int[] sources, T absent)
    {
        var gathered = new T[sources.Length];
        for (int k = 0; k < sources.Length; k++)
        {
            gathered[k] = sources[k] < 0 ? absent : from[sources[k]];
        }

        return gathered;
    }

    private (int[] RowStarts, List<(int Partner, int Slot)> Pairs, bool HasRepeats) PairsAmong(
        int[] points,
        bool keepRepeats,
        RunContext run
    )
    {
        int[] rowStarts = new int[points.Length + 1];
        int[] places = new int[PointCount];
        for (int a = 0; a < points.Length; a++)
        {
            places[points[a]] = a;
        }

        List<(int Partner, int Slot)> kept = [];
        List<int> partners = [];
        bool hasRepeats = false;
        for (int a = 0; a < points.Length; a++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            LaterPartners(points, places, a, partners);
            foreach (int b in partners)
            {
                (int first, int count) =
                    keepRepeats ? Layout.Slots(points[a], points[b])
                    : SlotBetween(points[a], points[b]) is >= 0 and int slot ? (slot, 1)
                    : (0, 0);
                hasRepeats |= count > 1;
                for (int pair = first; pair < first + count; pair++)
                {
                    if (!double.IsNaN(Targets[pair]))
                    {
                        kept.Add((b, pair));
                    }
                }
            }

            rowStarts[a + 1] = kept.Count;
        }

        return (rowStarts, kept, hasRepeats);
    }

    /// <summary>
    /// The places after <paramref name="a"/> that may share a slot with it, from the shorter of the two lists that
    /// could name them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LaterPartners(int[] points, int[] places, int a, List<int> partners)
    {
        partners.Clear();
        int degree = Layout.Degree(points[a]);
        if (degree >= points.Length - a - 1)
        {
            partners.AddRange(Enumerable.Range(a + 1, points.Length - a - 1));
            return;
        }

        for (int k = 0; k < degree; k++)
        {
            if (
                places[Layout.Neighbour(points[a], k).Point] is int b
                && b > a
                && (partners.Count == 0 || partners[^1] != b)
            )
            {
                partners.Add(b);
            }
        }

        partners.Sort();
    }

    private int[] OrderByDistanceSum(RunContext run)
    {
        double[] sums = new double[PointCount];
        for (int i = 0; i < PointCount; i++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            double own = Layout.IsDense ? TensorPrimitives.Sum<double>(Layout.Row(Targets, i)) : double.NaN;
            if (!double.IsNaN(own))
            {
                // A row without gaps is added a vector at a time.
                TensorPrimitives.Add(sums.AsSpan(i + 1), Layout.Row(Targets, i), sums.AsSpan(i + 1));
                sums[i] += own;
                continue;
            }

            own = 0;
            for (int pair = Layout.RowStart(i), end = Layout.RowEnd(i); pair < end; pair++)
            {
                double target = double.IsNaN(Targets[pair]) ? 0 : Targets[pair];
                own += target;
                sums[Layout.Partner(i, pair)] += target;
            }

            sums[i] += own;
        }

        int[] order = [.. Enumerable.Range(0, PointCount)];
        Array.Sort(sums, order);
        return order;
    }
}
