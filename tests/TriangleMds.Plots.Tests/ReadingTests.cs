using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using static TriangleMds.Plots.Tests.Examples;

namespace TriangleMds.Plots.Tests;

/// <summary>What a reader does with the report of forty towns, of whose distances nineteen are too long.</summary>
public class ReadingTests
{
    private const int Towns = 40;
    private const double Unit = 1000;

    private static readonly string[] Names =
    [
        "São Paulo",
        "Winston-Salem, NC",
        "Salemi",
        "Salem, OR",
        "Łódź",
        "Massachusetts Avenue",
        "Sault Sainte Marie, MI",
        "Mönchengladbach",
        .. Enumerable.Range(8, Towns - 8).Select(town => $"Town {town}"),
    ];

    private static readonly double[][] Truth = Places(Towns, 2);
    private static readonly DistanceMatrix Distances = DistanceMatrix.FromPoints<int>(
        [.. Enumerable.Range(0, Towns)],
        Measured,
        Names
    );

    private static readonly Lazy<string> Html = new(() =>
        HtmlReport.Render(
            Embed(Distances, 2),
            new ReportOptions
            {
                Title = "towns.csv",
                Classes =
                [
                    .. Names.Select(
                        (_, town) => town < 8 ? "Towns whose distances were copied from an old atlas" : "Others"
                    ),
                ],
                Plain = Embed(Distances, 2, PlainMethod),
            }
        )
    );

    // One browser answers all the questions about the wide page.
    private static readonly Lazy<Task<JsonNode>> Seen = new(() =>
        Browser.Ask(
            Html.Value,
            """
            const seen = { faults: layoutFaults(), printed: rowsInPrint('table.points'), found: {} };
            const chosen = () => document.querySelector('.finder output').textContent.split(' has ')[0];
            for (const text of ['Salem', 'salemi', 'Sao', 'lodz', 'nowhere']) {
              await type('.finder input', text);
              seen.found[text] = [chosen(), ...texts(document, '.matches button')];
            }
            await type('.finder input', 'Salem');
            await click('.matches button', 'Winston-Salem, NC');
            seen.otherMatch = chosen();

            await type('.finder input', 'São Paulo');
            seen.listed = rowsOf('aside');
            seen.bold = texts(document.querySelector('.chart'), '.textpoint tspan');
            await click('aside button', 'Salemi');
            seen.farEnd = chosen();

            await click('.pairs th button', 'Fitted');
            seen.rising = rowsOf('.pairs').map(row => row[3]);
            await click('.pairs th button', 'Fitted');
            seen.falling = rowsOf('.pairs').map(row => row[3]);
            await click('.points th button', 'Point');
            seen.names = rowsOf('.points').map(row => row[0]);

            scrollTo(0, document.body.scrollHeight);
            document.querySelector('.points tbody tr:last-child td:last-child').click();
            seen.ofRow = chosen();
            seen.mapTop = document.querySelector('.chart').getBoundingClientRect().top;
            await click('.pairs td button', 'Town 10');
            seen.ofName = chosen();

            const createUrl = URL.createObjectURL;
            URL.createObjectURL = blob => (seen.svg = blob, createUrl(blob));
            HTMLAnchorElement.prototype.click = function () { seen.file = this.download; };
            await click('.tools button', 'Save as SVG');
            while (!seen.file) await pause();
            return { ...seen, svg: await seen.svg.text() };
            """
        )
    );

    [Theory]
    [InlineData("Salem", "Salem, OR|Salemi|Winston-Salem, NC")]
    [InlineData("salemi", "Salemi")]
    [InlineData("Sao", "São Paulo")]
    [InlineData("lodz", "Łódź")]
    [InlineData("nowhere", "No point that is drawn")]
    public async Task Search_prefers_the_whole_name_and_offers_the_other_matches(string typed, string matches)
    {
        JsonNode seen = await Seen.Value;

        Texts(seen["found"]![typed]).Should().Equal(matches.Split('|'));
        ((string?)seen["otherMatch"]).Should().Be("Winston-Salem, NC");
    }

    [Fact]
    public async Task A_chosen_point_has_its_rejected_pairs_listed_and_their_far_ends_named()
    {
        JsonNode seen = await Seen.Value;

        string[][] rows = seen["listed"].Deserialize<string[][]>()!;
        rows.Select(row => row[0]).Should().BeEquivalentTo(Names[1..8]);
        foreach (string[] row in rows)
        {
            int town = Array.IndexOf(Names, row[0]);
            Number(row[1]).Should().BeApproximately(Measured(0, town), 0.5);
            Number(row[2]).Should().BeApproximately(Unit * Between(Truth[0], Truth[town]), 0.5);
        }

        Texts(seen["bold"]).Should().BeEquivalentTo(Names[..8]);
        ((string?)seen["farEnd"]).Should().Be("Salemi");
    }

    [Fact]
    public async Task A_heading_sorts_numbers_by_size_and_names_as_a_person_would()
    {
        JsonNode seen = await Seen.Value;

        Texts(seen["rising"]).Select(Number).Should().HaveCount(7 + 12).And.BeInAscendingOrder();
        Texts(seen["falling"]).Should().Equal(Texts(seen["rising"]).Reverse());
        Texts(seen["names"]).Should().StartWith("Łódź").And.ContainInConsecutiveOrder(Names[8..]);
    }

    [Fact]
    public async Task A_row_leads_to_its_point_also_after_sorting()
    {
        JsonNode seen = await Seen.Value;

        ((string?)seen["ofRow"]).Should().Be("Winston-Salem, NC");
        ((double)seen["mapTop"]!).Should().BeInRange(0, 150);
        ((string?)seen["ofName"]).Should().Be("Town 10");
    }

    [Fact]
    public async Task Every_row_prints() => ((int)(await Seen.Value)["printed"]!).Should().Be(Towns);

    [Fact]
    public async Task A_chart_is_saved_as_an_SVG_under_its_own_name()
    {
        JsonNode seen = await Seen.Value;

        ((string?)seen["file"]).Should().Be("towns-map.svg");
        XElement svg = XElement.Parse((string)seen["svg"]!);
        svg.Name.LocalName.Should().Be("svg");
        svg.Value.Should().Contain("Town 10");
    }

    [Fact]
    public void With_nothing_rejected_there_is_no_empty_list() =>
        Report(Embed(Spoiled(10, wrongPairs: 0), 2)).Should().NotContainAny("Worst pairs", "<aside>");

    [Fact]
    public async Task On_a_desk_no_text_overlaps_or_is_clipped() =>
        Texts((await Seen.Value)["faults"]).Should().BeEmpty();

    [Fact]
    public async Task On_a_phone_no_text_overlaps_or_is_clipped()
    {
        JsonNode seen = await Browser.Ask(
            Html.Value,
            """
            const faults = layoutFaults();
            await type('.finder input', 'Sa');
            faults.push(...layoutFaults());
            await type('.finder input', 'São Paulo');
            faults.push(...layoutFaults());
            return { width: innerWidth, faults, texts: textBoxes().map(box => box.text) };
            """,
            width: 390
        );

        ((int)seen["width"]!).Should().Be(390);
        Texts(seen["texts"]).Should().ContainMatch("Plain: median misfit*").And.Contain(["Mönchengladbach", "Kept"]);
        Texts(seen["faults"]).Should().BeEmpty();
    }

    private static double Measured(int i, int j)
    {
        bool isWrong = (i == 0 && j < 8) || (i > 0 && i % 3 == 0 && j == i + 1);
        return Unit * (Between(Truth[i], Truth[j]) + (isWrong ? 2 : 0));
    }

    private static string[] Texts(JsonNode? list) => list.Deserialize<string[]>()!;

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
