using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Solving;

namespace TriangleMds.Diagnostics;

/// <summary>Finds a misplaced anchor where each point has a bias of its own.</summary>
/// <remarks>
/// The biases take up most of its error, and the other points bend to the rest, so its own ranges hardly show it. But
/// once that anchor may move, the whole map fits much better.
/// </remarks>
internal static class HiddenAnchor
{
    // Freeing an anchor that is right leaves nearly all of the loss, even where the errors are shared.
    private const double MaxShareOfLoss = 0.8;

    // The anchors that fit worst. Each costs a fit of the sample.
    private const int Suspects = 4;
    private const int Iterations = 100;

    /// <summary>The one anchor whose freeing helps most, if it helps enough.</summary>
    public static int[] Find(Problem problem, Configuration points, RunContext run)
    {
        Subproblem sample = Sampling.OfLinks(problem, BiasHint.SampleLinks, run);
        Problem part = sample.Problem;
        Configuration start = sample.Restrict(points);
        Hypothesis present = new InlierSplit(part.Sample).Assess(start);
        if (present.IsExact || !present.Score.IsFinite)
        {
            return [];
        }

        // The biases are all but free, and the loss is robust beyond the present noise.
        double Loss(int? freed)
        {
            bool[] isFixed = [.. part.Frame.Fixed!.Select((isAnchor, point) => isAnchor && point != freed)];
            StressProblem fit = Trimming.Weighted(part, present) with { Frame = part.Frame with { Fixed = isFixed } };
            var descent = new Descent(fit, start.Dimensions, run);
            return descent.Run(start.Clone(), Iterations, Descent.RoughTolerance, present.Noise.TypicalTolerance).Loss;
        }

        double Misfit(int anchor) =>
            part
                .Links.Of(anchor)
                .Select(next => Math.Abs(part.Links.Residual(next.Link, start.Predict(anchor, next.Point))))
                .Sum(size => Math.Min(size, present.Noise.TypicalTolerance));

        (int Anchor, double Loss)[] freed =
        [
            .. part
                .Roles.All(PointRole.Fixed)
                .OrderByDescending(Misfit)
                .Take(Suspects)
                .Select(anchor => (anchor, Loss(anchor))),
        ];
        (int best, double loss) = freed.DefaultIfEmpty((0, double.NaN)).MinBy(entry => entry.Item2);

        // A likelihood-ratio test, since among few links any freedom lowers the loss a lot.
        double share = loss / Loss(freed: null);
        double redundancy = part.LinkCount - part.FreeCoordinates(start.Dimensions) - part.PointCount - part.FreeAxes;
        bool isDecisive = -redundancy * Math.Log(share) / 2 > Score.DecisiveLead;
        return share < MaxShareOfLoss && isDecisive ? [sample.Points[best]] : [];
    }
}
