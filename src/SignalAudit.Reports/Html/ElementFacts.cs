namespace SignalAudit.Reports.Html;

/// <summary>What the plan says of one element, in words, under headings.</summary>
internal sealed class ElementFacts(Plan plan)
{
    private const int MostLines = 40;

    private readonly Notation notation = plan.Notation;
    private readonly ILookup<Element, Route> routesOver = plan
        .Routes.Where(route => route.Clears)
        .SelectMany(Passed, (route, element) => (route, element))
        .ToLookup(use => use.element, use => use.route);
    private readonly ILookup<Circuit, Signal> approaches = plan
        .Signals.SelectMany(signal => signal.Locking?.StatedCircuits ?? [], (signal, circuit) => (signal, circuit))
        .ToLookup(use => use.circuit, use => use.signal);

    /// <summary>Only the headings that have something under them.</summary>
    public IEnumerable<(string Heading, List<string> Lines)> Of(Element element) =>
        All(element)
            .Select(fact => (fact.Heading, Lines: Cut(fact.Lines.Select(line => PrintedWords.Of(plan, line)))))
            .Where(fact => fact.Lines.Count > 0);

    private static IEnumerable<Element> Passed(Route route) =>
        route
            .Turnouts.Select(Element (pass) => pass.Turnout)
            .Concat(route.Diamonds.Select(pass => pass.Diamond))
            .Concat(route.Derails.Select(met => met.Value))
            .Concat(route.Stretch.Circuits.Select(span => span.Value))
            .Distinct();

    private static List<string> Cut(IEnumerable<string> lines)
    {
        List<string> first = [.. lines.Where(line => line.Length > 0).Take(MostLines + 1).Select(PlainText.OneLine)];
        return first.Count > MostLines ? [.. first[..MostLines], $"Cut: only the first {MostLines} are shown."] : first;
    }

    private static string Joined(params string?[] parts) =>
        string.Join("; ", parts.Where(part => !string.IsNullOrEmpty(part)));

    private static string? Listed(string what, IEnumerable<object>? items) =>
        items?.ToList() is [_, ..] all
            ? $"{what} {Cell.List(all.Select(item => $"{item}"), all.Count, 20).Text}"
            : null;

    private static string? Switches(Route route) =>
        Listed(
            "turnouts",
            route.Turnouts.Select(pass =>
                pass.Position is { } position ? SwitchText.Of(pass.Turnout.Id, position) : pass.Turnout.Id
            )
        );

    private static string To(Route route) =>
        $"to {RouteTables.End(route)}"
        + Listed(" via", route.Turnouts.Where(pass => pass.TakesBranch).Select(pass => pass.Turnout));

    private static string Aspects(Route route)
    {
        var shown = route
            .NextAspects.Reverse()
            .GroupBy(route.Chart.KnownBefore)
            .Select(next =>
                $"{next.Key?.Name ?? "not charted"} when the next shows {string.Join(" or ", next.Select(aspect => PrintedWords.NameAt(route.To, aspect)))}"
            );
        return $"{To(route)}: {Joined([.. shown])}";
    }

    private static string Row(ControlRow row) =>
        Joined(
            row.IsDerived ? $"row {row} (derived)" : $"row {row}",
            Listed("switches", row.Switches.Select(setting => SwitchText.Of(setting.Switch.Id, setting.Position))),
            Listed("circuits", row.Circuits),
            Listed("conflicts", row.Conflicts),
            row.Traffic is null ? null : $"traffic {row.Traffic}"
        );

    private (string Heading, IEnumerable<string> Lines)[] All(Element element) =>
        element switch
        {
            Signal signal =>
            [
                ("Place", [$"{At(signal.Track, signal.At)}, for trains going {PrintedWords.Going(signal.Place)}"]),
                ("Kind", [Joined(signal.Kind.Word(), Listed("in interlocking", signal.Interlockings))]),
                ("Locking", [Describe(signal.Locking)]),
                ("Routes", signal.Routes.Select(Describe)),
                ("Aspects", signal.Routes.Select(Aspects)),
                ("Control table", signal.Rows.Select(Row)),
                ("Routes to it", signal.RoutesIn.Select(route => $"from {route.From}").Distinct()),
            ],
            Turnout turnout =>
            [
                (
                    "Place",
                    [$"{At(turnout.Track, turnout.At)}, facing trains going {PrintedWords.Going(turnout.Place)}"]
                ),
                ("Branch", [At(turnout.Branch.Track, turnout.Branch.At)]),
                ("Kind", [Describe(turnout)]),
                ("Locking", [turnout.Locking is null ? "" : Describe(turnout.Locking)]),
                RoutesOver(turnout),
            ],
            Circuit circuit =>
            [
                ("Place", circuit.Spans.Select(span => Between(span.Track, span.Low, span.High))),
                ("Length", [notation.Write(circuit.Length)]),
                ("Locking", [Listed("in the approach section of", approaches[circuit]) ?? ""]),
                RoutesOver(circuit),
            ],
            Diamond diamond =>
            [
                ("Place", [At(diamond.A.Track, diamond.A.At), At(diamond.B.Track, diamond.B.At)]),
                ("Clearance", [diamond.Clearance is { } clearance ? notation.Write(clearance) : "not stated"]),
                RoutesOver(diamond),
            ],
            Derail derail =>
            [
                ("Place", [At(derail.Track, derail.At)]),
                ("Kind", [derail.Operation.Word()]),
                RoutesOver(derail),
            ],
            Feature feature => [("Place", [Between(feature.Track, feature.At, feature.To)]), ("Kind", [feature.Kind])],
            Track track =>
            [
                ("Place", [Between(track, track.From, track.To)]),
                ("Length", [notation.Write(track.Length)]),
            ],
            _ => [],
        };

    private (string, IEnumerable<string>) RoutesOver(Element element) =>
        ("Routes over it", routesOver[element].Select(route => Joined($"{route.From} {To(route)}", Switches(route))));

    private string At(Track track, Position at) => $"{TrackNames.Label(track)}, {notation.Write(at)}";

    private string Between(Track track, Position from, Position to) =>
        from == to ? At(track, from) : $"{At(track, from)} to {notation.Write(to)}";

    private string Describe(Route route) =>
        Joined(
            $"{To(route)}, {PrintedFigures.GivenLength(route.Length, notation)}",
            Switches(route),
            Listed("circuits", route.Stretch.Circuits.Select(span => span.Value).Distinct()),
            route.Clears ? null : "it never clears"
        );

    private string Describe(Turnout turnout) =>
        Joined(
            turnout.Operation.Word(),
            turnout.Number is { } number ? FormattableString.Invariant($"No. {number}") : null,
            turnout.Lever is { } lever ? $"lever {lever}" : null,
            turnout.Clearance is { } clearance ? $"clearance {notation.Write(clearance)}" : null
        );

    private static string Describe(Locking? locking) =>
        locking switch
        {
            null => "none stated",
            { Type: LockingType.None } => "none",
            _ => Joined(
                $"{locking.Type.Word()} locking",
                locking.StatedRelease is { } release
                    ? $"release {PrintedFigures.Timer(release.Seconds)}"
                    : "release not stated",
                Listed("approach section", locking.StatedCircuits),
                Listed("route locking", locking.KnownRouteCircuits)
            ),
        };
}
