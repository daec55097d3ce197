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
                `routeCircuits`, in a signal's `locking`, lists the circuits that hold its routes locked under a train. On each
                route that clears, Restricting included, the first of them must begin no more than 13 ft past the signal;
                `actual` is that distance. They must then run to the route's last power turnout, with no gap of over 35 ft.

                It applies to every route of a controlled signal (see `locking-present`); in traffic control, only to those over
                a power turnout. With no `routeCircuits` the result is `unchecked`.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var signal in plan.Signals.Where(Interlockings.IsControlled))
        {
            var section = Part236.SectionFor(signal.Track, InTrafficControl, AtInterlockings);
            var routes = signal
                .Routes.Where(route =>
                    route.Clears && (section != InTrafficControl || Interlockings.HasPowerTurnout(route))
                )
                .ToList();
            if (routes.Count > 0)
            {
                audit.Check(signal, () => Check(audit, signal, routes, section));
            }
        }
    }

    private static Finding? Check(Audit audit, Signal signal, List<Route> routes, string? section)
    {
        var stated = Part236.Under(section, () =>
            signal.Locking?.RouteCircuits is null
                ? Finding.Unchecked(
                    $"the route locking of signal {signal} is not stated: add \"locking\" to it, with \"routeCircuits\""
                )
                : Finding.Pass("")
        );
        if (stated.Outcome != Outcome.Pass)
        {
            return stated;
        }

        var listed = signal.Locking!.RouteCircuits.ToHashSet();
        foreach (var route in routes)
        {
            var (spans, points) = (route.Stretch.Circuits, Interlockings.LastPowerTurnout(route));
            var finding = Check(route, [.. spans.Where(span => listed.Contains(span.Value))], points)
                .Fix(() => [Mend(route, spans, listed, points)]);
            var known = Part236.Under(points is null ? AtInterlockings : section, () =>
                points is null ? Part236.IfTerritoryIsStated(signal.Track, finding) : finding
            );
            audit.Report(signal, null, known with { Way = Part236.AtBest(route) });
        }

        return null;
    }

    private static Finding Check(Route route, IReadOnlyList<Along<Circuit>> spans, TurnoutPass? points)
    {
        if (spans is not [var first, ..])
        {
            return Finding.Fail($"none of the circuits that lock the routes of {route.From} lies on the route {route}");
        }

        var start = Finding.AtMost(first.From, Latest, "the farthest that route locking may begin") with
        {
            Message =
                $"route locking takes effect {(first.From == Length.Zero ? "at" : $"{first.From} past")} {route.From}, on {first.Value}",
        };
        var reach = Coverage.Reach(spans);
        return start.Outcome == Outcome.Fail || points is not { } last || reach >= last.Distance
            ? start
            : Finding.AtLeast(reach, last.Distance, "route locking to the last power turnout") with
            {
                Message =
                    $"the route locking of {route.From} lets go {last.Distance - reach} before turnout {last.Turnout}",
            };
    }

    private static Remedy Mend(
        Route route,
        IReadOnlyList<Along<Circuit>> spans,
        HashSet<Circuit> listed,
        TurnoutPass? points
    )
    {
        var needed = spans.Where(span => span.From <= Latest || span.From < points?.Distance).ToList();
        return Check(route, needed, points).Outcome == Outcome.Pass
            ? Remedy.AddRouteCircuits(
                route.From,
                [.. needed.Select(span => span.Value).Distinct().Where(circuit => !listed.Contains(circuit))]
            )
            : Remedy.Advice(
                $"lay circuits from within {Latest} of {route.From}{(points is { } last ? $" to turnout {last.Turnout}" : "")}, and list them in \"routeCircuits\""
            );
    }
}
