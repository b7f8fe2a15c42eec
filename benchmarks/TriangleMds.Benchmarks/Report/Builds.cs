using TriangleMds.Scenarios;

namespace TriangleMds.Benchmarks;

/// <summary>
/// What is measured in other processes. The tool is packed and installed when it is first needed.
/// </summary>
internal static class Builds
{
    /// <summary>This program.</summary>
    public static string Benchmarks => typeof(Builds).Assembly.Location;

    public static Lazy<string> Tool { get; } = new(InstallTool);

    private static string InstallTool()
    {
        // No cache can hold this version, so what is installed was packed here.
        string version = $"0.0.0-t{DateTime.UtcNow.Ticks}";
        string project = Path.Combine(DataSets.RepositoryRoot, "src", "TriangleMds.Tool");
        string feed = Scratch.PathOf("feed");
        string folder = Scratch.PathOf("tool");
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
