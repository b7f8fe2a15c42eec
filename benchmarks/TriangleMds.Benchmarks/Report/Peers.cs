using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using Microsoft.Msagl.Core.Geometry;
using TriangleMds.Scenarios;

namespace TriangleMds.Benchmarks;

/// <summary>Other libraries' fits of the same matrix.</summary>
internal static class Peers
{
    // Msagl has no stopping rule. It is stopped as soon as its stress is within 0.01% of ours, and the checks are not
    // timed.
    private const double EqualStress = 1.0001;
    private const int MaxMsaglIterations = 500;

    /// <summary>
    /// The run of median time among five, or of a large table one. PYTHON names an interpreter that has scikit-learn.
    /// </summary>
    public static (double Seconds, double Stress) ScikitLearn(double[,] distances)
    {
        double[] figures = RunScript(
            Environment.GetEnvironmentVariable("PYTHON") ?? "python3",
            "sklearn_mds.py",
            distances
        );
        return (figures[0], figures[1]);
    }

    /// <summary>The run of median time among three. R must have vegan.</summary>
    public static (double StartSeconds, double FitSeconds) MonoMds(double[,] distances)
    {
        double[] figures = RunScript("Rscript", "vegan_monomds.R", distances);
        return (figures[0], figures[1]);
    }

    public static (double Seconds, double Stress) Msagl(double[,] distances, double stressToReach)
    {
        double[][] rows = Inputs.Jagged(distances);
        double[][] weights = MultidimensionalScaling.ExponentialWeightMatrix(rows, 0);
        double[] x = [];
        double[] y = [];
        double seconds = Clock.Once(() => MultidimensionalScaling.ClassicalScaling(rows, out x, out y));
        double stress = double.MaxValue;
        for (int iteration = 0; iteration < MaxMsaglIterations && stress > EqualStress * stressToReach; iteration++)
        {
            seconds += Clock.Once(() => MultidimensionalScaling.DistanceScaling(rows, x, y, weights, 1));
            stress = Measures.Stress(Matrix<double>.Build.DenseOfColumnArrays(x, y), distances);
        }

        return (seconds, stress);
    }

    public static double[] RunScript(string interpreter, string script, double[,] distances)
    {
        string file = Scratch.PathOf("matrix.bin");
        File.WriteAllBytes(file, MemoryMarshal.AsBytes<double>([.. distances.Cast<double>()]));
        return Programs.NumbersFrom(
            interpreter,
            Path.Combine(DataSets.RepositoryRoot, "benchmarks", "peers", script),
            file
        );
    }
}
