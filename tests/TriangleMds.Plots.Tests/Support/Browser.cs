using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace TriangleMds.Plots.Tests;

internal sealed record ChartView(
    string Title,
    int Marks,
    bool HasScene,
    string[] Legend,
    string[] Names,
    int OverlappingNames,
    string[] Hovers,
    string[] Faults
);

/// <summary>The first map after a search.</summary>
internal sealed record FoundView(string Status, string[] Legend, double[] LineX);

internal sealed record PageView(
    string[] Errors,
    ChartView[] Charts,
    string Heading,
    string[] Cells,
    int StrayElements,
    bool Overflows,
    FoundView? Found
);

/// <summary>Opens a page from a local file in headless Chromium, and returns what probe.js saw there.</summary>
internal static partial class Browser
{
    // Only stops a hung browser from hanging the test run.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    private static readonly string[] Switches =
    [
        "--headless",
        "--dump-dom",
        "--virtual-time-budget=120000",
        "--no-first-run",
        "--log-level=3",
        // WebGL without a graphics card.
        "--use-angle=swiftshader",
        "--enable-unsafe-swiftshader",
        // The browser is offline: no name resolves.
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--disable-quic",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    public static async Task<PageView> Open(string page, int marksToHover = 0, int width = 1280, string? search = null)
    {
        string program = Find();
        using var folder = new TemporaryFolder();
        string probe = await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "Support", "probe.js"));
        string settings = $"const marksToHover = {marksToHover}, search = {JsonSerializer.Serialize(search)};";
        int endOfHead = page.IndexOf("</head>", StringComparison.Ordinal);
        await File.WriteAllTextAsync(
            folder.File("page.html"),
            page.Insert(endOfHead, $"<script>{settings}\n{probe}</script>")
        );

        // Chromium refuses to start as root with its sandbox on.
        string[] sandbox = Environment.IsPrivilegedProcess && OperatingSystem.IsLinux() ? ["--no-sandbox"] : [];
        string[] arguments =
        [
            .. Switches,
            .. sandbox,
            $"--window-size={width},900",
            $"--user-data-dir={folder.File("profile")}",
            new Uri(folder.File("page.html")).AbsoluteUri,
        ];
        using Process browser = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        Task<string> log = browser.StandardError.ReadToEndAsync();
        try
        {
            Match answer = Answer().Match(await browser.StandardOutput.ReadToEndAsync().WaitAsync(Patience));
            await browser.WaitForExitAsync().WaitAsync(Patience);
            Assert.True(answer.Success, $"The page did not finish loading. The browser said: {await log}");
            return JsonSerializer.Deserialize<PageView>(
                Uri.UnescapeDataString(answer.Groups[1].Value),
                JsonSerializerOptions.Web
            )!;
        }
        finally
        {
            browser.Kill(entireProcessTree: true);
        }
    }

    private static string Find()
    {
        string[] names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string? program = Environment.GetEnvironmentVariable("TMDS_CHROMIUM") is { Length: > 0 } named
            ? named
            : names
                .SelectMany(name => folders.Select(folder => Path.Combine(folder, name)))
                .FirstOrDefault(File.Exists);
        Assert.SkipWhen(
            program is null,
            "Chromium is not on PATH. Install it, or set TMDS_CHROMIUM to a Chromium or Chrome program."
        );
        return program;
    }

    [GeneratedRegex(@"PROBE:(%7B\S+):END")]
    private static partial Regex Answer();
}
