using System.Text.Json.Nodes;

namespace SignalAudit;

// The edits that move a signal.
public sealed partial class Remedy
{
    /// <summary>
    /// Takes the signal's joint along, and any signal that shares it, unless there is a joint at the new place.
    /// <see cref="SignalSites.Behind"/> finds a place that a designer could use.
    /// </summary>
    public static Remedy MoveBack(Signal signal, Place to) =>
        Move(signal, to, "back", SignalSites.Allows(signal, to) ? EditKind.Site : null);

    /// <param name="signal">The signal.</param>
    /// <param name="to">A place that <see cref="SignalSites.Ahead"/> found.</param>
    internal static Remedy MoveAhead(Signal signal, Place to) => Move(signal, to, "ahead", EditKind.Site);

    /// <summary>In the plan's own notation, wherever that is exact.</summary>
    internal static JsonNode Written(Position at, Notation notation) =>
        notation.Style != PositionStyle.Plain && PositionText.Parse(notation.Write(at), notation.Units) == at
            ? (JsonNode)notation.Write(at)
            : Notation.Round(notation.Number(at), 6);

    private static Remedy Move(Signal signal, Place to, string way, EditKind? kind)
    {
        var notation = signal.PlanNotation;
        List<PlanEdit> edits = [Set(signal, "at", Written(to.At, notation))];
        if (to.Track != signal.Track || to.Direction != signal.Direction)
        {
            edits.Add(Set(signal, "track", to.Track.Id));
            edits.Add(Set(signal, "direction", to.Direction.Word()));
        }

        var moved = signal.Id;
        if (kind is not null && SignalJoints.IsAt(signal.Place) && !SignalJoints.IsAt(to))
        {
            var shift = to.At - signal.At;
            List<Signal> others = [.. SignalJoints.BackToBackWith(signal)];
            edits.AddRange(others.Select(other => Set(other, "at", Written(other.At + shift, notation))));
            edits.AddRange(SignalJoints.EndsAt(signal).Select(end => Shift(end, shift)));
            moved += others.Count == 0 ? " with its joint" : $" with {string.Join(", ", others)} and their joint";
        }

        var otherTrack = to.Track == signal.Track ? "" : $" on {to.Track}";
        return new($"move {moved} {way} to {notation.Write(to.At)}{otherTrack}", edits) { Kind = kind };
    }

    private static PlanEdit Shift(CircuitEnd end, Length shift) =>
        Set(
            end.Circuit,
            $"spans/{end.Span}/{(end.IsLow ? "from" : "to")}",
            Written(end.At + shift, end.Circuit.PlanNotation)
        );
}
