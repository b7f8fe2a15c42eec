using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Diagnostics;
using TriangleMds.Model;
using TriangleMds.Numerics;
using static System.FormattableString;

namespace TriangleMds.Results;

/// <summary>
/// A map's errors at surveyed points that it was not told of, and the factor that they give its radii.
/// </summary>
/// <remarks>
/// This is split conformal prediction (Vovk, Gammerman and Shafer, 2005). Of n check points, the ratio of error to
/// radius at rank 0.95 (n + 1) is exceeded by at most 5% of the other points, if the check points are a fair draw of
/// them.
/// </remarks>
/// <param name="Errors">One for each check point, in the caller's unit.</param>
/// <param name="Factor">What the radii are multiplied by.</param>
/// <param name="Used">The number of check points with a finite radius.</param>
internal sealed record CheckSurvey(double[] Errors, double Factor, int Used)
{
    /// <summary>With fewer, the rank lies beyond the last of them.</summary>
    public const int MinPoints = 19;

    public bool IsEnough => Used >= MinPoints;

    /// <summary>A line for a summary.</summary>
    public string Fact =>
        Invariant($"At {Errors.Length:N0} check point(s) the median error is {MedianError:G3}, ")
        + Invariant($"and the largest {Errors.Max():G3}. The radii were multiplied by {Factor:G3}.");

    private double MedianError => Statistics.Quantile([.. Errors], 0.5);

    /// <summary>What to warn of, given the median distance in the caller's unit.</summary>
    public IEnumerable<Finding> Findings(double medianDistance)
    {
        if (!IsEnough)
        {
            yield return new Finding(ConcernKind.FewCheckPoints) { Figure = Used };
        }

        if (2 * MedianError > medianDistance)
        {
            yield return new Finding(ConcernKind.FarCheckPoints) { Figure = MedianError };
        }
    }

    /// <exception cref="ArgumentException">A check point does not suit the distances or the anchors.</exception>
    public static void Validate(TmdsOptions options, DistanceMatrix distances, int dimensions)
    {
        HashSet<int> anchors = [.. options.Anchors.Select(anchor => anchor.Point)];
        HashSet<int> seen = [];
        for (int index = 0; index < options.CheckPoints.Count; index++)
        {
            Anchor? point = options.CheckPoints[index];

            // A known height need not be given again.
            bool lacksHeight = options.Height is not null && point?.Position.Count == dimensions - 1;
            string? fault = AnchorSet.FaultOf(point, distances, lacksHeight ? dimensions - 1 : dimensions, seen);
            if (fault is null && anchors.Contains(point!.Point))
            {
                fault = $"(point {distances.Names.Point(point.Point)}) is an anchor, so the fit uses its position";
            }

            if (fault is not null)
            {
                throw new ArgumentException(Invariant($"Check point {index} {fault}."), nameof(options));
            }
        }

        if (anchors.Count == 0 && options.CheckPoints.Count is int count && count > 0 && count < dimensions + 2)
        {
            throw new ArgumentException(
                "Without anchors the map is first aligned with the check points, "
                    + Invariant($"which takes at least {dimensions + 2} of them, and there are {count}."),
                nameof(options)
            );
        }
    }

    /// <param name="options">The check points.</param>
    /// <param name="map">The map.</param>
    /// <param name="radiusOf">A point's radius before any factor, in the caller's unit.</param>
    public static CheckSurvey Of(TmdsOptions options, FittedMap map, Func<int, double> radiusOf)
    {
        int[] points = [.. options.CheckPoints.Select(point => point.Point)];
        Matrix<double> mapped = map.InCallerFrame.Among(points).WithDimensions(map.FreeAxes).AsReadOnlyMatrix();
        Matrix<double> surveyed = Matrix<double>.Build.DenseOfRows(
            options.CheckPoints.Select(point => point.Position.Take(map.FreeAxes))
        );
        double[] radii = Array.ConvertAll(points, point => radiusOf(point));
        double[] errors =
            options.Anchors.Count > 0 ? [.. (mapped - surveyed).RowNorms(2)] : AfterAlignment(mapped, surveyed, radii);
        return Of(errors, radii);
    }

    /// <summary>From the error at each check point, and the radius there before any factor.</summary>
    public static CheckSurvey Of(double[] errors, double[] radii)
    {
        double[] ratios =
        [
            .. errors.Zip(radii, (error, radius) => error / radius).Where((_, k) => double.IsNormal(radii[k])).Order(),
        ];
        if (ratios.Length < MinPoints)
        {
            return new CheckSurvey(errors, ratios.Append(1).Max(), ratios.Length);
        }

        int rank = (int)Math.Ceiling(0.95m * (ratios.Length + 1));
        return new CheckSurvey(errors, ratios[rank - 1], ratios.Length);
    }

    /// <summary>Each point's error when the others align the map, so that it cannot hide its own.</summary>
    private static double[] AfterAlignment(Matrix<double> mapped, Matrix<double> surveyed, double[] radii)
    {
        // A point that the map cannot vouch for must not turn it, if there are enough others.
        int[] all = [.. Enumerable.Range(0, radii.Length)];
        int[] trusted = Array.FindAll(all, k => double.IsFinite(radii[k]));
        int[] aligning = trusted.Length >= mapped.ColumnCount + 2 ? trusted : all;

        double ErrorOf(int point)
        {
            Matrix<double> Others(Matrix<double> rows) =>
                Matrix<double>.Build.DenseOfRowVectors(aligning.Where(k => k != point).Select(rows.Row));

            var motion = RigidMotion.Between(Others(mapped), Others(surveyed));
            return (motion.Apply(mapped.Row(point).ToRowMatrix()).Row(0) - surveyed.Row(point)).L2Norm();
        }

        return Array.ConvertAll(all, ErrorOf);
    }
}
