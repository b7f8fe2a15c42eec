using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Analysis;
using TriangleMds.Model;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>Fits variables to a finished map as vectors, as vegan's envfit does.</summary>
public static class Arrows
{
    /// <summary>Regresses each variable on all axes of the map, and tests its r² by permuting its values.</summary>
    /// <param name="map">One row for each point.</param>
    /// <param name="variables">
    /// One row for each point, in the same order, and a column for each variable. NaN leaves a point out of that
    /// variable's fit alone.
    /// </param>
    /// <param name="names">One for each variable. Without them the variables are numbered from 0.</param>
    /// <param name="options">The settings; the defaults if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The sizes do not match, a coordinate is not finite, or a value is infinite.
    /// </exception>
    public static ArrowsResult Fit(
        Matrix<double> map,
        Matrix<double> variables,
        IReadOnlyList<string>? names = null,
        PermutationOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(map);
        ArgumentNullException.ThrowIfNull(variables);
        names ??= [.. Enumerable.Range(0, variables.ColumnCount).Select(column => Invariant($"{column}"))];
        Check(map, variables, names);
        map = Configuration.From(map, "The map", nameof(map)).AsReadOnlyMatrix();
        var permutations = new PermutationTest(options, cancellationToken);

        double[][] columns = variables.ToColumnArrays();
        int[] all = [.. Enumerable.Range(0, columns.Length)];
        int[] constant = Array.FindAll(all, k =>
            Known(columns[k]) is [var first, _, ..] known && known.All(first.Equals)
        );
        var arrows = new Arrow?[columns.Length];

        // Variables with the same gaps share a basis, and its permutations.
        foreach (IGrouping<string, int> alike in all.Except(constant).GroupBy(k => Gaps(columns[k])))
        {
            double[] pattern = columns[alike.First()];
            int[] rows = [.. Enumerable.Range(0, map.RowCount).Where(row => !double.IsNaN(pattern[row]))];
            if (PlaneRegression.Over(map, rows) is { } regression)
            {
                double[][] values = [.. alike.Select(k => PlaneRegression.Standardized(Known(columns[k])))];
                double[] explained = regression.Explained(values);
                double[] p = permutations.P(rows.Length, explained, orders =>
                    orders.Select(order => regression.Permuted(order).Explained(values))
                );
                foreach ((int k, int at) in alike.Select((k, at) => (k, at)))
                {
                    arrows[k] = new Arrow(names[k], regression.Direction(values[at]), explained[at], p[at]);
                }
            }
        }

        IEnumerable<int> unfitted = all.Except(constant).Where(k => arrows[k] is null);
        IEnumerable<int> withGaps = all.Where(k => arrows[k] is not null && columns[k].Any(double.IsNaN));
        string[] Warning(string text, IEnumerable<int> concerned) =>
            concerned.Any() ? [$"{text}: {NameList.Of([.. concerned.Select(k => names[k])])}."] : [];
        string[] warnings =
        [
            .. Warning("A constant variable has no arrow", constant),
            .. Warning("An arrow needs more values, at different places, than the map has axes plus one", unfitted),
            .. Warning("A variable with missing values is fitted to the points that have one", withGaps),
        ];
        return new ArrowsResult(arrows.OfType<Arrow>(), warnings);
    }

    private static double[] Known(double[] values) => Array.FindAll(values, value => !double.IsNaN(value));

    private static string Gaps(double[] values) =>
        string.Join(' ', Enumerable.Range(0, values.Length).Where(row => double.IsNaN(values[row])));

    private static void Check(Matrix<double> map, Matrix<double> variables, IReadOnlyList<string> names)
    {
        if (variables.RowCount != map.RowCount)
        {
            throw new ArgumentException(
                Invariant($"The variables have {variables.RowCount} rows, and the map has {map.RowCount} points."),
                nameof(variables)
            );
        }

        if (names.Count != variables.ColumnCount)
        {
            throw new ArgumentException(
                Invariant($"There are {names.Count} names for {variables.ColumnCount} variables."),
                nameof(names)
            );
        }

        if (variables.Find(double.IsInfinity) is (int row, int column, _))
        {
            throw new ArgumentException(
                Invariant($"The variable '{names[column]}' is infinite at point {row}. Use NaN for a missing value."),
                nameof(variables)
            );
        }
    }
}
