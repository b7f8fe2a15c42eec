namespace TriangleMds.IO;

/// <summary>Tells similarities from distances by their values alone.</summary>
/// <remarks>
/// Two points that are close have like values to all the others. So the correlation of two rows falls as the points'
/// distance grows, and rises with their similarity. Ranks are used, so outliers and the scale do not matter.
/// </remarks>
internal static class RowLikeness
{
    // With fewer points the correlation is too unsteady, and this many make it steady.
    private const int MinPoints = 7;
    private const int PointsSampled = 30;

    // Two rows need this many other points in common to be compared.
    private const int MinInCommon = 5;

    // Distances come out below zero, and values without any structure near it.
    private const double MinCorrelation = 0.4;

    // In standard deviations of the correlation of unrelated values, 1 / sqrt(pairs).
    private const double MinSignificance = 3;

    /// <summary>Whether the pairs with the largest values are those whose points are most alike.</summary>
    public static bool RisesWithValue(PairValues values)
    {
        int points = Math.Min(values.Points, PointsSampled);
        if (points < MinPoints)
        {
            return false;
        }

        double[][] ranks = Ranks(Corner(values, points));
        List<double> pairRanks = [];
        List<double> likenesses = [];
        for (int i = 0; i < points; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (!double.IsNaN(ranks[i][j]))
                {
                    pairRanks.Add(ranks[i][j]);
                    likenesses.Add(Correlation(ranks[i], ranks[j]));
                }
            }
        }

        int compared = likenesses.FindAll(double.IsFinite).Count;
        double threshold = Math.Max(MinCorrelation, MinSignificance / Math.Sqrt(compared));
        return Correlation([.. pairRanks], [.. likenesses]) > threshold;
    }

    /// <summary>
    /// The first points' values, symmetric and with NaN on the diagonal. Of two, the larger is taken, since a zero may
    /// be padding.
    /// </summary>
    private static double[][] Corner(PairValues values, int points)
    {
        double[][] corner = PairValues.EmptySquare(points);
        foreach (MeasuredPair pair in values.Among(points))
        {
            if (pair.I != pair.J && !(corner[pair.I][pair.J] > pair.Distance))
            {
                corner[pair.I][pair.J] = pair.Distance;
                corner[pair.J][pair.I] = pair.Distance;
            }
        }

        return corner;
    }

    /// <summary>Each value's rank among all. Equal values get one rank, since they are searched for alike.</summary>
    private static double[][] Ranks(double[][] square)
    {
        double[] sorted = [.. square.SelectMany(row => row)];
        Array.Sort(sorted);
        double RankOf(double value) => double.IsNaN(value) ? value : Array.BinarySearch(sorted, value);
        return Array.ConvertAll(square, row => Array.ConvertAll(row, RankOf));
    }

    /// <summary>Pearson's, where both are known. NaN if those are too few, or one is constant.</summary>
    private static double Correlation(double[] first, double[] second)
    {
        int count = 0;
        double sumX = 0;
        double sumY = 0;
        double sumXX = 0;
        double sumYY = 0;
        double sumXY = 0;
        for (int k = 0; k < first.Length; k++)
        {
            (double x, double y) = (first[k], second[k]);
            if (double.IsFinite(x) && double.IsFinite(y))
            {
                count++;
                sumX += x;
                sumY += y;
                sumXX += x * x;
                sumYY += y * y;
                sumXY += x * y;
            }
        }

        double spread = Math.Sqrt(((count * sumXX) - (sumX * sumX)) * ((count * sumYY) - (sumY * sumY)));
        return count >= MinInCommon && spread > 0 ? ((count * sumXY) - (sumX * sumY)) / spread : double.NaN;
    }
}
