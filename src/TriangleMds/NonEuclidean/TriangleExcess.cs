using System.Numerics;
using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.NonEuclidean;

/// <summary>How often and how widely a value breaks its triangles, in one figure from 0 to 1.</summary>
/// <remarks>
/// A triangle with the longest side c has an excess of (c - a - b) / c, or 0 if it holds. Each is blamed on the side
/// whose own triangles have the largest mean excess, and a link's figure is the mean of what it is blamed for.
/// </remarks>
internal sealed class TriangleExcess
{
    private readonly Links _links;
    private readonly TriangleSides _values;
    private readonly TriangleSides _suspicions;
    private readonly TriangleRule _rule;

    // The mean excess and the number of each suspect's triangles, by its slot.
    private readonly Dictionary<int, (double Excess, int Triangles)> _suspicion;

    /// <param name="links">The values.</param>
    /// <param name="suspects">The links that may take the blame from others.</param>
    /// <param name="thirds">The third points to ask, or null for all that are linked to both ends.</param>
    /// <param name="rule">When a triangle is broken.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public TriangleExcess(Links links, Link[] suspects, int[]? thirds, TriangleRule rule, RunContext run)
    {
        _links = links;
        _values = new TriangleSides(links, thirds, link => links.Values[link.Slot]);
        _rule = rule;
        var means = new (double, int)[suspects.Length];
        links.Layout.ForEachShare(suspects.Length, run, (first, end) =>
        {
            for (int k = first; k < end; k++)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                means[k] = Mean(suspects[k], ownSuspicion: null);
            }
        });
        _suspicion = Enumerable.Range(0, suspects.Length).ToDictionary(k => suspects[k].Slot, k => means[k]);
        _suspicions = new TriangleSides(links, thirds, link => _suspicion.GetValueOrDefault(link.Slot).Excess);
    }

    /// <summary>The excess that a link is to blame for, and the number of its triangles.</summary>
    public (double Excess, int Triangles) Of(Link link)
    {
        if (!_suspicion.TryGetValue(link.Slot, out (double Excess, int Triangles) all))
        {
            all = Mean(link, ownSuspicion: null);
        }

        return all.Excess == 0 ? all : Mean(link, all.Excess);
    }

    /// <summary>
    /// Over the link's triangles. Given its own suspicion, those with a side that is as suspect count as whole.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Excess, int Triangles) Mean(Link link, double? ownSuspicion)
    {
        double value = _links.Values[link.Slot];
        var side = new Vector<double>(value);
        var rounding = new Vector<double>(_links.NoiseFloor + (2 * _links.Resolution.Slack(value)));
        var suspicion = new Vector<double>(ownSuspicion ?? 0);
        (Vector<double>[] a, Vector<double>[] b) = _values.Of(link.I, link.J);
        (Vector<double>[] ofA, Vector<double>[] ofB) = ownSuspicion is null ? ([], []) : _suspicions.Of(link.I, link.J);

        Vector<double> sums = default;
        Vector<long> counts = default;
        for (int k = 0; k < a.Length; k++)
        {
            Vector<double> perimeter = side + (a[k] + b[k]);
            Vector<double> longest = TriangleRule.Longest(side, a[k], b[k]);
            Vector<double> margin = (_rule.Shrink * longest) - (perimeter - longest) - rounding;
            Vector<double> isBlamed = Vector.GreaterThan<double>(margin, default);
            if (k < ofA.Length)
            {
                isBlamed &= Vector.LessThan<double>(Vector.MaxNative(ofA[k], ofB[k]), suspicion);
            }

            // A known perimeter equals itself, which gives -1.
            counts -= Vector.Equals(perimeter, perimeter);
            sums += (margin / longest) & isBlamed;
        }

        int triangles = (int)Vector.Sum(counts);
        return (Vector.Sum(sums) / Math.Max(1, triangles), triangles);
    }
}
