using System.Security.Cryptography;
using System.Text;

namespace SignalAudit.Formats;

/// <summary>
/// The sheets of an .xlsx workbook, a folder of CSV files or one CSV file, and the hash of what is stored.
/// </summary>
internal sealed record SheetFiles(IReadOnlyList<Sheet> Sheets, string Sha256)
{
    private static readonly string[] CsvEndings = [".csv", ".tsv", ".tab", ".txt"];

    /// <summary>What else a folder holds.</summary>
    public IReadOnlyList<OtherFile> Others { get; init; } = [];

    public static bool IsCsv(string file) =>
        CsvEndings.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// The files that are read: those of a folder in the order of their names, or else the path itself.
    /// </summary>
    public static IReadOnlyList<string> In(string path)
    {
        try
        {
            return Directory.Exists(path)
                ?
                [
                    .. Directory
                        .EnumerateFiles(path)
                        .Where(file =>
                            IsCsv(file)
                            && Path.GetFileName(file)[0] is not ('.' or '~')
                            && !IsProse(file)
                            && !OtherFile.IsReport(file)
                        )
                        .Order(StringComparer.Ordinal),
                ]
                : [path];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, null, $"the folder cannot be read: {e.Message}");
        }
    }

    /// <summary>
    /// Whether a folder's CSV files include a list of signals, and so are a plan whatever else is there.
    /// </summary>
    public static bool HoldsSignals(string folder)
    {
        if (In(folder).Count == 0)
        {
            return false;
        }

        var draft = new PlanDraft(folder);
        try
        {
            return new Workbook(ReadFolder(folder, draft), draft, new ImportOptions(), expectsBraking: false)
                .Rows(Tables.Signals)
                .Any();
        }
        catch (InputException)
        {
            return In(folder)
                .Any(file =>
                    Heading.Of(Path.GetFileNameWithoutExtension(file)).Words.Any(Tables.Signals.Names.Contains)
                );
        }
    }

    public static SheetFiles Read(string path, PlanDraft draft) =>
        Directory.Exists(path) ? ReadFolder(path, draft) : Read(path, InputFile.Read(path), draft);

    public static SheetFiles Read(string file, byte[] bytes, PlanDraft draft) =>
        new(
            bytes switch
            {
                [(byte)'P', (byte)'K', ..] => XlsxFile.Read(file, bytes),
                [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new InputException(
                    file,
                    null,
                    "this is an old .xls workbook, or one locked with a password; "
                        + "use Save As to save it as .xlsx with no password"
                ),
                _ when IsCsv(file) => [CsvFile.Read(file, Path.GetFileName(file), bytes, draft, new CellBudget())],
                _ when file.EndsWith(".xls", StringComparison.OrdinalIgnoreCase)
                        || file.EndsWith(".ods", StringComparison.OrdinalIgnoreCase) => throw new InputException(
                    file,
                    null,
                    "this kind of workbook is not read; use Save As to save it as .xlsx"
                ),
                _ => throw new InputException(file, null, "this is not an .xlsx workbook, a CSV file or railML"),
            },
            Convert.ToHexStringLower(SHA256.HashData(bytes))
        );

    private static bool IsProse(string file) =>
        Path.GetFileName(file).ToUpperInvariant() is "README.TXT" or "LICENSE.TXT" or "LICENCE.TXT";

    // The folder's hash is that of the lines which sha256sum prints for its files.
    private static SheetFiles ReadFolder(string folder, PlanDraft draft)
    {
        var files = In(folder);
        if (files.Count is 0 or > ImportLimits.Sheets)
        {
            throw new InputException(
                folder,
                null,
                files.Count == 0 ? "the folder holds no CSV files" : ImportLimits.Over(ImportLimits.Sheets, "sheets")
            );
        }

        var (sheets, listing, budget) = (new List<Sheet>(), new StringBuilder(), new CellBudget());
        foreach (var file in files)
        {
            var (bytes, name) = (InputFile.Read(file), Path.GetFileName(file));
            budget.Unpack(file, bytes.Length);
            sheets.Add(CsvFile.Read(Path.TrimEndingDirectorySeparator(folder), name, bytes, draft, budget));
            listing.Append(Convert.ToHexStringLower(SHA256.HashData(bytes))).Append("  ").Append(name).Append('\n');
        }

        FindSharedPrefix(sheets);
        var others = Directory
            .EnumerateFileSystemEntries(folder)
            .Except(files)
            .Select(Path.GetFileName)
            .OfType<string>();
        return new(sheets, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(listing.ToString()))))
        {
            Others =
            [
                .. others
                    .Where(name => name[0] is not ('.' or '~'))
                    .Order(StringComparer.Ordinal)
                    .Select(name => new OtherFile(folder, name)),
            ],
        };
    }

    // A spreadsheet program saves each sheet as "book-Sheet.csv" or "book - Sheet.csv".
    private static void FindSharedPrefix(List<Sheet> sheets)
    {
        static IEnumerable<string> Prefixes(Sheet sheet) =>
            Enumerable
                .Range(1, Math.Max(sheet.Title.Length - 2, 0))
                .Where(i => sheet.Title[i] is '-' or '_')
                .Select(i => sheet.Title[..(i + 1)]);
        var shared = sheets.SelectMany(Prefixes).CountBy(prefix => prefix).Where(prefix => prefix.Value > 2);
        var best = shared.OrderByDescending(prefix => (prefix.Value, prefix.Key.Length)).FirstOrDefault().Key;
        foreach (var sheet in sheets.Where(sheet => Prefixes(sheet).Contains(best)))
        {
            sheet.SharedPrefix = best;
        }
    }
}
