using System.Runtime.CompilerServices;
using TriangleMds.Triangles;

namespace TriangleMds.Model;

/// <summary>A link as a side of a triangle.</summary>
/// <param name="Value">Its value, or NaN if it is missing or is not to be used.</param>
/// <param name="Residual">The value less what a model expects, or NaN if there is no model.</param>
/// <param name="Suspicion">By how much the value is thought to be wrong.</param>
internal readonly record struct Side(double Value, float Residual = float.NaN, float Suspicion = 0)
{
    public static Side Missing => new(double.NaN);

    public double Expected => Value - Residual;
}

/// <summary>What the triangles of one link say about it.</summary>
/// <param name="link">The link.</param>
/// <param name="rule">When a triangle is broken.</param>
/// <param name="rounding">The margin by which the rounding of three sides can break a triangle.</param>
internal struct TriangleTally(Side link, TriangleRule rule, double rounding)
{
    // Another side that is this many times as suspect decides the triangle by itself.
    private const float MaxComparableSuspicion = 2;

    /// <summary>The triangles whose other two sides are known.</summary>
    public int Tested { get; private set; }

    public int Broken { get; private set; }

    /// <summary>
    /// The broken ones that are still broken when each side is replaced by its square root, whatever their rounding.
    /// </summary>
    public int BrokenInRoots { get; private set; }

    /// <summary>The same for the power 3/4, halfway to the roots. Noise seldom breaks a triangle so widely.</summary>
    public int BrokenWidely { get; private set; }

    /// <summary>
    /// The triangles that would be broken, by more than rounding, if the other two sides had the values that the model
    /// expects.
    /// </summary>
    public int Predicted { get; private set; }

    /// <summary>The predicted ones that are broken, by at least half of the predicted margin.</summary>
    public int Confirmed { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Side first, Side second)
    {
        if (double.IsNaN(first.Value + second.Value))
        {
            return;
        }

        Tested++;
        float suspicion = Math.Max(first.Suspicion, second.Suspicion);
        if (rule.IsBroken(link.Value, first.Value, second.Value))
        {
            Broken++;
            AddPowers(first.Value, second.Value);
        }

        if (
            suspicion <= MaxComparableSuspicion * link.Suspicion
            && rule.IsBroken(link.Value, first.Expected, second.Expected)
            && TriangleRule.Margin(link.Value, first.Expected, second.Expected) > rounding
        )
        {
            double margin = TriangleRule.Margin(link.Value, first.Value, second.Value);
            Predicted++;
            Confirmed += 2 * margin > TriangleRule.Margin(link.Value, first.Expected, second.Expected) ? 1 : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddPowers(double first, double second)
    {
        double longest = Math.Max(link.Value, Math.Max(first, second));
        double shortest = Math.Min(link.Value, Math.Min(first, second));
        double middle = Math.Max(Math.Min(first, second), Math.Min(Math.Max(first, second), link.Value));
        double a = Math.Sqrt(shortest + rounding);
        double b = Math.Sqrt(middle + rounding);
        double c = Math.Sqrt(longest);
        BrokenInRoots += a + b < rule.Shrink * c ? 1 : 0;
        BrokenWidely += (a * Math.Sqrt(a)) + (b * Math.Sqrt(b)) < rule.Shrink * c * Math.Sqrt(c) ? 1 : 0;
    }
}
