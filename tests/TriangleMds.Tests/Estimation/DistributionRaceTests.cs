using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.Tests;

public class DistributionRaceTests
{
    public static MatrixTheoryData<string, int> Cases => new(PlainDistributions.ByName.Keys, [1, 2, 3]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_planted_family_wins_with_about_its_own_parameters(string name, int seed)
    {
        IErrorDistribution planted = PlainDistributions.ByName[name];
        var random = new Random(seed);
        Survey survey = Survey
            .Exact(Array.ConvertAll(Layouts.Cube(50, 2, random), point => Array.ConvertAll(point, x => 2 * x)))
            .WithNoise(value => value + PlainDistributions.Draw(planted, random));
        var sample = new LinkSample(survey.Good.ToProblem());

        IErrorDistribution chosen = DistributionRace
            .Rank(sample, [new InlierSplit(sample).Assess(survey.ToldMap().ToConfiguration())], new RunContext())[0]
            .Noise.Inliers;

        chosen.Should().BeOfType(planted.GetType());
        (chosen.Sigma / planted.Sigma).Should().BeApproximately(1, 0.15);
        if (planted is OneSidedMixture excess)
        {
            chosen.ExcessShare.Should().BeApproximately(excess.ExcessShare, 0.08);
            (chosen.MeanExcess / excess.MeanExcess).Should().BeApproximately(1, 0.2);
        }
    }
}
