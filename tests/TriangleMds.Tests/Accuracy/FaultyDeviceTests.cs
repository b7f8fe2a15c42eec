using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class FaultyDeviceTests
{
    [Theory]
    [InlineData(0, 20, 0.05, 0.05)]
    [InlineData(2, 20, 0.05, 0.052)]
    [InlineData(16, 40, 0.05, 17.0 / 42)]
    public void A_point_gets_a_share_of_its_own_only_beyond_chance(
        int outliers,
        int links,
        double common,
        double own
    ) => OwnShare.Of(outliers, links, common).Should().BeApproximately(own, 0.002);

    /// <summary>Four wrong values agree on a place, and the seven right ones on another.</summary>
    [Fact]
    public void A_point_is_moved_from_where_fewer_of_its_links_agree()
    {
        double[][] truth = Layouts.Cube(12, 2, new Random(1));
        double[] decoy = [1 - truth[0][0], 1 - truth[0][1]];
        Survey exact = Survey.Exact(truth);
        MeasuredPair Misled(MeasuredPair pair) =>
            pair is { I: 0, J: <= 4 } ? pair with { Distance = Layouts.Distance(decoy, truth[pair.J]) } : pair;
        Problem problem = (exact with { Good = Array.ConvertAll(exact.Good, Misled) }).ToProblem();
        double[][] start = [decoy, .. truth[1..]];
        var found = new Hypothesis(start.ToConfiguration(), problem.Sample.Gaussian(0.002, outlierRate: 0.05), default);

        Estimate moved = ContestedPoints.Relocate(problem, Estimate.From(found, problem), new RunContext());

        Layouts.Distance(moved.Points.Position(0), truth[0]).Should().BeLessThan(0.002);
    }

    /// <summary>Points are measured from ten hubs. One in ten has two fifths of its values wrong.</summary>
    [Fact]
    public void Faulty_devices_are_placed_well_or_named_and_do_not_bend_the_others()
    {
        int off = 0;
        for (int seed = 0; seed < 10; seed++)
        {
            var random = new Random(seed);
            IEnumerable<(int I, int J)> pairs = Layouts.Pairs(40).Where(pair => pair.I < 10);
            Survey sound = Survey.Exact(Room.Nodes(40, random), pairs).WithNoise(Room.Noise(random, 0.05));
            MeasuredPair[] hit =
            [
                .. sound.Good.Where(pair => (pair.I % 10 == 0 || pair.J % 10 == 0) && random.Next(5) < 2),
            ];
            Survey survey = sound with
            {
                Good = [.. sound.Good.Except(hit)],
                Wrong =
                [
                    .. hit.Select(pair => pair with { Distance = pair.Distance * (0.3 + (1.7 * random.NextDouble())) }),
                ],
            };

            TmdsResult result = survey.Embed();

            int[] trusted = [.. survey.Unknowns.Except(result.UnreliablePoints)];
            double Error(double[][] map) => Math.Sqrt(survey.Errors(map, trusted).Average(error => error * error));
            trusted.Should().HaveCountGreaterThan(35);
            off += Error(result.Coordinates.ToRowArrays()) > TrustRun.WrongOverTold * Error(survey.ToldMap()) ? 1 : 0;
        }

        // Once in fifty scenes, more of some point's values agree on a wrong place than on the right one.
        off.Should().BeLessThanOrEqualTo(1);
    }
}
