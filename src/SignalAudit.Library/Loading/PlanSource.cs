using System.Text;
using SignalAudit.Formats;

namespace SignalAudit.Library;

/// <summary>Where a plan comes from. The ending of its name says whether it is JSON, sheets or railML.</summary>
public sealed class PlanSource
{
    private readonly byte[]? content;
    private readonly IReadOnlyList<Fault> unreadable;

    private PlanSource(string name, byte[]? content, IReadOnlyList<Fault> unreadable, ImportChoices choices)
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = name;
        this.content = content;
        this.unreadable = unreadable;
        Choices = choices;
    }

    /// <summary>The path or name that faults and reports give.</summary>
    public string Name { get; }

    internal ImportChoices Choices { get; }
    internal bool IsOnDisk => content is null;

    /// <summary>Whether it is sheets or railML, which the flags of import apply to.</summary>
    internal bool IsImported => IsFolder || PlanFiles.IsSheets(Name) || PlanFiles.IsRailml(Name);

    /// <summary>The files that reading it opens.</summary>
    internal IEnumerable<string> Files =>
        IsOnDisk ? [Name, .. PlanFiles.PartsOf(Name), .. Choices.Files] : Choices.Files;

    private bool IsFolder => IsOnDisk && Directory.Exists(Name);

    /// <summary>A JSON plan, a workbook, a folder of CSV files or a railML file. It is read at each load.</summary>
    public static PlanSource FromPath(string path) => new(path, null, [], ImportChoices.None);

    /// <summary>Reads the stream to its end now, and leaves it open.</summary>
    /// <param name="stream">What a plan's file would hold.</param>
    /// <param name="name">Such as line.plan.json, line.xlsx or line.railml.</param>
    public static PlanSource FromStream(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        try
        {
            return new(name, InputFile.ReadToEnd(name, stream), [], ImportChoices.None);
        }
        catch (Exception e) when (e is InputException or IOException)
        {
            return new(name, [], HostScope.Refusal(e, name).Faults, ImportChoices.None);
        }
    }

    /// <param name="text">What a plan's file would hold.</param>
    /// <param name="name">Such as line.plan.json or line.railml.</param>
    public static PlanSource FromText(string text, string name)
    {
        // The byte-order mark overrules any encoding that the XML declares, which text no longer has.
        var mark = PlanFiles.IsRailml(name) ? Encoding.UTF8.Preamble : [];
        using var stream = new MemoryStream([.. mark, .. Encoding.UTF8.GetBytes(text)]);
        return FromStream(stream, name);
    }

    /// <summary>The same source, read with one more flag of <c>signalaudit import</c>.</summary>
    /// <param name="flag">Such as "--trains" or "--assume-grade".</param>
    /// <param name="value">As it would be typed.</param>
    /// <exception cref="ArgumentException">There is no such flag, or it does not take this value.</exception>
    public PlanSource WithImportFlag(string flag, string value) => With(Choices.With(flag, value));

    internal PlanSource With(ImportChoices choices) => new(Name, content, unreadable, choices);

    /// <summary>The plan's JSON, not yet validated. Throws <see cref="InputException"/> if it cannot be had.</summary>
    /// <param name="notes">Told what an import doubts or leaves out.</param>
    internal SourceText Read(TextWriter notes)
    {
        if (unreadable.Count > 0)
        {
            throw new InputException(unreadable);
        }

        if (IsFolder)
        {
            PlanFiles.RequireTables(Name);
        }

        if (IsImported)
        {
            return Import(notes);
        }

        if (!Choices.IsEmpty)
        {
            throw new InputException(Name, null, $"{Choices.NotForJson}; write the value into the plan itself");
        }

        // A copy, because the text mends its line ends in place.
        return content is null ? SourceText.Load(Name) : new SourceText(Name, [.. content]);
    }

    // Apart, so that checking a JSON plan never loads the spreadsheet code.
    private SourceText Import(TextWriter notes) =>
        PlanWorkbook.Read(new PlanImport(Name, Choices.ToOptions()) { Content = content }, notes);
}
