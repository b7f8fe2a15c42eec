using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Solving;

namespace TriangleMds.Estimation;

/// <summary>Puts the underdetermined points where their links are met, without moving any other point.</summary>
internal static class UnderdeterminedPoints
{
    // In median distances: the loss is least squares for any gap in a chain, and ignores a wild value.
    private const double LossScale = 3;

    public static Configuration Place(Problem problem, Hypothesis hypothesis, RunContext run)
    {
        int[] points = problem.Roles.Underdetermined;
        if (points.Length == 0)
        {
            return hypothesis.Points;
        }

        Configuration map = hypothesis.Points.Clone();
        RobustLocator locator = Relocation.LocatorFor(problem, hypothesis with { Points = map });
        var plane = new MirrorPlane(locator.Ranges);
        bool linksGoByNearness = problem.IsNetwork && problem.Roles.Any(PointRole.Joint);
        bool[] isPlaced = [.. Enumerable.Range(0, problem.PointCount).Select(problem.Roles.IsDetermined)];
        foreach (int point in points)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            locator.Ranges.Load(problem.Links, point, isPlaced);
            double[] place = [.. locator.Locate([], new SeededRandom(run.Seed, point), out double cost)];
            double[] image = new double[place.Length];
            plane.Fit(place);
            plane.Reflect(place, image);
            bool isTie = linksGoByNearness && locator.Cost(image) < cost + FlipAmbiguity.MinLead;
            bool takesImage = isTie && Clearance.IsGreater(problem.Links, map, isPlaced, point, image, place);
            map.SetPosition(point, takesImage ? image : place);
            isPlaced[point] = true;
        }

        CloseChains(problem, map, run);
        return map;
    }

    /// <summary>A point that was placed early may leave a later one no place, so they are fitted together.</summary>
    private static void CloseChains(Problem problem, Configuration map, RunContext run)
    {
        int[] movable = problem.Roles.Underdetermined;
        int[] points = [.. movable.Union(movable.SelectMany(problem.Links.Of).Select(next => next.Point))];
        Configuration part = map.Among(points);
        (Links among, _) = problem.Links.Among(points, run);

        // The movable points come first and i < j, so this keeps the links with a movable end.
        double LengthLessBiases(int i, int j, int link) =>
            i < movable.Length ? among.Values[link] - part.Bias(i) - part.Bias(j) : double.NaN;
        Links lengths = among.Select(LengthLessBiases, run);

        Frame frame = Frame.Free with
        {
            Fixed = Array.ConvertAll(points, problem.Roles.IsDetermined),
            Height = problem.Frame.Height,
        };
        part = part.WithBias(hasBias: false);
        var descent = new Descent(StressProblem.Of(lengths, frame), part.Dimensions, run);
        descent.Run(part, SmacofOptions.DefaultMaxIterations, SmacofOptions.DefaultTolerance, LossScale);
        for (int k = 0; k < movable.Length; k++)
        {
            map.SetPosition(movable[k], part.Position(k));
        }
    }
}
