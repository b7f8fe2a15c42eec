using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Tracking;

namespace TriangleMds.Tests;

/// <summary>Against Gaussian process regression, with the covariance of the positions from a double integral.</summary>
public class KalmanSmootherTests
{
    private const double Precision = 25;

    private static readonly double[] Times = [0, 0.3, 0.3, 0.301, 1, 2.5, 2.6, 4];
    private static readonly double[] Values = [0.1, 0.3, 0.1, 0.2, 0.5, 0.4, 0.7, 0.2];

    [Theory]
    [InlineData(0.2, 0.5)]
    [InlineData(0.1, 30)]
    public void The_posterior_is_that_of_the_dense_problem(double speed, double persistence)
    {
        var motion = new Motion(speed, persistence);
        (TagLog log, KalmanSmoother smoother) = OnALine();
        TrackState[] states = [.. Enumerable.Range(0, log.Epochs).Select(_ => new TrackState(1, 2))];

        smoother.Smooth(motion, states);

        Matrix<double> prior = PriorOf(motion);
        Matrix<double> gain = prior * WithNoise(prior).Inverse();
        Vector<double> mean = gain * Vector<double>.Build.Dense(Values);
        Matrix<double> covariance = prior - (gain * prior);
        for (int epoch = 0; epoch < log.Epochs; epoch++)
        {
            int reading = log.Start(epoch);
            states[epoch].Mean[0].Should().BeApproximately(mean[reading], 1e-6);
            states[epoch][0, 0].Should().BeApproximately(covariance[reading, reading], 1e-6);
        }
    }

    [Fact]
    public void Two_motions_differ_in_likelihood_as_in_the_dense_problem()
    {
        static double Dense(Motion motion)
        {
            Matrix<double> covariance = WithNoise(PriorOf(motion));
            Vector<double> values = Vector<double>.Build.Dense(Values);
            return -((values * covariance.Solve(values)) + Math.Log(covariance.Determinant())) / 2;
        }

        var slow = new Motion(0.02, 5);
        var fast = new Motion(0.3, 0.7);
        KalmanSmoother smoother = OnALine().Smoother;

        double lead = smoother.LogLikelihood(fast) - smoother.LogLikelihood(slow);

        lead.Should().BeApproximately(Dense(fast) - Dense(slow), 1e-5);
    }

    private static (TagLog Log, KalmanSmoother Smoother) OnALine()
    {
        var log = new TagLog(Times.Zip(Values, (time, value) => new TagReading(time, 0, value)));
        var smoother = new KalmanSmoother(log, new bool[log.Epochs], new TrackState(1, 2));
        for (int k = 0; k < Values.Length; k++)
        {
            smoother.Linearize(k, [1, 0], [0, 0], 0);
            smoother.Sites[k] = new Site(Values[k], 0, Precision);
        }

        return (log, smoother);
    }

    private static Matrix<double> WithNoise(Matrix<double> prior) =>
        prior + (Matrix<double>.Build.DenseIdentity(Times.Length) / Precision);

    /// <summary>The velocities at u and v have the covariance speed² exp(-|u - v| / persistence).</summary>
    private static Matrix<double> PriorOf(Motion motion)
    {
        double Between(double earlier, double later)
        {
            double tau = motion.Persistence;
            double Inner(double u) => tau * (2 - Math.Exp(-u / tau) - Math.Exp((u - later) / tau));
            return motion.Speed * motion.Speed * Integrate.GaussLegendre(Inner, 0, earlier);
        }

        return Matrix<double>.Build.Dense(Times.Length, Times.Length, (i, j) =>
            Motion.DiffuseVariance + Between(Math.Min(Times[i], Times[j]), Math.Max(Times[i], Times[j]))
        );
    }
}
