using System.IO.Compression;
using TriangleMds.Scenarios;

namespace TriangleMds.Benchmarks;

/// <summary>
/// What is measured in other processes, from this checkout and from the last release. Each is built when first needed.
/// </summary>
internal static class Builds
{
    private const string LastReleaseCommit = "9c2d4e3";

    private static readonly Lazy<string> ReleaseSources = new(ExtractRelease);

    /// <summary>This program.</summary>
    public static string Benchmarks => typeof(Builds).Assembly.Location;

    /// <summary>
    /// A copy of this program with the last release's library in place of ours, so that both do the very same work.
    /// </summary>
    public static Lazy<string> ReleaseBenchmarks { get; } = new(CopyWithReleasedLibrary);

    public static Lazy<string> Tool { get; } = new(() => InstallTool(DataSets.RepositoryRoot, "current"));

    public static Lazy<string> ReleaseTool { get; } = new(() => InstallTool(ReleaseSources.Value, "release"));

    private static string ExtractRelease()
    {
        string archive = Scratch.PathOf("release.zip");
        string folder = Scratch.PathOf("release");
        Programs.Run("git", "-C", DataSets.RepositoryRoot, "archive", "--output", archive, LastReleaseCommit);
        ZipFile.ExtractToDirectory(archive, folder);
        return folder;
    }

    private static string CopyWithReleasedLibrary()
    {
        // The runtime refuses a library whose version is below the one that this program was built against.
        string library = Scratch.PathOf("release-library");
        string copy = Scratch.PathOf("release-benchmarks");
        Build(
            "build",
            Path.Combine(ReleaseSources.Value, "src", "TriangleMds"),
            library,
            $"-p:AssemblyVersion={typeof(Tmds).Assembly.GetName().Version}"
        );
        Directory.CreateDirectory(copy);
        foreach (string file in Directory.EnumerateFiles(AppContext.BaseDirectory))
        {
            File.Copy(file, Path.Combine(copy, Path.GetFileName(file)));
        }

        File.Copy(Path.Combine(library, "TriangleMds.dll"), Path.Combine(copy, "TriangleMds.dll"), overwrite: true);
        return Path.Combine(copy, Path.GetFileName(Benchmarks));
    }

    private static string InstallTool(string sources, string name)
    {
        // No cache can hold this version, so what is installed was packed here.
        string version = $"0.0.0-{name}.t{DateTime.UtcNow.Ticks}";
        string project = Path.Combine(sources, "src", "TriangleMds.Tool");
        string feed = Scratch.PathOf($"{name}-feed");
        string folder = Scratch.PathOf($"{name}-tool");
        string platform = Programs
            .Run("dotnet", "msbuild", project, "-getProperty:NETCoreSdkPortableRuntimeIdentifier")
            .Trim();
        Build("pack", project, feed, $"-p:PackageVersion={version}", $"-p:PrecompiledPlatforms={platform}");
        Programs.Run(
            "dotnet",
            "tool",
            "install",
            "TriangleMds.Tool",
            "--version",
            version,
            "--add-source",
            feed,
            "--tool-path",
            folder
        );
        return Directory.GetFiles(folder, "tmds*").Single();
    }

    // Analyzers take most of a build's time, and a build server that lingers would hold on to the output pipe.
    private static void Build(string verb, string project, string output, params string[] properties) =>
        Programs.Run(
            "dotnet",
            [
                verb,
                project,
                "-c",
                "Release",
                "-o",
                output,
                "--disable-build-servers",
                "-p:RunAnalyzers=false",
                .. properties,
            ]
        );
}
