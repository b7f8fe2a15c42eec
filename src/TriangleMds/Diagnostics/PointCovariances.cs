using System.Numerics.Tensors;
using TriangleMds.Estimation;
using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Diagnostics;

/// <summary>The covariance of each point's position, from a finished fit.</summary>
internal static class PointCovariances
{
    /// <summary>
    /// One block of the free axes for each point, in the model's unit: zero for an anchor, and infinite where the
    /// position is not settled.
    /// </summary>
    public static double[] Of(Fit fit, DoubtfulPoints doubtful, Weighting weighting, RunContext run) =>
        fit.Held is { } held ? GivenLandmarks(fit, held, doubtful, run) : OfJointFit(fit, doubtful, weighting, run);

    private static double[] GivenLandmarks(Fit fit, HeldLandmarks held, DoubtfulPoints doubtful, RunContext run)
    {
        int size = fit.FreeAxes * fit.FreeAxes;
        double[] blocks = new double[fit.Points.Count * size];
        Configuration landmarks = fit.Points.Among(held.Points);
        double variance = Math.Pow(Math.Max(fit.Stress.RmsResidual, NoiseModel.MinSigma), 2);
        fit.Problem.Layout.ForEachShare(fit.Points.Count, run, (first, end) =>
        {
            for (int point = first; point < end; point++)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                LandmarkMap.Covariance(
                    landmarks,
                    fit.Points.Position(point),
                    variance,
                    blocks.AsSpan(point * size, size)
                );
            }
        });
        MarkUnsettled(blocks, doubtful.All, fit.FreeAxes);
        return blocks;
    }

    private static double[] OfJointFit(Fit fit, DoubtfulPoints doubtful, Weighting weighting, RunContext run)
    {
        Frame frame = fit.Problem.Frame;
        int axes = fit.FreeAxes;
        bool[] isTrusted =
        [
            .. Enumerable
                .Range(0, fit.Points.Count)
                .Select(point => !doubtful.Contains(point) && !doubtful.HeldByAnchors.ContainsKey(point)),
        ];
        int[] free =
        [
            .. Enumerable.Range(0, isTrusted.Length).Where(point => isTrusted[point] && !frame.IsFixed(point)),
        ];
        int[] joint = Array.FindAll(free, point => !fit.IsLocatedLeaf(point));
        var information = Information.Of(fit, isTrusted, weighting, run);
        bool isNoiseKnown = information.DegreesOfFreedom > 0;

        // Only biases tie a leaf to other points.
        int[] coupled = frame.HasBias ? free : joint;
        double[] blocks =
            isNoiseKnown && coupled.Length > 0
                ? new InverseBlocks(information, fit.Points, coupled, run).Find()
                : new double[isTrusted.Length * axes * axes];
        Span<double> Block(double[] all, int point) => all.AsSpan(point * axes * axes, axes * axes);

        // A leaf's own posterior knows its blocked ranges best, but takes the anchors' biases for certain.
        foreach (int leaf in free.Where(fit.IsLocatedLeaf))
        {
            Span<double> own = Block(fit.Leaves!.Covariances, leaf);
            if (ConfidenceRadius.Of(own, axes) > ConfidenceRadius.Of(Block(blocks, leaf), axes))
            {
                own.CopyTo(Block(blocks, leaf));
            }
        }

        foreach ((int point, double[] covariance) in doubtful.HeldByAnchors)
        {
            covariance.CopyTo(Block(blocks, point));
        }

        if (frame.HasScale && isNoiseKnown)
        {
            AddScale(blocks, Stretch.Of(information.Weighted, fit.Points, run), information.Variance, axes);
        }

        TensorPrimitives.Multiply(blocks, ConfidenceRadius.VarianceFactor(axes, information.DegreesOfFreedom), blocks);
        AlternativeMaps.AddTo(blocks, fit, joint);
        OtherModes.AddTo(blocks, fit, joint, run);
        IEnumerable<int> unsettled = isNoiseKnown
            ? doubtful.All
            : doubtful.All.Concat(free).Concat(doubtful.HeldByAnchors.Keys);
        MarkUnsettled(blocks, unsettled, axes);
        return blocks;
    }

    /// <summary>An error in the scale moves each point along its shift, so it adds variance × shift shiftᵀ.</summary>
    private static void AddScale(double[] blocks, Stretch stretch, double unitVariance, int axes)
    {
        double variance = stretch.Precision > 0 ? unitVariance / stretch.Precision : 0;
        for (int entry = 0; entry < blocks.Length; entry++)
        {
            (int point, int within) = Math.DivRem(entry, axes * axes);
            blocks[entry] += variance * stretch.Shift[point, within / axes] * stretch.Shift[point, within % axes];
        }
    }

    private static void MarkUnsettled(double[] blocks, IEnumerable<int> points, int axes)
    {
        foreach (int point in points)
        {
            Span<double> block = blocks.AsSpan(point * axes * axes, axes * axes);
            block.Clear();
            for (int axis = 0; axis < axes; axis++)
            {
                block[axis * (axes + 1)] = double.PositiveInfinity;
            }
        }
    }
}
