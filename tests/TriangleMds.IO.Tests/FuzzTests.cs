using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace TriangleMds.IO.Tests;

/// <summary>
/// Damages every sample file from a fixed seed. TMDS_FUZZ sets the trials for each file, for a longer run.
/// </summary>
public class FuzzTests
{
    private const int DefaultTrials = 40;

    // A thousand times any sample. It bounds the work as well, since every parser allocates as it goes.
    private const long MaxBytesAllocated = 50_000_000;

    private static readonly byte[][] Splinters =
    [
        .. "[|]|'|\"|;|=|#|!|:|\n|\r|\t| |,|-|.|0|1|e|NA|1e999|-1|99999999999|2147483647|<|>|/>|é|東"
            .Split('|')
            .Select(Encoding.UTF8.GetBytes),
        [0],
        [0xFF],
        [0xFF, 0xFF, 0xFF, 0x7F],
        [0, 0, 0, 0x80],
    ];

    private static readonly ReadOptions[] Settings =
    [
        new(),
        new(),
        new(),
        new() { Similarity = SimilarityConversion.Subtract },
        new() { Half = MatrixHalf.Upper },
        new() { From = "2", To = "3" },
        new() { Negative = NegativeValues.Missing },
    ];

    public static TheoryData<string> Samples =>
        [
            .. Directory
                .GetFiles(FileNamed(""), "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(FileNamed(""), path))
                .Order(),
        ];

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_damaged_file_gives_a_matrix_or_a_refusal_in_bounded_memory(string name)
    {
        byte[] sample = File.ReadAllBytes(FileNamed(name));
        var random = new Random(sample.Length);
        int trials = Environment.GetEnvironmentVariable("TMDS_FUZZ") is string given
            ? int.Parse(given, CultureInfo.InvariantCulture)
            : DefaultTrials;
        for (int trial = 0; trial < trials; trial++)
        {
            // The checksums of an archive would keep all damage from the parsers within.
            byte[] bytes =
                sample is [(byte)'P', (byte)'K', ..] && trial % 4 > 0
                    ? DamageWithin(sample, random)
                    : Damage(sample, random);
            ReadOptions options = Settings[random.Next(Settings.Length)];
            long before = GC.GetAllocatedBytesForCurrentThread();
            Exception? fault = Record.Exception(() => DistanceFile.Read(new MemoryStream(bytes), options));
            Assert.True(fault is null or DataFileException, $"Trial {trial} raised {fault}");
            Assert.True(
                GC.GetAllocatedBytesForCurrentThread() - before < MaxBytesAllocated,
                $"Trial {trial} took too much memory."
            );
        }
    }

    private static byte[] Damage(byte[] bytes, Random random)
    {
        for (int edit = random.Next(1, 4); edit > 0; edit--)
        {
            // Sizes and settings stand near the start.
            int at = random.Next(Math.Min(bytes.Length, random.Next(2) == 0 ? 250 : int.MaxValue) + 1);
            byte[] splinter =
                random.Next(4) == 0
                    ? [.. bytes.Skip(random.Next(bytes.Length + 1)).Take(random.Next(60))]
                    : Splinters[random.Next(Splinters.Length)];
            int removed = random.Next(8) switch
            {
                0 => bytes.Length,
                1 => 0,
                2 => random.Next(80),
                _ => splinter.Length,
            };
            bytes = [.. bytes[..at], .. splinter, .. bytes[Math.Min(bytes.Length, at + removed)..]];
        }

        return bytes;
    }

    private static byte[] DamageWithin(byte[] archive, Random random)
    {
        using var zip = new ZipArchive(new MemoryStream(archive));
        ZipArchiveEntry[] read =
        [
            .. zip.Entries.Where(entry => !entry.FullName.Contains("theme", StringComparison.Ordinal)),
        ];
        ZipArchiveEntry victim =
            random.Next(2) == 0 ? read.MaxBy(entry => entry.Length)! : read[random.Next(read.Length)];
        return Zip(
            read.Select(entry =>
            {
                using var content = new MemoryStream();
                using Stream stream = entry.Open();
                stream.CopyTo(content);
                return (entry.FullName, entry == victim ? Damage(content.ToArray(), random) : content.ToArray());
            })
        );
    }
}
