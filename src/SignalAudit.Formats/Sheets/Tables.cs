using static SignalAudit.Formats.Content;

namespace SignalAudit.Formats;

/// <summary>
/// The workbook's tables, and the order of their columns. Reading, writing and the drop-down lists all follow this list.
/// A column that is given by its key alone takes its header and its content from the plan's schema. A new key or kind
/// needs no line here: see <see cref="KeyColumns"/> and <see cref="DescribedTables"/>.
/// </summary>
internal static partial class Tables
{
    private const string Places = "cp controlpoint interlocking";
    private const string LowEnds =
        "fromij beginij startij westij southij westend southend westlimit southlimit west south ts pc";
    private const string HighEnds = "toij endij eastij northij eastend northend eastlimit northlimit east north st pt";
    private const string SignalNames = "signal signalid signalname signalno signalnumber sig sigid signo";
    private const string TurnoutNames = "turnout turnoutid turnoutname switch switchid switchname switchno points";
    private const string TrainNames =
        "train trainid trainname traintype brakecurve brakingcurve braketable curve consist";
    private const string LimitNames =
        "speed speedlimit limit maxspeed maximumspeed mas maximumauthorizedspeed authorizedspeed linespeed trackspeed "
        + "permittedspeed vmax #speed "
        + "maxauthspeed maxauthorizedspeed maximumauthorisedspeed zonespeed civilspeed civilspeedlimit timetablespeed "
        + "postedspeed permissiblespeed allowablespeed operatingspeed psr";
    private const string GradeNames =
        "grade gradient slope avggrade averagegrade rulinggrade effectivegrade equivalentgrade trackgrade profilegrade "
        + "#grade";
    private const string ReleaseNames = "release timerelease releasetime timer timersetting setting";
    private const string DistanceNames =
        "totalstoppingdistance totalbrakingdistance safebrakingdistance sbd stoppingdistance stoppingdist stopdistance "
        + "stopdist brakingdistance brakingdist brakedistance";

    public static Table Settings { get; } =
        new(
            "Plan",
            "",
            "settings standard project",
            "",
            new("name"),
            new("description"),
            new("revision"),
            new("units"),
            new("notation"),
            new("standard.rulebook"),
            new("standard.speeds")
            {
                Note = "Named speeds that differ from the rulebook's, such as: medium 45, limited 60",
            },
            new("standard.locking"),
            new("standard.sighting"),
            new("standard.cabSignals"),
            new("standard.equipmentTime"),
            new("standard.identificationTime"),
            new("standard.trainStops"),
            new("standard.trainStopMarginPercent"),
            new("standard.regulation"),
            new("standard.territory"),
            new("Positions", null, Choice)
            {
                Choices = ["ft", "m", "mile", "km"],
                Note = "The unit of a position that has none in its cell or its header.",
            },
            new("Grades", null, Choice)
            {
                Choices = ["percent", "per-mille", "1-in-x"],
                Note = "The unit of a grade that has none in its cell or its header.",
            },
            new("Decimal mark", null, Choice, "decimal")
            {
                Choices = ["point", "comma"],
                Note = "Settles figures typed as text, such as 1,250.",
            },
            new("Up", "up", Choice, "updirection")
            {
                Choices = ["east", "west", "north", "south"],
                Note =
                    "The timetable direction in which positions rise, if directions are given as east, west and so on.",
            },
            new("Direction", null, Choice)
            {
                Choices = ["up", "down"],
                Note = "The direction of every signal that is given none.",
            },
            new("Speed classes", null, Text)
            {
                Note = "The classes of a limit such as 79/50, in order: passenger/freight.",
            },
            new(ExactRoutes.Setting, null, Choice, "routesnotlisted unlisted")
            {
                Choices = [ExactRoutes.NeverClear, "unchecked"],
                Note = "What becomes of a route that a chart with Switches or Next Signal does not list.",
            },
            new(PlantSheets.ClearanceSetting, null, Content.Length)
            {
                IsLater = true,
                Note = "The clearance of every diamond that is given none.",
            },
            new(SheetPlan.TrackClass, null, Text)
            {
                IsLater = true,
                Note = "The trackClass of every track that is given none, for scripts: 1 to 5, or excepted.",
            },
            new(ConflictLists.Setting, null, Choice)
            {
                IsLater = true,
                Choices = [ConflictLists.Half, "whole"],
                Note = "In a half matrix of conflicts, each mark holds both ways.",
            },
            new("Assumption", null, Text, "assumptions assumed")
            {
                Note = "What was assumed in making the plan, one to a row. Every report shows these.",
            },
            Rest()
        );

    public static Table Trains { get; } =
        new(
            "Trains",
            "trains",
            "train rollingstock consists",
            "",
            Id(TrainNames),
            new("class"),
            new("length"),
            new("maxSpeed"),
            new("braking.rate")
            {
                Note = "The steady rate on level track. Leave it empty for a train with rows in the Braking sheet.",
            },
            new("braking.delay"),
            new("braking.marginPercent"),
            new("braking.holdsSpeed"),
            new("braking.gradeFactor.down"),
            new("braking.gradeFactor.up"),
            new("acceleration"),
            new("rotatingMass"),
            Name(),
            Rest()
        );

    public static Table Braking { get; } =
        new(
            "Braking",
            "trains.braking.points",
            "brake brakes braketable braketables brakingtable brakingtables brakingdistance brakingdistances "
                + "brakingcurves stopping stoppingdistance stoppingdistances sbd",
            DistanceNames + " brakecurve",
            new("Train", null, Text, TrainNames + " id name")
            {
                Note = "The id of a train.",
                Grouping = Grouping.Owner,
            },
            new("speed") { IsRequired = true },
            new("distance", "totaldistance " + DistanceNames + " dist #length") { IsRequired = true },
            new("grade", GradeNames),
            new("Class", null, Text, "trainclass category") { IsExtra = true },
            new("Train length", null, Content.Length, "length") { IsExtra = true },
            new("Max speed", null, Content.Speed, "maximumspeed") { IsExtra = true },
            Rest()
        )
        {
            HasProperties = false,
        };

    public static Table Tracks { get; } =
        new(
            "Tracks",
            "tracks",
            "track",
            "",
            Id(),
            From(),
            To(required: true),
            Extent(),
            new("speed", LimitNames),
            new("grade", GradeNames),
            new("buffers") { Note = "The ends where the track stops: from, to, or both." },
            new("use"),
            new("territory"),
            Name(),
            Rest()
        );

    public static Table Equations { get; } =
        new(
            "Equations",
            "",
            "equation milepostequations stationequations mpequations",
            "back bk",
            Track(key: null),
            new("Back", null, Content.Position, "bk")
            {
                IsRequired = true,
                Note = "The position where the old count ends: 7.6 in \"7.6 back = 9.2 ahead\".",
            },
            new("Ahead", null, Content.Position, "ah ahd")
            {
                IsRequired = true,
                Note = "The position where the new count begins.",
            },
            new("Then", null, Choice, "aheadruns")
            {
                Choices = ["rising", "falling"],
                Note = "Which way the new count runs, if not as the old one did.",
            }
        )
        {
            HasProperties = false,
        };

    public static Table Joins { get; } =
        new(
            "Joins",
            "joins",
            "join connections",
            "tracka",
            new("Track A", "a.track", Text) { IsRequired = true },
            new("End A", "a.end", Choice) { IsRequired = true },
            new("Track B", "b.track", Text) { IsRequired = true },
            new("End B", "b.end", Choice) { IsRequired = true },
            Name(),
            Rest()
        );

    public static Table Speeds { get; } =
        new(
            "Speeds",
            "tracks.speeds",
            "speed speedlimits limits speedtable speedrestrictions restrictions psr psrs | timetablespeeds mas",
            LimitNames,
            Track(key: null),
            From("at #post sta station stationing chainage position between limits range location"),
            To(),
            Extent(),
            new("speed", LimitNames)
            {
                IsRequired = true,
                Note = "One limit, or one for each class: 79/50, or passenger 79, freight 50.",
            },
            new("direction") { MayBeBoth = true },
            Name(),
            Rest()
        );

    public static Table Grades { get; } =
        new(
            "Grades",
            "tracks.grades",
            "grade gradient gradients profile slopes gradetable",
            GradeNames,
            Track(key: null),
            From("at #post sta station stationing chainage position between limits range location"),
            To(),
            Extent(),
            new("percent", GradeNames)
            {
                IsRequired = true,
                Note = "Positive where it climbs from From to To: 0.5%, 5‰, 1 in 200 or Level.",
            },
            Slope("Ascending", "ascendinggrade asc ascgrade rising risinggrade upgrade"),
            Slope("Descending", "descendinggrade descgrade falling fallinggrade downgrade"),
            new(
                "Sense",
                null,
                Text,
                "risefall risingfalling rf updown ascdesc ascendingdescending sign direction dir | ad ud"
            )
            {
                IsExtra = true,
            },
            Name(),
            Rest()
        );

    public static Table Curves { get; } =
        new(
            "Curves",
            "tracks.curves",
            "curve curvature",
            "curvature degreecurve curve #angle",
            Track(key: null),
            From(),
            To(required: true),
            Extent(),
            new("degrees") { IsRequired = true },
            Name("| curveno curvenumber curveid curve"),
            Rest()
        );

    public static Table Turnouts { get; } =
        new(
            "Turnouts",
            "turnouts",
            "turnout switches points | switch switchlist turnoutlist",
            "frog frogno frognumber facing",
            Id(TurnoutNames + " turnoutno swno sw switchnumber"),
            Track(),
            At("turnout switch ps pointswitch", "headblock hb points pos"),
            Location(),
            new("facing") { IsRequired = true },
            new("Branch", "branch.track", Text, "branchtrack totrack divergingtrack leadsto divergesto connectsto")
            {
                IsRequired = true,
            },
            new("Branch end", "branch.end", Choice),
            new("number"),
            new("design"),
            new("speed"),
            new("side"),
            new("operation"),
            new("noClearing"),
            ClearancePoint(),
            Name(),
            Rest()
        );

    public static Table Circuits { get; } =
        new(
            "Circuits",
            "circuits.spans",
            "circuit trackcircuits sections",
            "circuit trackcircuit circuitid",
            new("Circuit", null, Text, "trackcircuit circuitid circuitname tc section id name circuitno ckt")
            {
                IsRequired = true,
                Grouping = Grouping.Owner,
                Note = "The circuit's id. Give a row for each stretch of track that it covers.",
            },
            Track(),
            From(),
            To(required: true),
            Extent(),
            new("Name", null, Text) { SchemaPath = "circuits.name" },
            Rest(),
            new("Circuit more", null, More) { Note = "Any other keys of the whole circuit, as JSON." }
        );

    public static Table Signals { get; } =
        new(
            "Signals",
            "signals",
            "signal signallist signallocations",
            SignalNames,
            Id(SignalNames + " number no"),
            Track(),
            At("signal signallocation signalposition signalstation"),
            Location(),
            new("direction"),
            new("kind"),
            new("aspects") { Note = "A scheme. Leave it empty for a signal whose chart is in the Aspects sheet." },
            new("overlap"),
            new("sighting"),
            new("leavesYard"),
            new("trainStop"),
            new("startsFromRest"),
            new("Locking", "locking.type", Choice, "lockingtype") { IsExtra = true },
            new("Release", "locking.release", Time, ReleaseNames) { IsExtra = true },
            new("Approach circuits", "locking.circuits", List, "approachsection") { IsExtra = true },
            ListedConflicts(),
            Name(),
            Rest()
        );

    public static Table Aspects { get; } =
        new(
            "Aspects",
            "signals.routes",
            "aspect aspectchart aspectcharts routes | indications routeandaspect routeandaspectchart routeaspect "
                + "routeaspectchart",
            "shows nextaspect nextsignalaspect",
            new("Signal", null, Text, SignalNames + " id")
            {
                IsRequired = true,
                Note = "The id of a signal.",
                Grouping = Grouping.Owner,
            },
            new("Location", null, Text, Places) { IsExtra = true, Grouping = Grouping.Part },
            new("Route", null, Text, "routeno routename")
            {
                Grouping = Grouping.Part,
                Note =
                    "Any label, the same in each row of one route's chart. "
                    + "Leave Route, Via and To empty for the signal's own chart.",
            },
            new("via") { Grouping = Grouping.Part },
            new("Switches", null, Text, "switchpositions switchposition switchesreversed lineup")
            {
                IsExtra = true,
                Grouping = Grouping.Part,
            },
            new("to") { Grouping = Grouping.Part },
            new(
                "Next",
                null,
                Content.Aspect,
                "nextaspect nextsignalshows nextsignalaspect nextsigaspect aspectahead nextindication "
                    + "nextsignalindication when ahead nextsignal signalahead"
            )
            {
                Note = "The next signal's aspect, or * for the rest. Leave it empty if Shows names a scheme.",
            },
            new("Next signal", null, Text, "nextsig signalahead") { IsExtra = true, Grouping = Grouping.Part },
            new("Rule", null, Text, "ruleno") { IsExtra = true },
            new("Shows", null, Content.Aspect, "aspect aspects displays shown aspectshown indication aspectdisplayed")
            {
                IsRequired = true,
                Note = "The aspect shown, or a scheme.",
            },
            new("Cab code", null, Text, CodeNames)
            {
                IsLater = true,
                Note = "The cab code beyond the signal while it shows that aspect.",
            },
            Heads(isExtra: true),
            LightOut(isExtra: true),
            Name(),
            Rest()
        );

    public static Table Locking { get; } =
        new(
            "Locking",
            "signals.locking",
            "locks approachlocking timelocking timers",
            "timerelease release",
            new("Signal", null, Text, SignalNames + " id")
            {
                Note = "The id of the signal; or leave it empty and name a turnout.",
            },
            new("Location", null, Text, Places) { IsExtra = true },
            new("Turnout", null, Text, TurnoutNames) { Note = "The id of a hand-throw turnout with an electric lock." },
            new("type") { IsRequired = true },
            new("release", ReleaseNames + " time #time"),
            new("circuits"),
            new("stopPoint"),
            new("routeCircuits"),
            new("Sighting", "sighting", Content.Length, "sightingdistance")
            {
                SchemaPath = "turnouts.locking.sighting",
            },
            ListedConflicts(),
            Name(),
            Rest()
        );

    public static Table Features { get; } =
        new(
            "Features",
            "features",
            "feature",
            "feature",
            Id(),
            new("kind") { IsRequired = true },
            Track(),
            At("from beg begin start"),
            To(),
            Name(),
            Rest()
        );

    public static Table Services { get; } =
        new(
            "Services",
            "services",
            "service headways",
            "headway",
            Id(),
            new("train") { IsRequired = true },
            new("from") { IsRequired = true },
            new("to") { IsRequired = true },
            new("via"),
            new("speed"),
            new("headway") { IsRequired = true },
            Name(),
            Rest()
        );

    public static Table Stops { get; } =
        new(
            "Stops",
            "services.stops",
            "stop servicestops",
            "dwell",
            new("Service", null, Text, "serviceid")
            {
                IsRequired = true,
                Note = "The id of a service.",
                Grouping = Grouping.Owner,
            },
            Track(),
            At(),
            new("dwell") { IsRequired = true },
            Name(),
            Rest()
        );

    public static Table Crossings { get; } =
        FeatureList(
            "Crossings",
            "grade-crossing",
            "gradecrossings levelcrossings highwaycrossings roadcrossings crossinglist",
            "Crossing",
            "street road streetname roadname highway"
        );

    public static Table Stations { get; } =
        FeatureList(
            "Stations",
            "station",
            "platforms stationlist passengerstations",
            "Station name",
            "station platform"
        );

    public static Table Territories { get; } =
        new(
            "Territory",
            "tracks",
            "territories methodofoperation",
            "",
            Track(key: null),
            From("between limits range"),
            To(required: true),
            new("Territory", "territory", Choice, "methodoperation method system signalsystem type")
            {
                IsRequired = true,
            }
        )
        {
            IsExtra = true,
            HasProperties = false,
        };

    // The tables of every file are made before this runs.
    static Tables()
    {
        Table[] first =
        [
            Signals,
            Speeds,
            Grades,
            Trains,
            Braking,
            Tracks,
            Equations,
            Joins,
            Turnouts,
            Circuits,
            Aspects,
            Locking,
            Curves,
            Features,
            Services,
            Stops,
            Crossings,
            Stations,
            Territories,
        ];
        Table[] plant = [Diamonds, Interlockings, ControlTable, Conflicts];
        Table[] cab = [Masts, CabCodes, Conformity, ChangePoints, ControlLines, Stages];
        All = [.. first, .. DescribedTables.Make([.. plant, .. cab]), .. plant, .. cab];
        Written = [.. All.Where(table => !table.IsExtra)];
        Known = [.. first.Append(Settings).SelectMany(table => table.Columns).SelectMany(column => column.Names)];
    }

    /// <summary>Every table with a header row, which is all but <see cref="Settings"/>, in the workbook's order.</summary>
    public static IReadOnlyList<Table> All { get; }

    /// <summary>Those of a workbook that the tool writes.</summary>
    public static IReadOnlyList<Table> Written { get; }

    private static HashSet<string> Known { get; }

    public static bool Knows(Heading heading) => Known.Contains(heading.Key);

    public static bool HasTitle(Heading heading) =>
        All.Any(table => table.Columns.Any(column => column.Names[0] == heading.Key));

    /// <summary>The table that a name such as "2 Signal List" is for.</summary>
    public static Table? Named(string name) =>
        Heading.KeyOf(name).TrimStart("0123456789".ToCharArray()) is var key
            ? All.Append(Settings).FirstOrDefault(table => table.Names.Contains(key))
            : null;

    private static Table FeatureList(string name, string kind, string names, string title, string ids) =>
        new(
            name,
            "features",
            names,
            "",
            new(title, "id", Text, $"name {ids} id"),
            Track(),
            At($"from beg begin start {LowEnds}"),
            To()
        )
        {
            IsExtra = true,
            FeatureKind = kind,
        };

    public static Column Location() => new("Location", "properties.location", Text, Places) { IsExtra = true };

    private static Column Slope(string title, string synonyms) =>
        new(title, null, Content.Grade, synonyms) { IsExtra = true, StandsFor = "Grade" };

    private static Column Id(string synonyms = "") => new("id", $"{synonyms} id name") { IsRequired = true };

    public static Column Track(string? key = "track") =>
        new(
            "Track",
            key,
            Content.Track,
            "trackid trackname trackno trk main mainno maintrack | trkno tracknumber tk line tracks"
        )
        {
            Note = "The id of a track. On a plain line with one track, leave it empty.",
        };

    public static Column At(string synonyms = "", string later = "") =>
        new(
            "At",
            "at",
            Content.Position,
            $"#post {synonyms} position pos sta stn stationing chainage ch {later} location station #length"
        )
        {
            IsRequired = true,
        };

    private static Column From(string synonyms = "") =>
        new("From", "from", Content.Position, $"beg begin beginning start low {synonyms} {LowEnds}")
        {
            IsRequired = true,
            Note = "Where it begins: 12345, 123+45, MP 2.34 or km 4.2.",
        };

    private static Column To(bool required = false) =>
        new("To", "to", Content.Position, $"end ending high until thru through finish | {HighEnds}")
        {
            IsRequired = required,
            Note = "Where it ends.",
        };

    private static Column Extent() =>
        new("Length", null, Content.Length, "len distance dist #length #post") { IsExtra = true };

    public static Column Name(string synonyms = "") => new("Name", "name", Text, synonyms);

    public static Column Rest() =>
        new("More", null, More, "morejson")
        {
            Note = "Any other keys of the plan format, as JSON: {\"properties\": {\"mast\": \"bridge\"}}",
        };
}
