using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// Reads the speeds, grades and curves. They are placed first, since they show how far an inferred track runs, and
/// written last.
/// </summary>
internal sealed class ProfileTables
{
    private readonly CellReader cells;
    private readonly Lines lines;
    private readonly List<(Table Table, Line Line, List<RangeRow> Ranges)> placed = [];
    private readonly HashSet<Row> shared = [];

    public ProfileTables(Workbook book, Lines lines, CellReader cells)
    {
        (this.cells, this.lines) = (cells, lines);
        foreach (
            var sheet in book.Sheets.Where(sheet =>
                sheet.Table == Tables.Speeds || sheet.Table == Tables.Grades || sheet.Table == Tables.Curves
            )
        )
        {
            var rows = sheet
                .Rows.SelectMany(row => lines.Under(row).Select(on => (Row: row, on.Line, on.Leg)))
                .ToList();
            shared.UnionWith(rows.CountBy(entry => entry.Row).Where(row => row.Value > 1).Select(row => row.Key));
            foreach (var onLine in rows.GroupBy(entry => entry.Line))
            {
                var groups = onLine.GroupBy(entry =>
                    entry.Row["Direction"] is { } field
                        ? lines.Direction(field, onLine.Key, onLine.Key.Legs[0])
                        : "both"
                );
                placed.Add(
                    (
                        sheet.Table,
                        onLine.Key,
                        [
                            .. groups
                                .SelectMany(group =>
                                    RangeRow.Read(
                                        [.. group.Select(entry => (entry.Row, entry.Leg))],
                                        onLine.Key,
                                        lines,
                                        cells
                                    )
                                )
                                .OrderBy(range => range.Row.Cells.Number),
                        ]
                    )
                );
            }
        }
    }

    private PlanDraft Draft => cells.Draft;

    public void Write(TrackWriter tracks)
    {
        foreach (var group in placed.GroupBy(entry => (entry.Table, entry.Line), entry => entry.Ranges))
        {
            var (table, line) = group.Key;
            var what = table.Name.ToLowerInvariant()[..^1];
            var valued = group
                .SelectMany(ranges => ranges)
                .Where(range => !shared.Contains(range.Row) || Reaches(range, line))
                .Select(range => (Range: range, Element: Read(range, line, what)))
                .Where(entry => entry.Element is not null)
                .ToList();
            valued.ForEach(entry => Write(entry.Range, entry.Element!, line, what + "s", tracks));
            foreach (var direction in table == Tables.Speeds ? ["up", "down"] : new[] { "both" })
            {
                var bound = valued.FindAll(entry =>
                    entry.Range.Row["Direction"] is not { } field
                    || lines.Direction(field, line, line.Legs[0]) is var own && (own == direction || own == "both")
                );
                foreach (var name in table == Tables.Speeds ? Draft.Classes : [""])
                {
                    var own = bound.FindAll(entry =>
                        entry.Element!["speed"] is not JsonObject limit || limit.ContainsKey(name)
                    );
                    RangeChecks.Continuity(own.Select(entry => entry.Range), line, what, lines.Equations, Draft);
                    RangeChecks.Rivals(
                        own.Select(entry =>
                            (
                                entry.Range,
                                (
                                    entry.Element!["speed"] is JsonObject limit ? limit[name] : entry.Element["speed"]
                                ).AsNumber()
                            )
                        ),
                        line,
                        Draft
                    );
                }
            }
        }
    }

    private JsonObject? Read(RangeRow range, Line line, string what)
    {
        var (row, element) = (range.Row, cells.Element(range.Row));
        var column = row.Owner.Table.Columns.Last(column => column.IsRequired);
        if (
            row.Owner.ClassHeaders.Count > 0
            && new LimitReader(cells).ByColumns(row, element["speed"]) is { Parent: null } limit
        )
        {
            element["speed"] = limit;
        }
        else if (
            row.Captioned(row.Caption.Class, column) is { } name
            && element.Number("speed") is { } speed
            && row.Owner.ClassHeaders.Count == 0
        )
        {
            element["speed"] = new LimitReader(cells).ForClass(name, speed);
        }

        if (
            what == "grade"
            && row.Captioned(row.Caption.Direction, column) is { } way
            && lines.Direction(way, line, range.From.Leg) is { } direction
            && direction == "up" != (range.From.Leg.Sign > 0 != range.IsReversed)
        )
        {
            cells.Refuse(
                way,
                "names the direction against that of the rows, so it is not clear which way a positive grade climbs; "
                    + "if it climbs from From to To, take that word out of the title or the sheet's name"
            );
        }

        if (row["Sense"] is { } sense && element.Number("percent") is { } percent and not 0)
        {
            element["percent"] =
                CellWords.Sense(sense.Text) is { } sign && (percent > 0 || sign < 0)
                    ? sign * Math.Abs(percent)
                    : cells.Refuse(sense, "must say rising or falling, and agree with the grade's sign");
        }

        if (element[column.Key!] is null && range.To is not null && !Draft.HasFaults && !IsChart(row, what))
        {
            // The track's own figure would hide that this one is not known.
            if (line.Stated?.ContainsKey(what) == true)
            {
                cells.RefuseEmpty(row, column.Title, "; give it, or remove the row");
            }

            Draft.Warn(row.Origin, $"row {row.Cells.Number} gives no {what} from {range.From.Post} to {range.To.Post}");
        }

        return element[column.Key!] is null or JsonObject { Count: 0 } ? null : element;
    }

    // In a track chart with several tables side by side, straight track has no curvature, and a curve need have no
    // limit.
    private static bool IsChart(Row row, string what) =>
        what == "curve"
            ? Tables.Named(row.Owner.Sheet.OwnTitle) != Tables.Curves
            : Tables.Named(row.Owner.Sheet.OwnTitle) == Tables.Curves;

    private static bool Reaches(RangeRow range, Line line) =>
        line.First is not null
        && range.On(line) is var (first, last)
        && first.Run < line.Last!.Run
        && last.Run > line.First.Run;

    private void Write(RangeRow range, JsonObject element, Line line, string key, TrackWriter tracks)
    {
        var (first, last) = range.On(line);
        if (range.To is null && first.Run < last.Run)
        {
            Draft.Assume(
                $"In {range.Row.Owner.Sheet.Name}, "
                    + $"the last of the {key} holds from {range.From.Post} to the end of track {line.Id}."
            );
        }

        // A row for several tracks holds on as much of each as there is.
        if (shared.Contains(range.Row))
        {
            (first, last) = (
                first.Run < line.First!.Run ? line.First : first,
                last.Run > line.Last!.Run ? line.Last : last
            );
        }

        var pieces = line.Between(first, last);
        foreach (var piece in pieces)
        {
            var part = piece.WriteTo(pieces.Count == 1 ? element : Draft.Copy(element), Draft);
            part.Put("percent", piece.Leg.Sign < 0 != range.IsReversed ? 0 - part.Number("percent") : null);
            part.Put(
                "direction",
                range.Row["Direction"] is { } field
                && lines.Direction(field, line, piece.Leg) is not "both" and var direction
                    ? direction
                    : null
            );
            tracks.TrackOf(piece.Leg)?.ListAt(key).Add(part);
            if (tracks.TrackOf(piece.Leg) is null && !Draft.HasFaults)
            {
                cells.Refuse(range.From.Post.Field, $"begins a row that runs off track {PlainText.Quote(line.Id)}");
            }
        }

        if (range.IsReversed && key == "grades")
        {
            Draft.Assume(
                $"The rows of {range.Row.Owner.Sheet.Name} run the other way from the track's; "
                    + "a grade is positive where it climbs from From to To."
            );
        }
    }
}
