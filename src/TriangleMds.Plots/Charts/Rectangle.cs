namespace TriangleMds.Plots;

/// <summary>A table whose rows and columns are different points.</summary>
internal static class Rectangle
{
    /// <summary>Null unless every pair joins one of the first points to one of the rest.</summary>
    public static int? FirstColumn(DistanceMatrix distances)
    {
        int lastRow = 0;
        int firstColumn = distances.Count;
        foreach (MeasuredPair pair in distances.Pairs)
        {
            lastRow = Math.Max(lastRow, pair.I);
            firstColumn = Math.Min(firstColumn, pair.J);
            if (firstColumn <= lastRow)
            {
                return null;
            }
        }

        return lastRow > 0 && firstColumn < distances.Count - 1 ? firstColumn : null;
    }
}
