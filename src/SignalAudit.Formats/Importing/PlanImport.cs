using System.Security.Cryptography;

namespace SignalAudit.Formats;

/// <summary>Turns a workbook, a folder of CSV files or a railML file into a plan.</summary>
internal sealed class PlanImport(string path, ImportOptions options)
{
    /// <summary>Also holds the notes of an import that was refused.</summary>
    public PlanDraft Draft { get; } = new(Path.TrimEndingDirectorySeparator(path));

    /// <summary>What the file holds, if it is not to be read from disk.</summary>
    public byte[]? Content { get; init; }

    /// <summary>The railway's own rulebook, if the plan names one.</summary>
    public IReadOnlyList<string> RulebookFiles { get; private set; } = [];

    /// <summary>Once <see cref="TextFor"/> has run: with the lines that the source brought from an earlier import.</summary>
    public IReadOnlyList<LedgerEntry> Ledger { get; private set; } = [];

    /// <summary>The plan's text, whose locations are those of the files read. It is not yet validated.</summary>
    public SourceText Read()
    {
        try
        {
            return ReadFiles();
        }
        catch (InputException refusal)
        {
            refusal.Carry(Draft.Ledger.Entries(Draft.File));
            throw;
        }
    }

    /// <summary>Reads and validates the plan, and gives its text as it is to stand at <paramref name="output"/>.</summary>
    public string TextFor(string output)
    {
        Read();
        var plan = Draft.Model();
        Ledger = plan.Ledger;
        RulebookFiles = plan.Rulebook.File is { } rulebook ? [rulebook.File] : [];
        RulebookPath.Move(Draft.Plan, Draft.File, output);
        LedgerPaths.Move(Draft.Plan, Draft.File, output);
        return PlanJson.Write(Draft.Plan);
    }

    private SourceText ReadFiles()
    {
        var bytes = Content ?? (Directory.Exists(path) ? null : InputFile.Read(path));
        if (bytes is not null && RailmlFile.IsOne(path, bytes))
        {
            RailmlFile.Read(bytes, Draft, options);
            return Finish(Convert.ToHexStringLower(SHA256.HashData(bytes)));
        }

        var files = bytes is null ? SheetFiles.Read(path, Draft) : SheetFiles.Read(path, bytes, Draft);
        Draft.Ledger.IsOfExport = files.Sheets.Any(Guide.Is);
        SheetPlan.Read(files, Draft, options);
        if (bytes is null && RulebookPath.Of(Draft.Plan) is { } rulebook && File.Exists(Path.Combine(path, rulebook)))
        {
            RulebookPath.Point(Draft.Plan, Path.Combine(path, rulebook), Draft.File);
        }

        return Finish(files.Sha256);
    }

    private SourceText Finish(string sha256)
    {
        Draft.ThrowIfRefused();
        var plan = Draft.Plan;
        plan.Put("name", options.Name ?? (plan.ContainsKey("name") ? null : Draft.FileTitle));
        plan.Put("standard.rulebook", options.Rulebook);
        if (options.Rulebook is not null && RulebookPath.Of(plan) is { } own)
        {
            RulebookPath.Point(plan, own, Draft.File);
        }

        if (plan.Find("standard.rulebook") is null)
        {
            plan.Put("standard.rulebook", "aar");
            Draft.Assume("No rulebook is named, so the aspects are read by the aar rulebook.");
        }

        MissingProfile.Settle(Draft, options);
        return Draft.Finish(sha256);
    }
}
