using System.Globalization;
using System.Runtime.CompilerServices;
using csFastFloat;

namespace TriangleMds.IO;

/// <summary>Parses a number as programs write it: digits, perhaps with a sign, a decimal mark and an exponent.</summary>
internal static class PlainNumber
{
    // Every whole number of this many digits is exact in a double.
    private const int MostExactDigits = 15;

    private static readonly NumberFormatInfo DecimalComma = NumberFormatInfo.ReadOnly(new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." });

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

    /// <summary>The nearest double, or NaN if the text is anything but a finite number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Parse(ReadOnlySpan<byte> text, char decimalMark) =>
        text.Length <= MostExactDigits && TryParseShort(text, decimalMark, out double value) ? value : ParseAny(text, decimalMark);

    /// <summary>The digits and the power of ten are both exact, so their quotient is rounded only once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryParseShort(ReadOnlySpan<byte> text, char decimalMark, out double value)
    {
        (long digits, int mark) = (0, -1);
        for (int at = 0; at < text.Length; at++)
        {
            uint digit = (uint)(text[at] - '0');
            if (digit <= 9)
            {
                digits = (10 * digits) + digit;
            }
            else if (text[at] == decimalMark && mark < 0)
            {
                mark = at;
            }
            else
            {
                value = double.NaN;
                return false;
            }
        }

        value = mark < 0 ? digits : digits / PowersOfTen[text.Length - 1 - mark];
        return text.Length > (mark < 0 ? 0 : 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double ParseAny(ReadOnlySpan<byte> text, char decimalMark)
    {
        // FastDoubleParser is several times faster, but does not take padding or every sign.
        bool isNumber = (text is [>= (byte)'0' and <= (byte)'9', .., >= (byte)'0' and <= (byte)'9']
                && FastDoubleParser.TryParseDouble(text, out int used, out double value, NumberStyles.Float, (byte)decimalMark) && used == text.Length)
            || double.TryParse(text, NumberStyles.Float, decimalMark == ',' ? DecimalComma : NumberFormatInfo.InvariantInfo, out value);
        return isNumber && double.IsFinite(value) ? value : double.NaN;
    }
}
