using System.Numerics.Tensors;
using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Estimation;

/// <summary>Moves each joint point that has lost many of its few links to the likeliest of all its places.</summary>
/// <remarks>
/// The search counts the links that agree, so it takes a bound that holds for as good as a length that fits, and a
/// blocked value for junk. The learned noise model knows better, but no descent leads from one place to another.
/// </remarks>
internal static class ContestedPoints
{
    /// <summary>The estimate with those points moved.</summary>
    public static Estimate Relocate(Problem problem, Estimate estimate, RunContext run)
    {
        int[] candidates = JointPosterior.Candidates(problem, estimate.Hypothesis);
        if (candidates.Length == 0)
        {
            return estimate;
        }

        Configuration points = estimate.Points.Clone();
        var joint = new JointPosterior(problem, points, estimate.Noise, run.Seed);
        foreach (int point in candidates.Where(joint.IsContested))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            PointPosterior posterior = joint.Of(point);

            // The first mode is that of the present place.
            if (TensorPrimitives.IndexOfMax(posterior.ModeShares) != 0)
            {
                points.SetPosition(point, posterior.Estimate);
            }
        }

        return estimate.With(points);
    }
}
