namespace TriangleMds.Benchmarks;

/// <summary>The temporary folder of one report.</summary>
internal static class Scratch
{
    private static readonly Lazy<DirectoryInfo> Folder = new(() => Directory.CreateTempSubdirectory("tmds-report-"));

    public static string PathOf(string name) => Path.Combine(Folder.Value.FullName, name);

    public static void Delete()
    {
        if (Folder.IsValueCreated)
        {
            Folder.Value.Delete(recursive: true);
        }
    }
}
