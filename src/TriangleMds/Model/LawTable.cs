using System.Runtime.CompilerServices;

namespace TriangleMds.Model;

/// <summary>A law's density on a fixed grid of errors, for work that asks for it a thousand times a point.</summary>
internal sealed class LawTable
{
    public const int Nodes = 513;

    // The grid is even in e / (|e| + 8 deviations): 32 nodes a deviation in the core, and still some far into an
    // excess.
    private const double HalfwayInDeviations = 8;
    private const double Middle = (Nodes - 1) / 2;

    private readonly double _halfway;
    private readonly double[] _densities = new double[Nodes + 1];

    public LawTable(IErrorLaw law)
    {
        _halfway = HalfwayInDeviations * law.Deviation;
        for (int node = 1; node < Nodes - 1; node++)
        {
            _densities[node] = law.At(ErrorAt(node)).Density;
        }
    }

    /// <summary>
    /// A law's Fisher information over its mean stiffness: the weights of its fit overstate what a pair tells by this
    /// much.
    /// </summary>
    public static double Efficiency(IErrorLaw law)
    {
        // Four steps a deviation integrate a smooth density to well within a percent.
        const int Step = 8;
        double information = 0;
        double stiffness = 0;
        double halfway = HalfwayInDeviations * law.Deviation;
        for (int node = Step; node < Nodes - 1 && law is not NormalLaw; node += Step)
        {
            Response response = law.At(ErrorAt(node, halfway));
            double chance = response.Density * (ErrorAt(node + 0.5, halfway) - ErrorAt(node - 0.5, halfway));
            information = information + (chance * response.Pull * response.Pull);
            stiffness = stiffness + (chance * response.Stiffness);
        }

        return stiffness > 0 ? information / stiffness : 1;
    }

    /// <summary>The error at an inner node.</summary>
    public double ErrorAt(int node) => ErrorAt(node, _halfway);

    /// <summary>The place of an error on the grid, from 0 to <see cref="Nodes"/> - 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Place(double error) => Middle + (Middle * error / (Math.Abs(error) + _halfway));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Density(double error)
    {
        double place = Place(error);
        int node = double.ConvertToIntegerNative<int>(place);

        // The outermost steps reach to infinity, where no straight line will do.
        return (uint)(node - 1) < Nodes - 3
            ? _densities[node] + ((place - node) * (_densities[node + 1] - _densities[node]))
            : 0;
    }

    private static double ErrorAt(double node, double halfway) =>
        halfway * (node - Middle) / (Middle - Math.Abs(node - Middle));
}
