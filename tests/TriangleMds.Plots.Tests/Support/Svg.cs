using System.Globalization;
using System.Xml.Linq;

namespace TriangleMds.Plots.Tests;

/// <summary>A text of an SVG, with its baseline at <paramref name="Y"/>.</summary>
internal sealed record SvgText(string Text, double X, double Y, double Size, string Anchor);

/// <summary>Reads a chart's SVG as another program would: by its elements and its tick labels alone.</summary>
internal sealed class Svg(TmdsChart chart)
{
    public const string Kept = "rgb(0,114,178)";
    public const string Rejected = "rgb(213,94,0)";

    // Tick labels and legends are larger.
    private const double NameSize = 10;

    // A tick label is centred on its tick, and half of a digit's height is this share of the font's size.
    private const double HalfDigit = 0.35;

    public XElement Root { get; } = XElement.Parse(chart.ToSvg());

    public SvgText[] Texts => [.. Elements("text").Select(ReadText)];

    public SvgText[] Names => [.. Texts.Where(text => text.Size == NameSize)];

    /// <summary>The centres of the filled circles of a colour, in pixels, in the order of drawing.</summary>
    public double[][] Dots(string colour) =>
        [.. Shapes("ellipse", $"fill:{colour}").Select(dot => new[] { Number(dot, "cx"), Number(dot, "cy") })];

    public IEnumerable<XElement> Shapes(string name, string style) =>
        Elements(name).Where(shape => ((string?)shape.Attribute("style"))?.Contains(style) == true);

    /// <summary>The values that the axes of a chart with one panel give a pixel.</summary>
    public double[] ValuesAt(double[] pixel) => [HorizontalValue(pixel[0]), VerticalValue(pixel[1], value => value)];

    public double HorizontalValue(double pixel) =>
        Interpolate([.. Ticks("middle").Select(tick => (tick.Label.X, tick.Value))], pixel);

    /// <param name="pixel">The height in the picture.</param>
    /// <param name="scale">What is linear along the axis, such as the logarithm, which is then returned.</param>
    public double VerticalValue(double pixel, Func<double, double> scale) =>
        Interpolate(
            [.. Ticks("end").Select(tick => (tick.Label.Y - (HalfDigit * tick.Label.Size), scale(tick.Value)))],
            pixel
        );

    public static double Number(XElement element, string attribute) => (double)element.Attribute(attribute)!;

    public static double[][] Corners(XElement shape) =>
        [.. ((string)shape.Attribute("points")!).Split(' ').Select(Numbers)];

    private static double[] Numbers(string list) =>
        [.. list.Split(',').Select(number => double.Parse(number, CultureInfo.InvariantCulture))];

    private static double Interpolate((double Pixel, double Value)[] ticks, double pixel)
    {
        double slope = (ticks[^1].Value - ticks[0].Value) / (ticks[^1].Pixel - ticks[0].Pixel);
        return ticks[0].Value + (slope * (pixel - ticks[0].Pixel));
    }

    private static SvgText ReadText(XElement text)
    {
        double[] at = Numbers(((string)text.Attribute("transform")!).Split('(', ')')[1]);
        return new SvgText(text.Value, at[0], at[1], Number(text, "font-size"), (string)text.Attribute("text-anchor")!);
    }

    private IEnumerable<(SvgText Label, double Value)> Ticks(string anchor)
    {
        foreach (SvgText text in Texts.Where(text => text.Anchor == anchor && text.Size != NameSize))
        {
            if (double.TryParse(text.Text.Replace('−', '-'), CultureInfo.InvariantCulture, out double value))
            {
                yield return (text, value);
            }
        }
    }

    private IEnumerable<XElement> Elements(string name) =>
        Root.Descendants(XName.Get(name, "http://www.w3.org/2000/svg"));
}
