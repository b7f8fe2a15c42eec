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
    private readonly int[]? _thirds;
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
        _thirds = thirds;
        _rule = rule;
        var means = new (double, int)[suspects.Length];
        links.Layout.ForEachShare(suspects.Length, run, (first, end) =>
        {
            for (int k = first; k < end; k++)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                means[k] = Mean(suspects[k], ownSuspicion: double.PositiveInfinity);
            }
        });
        _suspicion = Enumerable.Range(0, suspects.Length).ToDictionary(k => suspects[k].Slot, k => means[k]);
    }

    /// <summary>The excess that a link is to blame for, and the number of its triangles.</summary>
    public (double Excess, int Triangles) Of(Link link)
    {
        if (!_suspicion.TryGetValue(link.Slot, out (double Excess, int Triangles) all))
        {
            all = Mean(link, ownSuspicion: double.PositiveInfinity);
        }

        return all.Excess == 0 ? all : Mean(link, all.Excess);
    }

    /// <summary>Over the link's triangles, of which those with a more suspect side count as whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Excess, int Triangles) Mean(Link link, double ownSuspicion)
    {
        double value = _links.Values[link.Slot];
        bool hasIFewer = _links.Layout.Degree(link.I) <= _links.Layout.Degree(link.J);
        (int fewer, int more) = hasIFewer ? (link.I, link.J) : (link.J, link.I);
        double rounding = _links.NoiseFloor + (2 * _links.Resolution.Slack(value));
        double sum = 0;
        int triangles = 0;
        for (int k = 0, count = _thirds?.Length ?? _links.Layout.Degree(fewer); k < count; k++)
        {
            int third = _thirds?[k] ?? _links.Layout.Neighbour(fewer, k).Point;
            int first = _links.Between(more, third);
            int second = first < 0 ? -1 : _links.Between(fewer, third);
            if (second < 0 || _links.IsBound(first) || _links.IsBound(second))
            {
                continue;
            }

            triangles++;
            (double a, double b) = (_links.Values[first], _links.Values[second]);
            double longest = double.MaxNative(value, double.MaxNative(a, b));
            double margin = (_rule.Shrink * longest) - (value + (a + b) - longest) - rounding;
            if (margin > 0 && IsLessSuspect(first, ownSuspicion) && IsLessSuspect(second, ownSuspicion))
            {
                sum += margin / longest;
            }
        }

        return (sum / Math.Max(1, triangles), triangles);
    }

    private bool IsLessSuspect(int slot, double than) =>
        than == double.PositiveInfinity || _suspicion.GetValueOrDefault(slot).Excess < than;
}
