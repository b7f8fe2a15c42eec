using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>The values as the caller gave them, and the links that they reduce to.</summary>
/// <remarks>
/// The repeats of a pair share much of their error, so a thousand of them are not a thousand links. The robust method
/// sees only <see cref="Links"/>, and comes back to the readings to name the outliers.
/// </remarks>
internal sealed class Readings
{
    // Without a noise model, a reading must be this share off its pair's median to count as wrong.
    private const double MinStrayShare = 0.1;

    private readonly RepeatReduction? _reduction;

    private Readings(Links all, RepeatReduction? reduction)
    {
        All = all;
        _reduction = reduction;
        Links = reduction?.Links ?? all;
    }

    /// <summary>One slot for each different reading, as in the caller's matrix. Equal ones add their weights.</summary>
    public Links All { get; }

    /// <summary>One slot for each pair, or two if it has only a lower and an upper bound.</summary>
    public Links Links { get; }

    /// <summary>Whether the links and the readings differ at all.</summary>
    public bool HasRepeats => _reduction is not null;

    /// <summary>The scatter that is usual among the readings of a pair.</summary>
    public double PooledSigma => _reduction?.PooledSigma ?? 0;

    /// <param name="distances">The caller's matrix.</param>
    /// <param name="units">The model's unit.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    /// <param name="sigma">The stated noise of a value of weight 1, in the caller's unit, if any.</param>
    public static Readings From(DistanceMatrix distances, Units units, RunContext run, double? sigma = null)
    {
        var resolution = Resolution.Of(distances.DistancesOnly().Values, units);

        // A few round values may look far coarser than they are. A stated noise includes any rounding.
        if (sigma / units.Length / Math.Sqrt(Statistics.TypicalDistance(distances.Weights)) < resolution.MinSigma / 2)
        {
            resolution = Resolution.Unlimited;
        }

        double largestWeight = distances.Weights?.DefaultIfEmpty(1).Max() ?? 1;
        Links all = Links.From(distances, units, run) with
        {
            StatedNoise = new StatedNoise((sigma ?? 0) / units.Length / Math.Sqrt(largestWeight)),
            Resolution = resolution,
            NoiseFloor = Math.Max(NoiseModel.MinSigma, resolution.MinSigma),
        };
        return new Readings(all, distances.Repeats is null ? null : new RepeatReduction(all, distances.Repeats, run));
    }

    /// <summary>Links that were each read once.</summary>
    public static Readings Of(Links links) => new(links, null);

    /// <summary>The readings of an interval or ordinal fit as distances.</summary>
    public Readings Through(MonotoneCurve curve, RunContext run)
    {
        double[] values = GC.AllocateUninitializedArray<double>(All.Values.Length);
        run.Team.Run(All.Layout.BlockCount, block =>
            curve.ToDistances(All.Layout.Block(All.Values, block), All.Layout.Block(values, block))
        );

        // Coarse ratings stay coarse through the curve. Points on a few spots would fit half of them exactly.
        double rounding = curve.ToDistance(1 + All.Resolution.MinSigma) - curve.ToDistance(1);
        Links all = All.WithValues(values) with
        {
            Resolution = Resolution.Unlimited,
            NoiseFloor = Math.Max(MonotoneCurve.Precision, rounding),
        };
        return new Readings(all, _reduction is null ? null : new RepeatReduction(all, _reduction.Times, run));
    }

    /// <inheritdoc cref="Links.WithLowerBoundsFrom"/>
    public Readings WithLowerBoundsFrom(double limit, RunContext run)
    {
        Links all = All.WithLowerBoundsFrom(limit);
        return new Readings(all, _reduction is null ? null : new RepeatReduction(all, _reduction.Times, run));
    }

    /// <summary>The slots in <see cref="All"/> that belong to a link.</summary>
    public (int First, int End) SlotsOf(int link) => _reduction?.SlotsOf(link) ?? (link, link + 1);

    /// <summary>Whether a reading had a part in its link's value.</summary>
    public bool IsInLink(int slot, int link) => _reduction?.IsInLink(slot, link) ?? true;

    /// <summary>Whether a reading is far from the others of its pair, whatever the map says.</summary>
    public bool IsStray(int slot, int link)
    {
        double gap = Math.Abs(All.Values[slot] - Links.Values[link]);
        return All.IsLength(slot) && !IsInLink(slot, link) && gap > MinStrayShare * Links.Values[link];
    }

    /// <summary>
    /// Marks the readings that make up the marked links, and the strays that a further test confirms.
    /// </summary>
    /// <param name="links">A mark for each rejected link, or null for none.</param>
    /// <param name="confirms">Takes a stray reading's slot and its link.</param>
    public Rejections Expand(bool[]? links, Func<int, int, bool> confirms)
    {
        if (!HasRepeats)
        {
            return new Rejections(links, links);
        }

        bool[] readings = new bool[All.Values.Length];
        for (int link = 0; link < Links.Values.Length; link++)
        {
            (int first, int end) = SlotsOf(link);
            for (int slot = first; slot < end; slot++)
            {
                bool followsLink = links?[link] == true && IsInLink(slot, link);
                readings[slot] = followsLink || (IsStray(slot, link) && confirms(slot, link));
            }
        }

        return new Rejections(links, readings);
    }

    /// <summary>Marks the links of which every reading is marked.</summary>
    public Rejections Reduce(bool[] readings)
    {
        if (!HasRepeats)
        {
            return new Rejections(readings, readings);
        }

        bool[] links = new bool[Links.Values.Length];
        for (int link = 0; link < links.Length; link++)
        {
            (int first, int end) = SlotsOf(link);
            links[link] = !readings.AsSpan(first..end).Contains(false);
        }

        return new Rejections(links, readings);
    }
}
