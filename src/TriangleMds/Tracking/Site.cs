namespace TriangleMds.Tracking;

/// <summary>
/// A Gaussian stand-in for the likelihood of one reading, as in expectation propagation (Minka, 2001). As a function
/// of the predicted value p, its log is slope (p - centre) - precision (p - centre)² / 2. The default says nothing.
/// </summary>
internal readonly record struct Site(double Centre, double Slope, double Precision)
{
    // Rounding may leave a site with more precision than the posterior that it is part of.
    private const double MinShareOfOthers = 1e-6;

    public double SlopeAt(double predicted) => Slope - (Precision * (predicted - Centre));

    /// <summary>The likelihood raised to a power.</summary>
    public Site Tempered(double power) => new(Centre, power * Slope, power * Precision);

    /// <summary>The site that lies a share of the way to another.</summary>
    public Site Towards(Site other, double share) =>
        new(
            other.Centre,
            double.Lerp(SlopeAt(other.Centre), other.Slope, share),
            double.Lerp(Precision, other.Precision, share)
        );

    /// <summary>What the site does to a prediction that does not hold it yet.</summary>
    public Innovation Against(Prediction prior)
    {
        double shrinkage = 1 / (1 + (Precision * prior.Variance));
        return new Innovation(SlopeAt(prior.Mean) * shrinkage, Precision * shrinkage);
    }

    /// <summary>The log of the site's mean under a prediction that does not hold it yet.</summary>
    public double LogMarginal(Prediction prior)
    {
        double gap = prior.Mean - Centre;
        double slope = SlopeAt(prior.Mean);
        double widening = 1 + (Precision * prior.Variance);
        double atMean = gap * (Slope - (Precision * gap / 2));
        return atMean + (((slope * slope * prior.Variance / widening) - Math.Log(widening)) / 2);
    }

    /// <summary>The cavity: a prediction that holds the site, with the site taken out again.</summary>
    public Prediction RemoveFrom(Prediction posterior)
    {
        double variance = posterior.Variance / Math.Max(MinShareOfOthers, 1 - (Precision * posterior.Variance));
        return posterior with { Mean = posterior.Mean - (variance * SlopeAt(posterior.Mean)), Variance = variance };
    }
}

/// <summary>In Kalman's terms, the innovation over its variance, and one over that variance.</summary>
internal readonly record struct Innovation(double Slope, double Precision);

/// <summary>What a belief about a tag expects of a reading, before any error.</summary>
/// <param name="Mean">The expected value.</param>
/// <param name="Variance">The part of its variance that is linear in the state.</param>
/// <param name="CurvatureVariance">The part that comes from the range's curvature, which acts as more noise.</param>
/// <param name="Widening">As in <see cref="Regime"/>.</param>
internal readonly record struct Prediction(
    double Mean,
    double Variance,
    double CurvatureVariance = 0,
    double Widening = 1
);
