using System.Diagnostics;
using System.Text;

namespace TriangleMds.Tool.Tests;

/// <summary>The command as a shell runs it.</summary>
public class ProcessTests : Workspace
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Data_goes_to_standard_output_as_UTF8_in_any_locale()
    {
        Write("two.csv", "Zürich,0,3", "東京,3,0");
        using Process tmds = Start("embed two.csv --dim 1");
        Outcome run = await Finish(tmds);
        run.ExitCode.Should().Be(0);
        run.Output.Should().MatchRegex(@"^label,x1\nZürich,-?1\.[45]\d*\n東京,-?1\.[45]\d*\n$");
        run.Error.Should().StartWith("2 points in 1-D");
    }

    [Fact]
    public async Task Bad_input_exits_with_2()
    {
        using Process tmds = Start("embed absent.csv");
        (await Finish(tmds))
            .Should()
            .Be(new Outcome(2, "", $"error: There is no file '{PathOf("absent.csv")}'.{Environment.NewLine}"));
    }

    [Theory]
    [InlineData("large.npy", "a matrix of 2,000 points needs 58 MB")]
    [InlineData("large.npy --out out", "a matrix of 2,000 points needs 0.09 GB")]
    [InlineData("list.csv", "200,000 rows needs about")]
    public async Task A_file_too_large_for_the_memory_is_refused_with_its_size(string arguments, string need)
    {
        // 2,000 points have two million pairs, and the heap has room for 21 bytes of each.
        byte[] header = Encoding.ASCII.GetBytes("{'descr': '<f4', 'fortran_order': False, 'shape': (1999000,)}\n");
        File.WriteAllBytes(
            PathOf("large.npy"),
            [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header, .. new byte[4 * 1_999_000]]
        );
        Write("list.csv", Enumerable.Repeat("a,b,1", 200_000));

        using Process tmds = Start($"embed {arguments}", heapBytes: 40 << 20);
        Outcome run = await Finish(tmds);
        run.ExitCode.Should().Be(2);
        run.Error.Should().Contain(need);
    }

    [Fact]
    public async Task Labels_match_in_either_Unicode_form()
    {
        Write("list.csv", "Z\u00FCrich,b,5", "Z\u00FCrich,c,4", "b,c,3");
        Write("anchors.csv", "label,x,y", "Zu\u0308rich,7,1", "b,2,1");
        using Process tmds = Start("embed list.csv --anchors anchors.csv");
        (await Finish(tmds)).Output.Should().Contain("Z\u00FCrich,7,1\n");
    }

    [Fact]
    public async Task A_signal_leaves_earlier_files_whole()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The test sends a POSIX signal.");
        Directory.CreateDirectory(PathOf("out"));
        Write("out/coordinates.csv", "earlier");

        // It waits on standard input, which stays open, after it has made its folder of drafts.
        using Process tmds = Start("embed - --out out");
        while (Directory.GetDirectories(PathOf("out")).Length == 0 && !tmds.HasExited)
        {
            await Task.Delay(20, Cancellation);
        }

        // TERM takes the same path as Ctrl-C, which a test run in the background inherits as ignored.
        using Process signal = Process.Start("sh", ["-c", $"kill -TERM {tmds.Id}"]);
        (await Finish(tmds)).ExitCode.Should().Be(130);
        Directory.GetFileSystemEntries(PathOf("out")).Should().ContainSingle();
        Read("out/coordinates.csv").Should().Be("earlier\n");
    }

    private static async Task<Outcome> Finish(Process tmds)
    {
        Task<string> output = tmds.StandardOutput.ReadToEndAsync(Cancellation);
        string error = await tmds.StandardError.ReadToEndAsync(Cancellation);
        await tmds.WaitForExitAsync(Cancellation);
        return new Outcome(tmds.ExitCode, await output, error);
    }

    private Process Start(string line, int heapBytes = 0) =>
        Process.Start(
            new ProcessStartInfo("dotnet", [typeof(TmdsCommand).Assembly.Location, .. Arguments(line)])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardOutputEncoding = Encoding.UTF8,
                Environment = { ["LC_ALL"] = "de_DE.ISO-8859-1", ["DOTNET_GCHeapHardLimit"] = $"{heapBytes:X}" },
            }
        )!;
}
