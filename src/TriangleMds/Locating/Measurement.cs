using System.Runtime.CompilerServices;
using TriangleMds.Model;

namespace TriangleMds.Locating;

/// <summary>One link of a point that is to be located.</summary>
/// <param name="Partner">The other end, whose position is known.</param>
/// <param name="Value">The measured value.</param>
/// <param name="Scale">From <see cref="ScaleModel.OfLink"/>.</param>
/// <param name="Side">As in <see cref="Links.Sides"/>.</param>
/// <param name="Link">The slot that it came from, if any.</param>
internal readonly record struct Measurement(int Partner, double Value, double Scale = 1, double Side = 0, int Link = -1)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Measurement Of(Links links, int link, int partner, ScaleModel scale) =>
        new(partner, links.Values[link], scale.OfLink(links, link), links.Side(link), link);

    /// <summary>A point's links to determined points.</summary>
    public static Measurement[] AllOf(Problem problem, int point, ScaleModel scale)
    {
        var all = new Measurement[problem.Links.Degrees[point]];
        int count = 0;
        for (int k = 0; k < problem.Layout.Degree(point); k++)
        {
            (int partner, int link) = problem.Layout.Neighbour(point, k);
            if (problem.Links.IsKnown(link) && problem.Roles.IsDetermined(partner))
            {
                all[count++] = Of(problem.Links, link, partner, scale);
            }
        }

        return count == all.Length ? all : all[..count];
    }
}
