using System.Security.Cryptography;

namespace SignalAudit.Formats;

/// <summary>Turns a workbook, a folder of CSV files or a railML file into a plan.</summary>
internal sealed class PlanImport(string path, ImportOptions options)
{
    private const int MostTrials = 3;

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
            LookBeyondRefusal();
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

    // A row that would only set something aside, or that leaves a word to the user, opens no more of the sheets.
    private static bool IsWorthTrying(SettlingRow row) =>
        row is { Table: ColumnMap.Name, Cells: [_, _, (_, var means)] }
        && means is not (Meaning.Ignore or Meaning.Property)
        && !means.Split('=')[^1].TrimStart().StartsWith('(');

    // A missing header hides all that rests on its table. Reading again with the best guesses finds those doubts too.
    private void LookBeyondRefusal()
    {
        List<SettlingRow> guesses = [];
        var last = this;
        for (var trial = 0; trial < MostTrials; trial++)
        {
            var offered = last.Draft.Ledger.Lines.SelectMany(line => line.Settling).Where(IsWorthTrying);
            var fresh = offered.ExceptBy(guesses.Select(TextOf), TextOf).ToList();
            if (fresh.Count == 0)
            {
                return;
            }

            guesses.AddRange(fresh);
            last = new PlanImport(path, options) { Content = Content };
            last.Draft.Guesses.AddRange(guesses);
            var isRead = last.TryRead();
            Draft.Ledger.TakeOpenLines(last.Draft.Ledger);
            if (isRead)
            {
                return;
            }
        }

        static string TextOf(SettlingRow row) => string.Join('\n', row.Cells);
    }

    private bool TryRead()
    {
        try
        {
            ReadFiles();
            return true;
        }
        catch (InputException)
        {
            return false;
        }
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
        if (Draft.HasFaults)
        {
            Draft.ThrowLastRefusals();
        }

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
        Draft.Conclude();
        return Draft.Finish(sha256);
    }
}
