using System.Text;

namespace TriangleMds.IO.Tests;

/// <summary>What stands beside a table must not change how the table is read.</summary>
public class GuessTests
{
    private const string Labels = "a b c d";

    private static readonly string[] Pairs = ["a b 5", "a c 4", "a d 7", "b c 3", "b d 6", "c d 9"];

    [Theory]
    [InlineData(',')]
    [InlineData(';')]
    [InlineData('\t')]
    [InlineData('|')]
    public void No_note_changes_the_delimiter(char delimiter)
    {
        foreach (string note in new[] { "x;1;2;3", "x,1,2,3", "x|1|2|3", "x\t1\t2\t3", "x 1 2 3", "x\n1\n2" })
        {
            string cell = note.Contains(delimiter) || note.Contains('\n') ? $"\"{note}\"" : note;
            var text = new StringBuilder("from to distance note\n".Replace(' ', delimiter));
            text.AppendJoin('\n', Pairs.Select(pair => $"{pair} ".Replace(' ', delimiter) + cell));

            Read(text.ToString()).ShouldBe(Four, Labels);
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData(",,")]
    public void A_footnote_is_skipped_wherever_the_table_starts(string margin)
    {
        string[] lines = [",a,b,c,d", "a,0,5,4,7", "b,5,0,3,6", "c,4,3,0,9", "d,7,6,9,0", "", "Source: our survey"];

        DistanceMatrix distances = Read(string.Join('\n', lines.Select(line => margin + line)));

        distances.ShouldBe(Four, Labels);
        distances.Warnings.Should().ContainSingle().Which.Should().Contain("'Source: our survey' on was skipped");
    }

    [Fact]
    public void A_link_to_taxa_that_are_not_there_is_refused()
    {
        const string Nexus = """
            #NEXUS
            BEGIN TAXA; TITLE moths; DIMENSIONS ntax=2; TAXLABELS m1 m2; END;
            BEGIN DISTANCES; LINK TAXA=trees; FORMAT NOLABELS; MATRIX 0 3 0; END;
            """;

        Refusal(Nexus).Reason.Should().Contain("No TAXA block has the title 'trees'");
        Read(Nexus.Replace("TITLE moths;", "", StringComparison.Ordinal)).Labels.Should().Equal("m1", "m2");
    }

    [Theory]
    [InlineData("New_York")]
    [InlineData("New York.")]
    [InlineData("Ｎew York")]
    public void A_label_that_was_typed_another_way_once_is_named(string slip)
    {
        string text = $"from,to,distance\n{slip},b,5\nNew York,c,4\nNew York,d,7\nb,c,3\nb,d,6\nc,d,9";

        Refusal(text).Reason.Should().Contain($"'{slip}' and 'New York' differ only in how they are typed");
    }

    [Fact]
    public void A_list_of_pairs_is_no_table_of_points()
    {
        using MemoryStream list = Bytes($"from to distance\n{string.Join('\n', Pairs)}".Replace(' ', ','));

        Assert.Throws<DataFileException>(() => PointFile.Read(list)).Reason.Should().Contain("list of pairs");
    }
}
