namespace TriangleMds.Scenarios;

/// <summary>
/// The reweighted fits that anyone could write, started from a plain fit. A residual is in deviations, and positive
/// where the value is too long.
/// </summary>
public static class TextbookFits
{
    // The usual constants, which keep 95% of the efficiency under normal noise.
    private const double HuberCorner = 1.345;
    private const double CauchyWidth = 2.385;

    private static readonly (string Name, Func<double, double> Weight)[] Weights =
    [
        ("Huber", Huber),
        ("Cauchy", Cauchy),
        ("long-side Cauchy", LongSideCauchy),
    ];

    public static double Huber(double residual) => Math.Min(1, HuberCorner / Math.Abs(residual));

    public static double Cauchy(double residual) => 1 / (1 + Math.Pow(residual / CauchyWidth, 2));

    public static double LongSideCauchy(double residual) => Cauchy(Math.Max(residual, 0));

    /// <summary>Each fit's RMS position error on each survey.</summary>
    public static (string Name, double[] Errors)[] Errors(Survey[] surveys)
    {
        double[][][] starts = Array.ConvertAll(surveys, survey => survey.PlainMap());
        return Array.ConvertAll(Weights, fit =>
            (
                fit.Name,
                surveys
                    .Zip(starts, (survey, start) =>
                        survey.RmsError(new ReferenceFit(survey.Ranges, start).Reweighted(fit.Weight))
                    )
                    .ToArray()
            )
        );
    }
}
