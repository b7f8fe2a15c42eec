namespace TriangleMds.Numerics;

/// <summary>
/// A fit works in typical distances, and its answer may overflow on the way back to the caller's unit.
/// </summary>
internal static class Finite
{
    /// <exception cref="ArgumentException">A value is infinite or NaN.</exception>
    public static void Require(ReadOnlySpan<double> answer)
    {
        foreach (double value in answer)
        {
            if (!double.IsFinite(value))
            {
                throw new ArgumentException(
                    "The answer is too large for double precision. "
                        + "Use a larger unit, and NaN in place of a huge value that marks a missing pair."
                );
            }
        }
    }
}
