using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>
/// The turnouts' rows, and what each leads to: a track, or another switch, with which it makes a crossover.
/// </summary>
internal sealed partial class SwitchList
{
    private readonly Dictionary<Row, Row> mates = [];
    private readonly CellReader cells;

    public SwitchList(Workbook book, CellReader cells)
    {
        this.cells = cells;
        Ids = new ElementIds([.. book.Rows(Tables.Turnouts).Where(row => cells.IsWhole(row))], "Turnout", cells);
        var stated = book.Rows(Tables.Tracks)
            .Select(row => cells.Text(row["Track"]))
            .OfType<string>()
            .Select(TrackNames.KeyOf)
            .ToHashSet();
        var inUse =
            Ids.Rows.Count == 0
                ? []
                : book.Sheets.SelectMany(sheet => sheet.Rows).Select(TrackKey).OfType<string>().ToHashSet();
        var byBranch = Ids.Rows.ToLookup(BranchKey);
        foreach (var row in Ids.Rows.Where(row => !mates.ContainsKey(row)))
        {
            var mate = inUse.Contains(BranchKey(row))
                ? OnTrack(row, byBranch, stated)
                : ByName(row) ?? BySharedName(row, byBranch);
            if (mate is not null && mate != row && mates.TryAdd(mate, row))
            {
                mates[row] = mate;
            }
        }

        RefuseOneSided(inUse);
    }

    public ElementIds Ids { get; }

    /// <summary>The rows that lead onto a track of their own, and not to another switch.</summary>
    public IEnumerable<Row> Branching => Ids.Rows.Where(row => !mates.ContainsKey(row));

    public Row? MateOf(Row row) => mates.GetValueOrDefault(row);

    /// <summary>The 3 of 3A and 3B, and of the 3.0 that some programs write.</summary>
    public string LeverOf(Row row) => EndLetter().Replace(Ids.NumberOf(row), "");

    private string? TrackKey(Row row) => cells.Text(row["Track"]) is { } name ? TrackNames.KeyOf(name) : null;

    private string BranchKey(Row row) => TrackNames.KeyOf(cells.Text(row["Branch"]) ?? "");

    private Row? ByName(Row row)
    {
        var name = cells.Text(row["Branch"]) ?? "";
        var named = Ids.Named(name, row) is { Count: > 0 } whole
            ? whole
            : Ids.Named(SwitchWord().Replace(name, ""), row);
        return named is [var only] ? only : null;
    }

    // Both ends lead to "Crossover 3", which no other table names.
    private Row? BySharedName(Row row, ILookup<string, Row> byBranch)
    {
        var others = byBranch[BranchKey(row)].Where(other => other != row && TrackKey(other) != TrackKey(row)).ToList();
        return others is [var only] ? only : SameLever(row, others);
    }

    // 1A on track 1 leads to track 2, and 1B on track 2 leads to track 1.
    private Row? OnTrack(Row row, ILookup<string, Row> byBranch, HashSet<string> stated)
    {
        var isEndStated = row["Branch end"] is not null && stated.Contains(BranchKey(row));
        var facing = byBranch[TrackKey(row) ?? ""].Where(other => TrackKey(other) == BranchKey(row));
        return isEndStated ? null : SameLever(row, [.. facing]);
    }

    private Row? SameLever(Row row, List<Row> others) =>
        others.FindAll(other => LeverOf(other) == LeverOf(row) && other["Location"]?.Text == row["Location"]?.Text)
            is [var only]
            ? only
            : null;

    private void RefuseOneSided(HashSet<string> inUse)
    {
        foreach (var row in Ids.Rows.Where(row => !inUse.Contains(BranchKey(row))))
        {
            if (ByName(row) is { } named && named != MateOf(row))
            {
                cells.Refuse(
                    row["Branch"]!,
                    "is a switch that does not lead back to this one; the two ends of a crossover name each other"
                );
            }
        }
    }

    [GeneratedRegex(@"(?<=[0-9])(?:[ -]?[A-Za-z]|[.,]0)$")]
    private static partial Regex EndLetter();

    [GeneratedRegex(@"^(?:switch|sw|turnout)\b[ .#]*", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SwitchWord();
}
