using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;
using TriangleMds.Triangles;

namespace TriangleMds.Robust;

/// <summary>The robust method: finds the best model of the values, and reads the verdict on each pair off it.</summary>
/// <remarks>
/// It searches for a consensus and asks whether the residuals are independent errors. If so, their law is learned and
/// says which values are outliers. If not, they are structure that the map lacks, and only a value with a witness
/// against it is rejected.
/// </remarks>
internal sealed class RobustFit(
    DistanceMatrix distances,
    FitProblem problem,
    int dimensions,
    PaperCounts? counts,
    TmdsOptions options,
    RunContext run
)
{
    /// <summary>With fewer pairs, a curve can be bent until any chance majority fits it closely.</summary>
    public const int FewestPairsToTrustCurve = 400;

    private readonly LawFit _laws = new(problem, ErrorModel.LeastDeviationOf(options.Fit), run);

    /// <summary>For an interval or ordinal fit, this turns the problem's targets into distances.</summary>
    public Verdict Judge(AnchorFrame? anchors)
    {
        run.Report(TmdsStage.Refining, 0.05);
        if (!problem.HasSparePairs(dimensions))
        {
            return new Verdict(problem.Repeats is null ? null : RepeatedPairs.Strays(problem));
        }

        if (anchors is not null)
        {
            // Tags are located one by one, which leaves no final fit for a weighting or for further starts to shape.
            bool areTags = options is { Weighting: Weighting.Uniform, RandomStarts: 0 } && Tags.AreIndependent(problem);
            return (areTags ? Tags.Judge(problem, anchors.Placed(problem), run) : null)
                ?? _laws.Finish(_laws.Choose(AnchoredSearch.Run(problem, anchors, options, run)));
        }

        if (options.Fit != FitKind.Ratio)
        {
            CurveSearch.Apply(problem, dimensions, options.Fit, run);
        }

        var search = new FreeSearch(problem, options, run);
        Findings found = search.Run(dimensions);
        run.Report(TmdsStage.Refining, 0.45);
        return !double.IsFinite(found.Best.Evidence) ? Verdict.Unchecked
            : LawOfErrors(search, found) is { } law ? _laws.Finish(law)
            : new StructureFit(distances, problem, search, counts, options, run).Judge(found);
    }

    /// <summary>
    /// A flexible law can call any misfit its errors. Where normal noise would have to be wide, another law must be far
    /// likelier, and more than skewed noise.
    /// </summary>
    private static ChosenLaw InWideNoise(ChosenLaw law, Consensus normal) =>
        law with
        {
            Fits = law.Fits.FindAll(fit =>
                (fit.Current.Errors.Law is NormalLaw && normal.IsTelling)
                || (
                    (fit.Current.Evidence - normal.Evidence) * fit.Witnesses > Consensus.DecisiveLead
                    && fit.Current.Errors.Law is not ExcessLaw { IsDistinct: false }
                )
            ),
        };

    /// <summary>The law of the residuals, or null if they are structure.</summary>
    private ChosenLaw? LawOfErrors(FreeSearch search, Findings found)
    {
        // Offsets break or mend triangles by themselves, and whoever asks for them knows that the values are ranges.
        var rule = new TriangleRule(options.TriangleTolerance);
        double structure = problem.HasBias
            ? double.NegativeInfinity
            : Independence.EvidenceOfStructure(found.Search, found.Best, rule);
        bool isCurveSure =
            options.Fit == FitKind.Ratio
            || (found.Best.IsTight && found.Search.Sample.Pairs.Length >= FewestPairsToTrustCurve);
        if (structure > Consensus.ClearLead || !isCurveSure)
        {
            return null;
        }

        var ladder = new DimensionLadder(found.Search, rule, run);
        ChosenLaw law = _laws.Choose([
            .. found
                .Contenders()
                .Append(ladder.Descend(found.Best))
                .Distinct()
                .Select(map => search.Extend(found, map)),
        ]);
        run.Report(TmdsStage.Refining, 0.6);
        if (problem.HasBias)
        {
            return law;
        }

        // Where the triangles cannot tell, one more axis can.
        law = found.Best.IsWide ? InWideNoise(law, found.Best) : law;
        return
            law.Best.IsTelling
            && (structure < -Consensus.ClearLead || !ladder.GainsFromAxis(found.Best, law.Best.Evidence))
            ? law
            : null;
    }
}
