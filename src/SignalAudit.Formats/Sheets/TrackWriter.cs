using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Writes each line into the plan: a track for each count of positions, and a join at each equation.</summary>
internal sealed class TrackWriter(PlanDraft draft)
{
    private readonly Dictionary<string, JsonObject> tracks = [];

    public JsonObject? TrackOf(Leg leg) => tracks.GetValueOrDefault(leg.Id);

    /// <summary>Comes once everything that may lengthen an inferred track is placed.</summary>
    public void Write(Lines lines)
    {
        lines.All.ForEach(LengthenIfPoint);
        var pieces = lines.All.ToDictionary(
            line => line,
            line => line.First is null ? [] : line.Between(line.First, line.Last!)
        );
        lines.All.ForEach(line => Write(line, pieces[line]));
        foreach (var (element, line, spot) in lines.Placed.Where(entry => pieces[entry.Line].Count > 0))
        {
            var on =
                tracks.ContainsKey(spot.Leg.Id) || line.Stated is not null ? spot
                : spot.Run <= line.First!.Run ? pieces[line][0].First
                : pieces[line][^1].Last;
            (element["track"], element["at"]) = (on.Leg.Id, on.Post.ToJson(draft));
        }
    }

    private static string Ends(Line line) =>
        line.SwitchedEnds.Count switch
        {
            0 => "and the railway goes on beyond both ends",
            1 => "with a switch at one end, and the railway goes on beyond the other",
            _ => "with a switch at each end",
        };

    private static string NoLength(Line line) =>
        $"nothing shows how far track {PlainText.Quote(line.Id)} runs; give its speeds with From and To, or a Tracks table";

    // Reading goes on with a short track, so that one run finds the other doubts too.
    private void LengthenIfPoint(Line line)
    {
        if (line is not { Stated: null, First: { Post: var only } spot } || spot.Run != line.Last!.Run)
        {
            return;
        }

        var endsThere = line.SwitchedEnds.Contains("to");
        var row = endsThere
            ? Lines.TracksRow(line.Id, "(where it begins)", $"{only}")
            : Lines.TracksRow(line.Id, $"{only}", "(where it ends)");
        var cell = only.Field.Cell;
        draft.Ledger.Doubt(InputKind.Cell, cell.Name, cell.Origin, $"it is the only place on track {line.Id}", row);
        draft.RefuseAtLast(() => draft.Refuse(cell.Origin, NoLength(line)));

        var at = only.At + Length.FromMetres(endsThere == spot.Leg.Sign > 0 ? -1 : 1);
        var written = Unit.Metre.Convert(at.Metres, Unit.Of(Measure.Length, draft.Notation.Units));
        line.Reach(spot.Leg.At(only with { At = at, Written = written }));
    }

    private void Write(Line line, List<Piece> pieces)
    {
        if (pieces.Count == 0)
        {
            draft.Refuse(line.First?.Post.Field.Cell.Origin ?? draft.Start, NoLength(line));
            return;
        }

        var stated = line.Stated ?? draft.Mark(new JsonObject(), pieces[0].First.Post.Field.Cell.Origin);
        var buffers = (stated["buffers"] as JsonArray)
            ?.Select(end => end.AsText() is ("from" or "to") and var word ? Lines.End(line, null, word) : null)
            .ToList();
        foreach (var piece in pieces)
        {
            var track = tracks[piece.Leg.Id] = piece.WriteTo(pieces.Count == 1 ? stated : draft.Copy(stated), draft);
            track["id"] = piece.Leg.Id;

            // Past an equation at which the count turns round, up is the other way.
            if (piece.Leg.Sign != line.Legs[0].Sign && draft.Plan.Text("up") is { } up)
            {
                track["up"] = Compass.Opposite(up);
            }
            track.Put("grade", piece.Leg.Sign < 0 ? 0 - track.Number("grade") : null);
            track.Put(
                "buffers",
                buffers is null || buffers.Contains(null)
                    ? null
                    : new JsonArray([
                        .. buffers
                            .Where(end => end!.Text("track") == piece.Leg.Id)
                            .Select(end => (JsonNode?)end!.Text("end")),
                    ])
            );
            draft.Plan.ListAt("tracks").Add(track);
        }

        foreach (var (behind, ahead) in pieces.Zip(pieces.Skip(1)))
        {
            var join = new JsonObject
            {
                ["a"] = Lines.End(line, behind.Leg, "to"),
                ["b"] = Lines.End(line, ahead.Leg, "from"),
                ["name"] =
                    behind.Leg.End!.At == ahead.Leg.Start!.At
                        ? $"{behind.Leg.End}"
                        : $"{behind.Leg.End} back = {ahead.Leg.Start} ahead",
            };
            draft.Plan.ListAt("joins").Add(draft.Mark(join, behind.Leg.End!.Field.Cell.Origin));
        }

        if (line.Stated is null)
        {
            draft.Assume(
                $"Track {line.Id} is inferred from the tables: "
                    + $"it runs from {pieces[0].First.Post} to {pieces[^1].Last.Post}, {Ends(line)}."
            );
        }

        if (line.Legs.Any(leg => leg.Sign < 0))
        {
            draft.Assume(
                $"Positions on track {line.Id} fall down the tables. Up is still the direction of rising positions, "
                    + "and a grade is positive where it climbs from From to To."
            );
        }
    }
}
