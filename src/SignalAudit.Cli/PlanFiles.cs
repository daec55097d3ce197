namespace SignalAudit.Cli;

/// <summary>Finds and opens the plans that a command line names.</summary>
internal static class PlanFiles
{
    private static readonly EnumerationOptions Everywhere = new()
    {
        RecurseSubdirectories = true,
        IgnoreInaccessible = false,
        MatchCasing = MatchCasing.CaseInsensitive,
    };

    /// <summary>A folder stands for every *.plan.json and *.plan.xlsx in and below it. One with none stands for itself, as a plan of CSV files.</summary>
    public static IReadOnlyList<string> Expand(IEnumerable<string> paths) =>
        [.. paths.SelectMany(Expand).Distinct(StringComparer.Ordinal)];

    public static SourceText Load(string file, TextWriter notes)
    {
        if (Directory.Exists(file) && !PartsOf(file).Any(IsSheets))
        {
            throw new InputException(
                file,
                null,
                "the folder holds no plan and no CSV tables; a plan's name must end in .plan.json or .plan.xlsx, or name the files themselves"
            );
        }

        return Directory.Exists(file) || IsSheets(file) ? ReadSheets(file, notes)
            : HasEnding(file, ".railml", ".xml")
                ? throw new InputException(
                    file,
                    null,
                    "a railML file holds no trains or aspects; make a plan of it with signalaudit import, and check that"
                )
            : SourceText.Load(file);
    }

    /// <summary>A .txt file is read as a table beside these, but is too often something else to make a plan by itself.</summary>
    public static bool IsSheets(string file) => HasEnding(file, ".xlsx", ".xlsm", ".xls", ".csv", ".tsv", ".tab");

    /// <summary>The tables of a plan that is a folder of CSV files.</summary>
    public static IEnumerable<string> PartsOf(string plan) => Directory.Exists(plan) ? TablesIn(plan) : [];

    // These two are apart, so that checking a JSON plan never loads the spreadsheet code.
    private static SourceText ReadSheets(string path, TextWriter notes) => Formats.PlanWorkbook.Read(path, notes);

    private static IEnumerable<string> TablesIn(string folder) => Formats.SheetFiles.In(folder);

    private static bool HasEnding(string file, params string[] endings) =>
        endings.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase);

    private static IEnumerable<string> Expand(string path)
    {
        if (!Directory.Exists(path))
        {
            return [path];
        }

        try
        {
            // A link to a folder is not followed, since it may lead round in a circle.
            var files = new System.IO.Enumeration.FileSystemEnumerable<string>(
                path,
                (ref entry) => entry.ToSpecifiedFullPath(),
                Everywhere
            )
            {
                ShouldIncludePredicate = (ref entry) =>
                    !entry.IsDirectory
                    && !entry.FileName.StartsWith("~$")
                    && (
                        entry.FileName.EndsWith(".plan.json", StringComparison.OrdinalIgnoreCase)
                        || entry.FileName.EndsWith(".plan.xlsx", StringComparison.OrdinalIgnoreCase)
                    ),
                ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
            };
            return [.. files.Order(StringComparer.Ordinal).DefaultIfEmpty(path)];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, null, $"the folder cannot be read: {e.Message}");
        }
    }
}
