namespace TriangleMds.Analysis;

/// <summary>Squared distances to the centroids of the classes, from the distances alone (Huygens' theorem).</summary>
/// <remarks>
/// They equal those on all principal coordinates, with the imaginary axes subtracted, and so may be negative.
/// </remarks>
internal sealed class Centroids
{
    private readonly GroupedDistances _grouped;

    // For each class, the sum of d² over its pairs.
    private readonly double[] _pairSums;

    public Centroids(GroupedDistances grouped)
    {
        _grouped = grouped;
        _pairSums = new double[grouped.Classes.ClassCount];
        for (int point = 0; point < grouped.Count; point++)
        {
            int own = grouped.Classes.ClassOf(point);
            _pairSums[own] += SumTo(point, own) / 2;
        }
    }

    /// <summary>Σ d² / n from the point to the n members, less Σ d² / n² over their pairs.</summary>
    public double SquareTo(int point, int group) =>
        Square(SumTo(point, group), _pairSums[group], _grouped.Classes.SizeOf(group));

    /// <summary>The same, with the point left out of its own class. NaN if it is alone there.</summary>
    public double SquareToOthers(int point, int group)
    {
        if (_grouped.Classes.ClassOf(point) != group)
        {
            return SquareTo(point, group);
        }

        double sum = SumTo(point, group);
        return Square(sum, _pairSums[group] - sum, _grouped.Classes.SizeOf(group) - 1);
    }

    private static double Square(double sumToMembers, double sumOfPairs, double size) =>
        (sumToMembers / size) - (sumOfPairs / (size * size));

    private double SumTo(int point, int group)
    {
        double sum = 0;
        foreach (int member in _grouped.Classes.Members(group))
        {
            sum += _grouped.Square(point, member);
        }

        return sum;
    }
}
