using SignalAudit.Reports.Drawings;

namespace SignalAudit.Reports.Tests.Drawings;

internal static class ChartParts
{
    public static IReadOnlyList<Drawing> Sheets(this TrackChart chart, double width) =>
        [.. chart.All(width).Where(sheet => !sheet.IsCloseView).Select(sheet => sheet.Drawing)];

    public static IReadOnlyList<Drawing> CloseViews(this TrackChart chart, double width) =>
        [.. chart.All(width).Where(sheet => sheet.IsCloseView).Select(sheet => sheet.Drawing)];
}
