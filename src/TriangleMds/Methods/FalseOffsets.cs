using MathNet.Numerics.Statistics;
using TriangleMds.Estimation;
using TriangleMds.Model;

namespace TriangleMds.Methods;

/// <summary>Drops the <see cref="PointOffsets"/> that were only the shape of the site.</summary>
/// <remarks>
/// Among few points, one that lies far from the others seems to have an offset. Taking it off misleads the search, and
/// centres the prior of the biases where they are not.
/// </remarks>
internal static class FalseOffsets
{
    // In median distances: about the diameter of a site, which is as much as its shape can make.
    private const double MaxOffset = 3;

    /// <summary>The fit with them, or one without if the first undoes them or is less likely.</summary>
    public static (Fit Fit, double[]? Offsets) Check(Fit fit, double[]? offsets, Func<Fit> fitWithout)
    {
        double unit = fit.Problem.Links.Units.Length;
        if (offsets is null || offsets.MaximumAbsolute() > MaxOffset * unit)
        {
            return (fit, offsets);
        }

        double[] biases = [.. offsets.Select((_, point) => unit * fit.Points.Bias(point))];
        bool areUndone = biases.Zip(offsets, (bias, offset) => bias + offset).Variance() < biases.Variance();
        Fit without = fitWithout();
        bool isLikelier = without.Model?.Score.LogRatio > fit.Model?.Score.LogRatio;
        return areUndone || isLikelier ? (without, null) : (fit, offsets);
    }
}
