namespace TriangleMds.Tool.Tests;

public class VectorTests : Workspace
{
    [Fact]
    public void A_large_array_of_floats_is_mapped_by_landmarks_with_its_classes_and_takes_new_rows_later()
    {
        double[][] plane = Layouts.Clusters(3100, 2, 0.05, new Random(1));
        float[][] vectors = Array.ConvertAll<double[], float[]>(plane, x => [(float)x[0], 1, (float)x[1]]);
        WriteArray("all.npy", vectors);
        WriteArray("new.npy", vectors[^2..]);
        Write("kinds.csv", vectors.Select((_, k) => k % 2 == 0 ? "even" : "odd"));

        Outcome mapped = Succeed("embed all.npy --points --classes kinds.csv --permutations 19 --out out");
        Outcome placed = Succeed("place out/model.json new.npy --points");

        double[][] map = Numbers(Read("out/coordinates.csv"));
        Between(map[5], map[3000]).Should().BeApproximately(Between(plane[5], plane[3000]), 1e-5);
        mapped
            .Error.Should()
            .Contain("800 landmarks")
            .And.Contain("PERMANOVA of 2")
            .And.Contain("sample of 800 points");
        Assert.Contains("placed by 800 landmarks", Read("out/report.html"), StringComparison.Ordinal);
        Cells(placed.Output).Select(row => row[0]).Should().Equal("3100", "3101");
        Between(Numbers(placed.Output)[1][..2], map[^1]).Should().BeLessThan(1e-5);
    }

    [Theory]
    [InlineData("embed gap.npy --points", "*gap.npy*2*column 2*every coordinate*")]
    [InlineData("embed ragged.csv --points", "*ragged.csv*line 2*2 cell(s)*")]
    [InlineData("embed d.csv --all-pairs", "*--all-pairs needs --points*")]
    [InlineData("place out/model.json wide.csv --points", "*'q'*3 coordinates*map have 2*")]
    [InlineData("place out/model.json wide.csv --points --metric cosine", "*--metric does not work*")]
    public void What_cannot_work_is_refused(string line, string message)
    {
        WriteArray(
            "gap.npy",
            [
                [1, 2],
                [3, float.NaN],
                [5, 6],
            ]
        );
        Write("ragged.csv", "1.5,2,3", "4,5", "7,8,9");
        Write("points.csv", Truth.Select((point, k) => Row($"p{k}", point)));
        Write("wide.csv", "q,1,2,3");
        Succeed("embed points.csv --points --out out");

        Outcome refused = Run(line);

        refused.ExitCode.Should().Be(2);
        refused.Error.Should().Match(message);
    }

    private void WriteArray(string name, float[][] rows) => VectorScene.WriteNpy(PathOf(name), rows);
}
