using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Solving;
using TriangleMds.Triangles;

namespace TriangleMds.NonEuclidean;

/// <summary>
/// Searches the same links with more axes, since outliers are best judged in the data's own dimension.
/// </summary>
internal sealed class HigherDimensions(LocalSearch search, TriangleRule rule, RunContext run)
{
    /// <summary>
    /// In nats a link: an axis must lower the noise by about 15%. Real data gains a little from every axis.
    /// </summary>
    public const double CostOfAxis = 0.16;

    // Beyond this a model costs much, and its residuals tell little more.
    private const int MaxDimensions = 28;

    // A model of more dimensions takes seconds to become exact, and any flat view of it is far coarser than this noise.
    private const int MaxExactDimensions = 9;
    private const double NoiseFloorBeyond = 2e-3;

    // In nats a link: a step must lower the noise by about 2% more than its coordinates cost.
    private const double MinGain = 0.02;

    /// <summary>
    /// Adds half as many axes again until the score falls, and returns the best hypothesis on the way.
    /// </summary>
    public Hypothesis Best(Hypothesis start)
    {
        Hypothesis best = start;
        Hypothesis current = start;
        while (!search.IsPerfect(best))
        {
            int dimensions = current.Dimensions + Math.Max(1, current.Dimensions / 2);
            if (dimensions > MaxDimensions || !CanAfford(dimensions))
            {
                break;
            }

            Hypothesis before = current;
            current = SearchIn(dimensions, before);
            best = current.Score.LeadPerLink(best.Score) > MinGain ? current : best;
            if (current.Score.LeadOver(before.Score) < 0 && best.IsSignificant)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>
    /// In nats a link: what one more axis gains, or 0 if it cannot gain or there are too few links to tell.
    /// </summary>
    public double GainOfAxis(Hypothesis hypothesis) =>
        !search.IsPerfect(hypothesis) && CanAfford(hypothesis.Dimensions + 1)
            ? SearchIn(hypothesis.Dimensions + 1, hypothesis).Score.LeadPerLink(hypothesis.Score)
            : 0;

    /// <summary>A model may spend half of the links on its coordinates.</summary>
    private bool CanAfford(int dimensions) => 2 * search.Problem.FreeParameters(dimensions) <= search.Problem.LinkCount;

    /// <summary>
    /// Starts from classical scaling of the values, with the outliers that the last hypothesis proves imputed.
    /// </summary>
    private Hypothesis SearchIn(int dimensions, Hypothesis last)
    {
        Problem problem = search.Problem;
        bool[] proven = TriangleTest.MarkOutliers(search.Sample, last, rule, run);
        Problem imputed = problem with { Links = problem.Links.Imputed(proven, last.Points, run) };
        Configuration start = ClassicalStart.Find(ClassicalStarts.CapWildValues(imputed, run), dimensions, run);
        if (dimensions <= MaxExactDimensions)
        {
            return search.From(start);
        }

        Links coarse = problem.Links with { NoiseFloor = Math.Max(problem.Links.NoiseFloor, NoiseFloorBeyond) };
        return new LocalSearch(problem with { Links = coarse }, run).From(start);
    }
}
