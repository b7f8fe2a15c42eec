using System.Runtime.InteropServices;
using System.Text;
using MathNet.Numerics.Distributions;

namespace TriangleMds.Scenarios;

/// <summary>Vectors in clusters of unequal size, with every factor drawn on its own.</summary>
/// <param name="Name">The factors.</param>
/// <param name="Vectors">The data.</param>
/// <param name="Metric">How to measure it.</param>
public sealed record VectorScene(string Name, float[][] Vectors, DistanceMetric Metric)
{
    public const string TextsFile = "texts/vectors.npy";

    // Each turns normal coordinates into values that its metric takes.
    private static readonly (string Name, DistanceMetric Metric, Func<double, double> Value)[] Metrics =
    [
        ("Euclidean", DistanceMetric.Euclidean, x => x),
        ("cosine", DistanceMetric.Cosine, x => x),
        ("city block", DistanceMetric.Minkowski(1), x => x),
        ("correlation", DistanceMetric.Correlation, x => x),
        ("Bray-Curtis", DistanceMetric.BrayCurtis, x => Math.Round(10 * Math.Max(0, 0.5 + x))),
        ("Jaccard", DistanceMetric.Jaccard, x => Math.Max(0, x)),
    ];

    public static VectorScene Draw(int count, Random random)
    {
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

        int length = Pick(3, 4, 6, 10, 30, 100, 400);
        int clusters = Pick(1, 1, 2, 3, 5, 12, 40);
        double decay = Pick(0, 0.5, 1);
        double separation = Pick(0.5, 1, 3);
        double tails = Pick(0, 0, 0, 0.6);
        double duplicates = Pick(0, 0, 0, 0.3);
        bool isSorted = Pick(false, true);
        (string measure, DistanceMetric metric, Func<double, double> value) = Pick(Metrics);

        double[] Offset(double size) =>
            [.. Enumerable.Range(1, length).Select(axis => Normal.Sample(random, 0, size * Math.Pow(axis, -decay)))];
        float[] Around(double[] centre) =>
            [.. centre.Zip(Offset(LogNormal.Sample(random, 0, tails)), (x, offset) => (float)value(x + offset))];

        double[][] centres = [.. Enumerable.Range(0, clusters).Select(_ => Offset(separation))];
        int[] members = [.. Enumerable.Range(0, count).Select(_ => (int)(clusters * Math.Pow(random.NextDouble(), 2)))];
        float[][] vectors = [.. (isSorted ? members.Order() : members.AsEnumerable()).Select(k => Around(centres[k]))];
        for (int copy = 0; copy < duplicates * count; copy++)
        {
            vectors[random.Next(count)] = vectors[random.Next(count / 20)];
        }

        string name =
            $"{count} x {length}, {measure}, {clusters} clusters at {separation}, decay {decay}, tails {tails}, "
            + $"duplicates {duplicates}{(isSorted ? ", sorted" : "")}";
        return new VectorScene(name, vectors, metric);
    }

    /// <summary>The 2,000 text embeddings.</summary>
    public static VectorScene Texts()
    {
        const int Length = 128;
        byte[] file = File.ReadAllBytes(DataSets.PathOf(TextsFile));
        int header = 10 + BitConverter.ToUInt16(file, 8);
        float[] values = [.. file.Skip(header).Chunk(sizeof(float)).Select(bytes => BitConverter.ToSingle(bytes))];
        return new VectorScene("texts", [.. values.Chunk(Length)], DistanceMetric.Cosine);
    }

    public static void WriteNpy(string path, float[][] rows)
    {
        // The header ends at byte 128, and its length is the byte 'v'.
        string shape = $"{{'descr': '<f4', 'fortran_order': False, 'shape': ({rows.Length}, {rows[0].Length})}}";
        using FileStream file = File.Create(path);
        file.Write(Encoding.Latin1.GetBytes($"\u0093NUMPY\u0001\0v\0{shape, -117}\n"));
        foreach (float[] row in rows)
        {
            file.Write(MemoryMarshal.AsBytes<float>(row));
        }
    }
}
