using System.Diagnostics;
using System.Globalization;

namespace TriangleMds.Benchmarks;

/// <summary>Runs other programs, and shows what they said only if they fail.</summary>
internal static class Programs
{
    public static string Run(string program, params string[] arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException(
                $"{program} {string.Join(' ', arguments)} ended with code {process.ExitCode}.\n{output}{errors.Result}"
            );
    }

    /// <summary>Runs a program that prints one line of numbers.</summary>
    public static double[] NumbersFrom(string program, params string[] arguments) =>
        Array.ConvertAll(Run(program, arguments).Split(' '), number =>
            double.Parse(number, CultureInfo.InvariantCulture)
        );
}
