using TriangleMds.Model;
using TriangleMds.Solving;

namespace TriangleMds.Estimation;

/// <summary>Unless the caller sets a tolerance, a large noisy fit need not go far below its noise.</summary>
internal static class FinalTolerance
{
    // With so many links to a parameter all points converge alike. A smaller fit is cheap to take to its last digits.
    private const int LinksPerParameterOfFullTable = 20;
    private const double OfFullTable = 2e-6;

    // The soft modes of a network give way slowly, and this leaves them about a tenth of their own uncertainty.
    private const double OfLargeNetwork = 3e-8;

    public static SmacofOptions Apply(TmdsOptions options, Problem problem, Hypothesis model)
    {
        if (options.Tolerance != SmacofOptions.DefaultTolerance || model.IsExact)
        {
            return options.ForSolver;
        }

        if (problem.LinkCount > LinksPerParameterOfFullTable * problem.FreeParameters(problem.Dimensions))
        {
            return options.ForSolver with { Tolerance = Math.Max(OfFullTable, problem.NegligibleGain(model.Points)) };
        }

        if (problem.LinkCount > MeshStep.LinksOfLargeNetwork)
        {
            return options.ForSolver with { Tolerance = OfLargeNetwork };
        }

        return options.ForSolver;
    }
}
