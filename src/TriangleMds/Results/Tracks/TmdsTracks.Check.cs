using TriangleMds.Results;
using static System.FormattableString;

namespace TriangleMds;

public sealed partial class TmdsTracks
{
    /// <summary>
    /// How far the tracks lie from each check point, in the order given. NaN where its tag was not heard about then.
    /// </summary>
    public IReadOnlyList<double> CheckErrors { get; private init; } = [];

    /// <summary>What the check points have multiplied every radius by, or 1 if there are none.</summary>
    public double RadiusFactor => Check?.Factor ?? 1;

    internal CheckSurvey? Check { get; private init; }

    /// <summary>
    /// The same positions, with radii that are scaled to hold 95 in 100 of those like the check points. The trackers
    /// of its <see cref="Model"/> take the same factor. Fewer than 19 check points only widen the radii.
    /// </summary>
    /// <param name="checkPoints">Surveyed positions of the tags, spread over their ways.</param>
    /// <exception cref="ArgumentException">
    /// A time or a position is not valid, or no tag was heard about the time of its check point.
    /// </exception>
    /// <exception cref="InvalidOperationException">These tracks already have check points.</exception>
    public TmdsTracks WithCheckPoints(IEnumerable<TimedPosition> checkPoints)
    {
        ArgumentNullException.ThrowIfNull(checkPoints);
        if (Check is not null)
        {
            throw new InvalidOperationException("These tracks already have check points. Give them all in one call.");
        }

        ModelContent content = Model.Content;
        (double Error, double Radius)[] all = TrackCheck.Measure(Tags, content.Frame, [.. checkPoints]);
        (double Error, double Radius)[] heard = Array.FindAll(all, one => !double.IsNaN(one.Error));
        if (heard.Length == 0)
        {
            throw new ArgumentException(
                "No check point names a tag at a time when it was heard. Check their labels and their clock.",
                nameof(checkPoints)
            );
        }

        var check = CheckSurvey.Of([.. heard.Select(one => one.Error)], [.. heard.Select(one => one.Radius)]);
        List<Concern> concerns = [.. Concerns];
        if (all.Length - heard.Length is > 0 and int unused)
        {
            concerns.Add(
                Concern.OfInput(Invariant($"{unused:N0} check point(s) were left out: their tag was not heard then."))
            );
        }

        concerns.AddRange(
            from finding in check.Findings(content.Frame.Unit)
            select new Concern(finding.Kind, ConcernText.OfCheckPoints(finding))
        );

        IReadOnlyList<TrackedPosition> Scaled(IReadOnlyList<TrackedPosition> track) =>
            [.. track.Select(at => at.WithRadiusTimes(check.Factor))];

        Calibration calibration = content.Calibration with
        {
            RadiusFactor = check.Factor,
            Basis = check.IsEnough ? RadiusBasis.CheckPoints : content.Calibration.Basis,
        };
        return new TmdsTracks(
            Tags.ToDictionary(tag => tag.Key, tag => Scaled(tag.Value), StringComparer.Ordinal),
            new TmdsModel(content with { Calibration = calibration }),
            [.. concerns]
        )
        {
            RejectedShare = RejectedShare,
            Reliability = Reliability,
            Check = check,
            CheckErrors = [.. all.Select(one => one.Error)],
        };
    }
}
