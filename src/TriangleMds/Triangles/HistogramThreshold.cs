namespace TriangleMds;

/// <summary>
/// Chooses the threshold φ from the histogram of broken-triangle counts: step 3 of the paper's Algorithm 1.
/// </summary>
public static class HistogramThreshold
{
    /// <summary>
    /// The smallest φ at which (1) the bins up to φ hold at least half of the pairs, and (2) the histogram
    /// rises again, H(φ + 1) &gt; H(φ). A pair with more than φ broken triangles is a suspect.
    /// </summary>
    /// <param name="histogram">H(b), the number of pairs with exactly b broken triangles.</param>
    /// <param name="expectedOutlierShare">
    /// If given, rule 1 asks for 1 minus this share of the pairs in place of half.
    /// </param>
    /// <param name="literalSum">
    /// Starts the sum of rule 1 at bin 1, as the paper prints it. With few outliers most pairs lie in bin 0,
    /// so that sum never reaches half and nothing is filtered.
    /// </param>
    /// <returns>φ, or null if no value meets both rules, which means that nothing is filtered.</returns>
    /// <exception cref="ArgumentException">A bin is negative, or the share is not at least 0 and below 1.</exception>
    public static int? Find(IReadOnlyList<int> histogram, double? expectedOutlierShare = null, bool literalSum = false)
    {
        ArgumentNullException.ThrowIfNull(histogram);
        if (expectedOutlierShare is not (null or (>= 0 and < 1)))
        {
            throw new ArgumentOutOfRangeException(
                nameof(expectedOutlierShare),
                expectedOutlierShare,
                "The share must be at least 0 and below 1."
            );
        }

        long pairs = 0;
        for (int bin = 0; bin < histogram.Count; bin++)
        {
            if (histogram[bin] < 0)
            {
                throw new ArgumentException($"Bin {bin} of the histogram is negative.", nameof(histogram));
            }

            pairs += histogram[bin];
        }

        double maxLeftOut = expectedOutlierShare ?? 0.5;
        long kept = 0;
        for (int phi = literalSum ? 1 : 0; phi + 1 < histogram.Count; phi++)
        {
            kept += histogram[phi];

            // Shares are compared, not counts: 29 / 100.0 is 0.29, but 0.29 * 100 is less than 29.
            bool keepsEnough = (double)(pairs - kept) / pairs <= maxLeftOut;
            bool risesAgain = histogram[phi + 1] > histogram[phi];
            if (keepsEnough && risesAgain)
            {
                return phi;
            }
        }

        return null;
    }
}
