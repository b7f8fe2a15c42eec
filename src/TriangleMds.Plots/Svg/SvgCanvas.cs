using OxyPlot;

namespace TriangleMds.Plots;

/// <summary>OxyPlot's SVG writer, made to measure and to write any text as it is.</summary>
/// <remarks>
/// Texts stand on their baselines, since many programs that import SVG ignore other vertical alignments.
/// </remarks>
internal sealed class SvgCanvas(Stream stream, OxySize size)
    : SvgRenderContext(
        stream,
        size.Width,
        size.Height,
        isDocument: false,
        Helvetica(),
        OxyColors.White,
        useVerticalTextAlignmentWorkaround: true
    )
{
    /// <summary>Fonts with the same widths of letters.</summary>
    public const string Typeface = "Helvetica, Arial, 'Liberation Sans', sans-serif";

    // OxyPlot's widths of letters are meant for PDF, and so are in points.
    private const double PixelsInPoint = 96.0 / 72;

    // As a share of the font's size. OxyPlot would put the baseline at the very bottom of a text's box.
    private const double Descent = 0.15;

    // XML forbids this character, so no text of a figure holds it.
    private const char BraceStandIn = '\uffff';

    /// <summary>For a legend, in which OxyPlot would take _{...} and ^{...} for sub- and superscripts.</summary>
    public static string Escape(string text) => text.Replace('{', BraceStandIn);

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        string plain = Unescape(text);
        if (plain.Length == 0)
        {
            return OxySize.Empty;
        }

        string latin = string.Concat(plain.Where(letter => letter <= '\u00ff'));
        double latinWidth = PixelsInPoint * base.MeasureText(latin, "Helvetica", fontSize, fontWeight).Width;

        // OxyPlot knows the widths of Latin-1 only.
        double otherWidth = plain.EnumerateRunes().Sum(letter => fontSize * WidthBeyondLatin(letter.Value));
        return new OxySize(latinWidth + otherWidth, fontSize);
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor c,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    )
    {
        var raised = new ScreenPoint(p.X, rotate == 0 ? p.Y - (Descent * fontSize) : p.Y);
        base.DrawText(raised, Unescape(text), c, fontFamily, fontSize, fontWeight, rotate, halign, valign, maxSize);
    }

    private static PdfRenderContext Helvetica() => new(1, 1, OxyColors.White);

    private static string Unescape(string? text) => text?.Replace(BraceStandIn, '{') ?? "";

    /// <summary>A generous guess, as a share of the font's size.</summary>
    private static double WidthBeyondLatin(int codePoint) =>
        codePoint switch
        {
            <= 0xFF => 0,

            // Alphabets, such as Greek and Cyrillic.
            < 0x1100 => 0.7,

            // East Asian scripts and symbols.
            <= 0xFFFF => 1,

            // Emoji.
            _ => 1.3,
        };
}
