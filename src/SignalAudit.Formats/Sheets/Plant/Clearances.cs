using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Turns a clearance point, which a sheet gives as a position, into the distance that a plan gives.</summary>
internal sealed class Clearances(CellReader cells)
{
    // Even a high-speed turnout clears in less.
    private static readonly Length Farthest = Length.FromMetres(300);

    /// <param name="row">That of a turnout or a diamond.</param>
    /// <param name="element">Its element.</param>
    /// <param name="line">The line that it stands on.</param>
    /// <param name="spot">Where it stands.</param>
    public void Read(Row row, JsonObject element, Line line, Spot spot)
    {
        if (row["Clearance point"] is not { } field || Post.Read(field, cells) is not { } post)
        {
            return;
        }

        if (DistanceTo(post, line, spot, element.Text("facing")) is not { } distance)
        {
            return;
        }

        var figure = Unit.Metre.Convert(distance.Metres, Unit.Of(Measure.Length, cells.Draft.Notation.Units));
        if (element.Number("clearance") is not { } stated)
        {
            element["clearance"] = cells.Draft.Later.Mark<JsonNode>(Math.Round(figure, 3), field.Cell.Origin);
        }
        else if (Math.Abs(stated - figure) > figure / 20)
        {
            cells.Refuse(field, $"is {cells.Draft.Notation.Write(distance)} away, unlike its Clearance; keep only one");
        }
    }

    private Length? DistanceTo(Post post, Line line, Spot spot, string? facing)
    {
        var runsWithLine = facing == "up" == spot.Leg.Sign > 0;
        var ahead = line.Spots(post)
            .Select(point => runsWithLine ? point.Run - spot.Run : spot.Run - point.Run)
            .Select(distance => facing is null ? distance.Abs() : distance)
            .Where(IsNear)
            .ToList();

        // A plain figure under "Clearance point (ft)" may be the distance itself.
        var mayBeDistance = !post.Unit.IsPost && post.Field.Figure!.PlusDigits == 0 && IsNear(post.At);
        if (ahead is [var only] && (!mayBeDistance || only == post.At))
        {
            return only;
        }

        if (ahead.Count == 0 && mayBeDistance)
        {
            cells.Draft.Assume(
                $"In {post.Field.Cell.Sheet.Name}, a clearance point that can be no position is a distance."
            );
            return post.At;
        }

        cells.Refuse(
            post.Field,
            ahead.Count > 0
                ? "may be a position or a distance; write it as a station, or give the distance under Clearance"
                : $"is no place just beyond {spot.Post}, on the side of the frog"
        );
        return null;
    }

    private static bool IsNear(Length distance) => distance > Length.Zero && distance <= Farthest;
}
