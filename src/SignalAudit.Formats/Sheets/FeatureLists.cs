using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// Reads the sheets that list one kind of feature, such as crossings or stations. None lengthens a track.
/// </summary>
internal sealed class FeatureLists(Workbook book, Lines lines, CellReader cells)
{
    private readonly HashSet<string?> taken =
    [
        .. cells.Draft.Plan.Objects("features").Select(feature => feature.Text("id")),
    ];

    private PlanDraft Draft => cells.Draft;

    public void Read()
    {
        foreach (
            var row in Tables
                .All.Where(table => table.FeatureKind is not null)
                .SelectMany(book.Rows)
                .Where(row => cells.IsWhole(row))
        )
        {
            if (Post.Read(row["At"], cells) is { } at)
            {
                Read(row, at, Post.Read(row["To"], cells) ?? at);
            }
        }
    }

    private void Read(Row row, Post one, Post other)
    {
        var under = lines.Beside(row);
        if (row["Track"] is null && under.Count > 1)
        {
            Draft.Assume(
                $"In {row.Owner.Sheet.Name}, "
                    + $"a row that names no track is on each of {Wording.Few(under.Select(line => line.Id))}."
            );
        }

        var places = under
            .Select(line => (Line: line, From: Within(line, one), To: Within(line, other)))
            .Where(place => (place.From ?? place.To) is not null)
            .ToList();
        if (places.Count == 0 && under.Count > 0)
        {
            Draft.Ledger.Unread(
                InputKind.Row,
                Wording.Digits(row.Cells.Number),
                row.Origin,
                $"{one} is no one place on the plan's tracks"
            );
        }

        foreach (var (line, from, to) in places)
        {
            var feature = cells.Element(row);
            feature["kind"] = row.Owner.Table.FeatureKind;
            feature["id"] = IdOf(
                feature.Text("id") ?? $"{row.Owner.Table.FeatureKind} at {one}",
                places.Count > 1 ? line.Id : null,
                row
            );
            Place(feature, from ?? to!, to ?? from!);
            Draft.Plan.ListAt("features").Add(feature);
        }
    }

    private void Place(JsonObject feature, Spot from, Spot to)
    {
        to = Line.Clamped(from.Leg, to);
        var (low, high) = from.Post.At <= to.Post.At ? (from.Post, to.Post) : (to.Post, from.Post);
        (feature["track"], feature["at"]) = (from.Leg.Id, low.ToJson(Draft));
        feature.Put("to", low.At == high.At ? null : high.ToJson(Draft));
    }

    private static Spot? Within(Line line, Post post) =>
        line.Spots(post).FindAll(spot => spot.Run >= line.First?.Run && spot.Run <= line.Last?.Run) is [var only]
            ? only
            : null;

    private string IdOf(string name, string? track, Row row)
    {
        var id = track is null ? name : $"{name}/{track}";
        return taken.Add(id) ? id : $"{id} (row {Wording.Digits(row.Cells.Number)})";
    }
}
