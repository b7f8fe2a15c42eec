using System.Globalization;

namespace TriangleMds.Tests;

/// <summary>Finds the public data sets, which have licences of their own and are not part of the repository.</summary>
internal static class SharedData
{
    /// <summary>The folder that holds TriangleMds.sln.</summary>
    public static string RepositoryRoot { get; } = FindRepositoryRoot();

    /// <summary>The path of a data file or folder. Skips the calling test where the data is absent.</summary>
    public static string PathOf(string relativePath)
    {
        string folder = Environment.GetEnvironmentVariable("TMDS_DATA") ?? Path.Combine(RepositoryRoot, "..", "shared", "data");
        string path = Path.GetFullPath(Path.Combine(folder, relativePath));
        Assert.SkipUnless(Path.Exists(path), $"The data set {relativePath} is absent. Set TMDS_DATA to the data folder.");
        return path;
    }

    /// <summary>A square table of bare numbers, separated by commas or white space.</summary>
    public static double[][] ReadTable(string relativePath) =>
    [
        .. File.ReadLines(PathOf(relativePath))
            .Select(line => line.Split([',', '\t', ' '], StringSplitOptions.RemoveEmptyEntries))
            .Where(cells => cells.Length > 0)
            .Select(cells => Array.ConvertAll(cells, cell => double.Parse(cell, CultureInfo.InvariantCulture))),
    ];

    private static string FindRepositoryRoot()
    {
        DirectoryInfo? folder = new(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "TriangleMds.sln")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? throw new InvalidOperationException("The tests must run inside the repository.");
    }
}
