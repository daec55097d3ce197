namespace SignalAudit.Formats;

/// <summary>Reads the speed changes and gradient changes of railML 2.</summary>
internal sealed class Railml2Profile(Dictionary<string, XmlPart> ids, Layout layout, SpeedLimits speeds)
{
    // Before railML 2.3 had "end", a restriction was ended with this speed.
    private const double NoLimit = 999;

    private readonly Dictionary<
        (string? Profile, string? Category, bool IsDirected),
        Changes<List<SpeedOffer>>
    > limits = [];
    private readonly Changes<Slope> slopes = new();

    private PlanDraft Draft => layout.Draft;

    public void Read(List<(XmlPart Part, RailTrack Track)> tracks)
    {
        foreach (var (part, track) in tracks)
        {
            ReadSlopes(part, track);
            foreach (
                var change in part.Below("speedChange")
                    .OrderBy(change => (DirectionOf(change) is "up" or "down", change["vMax"] != "end"))
            )
            {
                ReadSpeed(change, track);
            }

            var groups = part.Below("infraAttrGroupRef")
                .Select(reference => ids.GetValueOrDefault(reference["ref"] ?? ""))
                .OfType<XmlPart>();
            foreach (var offer in groups.SelectMany(ByCategory))
            {
                Array.ForEach([true, false], isUp => speeds.Add(track, isUp, track.From.At, track.To.At, offer));
            }
        }
    }

    /// <summary>Runs each change on to the next, once the tracks are joined.</summary>
    public void Spread()
    {
        foreach (var (track, _, from, to, slope) in slopes.Stretches(turnsRound: false, () => RunsOn("gradient")))
        {
            track.Grades.Add((from, to, slope.Percent, slope.Part));
        }

        foreach (var ((_, _, isDirected), changes) in limits)
        {
            foreach (
                var (track, isUp, from, to, offers) in changes.Stretches(turnsRound: isDirected, () => RunsOn("speed"))
            )
            {
                foreach (var way in isDirected ? [isUp] : new[] { true, false })
                {
                    offers.ForEach(offer => speeds.Add(track, way, from, to, offer with { Rank = isDirected ? 2 : 1 }));
                }
            }
        }
    }

    private void RunsOn(string what) =>
        Draft.Assume(
            $"A {what} holds until the next {what} change, running "
                + "straight on into the next track but never onto a branch."
        );

    private void ReadSlopes(XmlPart owner, RailTrack track)
    {
        var changes = owner.Below("gradientChange");
        if (changes.Count > 0 && changes.TrueForAll(change => DirectionOf(change) == "down"))
        {
            slopes.Add(track, true, track.From.At, null);
        }

        foreach (var change in changes)
        {
            var at = layout.On(track, change.Number("pos", Draft, isRequired: true), change);
            if (at is null || change.Number("slope", Draft, isRequired: true) is not { } perMille)
            {
                continue;
            }

            if (DirectionOf(change) == "down")
            {
                layout.DownGrades.Add(new DownGrade(change, track, at.Value, perMille));
            }
            else
            {
                slopes.Add(track, true, at.Value, new Slope(Math.Round(perMille / 10, 7), change));
            }
        }
    }

    private string? DirectionOf(XmlPart change) => change.Choice("dir", Draft, "up", "down", "both", "none", "unknown");

    private void ReadSpeed(XmlPart change, RailTrack track)
    {
        if (layout.On(track, change.Number("pos", Draft, isRequired: true), change) is not { } at)
        {
            return;
        }

        var target = ids.GetValueOrDefault(change["profileRef"] ?? "");

        // Where it points at limits by category, those are the true ones.
        var profile = target?.Name == "speedProfile" ? target.Id : null;
        var category = profile is null ? change["trainCategory"] ?? change["etcsTrainCategory"] : null;
        var offers =
            change["vMax"] == "end" ? null
            : target is not null && ByCategory(target) is { Count: > 0 } listed ? listed
            : Limit(change) is { } kmh ? [new SpeedOffer(change, kmh, profile, category)]
            : null;
        if (DirectionOf(change) is "up" or "down")
        {
            Of(true).Add(track, DirectionOf(change) == "up", at, offers);
            return;
        }

        Of(false).Add(track, true, at, offers);
        Array.ForEach([true, false], isUp => Of(true).Add(track, isUp, at, null));
        Draft.Assume("A speed change with no one direction holds both ways, from its position toward the track's end.");

        Changes<List<SpeedOffer>> Of(bool isDirected) =>
            limits.TryGetValue((profile, category, isDirected), out var found)
                ? found
                : limits[(profile, category, isDirected)] = new();
    }

    private List<SpeedOffer> ByCategory(XmlPart attributes) =>
        [
            .. attributes
                .Below("speed")
                .Take(ImportLimits.LimitsAtOnePlace + 1)
                .Select(speed =>
                    Limit(speed) is { } kmh
                        ? new SpeedOffer(
                            speed,
                            kmh,
                            speed["profileRef"],
                            speed["trainCategory"] ?? speed["etcsTrainCategory"]
                        )
                        : null
                )
                .OfType<SpeedOffer>(),
        ];

    private double? Limit(XmlPart part)
    {
        var kmh = part["vMax"] == "end" ? null : part.Number("vMax", Draft, isRequired: true);
        if (kmh <= 0)
        {
            part.Warn(
                Draft,
                $"a vMax of {Wording.Digits(kmh.Value)} is no limit that "
                    + "a train can run at, so the speed from there is unknown"
            );
        }

        return kmh is > 0 and < NoLimit ? kmh : null;
    }

    private sealed record Slope(double Percent, XmlPart Part);
}
