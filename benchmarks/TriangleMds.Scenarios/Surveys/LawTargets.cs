using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace TriangleMds.Scenarios;

/// <summary>
/// Other laws of error in the same room. The figure is the median RMS position error, as a multiple of the best
/// textbook fit's.
/// </summary>
public static class LawTargets
{
    private const double MaxOverTextbook = 1.1;
    private const double BlockedShare = 0.3;
    private const double TypicalDistance = 8;

    public static IEnumerable<PooledTarget> All =>
        from law in Laws
        from nodes in new[] { 12, 30, 60 }
        select AgainstTextbook(new Room(Invariant($"{law.Name}, {nodes} nodes"), random => law.Make(nodes, random)));

    /// <summary>Every excess has a mean of about 1 m.</summary>
    private static IEnumerable<(string Name, Func<int, Random, Survey> Make)> Laws =>
        [
            ("Student's t, 2 degrees", Noise(random => StudentT.Sample(random, 0, Room.UsualNoise, 2))),
            ("Student's t, 4 degrees", Noise(random => StudentT.Sample(random, 0, Room.UsualNoise, 4))),
            ("Laplace", Noise(random => Laplace.Sample(random, 0, Room.UsualNoise))),
            ("30% with a uniform excess", Excess((_, random) => 2 * random.NextDouble())),
            (
                "30% with a half-normal excess",
                Excess((_, random) => Math.Abs(Normal.Sample(random, 0, Math.Sqrt(Math.PI / 2))))
            ),
            ("30% with a log-normal excess", Excess((_, random) => LogNormal.Sample(random, -0.5, 1))),
            ("30% with a nearly constant excess", Excess((_, random) => Normal.Sample(random, 1, 0.1))),
            ("30% with an excess on the short side", Excess((_, random) => -Exponential.Sample(random, 1))),
            (
                "30% with an excess that grows with distance",
                Excess((value, random) => value / TypicalDistance * Exponential.Sample(random, 1))
            ),
            ("30% blocked, and 30% missing", (nodes, random) =>
                Room.Noisy(nodes, random)
                    .WithMissing(0.3, random)
                    .WithWrong(BlockedShare, Room.Blocking(random, 1), random)
            ),
        ];

    private static Func<int, Random, Survey> Noise(Func<Random, double> error) =>
        (nodes, random) => Survey.Exact(Room.Nodes(nodes, random)).WithNoise(value => value + error(random));

    private static Func<int, Random, Survey> Excess(Func<double, Random, double> excess) =>
        (nodes, random) =>
            Room.Noisy(nodes, random).WithWrong(BlockedShare, value => value + excess(value, random), random);

    private static PooledTarget AgainstTextbook(Room room) =>
        new($"Law, {room.Name}", Invariant($"≤ {MaxOverTextbook}x the best textbook fit"), (seeds, _) =>
        {
            Survey[] surveys = room.Draw(seeds);
            double[] errors = Array.ConvertAll(surveys, survey => survey.RmsError(survey.Embed()));
            (string Name, double[] Errors)[] textbook = TextbookFits.Errors(surveys);
            var ratio = ErrorRatio.Of(errors, textbook.MinBy(fit => fit.Errors.Median()).Errors);
            return new Reading(
                ratio.Worse,
                ratio.Worse <= MaxOverTextbook,
                [
                    .. ratio.Details,
                    ("metres: Robust", errors.Median()),
                    .. textbook.Select(fit => (fit.Name, fit.Errors.Median())),
                ]
            );
        });
}
