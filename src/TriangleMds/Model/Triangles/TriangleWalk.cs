using System.Numerics;
using System.Runtime.CompilerServices;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Model;

/// <summary>
/// Tallies the triangles of any link: with a panel of third points in a table, or with common neighbours in a network.
/// </summary>
/// <remarks>Safe to share between threads.</remarks>
/// <param name="problem">The links.</param>
/// <param name="rejected">A mark for each link that is no side of a triangle, or null for none.</param>
/// <param name="rule">When a triangle is broken.</param>
/// <param name="maxThirds">The most triangles for each link.</param>
/// <param name="run">The call's threads and cancellation.</param>
internal sealed class TriangleWalk(Problem problem, bool[]? rejected, TriangleRule rule, int maxThirds, RunContext run)
{
    /// <summary>Enough third points to measure the share of a link's triangles that do something.</summary>
    public const int ThirdsForShare = 64;

    /// <summary>Enough links to measure a share of a tenth among them, or among their triangles.</summary>
    public const int LinksForShare = 400;

    /// <summary>
    /// An error that none of this many triangles shows is too small to bend a map that does not fit anyway.
    /// </summary>
    public const int ThirdsForProof = 320;

    private readonly Links _links = problem.Links;
    private readonly TriangleSides _values = SidesOf(
        problem,
        maxThirds,
        link => rejected?[link.Slot] == true ? double.NaN : problem.Links.Values[link.Slot],
        run
    );

    /// <summary>Some figure of the sides that a walk with so many thirds would meet.</summary>
    public static TriangleSides SidesOf(Problem problem, int maxThirds, Func<Link, double> figureOf, RunContext run)
    {
        bool hasPanel = !problem.IsNetwork || problem.Layout.Hubs.Length > 0;
        int[]? panel = hasPanel ? Statistics.EvenlySpaced(problem.RepresentativeOrder(run), maxThirds) : null;
        return new TriangleSides(problem.Links, panel, figureOf, maxThirds);
    }

    /// <summary>Enough of some links to measure a share among them.</summary>
    public static Link[] Some(Link[] links) => Statistics.Every(1 + (links.Length / LinksForShare), links);

    /// <summary>The triangles of <see cref="Some"/> of the links.</summary>
    public TriangleTally Tally(Link[] links)
    {
        TriangleTally total = default;
        foreach (Link link in Some(links))
        {
            total += Tally(link.I, link.J, _links.Values[link.Slot]);
        }

        return total;
    }

    /// <summary>The triangles that a value would have between two points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TriangleTally Tally(int i, int j, double value)
    {
        (Vector<double>[] first, Vector<double>[] second) = _values.Of(i, j);
        var side = new Vector<double>(value);
        var rounding = new Vector<double>(2 * _links.Resolution.Slack(value));

        // A comparison that holds gives -1.
        Vector<long> tested = default;
        Vector<long> broken = default;
        Vector<long> inRoots = default;
        Vector<long> widely = default;
        for (int k = 0; k < first.Length; k++)
        {
            Vector<double> sum = first[k] + second[k];
            Vector<long> isBroken = rule.Broken(side, first[k], second[k]);
            tested -= Vector.Equals(sum, sum);
            broken -= isBroken;
            if (isBroken == default)
            {
                continue;
            }

            Vector<double> lesser = Vector.MinNative(first[k], second[k]);
            Vector<double> greater = Vector.MaxNative(first[k], second[k]);
            Vector<double> a = Vector.SquareRoot(lesser + rounding);
            Vector<double> b = Vector.SquareRoot(Vector.MinNative(greater, side) + rounding);
            Vector<double> c = Vector.SquareRoot(Vector.MaxNative(greater, side));
            inRoots -= isBroken & Vector.LessThan(a + b, rule.Shrink * c);
            widely -= isBroken & Vector.LessThan(ToThreeHalves(a) + ToThreeHalves(b), rule.Shrink * ToThreeHalves(c));
        }

        return new TriangleTally(Count(tested), Count(broken), Count(inRoots), Count(widely));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> ToThreeHalves(Vector<double> values) => values * Vector.SquareRoot(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Count(Vector<long> lanes) => (int)Vector.Sum(lanes);
}
