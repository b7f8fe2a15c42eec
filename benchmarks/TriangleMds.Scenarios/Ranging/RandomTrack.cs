using MathNet.Numerics.Distributions;

namespace TriangleMds.Scenarios;

/// <summary>A tag at a site that is not quite as it was told. Each factor is drawn apart from the others.</summary>
/// <remarks>In metres and seconds. The site is 20 by 12, and the tag is said to be 1.4 above its floor.</remarks>
public sealed record RandomTrack
{
    private const double ToldHeight = 1.4;
    private const double SecondsPerReading = 0.1;

    public int Readings { get; init; } = 600;

    public int Anchors { get; init; } = 6;

    /// <summary>The size of the anchors' ring over that of the site: a rig below 1, and far anchors above.</summary>
    public double AnchorSpread { get; init; } = 1;

    public double Speed { get; init; } = 1;

    /// <summary>The share of the log, at its start, for which the tag stands still.</summary>
    public double ParkedShare { get; init; }

    /// <summary>Of a range of 10.</summary>
    public double Noise { get; init; } = 0.05;

    public bool NoiseGrows { get; init; }

    /// <summary>These ranges are too long by 1 on average.</summary>
    public double BlockedShare { get; init; }

    /// <summary>How far the tag is below the height that was told.</summary>
    public double Drop { get; init; }

    public double Delay { get; init; }

    public double Scale { get; init; } = 1;

    /// <summary>The same site with a tag that walks and is as it was told, to learn a model from.</summary>
    public RandomTrack AsTold => this with { ParkedShare = 0, Drop = 0, Delay = 0, Scale = 1 };

    public static RandomTrack Of(int seed)
    {
        var random = new Random(seed);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        double Sometimes(double low, double high) => random.Next(3) == 0 ? Between(low, high) : 0;

        return new RandomTrack
        {
            Anchors = random.Next(4, 9),
            AnchorSpread = Math.Exp(Sometimes(-1.5, 1.2)),
            Speed = Math.Exp(Between(-1.2, 0.9)),
            ParkedShare = Sometimes(0.3, 0.85),
            Noise = Math.Exp(Between(-3.5, -1.2)),
            NoiseGrows = random.Next(3) == 0,
            BlockedShare = Sometimes(0.05, 0.3),
            Drop = Sometimes(-0.6, 1.4),
            Delay = Sometimes(-0.3, 0.5),
            Scale = 1 + Sometimes(-0.04, 0.08),
        };
    }

    /// <summary>The truth is at the height that was told, so that errors are horizontal.</summary>
    public Walk Draw(int seed)
    {
        var random = new Random(seed);
        double[][] anchors = [.. Enumerable.Range(0, Anchors).Select(AnchorAt)];
        double start = 100 * random.NextDouble();
        var log = new TimedRange[Readings];
        Dictionary<(double, string), double[]> truth = [];
        for (int k = 0; k < Readings; k++)
        {
            double time = k * SecondsPerReading;
            double way = start + (Speed * SecondsPerReading * Math.Max(0, k - (ParkedShare * Readings)));
            double x = 8 * Math.Sin(way / 9);
            double y = 4.5 * Math.Sin(way / 5.3);
            truth[(time, "tag")] = [x, y, ToldHeight];

            double distance = Layouts.Distance([x, y, ToldHeight - Drop], anchors[k % Anchors]);
            double noise = Normal.Sample(random, 0, NoiseGrows ? Noise * distance / 10 : Noise);
            double excess = random.NextDouble() < BlockedShare ? Exponential.Sample(random, 1) : 0;
            double range = (Scale * distance) + Delay + noise + excess;
            log[k] = new TimedRange(time, "tag", $"a{k % Anchors}", Math.Max(0, range));
        }

        Anchor[] named = [.. anchors.Select((at, k) => Anchor.Named($"a{k}", at))];
        return new Walk(log, new TmdsOptions { Anchors = named, Height = ToldHeight }, truth);
    }

    private double[] AnchorAt(int index)
    {
        (double sine, double cosine) = Math.SinCos(Math.Tau * (index + 0.5) / Anchors);
        return [12 * AnchorSpread * cosine, 8 * AnchorSpread * sine, 3];
    }
}
