using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Robust;
using TriangleMds.Solving;

namespace TriangleMds.Analysis;

/// <summary>Searches for a consensus in each dimension, and chooses by the evidence.</summary>
internal static class DimensionSearch
{
    // A scree chart needs three digits.
    private const double ScreeTolerance = 1e-5;
    private const int ScreeIterations = 200;

    public static DimensionChoice Run(DistanceMatrix distances, int maxDimensions, TmdsOptions options, RunContext run)
    {
        maxDimensions = Math.Clamp(distances.Count - 1, 1, maxDimensions);
        (FreeSearch Search, SearchSample Sample) Prepare(int dimensions)
        {
            var problem = FitProblem.From(distances, run);
            if (options.Fit != FitKind.Ratio)
            {
                CurveSearch.Apply(problem, dimensions, options.Fit, run);
            }

            var search = new FreeSearch(problem, options, run);
            return (search, search.FullSample(dimensions));
        }

        // The curve of an interval or ordinal fit depends on the dimension.
        (FreeSearch, SearchSample)? shared = options.Fit == FitKind.Ratio ? Prepare(maxDimensions) : null;
        Findings? best = null;
        static double Merit(Findings found) =>
            found.Best.Evidence - (DimensionLadder.CostOfAxis * found.Best.Dimensions);
        for (
            int dimensions = 1;
            dimensions <= maxDimensions && best?.Best is not { IsExact: true, IsTight: true, InlierShare: 1 };
            dimensions++
        )
        {
            (FreeSearch search, SearchSample part) = shared ?? Prepare(dimensions);
            Findings found = search.InFull(part, dimensions);
            best = best is null || Merit(found) > Merit(best) ? found : best;
        }

        Consensus chosen = best!.Best;
        FitProblem sample = best.Sample.Problem;
        if (!chosen.IsTelling)
        {
            // No dimension was enough, or the one that is has no spare pair or no variety of values to show it.
            double[] stress = Scree(sample with { Weights = null }, null, maxDimensions, run);
            int exact = Array.FindIndex(stress, value => value < ErrorModel.LeastDeviation);
            return new DimensionChoice(exact < 0 ? maxDimensions : exact + 1, stress);
        }

        FitProblem trusted = sample.Without(chosen.Dissenters(sample, run)) with { Weights = null };
        return new DimensionChoice(chosen.Dimensions, Scree(trusted, chosen, maxDimensions, run));
    }

    private static double[] Scree(FitProblem trusted, Consensus? chosen, int maxDimensions, RunContext run)
    {
        double[] stress = new double[maxDimensions];
        var options = new SmacofOptions { Tolerance = ScreeTolerance, MaxIterations = ScreeIterations };
        for (int dimensions = 1; dimensions <= maxDimensions; dimensions++)
        {
            Solution solution = new Solver(trusted, dimensions, options, run).Solve(
                dimensions == chosen?.Dimensions ? chosen.Points.Clone() : null
            );

            // A map is also a map in every higher dimension.
            stress[dimensions - 1] = Math.Min(
                StressReport.Of(solution, run).Stress,
                dimensions > 1 ? stress[dimensions - 2] : double.MaxValue
            );
        }

        return stress;
    }
}
