using SignalAudit.Testing;

namespace SignalAudit.Reports.Tests.Formats;

/// <summary>Small audits for the report formats, and the means to write them.</summary>
internal static class Fixtures
{
    public static TheoryData<string> Extensions => [".csv", ".md", ".pdf", ".sarif", ".xlsx", ".xml"];

    /// <summary>
    /// The freight needs 8,600 ft from 50 mph. A to B gives 8,000, which fails; B to H gives 8,500, which is waived; and H to C passes.
    /// H states no release, so that is unchecked.
    /// </summary>
    public static Sketch Mill() =>
        new Sketch()
            .With("'name': 'CP Mill', 'revision': 'B', 'notation': 'station', 'assumptions': ['the siding is level']")
            .Standard("'sighting': 1000")
            .Track("siding", 0, 6000, "'buffers': ['to']")
            .Turnout("1", 27_000, "up", "siding.from")
            .Signal("A", 10_000)
            .Signal("B", 18_000, "'aspects': {'stop': 'approach', 'medium-approach': 'approach-medium', '*': 'clear'}")
            .Signal(
                "H",
                26_500,
                "'kind': 'home', 'routes': [{'via': ['1'], 'aspects': {'*': 'medium-approach'}}], 'locking': {'type': 'approach', 'circuits': ['AT', 'BT']}"
            )
            .Signal("C", 36_000, "'kind': 'home', 'locking': {'type': 'time', 'release': 600}")
            .Circuit("AT", 9000, 18_000)
            .Circuit("BT", 18_000, 26_500)
            .Circuit("1T", 26_500, 36_000);

    public static PlanReport MillAudit(Sketch sketch = null) =>
        Audits.Run(
            (sketch ?? Mill()).Json,
            Config(
                """
                'rules': {'excess-warning': 'off', 'turnout-speed': 'warning'},
                'waivers': [
                  {'rule': 'signal-spacing', 'subject': 'H', 'from': 'B', 'margin': -100, 'reason': 'B moves with the new bridge', 'approver': 'Chief engineer', 'expires': '2031-01-01'},
                  {'rule': 'signal-spacing', 'subject': 'B', 'from': 'A', 'margin': -600, 'reason': 'Slow order', 'approver': 'Chief engineer', 'expires': '2029-01-01'}]
                """
            ),
            "approach-section",
            "excess-warning",
            "locking-present",
            "signal-spacing",
            "time-release",
            "turnout-speed"
        );

    public static Config Config(string keys) => Audits.ConfigOf($"{{{keys.Replace('\'', '"')}}}");

    /// <summary>Audits with the test's own rules.</summary>
    public static PlanReport Audit(
        Sketch sketch,
        Config config,
        params (RuleDescriptor Descriptor, Action<Audit> Check)[] rules
    ) =>
        new Auditor(
            new RuleCatalogue(
                [.. rules.Select(rule => new CatalogueEntry(rule.Descriptor, _ => new Rule(rule.Check)))],
                []
            ),
            config,
            date: Audits.Today
        ).Run(sketch.Read());

    public static RuleDescriptor Descriptor(string id, params string[] sections) =>
        new(id, "A demand", Severity.Error, "A standard") { Sections = sections };

    public static Report Report(params PlanReport[] plans) => new(plans, ListsAll: false, Audits.Today);

    public static byte[] Bytes(this Report report, string extension) =>
        Bytes(stream => ReportFormats.For("report" + extension)(report, stream));

    public static byte[] Bytes(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }

    /// <summary>Each row's cells, parted by bars.</summary>
    public static string[] Lines(this Table table, params string[] headings) =>
        [
            .. table.Rows.Select(row =>
                string.Join(
                    " | ",
                    headings.Select(heading =>
                        row.Cells[table.Columns.Index().Single(column => column.Item.Heading == heading).Index].Text
                    )
                )
            ),
        ];

    private sealed class Rule(Action<Audit> check) : IRule
    {
        public void Check(Audit audit) => check(audit);
    }
}
