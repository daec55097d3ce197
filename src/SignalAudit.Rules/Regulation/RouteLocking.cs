namespace SignalAudit.Rules;

internal sealed class RouteLocking(Plan plan) : IRule
{
    private const string AtInterlockings = "236.302";
    private const string InTrafficControl = "236.408";

    private static readonly Length Latest = Length.FromFeet(13);

    public static RuleDescriptor Descriptor { get; } =
        new(
            "route-locking",
            "Route locking takes effect within 13 ft past the signal, and holds to the last power turnout",
            Severity.Error,
            "49 CFR 236.302 and 236.408"
        )
        {
            Regulation = Part236.Key,
            Sections = [AtInterlockings, InTrafficControl],
            Manual = """
                `routeCircuits`, in a signal's `locking`, lists the circuits that hold its routes locked under a train.
                On each route that clears, Restricting included, the first of them must begin no more than 13 ft past
                the signal; `actual` is that distance. They must then run to the route's last power turnout or power
                derail, with no gap of over 35 ft.

                It applies to every route of a controlled signal (see `locking-present`); in traffic control, only to
                those over a power turnout. With no `routeCircuits` the result is `unchecked`. A power turnout that no
                such route passes is named in the compliance table as left to check.
                """,
        };

    public void Check(Audit audit)
    {
        HashSet<Turnout> governed = [];
        foreach (var signal in plan.Signals.Where(ControlledSignals.IsControlled))
        {
            var routes = signal.Routes.Where(NeedsRouteLocking).ToList();
            governed.UnionWith(routes.SelectMany(route => route.Turnouts, (_, pass) => pass.Turnout));
            foreach (var finding in Check(signal, routes))
            {
                audit.Report(signal, null, finding);
            }
        }

        var ungoverned = plan.Turnouts.Where(turnout => turnout.Operation == TurnoutOperation.Power).Except(governed);
        foreach (var section in Descriptor.Sections)
        {
            var ids = ungoverned
                .Where(turnout => (SectionFor(turnout.Track) ?? section) == section)
                .Select(turnout => turnout.Id);
            Part236.Leave(audit, section, "power turnouts that no controlled signal governs", ids);
        }
    }

    private static string? SectionFor(Track track) => Part236.SectionFor(track, InTrafficControl, AtInterlockings);

    private static bool NeedsRouteLocking(Route route)
    {
        var isInTrafficControl = route.From.Track.KnownTerritory == Territory.TrafficControl;
        return route.Clears && (!isInTrafficControl || InterlockingLimits.LastPowerSwitch(route) is not null);
    }

    private static IEnumerable<Finding> Check(Signal signal, List<Route> routes)
    {
        if (routes.Count == 0)
        {
            return [];
        }

        if (signal.Locking?.KnownRouteCircuits is not { } stated)
        {
            var add = signal.Locking is null
                ? "\"locking\" to it, with \"routeCircuits\""
                : "\"routeCircuits\" to its \"locking\"";
            var unknown = Finding.Unchecked($"the route locking of signal {signal} is not stated: add {add}");
            return [unknown with { Section = SectionFor(signal.Track) }];
        }

        var listed = stated.ToHashSet();
        return routes.Select(route => Check(route, listed) with { Way = Part236.AtBest(route) });
    }

    private static Finding Check(Route route, HashSet<Circuit> listed)
    {
        var track = route.From.Track;
        var locking = route.Stretch.Circuits.Where(span => listed.Contains(span.Value)).ToList();
        var finding = Locks(route, locking).Fix(() => [Mend(route, listed)]);
        if (InterlockingLimits.LastPowerSwitch(route) is null)
        {
            // With no power turnout, only an interlocking asks for route locking.
            return Part236.FailsOnlyInStatedTerritory(track, finding) with { Section = AtInterlockings };
        }

        return finding with
        {
            Section = SectionFor(track),
        };
    }

    private static Finding Locks(Route route, List<Along<Circuit>> spans)
    {
        var signal = route.From;
        if (spans is not [var first, ..])
        {
            return Finding.Fail($"none of the circuits that lock the routes of {signal} lies on the route {route}");
        }

        var where = first.From == Length.Zero ? "at" : $"{first.From} past";
        var start = Finding.AtMost(first.From, Latest, "the farthest that route locking may begin") with
        {
            Message = $"route locking takes effect {where} {signal}, on {first.Value}",
        };
        if (start.Outcome == Outcome.Fail || InterlockingLimits.LastPowerSwitch(route) is not { } last)
        {
            return start;
        }

        var reach = Coverage.Reach(spans);
        if (reach >= last.From)
        {
            return start;
        }

        return Finding.AtLeast(reach, last.From, "route locking to the last power turnout") with
        {
            Message =
                $"the route locking of {signal} lets go {last.From - reach} before {last.Value.ElementKind} {last.Value}",
        };
    }

    private static Remedy Mend(Route route, HashSet<Circuit> listed)
    {
        var points = InterlockingLimits.LastPowerSwitch(route);
        var needed = route.Stretch.Circuits.Where(span => span.From <= Latest || span.From < points?.From).ToList();
        if (Locks(route, needed).Outcome == Outcome.Pass)
        {
            return Remedy.AddRouteCircuits(route.From, [.. needed.Select(span => span.Value).Except(listed)]);
        }

        var upTo = points is { } last ? $" to {last.Value.ElementKind} {last.Value}" : "";
        return Remedy.Advice(
            $"lay circuits from within {Latest} of {route.From}{upTo}, and list them in \"routeCircuits\""
        );
    }
}
