namespace TriangleMds.Model;

/// <summary>
/// The law of a measurement's error, value minus truth, for a measurement of the typical length and weight.
/// </summary>
/// <remarks>
/// A fit knows no particular law. It only asks how the law responds to an error, and lets it learn from the residuals.
/// <c>widening</c> multiplies the variance of the noise, for a residual that also holds the uncertainty of the map.
/// </remarks>
internal interface IErrorLaw
{
    /// <summary>The scale of the noise on a value that nothing else has spoiled.</summary>
    double Deviation { get; }

    /// <summary>The number of parameters that are learned besides the deviation.</summary>
    int ShapeParameters { get; }

    Response At(double error, double widening = 1);

    /// <summary>
    /// One step of expectation maximization: a law of the same family under which the residuals are likelier.
    /// </summary>
    IErrorLaw Refit(ReadOnlySpan<WeightedError> errors, double leastDeviation);
}

/// <summary>How a law responds to one error.</summary>
/// <param name="Density">The probability density.</param>
/// <param name="Pull">Minus the slope of its logarithm.</param>
/// <param name="Stiffness">
/// A positive stand-in for the slope of the pull: the weight of the pair in reweighted least squares.
/// </param>
/// <param name="Clear">The chance that the error is noise alone.</param>
internal readonly record struct Response(double Density, double Pull, double Stiffness, double Clear);

/// <summary>A residual to learn from, the widening that holds for it, and how much it counts.</summary>
internal readonly record struct WeightedError(double Error, double Widening, double Weight);
