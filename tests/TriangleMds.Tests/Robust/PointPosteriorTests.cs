using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Robust;

namespace TriangleMds.Tests;

public class PointPosteriorTests
{
    private const double Junk = 0.001;

    private static readonly double[][] Anchors =
    [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
        [0.5, -0.1],
        [0.5, 1.1],
    ];

    [Theory]
    [InlineData("normal", false)]
    [InlineData("normal", true)]
    [InlineData("Student", true)]
    [InlineData("too long", true)]
    [InlineData("too short", true)]
    public void The_mean_and_the_spread_are_those_of_a_grid_integral(string name, bool samples)
    {
        IErrorLaw law = PlainLaws.ByName[name];
        List<double> offsets = [];
        List<double> widths = [];
        foreach (int seed in Enumerable.Range(0, 9))
        {
            var random = new Random(seed);
            double[] truth = [0.3 + (0.4 * random.NextDouble()), 0.3 + (0.4 * random.NextDouble())];
            double[] values = Array.ConvertAll(Anchors, anchor =>
                Layouts.Distance(anchor, truth) + PlainLaws.Draw(law, random)
            );

            PointPosterior posterior = Infer(Anchors, values, law, samples);

            (double[] mean, double width) = OnGrid(values, law, truth);
            offsets.Add(Layouts.Distance(posterior.Position, mean) / width);
            widths.Add(Math.Sqrt(posterior.Covariance[0] + posterior.Covariance[3]) / width);
        }

        // In widths of the posterior. Sampling errs most on the tails.
        offsets.Median().Should().BeLessThan(0.1);
        offsets.Max().Should().BeLessThan(0.4);
        widths.Median().Should().BeApproximately(1, 0.1);
        widths.Should().AllSatisfy(width => width.Should().BeInRange(0.6, 1.4));
    }

    [Fact]
    public void Two_mirror_images_are_ambiguous_and_the_spread_reaches_from_one_to_the_other()
    {
        double[][] line =
        [
            [0, 0],
            [0.3, 0],
            [0.7, 0],
            [1, 0],
        ];

        PointPosterior posterior = Infer(
            line,
            Array.ConvertAll(line, anchor => Layouts.Distance(anchor, [0.4, 0.5])),
            new NormalLaw(0.01),
            samples: true
        );

        posterior.IsAmbiguous.Should().BeTrue();
        Maps.WorstGap(posterior.Position.Select(Math.Abs), [0.4, 0.5]).Should().BeLessThan(0.002);
        posterior.Covariance[3].Should().BeApproximately(0.5, 0.1);
    }

    private static PointPosterior Infer(double[][] anchors, double[] values, IErrorLaw law, bool samples)
    {
        Consensus map = Models.Map(anchors, law, Junk);
        var posterior = new PointPosterior(
            new PointLikelihood(
                map.RangesTo(values.Select(value => new Measurement(value))),
                map.Errors,
                new LawTable(law),
                null
            )
        );
        posterior.Infer([0, 0], samples, new SeededRandom(1));
        return posterior;
    }

    private static (double[] Mean, double Width) OnGrid(double[] values, IErrorLaw law, double[] centre)
    {
        JunkLaw junk = Models.Errors(law, Junk).Junk;
        double mass = 0;
        double sumX = 0;
        double sumY = 0;
        double squares = 0;
        for (int cell = 0; cell < 121 * 121; cell++)
        {
            double x = centre[0] + (0.005 * ((cell / 121) - 60));
            double y = centre[1] + (0.005 * ((cell % 121) - 60));
            double density = 1;
            for (int k = 0; k < values.Length; k++)
            {
                density *=
                    ((1 - Junk) * law.At(values[k] - Layouts.Distance(Anchors[k], [x, y])).Density)
                    + (Junk * Cauchy.PDF(junk.Centre, junk.Width, values[k]));
            }

            mass = mass + density;
            sumX = sumX + (density * x);
            sumY = sumY + (density * y);
            squares = squares + (density * ((x * x) + (y * y)));
        }

        return (
            [sumX / mass, sumY / mass],
            Math.Sqrt((squares / mass) - (((sumX * sumX) + (sumY * sumY)) / (mass * mass)))
        );
    }
}
