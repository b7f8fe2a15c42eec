using System.Runtime.CompilerServices;

namespace TriangleMds.Model;

/// <summary>Ordinary noise.</summary>
internal sealed record GaussianDistribution(double Sigma) : IErrorDistribution
{
    // Beyond this z² the density is far below that of any outlier, and is not worth an exponential.
    private const double MaxSquaredZ = 200;

    public bool IsGaussian => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Density(double error, double precision)
    {
        double squaredZ = error * error * precision;
        return squaredZ > MaxSquaredZ ? 0 : Math.Sqrt(precision / Math.Tau) * Math.Exp(-0.5 * squaredZ);
    }

    public ErrorResponse Evaluate(double error, double inflation = 1)
    {
        double precision = 1 / (Sigma * Sigma * inflation);
        return new ErrorResponse(Density(error, precision), error * precision, precision, 1);
    }

    public IErrorDistribution Refit(ReadOnlySpan<WeightedError> errors, double minSigma)
    {
        double count = 0;
        double squares = 0;
        foreach ((double error, double inflation, double weight, _) in errors)
        {
            count += weight;
            squares += weight * error * error / inflation;
        }

        return count > 0 ? WithSigma(Math.Max(Math.Sqrt(squares / count), minSigma)) : this;
    }

    public IErrorDistribution WithSigma(double sigma) => new GaussianDistribution(sigma);
}
