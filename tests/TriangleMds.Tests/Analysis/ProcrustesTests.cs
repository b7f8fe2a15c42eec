using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Tests;

public class ProcrustesTests
{
    private static readonly Matrix<double> Square = new double[,]
    {
        { 1, 1 },
        { -1, 1 },
        { -1, -1 },
        { 1, -1 },
    }.ToMatrix();

    [Theory]
    [InlineData(1, 1, true, 1)]
    [InlineData(2, 1, false, 1)]
    [InlineData(2, 3.5, true, 1)]
    [InlineData(5, 0.01, false, 1)]
    [InlineData(3, 2, true, 1e-200)]
    [InlineData(3, 2, false, 1e200)]
    public void A_known_transform_is_recovered(int dimensions, double scale, bool mirrored, double unit)
    {
        var random = new Random(dimensions);
        Matrix<double> rotation = Layouts.Gaussian(dimensions, dimensions, random).ToMatrix().QR().Q;
        rotation.SetColumn(0, rotation.Column(0) * (rotation.Determinant() < 0 == mirrored ? 1 : -1));
        double[] shift = Layouts.Gaussian(1, dimensions, random)[0];
        Matrix<double> Move(Matrix<double> points) =>
            (scale * points * rotation).MapIndexed((_, axis, value) => value + (unit * shift[axis]));
        Matrix<double> source = Layouts.Cube(12, dimensions, random).ToMatrix() * unit;
        Matrix<double> others = Layouts.Cube(3, dimensions, random).ToMatrix() * unit;

        ProcrustesResult result = Procrustes.Align(
            source,
            Move(source),
            allowScaling: scale != 1,
            allowReflection: mirrored
        );

        result.Rotation.WorstGap(rotation).Should().BeLessThan(1e-11);
        result.Scale.Should().BeApproximately(scale, 1e-11);
        Maps.WorstGap(result.Translation.Select(value => value / unit), shift).Should().BeLessThan(1e-11);
        result.Aligned.WorstGap(Move(source)).Should().BeLessThan(1e-11 * unit);
        result.Apply(others).WorstGap(Move(others)).Should().BeLessThan(1e-11 * unit);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void Without_scaling_a_difference_in_size_shows_in_each_offset(double unit)
    {
        Matrix<double> cross =
            new double[,]
            {
                { 3, 0 },
                { -3, 0 },
                { 0, 1 },
                { 0, -1 },
            }.ToMatrix() * unit;

        ProcrustesResult result = Procrustes.Align(cross, cross * 2);

        result.Scale.Should().Be(1);
        Maps.WorstGap(result.Offsets.Select(offset => offset / unit), [3, 3, 1, 1]).Should().BeLessThan(1e-12);
        (result.RmsOffset / unit).Should().BeApproximately(Math.Sqrt(5), 1e-12);
    }

    [Fact]
    public void Without_reflection_a_mirror_image_gets_the_best_turn_and_scale()
    {
        Matrix<double> source = Square.MapIndexed((_, axis, value) => axis == 0 ? 3 * value : value);
        Matrix<double> mirrored = source.MapIndexed((_, axis, value) => axis == 0 ? -value : value);

        ProcrustesResult result = Procrustes.Align(source, mirrored, allowScaling: true, allowReflection: false);

        // A half turn matches the long axis and opposes the short one, so the scale is (9 - 1) / (9 + 1).
        result.Rotation.WorstGap(-Matrix<double>.Build.DenseIdentity(2)).Should().BeLessThan(1e-12);
        result.Scale.Should().BeApproximately(0.8, 1e-12);
    }

    [Fact]
    public void Points_on_one_spot_are_moved_to_the_targets_centre()
    {
        Matrix<double> spot = Matrix<double>.Build.Dense(4, 2, 0.1);

        Procrustes
            .Align(spot, Square + 5, allowScaling: true)
            .Aligned.WorstGap(Matrix<double>.Build.Dense(4, 2, 5))
            .Should()
            .BeLessThan(1e-12);
        Procrustes.Align(Square, spot, allowScaling: true).RmsOffset.Should().BeLessThan(1e-12);
        Procrustes
            .Align(Square.SubMatrix(0, 1, 0, 2), Square.SubMatrix(2, 1, 0, 2))
            .RmsOffset.Should()
            .BeLessThan(1e-12);
    }

    [Fact]
    public void The_inputs_are_left_unchanged()
    {
        Matrix<double> source = Square + 1;
        Matrix<double> target = Square * 3;

        Procrustes.Align(source, target, allowScaling: true);

        (source, target).Should().Be((Square + 1, Square * 3));
    }

    [Fact]
    public void Maps_that_cannot_be_aligned_are_refused()
    {
        FluentActions
            .Invoking(() => Procrustes.Align(Square, Square.Transpose()))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*4 x 2*2 x 4*");
        FluentActions
            .Invoking(() => Procrustes.Align(Square, Square * double.NaN))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("The target has NaN*");
        FluentActions
            .Invoking(() => Procrustes.Align(Square * double.MaxValue, Square))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*too large*");
        FluentActions
            .Invoking(() => Procrustes.Align(Square, Square).Apply(Square.Transpose()))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*4 coordinates*takes 2*");
    }
}
