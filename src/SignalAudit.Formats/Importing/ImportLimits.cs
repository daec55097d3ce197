namespace SignalAudit.Formats;

/// <summary>
/// Bounds, well above real use, past which a file is refused. docs/spreadsheets.md and docs/railml.md state them.
/// </summary>
internal static class ImportLimits
{
    public const int UnpackedBytes = 256 << 20;
    public const int Sheets = 256;
    public const int Rows = 1_048_576;
    public const int Columns = 16_384;
    public const int Cells = 2_000_000;
    public const int CellCharacters = 32_767;
    public const int XmlElements = 2_000_000;
    public const int Trains = 1000;
    public const int Equations = 1000;
    public const int Anchors = 10_000;
    public const int LimitsAtOnePlace = 256;
    public const int Ranges = 1_000_000;

    public static string Over(int limit, string what) =>
        FormattableString.Invariant($"the input is over the limit of {limit:N0} {what}; split it into several plans");
}
