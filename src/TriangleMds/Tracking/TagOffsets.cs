using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Model;

namespace TriangleMds.Tracking;

/// <summary>
/// The ways in which a tag may differ from what its model was told: reading = (1 + scale) × distance + delay, with the
/// tag raised by a height. Each is either exactly zero or has a wide Gaussian prior.
/// </summary>
internal static class TagOffsets
{
    public const int Delay = 0;
    public const int Scale = 1;
    public const int Height = 2;
    public const int Count = 3;

    // Five of its prior's deviations.
    private const double MaxScale = 0.25;

    /// <summary>The wide priors' variances. Among ranges of 10 m their deviations are 0.5 m, 5% and 1 m.</summary>
    public static ReadOnlySpan<double> Variances => [0.05 * 0.05, 0.05 * 0.05, 0.1 * 0.1];

    /// <summary>False if the scale has wandered so far that the ranges must be in another unit.</summary>
    public static bool ArePlausible(TrackState state) => Math.Abs(state.Offset(Scale).Mean) < MaxScale;

    /// <summary>The variances of the offsets that a track clearly shows, and zero for the others.</summary>
    /// <remarks>
    /// The Bayes factor for an offset is its prior density at zero over its posterior one (Dickey, 1971). One offset
    /// can stand in for another, so the one with the least is held at zero before the rest are asked again.
    /// </remarks>
    /// <param name="posterior">Of a track under the wide priors.</param>
    /// <param name="isDelayStated">Whether the delay stays free whatever the track shows.</param>
    public static double[] Shown(TrackState posterior, bool isDelayStated)
    {
        int first = 2 * posterior.Axes;
        Vector<double> mean = CreateVector.Dense(posterior.Offsets.ToArray());
        Matrix<double> covariance = CreateMatrix.Dense(Count, Count, (a, b) => posterior[first + a, first + b]);
        double LogFactor(int k) =>
            ((mean[k] * mean[k] / covariance[k, k]) + Math.Log(covariance[k, k] / Variances[k])) / 2;

        double[] variances = Variances.ToArray();
        List<int> open = isDelayStated ? [Scale, Height] : [Delay, Scale, Height];
        while (open.Count > 0 && open.MinBy(LogFactor) is int weakest && !(LogFactor(weakest) > Score.DecisiveLead))
        {
            Vector<double> cross = covariance.Column(weakest);
            mean -= cross * (mean[weakest] / cross[weakest]);
            covariance -= cross.OuterProduct(cross) / cross[weakest];
            variances[weakest] = 0;
            open.Remove(weakest);
        }

        return variances;
    }
}
