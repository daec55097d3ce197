using System.Text.RegularExpressions;
using SignalAudit.Reports.Pdf;

namespace SignalAudit.Reports.Tests.Formats;

public class SnapshotTests
{
    private static readonly Report Mill = Fixtures.Report(Fixtures.MillAudit());

    [Fact]
    public Task Text() => Snapshot(ReadBack.Text(Mill.Bytes(".txt")));

    [Fact]
    public Task Json() => Snapshot(ReadBack.Text(Mill.Bytes(".json")));

    [Fact]
    public Task Csv() => Snapshot(ReadBack.Text(Mill.Bytes(".csv")));

    [Fact]
    public Task Markdown() => Snapshot(ReadBack.Text(Mill.Bytes(".md")));

    [Fact]
    public Task Sarif() =>
        Snapshot(
            Regex.Replace(
                ReadBack.Text(Mill.Bytes(".sarif")),
                @"(?<=""help"": \{\s*""text"": "").+(?="")",
                "the rule's manual"
            )
        );

    [Fact]
    public Task JUnit() => Snapshot(ReadBack.Text(Mill.Bytes(".xml")));

    [Fact]
    public Task Workbook() => Snapshot(ReadBack.Workbook(Mill.Bytes(".xlsx")));

    // The drawings have snapshots of their own.
    [Fact]
    public Task Pdf() =>
        Snapshot(
            string.Join(
                "\n\n",
                ReadBack.Pages(
                    Fixtures.Bytes(stream => PdfReport.Write(Mill, stream, new PdfLimits(Sheets: 0, Curves: 0)))
                )
            )
        );

    private static SettingsTask Snapshot(string text) =>
        Verifier
            .Verify(text.ReplaceLineEndings("\n").Replace(Report.ToolVersion, "x.y.z", StringComparison.Ordinal))
            .UseDirectory("Snapshots")
            .DisableDiff();
}
