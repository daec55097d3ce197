using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>A stretch with one unbroken count of positions, which becomes one track of the plan.</summary>
/// <param name="Id">The track's id.</param>
/// <param name="Sign">1 if positions rise along the line, and -1 if they fall.</param>
/// <param name="Offset">The distance along the line at which its count would be zero.</param>
/// <param name="Start">The equation at its start, if there is one.</param>
/// <param name="End">The equation at its end, if there is one.</param>
internal sealed record Leg(string Id, int Sign, Length Offset, Post? Start, Post? End)
{
    public Spot At(Post post) => new(this, post, Sign > 0 ? Offset + post.At : Offset - post.At);

    /// <summary>Whether the position lies between the equations at its ends.</summary>
    public bool Holds(Post post) =>
        !(Start is { } start && At(post).Run < At(start).Run) && !(End is { } end && At(post).Run > At(end).Run);
}

/// <summary>A position on one leg, with its true distance along the line.</summary>
internal sealed record Spot(Leg Leg, Post Post, Length Run);

/// <summary>A part of a range that lies on one leg.</summary>
internal sealed record Piece(Spot First, Spot Last)
{
    public Leg Leg => First.Leg;

    public JsonObject WriteTo(JsonObject range, PlanDraft draft)
    {
        (range["from"], range["to"]) = (
            (Leg.Sign > 0 ? First : Last).Post.ToJson(draft),
            (Leg.Sign > 0 ? Last : First).Post.ToJson(draft)
        );
        return range;
    }
}

/// <summary>A track as the tables name it: one count of positions, or several that equations join.</summary>
internal sealed class Line
{
    private readonly List<Leg> legs = [];
    private readonly List<Equation> written;

    /// <param name="id">Its name in the tables.</param>
    /// <param name="sign">1 if its first count rises down the tables, and -1 if it falls.</param>
    /// <param name="equations">Those on it; one may be written in several sheets.</param>
    /// <param name="draft">Told of equations that are out of order.</param>
    public Line(string id, int sign, List<Equation> equations, PlanDraft draft)
    {
        (Id, written) = (id, equations);
        Equations =
        [
            .. equations
                .GroupBy(equation => (equation.Back.At, equation.Ahead.At))
                .Select(same => same.OrderBy(equation => equation.Then is null).First()),
        ];
        if (
            Equations.TrueForAll(equation => equation.Then is null)
            && Equations.Zip(Equations.Skip(1)).Any(pair => pair.Second.Back.At.CompareTo(pair.First.Ahead.At) != sign)
        )
        {
            Equations.Sort((a, b) => sign * a.Back.At.CompareTo(b.Back.At));
        }

        var leg = new Leg(Equations.Count == 0 ? id : $"{id}.1", sign, Length.Zero, null, null);
        foreach (var equation in Equations)
        {
            var (reached, then) = (leg.At(equation.Back).Run, equation.Then ?? leg.Sign);
            if (leg.Start is { } start && reached <= leg.At(start).Run)
            {
                draft.Refuse(
                    equation.Origin,
                    $"the equation {equation} in cell {equation.Back.Field.Cell.Name} does not lie beyond the one "
                        + $"before it, which begins a count at {start}; "
                        + "list them in order, and where a count turns round, say rising or falling in the Then column"
                );
            }

            legs.Add(leg with { End = equation.Back });
            leg = new Leg(
                $"{id}.{legs.Count + 1}",
                then,
                then > 0 ? reached - equation.Ahead.At : reached + equation.Ahead.At,
                equation.Ahead,
                null
            );
        }

        legs.Add(leg);
    }

    public string Id { get; }
    public List<Equation> Equations { get; }
    public IReadOnlyList<Leg> Legs => legs;

    /// <summary>Its row of the Tracks table; null if it is inferred.</summary>
    public JsonObject? Stated { get; private set; }

    /// <summary>Its two ends: as stated, or else the farthest places that anything lies at.</summary>
    public Spot? First { get; private set; }
    public Spot? Last { get; private set; }

    /// <summary>Whether it is a siding, a spur or a branch that only a switch list and its own rows describe.</summary>
    public bool IsSide { get; init; }

    /// <summary>Whether a switch stands on it or leads to it.</summary>
    public bool HasSwitch { get; set; }

    /// <summary>The ends, from and to, at which a switch leads onto an inferred line.</summary>
    public HashSet<string> SwitchedEnds { get; } = [];

    /// <summary>Ends an inferred line at the switch that leads to it. It comes once all else is placed.</summary>
    public void EndAt(string end, Spot spot)
    {
        SwitchedEnds.Add(end);
        (First, Last) = end == "from" ? (spot, Last ?? spot) : (First ?? spot, spot);
    }

    public void State(JsonObject track, Spot first, Spot last) => (Stated, First, Last) = (track, first, last);

    public void Reach(Spot spot)
    {
        First = Stated is not null || First?.Run <= spot.Run ? First : spot;
        Last = Stated is not null || Last?.Run >= spot.Run ? Last : spot;
    }

    /// <summary>
    /// The places that a position may mean, in order: none if an equation skips it, and several if one repeats it.
    /// </summary>
    public List<Spot> Spots(Post post, Leg? named = null)
    {
        var spots = (named is null ? legs : [named])
            .Where(leg => leg.Holds(post))
            .Select(leg => leg.At(post))
            .DistinctBy(spot => spot.Run)
            .ToList();
        if (spots.Count == 2 && post.Side != 0)
        {
            return [spots[post.Side < 0 ? 0 : 1]];
        }

        // An equation written among a table's rows has those above it behind, and those below it ahead.
        var cell = post.Field.Cell;
        var among =
            spots.Count > 1
                ? written
                    .Where(equation =>
                        equation.Back.Field.Cell.Sheet == cell.Sheet
                        && equation.Origin.Line > post.Field.Header.Cell.Row
                        && !post.Field.Owner.HasRow(equation.Origin.Line)
                    )
                    .DistinctBy(equation => equation.Origin.Line)
                    .ToList()
                : [];
        var placed =
            among.Count > 0 && among.Count == Equations.Count
                ? spots.FindAll(spot => spot.Leg == legs[among.Count(equation => equation.Origin.Line < cell.Row)])
                : [];
        return placed.Count > 0 ? placed : spots;
    }

    public List<Piece> Between(Spot first, Spot last) =>
        [
            .. legs.Select(leg => new Piece(Clamped(leg, first), Clamped(leg, last)))
                .Where(piece => piece.First.Run < piece.Last.Run),
        ];

    /// <summary>The spot itself if it is on the leg, or else the leg's nearer end.</summary>
    public static Spot Clamped(Leg leg, Spot spot) =>
        ReferenceEquals(spot.Leg, leg)
            ? spot
            : leg.At(leg.Start is { } start && (leg.End is null || spot.Run <= leg.At(start).Run) ? start : leg.End!);
}
