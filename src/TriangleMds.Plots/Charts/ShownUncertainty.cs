using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Plots;

/// <summary>The 95% radii and ellipses of a map, in the frame in which it is drawn.</summary>
internal sealed class ShownUncertainty
{
    // Exact data has a noise level of 1e-7.
    private const double MinNoiseLevel = 1e-6;

    private readonly TmdsResult _result;
    private readonly ProcrustesResult? _alignment;
    private readonly int[] _axes;

    private ShownUncertainty(TmdsResult result, ShownMap map)
    {
        _result = result;
        _alignment = map.Alignment;
        _axes = map.Coordinates.ColumnCount == 1 ? [0] : [map.Axes.X, map.Axes.Y];
    }

    /// <summary>Whether the errors were found to be noise, as the radii assume.</summary>
    public bool IsChecked => _result.Reliability == Reliability.Consistent;

    /// <summary>Whether the points can move along one axis only.</summary>
    public bool IsOnLine => _result.Coordinates.ColumnCount - (_result.Options.Height is null ? 0 : 1) == 1;

    private double Scale => _alignment?.Scale ?? 1;

    /// <summary>
    /// Null where radii have no size, or would mislead since the map has no true positions to be near.
    /// </summary>
    public static ShownUncertainty? Of(ShownMap map) =>
        map.Result is { Reliability: Reliability.Consistent or Reliability.Unchecked } result && HasNoise(result)
            ? new(result, map)
            : null;

    public static bool HasNoise(TmdsResult result) => result.NoiseLevel > MinNoiseLevel;

    /// <summary>All that a page claims for the uncertainty that it shows.</summary>
    /// <param name="shapes">"ellipses", "intervals" or "radii".</param>
    public string Meaning(string shapes) =>
        _result.RadiusBasis switch
        {
            RadiusBasis.CheckPoints =>
                $"The {shapes} were scaled to hold 95 in 100 of the points like the check points.",
            RadiusBasis.IndependentErrors =>
                $"If the errors are independent of each other, the {shapes} hold the true positions 95 times in 100.",
            _ when IsChecked => $"The {shapes} show precision and not accuracy, since the errors may be shared.",
            _ => $"The {shapes} hold only if the errors are plain, independent noise, which was not checked.",
        };

    public double Radius(int point) => Scale * _result.PointRadius95[point];

    public double Radius(Placement placement) => Scale * placement.Radius95;

    /// <summary>Null for an anchor and for a point that is not fixed.</summary>
    public Ellipse? EllipseOf(int point)
    {
        Matrix<double> covariance = _result.PointCovariance(point);
        Matrix<double> turned = _alignment is null
            ? covariance
            : _alignment.Rotation.TransposeThisAndMultiply(covariance) * _alignment.Rotation;
        Matrix<double> shown = Matrix<double>.Build.Dense(_axes.Length, _axes.Length, (i, j) =>
            turned[_axes[i], _axes[j]]
        );
        var ellipse = Ellipse.Of95(shown, IsOnLine);
        return Drawable(ellipse with { Major = Scale * ellipse.Major, Minor = Scale * ellipse.Minor });
    }

    /// <summary>A placement has only a radius.</summary>
    public Ellipse? CircleOf(Placement placement) =>
        Drawable(new Ellipse(Radius(placement), IsOnLine ? 0 : Radius(placement), _axes[0] == 0 ? 0 : Math.PI / 2));

    private static Ellipse? Drawable(Ellipse ellipse) =>
        ellipse.Major is > 0 and < double.PositiveInfinity ? ellipse : null;
}
