using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using SignalAudit.Reports.Html;
using SignalAudit.Testing;

namespace SignalAudit.Reports.Tests.Html;

public sealed partial class HtmlReportTests
{
    private static Sketch Short =>
        new Sketch().Set("main", "'to': 30000").With("'notation': 'station'").Signal("2R", 12_000).Signal("4R", 20_000);

    [Fact]
    public Task A_page_is_as_it_was()
    {
        // The tables have snapshots of their own, in the other formats.
        var page = Tables().Replace(Page(Audits.Run(Short.Json, "signal-spacing")), "$1…");
        page = Hashes()
            .Replace(page.Replace(PageAssets.Css, "…").Replace(PageAssets.Script, "…"), "sha256-…")
            .Replace(Report.ToolVersion, "x.y.z");
        page = Packed().Replace(page, "…");
        return Verifier.Verify(BetweenTags().Replace(page, "\n")).UseDirectory("Snapshots").DisableDiff();
    }

    [Fact]
    public void The_same_audit_gives_the_same_page() =>
        Assert.Equal(Page(Audits.Run(Short.Json)), Page(Audits.Run(Short.Json)));

    [Fact]
    public void Every_notice_is_on_the_page_before_the_findings()
    {
        var config = Audits.ConfigOf(
            """
            { "rules": { "repeated-approach": "off", "aspect-sequence": "note" },
              "waivers": [{ "rule": "signal-spacing", "subject": "4R", "from": "2R", "margin": -600, "reason": "to be moved in spring", "approver": "chief engineer" },
                          { "rule": "signal-spacing", "subject": "9R", "reason": "gone", "approver": "chief engineer" }] }
            """
        );
        var audit = Audits.Run(Short.With("'assumptions': ['every track is level']").Json, config);
        var page = WebUtility.HtmlDecode(Page(audit));
        var top = page[
            page.IndexOf("<main>", StringComparison.Ordinal)..page.IndexOf("<h2>Findings", StringComparison.Ordinal)
        ];

        Assert.All(audit.Notices, notice => Assert.Contains(notice, top));
        Assert.All(
            [
                "turned off: repeated-approach",
                "lowered: aspect-sequence",
                "did not run",
                "unused waiver",
                "assumed: every track is level",
                "1 waived",
            ],
            words => Assert.Contains(words, top)
        );
        Assert.Contains("Waived: to be moved in spring (approved by chief engineer)", page);
    }

    [Fact]
    public void A_refused_plan_among_others_shows_its_faults_and_no_empty_list()
    {
        var sound = Audits.Run(Short.Set("4R", "'at': 22000").Json, "signal-spacing");
        var page = Page(
            HtmlLimits.Usual,
            sound,
            PlanReport.Refused("bad.plan.json", [new Fault("bad.plan.json", null, "it is empty")])
        );
        var refused = page[page.IndexOf("id=\"p2\"", StringComparison.Ordinal)..];

        Assert.Equal(
            ["INCOMPLETE", "PASS", "REFUSED"],
            Regex.Matches(page, "<strong>(.*?)<").Select(match => match.Groups[1].Value)
        );
        Assert.Contains("fault: bad.plan.json: it is empty", refused);
        Assert.DoesNotContain("Findings", refused);
    }

    [Fact]
    public void A_list_that_is_cut_says_so_with_the_true_total()
    {
        var sketch = Enumerable
            .Range(0, 30)
            .Aggregate(new Sketch(), (line, n) => line.Signal($"S{n}", 2000 + 3000 * n));
        var page = Page(
            new HtmlLimits(Findings: 4, Passes: 1, Sheets: 2, Rows: 5),
            Audits.Run(sketch.Json, "signal-spacing")
        );

        // 29 short blocks, and an edge at each end. 30 signals at 72 points each take 4 sheets with 682 points for track.
        Assert.Contains(
            "4 of 29 findings, the gravest first, and 1 of 2 results that passed or lie outside the plan, the tightest of each rule.",
            page
        );
        Assert.Contains("2 of 4 sheets", page);
        Assert.Contains("Cut: 5 of 29 rows", page);
        Assert.Contains("29 errors", page);
        Assert.Equal(5, Regex.Count(page, "<article"));
    }

    [Fact]
    public void Every_link_leads_to_one_place_on_the_page()
    {
        var audit = Audits.Run(File.ReadAllText(Repository.PathOf("samples/draft.plan.json")));
        var page = Page(HtmlLimits.Usual, audit, audit);
        var ids = Regex.Matches(page, " id=\"(.*?)\"").Select(match => "#" + match.Groups[1].Value).ToList();

        Assert.Distinct(ids);
        Assert.Subset(
            ids.Append("data:,").ToHashSet(),
            Regex.Matches(page, " (?:href|src)=\"(.*?)\"").Select(match => match.Groups[1].Value).ToHashSet()
        );
        Assert.DoesNotContain(Reports.Drawings.Drawing.Apology, page);
    }

    private static string Page(PlanReport audit) => Page(HtmlLimits.Usual, audit);

    private static string Page(HtmlLimits limits, params PlanReport[] audits)
    {
        using var stream = new MemoryStream();
        HtmlReport.Write(new Report(audits, false, Audits.Today), stream, limits);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    [GeneratedRegex("(<section class=\"part\".*?</h2>).*?(?=</section>)", RegexOptions.Singleline)]
    private static partial Regex Tables();

    [GeneratedRegex("(?<=data-elements=\")[^\"]*")]
    private static partial Regex Packed();

    [GeneratedRegex("sha256-[^=]*=")]
    private static partial Regex Hashes();

    [GeneratedRegex(@"(?<=>)\s*(?=<[^/])")]
    private static partial Regex BetweenTags();
}
