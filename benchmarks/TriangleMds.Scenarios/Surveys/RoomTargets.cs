using static System.FormattableString;

namespace TriangleMds.Scenarios;

/// <summary>
/// Blocked paths. The figure is the median RMS position error, as a multiple of a plain fit that is told the wrong
/// pairs.
/// </summary>
public static class RoomTargets
{
    public static IEnumerable<(Room Room, double MaxOverTold)> Rooms =>
        [
            (Room.Blocked(12, 20, 1), 1.4),
            (Room.Blocked(16, 30, 1), 1.4),
            (Room.Blocked(20, 20, 1, noise: 0.05, dimensions: 3), 1.4),
            (Room.Blocked(30, 30, 0.5), 1.3),
            (Room.Blocked(60, 50, 0.5), 1.3),
            (Room.Blocked(30, 60, 1), 1.5),
            (Room.Blocked(40, 30, 4, noise: 1), 1.3),
            (Room.NoiseAlone(8), 1.1),
            (Room.Typos(12, 7), 1.1),
        ];

    public static IEnumerable<PooledTarget> All => Rooms.Select(row => AgainstTold(row.Room, row.MaxOverTold));

    private static PooledTarget AgainstTold(Room room, double most) =>
        new($"Room, {room.Name}", Invariant($"≤ {most}x told"), (seeds, withBaselines) =>
        {
            Survey[] surveys = room.Draw(seeds);
            double[] told = Array.ConvertAll(surveys, survey => survey.RmsError(survey.ToldMap()));
            var ratio = ErrorRatio.Of(Array.ConvertAll(surveys, survey => survey.RmsError(survey.Embed())), told);
            (string Name, double[] Errors)[] baselines = withBaselines
                ?
                [
                    ("plain", Array.ConvertAll(surveys, survey => survey.RmsError(survey.PlainMap()))),
                    .. TextbookFits.Errors(surveys),
                ]
                : [];
            return new Reading(
                ratio.Worse,
                ratio.Worse <= most,
                [.. ratio.Details, .. baselines.Select(fit => (fit.Name, ErrorRatio.Of(fit.Errors, told).Worse))]
            );
        });
}
