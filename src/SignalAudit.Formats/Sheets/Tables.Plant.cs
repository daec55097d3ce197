using static SignalAudit.Formats.Content;

namespace SignalAudit.Formats;

// The tables of an interlocking.
internal static partial class Tables
{
    private const string ConflictNames =
        "conflict conflictingsignals conflictingsignal conflictingroutes conflicting conflictswith locksout "
        + "signalslocked routeslocked signalsnormal routesnormal opposingsignals opposingroutes";

    private const string RouteNames = "route routeno routeid routename rowno id";

    public static Table Diamonds { get; } =
        new(
            "Diamonds",
            "diamonds",
            "diamond diamondlist railroadcrossings railcrossings railwaycrossings",
            "diamond",
            new("Diamond", "id", Text, "diamondno diamondid id no"),
            Location(),
            new("Track A", "a.track", Content.Track, "track1 trk1 trka track trk trackno trkno main line"),
            new("At A", "a.at", Content.Position, "a at1 #post sta station chainage position #length at")
            {
                IsRequired = true,
            },
            new("Track B", "b.track", Content.Track, "track2 trk2 trkb crosses crossing crossingtrack othertrack"),
            new("At B", "b.at", Content.Position, "b at2 at crossesat crossingat crossing other"),
            new("clearance"),
            ClearancePoint(),
            new("foulingCircuits"),
            Name(),
            Rest()
        )
        {
            IsList = true,
        };

    public static Table Interlockings { get; } =
        new(
            "Interlockings",
            "interlockings",
            "interlocking controlpoints interlockinglist",
            "",
            new("Interlocking", "id", Text, "cp controlpoint location id name") { IsRequired = true },
            new("kind", "type"),
            new("signals", "signal homesignals controlledsignals"),
            new("turnouts", "switches switch points"),
            new("diamonds", "diamond"),
            Name(),
            Rest()
        )
        {
            IsList = true,
        };

    public static Table ControlTable { get; } =
        new(
            "Control table",
            "controlTable",
            "controltables routetable lockingtable lockingsheet lockingchart routelocking interlockingtable controls",
            ConflictNames + " conflicts",
            new("Route", "id", Text, RouteNames),
            new("Signal", "signal", Text, SignalNames + " from fromsignal entrance entry entrysignal entrancesignal")
            {
                IsRequired = true,
            },
            new("Location", null, Text, Places) { IsExtra = true },
            new("to", "tosignal exit exitsignal nextsignal destination"),
            new("Switches", null, Text, "switch switchpositions switcheslocked switchesrequired points turnouts locks")
            {
                IsExtra = true,
            },
            new("normal", "switchesnormal normalswitches pointsnormal locksnormal n"),
            new("reverse", "reversed switchesreverse switchesreversed reverseswitches pointsreverse locksreverse r"),
            new("circuits", "trackcircuits circuitsclear tracksclear trackcircuitsclear tracks sections tcs"),
            new("conflicts", ConflictNames),
            new("traffic", "trafficlocking trafficsection trafficlever"),
            new("derived"),
            new("Locking", "locking.type", Choice, "lockingtype")
            {
                IsExtra = true,
                SchemaPath = "signals.locking.type",
            },
            new("Release", "locking.release", Time, ReleaseNames + " time") { IsExtra = true },
            new("Approach circuits", "locking.circuits", List, "approachsection") { IsExtra = true },
            new("Route circuits", "locking.routeCircuits", List, "routelocking") { IsExtra = true },
            Name(),
            Rest()
        )
        {
            IsList = true,
        };

    /// <summary>Signals or routes down the side, and either the same across or a list of each one's conflicts.</summary>
    public static Table Conflicts { get; } =
        new(
            "Conflicts",
            "controlTable",
            "conflictmatrix conflicttable conflictchart conflictingroutes conflictingsignals routeconflicts",
            "",
            new("Route", null, Text, $"{RouteNames} {SignalNames}") { IsRequired = true },
            new("Location", null, Text, Places) { IsExtra = true },
            new("Conflicts", null, List, ConflictNames) { IsRequired = true }
        )
        {
            IsExtra = true,
            HasProperties = false,
        };

    private static Column ListedConflicts() =>
        new("Conflicts", null, List, ConflictNames) { IsExtra = true, IsLater = true };

    private static Column ClearancePoint() =>
        new("Clearance point", null, Content.Position, "clearancept foulingpoint foulingpt clearpt clrpt clearance")
        {
            IsExtra = true,
            IsLater = true,
        };
}
