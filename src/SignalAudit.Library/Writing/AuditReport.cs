using SignalAudit.Reports;

namespace SignalAudit.Library;

/// <summary>The report of one audit or several, in any format.</summary>
public sealed class AuditReport
{
    private readonly PlanAudit[] audits;

    /// <param name="audits">One at least, in the order that the report is to give them.</param>
    public AuditReport(params IEnumerable<PlanAudit> audits)
    {
        this.audits = [.. audits];
        if (this.audits.Length == 0)
        {
            throw new ArgumentException("A report needs one audit at least.", nameof(audits));
        }
    }

    /// <summary>Whether lists take in passes, and what lies outside the plan. They are always counted.</summary>
    public bool ListsAll { get; init; }

    /// <summary>The worst of the audits' verdicts.</summary>
    public Verdict Verdict => Contents.Verdict;

    internal static IEnumerable<string> Extensions => ReportFormats.Extensions;

    internal IEnumerable<Fault> Faults => audits.SelectMany(audit => audit.Faults).Distinct();
    internal IEnumerable<string> Inputs => audits.SelectMany(audit => audit.Inputs);

    private Report Contents =>
        new([.. audits.Select(audit => audit.Report)], ListsAll, audits.Max(audit => audit.Date));

    /// <summary>Writes the report, and leaves the stream open.</summary>
    public void Write(Stream stream, ReportFormat format)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var scope = new HostScope();
        ReportFormats.For(ExtensionOf(format))(Contents, stream);
    }

    /// <summary>Writes a file in the format of its extension: whole or not at all, and never over an input.</summary>
    /// <param name="path">The file, whose folder must exist.</param>
    /// <param name="faults">Why it was not written; empty if it was.</param>
    public bool TrySave(string path, out IReadOnlyList<Fault> faults)
    {
        ArgumentNullException.ThrowIfNull(path);
        using var scope = new HostScope();
        faults = OutputFile.TryWrite(path, Inputs, stream => ReportFormats.For(path)(Contents, stream));
        return faults.Count == 0;
    }

    /// <summary>
    /// Throws <see cref="InputException"/> on a name that no report can have, before any work is done.
    /// </summary>
    internal static void RefuseBadName(string path, IEnumerable<string> plans)
    {
        ReportFormats.For(path);
        OutputFile.RefuseInputs(path, plans);
    }

    internal void WriteForTerminal(Stream stream, bool hasColour, bool showsWorking, bool showsWaivers = false) =>
        TextReport.Write(Contents, stream, hasColour, showsWorking, showsWaivers);

    private static string ExtensionOf(ReportFormat format) =>
        format switch
        {
            ReportFormat.Text => ".txt",
            ReportFormat.Json => ".json",
            ReportFormat.Html => ".html",
            ReportFormat.Pdf => ".pdf",
            ReportFormat.Xlsx => ".xlsx",
            ReportFormat.Csv => ".csv",
            ReportFormat.Markdown => ".md",
            ReportFormat.Sarif => ".sarif",
            ReportFormat.JUnit => ".xml",
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
}
