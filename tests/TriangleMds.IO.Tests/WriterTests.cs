using System.Globalization;
using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.IO.Tests;

public class WriterTests
{
    [Fact]
    public void Coordinates_are_the_same_in_any_locale_and_hold_no_formula()
    {
        using var writer = new StringWriter(new CultureInfo("de-DE")) { NewLine = "\r\n" };
        Matrix<double> coordinates = Matrix<double>.Build.DenseOfArray(
            new[,]
            {
                { 0.1 + 0.2, -1234.5 },
                { -0.0, 1e-100 },
                { 1, 2 },
            }
        );
        ResultFile.WriteCoordinates(writer, coordinates, ["=1+1", "a \"b\", c", "@x"]);
        writer
            .ToString()
            .Should()
            .Be("label,x1,x2\n'=1+1,0.30000000000000004,-1234.5\n\"a \"\"b\"\", c\",0,1E-100\n'@x,1,2\n");
    }

    [Fact]
    public void Outliers_name_the_planted_pair()
    {
        double[,] distances = DistanceMatrix
            .FromPoints([.. Enumerable.Range(0, 16).Select(k => new double[] { k % 4, k / 4 })])
            .ToArray();
        distances[0, 3] = distances[3, 0] = 30;
        using var writer = new StringWriter();
        ResultFile.WriteOutliers(
            writer,
            Tmds.Embed(distances, 2, cancellationToken: TestContext.Current.CancellationToken)
        );
        writer
            .ToString()
            .Should()
            .MatchRegex(@"^from,to,measured,fitted,broken_triangles\n0,3,30,(3|3\.0000\d+|2\.9999\d+),14\n$");
    }

    [Fact]
    public void A_failed_write_leaves_the_earlier_file_whole()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string path = Path.Combine(folder.FullName, "out.csv");
            ResultFile.WriteDistances(path, DistanceMatrix.FromSquare(Four));
            Assert.Throws<IOException>(() =>
                AtomicFile.Write(
                    path,
                    writer =>
                    {
                        writer.Write(new string('x', 100_000));
                        throw new IOException("The disk is full.");
                    },
                    TestContext.Current.CancellationToken
                )
            );
            DistanceFile.Read(path).ShouldBe(Four, "0 1 2 3");
            folder.GetFiles().Should().ContainSingle();
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
