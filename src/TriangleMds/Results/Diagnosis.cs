using static System.FormattableString;

namespace TriangleMds;

/// <summary>Says how far a result can be trusted, and words its warnings.</summary>
internal static class Diagnosis
{
    // Kruskal calls a stress of up to 0.05 good. Road distances have 0.03 on a flat map.
    private const double GoodStress = 0.05;

    // An exact minority cannot agree by chance, but it may be only one of several. A noisy one is weaker still.
    private const double MostRejectedIfExact = 2.0 / 3;
    private const double MostRejectedInNoise = 0.55;
    private const double MostUnreliablePoints = 1.0 / 3;

    // Noise alone seldom gives a point three times the median stress.
    private const double StrainOverUsual = 3;

    public static Reliability Assess(Verdict verdict, double stress, double rejectedShare, int points) => verdict switch
    {
        { Finding: Finding.None } or { Judge.Noise.Level: double.PositiveInfinity } => Reliability.Unchecked,
        { Finding: Finding.NoConsensus } => Reliability.NoConsistentMajority,
        { Judge.Noise: var noise } when rejectedShare > (noise.IsExact ? MostRejectedIfExact : MostRejectedInNoise) => Reliability.NoConsistentMajority,
        _ when verdict.UnreliablePoints.Length > MostUnreliablePoints * points => Reliability.NoConsistentMajority,
        { Finding: Finding.OtherDimension } when stress > GoodStress => Reliability.DoesNotFitDimension,
        _ => Reliability.Consistent,
    };

    public static IEnumerable<string> Warnings(TmdsResult result, PairGuard guard)
    {
        PointNames names = result.Distances.Names;
        int dimensions = result.Coordinates.ColumnCount;
        if (result.Reliability == Reliability.NoConsistentMajority)
        {
            yield return Invariant($"No consistent majority of the distances was found (noise {100 * result.NoiseLevel:0.#}% of the typical distance, ")
                + Invariant($"{100 * result.RejectedShare:0.#}% of the pairs rejected). The map may be wrong throughout.");
        }

        if (result.Reliability == Reliability.DoesNotFitDimension)
        {
            yield return Invariant($"The distances do not fit {dimensions} dimension(s) (stress {result.Stress:0.###}), so the map is a flattened view of them. ")
                + "No pair was rejected just for fitting it badly.";
        }

        if (result.UnreliablePoints.Except(guard.LoosePoints).ToArray() is [_, ..] doubtful)
        {
            yield return $"Most distances of {names.List(doubtful)} were rejected, and the rest may agree only by chance. Do not trust these positions.";
        }

        if (guard.LoosePoints.Length > 0)
        {
            yield return $"Too few distances passed the filter to place {names.List(guard.LoosePoints)}, so the best of the rejected ones were kept. Do not trust these positions.";
        }

        if (StrainedAnchors(result) is [_, ..] strained)
        {
            yield return $"The distances disagree with the position given for the anchor at {names.List(strained)}. If it is wrong, it has shifted the map.";
        }

        if (!result.Converged)
        {
            yield return Invariant($"The fit had not converged after {result.Options.MaxIterations:N0} iterations.");
        }
    }

    private static int[] StrainedAnchors(TmdsResult result)
    {
        double limit = result.Options.Anchors.Count == 0 ? 0 : Math.Max(GoodStress, StrainOverUsual * Statistics.Quantile([.. result.PointStress], 0.5));
        return [.. result.Options.Anchors.Select(anchor => anchor.Point).Where(point => result.PointStress[point] > limit).Except(result.UnreliablePoints)];
    }
}
