using System.Globalization;
using System.Runtime.CompilerServices;

namespace TriangleMds.IO;

/// <summary>
/// Parses a number as programs write it: digits, perhaps with a sign, a decimal mark and an exponent.
/// </summary>
/// <remarks>
/// The usual number is a 64-bit integer over an exact power of ten, which is divided here to the same bits as
/// double.Parse gives. A library parser spends much of a short run in code that the JIT has not yet optimized.
/// </remarks>
internal static class PlainNumber
{
    // Below this, one more digit still fits in 64 bits.
    private const ulong RoomForDigit = 1_000_000_000_000_000_000;
    private const ulong LargestExact = 1UL << 53;

    // Far more than the relative error of the correction, which is two roundings.
    private const double Margin = 1.0 / (1L << 40);

    private static readonly NumberFormatInfo DecimalComma = NumberFormatInfo.ReadOnly(
        new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." }
    );

    private static ReadOnlySpan<double> ExactPowersOfTen =>
        [
            1,
            1e1,
            1e2,
            1e3,
            1e4,
            1e5,
            1e6,
            1e7,
            1e8,
            1e9,
            1e10,
            1e11,
            1e12,
            1e13,
            1e14,
            1e15,
            1e16,
            1e17,
            1e18,
            1e19,
            1e20,
            1e21,
            1e22,
        ];

    /// <summary>The nearest double, or NaN if the text is anything but a finite number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Parse(ReadOnlySpan<byte> text, char decimalMark)
    {
        ulong digits = 0;
        int at = 0;
        int decimals = 0;
        ReadDigits(text, ref at, ref digits);
        bool startsWithDigit = at > 0;
        if (at < text.Length && text[at] == decimalMark)
        {
            int first = ++at;
            ReadDigits(text, ref at, ref digits);
            decimals = at - first;
        }

        // The exponent as C prints it: e-05.
        if (
            text[at..]
            is [
                (byte)'e'
                or (byte)'E',
                (byte)'+'
                or (byte)'-',
                >= (byte)'0'
                and <= (byte)'9',
                >= (byte)'0'
                and <= (byte)'9',
            ] exponent
        )
        {
            decimals += (exponent[1] == '-' ? 1 : -1) * ((10 * (exponent[2] - '0')) + exponent[3] - '0');
            at = text.Length;
        }

        bool isPlain = startsWithDigit && at == text.Length && (uint)decimals < ExactPowersOfTen.Length;
        return isPlain && TryDivide(digits, ExactPowersOfTen[decimals], out double value)
            ? value
            : ParseAny(text, decimalMark);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ReadDigits(ReadOnlySpan<byte> text, ref int at, ref ulong digits)
    {
        for (; (uint)at < (uint)text.Length && (uint)(text[at] - '0') <= 9 && digits < RoomForDigit; at++)
        {
            digits = (10 * digits) + (uint)(text[at] - '0');
        }
    }

    /// <summary>False if the quotient lies too near the middle of two doubles to tell which is nearer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryDivide(ulong digits, double power, out double quotient)
    {
        if (digits <= LargestExact)
        {
            quotient = (long)digits / power;
            return true;
        }

        // digits = high + low and high = rough * power + remainder, both exactly.
        double high = digits;
        double low = (long)(digits - (ulong)high);
        double rough = high / power;
        double correction = (Math.FusedMultiplyAdd(-rough, power, high) + low) / power;
        quotient = rough + (correction * (1 + Margin));
        return quotient == rough + (correction * (1 - Margin));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double ParseAny(ReadOnlySpan<byte> text, char decimalMark)
    {
        NumberFormatInfo format = decimalMark == ',' ? DecimalComma : NumberFormatInfo.InvariantInfo;
        bool isNumber = double.TryParse(text, NumberStyles.Float, format, out double value);
        return isNumber && double.IsFinite(value) ? value : double.NaN;
    }
}
