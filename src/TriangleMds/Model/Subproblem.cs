using System.Diagnostics.CodeAnalysis;

namespace TriangleMds.Model;

/// <summary>A problem among some of the points of a larger one.</summary>
/// <param name="Points">Which point of the larger problem each of its points is.</param>
/// <param name="Problem">The links among them.</param>
/// <param name="Slots">
/// Which slot of the larger problem each of its slots is, or -1. Null if it is the larger one.
/// </param>
internal sealed record Subproblem(int[] Points, Problem Problem, int[]? Slots)
{
    /// <summary>Whether it is the larger problem itself. Maps then pass to and from it without a copy.</summary>
    [MemberNotNullWhen(false, nameof(Slots))]
    public bool IsWhole => Slots is null;

    public static Subproblem Whole(Problem problem) => new([.. Enumerable.Range(0, problem.PointCount)], problem, null);

    /// <summary>Its part of a map of the larger problem.</summary>
    public Configuration Restrict(Configuration whole) => IsWhole ? whole : whole.Among(Points);

    /// <summary>Its part of a mark for each slot of the larger problem.</summary>
    public bool[] Restrict(bool[] marks) => IsWhole ? marks : Array.ConvertAll(Slots, slot => slot >= 0 && marks[slot]);

    /// <summary>A map of the larger problem. The other points are not placed, and have the mean bias.</summary>
    public Configuration Lift(Configuration part, Problem whole)
    {
        if (IsWhole)
        {
            return part;
        }

        Configuration lifted = (whole with { Dimensions = part.Dimensions }).NewMap();
        lifted.SetAmong(Points, part);
        return lifted;
    }

    /// <summary>A value for each slot of the larger problem.</summary>
    public double[] Lift(double[] perSlot, Problem whole, double absent)
    {
        if (IsWhole)
        {
            return perSlot;
        }

        double[] lifted = new double[whole.Layout.PairCount];
        lifted.AsSpan().Fill(absent);
        for (int slot = 0; slot < Slots.Length; slot++)
        {
            if (Slots[slot] >= 0)
            {
                lifted[Slots[slot]] = perSlot[slot];
            }
        }

        return lifted;
    }
}
