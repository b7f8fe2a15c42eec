using TriangleMds.Model;

namespace TriangleMds.Estimation;

/// <summary>The outcome of a <see cref="DistributionRace"/>.</summary>
/// <param name="Placed">The points that the search placed.</param>
/// <param name="Start">The search's best map of them, under Gaussian noise.</param>
/// <param name="Sample">The points that the race was run on, numbered as in <paramref name="Placed"/>.</param>
/// <param name="Finishers">Their fit under each family from each start, best first. None if no race was needed.</param>
internal sealed record Race(Subproblem Placed, Estimate Start, Subproblem Sample, IReadOnlyList<Estimate> Finishers)
{
    /// <summary>The best estimate, with the best map of all placed points that is known.</summary>
    public Estimate Winner()
    {
        if (Finishers.Count == 0)
        {
            return Start;
        }

        Configuration points = IsSampleWhole ? Sample.Lift(Best.Points, Placed.Problem) : Start.Points;
        return Best.With(points);
    }

    /// <summary>The best estimate, on the points that it was fitted to.</summary>
    public Estimate Best => Finishers.Count == 0 ? Start : Finishers[0];

    public StageSummary Summary =>
        new(
            Stage.Race,
            Sample.Points.Length,
            Best.Score,
            Finishers.Count == 0 ? StopReason.Skipped : StopReason.Accepted
        );

    private bool IsSampleWhole =>
        Sample.Points.Length == Placed.Points.Length - Placed.Problem.Roles.Underdetermined.Length;

    /// <summary>The maps of the finishers that the winner does not lead strongly.</summary>
    public List<Configuration> Alternatives(Problem whole) =>
        [
            .. from other in Finishers.Skip(1)
            where IsSampleWhole && Finishers[0].Score.LeadOver(other.Score) < Score.StrongLead
            select Placed.Lift(Sample.Lift(other.Points, Placed.Problem), whole),
        ];

    public Race WithGaussianOnly() =>
        this with
        {
            Finishers = [.. Finishers.Where(finisher => finisher.Noise.Inliers.IsGaussian)],
        };

    /// <summary>
    /// The race without the families that do not beat the Gaussian decisively, and by more than skew.
    /// </summary>
    public Race WithClearWinnersOnly()
    {
        bool IsClear(Estimate finisher) =>
            LeadOverGaussian(finisher) > Score.DecisiveLead && !ErrorFamilies.IsMereSkew(finisher.Noise.Inliers);

        return this with
        {
            Finishers = [.. Finishers.Where(finisher => finisher.Noise.Inliers.IsGaussian || IsClear(finisher))],
        };
    }

    private double LeadOverGaussian(Estimate finisher) =>
        finisher.Score.LeadOver(Finishers.First(other => other.Noise.Inliers.IsGaussian).Score);
}
