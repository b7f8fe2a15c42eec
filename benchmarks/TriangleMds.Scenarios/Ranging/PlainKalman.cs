using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Scenarios;

/// <summary>The baseline for tracks: an extended Kalman filter of constant velocity, with Huber's weights.</summary>
/// <remarks>It follows one tag at a known height. It starts at the truth, and is tuned on the truth.</remarks>
public static class PlainKalman
{
    private const double HuberCutoff = 1.345;

    private static readonly double[] Sigmas = [0.05, 0.2, 0.8];
    private static readonly double[] Accelerations = [0.1, 0.4, 1.6];

    /// <summary>The median error under the best of its settings.</summary>
    public static double MedianError(Walk walk) =>
        Sigmas.Min(sigma => Accelerations.Min(acceleration => Errors(walk, sigma, acceleration).Median));

    private static TrackErrors Errors(Walk walk, double sigma, double acceleration)
    {
        Dictionary<string, Anchor> anchors = walk.Options.Anchors.ToDictionary(anchor => anchor.Label!);
        double before = walk.Log[0].Time;
        double[] start = walk.Truth[(before, walk.Log[0].Tag)];
        Vector<double> state = CreateVector.Dense([start[0], start[1], 0, 0]);
        Matrix<double> covariance = CreateMatrix.DenseIdentity<double>(4);
        List<double> errors = [];
        foreach ((double time, string tag, string label, double range) in walk.Log)
        {
            double t = time - before;
            Matrix<double> step = OnBothAxes(1, t, 0, 1);
            Matrix<double> noise = acceleration * acceleration * OnBothAxes(t * t * t / 3, t * t / 2, t * t / 2, t);
            state = step * state;
            covariance = (step * covariance).TransposeAndMultiply(step) + noise;
            before = time;

            double[] anchor = [.. anchors[label].Position];
            double distance = Layouts.Distance([state[0], state[1], walk.Options.Height!.Value], anchor);
            Vector<double> row = CreateVector.Dense([state[0] - anchor[0], state[1] - anchor[1], 0, 0]) / distance;
            Vector<double> cross = covariance * row;
            double variance = (row * cross) + (sigma * sigma);
            variance *= Math.Max(1, Math.Abs(range - distance) / (HuberCutoff * Math.Sqrt(variance)));
            state += cross * ((range - distance) / variance);
            covariance -= cross.OuterProduct(cross) / variance;

            double[] truth = walk.Truth[(time, tag)];
            errors.Add(double.Hypot(state[0] - truth[0], state[1] - truth[1]));
        }

        return new TrackErrors([.. errors], Radii: []);
    }

    /// <summary>The matrix that acts as [a b; c d] on the position and the velocity along each axis.</summary>
    private static Matrix<double> OnBothAxes(double a, double b, double c, double d) =>
        CreateMatrix.DenseOfRowArrays<double>([a, 0, b, 0], [0, a, 0, b], [c, 0, d, 0], [0, c, 0, d]);
}
