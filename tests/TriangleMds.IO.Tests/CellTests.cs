using System.Text;

namespace TriangleMds.IO.Tests;

public class CellTests
{
    [Theory]
    [InlineData(";", "1234,5", 1234.5)]
    [InlineData(";", "1.234,5", 1234.5)]
    [InlineData(";", "1\u00A0234,5", 1234.5)]
    [InlineData(";", "1'234.5", 1234.5)]
    [InlineData(";", "0,234", 0.234)]
    [InlineData("\t", "1,234.5", 1234.5)]
    [InlineData("\t", "1,234,567", 1234567)]
    [InlineData("\t", "1.234", 1.234)]
    [InlineData(",", "\"1,234\"", 1234)]
    [InlineData(",", "\"1,25\"", 1.25)]
    [InlineData(",", " 1.5E+3 ", 1500)]
    [InlineData(",", "１２", 12)]
    [InlineData(",", "", double.NaN)]
    [InlineData(",", "NA", double.NaN)]
    [InlineData(",", "#N/A", double.NaN)]
    [InlineData(",", "nan", double.NaN)]
    [InlineData(",", "-", double.NaN)]
    [InlineData(",", "Inf", double.NaN)]
    public void Reads_numbers_as_people_write_them(string delimiter, string cell, double value) =>
        Read(Table(delimiter, cell))[0, 1].Should().Be(value);

    [Theory]
    [InlineData(";", "1,234", ',', '.')]
    [InlineData("\t", "1,234", ',', '.')]
    [InlineData(";", "1.234", '.', ',')]
    public void Three_digits_after_a_mark_need_the_option(
        string delimiter,
        string cell,
        char asDecimal,
        char asThousands
    )
    {
        Refusal(Table(delimiter, cell)).Option.Should().Be(nameof(ReadOptions.DecimalMark));
        Read(Table(delimiter, cell), new() { DecimalMark = asDecimal })[0, 1].Should().Be(1.234);
        Read(Table(delimiter, cell), new() { DecimalMark = asThousands })[0, 1].Should().Be(1234);
    }

    [Theory]
    [InlineData("abc")]
    [InlineData("5 km")]
    [InlineData("-1")]
    [InlineData("1,2,3")]
    [InlineData("12,34.5")]
    [InlineData("#DIV/0!")]
    public void A_bad_cell_is_reported_with_its_place_and_text(string cell)
    {
        DataFileException fault = Refusal($"# note\n\n;A;B;C\nA;0;5;4\nB;5;0;{cell}\nC;4;3;0");
        (fault.Line, fault.Column, fault.CellText).Should().Be((5, 4, cell));
        fault.Message.Should().StartWith($"line 5, column 4: '{cell}'");
    }

    [Fact]
    public void Two_decimal_marks_in_one_file_are_refused() =>
        Refusal("0;1,5;2\n1,5;0;2.5\n2;2,5;0").CellText.Should().Be("2.5");

    [Theory]
    [InlineData("-1", "-1.0")]
    [InlineData("9999", "9999")]
    [InlineData("0", "0")]
    [InlineData("timeout", "Timeout")]
    public void The_caller_can_name_values_that_mean_missing(string marker, string cell)
    {
        DistanceMatrix matrix = Read(Table(",", cell), new() { MissingValues = [marker] });
        (matrix[0, 1], matrix[0, 2]).Should().Be((double.NaN, 4));
    }

    [Theory]
    [InlineData(65001)]
    [InlineData(1200)]
    [InlineData(1201)]
    [InlineData(12000)]
    public void A_byte_order_mark_gives_the_encoding(int codePage)
    {
        Encoding encoding = Encoding.GetEncoding(codePage);
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes("Zürich\t0\t2\r\nŠibenik\t2\t0\r\n")];
        DistanceMatrix distances = DistanceFile.Read(new MemoryStream(bytes));
        distances.Labels.Should().Equal("Zürich", "Šibenik");
        distances.Warnings.Should().BeEmpty();
    }

    [Theory]
    [InlineData(1200, "utf-16")]
    [InlineData(1201, "utf-16")]
    [InlineData(1252, "windows-1252")]
    public void Other_text_is_refused_until_its_encoding_is_given(int codePage, string example)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes = encoding.GetBytes("Zürich\t0\t2\r\nŠibenik\t2\t0\r\n");
        Refusal(bytes).Option.Should().Be(nameof(ReadOptions.Encoding));
        Refusal(bytes).Reason.Should().Contain(example);
        DistanceFile
            .Read(new MemoryStream(bytes), new() { Encoding = encoding })
            .Labels.Should()
            .Equal("Zürich", "Šibenik");
    }

    [Theory]
    [InlineData("")]
    [InlineData("\uFEFF")]
    public void A_stray_byte_far_down_is_refused_with_its_line(string mark)
    {
        byte[] above = Encoding.UTF8.GetBytes(mark + string.Concat(Enumerable.Repeat("Zürich,b,2\n", 9000)));
        DataFileException fault = Refusal([.. above, 0xE9, .. ",b,2"u8]);
        (fault.Line, fault.Option).Should().Be((9001, nameof(ReadOptions.Encoding)));
    }

    [Fact]
    public void Another_code_page_can_be_given()
    {
        Encoding cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251)!;
        DistanceFile
            .Read(new MemoryStream(cyrillic.GetBytes("Омск,0,2\nТверь,2,0")), new() { Encoding = cyrillic })
            .Labels.Should()
            .Equal("Омск", "Тверь");
    }

    [Theory]
    [InlineData(SimilarityConversion.Subtract, null, 0.75)]
    [InlineData(SimilarityConversion.Subtract, 7.0, 6.75)]
    [InlineData(SimilarityConversion.SquareRoot, 1.25, 1)]
    [InlineData(SimilarityConversion.NegativeLog, null, 1.3862943611198906)]
    [InlineData(SimilarityConversion.Reciprocal, null, 4)]
    public void Converts_similarities(SimilarityConversion conversion, double? max, double distance)
    {
        foreach (
            string text in new[]
            {
                "1,.25,.5\n.25,1,.1\n.5,.1,1",
                "1,0,0\n.25,1,0\n.5,.1,1",
                "1\n.25,1\n.5,.1,1",
                "a,b,.25\na,c,.5\nb,c,.1",
            }
        )
        {
            DistanceMatrix matrix = Read(text, new() { Similarity = conversion, MaxSimilarity = max });
            matrix.Count.Should().Be(3);
            matrix[0, 1].Should().BeApproximately(distance, 1e-15);
            matrix.Warnings.Should().BeEmpty();
        }
    }

    [Fact]
    public void Similarities_are_refused_unless_they_can_be_converted()
    {
        const string Text = "1,.25,.5\n.25,1,.1\n.5,.1,1";
        Refusal(Text).Option.Should().Be(nameof(ReadOptions.Similarity));
        Refusal(Text, new() { Similarity = SimilarityConversion.Subtract, MaxSimilarity = 0.3 })
            .Option.Should()
            .Be(nameof(ReadOptions.MaxSimilarity));
        Refusal("1,-.5\n-.5,1", new() { Similarity = SimilarityConversion.NegativeLog })
            .Reason.Should()
            .Contain("not negative");
    }

    private static string Table(string delimiter, string cell) =>
        string.Join('\n', $"A|0|{cell}|4", $"B|{cell}|0|3", "C|4|3|0")
            .Replace("|", delimiter, StringComparison.Ordinal);
}
