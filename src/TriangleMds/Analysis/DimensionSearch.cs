namespace TriangleMds;

/// <summary>Searches for a consensus in each dimension, and chooses by the evidence.</summary>
internal static class DimensionSearch
{
    // In nats a pair: an axis must lower the noise by about 15%. Real data gains a little from every axis, without end.
    private const double CostOfAxis = 0.16;

    // A scree chart needs three digits.
    private const double ScreeTolerance = 1e-5;
    private const int ScreeIterations = 200;

    public static DimensionChoice Run(DistanceMatrix distances, int maxDimensions, TmdsOptions options, RunContext run)
    {
        maxDimensions = Math.Clamp(distances.Count - 1, 1, maxDimensions);
        TriangleFilter? filter = options.CountsTriangles ? TriangleFilter.Of(distances, options, run) : null;
        Refinement Prepare(int dimensions) => new(distances, FitProblem.From(distances, run), dimensions, null, filter, options, run);

        // The curve of an interval or ordinal fit depends on the dimension.
        Refinement? shared = options.Fit == FitKind.Ratio ? Prepare(maxDimensions) : null;
        (Consensus Found, Refinement Refinement)? best = null;
        static double Merit(Consensus found) => found.Evidence - (CostOfAxis * found.Dimensions);
        for (int dimensions = 1; dimensions <= maxDimensions && best?.Found.Noise is not { IsExact: true, IsTight: true, InlierShare: 1 }; dimensions++)
        {
            Refinement refinement = shared ?? Prepare(dimensions);
            Consensus found = refinement.Search(dimensions);
            best = best is null || Merit(found) > Merit(best.Value.Found) ? (found, refinement) : best;
        }

        (Consensus chosen, FitProblem sample) = (best!.Value.Found, best.Value.Refinement.Sample);
        if (!chosen.Noise.IsTelling)
        {
            // No dimension was enough, or the one that is has no spare pair or no variety of values to show it.
            double[] stress = Scree(sample, null, maxDimensions, run);
            int exact = Array.FindIndex(stress, value => value < NoiseModel.LeastLevel);
            return new DimensionChoice(exact < 0 ? maxDimensions : exact + 1, stress);
        }

        FitProblem trusted = sample.Without(chosen.Dissenters(sample, run));
        return new DimensionChoice(chosen.Dimensions, Scree(trusted, chosen, maxDimensions, run));
    }

    private static double[] Scree(FitProblem trusted, Consensus? chosen, int maxDimensions, RunContext run)
    {
        double[] stress = new double[maxDimensions];
        var options = new SmacofOptions { Tolerance = ScreeTolerance, MaxIterations = ScreeIterations };
        for (int dimensions = 1; dimensions <= maxDimensions; dimensions++)
        {
            Solution solution = new Solver(trusted, dimensions, options, run).Solve(dimensions == chosen?.Dimensions ? chosen.Points.Clone() : null);

            // A map is also a map in every higher dimension.
            stress[dimensions - 1] = Math.Min(StressReport.Of(solution, null, run).Stress, dimensions > 1 ? stress[dimensions - 2] : double.MaxValue);
        }

        return stress;
    }
}
