using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Tests;

/// <summary>The rules that only a square table can break: its shape, its two triangles and its diagonal.</summary>
public class SquareReaderTests
{
    private const int Count = 10;

    private readonly double[,] _truth = Table.Cube(Count, 2, 1).Truth;

    public static MatrixTheoryData<TmdsMethod, InputForm> Calls =>
        new(Enum.GetValues<TmdsMethod>(), Inputs.SquareForms);

    [Theory]
    [MemberData(nameof(Calls))]
    public void One_triangle_is_mirrored(TmdsMethod method, InputForm form)
    {
        foreach (
            (bool upper, double filler) in new[] { (true, 0), (false, 0), (true, double.NaN), (false, double.NaN) }
        )
        {
            TmdsResult result = form.Embed(
                Cells((i, j) => (upper ? i < j : i > j) ? _truth[i, j] : filler),
                2,
                new() { Method = method }
            );

            result.Distances.ToArray().Should().BeEquivalentTo(_truth);
            result.Coordinates.WorstError(_truth).Should().BeLessThan(1e-7);
            result.Warnings.Should().BeEmpty();
        }
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void Cells_that_differ_within_rounding_are_averaged_silently(TmdsMethod method, InputForm form)
    {
        TmdsResult result = form.Embed(
            Cells((i, j) => i < j ? (float)_truth[i, j] : _truth[i, j]),
            2,
            new() { Method = method }
        );

        result.Distances[1, 2].Should().Be(((float)_truth[1, 2] + _truth[1, 2]) / 2);
        result.Warnings.Should().BeEmpty();
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void Cells_that_differ_are_averaged_with_a_warning_that_names_the_worst(TmdsMethod method, InputForm form)
    {
        double[,] table = Cells(
            (i, j) =>
                _truth[i, j]
                + (i, j) switch
                {
                    (1, 2) => 0.01,
                    (7, 4) => 0.2,
                    (8, 9) => 0.02,
                    _ => 0,
                }
        );

        TmdsResult result = form.Embed(table, 2, new() { Method = method });

        result.Distances[4, 7].Should().BeApproximately(_truth[4, 7] + 0.1, 1e-15);
        result.Warnings.Should().ContainMatch("*not symmetric: 3 pair*[4, 7]*");
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void Similarities_are_refused_with_advice(TmdsMethod method, InputForm form)
    {
        Func<int, int, double>[] kinds =
        [
            (i, j) => 1 - (2 * _truth[i, j]),
            (i, j) => 100 * Math.Exp(-_truth[i, j]),
            (i, j) => i >= j ? Math.Exp(-_truth[i, j]) : double.NaN,
        ];
        foreach (Func<int, int, double> similarity in kinds)
        {
            form.Invoking(_ => form.Embed(Cells(similarity), 2, new() { Method = method }))
                .Should()
                .Throw<ArgumentException>()
                .WithMessage("*similarities*sqrt(1 - r)*");
        }
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void Any_other_diagonal_is_ignored_with_a_warning(TmdsMethod method, InputForm form)
    {
        TmdsResult result = form.Embed(
            Cells(
                (i, j) =>
                    i != j ? _truth[i, j]
                    : i == 3 ? 50
                    : 0.001
            ),
            2,
            new() { Method = method }
        );

        result.Coordinates.WorstError(_truth).Should().BeLessThan(1e-7);
        result.Warnings.Should().ContainSingle().Which.Should().Contain("diagonal");
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void A_table_that_is_not_square_is_refused_by_its_shape(TmdsMethod method, InputForm form) =>
        form.Invoking(_ => form.Embed(new double[3, 4], 2, new() { Method = method }))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*square*3*4*")
            .WithParameterName("distances");

    [Fact]
    public void A_ragged_or_empty_table_is_refused()
    {
        FluentActions
            .Invoking(() =>
                DistanceMatrix.FromSquare([
                    [0, 1],
                    null!,
                ])
            )
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*row 1 has 0*");
        FluentActions
            .Invoking(() => DistanceMatrix.FromSquare(new double[0, 0]))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*no points*");
    }

    [Fact]
    public void A_cell_whose_mirror_is_missing_stands_for_the_pair()
    {
        var distances = DistanceMatrix.FromSquare(
            Cells((i, j) => (i, j) is (1, 2) or (6, 3) ? double.NaN : _truth[i, j])
        );

        distances.ToArray().Should().BeEquivalentTo(_truth);
        distances.Warnings.Should().BeEmpty();
    }

    [Fact]
    public void A_one_based_array_from_a_spreadsheet_is_read_from_its_first_cell()
    {
        double[,] table = (double[,])Array.CreateInstance(typeof(double), [Count, Count], [1, 1]);
        Array.Copy(_truth, table, _truth.Length);

        DistanceMatrix.FromSquare(table).ToArray().Should().BeEquivalentTo(_truth);
    }

    [Fact]
    public void A_table_of_several_blocks_is_read_cell_for_cell_and_its_warnings_are_merged()
    {
        double[,] table = Table
            .Cube(330, 2, 2)
            .Truth.With(300, 301, double.PositiveInfinity)
            .With(5, 329, double.PositiveInfinity);
        (table[0, 1], table[320, 310]) = (table[0, 1] + 1, table[320, 310] + 2);

        var distances = DistanceMatrix.FromSquare(table);

        distances.Layout.BlockCount.Should().BeGreaterThan(1);
        Assert.Equal(
            table
                .ToPairs()
                .Where(pair => double.IsFinite(pair.Distance))
                .Select(pair => pair with { Distance = (pair.Distance + table[pair.J, pair.I]) / 2 }),
            distances.Pairs
        );
        distances
            .Warnings.Should()
            .HaveCount(2)
            .And.ContainMatch("4 infinite*[5, 329]*")
            .And.ContainMatch("*2 pair*[310, 320]*");
    }

    private static double[,] Cells(Func<int, int, double> cell) =>
        Matrix<double>.Build.Dense(Count, Count, cell).ToArray();
}
