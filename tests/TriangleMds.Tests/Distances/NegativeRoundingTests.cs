namespace TriangleMds.Tests;

public class NegativeRoundingTests
{
    /// <summary>Each form of input, from the distances of the pairs (0, 1), (0, 2) and (1, 2).</summary>
    private static readonly Func<double[], DistanceMatrix>[] Forms =
    [
        values => DistanceMatrix.FromCondensed(values),
        values => DistanceMatrix.FromSquare(Inputs.Symmetric(3, (i, j) => values[i + j - 1])),
        values => DistanceMatrix.FromPairs([new(0, 1, values[0]), new(0, 2, values[1]), new(1, 2, values[2])]),
        values => DistanceMatrix.FromPoints([0, 1, 2], (i, j) => values[i + j - 1]),
        values => Tmds.Embed(3, (i, j) => values[i + j - 1], 2).Distances,
    ];

    [Fact]
    public void A_cosine_distance_just_below_zero_is_zero() =>
        Forms.Select(read => read([-1e-7, 0.4, 0.4])).Should().OnlyContain(read => read[0, 1] == 0);

    [Theory]
    [InlineData(-2e-6, 1000)]
    [InlineData(-1e-7, 1e-5)]
    public void A_value_that_is_too_negative_in_itself_or_beside_the_others_is_refused(double value, double others)
    {
        foreach (Func<double[], DistanceMatrix> read in Forms)
        {
            Action reading = () => read([value, others, others]);

            reading.Should().Throw<ArgumentException>().WithMessage("*[0, 1]*negative*");
        }
    }

    [Fact]
    public void Rounding_on_the_diagonal_brings_no_warning()
    {
        double[,] table = Inputs.Symmetric(3, (_, _) => 0.4);
        table[0, 0] = -1e-7;
        table[1, 1] = 1e-7;

        DistanceMatrix.FromSquare(table).Warnings.Should().BeEmpty();
    }

    [Fact]
    public void A_new_point_may_be_just_below_zero_from_its_twin()
    {
        TmdsResult map = Tmds.Embed(DistanceMatrix.FromCondensed([3, 4, 5]), 2);

        map.Place([-1e-7, 3, 4]).Position.Should().Equal(map.Place([0, 3, 4]).Position);
    }
}
