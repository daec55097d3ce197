namespace SignalAudit.Reports;

/// <summary>A span of a file, which is never empty. With no start, it is the file's first character.</summary>
internal sealed class SarifPlace(string file, SourceLocation? start = null, SourceLocation? end = null)
{
    public SourceLocation Start { get; } = start ?? new(1, 1, "");

    /// <summary>Just past the last character.</summary>
    public SourceLocation End => end is null || end == Start ? Start with { Column = Start.Column + 1 } : end;

    /// <summary>In a folder of CSV tables, each sheet is a file of its own.</summary>
    public string Uri => UriOf(Start.Sheet is { } sheet && Directory.Exists(file) ? Path.Join(file, sheet) : file);

    public static SarifPlace Of(Fault fault) => new(fault.File, fault.Location, fault.End);

    public static string UriOf(string file)
    {
        var parts = file.Split(['/', Path.DirectorySeparatorChar])
            .Where(part => part != ".")
            .Select(System.Uri.EscapeDataString);
        if (!Path.IsPathRooted(file))
        {
            return string.Join('/', parts);
        }

        var hasDrive = file[0] is not ('/' or '\\');
        return hasDrive
            ? $"file:///{file[..2]}/{string.Join('/', parts.Skip(1))}"
            : "file://" + string.Join('/', parts);
    }
}
