using System.Globalization;

namespace SignalAudit.Formats;

/// <summary>Says what an import read, so that it can be held against the source.</summary>
internal static class Contents
{
    public static string Of(PlanDraft draft)
    {
        var (plan, notation) = (draft.Plan, draft.Notation);
        var tracks = plan.Objects("tracks").ToList();
        var metres = tracks.Sum(track =>
            (
                MissingProfile.PositionOf(track["to"], notation) - MissingProfile.PositionOf(track["from"], notation)
            )?.Metres
            ?? 0
        );
        var length =
            notation.Units == UnitSystem.Us
                ? string.Create(CultureInfo.InvariantCulture, $"{metres / Unit.Mile.Size:N2} miles")
                : string.Create(CultureInfo.InvariantCulture, $"{metres / 1000:N2} km");
        (int Count, string Noun)[] counts =
        [
            .. "signal turnout diamond derail circuit feature service"
                .Split(' ')
                .Select(noun => (plan.Objects(noun + "s").Count(), noun)),
            .. "speed grade curve"
                .Split(' ')
                .Select(noun => (tracks.Sum(track => track.Objects(noun + "s").Count()), noun + " range")),
            (plan.Objects("trains").Count(), "train"),
            (plan.Objects("trains").Sum(train => train.Objects("braking.points").Count()), "stopping distance"),
        ];
        return string.Join(
            ", ",
            counts
                .Where(entry => entry.Count > 0 || entry.Noun == "signal")
                .Select(entry => Wording.Count(entry.Count, entry.Noun))
                .Prepend($"{Wording.Count(tracks.Count, "track")} ({length})")
        );
    }
}
