using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Tests;

public class ArrowsTests
{
    private static Matrix<double> Map =>
        Columns([-3, -2.5, -2, -1.5, 2, 3, 2.5, 0.5, 1.5, -1, 0, 0.5], [1, 2, 0, 1.5, 1, 0, 2, 3, -1, -3, -2, -4]);

    private static double[] FirstSpecies => Meadows.Table.Column(0).ToArray();

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1e-200, 1e200)]
    public void Arrows_equal_those_of_envfit_in_any_unit(double mapUnit, double unit)
    {
        Matrix<double> variables = Meadows.Table;
        variables.SetColumn(5, [5, 3, 8, 1, 4, 9, 2, 6, 7, 3, 5, 4]);

        ArrowsResult fit = Arrows.Fit((Map + 100) * mapUnit, variables * unit, options: new() { Permutations = 9_999 });

        ShouldBe(fit.Arrows[0], [-0.989945646, 0.141448289], 0.5971414192);
        ShouldBe(fit.Arrows[3], [-0.641457446, 0.767158618], 0.7946231192);
        ShouldBe(fit.Arrows[5], [0.937243385, -0.348675835], 0.0630196951);
        fit.Arrows[0].P.Should().BeApproximately(0.018, 0.005);
        fit.Arrows[5].P.Should().BeApproximately(0.737, 0.02);
        fit.Warnings.Should().BeEmpty();
    }

    [Fact]
    public void Every_axis_is_used_and_one_without_extent_adds_nothing()
    {
        Arrow With(Vector<double> axis) => Arrows.Fit(Map.InsertColumn(2, axis), Columns(FirstSpecies)).Arrows[0];

        ShouldBe(With(Meadows.Table.Column(3)), [-0.909727458, 0.368667552, -0.190997876], 0.64244832);
        ShouldBe(With(Meadows.Table.Column(5)), [-0.989945646, 0.141448289, 0], 0.5971414192);
    }

    [Fact]
    public void A_gap_leaves_its_point_out_of_that_variable_alone_and_the_rest_is_named()
    {
        double[] WithGaps(Func<int, bool> isGap) => [.. FirstSpecies.Select((x, i) => isGap(i) ? double.NaN : x)];
        Matrix<double> variables = Columns(
            WithGaps(i => i == 2),
            FirstSpecies,
            [.. Enumerable.Repeat(0.1, 12)],
            WithGaps(i => i > 2),
            WithGaps(_ => true)
        );

        ArrowsResult fit = Arrows.Fit(Map, variables, ["gap", "whole", "constant", "three", "none"]);

        fit.Arrows.Select(arrow => arrow.Name).Should().Equal("gap", "whole");
        ShouldBe(fit.Arrows[0], [-0.982645109, 0.185495526], 0.619777551);
        ShouldBe(fit.Arrows[1], [-0.989945646, 0.141448289], 0.5971414192);
        fit.Warnings.Should()
            .SatisfyRespectively(
                warning => warning.Should().Match("A constant variable*'constant'."),
                warning => warning.Should().Match("*needs more values*'three', 'none'."),
                warning => warning.Should().Match("*missing values*'gap'.")
            );
    }

    [Fact]
    public void Variables_that_do_not_match_the_map_are_refused()
    {
        static void Refuses(Matrix<double> variables, string[]? names, string message) =>
            FluentActions
                .Invoking(() => Arrows.Fit(Map, variables, names))
                .Should()
                .Throw<ArgumentException>()
                .WithMessage(message);

        Refuses(Columns([1, 2, 3]), null, "*3 rows*12 points*");
        Refuses(Columns(FirstSpecies), ["a", "b"], "*2 names for 1*");
        Refuses(Columns([.. FirstSpecies[1..], double.PositiveInfinity]), ["pH"], "*'pH' is infinite at point 11*");
    }

    private static Matrix<double> Columns(params double[][] columns) =>
        Matrix<double>.Build.DenseOfColumnArrays(columns);

    private static void ShouldBe(Arrow arrow, double[] direction, double r2)
    {
        arrow.Direction.Should().Equal(direction, (a, b) => Math.Abs(a - b) < 1e-8);
        arrow.RSquared.Should().BeApproximately(r2, 1e-8);
    }
}
