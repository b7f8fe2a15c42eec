using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Estimation;

/// <summary>
/// Marks the links and readings that the <see cref="OutlierRule"/> rejects. Threads may mark different links.
/// </summary>
internal sealed class OutlierMarks
{
    private readonly Readings _readings;
    private readonly Links _links;
    private readonly bool[] _ofLinks;
    private readonly bool[] _ofReadings;

    public OutlierMarks(Readings readings)
    {
        _readings = readings;
        _links = readings.Links;
        _ofLinks = new bool[_links.Values.Length];
        _ofReadings = readings.HasRepeats ? new bool[readings.All.Values.Length] : _ofLinks;
    }

    public Rejections ToRejections() => new(_ofLinks, _ofReadings);

    /// <summary>
    /// Judges each link that is no leaf's by its leave-one-out residual, and so also those between anchors.
    /// </summary>
    /// <param name="problem">The links.</param>
    /// <param name="fit">The least-squares problem that the map solves.</param>
    /// <param name="model">The final map and its noise model.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public void JudgeMap(Problem problem, StressProblem fit, Hypothesis model, RunContext run)
    {
        Configuration points = model.Points;
        NoiseModel noise = model.Noise;

        // An exact map has bent towards no link.
        bool[] isNegligible = model.IsExact
            ? [.. Enumerable.Repeat(true, points.Count)]
            : Leverage.NegligiblePoints(problem, points.Dimensions);
        var leverage = new Leverage(fit, points, isNegligible, run);
        var leftOut = new LeaveOneOut(problem.Sample, fit, points, noise, leverage);

        // Without leverage or repeats, a small plain residual proves an inlier. A negative cutoff skips no link.
        double cutoff = leverage.IsNegligible && !_readings.HasRepeats ? NoiseModel.MinCutoff * noise.Sigma : -1;
        Predictions.ForEach(
            problem.Layout,
            points,
            run,
            [MethodImpl(MethodImplOptions.AggressiveOptimization)]
            (_, i, first, predicted) =>
            {
                Span<double> sizes = stackalloc double[predicted.Length];
                ScaledResiduals.OfSlots(_links, first, predicted, noise.Scale, towardsValue: 0, sizes);
                for (int k = 0; k < sizes.Length; k++)
                {
                    if (sizes[k] > cutoff)
                    {
                        var link = new Link(i, problem.Layout.Partner(i, first + k), first + k);
                        if (!problem.Roles.IsLeafLink(link.I, link.J))
                        {
                            LeftOutError error = leftOut.Of(link.I, link.J, link.Slot, predicted[k]);
                            Judge(link, error.Under(noise, _links), noise, points);
                        }
                    }
                }
            }
        );
    }

    /// <summary>Marks a link and its readings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Judge(Link link, in Residual residual, NoiseModel noise, Configuration points)
    {
        _ofLinks[link.Slot] = noise.IsOutlier(residual);
        if (_readings.HasRepeats)
        {
            JudgeReadings(link.Slot, residual, noise, points.Predict(link.I, link.J));
        }
    }

    private void JudgeReadings(int link, in Residual residual, NoiseModel noise, double predicted)
    {
        Links all = _readings.All;
        (int first, int end) = _readings.SlotsOf(link);
        for (int slot = first; slot < end; slot++)
        {
            bool isInLink = _readings.IsInLink(slot, link);
            _ofReadings[slot] = all.IsBound(slot)
                ? noise.IsOutlier(residual with { Value = all.Values[slot], Error = all.Residual(slot, predicted) })
                : noise.IsOutlierReading(residual, _links.ReadingCount(link), all.Values[slot], isInLink);
        }
    }
}
