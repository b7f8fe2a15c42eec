using System.Diagnostics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace TriangleMds.Scenarios;

/// <summary>Delays, known heights, bounds and live tags, on real radios and on invented ones.</summary>
public static class RangingTargets
{
    public static IEnumerable<PooledTarget> All =>
        [
            Recorded("intel", 1.4, BiasKind.None, 1.3, 8.5, maxInfiniteRadii: 10),
            Recorded("lias", 0.964, BiasKind.Common, 0.10, 0.14),
            Recorded("lias", 0.964, BiasKind.PerPoint, 0.08, 0.14),
            Recorded("april", null, BiasKind.Common, 0.25, 0.45),
            Delays(0, 0.06),
            Delays(20, 0.09),
            new(
                "Live tags on 8 anchors, 20% blocked by 1 m",
                "88 to 99% within their radius; none infinite",
                (seeds, _) => LiveTags(seeds)
            )
            {
                Seeds = 5,
            },
            new("Rectangle, 270 by 80, a fifth bounds", "squared error ≤ 1.15x a fit from the truth", (seeds, _) =>
                Rectangles(seeds)
            )
            {
                Seeds = 5,
            },
            Latencies("planetlab", "planetlab/PlanetLabData_1"),
            Latencies("seattle", "seattle/SeattleData_1"),
        ];

    private static PooledTarget Recorded(
        string name,
        double? height,
        BiasKind bias,
        double maxMedian,
        double maxTail,
        int maxInfiniteRadii = 0
    ) =>
        new(
            Invariant($"{name}, {(height is null ? "" : Invariant($"height {height}, "))}bias {bias}"),
            Invariant($"median ≤ {maxMedian} m; 90th percentile ≤ {maxTail} m; infinite radii ≤ {maxInfiniteRadii}"),
            (_, withBaselines) =>
            {
                static (double Median, double Tail) Summary(IReadOnlyList<double> errors) =>
                    (errors.Median(), errors.Percentile(90));
                var recording = new Recording($"ranging/{name}");
                TmdsResult result = recording.Embed(height, bias);
                (double median, double tail) = Summary(recording.Errors(result.Coordinates.ToRowArrays()));
                int infiniteRadii = result.PointRadius95.Count(radius => !double.IsFinite(radius));
                List<(string, double)> details =
                [
                    ("90th percentile", tail),
                    ("within radius", recording.ShareWithinRadius(result)),
                    ("infinite radii", infiniteRadii),
                ];
                if (withBaselines)
                {
                    (double Median, double Tail) cauchy = Summary(
                        recording.Errors(recording.CauchyMap(height, bias != BiasKind.None))
                    );
                    details.AddRange(("Cauchy median", cauchy.Median), ("Cauchy 90th percentile", cauchy.Tail));
                }

                bool isMet = median <= maxMedian && tail <= maxTail && infiniteRadii <= maxInfiniteRadii;
                return new Reading(median, isMet, [.. details]);
            }
        )
        {
            Needs = [$"ranging/{name}"],
            Seeds = 1,
        };

    private static PooledTarget Delays(int percent, double most) =>
        new(
            Invariant($"Delays up to 0.5 m, 20 nodes, 3 cm noise, {percent}% blocked by 1 m"),
            Invariant($"median RMS error ≤ {most} m"),
            (seeds, withBaselines) =>
            {
                Survey[] surveys = Array.ConvertAll(seeds, seed =>
                {
                    var random = new Random(seed);
                    var exact = Survey.Exact(Room.Nodes(20, random));
                    double[] delays = Array.ConvertAll(exact.Points, _ => 0.5 * random.NextDouble());
                    return (
                        exact with
                        {
                            Good = Array.ConvertAll(exact.Good, pair =>
                                pair with
                                {
                                    Distance = pair.Distance + delays[pair.I] + delays[pair.J],
                                }
                            ),
                        }
                    )
                        .WithNoise(Room.Noise(random, 0.03))
                        .WithWrong(percent / 100.0, Room.Blocking(random, 1), random);
                });
                double error = surveys
                    .Select(survey => survey.RmsError(survey.Embed(new TmdsOptions { Bias = BiasKind.PerPoint })))
                    .Median();
                static double CauchyError(Survey survey) =>
                    survey.RmsError(
                        new ReferenceFit(survey.Ranges, survey.PlainMap()) { CommonBias = 0 }.Reweighted(
                            TextbookFits.Cauchy
                        )
                    );
                return new Reading(
                    error,
                    error <= most,
                    withBaselines ? [("Cauchy", surveys.Select(CauchyError).Median())] : []
                );
            }
        );

    private static Reading LiveTags(int[] seeds)
    {
        const int Anchors = 8;
        int[] posts = [.. Enumerable.Range(0, Anchors)];
        List<(double Error, double Radius)> placed = [];
        var clock = new Stopwatch();
        foreach (int seed in seeds)
        {
            var random = new Random(seed);
            TmdsResult site = Room.Tags(Anchors, 100, 0.2, random).Embed();
            Survey live = Room.Tags(Anchors, 2000, 0.2, random);
            foreach (IGrouping<int, double> tag in live.Ranges.GroupBy(pair => pair.J, pair => pair.Distance))
            {
                double[] ranges = [.. tag];
                clock.Start();
                Placement placement = site.Place(posts, ranges);
                double radius = placement.Radius95;
                clock.Stop();
                placed.Add((Layouts.Distance([.. placement.Position], live.Points[tag.Key]), radius));
            }
        }

        double within = placed.Average(tag => tag.Error <= tag.Radius ? 1 : 0);
        int infiniteRadii = placed.Count(tag => !double.IsFinite(tag.Radius));
        return new Reading(
            within,
            within is >= 0.88 and <= 0.99 && infiniteRadii == 0,
            ("infinite radii", infiniteRadii),
            ("median error", placed.Select(tag => tag.Error).Median()),
            ("tags a second", placed.Count / clock.Elapsed.TotalSeconds)
        );
    }

    private static Reading Rectangles(int[] seeds)
    {
        double[] ratios = Array.ConvertAll(seeds, seed =>
        {
            Survey table = TitreTable(new Random(seed));
            var fromTruth = new ReferenceFit(table.Ranges, table.Points);
            fromTruth.LeastSquares();
            TmdsResult result = table.Embed(new TmdsOptions { Method = TmdsMethod.Plain, RandomStarts = 20 });
            return new ReferenceFit(table.Ranges, result.Coordinates.ToRowArrays()).SquaredError
                / fromTruth.SquaredError;
        });
        return new Reading(ratios.Max(), ratios.Max() <= 1.15, ("median", ratios.Median()));
    }

    /// <summary>
    /// Antigens and sera along a long drift. Each antigen meets a fifth of the sera, mostly near ones, and the longest
    /// values are only bounds.
    /// </summary>
    private static Survey TitreTable(Random random)
    {
        const int Antigens = 270;
        const int Sera = 80;
        double[][] points = Array.ConvertAll(Layouts.Strip(Antigens + Sera, 0.25, random), point =>
            Array.ConvertAll(point, coordinate => 30 * coordinate)
        );
        IEnumerable<(int, int)> cells = Enumerable
            .Range(0, Antigens)
            .SelectMany(antigen =>
                Enumerable
                    .Range(Antigens, Sera)
                    .OrderBy(serum =>
                        Layouts.Distance(points[antigen], points[serum]) * LogNormal.Sample(random, 0, 0.7)
                    )
                    .Take(Sera / 5)
                    .Select(serum => (antigen, serum))
            );
        Survey table = Survey.Exact(points, cells).WithNoise(Room.Noise(random, 0.5)).LargestPart();
        double limit = table.Good.Select(pair => pair.Distance).Percentile(80);
        return table with
        {
            Good = Array.ConvertAll(table.Good, pair =>
                pair.Distance > limit ? pair with { Distance = limit, Bound = Bound.AtLeast } : pair
            ),
        };
    }

    /// <summary>Round trips, with the two directions averaged. A zero is a failed measurement.</summary>
    private static PooledTarget Latencies(string name, string path) =>
        new(
            $"{name} in 3-D, bias PerPoint, a fifth held out",
            "median relative error below that without bias",
            (seeds, _) =>
            {
                double[,] times = DataSets.Matrix(path);
                MeasuredPair[] pairs =
                [
                    .. from pair in Layouts.Pairs(times.GetLength(0))
                    let heard = Array.FindAll([times[pair.I, pair.J], times[pair.J, pair.I]], time => time > 0)
                    where heard.Length > 0
                    select new MeasuredPair(pair.I, pair.J, heard.Average()),
                ];
                double HeldOutError(BiasKind bias) =>
                    seeds
                        .Select(seed =>
                        {
                            MeasuredPair[] shuffled = [.. pairs];
                            new Random(seed).Shuffle(shuffled);
                            TmdsResult result = Tmds.Embed(
                                shuffled[(pairs.Length / 5)..],
                                3,
                                new TmdsOptions { Bias = bias }
                            );
                            return shuffled[..(pairs.Length / 5)]
                                .Select(pair => Math.Abs((result.Fitted(pair.I, pair.J) / pair.Distance) - 1))
                                .Median();
                        })
                        .Median();

                double biased = HeldOutError(BiasKind.PerPoint);
                double unbiased = HeldOutError(BiasKind.None);
                return new Reading(biased, biased < unbiased, ("without bias", unbiased));
            }
        )
        {
            Needs = [path],
            Seeds = 3,
        };
}
