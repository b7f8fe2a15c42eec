namespace RadioTags;

/// <summary>A simulated hall with radio anchors on its ceiling. Lengths are in metres.</summary>
internal sealed class Hall(int seed)
{
    public const double TagHeight = 1.2;
    public const double Noise = 0.05;
    public const double Delay = 0.4; // the antennas add this to every range
    public const double BlockedShare = 0.2; // a signal that goes round an obstacle arrives late
    public const double MeanDetour = 1;

    private const double Length = 40,
        Width = 24,
        Ceiling = 4,
        RadioReach = 25;

    private readonly Random _random = new(seed);

    /// <summary>Twelve surveyed positions, in three rows of four.</summary>
    public double[][] Anchors { get; } =
    [
        .. from row in Enumerable.Range(0, 3)
        from column in Enumerable.Range(0, 4)
        select new[] { column * Length / 3, row * Width / 2, Ceiling },
    ];

    public double[] NextTag() => [Length * _random.NextDouble(), Width * _random.NextDouble(), TagHeight];

    /// <summary>The anchors that a tag hears, and the range that it measures to each.</summary>
    public (int[] Heard, double[] Ranges) Listen(double[] tag)
    {
        double To(int anchor) => Math.Sqrt(tag.Zip(Anchors[anchor], (a, b) => (a - b) * (a - b)).Sum());
        int[] heard = [.. Enumerable.Range(0, Anchors.Length).Where(anchor => To(anchor) <= RadioReach)];
        return (
            heard,
            [
                .. heard.Select(anchor =>
                    To(anchor)
                    + Delay
                    + (Noise * Normal())
                    + (_random.NextDouble() < BlockedShare ? MeanDetour * Exponential() : 0)
                ),
            ]
        );
    }

    private double Exponential() => -Math.Log(1 - _random.NextDouble());

    // The method of Box and Muller.
    private double Normal() => Math.Sqrt(2 * Exponential()) * double.CosPi(2 * _random.NextDouble());
}
