using System.Text.Json;
using System.Text.Json.Serialization;

namespace TriangleMds.Tests;

public partial class SerializerTests
{
    private static readonly JsonSerializerOptions[] Settings =
    [
        JsonSerializerOptions.Default,
        JsonSerializerOptions.Web,
        Generated.Default.Options,
    ];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Options_outliers_and_placements_survive(int settings)
    {
        T Copy<T>(T value) =>
            JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, Settings[settings]), Settings[settings])!;

        var options = new TmdsOptions
        {
            Anchors = [new Anchor(3, 0.1, -2), Anchor.Named("door \"A\"", 5, 1e-300)],
            CheckPoints = [Anchor.Named("desk", 1, 2)],
            Bias = BiasKind.PerPoint,
            Height = 1.4,
            Seed = 9,
            Start = new[] { new[] { 1, 0.1 }, [double.NaN, double.NaN], [3, 4] }.ToMatrix(),
        };
        var outlier = new Outlier(1, 2, 3.5, double.PositiveInfinity, 4) { Bound = Bound.AtMost };
        TmdsResult site = Room.Tags(8, 20, 0, new Random(1)).Embed();
        double[] ranges = [.. Room.Posts.Select((post, k) => Layouts.Distance(post, [7, 4]) + (k == 0 ? 5 : 0))];
        Placement[] placements = [site.Place([.. Enumerable.Range(0, 8)], ranges), site.Place([0, 1], [9.0, 9])];

        Copy(options)
            .Should()
            .BeEquivalentTo(options, rules =>
                rules.ComparingByMembers<TmdsOptions>().Excluding(all => all.Start).WithStrictOrdering()
            );
        Copy(options)
            .Start!.ToRowArrays()
            .Should()
            .BeEquivalentTo(options.Start.ToRowArrays(), rules => rules.WithStrictOrdering());
        Copy(new TmdsOptions()).Start.Should().BeNull();
        Copy(outlier).Should().Be(outlier);
        placements[0].Outliers.Should().ContainSingle();
        placements[1].Radius95.Should().Be(double.PositiveInfinity);
        placements[1].Concerns.Single().Kind.Should().Be(ConcernKind.NotLocalizable);
        foreach (Placement placement in placements)
        {
            Placement copy = Copy(placement);
            copy.Should()
                .BeEquivalentTo(placement, rules => rules.Excluding(place => place.Covariance).WithStrictOrdering());
            copy.Covariance.Bits().Should().Equal(placement.Covariance.Bits());
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Concerns_survive_with_their_kinds_as_names(int settings)
    {
        JsonSerializerOptions options = Settings[settings];
        (string, string, double)[] sides = [("a", "b", 3), ("b", "c", 4), ("c", "d", 3), ("d", "a", 4)];
        var kite = DistanceMatrix.FromNamedPairs([.. sides, ("a", "c", 5), ("b", "d", 5), ("c", "<tail>", 1)]);
        IReadOnlyList<Concern> concerns = Tmds.Embed(kite, 2).Concerns;

        string json = JsonSerializer.Serialize(concerns, options);
        IReadOnlyList<Concern> copy = JsonSerializer.Deserialize<IReadOnlyList<Concern>>(json, options)!;

        json.Should().Contain("\"NotLocalizable\"");
        copy.Should().BeEquivalentTo(concerns, rules => rules.WithStrictOrdering());
        copy.Single().Points.Should().Equal(kite.PointIndex("<tail>"));
        copy.Single().Labels.Should().Equal("<tail>");
        JsonSerializer.Serialize(ConcernKind.Fold, options).Should().Be("\"Fold\"");
    }

    [Fact]
    public void A_placement_that_was_written_without_concerns_keeps_its_warnings()
    {
        const string Json = """
            {"Position": [1], "Radius95": 2, "Covariance": [[1]], "Outliers": [], "Stress": 0, "Warnings": ["Hm."]}
            """;

        JsonSerializer.Deserialize<Placement>(Json)!.Warnings.Should().Equal("Hm.");
    }

    [Fact]
    public void An_anchor_written_by_hand_needs_a_label_or_an_index()
    {
        static Anchor? Read(string json) => JsonSerializer.Deserialize<Anchor>(json, JsonSerializerOptions.Web);

        Read("""{"Label": "door", "position": [1, 2]}""").Should().BeEquivalentTo(Anchor.Named("door", 1, 2));
        FluentActions
            .Invoking(() => Read("""{"position": [1, 2]}"""))
            .Should()
            .Throw<JsonException>()
            .WithMessage("*point*missing*");
    }

    [JsonSerializable(typeof(TmdsOptions))]
    [JsonSerializable(typeof(Outlier))]
    [JsonSerializable(typeof(Placement))]
    [JsonSerializable(typeof(IReadOnlyList<Concern>))]
    [JsonSerializable(typeof(ConcernKind))]
    private sealed partial class Generated : JsonSerializerContext;
}
