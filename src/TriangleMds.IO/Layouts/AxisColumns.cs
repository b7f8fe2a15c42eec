using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>Finds the coordinates among a table's columns by their names.</summary>
internal static partial class AxisColumns
{
    // The names of each axis, the surest first.
    private static readonly string[][] AxisNames =
    [
        ["x", "easting", "east"],
        ["y", "northing", "north"],
        ["z", "height", "h", "altitude", "alt", "elevation", "elev", "up", "depth"],
    ];

    private static readonly string[] SeriesNames = ["x", "dim", "axis", "mds"];

    /// <summary>The columns x, y and z, or x1, x2 and so on, in that order. Null unless the names show two.</summary>
    public static int[]? Find(IReadOnlyList<string>? names)
    {
        string[] bare = [.. (names ?? []).Select(Bare)];
        int[] ColumnsOf(string[] synonyms) =>
            synonyms.Select(name => Named(bare, name)).FirstOrDefault(columns => columns.Length > 0) ?? [];
        int[][] axes = Array.ConvertAll(AxisNames, ColumnsOf);
        if (axes is [[int x], [int y], { Length: <= 1 } z])
        {
            return [x, y, .. z];
        }

        return SeriesNames.Select(prefix => Series(bare, prefix)).FirstOrDefault(columns => columns.Length > 1);
    }

    /// <summary>Whether the column holds a latitude, a longitude or another angle.</summary>
    public static bool IsInDegrees(string name) => ColumnUnit.IsDegrees(name) || Geographic().IsMatch(Bare(name));

    /// <summary>"x" for X, pos_x, anchorX and "x-coordinate (m)".</summary>
    private static string Bare(string name) => Padding().Replace(ColumnNames.Plain(ColumnUnit.Remove(name)), "");

    private static int[] Named(string[] bare, string name) =>
        [.. Enumerable.Range(0, bare.Length).Where(column => bare[column] == name)];

    private static int[] Series(string[] bare, string prefix)
    {
        int first = bare.Contains(prefix + "0") ? 0 : 1;
        return
        [
            .. Enumerable
                .Range(first, bare.Length)
                .Select(number => Array.IndexOf(bare, Invariant($"{prefix}{number}")))
                .TakeWhile(column => column >= 0),
        ];
    }

    [GeneratedRegex(
        "^(anchor|beacon|ap|gps|utm|local|true)?(position|pos|location|loc|coordinate|coord)?(?=.)"
            + "|(position|pos|coordinate|coord)$"
    )]
    private static partial Regex Padding();

    [GeneratedRegex("^(decimal)?(lat|latitude|lon|long|lng|longitude)(dd|deg|wgs84)?$")]
    private static partial Regex Geographic();
}
