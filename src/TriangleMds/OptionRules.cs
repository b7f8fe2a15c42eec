using TriangleMds.Distances;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>Refuses settings that are out of range, that contradict each other, or that would have no effect.</summary>
internal static class OptionRules
{
    // Positions, gradients, the descent's history and each block's sums, for one coordinate of one point.
    private const int BytesPerCoordinate = 64 * sizeof(double);

    public static void CheckDimensions(int dimensions, int points)
    {
        if (dimensions < 1)
        {
            throw new ArgumentOutOfRangeException(
                nameof(dimensions),
                dimensions,
                "A map needs at least one dimension."
            );
        }

        double coordinates = (double)points * dimensions;
        string subject = Invariant($"A map of {points:N0} points in {dimensions:N0} dimensions");
        double fitBytes = (double)points * Math.Min(dimensions, points) * BytesPerCoordinate;
        double resultBytes = coordinates * sizeof(double);
        SizeLimits.Require(fitBytes + resultBytes, subject, "Ask for fewer dimensions.", nameof(dimensions));
        if (coordinates + points > Array.MaxLength)
        {
            throw new ArgumentOutOfRangeException(
                nameof(dimensions),
                dimensions,
                $"{subject} has more coordinates than an array can hold."
            );
        }
    }

    public static void Check(SmacofOptions options) =>
        RefuseIfAny(
            options switch
            {
                _ when !Enum.IsDefined(options.Fit) => $"Fit has the unknown value {options.Fit}.",
                _ when !Enum.IsDefined(options.Weighting) => $"Weighting has the unknown value {options.Weighting}.",
                { RandomStarts: < 0 } => Invariant($"RandomStarts is {options.RandomStarts}; it cannot be negative."),
                { MaxIterations: < 0 } => Invariant(
                    $"MaxIterations is {options.MaxIterations}; it cannot be negative."
                ),
                { Tolerance: not (>= 0 and < 1) } => Invariant(
                    $"Tolerance is {options.Tolerance}; it must be at least 0 and below 1."
                ),
                { MaxThreads: < 1 } => Invariant($"MaxThreads is {options.MaxThreads}; at least one thread is needed."),
                _ => null,
            },
            nameof(options)
        );

    public static void Check(TmdsOptions options)
    {
        Check(options.ForSolver);
        RefuseIfAny(
            options switch
            {
                _ when !Enum.IsDefined(options.Method) => $"Method has the unknown value {options.Method}.",
                _ when !Enum.IsDefined(options.TriangleCounting) =>
                    $"TriangleCounting has the unknown value {options.TriangleCounting}.",
                _ when !Enum.IsDefined(options.Bias) => $"Bias has the unknown value {options.Bias}.",
                { Height: double height } when !double.IsFinite(height) => Invariant(
                    $"Height is {height}; it must be finite."
                ),
                { Sigma: double sigma } when !(sigma > 0 && double.IsFinite(sigma)) => Invariant(
                    $"Sigma is {sigma}; it must be positive and finite."
                ),
                { Sigma: not null, Fit: not FitKind.Ratio } =>
                    $"Sigma needs a ratio fit: an {Name(options.Fit)} fit has no unit of length to share with it.",
                { CheckPoints.Count: > 0, Fit: not FitKind.Ratio } => "CheckPoints need a ratio fit: "
                    + $"an {Name(options.Fit)} fit has no unit of length to share with them.",
                { TrianglesPerEdge: < 1 } => Invariant(
                    $"TrianglesPerEdge is {options.TrianglesPerEdge}; it must be at least 1."
                ),
                { TriangleTolerance: not (>= 0 and < 1) } => Invariant(
                    $"TriangleTolerance is {options.TriangleTolerance}; it must be at least 0 and below 1."
                ),
                { ExpectedOutlierShare: not (null or (>= 0 and < 1)) } => Invariant(
                    $"ExpectedOutlierShare is {options.ExpectedOutlierShare}; it must be at least 0 and below 1."
                ),
                { TrianglesPerEdge: not null, TriangleCounting: TriangleCounting.Exact } =>
                    "TrianglesPerEdge sets the size of a sample, and an exact count takes none.",
                { Method: TmdsMethod.Paper, Fit: not FitKind.Ratio } =>
                    $"The paper's method cannot make an {Name(options.Fit)} fit: "
                        + "such values break triangles without being wrong. Use the robust or the plain method.",
                { Anchors.Count: > 0, Fit: not FitKind.Ratio } => "Anchors need a ratio fit: "
                    + $"an {Name(options.Fit)} fit has no unit of length to share with their positions.",
                { Bias: not BiasKind.None, Fit: not FitKind.Ratio } =>
                    $"Bias needs a ratio fit: an {Name(options.Fit)} fit allows for an offset already.",
                { Height: not null, Fit: not FitKind.Ratio } =>
                    $"Height needs a ratio fit: an {Name(options.Fit)} fit has no unit of length to share with it.",
                { CountsTriangles: false } when FirstTriangleSetting(options) is string setting =>
                    $"{setting} would have no effect: {NameWithoutTriangles(options.Fit)} counts no triangles.",
                _ => null,
            },
            nameof(options)
        );
    }

    /// <summary>Distances that the library works out have no errors to find, and are no ranges.</summary>
    public static void CheckForVectors(TmdsOptions options)
    {
        Check(options);
        if (!options.SuitsVectors)
        {
            throw new ArgumentException(
                "The paper's method, Anchors, Bias, Height, Sigma and CheckPoints are for measured distances. "
                    + "To use them on vectors, pass DistanceMatrix.FromVectors to Tmds.Embed.",
                nameof(options)
            );
        }
    }

    /// <summary>The settings that cannot work with these distances.</summary>
    public static void Check(TmdsOptions options, DistanceMatrix distances, int dimensions)
    {
        CheckDimensions(dimensions, distances.Count);
        if (options.Height is not null && dimensions == 1)
        {
            throw new ArgumentException(
                "Height fixes the last coordinate, and a map of one dimension has no other.",
                nameof(options)
            );
        }

        Check(options.Fit, distances);
        SizeLimits.RequireRoomToEmbed(distances);
    }

    public static void Check(FitKind fit, DistanceMatrix distances)
    {
        if (fit != FitKind.Ratio && distances.Bounds is not null)
        {
            throw new ArgumentException(
                $"Limits such as >6 need a ratio fit, and this is an {Name(fit)} one. "
                    + "Leave those pairs out, or fit distances.",
                nameof(distances)
            );
        }
    }

    private static string? FirstTriangleSetting(TmdsOptions options) =>
        options switch
        {
            { TriangleCounting: not TriangleCounting.Automatic } => nameof(options.TriangleCounting),
            { TrianglesPerEdge: not null } => nameof(options.TrianglesPerEdge),
            { TriangleTolerance: not BrokenTriangleCounter.DefaultTolerance, Method: TmdsMethod.Plain } => nameof(
                options.TriangleTolerance
            ),
            { ExpectedOutlierShare: not null } => nameof(options.ExpectedOutlierShare),
            { LiteralSum: true } => nameof(options.LiteralSum),
            _ => null,
        };

    private static string NameWithoutTriangles(FitKind fit) =>
        fit == FitKind.Ratio ? "the plain method" : $"an {Name(fit)} fit";

    private static string Name(FitKind fit) => fit.ToString().ToLowerInvariant();

    private static void RefuseIfAny(string? fault, string parameter)
    {
        if (fault is not null)
        {
            throw new ArgumentException(fault, parameter);
        }
    }
}
