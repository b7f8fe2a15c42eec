using System.Numerics;
using System.Runtime.CompilerServices;

namespace TriangleMds.Model;

/// <summary>A distribution on a grid of errors, for work that evaluates it a thousand times a point.</summary>
internal sealed class DistributionTable
{
    // The grid is even in e / (|e| + 8 sigma): 32 nodes a sigma in the core, and still some far into a tail.
    private const int Middle = 256;
    private const double HalfwayInSigmas = 8;

    public const int NodeCount = (2 * Middle) + 1;

    private readonly double _halfway;
    private readonly ErrorResponse[] _nodes = new ErrorResponse[NodeCount];

    public DistributionTable(IErrorDistribution distribution)
    {
        _halfway = HalfwayInSigmas * distribution.Sigma;
        for (int node = 1; node < 2 * Middle; node++)
        {
            _nodes[node] = distribution.Evaluate(ErrorAt(node, _halfway));
        }

        InversePeak = 1 / _nodes[Middle].Density;
    }

    /// <summary>One over the density of an error of 0.</summary>
    public double InversePeak { get; }

    /// <summary>E ψ² / E w: the Fisher information of a value, as a share of what its IRLS weight claims.</summary>
    public static double Efficiency(IErrorDistribution distribution)
    {
        if (distribution.IsGaussian)
        {
            return 1;
        }

        double halfway = HalfwayInSigmas * distribution.Sigma;
        double information = 0;
        double weight = 0;

        // Four steps a sigma integrate a smooth density to well within a percent.
        for (int node = 8; node < 2 * Middle; node += 8)
        {
            ErrorResponse response = distribution.Evaluate(ErrorAt(node, halfway));
            double probability = response.Density * (ErrorAt(node + 0.5, halfway) - ErrorAt(node - 0.5, halfway));
            information += probability * response.Influence * response.Influence;
            weight += probability * response.Weight;
        }

        return weight > 0 ? information / weight : 1;
    }

    /// <summary>The error at a node, which is infinite at both ends.</summary>
    public double ErrorAt(int node) => ErrorAt(node, _halfway);

    /// <summary>Where an error of the given scale lies on the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Place(double error, double scale) =>
        Middle + (Middle * error / (Math.Abs(error) + (_halfway * scale)));

    /// <inheritdoc cref="Place"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Places(Vector<double> errors, Vector<double> scales) =>
        new Vector<double>(Middle) + (Middle * errors / (Vector.Abs(errors) + (_halfway * scales)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DensityAt(double place)
    {
        int node = double.ConvertToIntegerNative<int>(place);
        return IsInside(node) ? Between(_nodes[node].Density, _nodes[node + 1].Density, place - node) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ErrorResponse At(double place)
    {
        int node = double.ConvertToIntegerNative<int>(place);
        if (!IsInside(node))
        {
            return default;
        }

        ref ErrorResponse low = ref _nodes[node];
        ref ErrorResponse high = ref _nodes[node + 1];
        double share = place - node;
        return new ErrorResponse(
            Between(low.Density, high.Density, share),
            Between(low.Influence, high.Influence, share),
            Between(low.Weight, high.Weight, share),
            Between(low.NoiseProbability, high.NoiseProbability, share)
        );
    }

    /// <summary>The outermost steps reach to infinity, where no straight line will do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsInside(int node) => (uint)(node - 1) < (2 * Middle) - 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Between(double low, double high, double share) => low + (share * (high - low));

    private static double ErrorAt(double node, double halfway) =>
        halfway * (node - Middle) / (Middle - Math.Abs(node - Middle));
}
