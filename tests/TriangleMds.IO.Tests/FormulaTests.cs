namespace TriangleMds.IO.Tests;

/// <summary>Workbooks that the programs in their names wrote, with formulas in the sample's pair of C and D.</summary>
public class FormulaTests
{
    [Theory]
    [InlineData("libreoffice-errors.xls", "'#DIV/0!', in row 4, column 5")]
    [InlineData("xlwt-error.xls", "'#NUM!', in row 4, column 5")]
    public void An_error_in_the_old_format_is_missing_with_a_warning(string file, string error)
    {
        DistanceMatrix read = DistanceFile.Read(FileNamed(file));
        read.Pairs.Select(pair => pair.Distance).Should().Equal(5, 4, 7, 3, 6);
        read.Warnings.Should().ContainSingle(warning => warning.Contains(error));
    }

    [Theory]
    [InlineData("xlsxwriter-formulas.xlsx", 2, 4, 5)]
    [InlineData("xlwt-formulas.xls", 2, 4, 5)]
    [InlineData("libreoffice-stale-zeros.xlsx", 66, 2, 3)]
    public void Formulas_that_were_never_calculated_are_refused(string file, int count, int line, int column)
    {
        DataFileException fault = Refusal(File.ReadAllBytes(FileNamed(file)));
        fault.Reason.Should().Contain($"{count} formula(s) that were never calculated");
        (fault.Line, fault.Column).Should().Be((line, column));
        Assert.Throws<DataFileException>(() => PointFile.Read(FileNamed(file))).Reason.Should().Be(fault.Reason);
    }

    [Fact]
    public void Zeros_beside_other_results_are_results() =>
        DistanceFile.Read(FileNamed("xlsxwriter-values.xlsx")).ShouldBe(Four, "A B C D");
}
