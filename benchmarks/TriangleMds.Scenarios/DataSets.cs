using System.Globalization;

namespace TriangleMds.Scenarios;

/// <summary>Finds the public data sets, which have licences of their own and are not part of the repository.</summary>
public static class DataSets
{
    /// <summary>The folder that holds TriangleMds.sln.</summary>
    public static string RepositoryRoot { get; } = FindRepositoryRoot();

    public static string PathOf(string relativePath) =>
        Path.GetFullPath(
            Path.Combine(
                Environment.GetEnvironmentVariable("TMDS_DATA") ?? Path.Combine(RepositoryRoot, "..", "shared", "data"),
                relativePath
            )
        );

    public static bool Exists(string relativePath) => Path.Exists(PathOf(relativePath));

    /// <summary>A square table of bare numbers, separated by commas or white space.</summary>
    public static double[,] Matrix(string relativePath)
    {
        string[][] rows =
        [
            .. File.ReadLines(PathOf(relativePath))
                .Select(line => line.Split([',', '\t', ' '], StringSplitOptions.RemoveEmptyEntries))
                .Where(cells => cells.Length > 0),
        ];
        return MathNet
            .Numerics.LinearAlgebra.Matrix<double>.Build.Dense(rows.Length, rows.Length, (i, j) => Number(rows[i][j]))
            .ToArray();
    }

    /// <summary>The cells of a comma-separated file, without its header.</summary>
    public static string[][] Records(string relativePath) =>
        [.. File.ReadLines(PathOf(relativePath)).Skip(1).Select(line => line.Split(','))];

    /// <summary>Rows of a label followed by numbers, under a header.</summary>
    public static (string Label, double[] Values)[] LabelledRows(string relativePath) =>
        Array.ConvertAll(Records(relativePath), cells => (cells[0], Array.ConvertAll(cells[1..], Number)));

    public static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    public static string[] ProteinClasses() => Array.ConvertAll(Records("protein/labels.csv"), cells => cells[^1]);

    private static string FindRepositoryRoot()
    {
        DirectoryInfo? folder = new(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "TriangleMds.sln")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? Environment.CurrentDirectory;
    }
}
