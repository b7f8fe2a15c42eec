using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Diagnostics;

/// <summary>Groups that lie well apart meet every demand of an ordinal fit once each has shrunk to a spot.</summary>
internal static class OrdinalCollapse
{
    // A link has collapsed if it is this share of the long ones, and has shrunk ten times more than its value.
    private const double MaxLength = 0.02;
    private const double MaxShrinkage = 0.1;

    private const double MinCollapsedShare = 0.05;

    public static bool HasHappened(Fit fit)
    {
        var sample = new LinkSample(fit.Problem with { Links = fit.Readings.Links });
        if (sample.Count == 0)
        {
            return false;
        }

        double[] lengths = sample.Predict(fit.Points);
        double longLength = Statistics.Quantile([.. lengths], 0.9);
        double longValue = Statistics.Quantile([.. sample.Values], 0.9);
        bool HasCollapsed(double length, int k) =>
            length / longLength < Math.Min(MaxLength, MaxShrinkage * sample.Values[k] / longValue);

        // A list that is nearly a rectangle has no penalty, and may collapse as one does, to equal lengths.
        return lengths.Where(HasCollapsed).Count() > MinCollapsedShare * sample.Count
            || Unfolding.AreAlike(lengths, [.. sample.Values]);
    }
}
