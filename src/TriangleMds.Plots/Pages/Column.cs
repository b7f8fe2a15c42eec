using System.Globalization;

namespace TriangleMds.Plots;

/// <summary>One column of a table, with its cells as plain text.</summary>
internal sealed record Column(string Heading, string[] Cells)
{
    private const int SignificantDigits = 3;

    // Beyond these sizes a number is shorter with an exponent.
    private const double MinPlain = 1e-5;
    private const double MaxPlain = 1e12;

    /// <summary>The point that each cell names and leads to, or null for any other column.</summary>
    public int[]? Points { get; init; }

    public static Column OfText(string heading, IEnumerable<string> cells) => new(heading, [.. cells]);

    /// <summary>The names of points. In a page with their map, each row then leads to its point.</summary>
    public static Column OfPoints(string heading, DistanceMatrix distances, IEnumerable<int> points)
    {
        int[] all = [.. points];
        return new Column(heading, Array.ConvertAll(all, point => Wording.Name(distances, point))) { Points = all };
    }

    /// <summary>Numbers with the same count of decimals, so that their digits line up.</summary>
    /// <param name="heading">The column's heading.</param>
    /// <param name="values">A number for each row. One that is not finite reads <paramref name="absent"/>.</param>
    /// <param name="absent">Why a row has no number.</param>
    public static Column OfNumbers(string heading, IEnumerable<double> values, string absent = "unknown")
    {
        double[] all = [.. values];
        Func<double, string> format = FormatFor(all);
        return OfText(heading, all.Select(value => double.IsFinite(value) ? format(value) : absent));
    }

    /// <summary>Shares as percentages, all with one decimal or all with none.</summary>
    public static Column OfShares(string heading, IEnumerable<double> shares)
    {
        double[] percentages = [.. shares.Select(share => 100 * share)];
        int decimals = DecimalsNeeded(percentages, most: 1);
        string Cell(double percentage) => percentage is > 0 and < 0.05 ? "< 0.1%" : Fixed(percentage, decimals) + "%";
        return OfText(heading, percentages.Select(Cell));
    }

    /// <summary>Gives three digits to the lower quartile of the sizes, which wild values do not move.</summary>
    private static Func<double, string> FormatFor(double[] values)
    {
        double[] sizes = [.. values.Select(Math.Abs).Where(size => size is >= MinPlain and < MaxPlain).Order()];
        if (sizes.Length == 0)
        {
            return value => value == 0 ? "0" : WithExponent(value);
        }

        int digitsBeforePoint = 1 + (int)Math.Floor(Math.Log10(sizes[sizes.Length / 4]));
        int decimals = DecimalsNeeded(sizes, Math.Max(0, SignificantDigits - digitsBeforePoint));
        return value => Math.Abs(value) < MaxPlain ? Fixed(value, decimals) : WithExponent(value);
    }

    /// <summary>Leaves out the decimals that would be zero in every row.</summary>
    private static int DecimalsNeeded(double[] values, int most)
    {
        bool Suffices(int decimals) => values.All(value => Math.Round(value, decimals) == Math.Round(value, most));
        return Enumerable.Range(0, most).FirstOrDefault(Suffices, most);
    }

    private static string Fixed(double value, int decimals)
    {
        // Adding zero turns a negative zero into a positive one.
        double rounded = Math.Round(value, decimals) + 0.0;
        return rounded.ToString("N" + decimals.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    private static string WithExponent(double value) => value.ToString("0.00e+0", CultureInfo.InvariantCulture);
}
