using MathNet.Numerics.Distributions;

namespace TriangleMds.Tests;

/// <summary>Tags that wander through a room of 20 by 12 m, and ask its eight anchors in turn.</summary>
internal sealed record SimulatedWalk
{
    private static readonly double[][] Corners =
    [
        [0, 0, 0],
        [20, 0, 5],
        [20, 12, 0],
        [0, 12, 5],
        [10, 0, 1],
        [10, 12, 4],
        [0, 6, 3],
        [20, 6, 2],
    ];

    public int Readings { get; init; } = 1200;

    public int Dimensions { get; init; } = 2;

    /// <summary>Roughly in metres a second, for each tag.</summary>
    public double[] Speeds { get; init; } = [1];

    public double SecondsPerReading { get; init; } = 0.02;

    public double Noise { get; init; } = 0.1;

    /// <summary>Of the noise of a link's successive readings.</summary>
    public double Correlation { get; init; }

    /// <summary>These are too long by 1 m on average.</summary>
    public double BlockedShare { get; init; } = 0.2;

    /// <summary>The length of a metre.</summary>
    public double Unit { get; init; } = 1;

    /// <summary>Halfway through, nothing is heard for so many seconds.</summary>
    public double Gap { get; init; }

    /// <summary>Halfway through, the tag is carried so many metres along its path in no time.</summary>
    public double Jump { get; init; }

    /// <summary>Puts all anchors at one height, where a tag cannot be told from its mirror image.</summary>
    public bool IsOnCeiling { get; init; }

    public Walk Draw(int seed)
    {
        var random = new Random(seed);
        double[][] anchors = Array.ConvertAll(Corners, at => InUnit(at[0], at[1], IsOnCeiling ? 5 : at[2]));
        List<TimedRange> log = [];
        Dictionary<(double, string), double[]> truth = [];
        foreach ((int number, double speed) in Speeds.Index())
        {
            string tag = $"t{number}";
            double start = 100 * random.NextDouble();
            double[] noise = [.. anchors.Select(_ => Normal.Sample(random, 0, Noise))];
            for (int k = 0; k < Readings; k++)
            {
                bool isLate = k >= Readings / 2;
                double time = (k * SecondsPerReading) + (isLate ? Gap : 0);
                double way = start + (speed * time) + (isLate ? Jump : 0);
                double[] at = InUnit(
                    10 + (8 * Math.Sin(way / 9)),
                    6 + (4.5 * Math.Sin(way / 6)),
                    2 + Math.Sin(way / 7)
                );
                truth[(time, tag)] = at;

                int anchor = k % anchors.Length;
                double fresh = Math.Sqrt(1 - (Correlation * Correlation)) * Normal.Sample(random, 0, Noise);
                noise[anchor] = (Correlation * noise[anchor]) + fresh;
                double excess = random.NextDouble() < BlockedShare ? Exponential.Sample(random, 1) : 0;
                double range = Layouts.Distance(at, anchors[anchor]) + (Unit * (noise[anchor] + excess));
                log.Add(new TimedRange(time, tag, $"a{anchor}", Math.Max(0, range)));
            }
        }

        var options = new TmdsOptions { Anchors = [.. anchors.Select((at, k) => Anchor.Named($"a{k}", at))] };
        return new Walk([.. log.OrderBy(range => range.Time)], options, truth);
    }

    private double[] InUnit(params double[] metres) => [.. metres.Take(Dimensions).Select(value => value * Unit)];
}
