namespace TriangleMds.IO.Tests;

public class PhylipTests
{
    [Theory]
    [InlineData("4\nA 0 5 4 7\nB 5 0 3 6\nC 4 3 0 9\nD 7 6 9 0", "A B C D")]
    [InlineData("\t4\nA\nB\t5\nC\t4\t3\nD\t7\t6\t9", "A B C D")]
    [InlineData("4\nA 0\nB 5 0\nC 4 3 0\nD 7 6 9 0", "A B C D")]
    [InlineData("4\nA 5 4 7\nB 3 6\nC 9\nD", "A B C D")]
    [InlineData("4\nA 0 5\n  4 7\nB 5 0\n  3 6\nC 4 3\n0 9\nD\n 7 6 9 0", "A B C D")]
    [InlineData("4\n1\n2 5\n3 4 3\n007 7 6 9", "1 2 3 007")]
    [InlineData("4\n1 0 5\n 4 7\n2 5 0\n 3 6\n3 4 3\n 0 9\n4 7 6\n 9 0", "1 2 3 4")]
    [InlineData(
        "4\nSite 1    \nSite 2     5.0\nSite 3     4.0 3.0\nSite 4     7.0 6.0 9.0",
        "Site 1 Site 2 Site 3 Site 4"
    )]
    [InlineData(
        "4\nSample_0010.0 5.0 4.0 7.0\nSquir Monk5.0 0.0 3.0 6.0\nC         4.0 3.0 0.0 9.0\nSample_0047.0 6.0 9.0 0.0",
        "Sample_001 Squir Monk C Sample_004"
    )]
    [InlineData("4\nA very long name 0 5 4 7\nB 5 0 3 6\nC 4 3 0 9\nD 7 6 9 0", "A very long name B C D")]
    [InlineData(
        "4\nSite 1\nSite 2  5.000\nSite 3  4.000  3.000\nSite 4  7.000  6.000  9.000",
        "Site 1 Site 2 Site 3 Site 4"
    )]
    public void Reads_every_shape_and_kind_of_name(string text, string labels) => Read(text).ShouldBe(Four, labels);

    [Theory]
    [InlineData("2000000000\nA 0 5\nB 5 0", "claims 2000000000 points", 1)]
    [InlineData("99999999999999999999999\nA 0 5\nB 5 0", "has rows for 2", 1)]
    [InlineData("4\nA\nB 5\nC 4 3", "cut short", 1)]
    [InlineData("2\nA 0 5\nB 5 0\n2\nA 0 6\nB 6 0", "several matrices", 1)]
    [InlineData("3\nA 0 5 4\nB 5 0\nC 4 3 0", "'B' has 2 value(s)", 3)]
    [InlineData("3\nA 0.0 5.0 4.0\nB 5.0 0.0 3.0 1.0\nC 4.0 3.0 0.0", "'B' has 4 value(s)", 3)]
    [InlineData("3\nA 0 5 4\nB 5 0 x3\nC 4 3 0", "'x3' is not a number", 3)]
    public void Refuses_damaged_files(string text, string cause, int line)
    {
        DataFileException fault = Refusal(text);
        fault.Reason.Should().Contain(cause);
        fault.Line.Should().Be(line);
    }
}
