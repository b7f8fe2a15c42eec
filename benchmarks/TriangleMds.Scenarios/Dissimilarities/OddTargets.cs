using MathNet.Numerics.Distributions;

namespace TriangleMds.Scenarios;

/// <summary>
/// Tables in which the first few objects are spoiled as a whole, so that all their values are unusual.
/// </summary>
/// <param name="sources">The real tables.</param>
public sealed class OddTargets(IReadOnlyList<RealTable> sources)
{
    private const string Digits = "digits";
    private const string Mites = "ecology/mite.csv";

    /// <summary>Makes a table of some objects, of which some are odd.</summary>
    public delegate double[,] Maker(int count, int odd, Random random);

    public IEnumerable<PooledTarget> All =>
        [
            Ranked("Points off a plane", OffCube(2, 0.3)),
            Ranked("Points off a 10-D cube", OffCube(10, 0.8)),
            Ranked("Digits with scrambled pixels", ScrambledDigits) with
            {
                Needs = [Digits],
            },
            Ranked("Contaminated samples of mites", ContaminatedMites, mostObjects: 70) with
            {
                Needs = [Mites],
            },
            Ranked("Scrambled rows of a real table", ScrambledRows),
            Clean((6, 20)),
            Clean((21, 400)),
        ];

    /// <summary>
    /// Points in a unit cube, with up to 2% noise. The odd ones lie off it, all on one further axis or each on its own.
    /// </summary>
    public static Maker OffCube(int dimensions, double leastHeight) =>
        (count, odd, random) =>
        {
            bool shareAxis = random.Next(2) == 0;
            double[][] points = Array.ConvertAll<double[], double[]>(Layouts.Cube(count, dimensions, random), point =>
                [.. point, .. new double[odd]]
            );
            for (int point = 0; point < odd; point++)
            {
                points[point][dimensions + (shareAxis ? 0 : point)] = leastHeight * (1 + random.NextDouble());
            }

            return new Table(points, random).WithNoise(0.01 * random.Next(3)).Measured;
        };

    private static double[,] ScrambledDigits(int count, int odd, Random random)
    {
        double[][] images = Some(ClassTable.Images(), count, random);
        Array.ForEach(images[..odd], random.Shuffle);
        return Layouts.Distances(images);
    }

    /// <summary>Three times as many animals come in, of a few species at random.</summary>
    private static double[,] ContaminatedMites(int count, int odd, Random random)
    {
        double[][] sites = Some(RealTable.Counts("mite"), count, random);
        foreach (double[] site in sites[..odd])
        {
            double[] shares = new Dirichlet(0.1, site.Length, random).Sample();
            double animals = 3 * site.Sum();
            site.Zip(shares, (own, share) => own + Math.Round(animals * share)).ToArray().CopyTo(site, 0);
        }

        return Dissimilarity.Between(sites, Dissimilarity.BrayCurtis);
    }

    private double[,] ScrambledRows(int count, int odd, Random random)
    {
        RealTable[] large = [.. sources.Where(table => table.Count >= count)];
        double[,] values = large[random.Next(large.Length)].Draw(count, random);
        for (int i = 0; i < odd; i++)
        {
            double[] row = [.. Enumerable.Range(i + 1, count - i - 1).Select(j => values[i, j])];
            random.Shuffle(row);
            for (int j = i + 1; j < count; j++)
            {
                values[i, j] = values[j, i] = row[j - i - 1];
            }
        }

        return values;
    }

    private static double[][] Some(double[][] rows, int count, Random random)
    {
        double[][] copies = Array.ConvertAll<double[], double[]>(rows, row => [.. row]);
        random.Shuffle(copies);
        return [.. copies.Take(count)];
    }

    /// <summary>The size, the number of odd objects, the gaps and the kind of fit are each drawn alone.</summary>
    private static PooledTarget Ranked(string name, Maker make, int mostObjects = 200) =>
        new($"Odd objects: {name}", "≥ 90% of them are in the top tenth", (seeds, _) =>
        {
            (double First, double Top, double Named)[] runs = Array.ConvertAll(seeds, seed =>
            {
                var random = new Random(seed);
                int count = random.Next(40, mostObjects + 1);
                int odd = random.Next(1, 1 + (count / 20));
                Table table = new Table(make(count, odd, random), random).WithMissing(random.Next(4) == 0 ? 0.3 : 0);
                var options = new TmdsOptions { Fit = random.Next(3) == 0 ? FitKind.Ordinal : FitKind.Ratio };
                TmdsResult result = Tmds.Embed(table.Measured, 2, options);
                IEnumerable<int> ranked = Enumerable
                    .Range(0, table.Count)
                    .OrderBy(point => -result.PointOutlyingness[point]);
                double first = ranked.Take(odd).Count(point => point < odd);
                double top = ranked.Take(count / 10).Count(point => point < odd);
                double named = result.OddPoints.Union(result.UnreliablePoints).Count(point => point < odd);
                return (first / odd, top / odd, named / odd);
            });
            double share = runs.Average(run => run.Top);
            return new Reading(
                share,
                share >= 0.9,
                ("rank first", runs.Average(run => run.First)),
                ("named", runs.Average(run => run.Named))
            );
        }) { Seeds = 60 };

    private PooledTarget Clean((int Fewest, int Most) sizes) =>
        new($"Odd objects: none, among {sizes.Fewest} to {sizes.Most}", "≤ 1% of the objects are named", (seeds, _) =>
        {
            double[] shares = Array.ConvertAll(seeds, seed =>
            {
                var draw = new DrawnTable(sources, sizes, seed);
                return (double)draw.Embed().OddPoints.Count / draw.Table.Count;
            });
            return new Reading(
                shares.Average(),
                shares.Average() <= 0.01,
                ("at most", shares.Max()),
                ("tables", shares.Average(share => share > 0 ? 1.0 : 0))
            );
        }) { Seeds = 200 };
}
