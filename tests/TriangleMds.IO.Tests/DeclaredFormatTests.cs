using System.Text;

namespace TriangleMds.IO.Tests;

public class DeclaredFormatTests
{
    private const string Taxa = "#NEXUS\nbegin taxa; dimensions ntax=4; taxlabels A B C D; end;\nbegin distances;\n";
    private const string MegaNames = "#A\n#B\n#C\n#D\n";
    private const string Tsp =
        "NAME : x\nCOMMENT : \"4: towns\nDIMENSION:4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT : ";
    private const string Distmat =
        "Distance Matrix\n---------------\n\nUsing the Kimura correction method\n"
        + "Gap weighting is 0.000000\n\n\t    1\t    2\t    3\t    4\n";

    [Theory]
    [InlineData(Taxa + "matrix\nA 0\nB 5 0\nC 4 3 0\nD 7 6 9 0;\nend;", "A B C D")]
    [InlineData(Taxa + "format nodiagonal; matrix A B 5 C 4 3 D 7 6 9; end;", "A B C D")]
    [InlineData(
        Taxa + "FORMAT TRIANGLE = UPPER\n NO DIAGONAL LABELS = LEFT;\nMATRIX\nA 5 4\n 7\nB 3 6\nC 9\nD\n;\nEND;",
        "A B C D"
    )]
    [InlineData(
        Taxa + "format labels=no diagonal triangle=both; matrix\n0 5 4 7\n5 0 3 6\n4 3 0 9\n7 6 9 0\n; end;",
        "A B C D"
    )]
    [InlineData(Taxa + "format nolabels triangle=upper diagonal=no; matrix 5 4 7 3 6 9; end;", "A B C D")]
    [InlineData(
        Taxa + "format triangle=both missing=x; matrix\nA 0 x ? 7\nB 5 0 3 6\nC 4 3 0 9\nD 7 6 9 0; end;",
        "A B C D"
    )]
    [InlineData(Taxa + "format interleave; matrix\nA 0\nB 5 0\nC 4 3\nD 7 6\n\nC 0\nD 9 0; end;", "A B C D")]
    [InlineData(
        Taxa + "format interleave=yes triangle=upper; matrix\nA 0 5\nB 0\n\nA 4 7\nB 3 6\nC 0 9\nD 0; end;",
        "A B C D"
    )]
    [InlineData(
        "#nexus [it's [nested]; ok]\nbegin distances; dimensions newtaxa ntax=4; matrix\n"
            + "[1] 'a; [b]' 0\n[2] 'it''s' 5 0\nO'Hara 4 3 0\n7 7 6 9 0; end;",
        "a; [b] it's O'Hara 7"
    )]
    [InlineData(
        "#mega\n!Title it's [x;\n!Format DataType=Distance\n DataFormat=UpperRight NTaxa=4;\n"
            + MegaNames
            + "5 4 7\n3 6\n9",
        "A B C D"
    )]
    [InlineData("#MEGA\nTITLE: old\n" + MegaNames + "5\n4 3\n7 6 9", "A B C D")]
    [InlineData(
        "#mega\n!Format DataFormat=lowerleft;\n[1] #A_{x}\n#B\n#C\n#D\n"
            + "[1] [.1] [.2] [.3]\n[2] 5,0 [.1] [.1]\n[3] 4 3 [.2]\n[4] 7 6 9",
        "A B C D"
    )]
    [InlineData(
        "#mega\n!Format DataFormat=UpperRight;\n"
            + MegaNames
            + "[ 1 2 3 ]\n[1] 5 4\n[2] 3\n[3]\n\n[ 4 ]\n[1] 7\n[2] 6\n[3] 9\n[4]",
        "A B C D"
    )]
    [InlineData(
        Tsp
            + "FULL_MATRIX\nEDGE_WEIGHT_SECTION\n9999 5 4 7 5 9999 3 6\n"
            + "4 3 9999 9 7 6 9 9999\nDISPLAY_DATA_SECTION\n1 0 0\nEOF",
        null
    )]
    [InlineData(Tsp + "UPPER_ROW\nEDGE_WEIGHT_SECTION\n5 4 7 3 6 9", null)]
    [InlineData(Tsp + "LOWER_ROW\nEDGE_WEIGHT_SECTION :\n5 4 3 7 6 9\nEOF", null)]
    [InlineData(Tsp + "UPPER_COL\nEDGE_WEIGHT_SECTION\n5 4 3 7 6 9\nEOF", null)]
    [InlineData(Tsp + "LOWER_COL\nEDGE_WEIGHT_SECTION\n5 4 7 3 6 9\nEOF", null)]
    [InlineData(Tsp + "UPPER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n0 5 4 7 0 3 6 0 9 0\nEOF", null)]
    [InlineData(Tsp + "LOWER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n0 5 0 4 3 0 7 6 9 0\nEOF", null)]
    [InlineData(Tsp + "UPPER_DIAG_COL\nEDGE_WEIGHT_SECTION\n0 5 0 4 3 0 7 6 9 0\nEOF", null)]
    [InlineData(Tsp + "LOWER_DIAG_COL\nEDGE_WEIGHT_SECTION\n0 5 4 7 0 3 6 0 9 0\nEOF", null)]
    [InlineData("%%MatrixMarket matrix array integer symmetric\n% \"note\n4 4\n0\n5\n4\n7\n0\n3\n6\n0\n9\n0", null)]
    [InlineData("%%MatrixMarket matrix coordinate real general\n4 4 6\n1 2 5\n3 1 4\n1 4 7\n2 3 3\n4 2 6\n3 4 9", null)]
    [InlineData(
        Distmat
            + "\t  0.00\t  5.00\t  4.00\t  7.00\t\tA 1\n\t\t  0.00\t  3.00\t  6.00\t\t12 2\n"
            + "\t\t\t  0.00\t  9.00\t\tC 3\n\t\t\t\t  0.00\t\tD 4",
        "A 12 C D"
    )]
    [InlineData("Distance Matrix\n---------------\n\n0 5 4 7\n5 0 3 6\n4 3 0 9\n7 6 9 0", null)]
    [InlineData("A B \t 5.0\nA C \t 4.0\nA D \t 7.0\nB C \t 3.0\nB D \t 6.0\nC D \t 9.0", "A B C D")]
    [InlineData(
        "4\nStrain 1.2\nStrain 1.3 5.0\nv 2.0      4.0 3.0\nZürich 1.5 7.0 6.0 9.0",
        "Strain 1.2 Strain 1.3 v 2.0 Zürich 1.5"
    )]
    [InlineData(
        "4\nStrain 1.20.0 5.0\n 4.0 7.0\nStrain 1235.0 0.0\n 3.0 6.0\n"
            + "C         4.0 3.0\n 0.0 9.0\nD         7.0 6.0\n 9.0 0.0",
        "Strain 1.2 Strain 123 C D"
    )]
    [InlineData("4\nStrain 1.2 5.0 4.0 7.0\nB          3.0 6.0\nC          9.0\nStrain 7", "Strain 1.2 B C Strain 7")]
    public void Reads_each_form_in_any_encoding_and_with_any_line_end(string text, string? labels)
    {
        foreach (string end in new[] { "\n", "\r\n", "\r" })
        {
            foreach (Encoding encoding in new[] { new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode })
            {
                DistanceFile
                    .Read(new MemoryStream([.. encoding.Preamble, .. encoding.GetBytes(text.ReplaceLineEndings(end))]))
                    .ShouldBe(Four, labels);
            }
        }
    }

    [Theory]
    [InlineData(Taxa + "matrix\nA 0\nB 5 0\nC 4 3 0", "rows for 3", 7)]
    [InlineData(Taxa + "matrix\nA 0\nB 5 0\nC 4 3 0\nD 7 6", "'D' has 2 value(s)", 8)]
    [InlineData(Taxa + "format nodiagonal; matrix\nA 0\nB 5 0\nC 4 3 0\nD 7 6 9 0; end;", "'0' is more than", 5)]
    [InlineData(Taxa + "format triangle=left;", "LOWER, UPPER or BOTH", 4)]
    [InlineData(
        Taxa + "format nolabels nodiagonal; matrix 5 4 3 7 6 9; end;\nbegin distances; matrix 1 1 1 1 1 1;",
        "second matrix",
        5
    )]
    [InlineData(Taxa + "[open", "never closes", null)]
    [InlineData("#NEXUS\nbegin data; matrix a ACGT; end;", "no DISTANCES block", null)]
    [InlineData("#mega\n!Format DataType=DNA;\n#A ACGT", "holds no distances", null)]
    [InlineData("#mega\n!Format DataFormat=LowerLeft;\n" + MegaNames + "5 4 7\n3 6\n9", "'B' has 3 value(s)", 7)]
    [InlineData("#mega\n!Format DataFormat=LowerLeft;\n" + MegaNames + "5\n4 3", "cut short", 8)]
    [InlineData("#mega\n!Format DataFormat=LowerLeft NTaxa=5;\n" + MegaNames + "5\n4 3\n7 6 9", "names 4 taxa", null)]
    [InlineData(Tsp + "UPPER_ROW\nEDGE_WEIGHT_SECTION\n5 4 7 3 6\nEOF", "cut short", 7)]
    [InlineData(
        "NAME: x\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 1 1\nEOF",
        "no EDGE_WEIGHT_SECTION",
        null
    )]
    [InlineData("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1", "real or integer", 1)]
    [InlineData("%%MatrixMarket matrix coordinate real general\n3 3 3\n2 1 5\n3 1 4", "cut short", 2)]
    [InlineData("%%MatrixMarket matrix coordinate real general\n2 2 1\n0 1 5", "from 1 to 2", 3)]
    [InlineData("%%MatrixMarket matrix coordinate real general\n2000000000 2000000000 1\n2 1 5", "cannot give each", 2)]
    [InlineData("%%MatrixMarket matrix array real general\n2000000000 2000000000\n5", "it holds 1", 3)]
    [InlineData(Distmat + "0.00 5.00 4.00 7.00 A 1", "cut short", 7)]
    [InlineData("[1] 5 4 7\n[5] 6 9", "must start with [4]", 2)]
    [InlineData("[[0, 5], [5, 0]]", "JSON", null)]
    [InlineData("[\n 5,\n 4,\n 3\n]", "JSON", null)]
    [InlineData("{\"a\": 1, \"b\": 2, \"c\": 3", "JSON", null)]
    [InlineData("<!DOCTYPE html>\n1,2,3", "web page", null)]
    [InlineData("Error 404", "holds no distances", null)]
    [InlineData("404", "holds no distances", null)]
    public void Refuses_damaged_and_foreign_files(string text, string cause, int? line)
    {
        DataFileException fault = Refusal(text);
        fault.Reason.Should().Contain(cause);
        fault.Line.Should().Be(line);
    }

    [Fact]
    public void A_sparse_matrix_keeps_its_size_and_says_what_it_leaves_out()
    {
        DistanceMatrix matrix = Read("%%MatrixMarket matrix coordinate real symmetric\n5 5 3\n2 1 5\n3 1 4\n4 2 6");
        matrix.Count.Should().Be(5);
        matrix.Pairs.Should().Equal(new MeasuredPair(0, 1, 5), new MeasuredPair(0, 2, 4), new MeasuredPair(1, 3, 6));
        matrix.Warnings.Should().ContainSingle().Which.Should().Contain("7 pair(s)");
    }

    [Fact]
    public void A_half_is_that_of_the_matrix_and_not_of_the_order_in_the_file() =>
        Read("%%MatrixMarket matrix array real general\n2 2\n0\n5\n8\n0", new() { Half = MatrixHalf.Lower })[0, 1]
            .Should()
            .Be(5);

    [Fact]
    public void A_setting_for_bare_tables_is_refused() =>
        Refusal(Taxa, new() { HasHeader = true }).Option.Should().Be(nameof(ReadOptions.HasHeader));
}
