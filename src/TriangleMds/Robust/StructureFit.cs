using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Robust;

/// <summary>
/// The verdict where the values are no distances of a map in the dimension asked for, so that a large residual proves
/// nothing.
/// </summary>
/// <remarks>
/// The best model in any dimension names the suspects. Unless that model is exact, a suspect also needs a broken
/// triangle as a witness.
/// </remarks>
internal sealed class StructureFit(
    DistanceMatrix distances,
    FitProblem problem,
    FreeSearch search,
    PaperCounts? counts,
    TmdsOptions options,
    RunContext run
)
{
    // In typical distances, and in tolerances of the noise.
    private const double GrossResidual = 0.5;
    private const double GrossInTolerances = 4;

    // Where more than a few values are that far off, it is the curve that is wrong.
    private const double LeastShareBesideGross = 0.88;

    // A smaller table may have no telling map though it is lawful.
    private const int FewestPairsOfChaos = 200;

    private readonly TriangleRule _rule = new(options.TriangleTolerance);

    /// <param name="found">What the search found in the dimension asked for.</param>
    public Verdict Judge(Findings found)
    {
        var verdict = new Verdict(null)
        {
            Finding = Finding.Structure,
            MissingBias = options.Fit == FitKind.Ratio ? MissingBias(found) : BiasKind.None,
        };
        int dimensions = found.Best.Dimensions;
        if (counts?.Filter(run).Counts is { BrokenTriangles: 0 } sound && sound.Triangles >= problem.PointCount)
        {
            // No pair can have a witness, so a better model matters only to a caller who asks for the missing values.
            return verdict with
            {
                HigherModel =
                    problem.IsComplete && problem.Sides is null ? null : LaterModel(distances, dimensions, options),
            };
        }

        found = search.Widen(found);
        Consensus best = new DimensionLadder(found.Search, _rule, run).Climb(found.Best);
        Consensus model = search.Extend(found, best);
        bool isProof =
            best is { IsExact: true, IsTight: true }
            && (options.Fit == FitKind.Ratio || found.Search.Sample.Pairs.Length >= RobustFit.FewestPairsToTrustCurve)
            && Independence.EvidenceOfStructure(found.Search, best, _rule) < Consensus.ClearLead;
        bool[] rejected = isProof
            ? model.Dissenters(problem, run)
            : new Witnesses(problem, new ResidualTrend(new PairSample(problem), model), _rule, run).Convict(
                found.Sample
            );

        // The curve of an interval or ordinal fit can break triangles by itself, so the values are asked as they were
        // given.
        FitProblem given = options.Fit == FitKind.Ratio ? problem : FitProblem.From(distances, run);
        (bool areManyBroken, bool areSquared) = isProof
            ? default
            : Confirm(given, rejected, model, isSmall: found.Search.Sample.Pairs.Length < FewestPairsOfChaos);
        bool isChaos =
            areManyBroken && !areSquared && !best.IsTelling && found.Search.Sample.Pairs.Length >= FewestPairsOfChaos;

        return verdict with
        {
            Rejected = rejected,
            Reconnected = Reconnection.Apply(
                distances,
                rejected,
                dimensions,
                [],
                (i, j, pair) => Math.Abs(problem.Residual(pair, model.Points.Predict(i, j))),
                run
            ),
            Finding = isChaos ? Finding.NoConsensus : Finding.Structure,
            Model = model,
            HigherModel =
                best.Dimensions > dimensions && options.Fit == FitKind.Ratio
                    ? new Lazy<Configuration?>(model.Points)
                    : null,
            AreValuesSquared = areSquared && options.Fit == FitKind.Ratio,
        };
    }

    /// <summary>
    /// Holds the rejections against what the triangles of the table do as a whole, and returns what that is.
    /// </summary>
    private (bool AreManyBroken, bool AreSquared) Confirm(
        FitProblem given,
        bool[] rejected,
        Consensus model,
        bool isSmall
    )
    {
        (bool areManyBroken, bool areSquared) = TriangleCensus.Of(given, rejected, _rule);
        if (areSquared || options.Fit != FitKind.Ratio)
        {
            TriangleCensus.AcquitUnbroken(
                given,
                rejected,
                areSquared,
                pair => !areSquared && IsGross(model, pair),
                _rule,
                run
            );
        }

        // In a small table one typo breaks so many of the triangles that the values look squared until it is found.
        LoneOutliers.Convict(
            areSquared && !isSmall ? given.Select((_, _, pair) => Math.Sqrt(given.Targets[pair]), run) : given,
            rejected,
            _rule,
            run
        );
        return isSmall ? TriangleCensus.Of(given, rejected, _rule) : (areManyBroken, areSquared);
    }

    /// <summary>
    /// Values that are not distances may break no triangle however wrong they are. Beside a tight map, no curve excuses
    /// so large a residual.
    /// </summary>
    private bool IsGross(Consensus model, int pair) =>
        model is { IsTight: true, InlierShare: > LeastShareBesideGross }
        && problem.Layout.Ends(pair) is (int i, int j)
        && Math.Abs(problem.Targets[pair] - model.Points.Distance(i, j))
            > Math.Max(GrossResidual, GrossInTolerances * model.Errors.Tolerance());

    /// <summary>It holds on to the distances alone, and runs without the call's token, which is over by then.</summary>
    private static Lazy<Configuration?> LaterModel(DistanceMatrix distances, int dimensions, TmdsOptions options) =>
        new(() =>
        {
            var later = new RunContext(options.Seed, options.MaxThreads);
            var search = new FreeSearch(FitProblem.From(distances, later), options, later);
            Findings found = search.InFull(dimensions);
            Consensus best = new DimensionLadder(
                found.Search,
                new TriangleRule(options.TriangleTolerance),
                later
            ).Climb(found.Best);
            return best.Dimensions > dimensions ? search.Extend(found, best).Points : null;
        });

    private BiasKind MissingBias(Findings found)
    {
        SearchSample sample = SearchSample.OfPairs(found.Sample.Problem, BiasHint.EnoughPairs, run);
        return BiasHint.For(sample.Problem, found.Best with { Points = found.Best.Points.Among(sample.Points) }, run);
    }
}
