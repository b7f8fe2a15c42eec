namespace TriangleMds.Plots;

/// <summary>The values from one number up to another.</summary>
internal readonly record struct Interval(double Min, double Max)
{
    public double Length => Max - Min;

    /// <summary>The shortest interval that holds the values, which is zero alone if there are none.</summary>
    public static Interval Around(IEnumerable<double> values)
    {
        double[] all = [.. values.DefaultIfEmpty()];
        return new Interval(all.Min(), all.Max());
    }

    /// <summary>An interval with the same middle.</summary>
    public Interval WithLength(double length)
    {
        double middle = (Min + Max) / 2;
        return new Interval(middle - (length / 2), middle + (length / 2));
    }
}
