using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace TriangleMds.Scenarios;

/// <summary>Tables drawn at random from real ones: clean, with one typo, or with many moderate errors.</summary>
/// <param name="sources">The real tables.</param>
public sealed class TableTargets(IReadOnlyList<RealTable> sources)
{
    private static readonly (int, int)[] SmallSizes = [(5, 5), (6, 10), (12, 20), (32, 64)];
    private static readonly (int, int) LargeSizes = (65, 400);
    private static readonly (int, int) SizesWithErrors = (50, 150);

    public IEnumerable<PooledTarget> All =>
        [
            .. SmallSizes.Select(sizes => SmallClean(sizes, TableForm.Full)),
            .. SmallSizes[1..].Select(sizes => SmallClean(sizes, TableForm.Gaps)),
            SmallClean((6, 64), TableForm.Repeats),
            .. SmallSizes.Select(sizes => Typo(sizes, TableForm.Full)),
            Typo(LargeSizes, TableForm.Full),
            Typo((32, 150), TableForm.Gaps),
            LargeClean(TableForm.Full, mostLost: 0.005),
            LargeClean(TableForm.Repeats, mostLost: 0.02),
            LargeClean(TableForm.Gaps, mostLost: 0.02),
            Errors("10% swapped", table => table.WithOutliers(0.1), 0.82, 0.95),
            Errors("10% halved", table => table.WithOutliers(0.1, (value, _) => value / 2), 0.82, 0.95),
            Errors("2% halved", table => table.WithOutliers(0.02, (value, _) => value / 2), 0.87, 0.9),
            Errors("10% doubled", table => table.WithOutliers(0.1, (value, _) => 2 * value), 0.97, 0.95),
        ];

    private static string Objects((int Fewest, int Most) sizes, TableForm form) =>
        (sizes.Fewest == sizes.Most ? $"{sizes.Most}" : $"{sizes.Fewest} to {sizes.Most}")
        + $" objects, {form.ToString().ToLowerInvariant()}";

    private static double Share<T>(T[] items, Func<T, bool> holds) => (double)items.Count(holds) / items.Length;

    /// <summary>The sources that most of some draws came from.</summary>
    private static string Commonest(IEnumerable<DrawnTable> draws) =>
        string.Join(
            "; ",
            draws
                .CountBy(draw => draw.Source.Name)
                .OrderByDescending(source => source.Value)
                .Take(4)
                .Select(source => $"{source.Key} ({source.Value})")
        );

    private (DrawnTable Draw, TmdsResult Result)[] Run(
        int[] seeds,
        (int, int) sizes,
        TableForm form,
        Action<Table>? spoil = null
    ) => Array.ConvertAll(seeds, seed =>
        {
            var draw = new DrawnTable(sources, sizes, seed);
            spoil?.Invoke(draw.Table);
            return (draw, draw.Embed(form));
        });

    private PooledTarget SmallClean((int, int) sizes, TableForm form) =>
        new($"Clean, {Objects(sizes, form)}", "≤ 3% lose over 5%; ≤ 0.5% lose a fifth and are Consistent", (seeds, _) =>
        {
            (DrawnTable Draw, TmdsResult Result)[] runs = Run(seeds, sizes, form);
            DrawnTable[] harmed = [.. runs.Where(run => run.Result.RejectedShare > 0.05).Select(run => run.Draw)];
            double silent = Share(runs, run =>
                run.Result is { RejectedShare: >= 0.2, Reliability: Reliability.Consistent }
            );
            double share = (double)harmed.Length / runs.Length;
            return new Reading(
                share,
                share <= 0.03 && silent <= 0.005,
                ("a fifth and Consistent", silent),
                ("lose any", Share(runs, run => run.Result.Outliers.Count > 0)),
                ("warned", Share(runs, run => run.Result.Warnings.Count > 0))
            )
            {
                Note = Commonest(harmed),
            };
        }) { Seeds = 1000 };

    private PooledTarget LargeClean(TableForm form, double mostLost) =>
        new(
            $"Clean, {Objects(LargeSizes, form)}",
            Invariant($"each loses ≤ {100 * mostLost}%") + (form == TableForm.Full ? "; 3 in 4 lose nothing" : ""),
            (seeds, _) =>
            {
                (DrawnTable Draw, TmdsResult Result)[] runs = Run(seeds, LargeSizes, form);
                double worst = runs.Max(run => run.Result.RejectedShare);
                double whole = Share(runs, run => run.Result.Outliers.Count == 0);
                bool met = worst <= mostLost && (form != TableForm.Full || whole >= 0.75);
                return new Reading(worst, met, ("lose nothing", whole))
                {
                    Note = Commonest(runs.Where(run => run.Result.RejectedShare > mostLost).Select(run => run.Draw)),
                };
            }
        )
        {
            Seeds = 200,
        };

    /// <summary>A zero stays right when it is multiplied, and a gap may take the typo away. Neither counts.</summary>
    private PooledTarget Typo((int, int Most) sizes, TableForm form) =>
        new($"One value times ten, {Objects(sizes, form)}", "found ≥ 95% of the time", (seeds, _) =>
        {
            (DrawnTable Draw, TmdsResult Result)[] runs = Array.FindAll(
                Run(seeds, sizes, form, table => table.WithOutlierCount(1, (value, _) => 10 * value)),
                run => run.Draw.Table.Planted.Any(pair => !double.IsNaN(run.Result.Distances[pair.I, pair.J]))
            );
            DrawnTable[] missed =
            [
                .. runs.Where(run => Measures.Detection(run.Result, run.Draw.Table).Recall < 1).Select(run => run.Draw),
            ];
            double found = 1 - ((double)missed.Length / runs.Length);
            return new Reading(found, found >= 0.95, ("alone", Share(runs, run => run.Result.Outliers.Count == 1)))
            {
                Note = Commonest(missed),
            };
        }) { Seeds = sizes.Most > 64 ? 200 : 1000 };

    private PooledTarget Errors(string name, Action<Table> spoil, double leastRecall, double leastPrecision) =>
        new(
            $"{name}, {Objects(SizesWithErrors, TableForm.Full)}",
            Invariant($"mean recall of the large errors ≥ {leastRecall}; mean precision ≥ {leastPrecision}"),
            (seeds, _) =>
            {
                (DrawnTable Draw, double Recall, double Precision)[] runs =
                [
                    .. from run in Run(seeds, SizesWithErrors, TableForm.Full, spoil)
                    let recall = RecallOfLargeErrors(run.Result, run.Draw.Table)
                    where !double.IsNaN(recall)
                    select (run.Draw, recall, Measures.Detection(run.Result, run.Draw.Table).Precision),
                ];
                double meanRecall = runs.Average(run => run.Recall);
                double precision = runs.Average(run => run.Precision);
                return new Reading(
                    meanRecall,
                    meanRecall >= leastRecall && precision >= leastPrecision,
                    ("precision", precision),
                    ("under half found", Share(runs, run => run.Recall < 0.5))
                )
                {
                    Note = Commonest(runs.Where(run => run.Recall < 0.5).Select(run => run.Draw)),
                };
            }
        )
        {
            Seeds = 200,
        };

    /// <summary>An error is large if it exceeds the standard deviation of the clean values. NaN if none does.</summary>
    private static double RecallOfLargeErrors(TmdsResult result, Table table)
    {
        double deviation = Layouts.Pairs(table.Count).Select(pair => table.Truth[pair.I, pair.J]).StandardDeviation();
        bool IsLarge(int i, int j) => Math.Abs(table.Measured[i, j] - table.Truth[i, j]) > deviation;
        double found = result.Outliers.Count(pair => IsLarge(pair.I, pair.J));
        return found / table.Planted.Count(pair => IsLarge(pair.I, pair.J));
    }
}
