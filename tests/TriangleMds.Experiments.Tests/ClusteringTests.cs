using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Experiments.Tests;

/// <summary>The reference values come from scikit-learn 1.2.1: sklearn.metrics, and KMeans with n_init = 200.</summary>
public class ClusteringTests
{
    private static readonly double[][] Scattered =
    [
        .. Enumerable
            .Range(0, 40)
            .Select(i => new double[] { (i * 37 % 23) + (8 * (i % 3)), (i * i * 11 % 19) + (5 * (i % 2)), i * 5 % 7 }),
    ];

    [Theory]
    [InlineData(
        "000011112222",
        "001111220222",
        0.651515151515,
        0.136518771331,
        0.227968818815,
        0.393363965818,
        0.389594366368,
        0.397207225030
    )]
    [InlineData(
        "0000000111112223",
        "0101201122330331",
        0.658333333333,
        0.085501858736,
        0.143892502125,
        0.373342350729,
        0.397700097932,
        0.351796065774
    )]
    [InlineData("00001111", "01010101", 0.428571428571, -0.166666666667, -0.129744726425, 0, 0, 0)]
    [InlineData(
        "0000000001",
        "0000000110",
        0.533333333333,
        -0.129032258065,
        -0.091320190013,
        0.057340431398,
        0.072802472979,
        0.047295623029
    )]
    public void Agreement_matches_scikit_learn(
        string classes,
        string clusters,
        double rand,
        double ari,
        double ami,
        double nmi,
        double homogeneity,
        double completeness
    ) =>
        AllMeasures(classes, clusters)
            .Should()
            .Equal([rand, ari, ami, nmi, homogeneity, completeness], (actual, expected) =>
                Math.Abs(actual - expected) < 1e-10
            );

    [Theory]
    [InlineData("001122", "770055")]
    [InlineData("0000", "1111")]
    public void The_same_partition_under_other_names_scores_one(string classes, string clusters) =>
        AllMeasures(classes, clusters).Should().AllSatisfy(measure => measure.Should().BeApproximately(1, 1e-12));

    [Fact]
    public void Separation_matches_scikit_learn()
    {
        int[] classes = [.. Enumerable.Range(0, Scattered.Length).Select(i => i % 3)];

        Separation.CalinskiHarabasz(Scattered, classes).Should().BeApproximately(7.218321360029694, 1e-12);
        Measures
            .Silhouette(Matrix<double>.Build.DenseOfRowArrays(Scattered), classes)
            .Should()
            .BeApproximately(-0.005501139076768793, 1e-12);
    }

    [Fact]
    public void Calinski_Harabasz_of_two_pairs_on_a_line()
    {
        // Between: 4 x 5² on one degree of freedom. Within: 4 x 1² on two.
        Separation
            .CalinskiHarabasz(
                [
                    [0],
                    [2],
                    [10],
                    [12],
                ],
                [0, 0, 1, 1]
            )
            .Should()
            .BeApproximately(50, 1e-12);
    }

    [Theory]
    [InlineData(2, 2657.625, "0111100010010110111111100010010110111110")]
    [InlineData(4, 1387.4291666666668, "3200022212213113000000000213213113000202")]
    public void K_means_finds_the_partition_that_scikit_learn_finds(int clusters, double inertia, string labels)
    {
        // These points have no real clusters, hence many local minima, so both sides get 200 starts.
        Partition best = Enumerable
            .Range(0, 20)
            .Select(seed => KMeans.Cluster(Scattered, clusters, new Random(seed)))
            .MinBy(partition => partition.Inertia)!;

        best.Inertia.Should().BeApproximately(inertia, 1e-9);
        new Agreement(Digits(labels), best.Labels).RandIndex.Should().Be(1);
    }

    [Fact]
    public void K_means_splits_a_line_at_its_gaps()
    {
        Partition found = KMeans.Cluster(
            [
                [0],
                [2],
                [10],
                [12],
                [30],
            ],
            3,
            new Random(1)
        );

        found.Inertia.Should().BeApproximately(4, 1e-12);
        new Agreement([0, 0, 1, 1, 2], found.Labels).RandIndex.Should().Be(1);
    }

    [Fact]
    public void K_means_ends_when_there_are_fewer_distinct_points_than_clusters() =>
        KMeans
            .Cluster(
                [
                    [1],
                    [1],
                    [1],
                    [5],
                ],
                3,
                new Random(1)
            )
            .Inertia.Should()
            .Be(0);

    private static int[] Digits(string labels) => [.. labels.Select(digit => digit - '0')];

    private static double[] AllMeasures(string classes, string clusters)
    {
        var match = new Agreement(Digits(classes), Digits(clusters));
        return
        [
            match.RandIndex,
            match.AdjustedRandIndex,
            match.AdjustedMutualInformation,
            match.NormalizedMutualInformation,
            match.Homogeneity,
            match.Completeness,
        ];
    }
}
