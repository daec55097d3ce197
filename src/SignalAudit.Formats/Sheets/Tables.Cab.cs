using static SignalAudit.Formats.Content;

namespace SignalAudit.Formats;

// The tables of cab signals and lamps.
internal static partial class Tables
{
    private const string CodeNames = "cabcode code coderate cabcoderate cabrate speedcode cabsignal cabaspect cab";
    private const string DirectionNames = "dir traffic bound directiontravel";

    public static Table Masts { get; } =
        new(
            "Masts",
            "masts",
            "lamps heads lightout lampout lightouttable aspectlamps aspectheads signalheads",
            "heads lamps lightout",
            new("Mast", null, Text, "mastid masttype id")
            {
                Grouping = Grouping.Owner,
                Note = "The kind of mast, as the Signals sheet names it. Give a row for each aspect.",
            },
            new("Aspect", null, Content.Aspect, "aspectname shows") { IsRequired = true, Note = "An aspect." },
            Heads(isExtra: false),
            LightOut(isExtra: false),
            new("Cab code", null, Text, CodeNames) { IsExtra = true },
            Name(),
            Rest()
        )
        {
            IsLater = true,
        };

    public static Table CabCodes { get; } =
        new(
            "Cab codes",
            "cab.codes",
            "codes cabcode codespeeds coderates speedcodes cabsignalcodes cabspeeds",
            "",
            new("Code", "id", Text, CodeNames + " rate id") { IsRequired = true },
            new("speed", "codespeed cabspeed allowedspeed enforcedspeed " + LimitNames) { IsRequired = true },
            new("Aspects", null, List, "aspect waysideaspect waysideaspects") { IsExtra = true },
            Name(),
            Rest()
        )
        {
            IsList = true,
        };

    public static Table Conformity { get; } =
        new(
            "Conformity",
            "cab.conformity",
            "cabconformity conformitytable conformitychart",
            "",
            new("Aspect", null, Content.Aspect, "waysideaspect waysidesignal wayside")
            {
                IsRequired = true,
                Grouping = Grouping.Owner,
                Note = "An aspect.",
            },
            new("Codes", null, List, "allowedcodes cabcodes permittedcodes " + CodeNames)
            {
                IsRequired = true,
                Note = "The cab codes that may go with it.",
            }
        )
        {
            IsLater = true,
            HasProperties = false,
        };

    public static Table ChangePoints { get; } =
        new(
            "Code change points",
            "cab.changePoints",
            "codechanges changepoints codechangepoint ccp ccps",
            "ccp codeafter",
            new("Change point", "id", Text, "ccp ccpno codechangepoint point id no") { Grouping = Grouping.Owner },
            new("Track", "track", Content.Track, "trk trackno trkno main line") { Grouping = Grouping.Part },
            new("At", "at", Content.Position, "#post position sta station chainage location #length")
            {
                IsRequired = true,
                Grouping = Grouping.Part,
            },
            new("direction", DirectionNames) { IsRequired = true, Grouping = Grouping.Part },
            new("codes") { Note = "The code beyond, for each aspect of the next signal: stop = 0; approach = 75." },
            new("Code before", null, Text, "before oldcode fromcode codefrom") { IsExtra = true },
            new("Code after", null, Text, "after newcode tocode codeto " + CodeNames) { IsExtra = true },
            new("When", null, Text, "nextaspect nextsignalaspect aspectahead condition aspect") { IsExtra = true },
            Name(),
            Rest()
        )
        {
            IsList = true,
        };

    public static Table ControlLines { get; } =
        new(
            "Control lines",
            "cab.controlLines",
            "controlline controllinetable controllinechart codelines",
            "",
            new("circuit", "trackcircuit circuitid tc block section") { IsRequired = true, Grouping = Grouping.Owner },
            new("direction", DirectionNames) { Grouping = Grouping.Part },
            new("code", CodeNames) { IsRequired = true },
            new("through", "thru clearthrough clearthru clearto controlsto lastcircuit to") { IsRequired = true },
            Name(),
            Rest()
        )
        {
            IsList = true,
        };

    public static Table Stages { get; } =
        new(
            "Staged braking",
            "trains.safeBraking",
            "safebraking safebrakingmodel brakingstages stages",
            "",
            new("Train", null, Text, TrainNames) { Grouping = Grouping.Owner, Note = "The id of a train." },
            new("Use", null, Choice, "braking")
            {
                Grouping = Grouping.Part,
                Choices = ["safe", "service", "emergency"],
                Note = "Which of the train's braking this is. The default is safe.",
            },
            new("Stage", "name", Text, "phase step name") { Note = "The name of the stage." },
            new("Time", "time", Time, "duration #time")
            {
                Note = "How long the stage lasts. Leave it empty in the last row, which gives the full rate.",
            },
            new("Acceleration", "acceleration", Rate, "accel") { Note = "The rate of gaining speed in the stage." },
            new("Rate", "rate", Rate, "brakingrate brakerate deceleration decel")
            {
                IsRequired = true,
                Note = "The rate of braking on level track.",
            },
            new("Overspeed", "overspeed", Content.Speed),
            new("Margin", "marginPercent", Number, "safetyfactor"),
            new("Overhang", "overhang", Content.Length),
            Rest()
        )
        {
            IsLater = true,
            HasProperties = false,
        };

    private static Column Heads(bool isExtra) =>
        new("Heads", null, Text, "lamps lights colours colors headcolors headcolours lampdisplay")
        {
            IsExtra = isExtra,
            IsLater = true,
            Note = "From the top, such as Y/FG/R: G, Y, R or L, with F before one that flashes, and - for a dark head.",
        };

    private static Column LightOut(bool isExtra) =>
        new("Light out", null, Text, "lampout lightoutaspect lampoutaspect lampfailure fallsto downgradesto")
        {
            IsExtra = isExtra,
            IsLater = true,
            Note = "The aspect shown when a lamp fails; or one for each head, as in approach / - / stop.",
        };
}
