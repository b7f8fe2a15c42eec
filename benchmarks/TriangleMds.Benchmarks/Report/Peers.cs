using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using Microsoft.Msagl.Core.Geometry;
using TriangleMds.Scenarios;

namespace TriangleMds.Benchmarks;

/// <summary>Other libraries' plain fits of the same matrix.</summary>
internal static class Peers
{
    // Msagl has no stopping rule. It is stopped as soon as its stress is within 0.01% of ours, and the checks are not timed.
    private const double EqualStress = 1.0001;
    private const int MostMsaglIterations = 500;

    /// <summary>The run of median time among three random starts. PYTHON names an interpreter that has scikit-learn.</summary>
    public static (double Seconds, double Stress) ScikitLearn(double[,] distances)
    {
        string file = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(file, MemoryMarshal.AsBytes<double>([.. distances.Cast<double>()]));
            string script = Path.Combine(DataSets.RepositoryRoot, "benchmarks", "peers", "sklearn_mds.py");
            double[] median = Enumerable.Range(0, 3).Select(seed => NumbersFrom(Environment.GetEnvironmentVariable("PYTHON") ?? "python3", script, file, $"{seed}"))
                .OrderBy(run => run[0]).ElementAt(1);
            return (median[0], median[1]);
        }
        finally
        {
            File.Delete(file);
        }
    }

    public static (double Seconds, double Stress) Msagl(double[,] distances, double stressToReach)
    {
        double[][] rows = Inputs.Jagged(distances), weights = MultidimensionalScaling.ExponentialWeightMatrix(rows, 0);
        (double[] x, double[] y) = ([], []);
        double seconds = Clock.Once(() => MultidimensionalScaling.ClassicalScaling(rows, out x, out y)), stress = double.MaxValue;
        for (int iteration = 0; iteration < MostMsaglIterations && stress > EqualStress * stressToReach; iteration++)
        {
            seconds += Clock.Once(() => MultidimensionalScaling.DistanceScaling(rows, x, y, weights, 1));
            stress = Measures.Stress(Matrix<double>.Build.DenseOfColumnArrays(x, y), distances);
        }

        return (seconds, stress);
    }

    /// <summary>Runs a program that prints one line of numbers.</summary>
    public static double[] NumbersFrom(string program, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? Array.ConvertAll(output.Split(' '), number => double.Parse(number, CultureInfo.InvariantCulture))
            : throw new InvalidOperationException($"{program} {arguments[0]} ended with code {process.ExitCode}.");
    }
}
