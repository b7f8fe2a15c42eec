using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Plots;

/// <summary>An ellipse on the two axes shown, by its half-axes and the direction of the longer one.</summary>
internal readonly record struct Ellipse(double Major, double Minor, double Angle)
{
    /// <summary>An outline of this many sides looks smooth across a whole map.</summary>
    public const int FineSides = 96;

    // The outline then strays from the curve by half a percent.
    private const int Sides = 32;

    // The 95% points of chi-square with one and two degrees of freedom.
    private const double OnLine95 = 3.8415;
    private const double InPlane95 = 5.9915;

    /// <summary>
    /// The region that holds a normal error 95 times in 100: a stretch of a line, if the error is confined to one.
    /// </summary>
    public static Ellipse Of95(Matrix<double> covariance, bool onLine)
    {
        (double xx, double xy, double yy) =
            covariance.RowCount == 1
                ? (covariance[0, 0], 0, 0)
                : (covariance[0, 0], covariance[0, 1], covariance[1, 1]);
        double mean = (xx + yy) / 2;
        double spread = double.Hypot((xx - yy) / 2, xy);
        double quantile = onLine ? OnLine95 : InPlane95;
        return new Ellipse(
            Math.Sqrt(quantile * (mean + spread)),
            Math.Sqrt(quantile * Math.Max(0, mean - spread)),
            Math.Atan2(2 * xy, xx - yy) / 2
        );
    }

    /// <summary>Offsets from the centre, ending where they began.</summary>
    public (double X, double Y)[] Outline(int sides = Sides)
    {
        (double sin, double cos) = Math.SinCos(Angle);
        var outline = new (double X, double Y)[sides + 1];
        for (int corner = 0; corner <= sides; corner++)
        {
            double along = Major * double.CosPi(2.0 * corner / sides);
            double across = Minor * double.SinPi(2.0 * corner / sides);
            outline[corner] = ((along * cos) - (across * sin), (along * sin) + (across * cos));
        }

        return outline;
    }
}
