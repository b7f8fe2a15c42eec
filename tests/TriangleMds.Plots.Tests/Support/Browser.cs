using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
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
        "--hide-scrollbars",
        "--log-level=3",
        // The browser is offline: no name resolves.
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--disable-quic",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    public static async Task<PageView> Open(string page, int marksToHover = 0, int width = 1280, string? search = null)
    {
        JsonNode view = await Ask(page, $"return viewPage({marksToHover}, {JsonSerializer.Serialize(search)});", width);
        return view.Deserialize<PageView>(JsonSerializerOptions.Web)!;
    }

    /// <summary>Runs the body of an async function in the page, with the helpers of the scripts in Support.</summary>
    public static async Task<JsonNode> Ask(string page, string script, int width = 1280)
    {
        string program = Find();
        using var folder = new TemporaryFolder();
        string[] helpers = Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Support"), "*.js");
        string probe = $"{string.Concat(helpers.Select(File.ReadAllText))}\nanswerWith(async () => {{ {script} }});";
        int endOfHead = page.IndexOf("</head>", StringComparison.Ordinal);

        // A block keeps the helpers' names apart from the page's own.
        string probed = page.Insert(endOfHead, $"<script>'use strict'; {{ {probe} }}</script>");
        await File.WriteAllTextAsync(folder.File("page.html"), probed);

        // Chromium has no window as narrow as a phone, but a frame may be.
        await File.WriteAllTextAsync(
            folder.File("window.html"),
            "<script>onmessage = event => document.body.textContent = event.data;</script>"
                + $"<body style='margin:0'><iframe src=page.html width={width} height=800 style='border:0'></iframe>"
        );

        // Chromium refuses to start as root with its sandbox on.
        string[] sandbox = Environment.IsPrivilegedProcess && OperatingSystem.IsLinux() ? ["--no-sandbox"] : [];

        // WebGL without a graphics card is slow, so only a page with a 3-D view gets it.
        bool has3D = Examples.Content(page).Contains("\"scatter3d\"", StringComparison.Ordinal);
        string[] graphics = has3D
            ? ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
            : ["--disable-gpu", "--disable-software-rasterizer"];
        string[] arguments =
        [
            .. Switches,
            .. sandbox,
            .. graphics,
            $"--window-size={width},900",
            $"--user-data-dir={folder.File("profile")}",
            new Uri(folder.File("window.html")).AbsoluteUri,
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
            JsonNode reply = JsonNode.Parse(Uri.UnescapeDataString(answer.Groups[1].Value))!;
            reply["errors"]!.AsArray().Select(error => (string?)error).Should().BeEmpty();
            return reply["answer"]!;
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
