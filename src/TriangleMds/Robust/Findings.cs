using TriangleMds.Model;

namespace TriangleMds.Robust;

/// <summary>The maps that a search of a sample found, best first.</summary>
internal sealed record Findings(SearchSample Sample, ConsensusSearch Search, List<Consensus> Maps)
{
    // Noise and junk alone can misjudge a small map by several nats, so this many maps are tried under every law.
    private const int MostContenders = 3;

    public Consensus Best => Maps[0];

    /// <summary>Whether the sample is the few dozen points that are tried first.</summary>
    public bool IsPilot { get; init; }

    /// <summary>The best map, and those that are other maps and not decisively worse.</summary>
    public IEnumerable<Consensus> Contenders()
    {
        PairSample pairs = Search.Sample;
        bool AreAlike(Consensus a, Consensus b) =>
            pairs.Pairs.All(pair =>
                Math.Abs(a.Points.Predict(pair.I, pair.J) - b.Points.Predict(pair.I, pair.J))
                < Math.Max(a.Errors.Tolerance(), b.Errors.Tolerance())
            );
        List<Consensus> distinct = [Best];
        foreach (
            Consensus other in Maps.Skip(1)
                .Where(other =>
                    (Best.Evidence - other.Evidence) * pairs.Pairs.Length / pairs.Share < Consensus.DecisiveLead
                )
        )
        {
            if (!distinct.Exists(known => AreAlike(known, other)))
            {
                distinct.Add(other);
            }
        }

        return distinct.Take(MostContenders);
    }
}
