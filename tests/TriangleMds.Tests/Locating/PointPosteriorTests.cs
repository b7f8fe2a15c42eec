using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using TriangleMds.Locating;
using TriangleMds.Model;

namespace TriangleMds.Tests;

public class PointPosteriorTests
{
    private const double OutlierRate = 0.001;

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
    [InlineData("Gaussian", false)]
    [InlineData("Gaussian", true)]
    [InlineData("Student", true)]
    [InlineData("too long", true)]
    [InlineData("too short", true)]
    public void The_mean_the_spread_and_the_marginal_likelihood_are_those_of_a_grid_integral(string name, bool samples)
    {
        IErrorDistribution distribution = PlainDistributions.ByName[name];
        List<double> offsets = [];
        List<double> widths = [];
        List<double> logGaps = [];
        foreach (int seed in Enumerable.Range(0, 9))
        {
            var random = new Random(seed);
            double[] truth = [0.3 + (0.4 * random.NextDouble()), 0.3 + (0.4 * random.NextDouble())];
            double[] values = Array.ConvertAll(Anchors, anchor =>
                Layouts.Distance(anchor, truth) + PlainDistributions.Draw(distribution, random)
            );

            PointPosterior posterior = Infer(Anchors, values, distribution, samples);

            (double[] mean, double width, double logMarginal) = OnGrid(values, distribution, truth);
            logGaps.Add(Math.Abs(posterior.LogMarginal - logMarginal));
            offsets.Add(Layouts.Distance(posterior.Estimate, mean) / width);
            double[] moments = posterior.SecondMoments(posterior.Estimate);
            widths.Add(Math.Sqrt(moments[0] + moments[3]) / width);
        }

        // In widths of the posterior. Sampling errs most on the tails.
        offsets.Median().Should().BeLessThan(0.1);
        offsets.Max().Should().BeLessThan(0.4);
        widths.Median().Should().BeApproximately(1, 0.1);
        widths.Should().AllSatisfy(width => width.Should().BeInRange(0.6, 1.4));

        // In nats, where a strong lead is 3.
        logGaps.Median().Should().BeLessThan(0.1);
        logGaps.Max().Should().BeLessThan(0.5);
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
            new GaussianDistribution(0.01),
            samples: true
        );

        posterior.IsAmbiguous.Should().BeTrue();
        Maps.WorstGap(posterior.Estimate.Select(Math.Abs), [0.4, 0.5]).Should().BeLessThan(0.002);
        posterior.SecondMoments(posterior.Estimate)[3].Should().BeApproximately(0.5, 0.1);
    }

    private static PointPosterior Infer(
        double[][] anchors,
        double[] values,
        IErrorDistribution distribution,
        bool samples
    )
    {
        Hypothesis map = Models.Map(anchors, distribution, OutlierRate);
        var posterior = new PointPosterior(map.ToPointModel(), values.Length);
        posterior.Infer([.. values.Select((value, anchor) => new Measurement(anchor, value))], samples);
        return posterior;
    }

    private static (double[] Mean, double Width, double LogMarginal) OnGrid(
        double[] values,
        IErrorDistribution distribution,
        double[] centre
    )
    {
        OutlierDistribution outliers = Models.Noise(distribution, OutlierRate).Outliers;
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
                    (
                        (1 - OutlierRate)
                        * distribution.Evaluate(values[k] - Layouts.Distance(Anchors[k], [x, y])).Density
                    ) + (OutlierRate * Cauchy.PDF(outliers.Centre, outliers.Width, values[k]));
            }

            mass += density;
            sumX += density * x;
            sumY += density * y;
            squares += density * ((x * x) + (y * y));
        }

        return (
            [sumX / mass, sumY / mass],
            Math.Sqrt((squares / mass) - (((sumX * sumX) + (sumY * sumY)) / (mass * mass))),
            Math.Log(mass * 0.005 * 0.005) - values.Sum(value => Cauchy.PDFLn(outliers.Centre, outliers.Width, value))
        );
    }
}
