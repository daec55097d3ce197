namespace SignalAudit.Library;

public enum ReportFormat
{
    Text,
    Json,
    Html,
    Pdf,
    Xlsx,
    Csv,
    Markdown,
    Sarif,
    JUnit,
}
