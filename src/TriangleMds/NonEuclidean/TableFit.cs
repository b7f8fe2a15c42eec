using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Triangles;

namespace TriangleMds.NonEuclidean;

/// <summary>
/// The map of a table of dissimilarities: least squares, with predictions in place of its wrong values.
/// </summary>
/// <param name="readings">The values as the caller gave them.</param>
/// <param name="problem">Their links.</param>
/// <param name="copies">The points that the model of the table leaves out.</param>
/// <param name="options">The settings.</param>
/// <param name="run">The call's threads and cancellation.</param>
internal sealed class TableFit(Readings readings, Problem problem, Copies copies, TmdsOptions options, RunContext run)
{
    private readonly TriangleRule _rule = new(options.TriangleTolerance);

    /// <param name="table">The model of the values.</param>
    /// <param name="found">The best map of a sample, or null for values that cannot be wrong.</param>
    public Fit Run(TableModel table, SearchResult? found)
    {
        Reconnection? wrong = found is null ? null : WrongLinks(table);
        bool[]? rejected = wrong is null ? null : copies.Lift(wrong.Rejected, run);
        bool hasGaps = rejected is not null || !problem.IsComplete;

        // Gaps would bend a flattened view. A map that fits closely fills them better itself.
        double sigmaOfMap = found?.Best.Noise.Sigma ?? double.PositiveInfinity;
        Func<int, int, double>? predict = hasGaps ? copies.Lift(table.PredictionWithin(sigmaOfMap)) : null;
        Links? imputed = rejected is null || predict is null ? null : problem.Links.Imputed(rejected, predict, run);

        Outlyingness? outlyingness = table.OffAxes(wrong?.Rejected);
        run.ReportLastFit();

        // Only a map that the others fit closely can be bent by the odd ones.
        int[] odd = copies.WithCopies(outlyingness?.Clear ?? []);
        bool mayBeBent = found?.Best.HasLowNoise ?? true;
        var leastSquares = new LeastSquaresFit(readings, problem, options, run)
        {
            Imputed = imputed,
            OffSpace = mayBeBent ? odd : [],
        };
        Fit fit = leastSquares.Run(WithStrays(rejected));

        var census = TriangleCensus.Of(problem, rejected, _rule, run);
        bool agreesOnNothing =
            census.IsChaotic && found is { Best.IsInformative: false, Search.IsTiny: false } && !table.IsPredictable;
        return fit with
        {
            Misfit = agreesOnNothing ? Misfit.NoConsensus : Misfit.Structure,
            Predict = predict,
            Outlyingness = outlyingness is null ? null : copies.Lift(outlyingness.Scores),
            OffSpace = odd,
            Triangles = census,
            Reconnected = copies.WithCopies(wrong?.Points ?? []),
        };
    }

    /// <summary>The wrong links, less those that a point needs to be placed at all. Null if there is none.</summary>
    private Reconnection? WrongLinks(TableModel table)
    {
        Problem judged = copies.Originals;
        double Badness(Link link) =>
            table.Neighbours?.Objection(link.I, link.J, table.Roots.Values[link.Slot])
            ?? judged.Links.Values[link.Slot];

        return table.Wrong.Mark() is { } marks
            ? Reconnection.Of(judged.Links, judged.Frame, judged.Dimensions, marks, Badness, run)
            : null;
    }

    /// <summary>
    /// A reading that is far from the others of its pair is rejected if it breaks a triangle that they do not.
    /// </summary>
    private Rejections WithStrays(bool[]? marks)
    {
        Lazy<TriangleWalk> walk = new(() => new(problem, marks, _rule, TriangleWalk.ThirdsForProof, run));
        bool BreaksMore(int slot, int link)
        {
            (int i, int j) = problem.Layout.Ends(link);
            int Broken(double value) => walk.Value.Tally(i, j, value).Broken;
            return Broken(readings.All.Values[slot]) > Broken(problem.Links.Values[link]);
        }

        return readings.Expand(marks?.Contains(true) == true ? marks : null, BreaksMore);
    }
}
