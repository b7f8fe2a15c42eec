using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>A law of the errors that was chosen on a sample of the pairs.</summary>
/// <param name="Sample">That sample.</param>
/// <param name="Fits">
/// The sample's fit under each family from each start, best first. None where the start's own normal noise stands.
/// </param>
/// <param name="Start">The best map of all points before any law was learned.</param>
internal sealed record ChosenLaw(SearchSample Sample, List<ReweightedFit> Fits, Consensus Start)
{
    /// <summary>Enough to tell the families apart wherever that matters to the map.</summary>
    public const int EnoughPairs = 1800;

    public Consensus Best => Fits.Count == 0 ? Start : Fits[0].Current;

    /// <summary>The learned spring from each bias to the mean one. Exact values need next to none.</summary>
    public double BiasStiffness =>
        Fits.Count == 0 ? Start.Errors.Deviation * Start.Errors.Deviation : Fits[0].BiasStiffness;

    private bool IsSampleWhole => Sample.Points.Length == Start.Points.Count;

    /// <summary>
    /// Fits every family to a sample, from the given maps of all points. An exact map has no law to learn, unless from
    /// repeats that the search did not see.
    /// </summary>
    public static ChosenLaw Among(SearchSample sample, List<Consensus> maps, double leastDeviation, RunContext run)
    {
        var pairs = new PairSample(sample.Problem, leastDeviation);
        Consensus best = maps.MaxBy(map => map.Evidence)!;
        bool isOpen = pairs.Pairs.Length > 0 && !(best.IsExact && sample.Problem.Repeats is null);
        IEnumerable<Consensus> starts = (sample.Points.Length == best.Points.Count ? maps : [best]).Where(map =>
            isOpen && double.IsFinite(map.Evidence)
        );
        return new ChosenLaw(
            sample,
            LawRace.Rank(pairs, starts.Select(map => map with { Points = map.Points.Among(sample.Points) }), run),
            best
        );
    }

    /// <summary>The chosen law with the best map of all points that is known.</summary>
    public Consensus OnAllPoints() =>
        Best with
        {
            Points = Fits.Count > 0 && IsSampleWhole ? Unsampled(Best.Points) : Start.Points,
        };

    /// <summary>The verdict of a model that was fitted under this law.</summary>
    public Verdict Conclude(Consensus model, bool[] rejected, RunContext run) =>
        new(rejected)
        {
            Finding =
                model.IsTelling ? Finding.Fits
                : model.IsSignificant ? Finding.Structure
                : Finding.NoConsensus,
            IsModelTheMap = true,
            Model = model,
            BiasStiffness = BiasStiffness,
            MissingBias = model.IsExact
                ? BiasKind.None
                : BiasHint.For(
                    Sample.Problem,
                    Fits.Count > 0 ? Best : model with { Points = model.Points.Among(Sample.Points) },
                    run
                ),
            Rivals =
            [
                .. Fits.Skip(1)
                    .Where(fit =>
                        IsSampleWhole && (Best.Evidence - fit.Current.Evidence) * fit.Witnesses < Consensus.ClearLead
                    )
                    .Select(fit => Unsampled(fit.Current.Points)),
            ],
        };

    /// <summary>A map of a whole sample, with the points back in their own order.</summary>
    private Configuration Unsampled(Configuration points)
    {
        var all = new Configuration(points.Count, points.Dimensions, points.HasBias);
        all.SetAmong(Sample.Points, points);
        return all;
    }
}
