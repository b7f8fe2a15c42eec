using System.Runtime.CompilerServices;

namespace TriangleMds.Model;

/// <summary>Normal noise, under which the best fit is least squares.</summary>
internal sealed record NormalLaw(double Deviation) : IErrorLaw
{
    public int ShapeParameters => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Density(double error, double precision) =>
        Math.Sqrt(precision / Math.Tau) * Math.Exp(-0.5 * error * error * precision);

    public Response At(double error, double widening = 1)
    {
        double precision = 1 / (Deviation * Deviation * widening);
        return new Response(Density(error, precision), error * precision, precision, 1);
    }

    public IErrorLaw Refit(ReadOnlySpan<WeightedError> errors, double leastDeviation)
    {
        double count = 0;
        double squares = 0;
        foreach ((double error, double widening, double weight) in errors)
        {
            count = count + weight;
            squares = squares + (weight * error * error / widening);
        }

        return count > 0 ? new NormalLaw(Math.Max(Math.Sqrt(squares / count), leastDeviation)) : this;
    }
}
