using System.IO.Enumeration;

namespace SignalAudit.Library;

/// <summary>Finds the plans that paths name, and tells their kinds apart.</summary>
internal static class PlanFiles
{
    // The last two are refused, with a message that says how to save them.
    private static readonly string[] PlanEndings = [".json", ".xlsx", ".xlsm", ".xls", ".ods"];

    private static readonly EnumerationOptions Everywhere = new()
    {
        RecurseSubdirectories = true,
        IgnoreInaccessible = false,
        MatchCasing = MatchCasing.CaseInsensitive,
    };

    /// <summary>
    /// A folder stands for every *.plan.json and *.plan.xlsx in and below it. One with none stands for itself, as a
    /// plan of CSV files; so does one whose tables stand beside a plan, which may be older than they are.
    /// </summary>
    public static IReadOnlyList<string> Expand(IEnumerable<string> paths) =>
        [.. paths.SelectMany(Expand).Distinct(StringComparer.Ordinal)];

    /// <summary>A .txt file is read as a table beside these, but is too often something else to be a plan.</summary>
    public static bool IsSheets(string file) =>
        HasEnding(file, ".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".tab");

    public static bool IsRailml(string file) => HasEnding(file, ".railml", ".xml");

    /// <summary>The tables of a plan that is a folder of CSV files.</summary>
    public static IEnumerable<string> PartsOf(string plan) => Directory.Exists(plan) ? TablesIn(plan) : [];

    public static void RequireTables(string folder)
    {
        if (!PartsOf(folder).Any(IsSheets))
        {
            const string Fix = "a plan's name must end in .plan.json or .plan.xlsx, or name the files themselves";
            throw new InputException(folder, null, $"the folder holds no plan and no CSV tables; {Fix}");
        }
    }

    /// <summary>Where a config is looked for if none is named: in the folder of tables, or beside it.</summary>
    public static string ConfigBeside(string plan)
    {
        var inside = Path.Combine(plan, Config.FileName);
        var folder = Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(plan)) ?? "";
        return File.Exists(inside) ? inside : Path.Combine(folder, Config.FileName);
    }

    // Apart, so that checking a JSON plan never loads the spreadsheet code.
    private static IEnumerable<string> TablesIn(string folder) => Formats.SheetFiles.In(folder);

    private static bool HoldsSignals(string folder) => Formats.SheetFiles.HoldsSignals(folder);

    private static bool IsPlanOfTables(string folder) =>
        Directory.EnumerateFiles(folder).Any(file => HasEnding(file, ".csv", ".tsv", ".tab")) && HoldsSignals(folder);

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
            var files = new FileSystemEnumerable<string>(path, (ref entry) => entry.ToSpecifiedFullPath(), Everywhere)
            {
                ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && IsNamedAsPlan(entry.FileName),
                ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
            };
            List<string> plans = [.. files];
            if (plans.Count == 0)
            {
                return [path];
            }

            var folders = plans.Select(plan => Path.GetDirectoryName(plan)!).Prepend(path);
            var ofTables = folders
                .DistinctBy(folder => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)))
                .Where(IsPlanOfTables);
            return [.. plans.Concat(ofTables).Order(StringComparer.Ordinal)];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, null, $"the folder cannot be read: {e.Message}");
        }
    }

    private static bool IsNamedAsPlan(ReadOnlySpan<char> name)
    {
        var isExcelLock = name.StartsWith("~$");
        return !isExcelLock
            && PlanEndings.Contains(Path.GetExtension(name).ToString(), StringComparer.OrdinalIgnoreCase)
            && Path.GetFileNameWithoutExtension(name).EndsWith(".plan", StringComparison.OrdinalIgnoreCase);
    }
}
