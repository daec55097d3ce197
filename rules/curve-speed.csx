// A formula, options for classes of train, and a rule that runs only where the plan gives its data.
#load "shared/running.csx"

Rule("curve-speed", "No limit on a curve is above what its superelevation allows", Severity.Error, "49 CFR 213.57",
    sections: ["213.57"],
    manual: """
        On a curve, a train's highest limit in either direction is at most √((Ea + Eu) / (0.0007 × D)) mph: Ea is the
        curve's `superelevation` and Eu the unbalance, both in inches, and D is its degree. The result is not rounded,
        though the tables of Appendix A to Part 213 are. Ea is at most 7 in., or 8 in. where the track's `properties`
        give a `trackClass` of 1 or 2. The rule runs if the plan gives any superelevation, and a curve with none is
        then `unchecked`. The current text of the regulation governs.
        """);

var unbalance = Option("unbalance", 3.0, "The unbalance in inches, for each class of train that has none of its own.");
var byClass = Option("unbalanceByClass", "", "The unbalance that classes are approved for, such as \"passenger: 4, tilt: 5\".");

ForPlan(plan =>
{
    if (!plan.Tracks.SelectMany(track => track.ListedCurves).Any(curve => curve.Superelevation is not null))
    {
        NotRun("superelevation");
        return;
    }

    var approved = ApprovedUnbalances();
    foreach (var track in plan.Tracks)
    {
        foreach (var curve in track.ListedCurves.Where(curve => curve.Degrees > 0))
        {
            var stretch = track.Running(Direction.Up).Part(curve.From - track.From, curve.To - track.From);
            Check(track, () => Worst(Trains, train => SpeedOn(curve, stretch, train, approved)) with { Stretch = stretch });
            Check(track, () => ExcessElevation(track, curve));
        }
    }
});

Finding SpeedOn(TrackCurve curve, Stretch stretch, Train train, Dictionary<string, double> approved)
{
    if (curve.Superelevation is not { } height)
    {
        return Unchecked($"{NameOf(curve)} has no superelevation: add \"superelevation\" to it");
    }

    var (ea, eu) = (Inches(height), approved.GetValueOrDefault(train.Class, unbalance));
    var allowed = Mph(Math.Sqrt(Math.Max(0, ea + eu) / (0.0007 * curve.Degrees)));
    var highest = stretch.LimitsFor(train).Concat(stretch.Reversed.LimitsFor(train)).Max(limit => limit.Value);
    var sum = FormattableString.Invariant($"√(({ea:0.###} + {eu}) / (0.0007 × {curve.Degrees:0.####})) mph");
    var finding = AtMost(highest, allowed, $"the speed of {NameOf(curve)} for {train.Class} trains");
    return finding.Fix($"limit {train.Class} trains to {allowed} or less on it, or raise the outer rail") with
    {
        Working = [$"{sum} = {allowed}"],
    };
}

Finding ExcessElevation(Track track, TrackCurve curve)
{
    var trackClass = track.Properties.Has("trackClass") ? track.Properties.Json("trackClass").ToString() : "";
    var most = trackClass is "1" or "2" ? 8 : 7;
    if (curve.Superelevation is not { } height || Inches(height) <= most)
    {
        return null;
    }

    return Fail($"the outer rail of {NameOf(curve)} is raised by over {most} in.")
        .Fix("lower it; only track whose \"trackClass\" is 1 or 2 may have 8 in.");
}

Dictionary<string, double> ApprovedUnbalances()
{
    var approved = new Dictionary<string, double>(StringComparer.OrdinalIgnoreCase);
    foreach (var entry in byClass.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
    {
        var parts = entry.Split(':', StringSplitOptions.TrimEntries);
        var culture = System.Globalization.CultureInfo.InvariantCulture;
        if (parts.Length != 2 || !double.TryParse(parts[1], culture, out var inches) || !double.IsFinite(inches))
        {
            throw new MissingDataException($"\"{entry}\" in the option unbalanceByClass is not as in \"passenger: 4\"");
        }

        approved[parts[0]] = inches;
    }

    return approved;
}

double Inches(Length height) => Math.Round(height.Feet * 12, 4);

string NameOf(TrackCurve curve) => curve.Name is { } name ? $"curve {name}" : $"the curve at {curve.From}";
