using System.Globalization;
using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.IO.Tests;

/// <summary>Each test draws many files from a fixed seed, so a failure repeats.</summary>
public class PropertyTests
{
    private const int Trials = 3000;

    private static readonly string[] LabelParts =
    [
        "a",
        "B",
        "7",
        "007",
        "1.5",
        "NA",
        "-",
        "=",
        "+",
        "@",
        "'",
        "\"",
        ",",
        ";",
        "\t",
        " ",
        "\n",
        "#",
        "|",
        "é",
        "東",
        "from",
        "to",
        "distance",
        "label",
    ];

    [Fact]
    public void Written_files_read_back_to_the_same_labels_and_bits()
    {
        var random = new Random(1);
        for (int trial = 0; trial < Trials; trial++)
        {
            string[] labels =
            [
                .. Enumerable
                    .Range(0, random.Next(1, 7))
                    .Select(_ => string.Concat(random.GetItems(LabelParts, random.Next(1, 4))))
                    .Distinct(),
            ];
            DistanceMatrix distances = DistanceMatrix.FromPoints<string>(
                labels,
                (_, _) => random.Next(8) == 0 ? double.NaN : Math.Exp(40 * (random.NextDouble() - 0.5)),
                labels
            );
            using var square = new StringWriter();
            ResultFile.WriteDistances(square, distances);
            DistanceMatrix back = Explained(square.ToString(), text => Read(text));
            back.Labels.Should().Equal(labels, "the file was {0}", square);
            back.Pairs.Should().Equal(distances.Pairs, "the file was {0}", square);

            Matrix<double> coordinates = Matrix<double>.Build.Dense(labels.Length, random.Next(1, 4), (_, _) =>
                random.NextDouble() - 0.5
            );
            using var table = new StringWriter();
            ResultFile.WriteCoordinates(table, coordinates, labels);
            LabelledTable points = Explained(table.ToString(), text => PointFile.Read(Bytes(text)));
            points.Labels.Should().Equal(labels, "the file was {0}", table);
            points.ToMatrix().ToRowMajorArray().Should().Equal(coordinates.ToRowMajorArray());
        }
    }

    [Fact]
    public void Every_layout_is_read_right_or_refused_with_an_option()
    {
        var random = new Random(2);
        int refused = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            (string text, DistanceMatrix truth) = RandomTable(random);
            try
            {
                Read(text).Pairs.Should().Equal(truth.Pairs, "the file was\n{0}", text);
            }
            catch (DataFileException fault)
            {
                Assert.True(fault.Option is not null, $"{fault.Message} was said of\n{text}");
                refused++;
            }
        }

        refused.Should().BeLessThan(Trials / 20);
    }

    [Fact]
    public void Damaged_files_raise_no_other_exception()
    {
        var random = new Random(3);
        string[] others =
        [
            "3\nA         0 5 4\nB b       5 0\n 3\nC         4 3 0",
            "from,to,distance,weight\na,b,5,1\nb,c,3,2",
            "0 1 5\n0 2 4\n1 2 3\n",
        ];
        DistanceMatrix points = DistanceMatrix.FromSquare(Four, ["a", "b", "c", "d"]);
        Action<Stream>[] readers =
        [
            file => DistanceFile.Read(file),
            file => PointFile.Read(file),
            file => LabelFile.ReadLabels(file),
            file => LabelFile.ReadClasses(file, points),
            file => DistanceFile.ReadWeights(file, points),
            file => DistanceFile.ReadNewPoints(file, points),
            file =>
                DistanceFile.Read(
                    file,
                    new() { Format = (DistanceFormat)random.Next(4), HasHeader = random.Next(2) == 0 ? null : true }
                ),
        ];
        for (int trial = 0; trial < Trials; trial++)
        {
            string text = random.Next(3) == 0 ? others[random.Next(others.Length)] : RandomTable(random).Text;
            for (int edit = random.Next(1, 4); edit > 0; edit--)
            {
                int at = random.Next(text.Length + 1);
                text =
                    text[..at]
                    + LabelParts[random.Next(LabelParts.Length)]
                    + text[Math.Min(text.Length, at + random.Next(random.Next(2) == 0 ? 3 : 60))..];
            }

            foreach (Action<Stream> read in readers)
            {
                Exception? fault = Record.Exception(() => read(Bytes(text)));
                if (fault is not (null or DataFileException))
                {
                    Assert.Fail($"{fault}\nwas raised by\n{text}");
                }
            }
        }
    }

    private static T Explained<T>(string text, Func<string, T> read)
    {
        try
        {
            return read(text);
        }
        catch (DataFileException fault)
        {
            throw new InvalidOperationException($"The file was\n{text}", fault);
        }
    }

    private static (string Text, DistanceMatrix Truth) RandomTable(Random random)
    {
        int n = random.Next(4, 9);
        string delimiter = random.GetItems([",", ";", "\t", " "], 1)[0];
        bool header = random.Next(2) == 0;
        bool rowLabels = random.Next(2) == 0;
        bool whole = random.Next(2) == 0;
        bool comma = delimiter != "," && random.Next(2) == 0;
        int shape = random.Next(3);
        bool diagonal = random.Next(2) == 0;
        bool padded = delimiter != " " && random.Next(2) == 0;

        // Numbers serve as labels on both sides, or of a full table.
        bool numbered = random.Next(2) == 0 && ((header && rowLabels) || shape == 0);
        string[] labels = [.. Enumerable.Range(0, n).Select(i => numbered ? $"{i}" : $"{(char)('a' + i)}")];
        DistanceMatrix truth = DistanceMatrix.FromPoints<string>(labels, (_, _) =>
            whole ? random.Next(1, 30) : random.Next(1, 3000) / 100.0
        );
        bool Shown(int i, int j) => shape == 0 || (i == j ? diagonal : shape == 1 == j < i);
        string Value(int i, int j) =>
            Shown(i, j) ? truth[i, j].ToString(CultureInfo.InvariantCulture).Replace('.', comma ? ',' : '.') : "";

        List<IEnumerable<string>> rows = header ? [rowLabels ? labels.Prepend("") : labels] : [];
        rows.AddRange(
            Enumerable
                .Range(0, n)
                .Select(i =>
                    labels
                        .Skip(i)
                        .Take(rowLabels ? 1 : 0)
                        .Concat(Enumerable.Range(0, n).Where(j => padded || Shown(i, j)).Select(j => Value(i, j)))
                )
        );
        return (string.Join('\n', rows.Select(row => string.Join(delimiter, row))), truth);
    }
}
