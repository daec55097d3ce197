using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// Accounts for every part of what is imported. What is unread or in doubt stands between the plan and a pass.
/// Each call names a part by its kind, its name (a header, a title's text, a sheet's or a file's name, C12) and its
/// origin, whose sheet completes the name. Saying the same thing twice records it once.
/// </summary>
internal sealed class Ledger
{
    /// <summary>Of each state. The rest are counted in one more line of that state.</summary>
    public const int MostLines = 1000;

    private readonly List<LedgerLine> lines = [];
    private readonly HashSet<object> said = [];
    private readonly Dictionary<LedgerState, int> counts = [];

    /// <summary>
    /// Set for a workbook that this tool wrote. Its columns feed the keys that they were written from, so they go
    /// unrecorded, and it reads back as the very plan that it was made from.
    /// </summary>
    public bool IsOfExport { get; set; }

    public IEnumerable<LedgerLine> Lines => lines.Concat(Overflow());

    /// <summary>It was read into the plan, at a key such as signals.at.</summary>
    public void Used(InputKind kind, string name, Origin origin, string key) =>
        Add(new LedgerLine(LedgerState.Used, kind, name, origin) { Key = key });

    /// <summary>It is plainly harmless, or the user said so.</summary>
    public void SetAside(InputKind kind, string name, Origin origin, string why) =>
        Add(new LedgerLine(LedgerState.SetAside, kind, name, origin) { Why = why });

    /// <summary>It was not understood. The rows are those that would settle it, with best guesses.</summary>
    public void Unread(InputKind kind, string name, Origin origin, string why, params SettlingRow[] rows) =>
        Add(new LedgerLine(LedgerState.Unread, kind, name, origin) { Why = why, Settling = rows });

    /// <summary>It has two readings, and they differ in a figure.</summary>
    public void Doubt(InputKind kind, string name, Origin origin, string why, params SettlingRow[] rows) =>
        Add(new LedgerLine(LedgerState.Doubt, kind, name, origin) { Why = why, Settling = rows });

    /// <summary>Something looks odd, but cannot hide a failure.</summary>
    public void Warn(Origin origin, string message) =>
        Add(new LedgerLine(LedgerState.Warning, InputKind.Note, message, origin));

    /// <summary>Sets aside what is no one part of a file, such as "the trains A and B".</summary>
    public void LeaveOut(Origin origin, string what) =>
        Add(new LedgerLine(LedgerState.SetAside, InputKind.Note, what, origin));

    public void TakeOpenLines(Ledger other) => other.lines.FindAll(line => line.IsOpen).ForEach(Add);

    /// <summary>Saves the lines in the plan, after any that it brought from an earlier import.</summary>
    public void SaveIn(JsonObject plan, string planFile)
    {
        var earlier = plan.Objects("ledger").Select(Gist).ToHashSet();
        foreach (var line in Lines.Select(line => line.ToJson(planFile)).Where(line => !earlier.Contains(Gist(line))))
        {
            plan.ListAt("ledger").Add((JsonNode)line);
        }
    }

    /// <summary>The lines so far, as a plan at <paramref name="planFile"/> would have them.</summary>
    public IReadOnlyList<LedgerEntry> Entries(string planFile)
    {
        JsonObject saved = [];
        SaveIn(saved, planFile);
        var source = JsonSource.Trusted(SourceText.Of(planFile, PlanJson.Write(saved)));
        return LedgerReader.Read(source.Root, new PlanFields(new Notation(UnitSystem.Metric), new FaultList(planFile)));
    }

    private static (string?, string?, string?, string?, string?, string?) Gist(JsonObject line) =>
        (
            line.Text("state"),
            line.Text("kind"),
            line.Text("name"),
            line.Text("sheet"),
            line.Text("key"),
            line.Text("why")
        );

    private void Add(LedgerLine line)
    {
        if (
            (IsOfExport && line.State == LedgerState.Used)
            || !said.Add((line.State, line.Part, line.Origin, line.Key, line.Why))
        )
        {
            return;
        }

        counts[line.State] = counts.GetValueOrDefault(line.State) + 1;
        if (counts[line.State] <= MostLines)
        {
            lines.Add(line);
        }
    }

    private IEnumerable<LedgerLine> Overflow()
    {
        foreach (var (state, count) in counts.Where(pair => pair.Value > MostLines))
        {
            var more = FormattableString.Invariant($"{count - MostLines:N0} more of this kind are not listed");
            yield return new LedgerLine(
                state,
                InputKind.Note,
                more,
                lines.FindLast(line => line.State == state)!.Origin
            );
        }
    }
}
