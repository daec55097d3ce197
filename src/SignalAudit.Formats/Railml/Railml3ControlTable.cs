using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Writes a row of the control table for each route of railML 3. What cannot be read earns the row nothing.</summary>
internal sealed class Railml3ControlTable(
    XmlPart root,
    Dictionary<string, XmlPart> ids,
    Railml3Switches switches,
    Layout layout
)
{
    private static readonly string[] OwnPositions =
    [
        "facingSwitchInPosition",
        "trailingSwitchInPosition",
        "switchPositionInDepartureTrack",
    ];

    private readonly Railml3Routes routes = new(root, ids);
    private readonly HashSet<string?> signals =
    [
        .. layout.Draft.Plan.Objects("signals").Select(signal => signal.Text("id")),
    ];
    private readonly Dictionary<XmlPart, JsonObject> rows = [];

    private Doubts Doubts => layout.Doubts;

    /// <summary>Call once the signals and circuits are written.</summary>
    public void Write()
    {
        if (Doubts.MeaningOf("route") == Meaning.Ignore)
        {
            root.Below("route").ForEach(route => Doubts.LeaveUnread(route, "route", ColumnMap.Why));
            return;
        }

        root.Below("route").ForEach(WriteRow);
        if (rows.Count == 0)
        {
            return;
        }

        WriteConflicts();
        var unstated = new UnstatedLocking(rows, layout);
        unstated.EndAtExits(route => signals.Contains(routes.ExitOf(route)) ? routes.ExitOf(route) : null);

        // Before version 3.2 a route had no place for them.
        if (root.Below("trailingSwitchInPosition").Count == 0 && root["version"] is "3.0" or "3.1")
        {
            unstated.AddTrailedTurnouts();
        }

        if (root.Below("conflictingRoutes", "conflictingRoute").Count == 0)
        {
            unstated.AddConflicts();
        }
    }

    private static bool IsNegated(XmlPart demand) => demand.Word("isNegated") is not (null or "false" or "0");

    private void WriteRow(XmlPart route)
    {
        if (routes.IsForShunting(route) || !signals.Contains(routes.EntryOf(route)))
        {
            var why =
                "it is for shunting, or begins at no signal that ends a block, so it has no row in the control table";
            Doubts.LeaveUnread(route, "route with no main signal", why);
            return;
        }

        // Where a row has a signal's id, a conflict would name both.
        var id = layout.Unique("signal", route.PlanId);
        var row = rows[route] = layout.Draft.Mark(
            new JsonObject { ["id"] = id, ["signal"] = routes.EntryOf(route) },
            route.Origin
        );
        row.Put("name", route.Title ?? route.Child("objectName")?["name"]);
        row.ListAt("normal");
        layout.Draft.Plan.ListAt("controlTable").Add(row);

        foreach (var position in route.Children.Where(child => OwnPositions.Contains(child.Name)))
        {
            ReadSwitch(route, position);
        }

        foreach (var section in route.Named("hasTvdSection"))
        {
            ReadSection(route, section);
        }

        foreach (var reference in route.Named("additionalRelation"))
        {
            ReadRelation(route, ids.GetValueOrDefault(reference["ref"] ?? ""));
        }
    }

    private void ReadRelation(XmlPart route, XmlPart? relation)
    {
        if (relation?.Name != "routeRelation")
        {
            Doubts.LeaveUnread(route, "additionalRelation that leads nowhere", "it refers to no routeRelation");
            return;
        }

        var binding = relation.Children.Where(demand =>
            demand.Word("mustOrShould") is null or "must" && !IsNegated(demand)
        );
        foreach (var state in binding.SelectMany(demand => demand.Children))
        {
            if (state.Name == "relatedSwitchAndPosition")
            {
                ReadSwitch(route, state);
            }
            else if (state.Name == "relatedDerailerAndPosition" && !IsNegated(state))
            {
                ReadDerailer(route, state);
            }
            else if (
                state.Child("refersToSection") is { } section
                && state.Word("inState") == "vacant"
                && !IsNegated(state)
            )
            {
                ReadSection(route, section);
            }
        }
    }

    private void ReadSwitch(XmlPart route, XmlPart position)
    {
        var side = position.Word("inPosition");
        if (side == "indifferent" || IsNegated(position))
        {
            return;
        }

        var interlocked = ids.Targets(position, "refersToSwitch").FirstOrDefault();
        List(
            route,
            interlocked is not null && side is "left" or "right" ? switches.Position(interlocked, side!) : null
        );
    }

    private void ReadDerailer(XmlPart route, XmlPart position)
    {
        var derail = ids.Targets(position, "refersToDerailer")
            .Where(part => part.Name == "derailerIL")
            .SelectMany(switches.WrittenFor)
            .FirstOrDefault();
        var side = position.Word("inPosition");
        var isKnown = derail is not null && side is "passableposition" or "derailingposition";
        List(route, isKnown ? (derail!.Text("id")!, side == "passableposition") : null);
    }

    private void List(XmlPart route, (string Id, bool IsReverse)? setting)
    {
        if (setting is not var (id, isReverse))
        {
            var why = "its switch or derailer is not in the track, or the file does not show which leg is meant";
            Doubts.LeaveUnread(route, "position that is not understood", why);
        }
        else if (rows[route].Lists(isReverse ? "normal" : "reverse", id))
        {
            Doubts.LeaveUnread(
                route,
                "switch in both positions",
                "a route cannot have it both ways, so the first is taken"
            );
        }
        else
        {
            rows[route].AddOnce(isReverse ? "reverse" : "normal", id);
        }
    }

    private void ReadSection(XmlPart route, XmlPart reference)
    {
        var id = reference["ref"] ?? "";
        if (ids.GetValueOrDefault(id)?.Name == "tvdSection" && layout.CircuitsBy.GetValueOrDefault(id) is [var circuit])
        {
            rows[route].AddOnce("circuits", circuit);
        }
        else
        {
            var why = "its detectors bound no one stretch of track, so the route's row does not list it";
            Doubts.LeaveUnread(route, "hasTvdSection that is no circuit", why);
        }
    }

    // The element says that two routes are never set together, which binds both.
    private void WriteConflicts()
    {
        Dictionary<(XmlPart Route, XmlPart Other), XmlPart> stated = [];
        foreach (var part in root.Below("conflictingRoute"))
        {
            var own = ids.Targets(part, "refersToRoute").Where(route => route.Name == "route").ToList();
            var others = ids.Targets(part, "conflictsWithRoute").Where(route => route.Name == "route").ToList();
            if (own.Count != 1 || others.Count != part.Named("conflictsWithRoute").Count())
            {
                Doubts.LeaveUnread(
                    part,
                    "conflictingRoute that leads nowhere",
                    "it refers to something that is no route"
                );
            }

            foreach (var other in own is [var route] && rows.ContainsKey(route) ? others.Where(rows.ContainsKey) : [])
            {
                stated[(own[0], other)] = part;
            }
        }

        foreach (var ((route, other), part) in stated)
        {
            rows[route].ListAt("conflicts").Add(rows[other]["id"]!.DeepClone());
            if (!stated.ContainsKey((other, route)))
            {
                rows[other].ListAt("conflicts").Add(rows[route]["id"]!.DeepClone());
                Doubts.Add(part, "conflict stated one way", "the other route does not list this one, and is taken to");
            }
        }
    }
}
