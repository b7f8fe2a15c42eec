using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>The unit at the end of a column's name, as in range_mm, "SD (cm)" or distanceMm.</summary>
internal static partial class ColumnUnit
{
    private enum Quantity
    {
        Other,
        Length,
        Time,
    }

    /// <summary>The name without its unit.</summary>
    public static string Remove(string name) => Unit().Replace(name, "");

    /// <summary>The unit in lower case, without the square of a variance. Null if the name has none.</summary>
    public static string? Of(string name) =>
        Unit().Match(name) is { Success: true } match ? match.Groups["unit"].Value.ToLowerInvariant() : null;

    public static bool IsDegrees(string name) => Of(name) is "deg" or "degree" or "degrees" or "°";

    /// <summary>How many of one unit make the other, or null if they measure different things.</summary>
    public static double? Factor(string from, string to)
    {
        if (from == to)
        {
            return 1;
        }

        (Quantity fromQuantity, double fromSize) = SizeOf(from);
        (Quantity toQuantity, double toSize) = SizeOf(to);
        return fromQuantity == toQuantity && fromQuantity != Quantity.Other ? fromSize / toSize : null;
    }

    /// <summary>In metres or seconds.</summary>
    private static (Quantity, double) SizeOf(string unit) =>
        unit.Replace("meter", "metre", StringComparison.Ordinal) switch
        {
            "nm" => (Quantity.Length, 1e-9),
            "um" or "µm" => (Quantity.Length, 1e-6),
            "mm" or "millimetre" or "millimetres" => (Quantity.Length, 1e-3),
            "cm" or "centimetre" or "centimetres" => (Quantity.Length, 1e-2),
            "m" or "metre" or "metres" => (Quantity.Length, 1),
            "km" or "kilometre" or "kilometres" => (Quantity.Length, 1e3),
            "in" or "inch" or "inches" => (Quantity.Length, 0.0254),
            "ft" or "feet" => (Quantity.Length, 0.3048),
            "mi" or "mile" or "miles" => (Quantity.Length, 1609.344),
            "ns" => (Quantity.Time, 1e-9),
            "us" or "µs" => (Quantity.Time, 1e-6),
            "ms" => (Quantity.Time, 1e-3),
            "s" or "sec" or "seconds" => (Quantity.Time, 1),
            _ => (Quantity.Other, 1),
        };

    [GeneratedRegex(
        @"(?<=\S)(([\s_.,/]+|\s*[(\[]\s*)(in[\s_]+)?|(?<=\p{Ll})(?=\p{Lu}))"
            + @"(?<unit>(?i:[nuµmck]?m|(milli|centi|kilo)?met(er|re)s?|in(ch(es)?)?|ft|feet|mi(les?)?"
            + @"|[nuµm]?s|sec(onds)?|deg(rees?)?|°|%|pct|percent))(\^?2|²)?\s*[)\]]?$",
        RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Unit();
}
