using MathNet.Numerics.LinearAlgebra;
using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace TriangleMds.Experiments;

/// <summary>The kinds of panel that the figures share.</summary>
internal static class Charts
{
    // Okabe and Ito's colours, which readers with colour blindness can tell apart.
    public static Color Blue { get; } = Color.FromHex("#0072B2");

    public static Color Red { get; } = Color.FromHex("#D55E00");

    public static Color Green { get; } = Color.FromHex("#009E73");

    public static Color Pink { get; } = Color.FromHex("#CC79A7");

    public static Color Grey { get; } = Color.FromHex("#999999");

    public static Plot Panel(string title, string horizontal = "", string vertical = "")
    {
        var plot = new Plot();
        plot.Title(title, 14);
        plot.XLabel(horizontal, 13);
        plot.YLabel(vertical, 13);
        plot.Axes.Bottom.Label.Bold = plot.Axes.Left.Label.Bold = false;
        plot.Legend.FontSize = 11;
        plot.Legend.ShadowColor = Colors.Transparent;
        return plot;
    }

    /// <summary>
    /// Columns of a table against its first one. A method keeps its colour in every figure, and a colour's second curve
    /// is dotted.
    /// </summary>
    public static Plot Curves(
        ResultTable table,
        string title,
        string vertical,
        Alignment legend,
        params string[] columns
    )
    {
        Plot plot = Panel(title, table.Headers[0], vertical);
        HashSet<Color> used = [];
        foreach (string column in columns)
        {
            Scatter curve = plot.Curve(column, table.Column(table.Headers[0]), table.Column(column), ColourOf(column));
            curve.LinePattern = used.Add(ColourOf(column)) ? LinePattern.Solid : LinePattern.Dotted;

            // Robust often equals Plain, and would hide a line of its own width.
            curve.LineWidth = ColourOf(column) == Grey ? 5 : 2;
        }

        double highest = columns.Max(column => table.Column(column).Max());
        plot.Axes.SetLimitsY(-0.05 * highest, 1.05 * highest);
        plot.ShowLegend(legend);
        return plot;
    }

    public static Scatter Curve(this Plot plot, string label, double[] xs, double[] ys, Color colour)
    {
        Scatter curve = plot.Add.Scatter(xs, ys, colour);
        (curve.LegendText, curve.LineWidth, curve.MarkerSize) = (label, 2, 5);
        return curve;
    }

    public static void Dots(
        this Plot plot,
        IEnumerable<Coordinates> points,
        Color colour,
        float size,
        string label = ""
    )
    {
        Scatter dots = plot.Add.ScatterPoints(points.ToArray(), colour);
        (dots.LegendText, dots.MarkerSize) = (label, size);
    }

    /// <summary>Labels an axis whose values are logarithms to base ten.</summary>
    public static void LabelPowersOfTen(this IAxis axis) =>
        axis.TickGenerator = new NumericAutomatic
        {
            IntegerTicksOnly = true,
            MinorTickGenerator = new LogMinorTickGenerator(),
            LabelFormatter = power => $"{Math.Pow(10, power):0.#####}",
        };

    /// <summary>A map laid over the true positions, with a line from each point to where it belongs.</summary>
    public static Plot Offsets(string title, Matrix<double> map, double[][] truth, bool allowScaling = false)
    {
        static Coordinates At(double[] point) => new(point[0], point[1]);
        double[][] aligned = Procrustes
            .Align(map, Matrix<double>.Build.DenseOfRowArrays(truth), allowScaling)
            .Aligned.ToRowArrays();
        Plot plot = Panel(title);
        foreach ((double[] from, double[] to) in truth.Zip(aligned))
        {
            plot.Add.Line(At(from), At(to)).Color = Grey;
        }

        plot.Dots(truth.Select(At), Green, 7);
        plot.Dots(aligned.Select(At), Red, 4);
        plot.HideGrid();
        plot.Axes.Bottom.TickGenerator = new EmptyTickGenerator();
        plot.Axes.Left.TickGenerator = new EmptyTickGenerator();

        // One square frame, set by the truth alone, keeps shapes undistorted and panels comparable.
        double left = truth.Min(p => p[0]);
        double right = truth.Max(p => p[0]);
        double bottom = truth.Min(p => p[1]);
        double top = truth.Max(p => p[1]);
        double reach = 0.6 * Math.Max(right - left, top - bottom);
        plot.Axes.SetLimits(
            ((left + right) / 2) - reach,
            ((left + right) / 2) + reach,
            ((bottom + top) / 2) - reach,
            ((bottom + top) / 2) + reach
        );
        plot.Layout.Fixed(new PixelPadding(28, 28, 8, 38));
        return plot;
    }

    public static Plot Offsets(string title, Trial trial) => Offsets(title, trial.Map, trial.Data.Points);

    private static Color ColourOf(string column) =>
        column.Split(' ', ',')[0] switch
        {
            "Paper" => Blue,
            "Robust" => Red,
            "FG12" => Green,
            _ => Grey,
        };
}
