using static System.FormattableString;

namespace TriangleMds;

/// <summary>The dimension that <see cref="Tmds.ChooseDimension"/> chose, and the figures for a scree chart.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
public sealed class DimensionChoice
{
    internal DimensionChoice(int dimensions, double[] stress)
    {
        Dimensions = dimensions;
        Stress = stress.AsReadOnly();
    }

    /// <summary>
    /// The dimension beyond which a further axis lowers the noise by little. If it is the last one tried, the data may
    /// have more.
    /// </summary>
    public int Dimensions { get; }

    /// <summary>
    /// The stress in 1, 2, ... dimensions, over the pairs that the chosen dimension trusts. A large matrix is
    /// represented by a sample of its points.
    /// </summary>
    public IReadOnlyList<double> Stress { get; }

    /// <summary>The chosen dimension and its stress.</summary>
    public override string ToString() => Invariant($"{Dimensions}-D, stress {Stress[Dimensions - 1]:G4}");
}
