using TriangleMds.Model;

namespace TriangleMds.Search;

/// <summary>The hypotheses that a search of a sample found.</summary>
/// <param name="Sample">The points that were searched.</param>
/// <param name="Search">The search, for further starts on the same links.</param>
/// <param name="Hypotheses">Best first.</param>
/// <param name="Stop">Why no more starts were tried.</param>
internal sealed record SearchResult(
    Subproblem Sample,
    LocalSearch Search,
    IReadOnlyList<Hypothesis> Hypotheses,
    StopReason Stop
)
{
    // Gaussian noise and outliers alone can misjudge a small map by several nats, so this many go on to the estimator.
    private const int MaxAlternatives = 3;

    public Hypothesis Best => Hypotheses[0];

    /// <summary>Whether the sample is the few dozen points that are tried first.</summary>
    public bool IsPilot { get; init; }

    /// <summary>Whether it is a pilot that leaves no doubt, so that no more points need to be searched.</summary>
    public bool IsClearPilot => IsPilot && Stop == StopReason.Accepted;

    public StageSummary Summary => new(Stage.Search, Sample.Points.Length, Best.Score, Stop);

    /// <summary>The best hypothesis, and those that are other maps and not decisively worse.</summary>
    public List<Hypothesis> Alternatives()
    {
        List<Hypothesis> distinct = [Best];
        foreach (Hypothesis other in Hypotheses.Skip(1))
        {
            bool isClose = Best.Score.LeadOver(other.Score) < Score.DecisiveLead * Search.Sample.Share;
            if (isClose && distinct.Count < MaxAlternatives && !distinct.Exists(known => AreSameMap(known, other)))
            {
                distinct.Add(other);
            }
        }

        return distinct;
    }

    /// <summary>Leaves do not count, since the estimator weighs all their modes anyway.</summary>
    private bool AreSameMap(Hypothesis a, Hypothesis b)
    {
        double tolerance = Math.Max(a.Noise.TypicalTolerance, b.Noise.TypicalTolerance);
        IEnumerable<Link> joint = Search.Sample.Lengths.Where(link => !Sample.Problem.Roles.IsLeafLink(link.I, link.J));
        return joint.All(link =>
            Math.Abs(a.Points.Predict(link.I, link.J) - b.Points.Predict(link.I, link.J)) < tolerance
        );
    }
}
