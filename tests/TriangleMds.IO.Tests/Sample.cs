using System.IO.Compression;
using System.Text;

namespace TriangleMds.IO.Tests;

/// <summary>Four points whose six distances all differ, and short ways to read text.</summary>
internal static class Sample
{
    public static readonly double[,] Four =
    {
        { 0, 5, 4, 7 },
        { 5, 0, 3, 6 },
        { 4, 3, 0, 9 },
        { 7, 6, 9, 0 },
    };

    public static MemoryStream Bytes(string text) => new(Encoding.UTF8.GetBytes(text));

    public static DistanceMatrix Read(string text, ReadOptions? options = null) =>
        DistanceFile.Read(Bytes(text), options);

    public static DataFileException Refusal(string text, ReadOptions? options = null) =>
        Assert.Throws<DataFileException>(() => Read(text, options));

    public static DataFileException Refusal(byte[] bytes) =>
        Assert.Throws<DataFileException>(() => DistanceFile.Read(new MemoryStream(bytes)));

    public static string FileNamed(string name) => Path.Combine(AppContext.BaseDirectory, "Files", name);

    public static byte[] Zip(params IEnumerable<(string Name, byte[] Bytes)> files)
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] bytes) in files)
            {
                using Stream entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(bytes);
            }
        }

        return stream.ToArray();
    }

    public static void ShouldBe(this DistanceMatrix actual, double[,] expected, string? labels = null)
    {
        actual.Count.Should().Be(expected.GetLength(0));
        actual.ToArray().Cast<double>().Should().Equal(expected.Cast<double>());
        (actual.Labels is null ? null : string.Join(' ', actual.Labels)).Should().Be(labels);
    }
}
