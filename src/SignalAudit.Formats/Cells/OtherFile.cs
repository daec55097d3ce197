using System.IO.Compression;
using System.Text;

namespace SignalAudit.Formats;

/// <summary>A file or a folder that stands among a plan's CSV files, and is not one of them.</summary>
/// <param name="Folder">The plan's folder.</param>
/// <param name="Name">Its name there.</param>
internal sealed record OtherFile(string Folder, string Name)
{
    private static readonly string[] Documents = ".md .html .htm .pdf .sarif .txt .doc .docx .odt .rtf .log".Split(' ');
    private static readonly string[] Drawings = ".png .jpg .jpeg .gif .svg .tif .tiff .dwg .dxf .dgn".Split(' ');
    private static readonly string[] Tooling = [".csx", ".sh", ".bat", ".cmd", ".ps1", ".yml", ".yaml", ".ini", ".db"];

    private string Full => Path.Combine(Folder, Name);
    private string Ending => Path.GetExtension(Name).ToLowerInvariant();

    /// <summary>Whether the tool wrote the file as a report. Such a file is no input, whatever its ending.</summary>
    public static bool IsReport(string file)
    {
        try
        {
            return Path.GetExtension(file).ToLowerInvariant() switch
            {
                ".csv" => Opening(file).StartsWith("record,file,plan,rule,", StringComparison.Ordinal),
                ".json" => Opening(file).Contains("\"name\": \"SignalAudit\"", StringComparison.Ordinal),
                ".xml" => Opening(file).Contains("<testsuites", StringComparison.Ordinal),
                ".txt" => File.ReadLines(file)
                    .Take(ImportLimits.Rows)
                    .Any(line => line.StartsWith("  config: ", StringComparison.Ordinal)),
                ".xlsx" => IsReportWorkbook(file),
                _ => false,
            };
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            return false;
        }
    }

    /// <summary>Enters it in the ledger.</summary>
    /// <param name="draft">The plan, once it has named its rulebook.</param>
    /// <param name="map">The Columns table.</param>
    /// <param name="named">The files that flags name.</param>
    public void Enter(PlanDraft draft, ColumnMap map, IEnumerable<string?> named)
    {
        var origin = new Origin(Full, 1, 1);
        var rulebook = RulebookPath.Of(draft.Plan) is { } own ? Path.Combine(Folder, own) : null;
        if (named.Append(rulebook).OfType<string>().Any(file => Path.GetFullPath(file) == Path.GetFullPath(Full)))
        {
            draft.Ledger.Used(InputKind.File, Name, origin, "what the plan or a flag names it for");
        }
        else if ((map.OfFile(Name) is { IsSetAside: true } ? ColumnMap.Why : WhyHarmless()) is { } why)
        {
            draft.Ledger.SetAside(InputKind.File, Name, origin, why);
        }
        else
        {
            draft.Ledger.Unread(
                InputKind.File,
                Name,
                origin,
                WhyUnread(),
                SettlingRow.Columns(Name, "", Meaning.Ignore)
            );
        }
    }

    private static string Opening(string file)
    {
        // A pipe or a device has no length, and reading it might never end.
        if (new FileInfo(file).Length == 0)
        {
            return "";
        }

        using var reader = new StreamReader(file, Encoding.UTF8);
        return Opening(reader, 400);
    }

    private static string Opening(StreamReader reader, int length)
    {
        var text = new char[length];
        return new string(text, 0, reader.ReadBlock(text));
    }

    private static bool IsReportWorkbook(string file)
    {
        if (!Opening(file).StartsWith("PK", StringComparison.Ordinal))
        {
            return false;
        }

        using var zip = ZipFile.OpenRead(file);
        using var reader = new StreamReader(zip.GetEntry("xl/workbook.xml")?.Open() ?? Stream.Null);
        var text = Opening(reader, 1 << 14);
        return text.Contains("name=\"Audit\"", StringComparison.Ordinal)
            && text.Contains("name=\"Findings\"", StringComparison.Ordinal);
    }

    private string? WhyHarmless()
    {
        if (Directory.Exists(Full))
        {
            return HoldsSheets() ? null : "it holds no sheets";
        }

        if (IsReport(Full))
        {
            return "it is a report of an audit";
        }

        if (Name.Contains(".plan.", StringComparison.OrdinalIgnoreCase) || IsPlan())
        {
            return "it is a plan of its own";
        }

        if (
            Name == Config.FileName
            || Tooling.Contains(Ending)
            || Name.EndsWith(".schema.json", StringComparison.OrdinalIgnoreCase)
        )
        {
            return "it is no part of the railway";
        }

        var isProse = Name.ToUpperInvariant() is "README" or "LICENSE" or "LICENCE";
        return isProse || Documents.Contains(Ending) || Drawings.Contains(Ending)
            ? "it is a document or a drawing"
            : null;
    }

    private bool IsPlan()
    {
        try
        {
            return Ending == ".json" && Opening(Full).Contains("\"formatVersion\"", StringComparison.Ordinal);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private bool HoldsSheets()
    {
        var deep = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 4 };
        return Directory
            .EnumerateFiles(Full, "*", deep)
            .Any(file =>
                Path.GetExtension(file).ToLowerInvariant() is ".csv" or ".tsv" or ".xlsx" or ".xlsm" or ".xls" or ".ods"
                && !IsReport(file)
            );
    }

    private string WhyUnread() =>
        Ending switch
        {
            _ when Directory.Exists(Full) => "the sheets in a folder below the plan's are not read",
            ".xlsx" or ".xlsm" or ".xls" or ".ods" =>
                "a workbook among CSV files is not read; save its sheets as CSV, or check it alone",
            _ => "it is no CSV file",
        };
}
