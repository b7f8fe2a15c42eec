using System.Runtime.InteropServices;
using MathNet.Numerics;

namespace TriangleMds.Scenarios;

/// <summary>A full table of dissimilarities between real objects, in which no value is known to be wrong.</summary>
/// <param name="Name">The objects and the measure.</param>
/// <param name="Values">The table.</param>
public sealed record RealTable(string Name, double[,] Values)
{
    private const string Texts = "texts/vectors.npy";
    private const int TextCount = 500;

    private static readonly Lazy<RealTable[]> Loaded = new(() => [.. Load()]);

    /// <summary>Those whose data is present.</summary>
    public static IReadOnlyList<RealTable> All => Loaded.Value;

    public int Count => Values.GetLength(0);

    /// <summary>Each file of a folder, as a square table of bare numbers.</summary>
    public static RealTable[] InFolder(string folder) =>
        [
            .. from path in Directory.GetFiles(Path.GetFullPath(folder)).Order(StringComparer.Ordinal)
            select new RealTable(Path.GetFileNameWithoutExtension(path), DataSets.Matrix(path)),
        ];

    /// <summary>The counts of species at the sites of "dune" or "mite".</summary>
    public static double[][] Counts(string survey) =>
        Array.ConvertAll(DataSets.LabelledRows($"ecology/{survey}.csv"), row => row.Values);

    /// <summary>The table among some of the objects, drawn at random.</summary>
    public double[,] Draw(int count, Random random)
    {
        int[] order = [.. Enumerable.Range(0, Count)];
        random.Shuffle(order);
        return Dissimilarity.Between(order[..count], (i, j) => Values[i, j]);
    }

    public override string ToString() => Name;

    private static IEnumerable<RealTable> Load()
    {
        IEnumerable<RealTable> classes =
            from table in ClassTable.All
            where table.DataSet is not null && table.IsAvailable
            select new RealTable(table.Name, table.Make().Values);
        IEnumerable<RealTable> published =
            from table in PublishedTable.All
            where DataSets.Exists(table.DataSet)
            select new RealTable(table.Name, table.Read(table.DataSet));
        return
        [
            .. classes,
            .. published,
            .. Survey("dune"),
            .. Survey("mite"),
            .. OfTexts(),
            .. Labelled("microbiomes, UniFrac", "formats/qiime/moving_pictures_dm.tsv"),
            .. Labelled("soil bacteria, DNA", "formats/mothur/amazon_phylip.dist"),
        ];
    }

    private static RealTable[] Survey(string name)
    {
        if (!DataSets.Exists($"ecology/{name}.csv"))
        {
            return [];
        }

        double[][] counts = Counts(name);
        double[][] roots = Array.ConvertAll(counts, row => Array.ConvertAll(row, x => Math.Sqrt(x / row.Sum())));
        return
        [
            new($"{name}, Bray-Curtis", Dissimilarity.Between(counts, Dissimilarity.BrayCurtis)),
            new($"{name}, Jaccard", Dissimilarity.Between(counts, Dissimilarity.Jaccard)),
            new($"{name}, Hellinger", Layouts.Distances(roots)),
            new($"{name}, Euclidean", Layouts.Distances(counts)),
        ];
    }

    private static RealTable[] OfTexts()
    {
        if (!DataSets.Exists(Texts))
        {
            return [];
        }

        // A header of 128 bytes, and then rows of 128 floats.
        float[] floats = MemoryMarshal
            .Cast<byte, float>(File.ReadAllBytes(DataSets.PathOf(Texts)).AsSpan(128))
            .ToArray();
        double[][] all = [.. floats.Select(x => (double)x).Chunk(128)];
        double[][] vectors = [.. all.Where((_, k) => k % (all.Length / TextCount) == 0)];
        return
        [
            new("texts, cosine", Dissimilarity.Between(vectors, Distance.Cosine)),
            new("texts, Euclidean", Layouts.Distances(vectors)),
        ];
    }

    /// <summary>A square of tabs under one line, with a label on each row.</summary>
    private static RealTable[] Labelled(string name, string path)
    {
        if (!DataSets.Exists(path))
        {
            return [];
        }

        string[][] rows = [.. File.ReadLines(DataSets.PathOf(path)).Skip(1).Select(line => line.Split('\t'))];
        int[] indices = [.. Enumerable.Range(0, rows.Length)];
        return [new(name, Dissimilarity.Between(indices, (i, j) => DataSets.Number(rows[i][1 + j])))];
    }
}
