using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>Locates points that range only to anchors. Once the law is known, each is a problem of its own.</summary>
/// <remarks>
/// A tag has too few ranges to say anything of the law alone, and its best position soaks up most of its errors.
/// So the law is learned from all tags together, with each position integrated out.
/// </remarks>
internal sealed class Tags(FitProblem problem, double? biasStiffness, RunContext run)
{
    // Of more readings than this, an even choice stands for all.
    private const int MostRanges = 192;

    // The sample gives each anchor its bias, to a seventh of the noise if it has this many ranges an anchor.
    private const int FewestRangesToLearnBias = 50;

    // The work is split by the tags alone, so that sums round alike on any number of threads.
    private const int TagsPerPiece = 32;

    private const int MostRounds = 25;
    private const int LawStepsPerRound = 4;

    // In nats a tag: below the noise of the sampling.
    private const double Settled = 0.005;

    // A law drops out once it would need more than this many rounds like its last to catch up.
    private const double RoundsToCatchUp = 8;

    private readonly int[] _tags =
    [
        .. Enumerable.Range(0, problem.PointCount).Where(point => !problem.IsPinned(point)),
    ];

    /// <summary>Whether every measurement has an anchor at one end.</summary>
    public static bool AreIndependent(FitProblem problem) =>
        problem.Pinned is { } pinned
        && Enumerable
            .Range(0, problem.PointCount)
            .All(i =>
                pinned[i]
                || Enumerable
                    .Range(problem.Layout.RowStart(i), problem.Layout.RowEnd(i) - problem.Layout.RowStart(i))
                    .All(pair => pinned[problem.Layout.Partner(i, pair)] || double.IsNaN(problem.Targets[pair]))
            );

    /// <summary>
    /// Learns the law from a sample of the tags, and locates them all under it. Null if the biases tie the tags
    /// together too much for that.
    /// </summary>
    /// <param name="problem">The ranges.</param>
    /// <param name="placed">The anchors' positions.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static Verdict? Judge(FitProblem problem, Configuration placed, RunContext run)
    {
        SearchSample sample = SearchSample.OfPairs(problem, ChosenLaw.EnoughPairs, run);
        Consensus found = AnchoredSearch.OfTags(sample.Problem, placed.Among(sample.Points), run)[0];
        if (!double.IsFinite(found.Evidence))
        {
            return Verdict.Unchecked;
        }

        int ranges = sample.Problem.KnownPairs();
        if (
            problem.Bias == BiasKind.PerPoint
            && (
                found.IsExact
                || (
                    ranges < problem.KnownPairs()
                    && ranges < FewestRangesToLearnBias * problem.Pinned.AsSpan().Count(true)
                )
            )
        )
        {
            return null;
        }

        placed.SetAmong(sample.Points, found.Points);
        var law = ChosenLaw.Among(sample, [found with { Points = placed }], ErrorModel.LeastDeviation, run);
        double? stiffness = problem.Bias == BiasKind.PerPoint ? law.BiasStiffness : null;
        double correlation =
            sample.Problem.Repeats is null || law.Fits.Count == 0
                ? 1
                : RepeatedPairs.Correlation(sample.Problem, law.Best.Points, law.Fits[0].Outliers());
        IEnumerable<Consensus> fits = law.Fits.Select(fit =>
            fit.Current with
            {
                Errors = fit.Current.Errors with { RepeatCorrelation = correlation },
            }
        );
        Consensus learned =
            law.Fits.Count == 0
                ? found with
                {
                    Errors = found.Errors with
                    {
                        JunkShare = ErrorModel.JunkShareOf(found.Errors.JunkShare * ranges, ranges),
                    },
                }
            : problem.FreeAxes(found.Dimensions) + (stiffness is null ? 0 : 1) > PointPosterior.MostSampledUnknowns
                ? fits.First()
            : new Tags(sample.Problem, stiffness, run).ChooseLaw(fits, new PairSample(sample.Problem).LeastDeviation);
        placed.SetAmong(sample.Points, learned.Points);
        PointEstimates estimates = new Tags(problem, stiffness, run).Locate(learned with { Points = placed });
        learned = learned with { Points = estimates.Points };
        return law.Conclude(learned, new ReweightedFit(new PairSample(problem), learned, run).Outliers(), run) with
        {
            Estimates = estimates,
            Rivals = [],
        };
    }

    /// <summary>
    /// Refits each law by expectation maximization over the positions, and returns the one under which the ranges are
    /// likeliest.
    /// </summary>
    private Consensus ChooseLaw(IEnumerable<Consensus> fits, double leastDeviation)
    {
        List<(Consensus Fit, double Evidence, bool IsRunning)> laws =
        [
            .. fits.Select(fit => (fit, double.NegativeInfinity, true)),
        ];
        for (int round = 0; round < MostRounds && laws.Exists(law => law.IsRunning); round++)
        {
            double lead = laws.Max(law => law.Evidence);
            laws = laws.ConvertAll(law =>
            {
                (Consensus fit, double evidence) = law.IsRunning
                    ? Learn(law.Fit, leastDeviation)
                    : (law.Fit, law.Evidence);
                double gain = evidence - law.Evidence;
                return (fit, evidence, gain > Settled * _tags.Length && evidence + (RoundsToCatchUp * gain) > lead);
            });
        }

        return laws.MaxBy(law => law.Evidence).Fit;
    }

    /// <summary>Moves every tag to the mean of its posterior.</summary>
    private PointEstimates Locate(Consensus map)
    {
        int axes = problem.FreeAxes(map.Dimensions);
        var estimates = new PointEstimates(
            map.Points.Clone(),
            new double[problem.PointCount * axes * axes],
            new bool[problem.PointCount]
        );
        ForEachTag(map, samples: map.Errors.Law is not NormalLaw, (_, tag, _, posterior) =>
        {
            estimates.Points.SetPosition(tag, posterior.Position.AsSpan(0, axes));
            if (biasStiffness is not null)
            {
                estimates.Points.Biases[tag] = map.Points.Bias(tag) + posterior.Position[^1];
            }

            posterior.Covariance.CopyTo(estimates.Covariances, tag * axes * axes);
            estimates.IsAmbiguous[tag] = posterior.IsAmbiguous;
        });
        return estimates;
    }

    private (Consensus Fit, double Evidence) Learn(Consensus map, double leastDeviation)
    {
        int pieces = 1 + (_tags.Length / TagsPerPiece);
        double[][] counts = [.. Enumerable.Range(0, pieces).Select(_ => new double[LawTable.Nodes])];
        double[] junk = new double[pieces];
        double[] evidence = new double[pieces];
        LawTable table = ForEachTag(map, samples: true, (piece, _, likelihood, posterior) =>
        {
            evidence[piece] += posterior.Evidence;
            foreach ((ReadOnlyMemory<double> place, double share) in posterior.Places)
            {
                junk[piece] += likelihood.Tally(place.Span, share, counts[piece]);
            }
        });

        WeightedError[] errors =
        [
            .. Enumerable
                .Range(1, LawTable.Nodes - 2)
                .Select(node => new WeightedError(table.ErrorAt(node), 1, counts.Sum(piece => piece[node]))),
        ];
        IErrorLaw law = Enumerable
            .Range(0, LawStepsPerRound)
            .Aggregate(map.Errors.Law, (last, _) => last.Refit(errors, leastDeviation));
        double ranges = junk.Sum() + errors.Sum(error => error.Weight);
        double cost = map.Errors.Cost(ranges - problem.FreeUnknowns(map.Dimensions));
        return (
            map with
            {
                Errors = map.Errors with { Law = law, JunkShare = ErrorModel.JunkShareOf(junk.Sum(), ranges) },
            },
            evidence.Sum() - cost
        );
    }

    private LawTable ForEachTag(Consensus map, bool samples, Action<int, int, PointLikelihood, PointPosterior> visit)
    {
        var table = new LawTable(map.Errors.Law);
        double[]? worth = RepeatedPairs.Worth(problem, map.Errors.RepeatCorrelation);
        if (problem.Weights is not null && !map.Errors.Scale.UsesWeights)
        {
            // A weight that does not explain the noise still says how much a range counts.
            double typical = problem.TypicalWeight();
            worth =
            [
                .. Enumerable
                    .Range(0, problem.Targets.Length)
                    .Select(pair => (worth?[pair] ?? 1) * Math.Min(1, problem.ReadingWeight(pair) / typical)),
            ];
        }

        int capacity = Math.Min(MostRanges, _tags.Select(problem.Layout.Degree).DefaultIfEmpty().Max());
        if (biasStiffness is not null)
        {
            // A tag's own bias is integrated out too, about the mean.
            double mean = map.Points.MeanBias();
            Array.ForEach(_tags, tag => map.Points.Biases[tag] = mean);
        }

        run.Team.Run(1 + (_tags.Length / TagsPerPiece), piece =>
        {
            var likelihood = new PointLikelihood(
                new Ranges(problem.FreeAxes(map.Dimensions), capacity),
                map.Errors,
                table,
                biasStiffness
            );
            var posterior = new PointPosterior(likelihood);
            foreach (int tag in _tags.Skip(piece * TagsPerPiece).Take(TagsPerPiece))
            {
                likelihood.Ranges.Load(problem, map, tag, null, worth);
                posterior.Infer(
                    map.Points.Position(tag).AsSpan(0, likelihood.Ranges.Dimensions),
                    samples,
                    new SeededRandom(run.Seed, tag)
                );
                visit(piece, tag, likelihood, posterior);
            }
        });
        return table;
    }
}
