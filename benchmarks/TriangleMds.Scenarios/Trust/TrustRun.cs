using MathNet.Numerics.Statistics;

namespace TriangleMds.Scenarios;

/// <summary>
/// What one result claims, set against the truth. A point is trusted if the result is consistent and does not list it
/// as unreliable.
/// </summary>
/// <param name="Points">The points that are no anchors.</param>
/// <param name="OverTold">The whole map's RMS error, as a multiple of the told fit's.</param>
/// <param name="Trusted">The number of trusted points.</param>
/// <param name="Covered">The trusted points that lie within a finite radius.</param>
/// <param name="FailsSilently">The trusted points are wrong, and their radii do not show it.</param>
/// <param name="NamesUndetermined">
/// The doubted points are exactly the undetermined ones; null where the scene has none.
/// </param>
public sealed record TrustRun(
    int Points,
    double OverTold,
    int Trusted,
    int Covered,
    bool FailsSilently,
    bool? NamesUndetermined
)
{
    /// <summary>Points are wrong if they are this many times further off than in the told fit.</summary>
    public const double WrongOverTold = 3;

    public bool IsRight => OverTold <= WrongOverTold;

    public bool IsRightButDoubted => IsRight && 4 * (Points - Trusted) >= Points;

    public static TrustRun Of(Survey survey, TmdsResult result)
    {
        double[][] map = result.Coordinates.ToRowArrays();
        double[][] told = survey.ToldMap();
        int[] unknowns = survey.Unknowns;
        int[] trusted =
            result.Reliability == Reliability.Consistent ? [.. unknowns.Except(result.UnreliablePoints)] : [];
        IReadOnlyList<double> errors = survey.Errors(map, trusted);
        double[] radii = Array.ConvertAll(trusted, point => result.PointRadius95[point]);

        int covered = errors.Zip(radii).Count(point => point.First <= point.Second && double.IsFinite(point.Second));
        bool isWrong =
            trusted.Length > 0
            && errors.RootMeanSquare() > WrongOverTold * survey.Errors(told, trusted).RootMeanSquare();
        bool radiiHideIt =
            2 * covered < trusted.Length
            || errors.RootMeanSquare() > Math.Sqrt(radii.Sum(radius => radius * radius) / radii.Length);
        bool? namesUndetermined =
            survey.Undetermined.Count == 0 ? null : unknowns.Except(trusted).SequenceEqual(survey.Undetermined);
        return new TrustRun(
            unknowns.Length,
            survey.RmsError(map) / survey.RmsError(told),
            trusted.Length,
            covered,
            isWrong && radiiHideIt,
            namesUndetermined
        );
    }
}
