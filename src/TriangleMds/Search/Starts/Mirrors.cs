using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Model;

namespace TriangleMds.Search;

/// <summary>Lets the caller's start choose between mirror images that the values cannot tell apart.</summary>
/// <remarks>
/// A part of the map that hangs on points in one plane may be mirrored across it. Such parts are each group of linked
/// points between the anchors, and each underdetermined point.
/// </remarks>
internal static class Mirrors
{
    /// <param name="problem">The links.</param>
    /// <param name="points">The map.</param>
    /// <param name="start">Of all points, in the frame of the map.</param>
    /// <param name="sigma">The noise. A mirror image changes no link by more.</param>
    public static Configuration TowardsStart(Problem problem, Configuration points, Configuration start, double sigma)
    {
        Configuration map = points.Clone();
        IEnumerable<int[]> singles = problem.Roles.Underdetermined.Select(point => (int[])[point]);
        foreach (int[] part in GroupsBetweenAnchors(problem).Concat(singles))
        {
            MirrorIfNearer(problem, map, part, start, sigma);
        }

        return map;
    }

    private static IEnumerable<int[]> GroupsBetweenAnchors(Problem problem)
    {
        bool[] isTaken = [.. problem.Frame.Fixed ?? []];
        for (int first = 0; first < isTaken.Length; first++)
        {
            List<int> group = [];
            void Take(int point)
            {
                if (!isTaken[point])
                {
                    isTaken[point] = true;
                    group.Add(point);
                }
            }

            Take(first);
            for (int k = 0; k < group.Count; k++)
            {
                foreach ((int partner, _) in problem.Links.Of(group[k]))
                {
                    Take(partner);
                }
            }

            if (group.Count > 0)
            {
                yield return [.. group];
            }
        }
    }

    private static void MirrorIfNearer(
        Problem problem,
        Configuration map,
        int[] part,
        Configuration start,
        double sigma
    )
    {
        int axes = problem.Frame.FreeAxes(map.Dimensions);
        Vector<double> At(Configuration among, int point) => CreateVector.Dense(among.Position(point)[..axes]);

        HashSet<int> members = [.. part];
        (int Inside, int Outside)[] hinges =
        [
            .. from point in part
            from next in problem.Links.Of(point)
            where !members.Contains(next.Point)
            select (point, next.Point),
        ];
        if (hinges.Length == 0)
        {
            return;
        }

        Func<Vector<double>, Vector<double>> mirror = MirrorThrough([
            .. hinges.Select(hinge => At(map, hinge.Outside)),
        ]);
        double Change((int Inside, int Outside) hinge) =>
            (mirror(At(map, hinge.Inside)) - At(map, hinge.Outside)).L2Norm()
            - (At(map, hinge.Inside) - At(map, hinge.Outside)).L2Norm();
        double Gain(int point) =>
            (At(map, point) - At(start, point)).L2Norm() - (mirror(At(map, point)) - At(start, point)).L2Norm();

        if (part.Sum(Gain) > 0 && hinges.All(hinge => Math.Abs(Change(hinge)) <= sigma))
        {
            Array.ForEach(part, point => map.SetPosition(point, mirror(At(map, point)).AsArray()));
        }
    }

    /// <summary>The reflection across the plane that lies nearest to some points.</summary>
    private static Func<Vector<double>, Vector<double>> MirrorThrough(Vector<double>[] points)
    {
        Vector<double> centre = points.Aggregate((sum, point) => sum + point) / points.Length;
        Matrix<double> offsets = CreateMatrix.DenseOfRowVectors(points.Select(point => point - centre));
        Vector<double> normal = offsets
            .TransposeThisAndMultiply(offsets)
            .Evd(Symmetricity.Symmetric)
            .EigenVectors.Column(0);
        return point => point - (2 * normal.DotProduct(point - centre) * normal);
    }
}
