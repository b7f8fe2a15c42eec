using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Solving;

/// <summary>What stretching the anchors does to a least-squares fit whose other points follow them.</summary>
/// <remarks>That profile of the loss is nearly a parabola, so three fits give it.</remarks>
/// <param name="Best">The factor with the least loss.</param>
/// <param name="Precision">Half the curvature: one over the factor's variance, where a weight is a precision.</param>
/// <param name="Shift">How each point moves against the anchors, for each unit of the factor.</param>
internal sealed record Stretch(double Best, double Precision, Configuration Shift)
{
    /// <summary>The parabola is trusted up to this factor.</summary>
    public const double MaxFactor = 1.25;

    // Small enough for a parabola, and large enough to stand out from what the fits leave undone.
    private const double Reach = 0.01;
    private const int Iterations = 100;

    public static Stretch Of(StressProblem problem, Configuration points, RunContext run)
    {
        var descent = new Descent(problem, points.Dimensions, run);
        (Configuration Points, double Loss) Fitted(double factor)
        {
            Configuration stretched = points.Scaled(factor);
            double loss = descent.Run(stretched, Iterations, Descent.RoughTolerance).Loss;
            return (stretched.Scaled(1 / factor), loss);
        }

        (Configuration shrunk, double below) = Fitted(1 - Reach);
        (Configuration shift, double above) = Fitted(1 + Reach);
        double curvature = below - (2 * Fitted(1).Loss) + above;
        for (int k = 0; k < shift.Values.Length; k++)
        {
            shift.Values[k] = (shift.Values[k] - shrunk.Values[k]) / (2 * Reach);
        }

        double best = curvature > 0 ? 1 + (Reach * (below - above) / (2 * curvature)) : 1;
        return new Stretch(Math.Clamp(best, 1 / MaxFactor, MaxFactor), curvature / (2 * Reach * Reach), shift);
    }
}
