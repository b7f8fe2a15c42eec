namespace TriangleMds.Model;

/// <summary>The distribution of the error, value minus truth, of an inlier of the typical length and weight.</summary>
/// <remarks>
/// An <c>inflation</c> multiplies the variance of the noise, for a residual that also holds the map's own uncertainty.
/// </remarks>
internal interface IErrorDistribution
{
    /// <summary>The scale of the noise, without any excess.</summary>
    double Sigma { get; }

    /// <summary>The number of parameters that are learned besides sigma.</summary>
    int ShapeParameters => 0;

    /// <summary>Whether the best fit to the inliers is least squares.</summary>
    bool IsGaussian => false;

    bool HasHeavyTails => false;

    /// <summary>The share of the values that have a one-sided excess beside their noise.</summary>
    double ExcessShare => 0;

    /// <summary>The mean of that excess: positive if those values are too long, and negative if too short.</summary>
    double MeanExcess => 0;

    ErrorResponse Evaluate(double error, double inflation = 1);

    /// <summary>One EM step: a distribution of the same family under which the errors are likelier.</summary>
    IErrorDistribution Refit(ReadOnlySpan<WeightedError> errors, double minSigma);

    IErrorDistribution WithSigma(double sigma);

    IErrorDistribution WithExcessShare(double share) => this;
}

/// <summary>What a distribution makes of one error.</summary>
/// <param name="Density">The probability density f.</param>
/// <param name="Influence">ψ = -f' / f.</param>
/// <param name="Weight">The IRLS weight: a positive stand-in for ψ'.</param>
/// <param name="NoiseProbability">The probability that the error is noise alone.</param>
internal readonly record struct ErrorResponse(double Density, double Influence, double Weight, double NoiseProbability);

/// <summary>An error to learn from.</summary>
/// <param name="Error">Over its scale.</param>
/// <param name="Inflation">Of its variance.</param>
/// <param name="Weight">How much it counts.</param>
/// <param name="ExcessProbability">That it has an excess, if that depends on more than the error.</param>
internal readonly record struct WeightedError(
    double Error,
    double Inflation,
    double Weight,
    double? ExcessProbability = null
);
