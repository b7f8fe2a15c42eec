using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Tests;

public class CountsTests
{
    [Theory]
    [InlineData(CountTransform.Proportions, new[] { 0.5217391, 0, 0.1304348, 0.3043478, 0.0434783, 0 })]
    [InlineData(CountTransform.SquareRoot, new[] { 3.4641016, 0, 1.7320508, 2.6457513, 1, 0 })]
    [InlineData(CountTransform.Log, new[] { 2.5649494, 0, 1.3862944, 2.0794415, 0.6931472, 0 })]
    [InlineData(CountTransform.Hellinger, new[] { 0.7223151, 0, 0.3611576, 0.5516773, 0.2085144, 0 })]
    [InlineData(CountTransform.Wisconsin, new[] { 0.5150215, 0, 0.0772532, 0.3755365, 0.0321888, 0 })]
    [InlineData(
        CountTransform.CentredLogRatio,
        new[] { 1.4443106, -1.1206387, 0.2656556, 0.9588028, -0.4274916, -1.1206387 }
    )]
    public void The_first_sample_equals_that_of_vegan(CountTransform transform, double[] expected)
    {
        Matrix<double> counts = Meadows.Table + (transform == CountTransform.CentredLogRatio ? 1 : 0);

        Counts.Transform(counts, transform).Row(0).Should().Equal(expected, (a, b) => Math.Abs(a - b) < 1e-7);
    }

    [Theory]
    [InlineData(CountTransform.CentredLogRatio, 5, 0, "Sample 'b' has 0 in column 1*pseudocount*")]
    [InlineData(CountTransform.SquareRoot, 5, -1, "Sample 'b' has -1 in column 1*")]
    [InlineData(CountTransform.Log, double.NaN, 1, "Sample 'b' has NaN in column 0*")]
    [InlineData(CountTransform.Hellinger, 0, 0, "Sample 'b' has only zeros*")]
    [InlineData(CountTransform.Wisconsin, 0, 0, "Sample 'b' has only zeros*")]
    public void What_has_no_transform_is_named(CountTransform transform, double first, double second, string message)
    {
        Matrix<double> counts = Matrix<double>.Build.DenseOfRowArrays([1, 2], [first, second]);

        Action transforming = () => Counts.Transform(counts, transform, ["a", "b"]);

        transforming.Should().Throw<ArgumentException>().WithMessage(message);
    }
}
