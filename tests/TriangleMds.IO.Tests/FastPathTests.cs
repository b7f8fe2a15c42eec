using System.Globalization;
using System.IO.MemoryMappedFiles;

namespace TriangleMds.IO.Tests;

/// <summary>Each fast path beside the plain call that says what it computes.</summary>
public class FastPathTests
{
    private const int Trials = 200_000;

    [Fact]
    public void Numbers_parse_to_the_bits_that_double_Parse_gives()
    {
        static double Parse(string text, char mark) => new TextRow(1, text, [text.Length]).PlainNumberAt(0, mark);

        var random = new Random(1);
        string[] formats = ["R", "F6", "F15", "F18", "0.000000000000000000e+00", "G19", "G21", "0.000e+00"];
        for (int trial = 0; trial < Trials; trial++)
        {
            // Odd numbers just above 2^53 lie exactly between two doubles, and so do their halves and quarters.
            decimal tie = ((1L << 53) + (2 * random.NextInt64(1L << 52)) + 1) / (decimal)(1 << random.Next(4));
            string text = random.Next(4) switch
            {
                0 => (tie + (random.Next(-1, 2) * 0.001m)).ToString(CultureInfo.InvariantCulture),
                1 => new string(random.GetItems("0123456789.e-+ ".AsSpan(), random.Next(8))),
                _ => (random.NextDouble() * Math.Pow(10, random.Next(-8, 22))).ToString(
                    formats[random.Next(formats.Length)],
                    CultureInfo.InvariantCulture
                ),
            };
            double expected =
                double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                && double.IsFinite(value)
                && !text.TrimEnd().EndsWith('.')
                    ? value
                    : double.NaN;
            Assert.True(expected.Equals(Parse(text, '.')), text);
            Assert.True(expected.Equals(Parse(text.Replace('.', ','), ',')), text);
        }
    }

    [Fact]
    public void Lines_of_any_length_split_into_the_cells_that_were_joined()
    {
        var random = new Random(2);
        string[] pieces = ["", "7", "0.125", "a much longer label", "x,y", "say \"so\"", "two\nlines"];
        for (int trial = 0; trial < 500; trial++)
        {
            string[][] rows =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(_ => random.GetItems(pieces.AsSpan(0, random.Next(2, 8)), random.Next(2, 40))),
            ];
            string text = string.Join(
                "\r\n",
                rows.Select(row =>
                    string.Join(
                        ',',
                        row.Select(cell =>
                            cell.AsSpan().ContainsAny(",\"\n")
                                ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                                : cell
                        )
                    )
                )
            );
            string[][] split =
            [
                .. DelimitedText
                    .Rows(new StringReader(text), ',')
                    .Select(row => Enumerable.Range(0, row.Count).Select(row.TextAt).ToArray()),
            ];
            Assert.Equal(rows, split);
        }
    }

    [Fact]
    public void A_mapped_file_is_read_from_its_position_to_its_end()
    {
        byte[] bytes = "skip A\nB,5\nC,4,3\nD,7,6,9"u8.ToArray();
        using var map = MemoryMappedFile.CreateNew(null, bytes.Length + 3);
        using MemoryMappedViewStream view = map.CreateViewStream(3, bytes.Length);
        view.Write(bytes);
        view.Position = "skip ".Length;
        DistanceFile.Read(view).ShouldBe(Four, "A B C D");
        view.Position.Should().Be(bytes.Length);
    }
}
