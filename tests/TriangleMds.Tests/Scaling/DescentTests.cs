using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Scaling;

namespace TriangleMds.Tests;

public class DescentTests
{
    /// <summary>With unfenced steps, these networks lose points to 1e70 and beyond.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(13)]
    [InlineData(27)]
    [InlineData(77)]
    public void A_robust_loss_flings_no_point_of_a_thin_network_away(int seed)
    {
        var random = new Random(seed);
        FitProblem problem = FitProblem.From(
            DistanceMatrix.FromPairs(SensorNetwork.Ranges(Layouts.Cube(400, 2, random), 10, 0.02, 0.1, random)),
            new RunContext()
        );
        Configuration points = ClassicalStart.Find(problem, 2, new RunContext());
        var descent = new Descent(problem, 2, new RunContext());

        foreach (double scale in new[] { 0.1, 0.06, 0.036, 0.02, 0.013 })
        {
            descent.Run(points, 40, 1e-5, scale);
        }

        (problem.Unit * points.Values.Max(Math.Abs)).Should().BeLessThan(100);
    }
}
