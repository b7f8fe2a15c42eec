using System.Diagnostics;
using System.Globalization;

namespace TriangleMds.Benchmarks;

/// <summary>Runs other programs, and shows what they said only if they fail.</summary>
internal static class Programs
{
    public static string Run(string program, params string[] arguments) => Run(program, arguments, watch: null);

    /// <summary>The peak is gone once a process has ended, so it is read while it runs.</summary>
    public static double PeakBytesOf(string program, params string[] arguments)
    {
        long peak = 0;
        Run(program, arguments, process =>
        {
            try
            {
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It has just ended.
            }
        });
        return peak;
    }

    /// <summary>Runs a program that prints one line of numbers.</summary>
    public static double[] NumbersFrom(string program, params string[] arguments) =>
        Array.ConvertAll(Run(program, arguments).Split(' '), number =>
            double.Parse(number, CultureInfo.InvariantCulture)
        );

    private static string Run(string program, string[] arguments, Action<Process>? watch)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        Task<string> printed = process.StandardOutput.ReadToEndAsync();
        while (watch is not null && !process.WaitForExit(TimeSpan.FromMilliseconds(20)))
        {
            process.Refresh();
            watch(process);
        }

        string output = printed.Result;
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException(
                $"{program} {string.Join(' ', arguments)} ended with code {process.ExitCode}.\n{output}{errors.Result}"
            );
    }
}
