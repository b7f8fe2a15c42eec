using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Robust;

namespace TriangleMds.Tests;

public class LawRaceTests
{
    public static MatrixTheoryData<string, int> Cases => new(PlainLaws.ByName.Keys, [1, 2, 3]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_planted_family_wins_with_about_its_own_parameters(string name, int seed)
    {
        IErrorLaw planted = PlainLaws.ByName[name];
        var random = new Random(seed);
        Survey survey = Survey
            .Exact(Array.ConvertAll(Layouts.Cube(50, 2, random), point => Array.ConvertAll(point, x => 2 * x)))
            .WithNoise(value => value + PlainLaws.Draw(planted, random));
        var sample = new PairSample(survey.Good.ToProblem());

        IErrorLaw chosen = LawRace
            .Rank(sample, [new InlierSplit(sample).Assess(survey.ToldMap().ToConfiguration())], new RunContext())[0]
            .Current.Errors.Law;

        chosen.Should().BeOfType(planted.GetType());
        (chosen.Deviation / planted.Deviation).Should().BeApproximately(1, 0.15);
        if (planted is ExcessLaw excess)
        {
            ((ExcessLaw)chosen).Share.Should().BeApproximately(excess.Share, 0.08);
            (((ExcessLaw)chosen).MeanExcess / excess.MeanExcess).Should().BeApproximately(1, 0.2);
        }
    }
}
