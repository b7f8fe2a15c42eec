using TriangleMds;

namespace RadioTags;

/// <summary>A simulated hall with radio anchors on its ceiling. Lengths are in metres.</summary>
internal sealed class Hall(int seed)
{
    public const double TagHeight = 1.2;

    private const double Noise = 0.05;
    private const double Delay = 0.4; // the antennas add this to every range
    private const double BlockedShare = 0.2; // a signal that goes round an obstacle arrives late
    private const double MeanDetour = 1;
    private const double SecondsPerReading = 0.01;

    private const double Length = 40,
        Width = 24,
        Ceiling = 4,
        RadioReach = 25;

    private readonly Random _random = new(seed);

    /// <summary>Twelve surveyed positions, in three rows of four.</summary>
    public Anchor[] Anchors { get; } =
    [
        .. from row in Enumerable.Range(0, 3)
        from column in Enumerable.Range(0, 4)
        select Anchor.Named($"anchor{row}{column}", column * Length / 3, row * Width / 2, Ceiling),
    ];

    /// <summary>Where a tag truly is. The forklift drives at up to 3 m/s, and the others at a walking pace.</summary>
    public static double[] PositionOf(string tag, double time)
    {
        double phase = tag switch
        {
            "forklift" => time / 6,
            "cart" => 2 + (time / 20),
            _ => 4 + (time / 15),
        };
        return [Length * (0.5 + (0.4 * Math.Sin(phase))), Width * (0.5 + (0.35 * Math.Cos(1.3 * phase))), TagHeight];
    }

    /// <summary>Readings as they arrive: one at a time, each from some tag to some anchor within its reach.</summary>
    public IEnumerable<TimedRange> Listen(double from, double until, params string[] tags)
    {
        for (double time = from; time < until; time += SecondsPerReading * Exponential())
        {
            string tag = tags[_random.Next(tags.Length)];
            Anchor anchor = Anchors[_random.Next(Anchors.Length)];
            double distance = Distance(PositionOf(tag, time), anchor.Position);
            double detour = _random.NextDouble() < BlockedShare ? MeanDetour * Exponential() : 0;
            if (distance <= RadioReach)
            {
                yield return new TimedRange(time, tag, anchor.Label!, distance + Delay + (Noise * Normal()) + detour);
            }
        }
    }

    public static double Distance(IEnumerable<double> first, IEnumerable<double> second) =>
        Math.Sqrt(first.Zip(second, (a, b) => (a - b) * (a - b)).Sum());

    private double Exponential() => -Math.Log(1 - _random.NextDouble());

    // The method of Box and Muller.
    private double Normal() => Math.Sqrt(2 * Exponential()) * double.CosPi(2 * _random.NextDouble());
}
