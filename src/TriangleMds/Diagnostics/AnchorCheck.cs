using System.Numerics.Tensors;
using TriangleMds.Estimation;
using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.Diagnostics;

/// <summary>Finds the anchors whose ranges agree on another position than the one given.</summary>
internal static class AnchorCheck
{
    // With fewer ranges to spare, some other place fits well by chance.
    private const int MinRedundancy = 6;

    // In median distances: a smaller move is a delay or a cable, and not worth a warning.
    private const double MinShift = 0.01;

    // Even an anchor behind a wall has this share of clear paths.
    private const double ShareOfClearPaths = 0.1;

    // The partners bend towards a misplaced anchor, so a sound one may seem to be farther off, and be tried first.
    private const int MaxAcquittals = 2;

    /// <summary>Those that an <see cref="AnchorMove"/> confirms, in rising order.</summary>
    public static int[] Misplaced(Fit fit, RunContext run)
    {
        Problem problem = fit.Problem;
        int[] anchors = problem.Roles.All(PointRole.Fixed);
        if (anchors.Length == 0)
        {
            return [];
        }

        // A bias of its own takes up most of an anchor's error, so each is judged under the usual one.
        Hypothesis model = fit.Learned ?? new InlierSplit(problem.Sample).Assess(fit.Points);
        double usualBias = Statistics.Quantile(Array.ConvertAll(anchors, fit.Points.Bias), 0.5);
        IEnumerable<Suspect> suspects = anchors
            .Select(anchor => Examine(problem, model, anchor, usualBias, run))
            .OfType<Suspect>()
            .OrderByDescending(suspect => suspect.Shift);

        List<int> misplaced = [];
        int acquittals = 0;
        foreach (Suspect suspect in suspects.TakeWhile(_ => acquittals < MaxAcquittals))
        {
            var move = new AnchorMove(problem, suspect.Anchor, run);
            if (move.Confirm(model, suspect.Place, usualBias) is { } mended)
            {
                misplaced.Add(suspect.Anchor);
                model = model with { Points = mended };
            }
            else
            {
                acquittals++;
            }
        }

        return [.. misplaced.Order()];
    }

    /// <summary>Where an anchor's ranges put it, at its own height, or null if that is where it is.</summary>
    private static Suspect? Examine(Problem problem, Hypothesis model, int anchor, double bias, RunContext run)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        Residual[] residuals = BiasRestart.ResidualsOf(problem, model.Points, model.Noise, anchor);
        double ownBias = model.Points.Bias(anchor) - bias;
        double[] errors = Array.ConvertAll(residuals, residual => (residual.Error + ownBias) / residual.Scale);
        bool isCheckable = errors.Length >= problem.FreeAxes + MinRedundancy && model.Score.IsFinite;
        if (!isCheckable || IsBehindWall(errors, model.Noise.Sigma))
        {
            return null;
        }

        double[] given = model.Points.Position(anchor);
        Frame frame = problem.Frame with { Height = problem.Frame.Height is null ? null : given[^1] };
        RobustLocator locator = Relocation.LocatorFor(problem with { Frame = frame }, model);
        locator.Ranges.Load(problem.Links, anchor, ownBias: bias);
        double[] free = given[..locator.Ranges.Axes];
        double[] place = [.. locator.Locate(free, new SeededRandom(run.Seed, anchor), out _)];
        double shift = TensorPrimitives.Distance<double>(place, free);
        return shift > Math.Max(MinShift, model.Noise.Sigma) ? new Suspect(anchor, place, shift) : null;
    }

    /// <summary>
    /// Whether most ranges are too long and the shortest fit. A place behind the anchor would shorten that excess, but
    /// the clear paths vouch for the given one.
    /// </summary>
    private static bool IsBehindWall(double[] errors, double sigma) =>
        Statistics.Quantile(errors, 0.5) > NoiseModel.MinCutoff * sigma
        && Math.Abs(Statistics.Quantile(errors, ShareOfClearPaths)) < NoiseModel.MinCutoff * sigma;

    private sealed record Suspect(int Anchor, double[] Place, double Shift);
}
