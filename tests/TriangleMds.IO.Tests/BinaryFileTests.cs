using System.IO.Compression;
using System.Text;

namespace TriangleMds.IO.Tests;

/// <summary>The files are put together here from the formats' specifications.</summary>
public class BinaryFileTests
{
    private const string Table = "|A|B|C|D\nA|0|5|4|7\nB|5|0|3|6\nC|4|3|0|9\nD|7|6|9|0";

    [Theory]
    [InlineData("<f8", 1)]
    [InlineData(">f8", 2)]
    [InlineData("<f4", 3)]
    [InlineData("<f2", 1)]
    [InlineData(">i4", 1)]
    [InlineData("<i8", 1)]
    [InlineData("|u1", 1)]
    public void Reads_square_and_condensed_arrays(string type, int version)
    {
        DistanceFile.Read(Npy(type, "(4, 4)", Four.Cast<double>(), version)).ShouldBe(Four);
        DistanceFile.Read(Npy(type, "(6,)", [5, 4, 7, 3, 6, 9], version)).ShouldBe(Four);
    }

    [Fact]
    public void Reads_an_array_stored_by_column() =>
        PointFile
            .Read(Npy("<f8", "(2, 3)", [1, 4, 2, 5, 3, 6], byColumn: true))
            .ToMatrix()
            .ToRowMajorArray()
            .Should()
            .Equal(1, 2, 3, 4, 5, 6);

    [Fact]
    public void NaN_in_an_array_is_missing()
    {
        DistanceFile.Read(Npy("<f8", "(3,)", [5, 4, double.NaN]))[1, 2].Should().Be(double.NaN);
        DistanceFile
            .Read(Npy("<f8", "(3, 3)", [double.NaN, 5, 4, 5, double.NaN, 3, 4, 3, double.NaN]))[1, 2]
            .Should()
            .Be(3);
    }

    [Theory]
    [InlineData("<f8", "(4000000000, 4000000000)", "claims the shape")]
    [InlineData("<f8", "(4, 4)", "the file holds 32")]
    [InlineData("<f8", "(1, 2, 2)", "a table or a vector")]
    [InlineData("<f8", "(4,)", "not a condensed matrix")]
    [InlineData("|O", "(2, 2)", "plain real numbers")]
    public void Refuses_arrays_that_are_not_distances(string type, string shape, string cause) =>
        Assert
            .Throws<DataFileException>(() => DistanceFile.Read(Npy(type, shape, [0, 1, 1, 0])))
            .Reason.Should()
            .Contain(cause);

    [Fact]
    public void Finds_the_table_in_a_workbook() =>
        DistanceFile
            .Read(
                Xlsx(
                    ("Notes", "Read me\nVersion|2"),
                    ("Data", "|Towns\n\n|" + Table.Replace("\n", "\n|", StringComparison.Ordinal))
                )
            )
            .ShouldBe(Four, "A B C D");

    [Fact]
    public void Several_tables_in_a_workbook_need_a_choice()
    {
        static MemoryStream Book() => Xlsx(("Air", "0|1\n1|0"), ("Road", Table));
        Assert.Throws<DataFileException>(() => DistanceFile.Read(Book())).Option.Should().Be(nameof(ReadOptions.Sheet));
        DistanceFile.Read(Book(), new() { Sheet = "road" }).ShouldBe(Four, "A B C D");
        DistanceFile.Read(Book(), new() { Sheet = "1" }).Count.Should().Be(2);
        Assert
            .Throws<DataFileException>(() => DistanceFile.Read(Book(), new() { Sheet = "Sea" }))
            .Reason.Should()
            .Contain("'Air', 'Road'");
    }

    [Fact]
    public void A_hidden_table_is_never_passed_over_in_silence()
    {
        DistanceMatrix visible = DistanceFile.Read(Xlsx(("Hidden", "0|1\n1|0"), ("Road", Table)));
        visible.ShouldBe(Four, "A B C D");
        visible.Warnings.Should().ContainSingle().Which.Should().Contain("'Hidden' is hidden");

        foreach (string shown in new[] { "1\n2\n3", "Notes", "p|1|2\nq|3|4\nr|5|6\ns|7|8\nt|9|1" })
        {
            DataFileException fault = Refusal(Xlsx(("Hidden", Table), ("Summary", shown)).ToArray());
            (fault.Option, fault.Reason.Contains("'Hidden' is hidden", StringComparison.Ordinal))
                .Should()
                .Be((nameof(ReadOptions.Sheet), true));
        }
    }

    [Fact]
    public void A_formula_error_is_missing_with_a_warning_but_is_no_label()
    {
        DistanceMatrix matrix = DistanceFile.Read(
            Xlsx(("Data", Table.Replace("9", "#VALUE!", StringComparison.Ordinal)))
        );
        (matrix[2, 3], matrix[1, 3]).Should().Be((double.NaN, 6));
        matrix.Warnings.Should().ContainSingle().Which.Should().Contain("'#VALUE!', in row 4, column 5");
        Refusal(Xlsx(("Data", "from|to|distance\na|b|5\na|#REF!|4\nb|c|3")).ToArray()).CellText.Should().Be("#REF!");
    }

    [Theory]
    [InlineData("<f4", 999.9)]
    [InlineData("<f2", 999.9)]
    [InlineData(">f4", -0.1)]
    public void A_missing_marker_is_found_in_the_precision_of_the_array(string type, double marker) =>
        DistanceFile
            .Read(
                Npy(type, "(3,)", [5, marker, 3]),
                new() { MissingValues = [FormattableString.Invariant($"{marker}")] }
            )
            .Pairs.Select(pair => pair.Distance)
            .Should()
            .Equal(5, 3);

    [Fact]
    public void A_bad_cell_of_a_sheet_has_its_row_and_column()
    {
        DataFileException fault = Assert.Throws<DataFileException>(() =>
            DistanceFile.Read(Xlsx(("Data", "\n" + Table.Replace("3|6", "3|six", StringComparison.Ordinal))))
        );
        (fault.Line, fault.Column, fault.CellText).Should().Be((4, 5, "six"));
    }

    [Fact]
    public void Damaged_and_foreign_binary_files_are_refused()
    {
        Assert
            .Throws<DataFileException>(() =>
                DistanceFile.Read(new MemoryStream(Xlsx(("Data", Table)).ToArray()[..200]))
            )
            .Reason.Should()
            .Contain("workbook");
        Assert
            .Throws<DataFileException>(() => DistanceFile.Read(new MemoryStream([0x1F, 0x8B, 8, 0, 0, 0, 0, 0])))
            .Reason.Should()
            .Contain("unpack");
    }

    private static MemoryStream Npy(
        string type,
        string shape,
        IEnumerable<double> values,
        int version = 1,
        bool byColumn = false
    )
    {
        byte[] header = Encoding.ASCII.GetBytes(
            $"{{'descr': '{type}', 'fortran_order': {byColumn}, 'shape': {shape}, }}  \n"
        );
        byte[] Item(double value) =>
            type[1..] switch
            {
                "f4" => BitConverter.GetBytes((float)value),
                "f2" => BitConverter.GetBytes((Half)value),
                "i4" => BitConverter.GetBytes((int)value),
                "i8" => BitConverter.GetBytes((long)value),
                "u1" => [(byte)value],
                _ => BitConverter.GetBytes(value),
            };
        return new([
            0x93,
            .. "NUMPY"u8,
            (byte)version,
            0,
            .. BitConverter.GetBytes(header.Length)[..(version == 1 ? 2 : 4)],
            .. header,
            .. values.SelectMany(value => type[0] == '>' ? Item(value).Reverse() : Item(value)),
        ]);
    }

    private static MemoryStream Xlsx(params (string Name, string Cells)[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string CellXml(string text, string place) =>
            text == "" ? ""
            : text[0] == '#' ? $"<c r='{place}' t='e'><f>1/0</f><v>{text}</v></c>"
            : char.IsDigit(text[0]) ? $"<c r='{place}'><v>{text}</v></c>"
            : $"<c r='{place}' t='inlineStr'><is><t>{text}</t></is></c>";

        var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }

            Add(
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>"
                    + string.Concat(
                        sheets.Select(
                            (sheet, k) =>
                                $"<sheet name='{sheet.Name}' "
                                + $"state='{(sheet.Name == "Hidden" ? "hidden" : "visible")}' "
                                + $"sheetId='{k + 1}' r:id='s{k}'/>"
                        )
                    )
                    + "</sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + string.Concat(
                        sheets.Select(
                            (_, k) =>
                                $"<Relationship Id='s{k}' Type='{Relations}/worksheet' Target='worksheets/s{k}.xml'/>"
                        )
                    )
                    + "</Relationships>"
            );
            string RowXml(string row, int i)
            {
                IEnumerable<string> cells = row.Split('|')
                    .Select((text, j) => CellXml(text, $"{(char)('A' + j)}{i + 1}"));
                return $"<row r='{i + 1}'>{string.Concat(cells)}</row>";
            }

            foreach ((int k, (_, string cells)) in sheets.Index())
            {
                Add(
                    $"xl/worksheets/s{k}.xml",
                    $"<worksheet xmlns='{Main}'><sheetData>"
                        + string.Concat(cells.Split('\n').Select(RowXml))
                        + "</sheetData></worksheet>"
                );
            }
        }

        stream.Position = 0;
        return stream;
    }
}
