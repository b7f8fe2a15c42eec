using TriangleMds.Numerics;
using static System.FormattableString;

namespace TriangleMds.Analysis;

/// <summary>How often a random order of the points explains as much as the given one.</summary>
internal sealed class PermutationTest
{
    // A batch reads each row of a large matrix once, while it is in the cache.
    private const int BatchSize = 32;

    // The same classes in another order give the same R² but for rounding, and must count as a tie.
    private const double Rounding = 1e-10;

    private readonly RunContext _run;

    public PermutationTest(PermutationOptions? options, CancellationToken cancellation)
    {
        options ??= new PermutationOptions();
        if (options.Permutations < 1)
        {
            throw new ArgumentException(
                Invariant($"Permutations is {options.Permutations}; it must be at least 1."),
                nameof(options)
            );
        }

        Count = options.Permutations;
        _run = new RunContext(options.Seed, options.MaxThreads, progress: null, cancellation);
    }

    public int Count { get; }

    public CancellationToken Cancellation => _run.Cancellation;

    /// <summary>For each observed R², (1 + the orders that reach it) / (1 + all orders).</summary>
    /// <param name="points">The number of points to permute.</param>
    /// <param name="observed">The R² of each hypothesis.</param>
    /// <param name="explained">For each of a batch of orders, the R² of each hypothesis.</param>
    public double[] P(int points, double[] observed, Func<int[][], IEnumerable<double[]>> explained)
    {
        int[] reached = new int[observed.Length];
        _run.Team.Run(1 + ((Count - 1) / BatchSize), batch =>
        {
            int first = batch * BatchSize;
            IEnumerable<int> numbers = Enumerable.Range(first, Math.Min(BatchSize, Count - first));
            foreach (double[] shares in explained([.. numbers.Select(number => Order(points, number))]))
            {
                for (int k = 0; k < shares.Length; k++)
                {
                    if (shares[k] >= observed[k] - Rounding)
                    {
                        Interlocked.Increment(ref reached[k]);
                    }
                }
            }
        });
        return Array.ConvertAll(reached, times => (1.0 + times) / (1.0 + Count));
    }

    /// <summary>The same for one hypothesis.</summary>
    public double P(int points, double observed, Func<int[][], IEnumerable<double>> explained) =>
        P(points, [observed], orders => explained(orders).Select(share => new[] { share }))[0];

    private int[] Order(int points, int number)
    {
        int[] order = [.. Enumerable.Range(0, points)];
        new SeededRandom(_run.Seed, number).ShuffleFront(order, points);
        return order;
    }
}
