using TriangleMds.Diagnostics;
using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Tests;

public class RigidityTests
{
    private const int Large = 12;
    private const int Count = 18;

    /// <summary>A part turns about one shared point, and can be mirrored across two.</summary>
    [Theory]
    [InlineData(1, Large)]
    [InlineData(2, Large)]
    [InlineData(3, Count)]
    public void A_part_on_a_hinge_is_not_localizable(int sharedPoints, int localizable) =>
        ShouldLocalize(Layouts.Pairs(Count).Where(pair => pair.I < sharedPoints && pair.J >= Large), localizable);

    /// <summary>A rigid motion in the plane has three parameters, so it can meet three links in several ways.</summary>
    [Theory]
    [InlineData(2, Large)]
    [InlineData(3, Large)]
    [InlineData(4, Count)]
    [InlineData(6, Count)]
    public void A_part_is_localizable_across_four_links_with_no_end_in_common(int links, int localizable) =>
        ShouldLocalize(Enumerable.Range(0, links).Select(k => (k, Large + k)), localizable);

    /// <summary>Two complete parts with a joint between them, in ten layouts.</summary>
    private static void ShouldLocalize(IEnumerable<(int, int)> joint, int expected) =>
        Enumerable
            .Range(0, 10)
            .Should()
            .AllSatisfy(seed =>
            {
                IEnumerable<(int, int)> parts = Layouts.Pairs(Count).Where(pair => pair.I / Large == pair.J / Large);
                var survey = Survey.Exact(Layouts.Cube(Count, 2, new Random(seed)), [.. parts, .. joint]);
                Problem problem = survey.ToProblem();
                var fit = new Fit(
                    Readings.Of(problem.Links),
                    problem,
                    survey.Points.ToConfiguration(),
                    Rejections.None,
                    new StressReport(0, [], 0),
                    true
                );
                var run = new RunContext();

                bool[] core = Rigidity.Localizable(
                    fit,
                    [.. Enumerable.Repeat(true, Count)],
                    Support.Of(problem, null, run),
                    run
                );

                Enumerable
                    .Range(0, Count)
                    .Where(point => core[point])
                    .Should()
                    .Equal(Enumerable.Range(0, expected), $"the seed is {seed}");
            });
}
