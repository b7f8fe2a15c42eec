using System.Text;
using System.Text.RegularExpressions;
using TriangleMds.Results;

namespace TriangleMds.Tests;

public sealed partial class ModelFileTests : IDisposable
{
    private static readonly string Sample = new StreamReader(
        typeof(ModelFileTests).Assembly.GetManifestResourceStream("model-version-1.json")!
    ).ReadToEnd();

    // From (104, 203, 1), which is √29 from each anchor, with a bias of 0.1. The yard is beyond the limit of 20.
    private static readonly MeasuredRange[] SampleRanges =
    [
        new("door", Math.Sqrt(29) + 0.2),
        new("café", Math.Sqrt(29) + 0.4),
        new("desk", Math.Sqrt(29) + 1000.1),
        new("lift", Math.Sqrt(29) + 0.1),
        new("yard", 20),
        new("lost", 1),
    ];

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("tmds-model-");

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void The_sample_of_version_1_places_a_tag_where_it_is()
    {
        TmdsModel model = Load(Sample);

        Placement placed = model.Place(SampleRanges);

        Maps.WorstGap(placed.Position, [104, 203, 1]).Should().BeLessThan(0.002);
        placed.Outliers.Should().BeEmpty();
        placed.Warnings.Should().BeEmpty();
        placed.Radius95.Should().BeInRange(0.03, 0.1);
        model.RadiusBasis.Should().Be(RadiusBasis.CheckPoints);
        Save(model).Should().Contain("café").And.Contain("[[\"Infinity\", 0], [0, \"Infinity\"]]");
    }

    [Theory]
    [InlineData("tags")]
    [InlineData("biases")]
    [InlineData("repeats")]
    [InlineData("ordinal")]
    [InlineData("plain")]
    [InlineData("tiny")]
    [InlineData("two points")]
    public void A_loaded_model_places_to_the_same_bits(string scene)
    {
        var random = new Random(1);
        Survey room = Room.Noisy(30, random);
        TmdsResult result = scene switch
        {
            "tags" => Room.Tags(8, 60, 0.3, random).Embed(),
            "biases" => Surveys
                .UnderCeiling(40, random)
                .WithNoise(Room.Noise(random))
                .WithBiases(point => 0.1 * (point % 5))
                .Embed(new() { Bias = BiasKind.PerPoint, Height = Surveys.TagHeight }),
            "repeats" => room.With(room.WithNoise(Room.Noise(random)).Good)
                .WithNoise(d => Math.Round(Math.Abs(d), 1))
                .Embed(),
            "ordinal" => Room.Noisy(100, random).Embed(new() { Fit = FitKind.Ordinal }),
            "plain" => room.Embed(new() { Method = TmdsMethod.Plain }),
            "tiny" => room.WithNoise(distance => distance * 1e-200).Embed(),
            _ => Tmds.Embed(DistanceMatrix.FromCondensed([3]), 3),
        };
        string saved = Save(result.Model);

        TmdsModel loaded = Load(saved);

        Save(loaded).Should().Be(saved);
        loaded.Coordinates.Bits().Should().Equal(result.Coordinates.Bits());
        int[] partners = [0, .. Enumerable.Range(0, Math.Min(8, result.Distances.Count))];
        for (int point = 0; point < Math.Min(20, result.Distances.Count); point++)
        {
            double[] ranges = Array.ConvertAll(partners, k =>
                result.Fitted(point, k) * (1 + (0.02 * random.NextDouble()))
            );
            Placement expected = result.Place(partners, ranges);
            Placement placed = loaded.Place(partners, ranges);
            placed.Position.Should().Equal(expected.Position);
            placed.Radius95.Should().Be(expected.Radius95);
            placed.Covariance.Bits().Should().Equal(expected.Covariance.Bits());
            placed.Outliers.Should().Equal(expected.Outliers);
            placed.Warnings.Should().Equal(expected.Warnings);
        }
    }

    [Theory]
    [InlineData(TmdsMethod.Robust, FitKind.Ratio)]
    [InlineData(TmdsMethod.Robust, FitKind.Ordinal)]
    [InlineData(TmdsMethod.Plain, FitKind.Interval)]
    public void The_model_of_any_map_can_be_loaded(TmdsMethod method, FitKind fit)
    {
        var options = new TmdsOptions
        {
            Method = method,
            Fit = fit,
            MaxIterations = 100,
        };
        int mapped = 0;
        foreach (NastyInput input in Enumerable.Range(0, 100).Select(NastyInput.Draw))
        {
            TmdsResult? result = null;
            if (
                Record.Exception(() => result = Tmds.Embed(input.Read(), input.Dimensions, options))
                is not ArgumentException
            )
            {
                string saved = Save(result!.Model);
                Save(Load(saved)).Should().Be(saved);
                mapped++;
            }
        }

        mapped.Should().BeGreaterThan(30);
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "*version 2*newer release*")]
    [InlineData("tmds-model", "other", "*not a saved model*")]
    [InlineData("\"sigma\": 0.002", "\"sigma\": -1", "*'noise.sigma' must be*above 0*")]
    [InlineData("\"sigma\": 0.002", "\"sigma\": 1e300", "*'noise.sigma' must be*1e120*")]
    [InlineData("\"sigma\"", "\"sigmo\"", "*'noise.sigma' is missing*")]
    [InlineData("[108, 206, 3]", "[108, 206]", "*'points[2].position' must be a list of 3*")]
    [InlineData("[108, 206, 3]", "[108, 1e999, 3]", "*'points[2].position[1]' must be*")]
    [InlineData("\"door\"", "\"\\ud800\"", "*'points[0].label' must be valid Unicode*")]
    [InlineData("\"per-point\"", "\"each\"", "*'bias.kind' must be one of*")]
    [InlineData("\"unit\": 5,", "\"unit\": 5", "*line 7*")]
    public void Damage_is_named(string sound, string damaged, string message) =>
        FluentActions
            .Invoking(() => Load(Sample.Replace(sound, damaged, StringComparison.Ordinal)))
            .Should()
            .Throw<InvalidDataException>()
            .WithMessage(message);

    [Fact]
    public void A_file_cut_short_anywhere_is_refused()
    {
        for (int length = 0; length < Sample.TrimEnd().Length; length += 7)
        {
            FluentActions.Invoking(() => Load(Sample[..length])).Should().Throw<InvalidDataException>();
        }
    }

    [Theory]
    [InlineData("0")]
    [InlineData("-1")]
    [InlineData("1e9")]
    [InlineData("null")]
    [InlineData("\"NaN\"")]
    [InlineData("[]")]
    public void Any_wrong_number_is_refused_or_still_gives_a_position(string wrong)
    {
        foreach (Match number in Number().Matches(Sample))
        {
            string text = Sample.Remove(number.Index, number.Length).Insert(number.Index, wrong);
            TmdsModel? model = null;
            if (Record.Exception(() => model = Load(text)) is Exception refusal)
            {
                refusal.Should().BeOfType<InvalidDataException>();
                continue;
            }

            model!.Place(SampleRanges).Position.Should().OnlyContain(x => double.IsFinite(x));
        }
    }

    [Fact]
    public void An_absurd_noise_is_refused()
    {
        string text = Regex.Replace(Sample, "(?<=\"sigma\": )[0-9.E-]+", "1e300");

        FluentActions.Invoking(() => Load(text)).Should().Throw<InvalidDataException>();
    }

    /// <summary>A file stream reports a limit on the size of a file as an argument that is out of range.</summary>
    [Fact]
    public void A_save_past_a_limit_on_the_size_of_files_is_an_IOException()
    {
        static void Overflow(TextWriter value) => throw new ArgumentOutOfRangeException(nameof(value));

        Action save = () => AtomicFile.Write(Path.Combine(_folder.FullName, "model.json"), Overflow);

        save.Should().Throw<IOException>().WithMessage("Cannot write*model.json*");
        _folder.GetFiles().Should().BeEmpty();
    }

    [Fact]
    public void A_byte_order_mark_and_an_unknown_section_are_skipped() =>
        Load("\uFEFF{\"later\": {\"speed\": 1}," + Sample[1..]).Labels.Should().HaveCount(6);

    [Fact]
    public void An_oversized_file_is_refused_by_name()
    {
        string path = Path.Combine(_folder.FullName, "huge.json");
        using (FileStream file = File.Create(path))
        {
            file.SetLength((512L << 20) + 1);
        }

        FluentActions
            .Invoking(() => TmdsModel.Load(path))
            .Should()
            .Throw<InvalidDataException>()
            .WithMessage("*huge.json*512 MB*");
    }

    [Fact]
    public void Saving_replaces_the_file_and_leaves_its_readers_the_old_one()
    {
        string path = Path.Combine(_folder.FullName, "model.json");
        File.WriteAllText(path, "old");
        using var reader = new StreamReader(
            File.Open(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete)
        );
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows may refuse to replace an open file.");

        Load(Sample).Save(path);

        reader.ReadToEnd().Should().Be("old");
        TmdsModel.Load(path).Labels.Should().Contain("café");
        _folder.GetFiles().Should().ContainSingle();
    }

    [Fact]
    public void A_save_that_fails_halfway_leaves_the_earlier_file_whole_and_no_other()
    {
        string path = Path.Combine(_folder.FullName, "model.json");
        File.WriteAllText(path, Sample);
        int filesAtFault = 0;
        double[] Fail()
        {
            filesAtFault = _folder.GetFiles().Length;
            throw new IOException("The disk is full.");
        }

        // The covariances are first asked for in the list of points, when the save is under way.
        ModelContent sound = Load(Sample).Content;
        MapPoints points = sound.Points with { Covariances = new Lazy<double[]>(Fail) };
        var model = new TmdsModel(sound with { Points = points });

        Action save = () => model.Save(path);

        save.Should().Throw<IOException>().WithMessage("Cannot write*model.json*The disk is full.");
        filesAtFault.Should().Be(2, "the fault must come while there is a temporary file to remove");
        File.ReadAllText(path).Should().Be(Sample);
        _folder.GetFiles().Should().ContainSingle();
    }

    private static TmdsModel Load(string json) => TmdsModel.Load(new MemoryStream(Encoding.UTF8.GetBytes(json)));

    private static string Save(TmdsModel model)
    {
        using var stream = new MemoryStream();
        model.Save(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    [GeneratedRegex(@"(?<=[ \[])[0-9][0-9.E-]*")]
    private static partial Regex Number();
}
