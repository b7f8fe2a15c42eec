namespace TriangleMds.Tests;

public class DiagnosisTests
{
    public static TheoryData<string> FlexibleScenes =>
        [.. TrustScenes.All.Select(scene => scene.Name).Where(name => name.Split(' ')[0] is "Dangling" or "Hinged")];

    [Theory]
    [MemberData(nameof(FlexibleScenes))]
    public void Dangling_and_hinged_points_are_named_and_the_rest_stay_trusted(string name)
    {
        Survey survey = TrustScenes.All.Single(scene => scene.Name == name).Make(new Random(201));

        TmdsResult result = survey.Embed();

        result.Reliability.Should().Be(Reliability.Consistent);
        result.UnreliablePoints.Should().Equal(survey.Undetermined);
        result.Warnings.Should().ContainSingle().Which.Should().Match("The distances do not fix*30*");
        survey.Unknowns.Where(i => !(result.PointRadius95[i] < 0.3)).Should().Equal(survey.Undetermined);
        survey
            .Undetermined.Should()
            .OnlyContain(i =>
                double.IsPositiveInfinity(result.PointRadius95[i])
                && result.PointCovariance(i).Diagonal().All(double.IsPositiveInfinity)
            );
    }

    [Theory]
    [InlineData(TmdsMethod.Robust)]
    [InlineData(TmdsMethod.Plain)]
    public void An_ordinal_fit_that_collapses_two_groups_says_so_and_the_way_out_works(TmdsMethod method)
    {
        double[][] points =
        [
            .. Layouts
                .Cube(30, 4, new Random(1))
                .Select((point, i) => (double[])[point[0] + (10 * (i % 2)), .. point[1..]]),
        ];
        TmdsResult Embed(FitKind fit) =>
            Tmds.Embed(Layouts.Distances(points), 2, new TmdsOptions { Method = method, Fit = fit });

        TmdsResult ordinal = Embed(FitKind.Ordinal);

        ordinal.Warnings.Should().ContainMatch("*collapsed*FitKind.Interval*");
        ordinal.Reliability.Should().Be(Reliability.Unchecked);
        Embed(FitKind.Interval).Warnings.Should().NotContainMatch("*collapsed*");
    }

    [Theory]
    [InlineData(2)]
    [InlineData(6)]
    public void An_ordinal_fit_of_evenly_spread_points_raises_no_warning(int dimensions) =>
        Tmds.Embed(Table.Cube(30, dimensions, 2).WithNoise(0.02).Measured, 2, new TmdsOptions { Fit = FitKind.Ordinal })
            .Warnings.Should()
            .BeEmpty();

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void Squared_distances_are_kept_and_named_and_their_roots_are_not(int dimensions)
    {
        double[,] roots = Table.Cube(60, dimensions, 3).Truth;

        TmdsResult squared = Tmds.Embed(roots.Select(value => value * value), 2);

        squared.RejectedShare.Should().BeLessThanOrEqualTo(0.01);
        squared.Warnings.Should().ContainMatch("*squared*FitKind.Ordinal*");
        Tmds.Embed(roots, 2).Warnings.Should().BeEmpty();
    }
}
