using System.IO.Compression;
using System.Text;

namespace TriangleMds.IO.Tests;

public class ContainerTests
{
    private const string Dtd = "<!DOCTYPE x [<!ENTITY e 'A'>]>";
    private const string Five = "<t:table-cell o:value-type='float' o:value='5'/>";

    private static readonly byte[] List = "A,B,5\nA,C,4\nA,D,7\nB,C,3\nB,D,6\nC,D,9\n"u8.ToArray();

    [Fact]
    public void Gzip_may_have_several_members_and_serves_every_reader()
    {
        DistanceFile
            .Read(new MemoryStream([.. Gzip(List[..9]), .. Gzip(List[9..]), .. Gzip([])]))
            .ShouldBe(Four, "A B C D");
        LabelFile.ReadLabels(new MemoryStream(Gzip("Ayr\nEly"u8.ToArray()))).Should().Equal("Ayr", "Ely");
    }

    [Fact]
    public void Gzip_that_is_cut_anywhere_is_refused()
    {
        byte[] packed = Gzip(List);
        Enumerable
            .Range(2, packed.Length - 2)
            .Should()
            .AllSatisfy(length => Refusal(packed[..length]).Reason.Should().Contain("cut short"));
    }

    [Fact]
    public void A_changed_byte_in_a_zip_archive_is_noticed()
    {
        byte[] zip = Zip(("d.csv", List));
        zip[zip.AsSpan().IndexOf("A,B,5"u8) + 4] = (byte)'6';
        Refusal(zip).Reason.Should().Contain("checksum");
    }

    [Fact]
    public void Past_the_limit_the_refusal_takes_little_memory()
    {
        byte[] member = Gzip(new byte[10_000_000]);
        byte[] zip = Zip(("d.csv", List));
        BitConverter.GetBytes(3_000_000_000).CopyTo(zip, zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        byte[][] files =
        [
            [.. Enumerable.Repeat(member, 1000).SelectMany(bytes => bytes)],
            zip,
            Ods(
                "<t:table-row t:number-rows-repeated='1000000'><t:table-cell "
                    + "t:number-columns-repeated='16000' o:value-type='float' o:value='5'/></t:table-row>"
            ),
        ];

        long before = GC.GetAllocatedBytesForCurrentThread();
        files.Should().AllSatisfy(file => Refusal(file).Reason.Should().Contain("larger than 1 GB"));
        (GC.GetAllocatedBytesForCurrentThread() - before).Should().BeLessThan(100_000_000);
    }

    [Fact]
    public void Xml_with_a_DTD_is_refused()
    {
        Refusal(Ods($"<t:table-row>{Five}</t:table-row>", Dtd)).Reason.Should().Contain("DTD");
        Refusal(Zip(("xl/workbook.xml", Encoding.UTF8.GetBytes(Dtd + "<workbook/>")), ("xl/styles.xml", [])))
            .Reason.Should()
            .Contain("DTD");
    }

    [Fact]
    public void An_OpenDocument_sheet_has_repeats_comments_spaces_and_errors()
    {
        static string Text(string content) => $"<t:table-cell o:value-type='string'>{content}</t:table-cell>";
        const string Failed =
            "<t:table-cell t:formula='of:=1/0' o:value-type='float' o:value='0'><x:p>#DIV/0!</x:p></t:table-cell>";
        DistanceMatrix matrix = DistanceFile.Read(
            new MemoryStream(
                Ods(
                    "<t:table-row t:number-rows-repeated='2'/><t:table-header-rows><t:table-row>"
                        + Text("<o:annotation><x:p>note</x:p></o:annotation><x:p>A<x:s/><x:span>a</x:span></x:p>")
                        + "</t:table-row></t:table-header-rows>"
                        + $"<t:table-row>{Text("<x:p>B</x:p>")}{Failed}</t:table-row>"
                        + $"<t:table-row>{Text("<x:p>C</x:p>")}<t:table-cell t:number-columns-repeated='2' "
                        + "o:value-type='percentage' o:value='0.25'>"
                        + "<x:p>25%</x:p></t:table-cell></t:table-row>"
                        + "<t:table-row t:number-rows-repeated='1048000'>"
                        + "<t:table-cell t:number-columns-repeated='16384'/></t:table-row>"
                )
            )
        );

        matrix.ShouldBe(
            new[,]
            {
                { 0, double.NaN, 0.25 },
                { double.NaN, 0, 0.25 },
                { 0.25, 0.25, 0 },
            },
            "A a B C"
        );
        matrix.Warnings.Should().ContainSingle().Which.Should().Contain("'#DIV/0!', in row 4, column 2");
    }

    [Fact]
    public void A_hidden_OpenDocument_sheet_is_named() =>
        Refusal(Ods($"<t:table-row>{Five}{Five}{Five}</t:table-row>", style: "unseen"))
            .Reason.Should()
            .Contain("'Data' is hidden");

    [Fact]
    public void Other_archives_say_what_they_are()
    {
        Refusal(Zip(("id/metadata.yaml", []), ("id/data/ordination.txt", List)))
            .Reason.Should()
            .Contain("not a DistanceMatrix");
        Refusal(Zip(("a.csv", List), ("b.csv", List))).Reason.Should().Contain("'a.csv', 'b.csv'");
        Refusal([.. new byte[124], 0, 2, .. "IM"u8]).Reason.Should().Contain("7.3");
    }

    [Fact]
    public void A_MATLAB_matrix_may_be_big_endian_and_stored_in_a_narrower_type()
    {
        static byte[] Words(params int[] words) => [.. words.SelectMany(word => BitConverter.GetBytes(word).Reverse())];
        byte[] matrix =
        [
            .. Words(6, 8, 6, 0),
            .. Words(5, 8, 4, 4),
            .. Words((1 << 16) + 1, 'D' << 24),
            .. Words(2, 16),
            .. Four.Cast<double>().Select(value => (byte)value),
        ];
        DistanceFile
            .Read(new MemoryStream([.. new byte[124], 1, 0, .. "MI"u8, .. Words(14, matrix.Length), .. matrix]))
            .ShouldBe(Four);
    }

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }

    private static byte[] Ods(string rows, string prolog = "", string style = "seen")
    {
        const string Space = "urn:oasis:names:tc:opendocument:xmlns";
        return Zip(
            (
                "content.xml",
                Encoding.UTF8.GetBytes(
                    $"{prolog}<o:document-content xmlns:o='{Space}:office:1.0' "
                        + $"xmlns:t='{Space}:table:1.0' xmlns:x='{Space}:text:1.0' xmlns:s='{Space}:style:1.0'>"
                        + "<s:style s:name='unseen'><s:table-properties t:display='false'/></s:style>"
                        + $"<o:body><o:spreadsheet><t:table t:name='Data' t:style-name='{style}'>"
                        + $"{rows}</t:table></o:spreadsheet></o:body></o:document-content>"
                )
            )
        );
    }
}
