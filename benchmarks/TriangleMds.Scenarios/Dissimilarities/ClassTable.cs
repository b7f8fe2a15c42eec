using MathNet.Numerics;
using static TriangleMds.Scenarios.Dissimilarity;

namespace TriangleMds.Scenarios;

/// <summary>Dissimilarities of objects whose classes are known. No value in such a table is wrong.</summary>
/// <param name="Name">The objects and the measure.</param>
/// <param name="DataSet">The data that it is made from, or null if it is simulated.</param>
/// <param name="Make">Works out the table and the class of each object.</param>
public sealed record ClassTable(string Name, string? DataSet, Func<(double[,] Values, string[] Classes)> Make)
{
    private const string Pixels = "digits/pixels.csv";
    private const string Proteins = "protein/matrix.csv";

    public static IReadOnlyList<ClassTable> All { get; } =
    [
        Digits("Euclidean", 300, images => Between(images, Distance.Euclidean)),
        Digits("city block", 200, images => Between(images, Distance.Manhattan)),
        Digits("squared", 250, images => Between(images, Distance.SSD)),
        Digits("cubed", 120, images => Between(images, (a, b) => Math.Pow(Distance.Euclidean(a, b), 3))),
        Digits("cosine", 300, images => Between(images, Distance.Cosine)),
        Digits("correlation", 150, images => Between(images, Distance.Pearson)),
        Digits("Bray-Curtis", 200, images => Between(images, BrayCurtis)),
        Digits("Jaccard", 150, images => Between(images, Jaccard)),
        Digits("chamfer", 200, images => Between([.. images.Select(Ink)], Chamfer)),
        Digits("time warping", 120, images => Between([.. images.Select(Rows)], TimeWarping)),
        Digits("re-ranked", 200, images => MutualRanks(Between(images, Distance.Euclidean))),
        Digits("graph steps", 250, images => GraphSteps(Between(images, Distance.Euclidean), 8)),
        Diffusion("cosine"),
        Diffusion("squared"),
        Protein("as given", table => table),
        Protein("squared", table => new Table(table, new Random(0)).Transformed(value => value * value).Measured),
        Protein("re-ranked", MutualRanks),
        Protein("correlation of rows", table => Between(RowsOf(table), Distance.Pearson)),
        new("simulated samples, Bray-Curtis", null, () => Samples(160, BrayCurtis)),
        new("simulated samples, Jaccard", null, () => Samples(80, Jaccard)),
    ];

    public bool IsAvailable => DataSet is null || DataSets.Exists(DataSet);

    public override string ToString() => Name;

    /// <summary>The 64 pixels of each digit.</summary>
    public static double[][] Images() =>
        [.. File.ReadLines(DataSets.PathOf(Pixels)).Select(line => Array.ConvertAll(line.Split(','), DataSets.Number))];

    private static string[] DigitClasses() =>
        Array.ConvertAll(DataSets.Records("digits/labels.csv"), cells => cells[1]);

    private static ClassTable Digits(string measure, int count, Func<double[][], double[,]> table) =>
        new($"digits, {measure}", Pixels, () => (table(Images()[..count]), DigitClasses()[..count]));

    private static ClassTable Diffusion(string measure)
    {
        string path = $"digits/diffusion-{measure}.csv";
        return new ClassTable($"digits, diffusion, {measure}", path, () => (DataSets.Matrix(path), DigitClasses()));
    }

    private static ClassTable Protein(string measure, Func<double[,], double[,]> table) =>
        new($"protein, {measure}", Proteins, () => (table(DataSets.Matrix(Proteins)), DataSets.ProteinClasses()));

    /// <summary>The places of the pixels that are at least half dark.</summary>
    private static double[][] Ink(double[] image) =>
        [.. Enumerable.Range(0, 64).Where(k => image[k] >= 8).Select(k => new double[] { k / 8, k % 8 })];

    private static double[][] Rows(double[] image) => [.. image.Chunk(8)];

    /// <summary>Poisson counts of species, each with a bell-shaped niche, at sites in four habitats.</summary>
    /// <remarks>Under narrow niches most pairs of sites have no species in common.</remarks>
    public static (double[,] Values, string[] Classes) Samples(
        int count,
        Func<double[], double[], double> measure,
        double nicheSize = 0.08,
        int species = 60,
        int gradients = 3
    )
    {
        const int Habitats = 4;
        var random = new Random(count);
        double[][] sites = Layouts.Clusters(count, Habitats, 0.1, random, gradients);
        double[][] niches = Layouts.Cube(species, gradients, random);

        double Abundance(double[] site, double[] niche)
        {
            double mean = 30 * Math.Exp(-Distance.SSD(site, niche) / nicheSize);
            return MathNet.Numerics.Distributions.Poisson.Sample(random, mean + (0.6 / species));
        }

        double[][] samples = Array.ConvertAll(sites, site => Array.ConvertAll(niches, niche => Abundance(site, niche)));
        return (Between(samples, measure), [.. sites.Select((_, k) => $"habitat {k % Habitats}")]);
    }
}
