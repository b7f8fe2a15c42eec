using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>A map, and the noise within which the good pairs agree with it.</summary>
internal sealed record Consensus(Configuration Points, NoiseModel Noise)
{
    public int Dimensions => Points.Dimensions;

    public double Evidence => Noise.Evidence;

    public static Consensus Better(Consensus? first, Consensus second) => first is null || second.Evidence > first.Evidence ? second : first;

    /// <summary>Marks the pairs whose targets lie outside the noise.</summary>
    public bool[] Dissenters(FitProblem problem, RunContext run)
    {
        (PairLayout layout, double[] targets) = problem;
        bool[] dissent = new bool[targets.Length];
        layout.ForEachRow(run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, i) =>
        {
            (double[] positions, int count, NoiseModel noise) = (Points.Values, Points.Count, Noise);
            for (int pair = layout.RowStart(i), end = layout.RowEnd(i); pair < end; pair++)
            {
                dissent[pair] = noise.Rejects(targets[pair], Configuration.Distance(positions, count, i, layout.Partner(i, pair)));
            }
        });
        return dissent;
    }
}
