using System.Text.RegularExpressions;
using System.Xml.Linq;
using SignalAudit.Testing;

namespace SignalAudit.Formats.Tests;

/// <summary>Slips, crossings, derailers, clearance points and routes of railML 3, as changes to the sample slip.</summary>
public class RailmlPlantTests
{
    private const string Curve = "<netRelation id=\"curve\".*";
    private const string Conflicts = "<conflictingRoute .*";
    private const string Derailer = "<derailerIS id='V'><spotLocation netElementRef='north' pos='1920'/></derailerIS>";

    private static readonly string Sample = File.ReadAllText(Repository.PathOf("samples/railml/slip-3.2.railml"));

    private static readonly string[] PlantRules =
    [
        "route-table",
        "route-switches",
        "route-circuits",
        "route-conflicts",
        "signal-clearance",
        "fouling-circuit",
        "unsignalled-entry",
    ];

    [Fact]
    public void A_single_slip_is_two_turnouts_and_a_diamond_and_its_routes_are_rows()
    {
        var imported = Import();

        Assert.Empty(imported.Open());
        Assert.Empty(Findings(imported));
        Assert.Equal(["X 50", "X-2 50", "X 50"], ClearancesOf(imported.Plan));
        Assert.Equal(
            ["AB A>B: X-2 Normal; XT; CD", "AD A>D: X Reverse, X-2 Reverse; XT; ", "CD C>D: X Normal; XT; AB"],
            imported.Plan.ControlTable.Select(row =>
                $"{row} {row.Signal}>{row.To}: "
                + string.Join(", ", row.Switches.Select(set => $"{set.Switch} {set.Position}").Order())
                + $"; {string.Join(' ', row.Circuits)}; {string.Join(' ', row.Conflicts)}"
            )
        );
    }

    [Theory]
    [InlineData(Conflicts, "", "route-conflicts fail A from C", "route-conflicts fail C from A")]
    [InlineData(
        "<trailingSwitchInPosition inPosition=\"right\".*",
        "",
        "route-conflicts fail A from C",
        "route-conflicts fail C from A",
        "route-switches fail X from C"
    )]
    [InlineData("(?<=<route id=\"CD\">\n.*\n).*", "", "route-circuits fail XT from C")]
    [InlineData(
        "(?<=facingSwitchInPosition inPosition=\")left",
        "right",
        "route-table fail A",
        "route-table unchecked A"
    )]
    [InlineData("(?<=\"C-at\".*)1900", "1960", "signal-clearance fail C")]
    [InlineData("(?<=\"d-east-at\".*)100", "40", "fouling-circuit fail X", "fouling-circuit fail X-2")]
    [InlineData("<speeds>", Derailer + "<speeds>", "route-switches fail V from C")]
    public void A_fault_in_the_file_is_found(string pattern, string replacement, params string[] findings) =>
        Assert.Equal(findings, Findings(Import((pattern, replacement))));

    [Theory]
    [InlineData("", true)]
    [InlineData("mustOrShould='must'", true)]
    [InlineData("mustOrShould='should'", false)]
    [InlineData("isNegated='true'", false)]
    public void A_relation_lists_a_derailer_only_if_it_must_be_passable(string attributes, bool isListed)
    {
        var relation =
            $"<routeRelation id='r'><requiredDerailerPosition {attributes}><relatedDerailerAndPosition inPosition='passablePosition'>"
            + "<refersToDerailer ref='V-il'/></relatedDerailerAndPosition></requiredDerailerPosition></routeRelation>";

        var imported = Import(
            ("<speeds>", Derailer + "$0"),
            ("<routes>", $"<derailerIL id='V-il'><refersTo ref='V'/></derailerIL>{relation}$0"),
            ("<route id=\"CD\">", "$0<additionalRelation ref='r'/>")
        );

        Assert.Empty(imported.Open());
        Assert.Equal(isListed ? [] : ["route-switches fail V from C"], Findings(imported));
    }

    [Theory]
    [InlineData("</?conflictingRoute.*", "", "routes with no conflicts")]
    [InlineData("<conflictingRoute id=\"CD-AB\".*", "", "conflict stated one way")]
    [InlineData("(?<= version=\"3\\.)2|<trailing.*", "1", "route with no trailing switches")]
    public void What_the_file_does_not_state_neither_fails_nor_passes(string pattern, string replacement, string doubt)
    {
        var imported = Import((pattern, replacement));

        Assert.Equal([doubt], imported.Open());
        Assert.Empty(Findings(imported));
    }

    [Theory]
    [InlineData("refersToSwitch ref=\"Xa-il\"", "refersToSwitch ref='z'", "position that is not understood")]
    [InlineData("inPosition=\"left\"", "inPosition='up'", "position that is not understood")]
    [InlineData("refersTo ref=\"Xb\"", "refersTo ref='z'", "switchIL with no place")]
    [InlineData("hasTvdSection ref=\"XT\"", "hasTvdSection ref='d-west'", "hasTvdSection that is no circuit")]
    [InlineData("conflictsWithRoute ref=\"AB\"", "conflictsWithRoute ref='z'", "conflictingRoute that leads nowhere")]
    [InlineData("<route id=\"CD\">", "$0<additionalRelation ref='z'/>", "additionalRelation that leads nowhere")]
    [InlineData(
        "<trailingSwitchInPosition inPosition=\"left\"(.*)",
        "$0<trailingSwitchInPosition inPosition='right'$1",
        "switch in both positions"
    )]
    [InlineData("(?<=\"c-east-at\".*)50", "fifty", "trainDetectionElement with a fault")]
    [InlineData("(?<=\"c-east-at\" netElementRef=\")east", "z", "trainDetectionElement with a fault")]
    [InlineData("(?<=\"c-east-at\".*)50", "900", "clearance point with no turnout")]
    [InlineData(
        "<refersTo ref=\"Xa\"/>",
        "$0<hasGaugeClearanceMarker ref='z'/>",
        "hasGaugeClearanceMarker with no point"
    )]
    [InlineData(
        "<refersTo ref=\"Xa\"/>",
        "$0<hasFoulingTrainDetectors ref='z'/>",
        "hasFoulingTrainDetectors with no circuit"
    )]
    [InlineData("id=\"Xa-il\"", "$0 localOperated='mechanical'", "switch worked on the spot")]
    [InlineData("(?<=\"C-il\" function=\")entry", "shunting", "route with no main signal")]
    [InlineData("<speeds>", "<derailerIS id='V'/>$0", "derailer with no place")]
    [InlineData(
        "<speeds>",
        "<crossing id='Y'><straightBranch netRelationRef='z'/></crossing>$0",
        "crossing with no place"
    )]
    [InlineData(
        "<speeds>",
        "<crossing id='Y'><spotLocation netElementRef='z' pos='1'/></crossing>$0",
        "crossing with a fault"
    )]
    [InlineData("</routeExit>", "<hasOverlap ref='z'/>$0", "hasOverlap")]
    public void What_cannot_be_read_is_unread_and_the_file_still_opens(
        string pattern,
        string replacement,
        string name
    ) => Assert.Contains(name, Import((pattern, replacement)).Open());

    [Fact]
    public void No_value_in_a_switch_a_route_or_a_clearance_point_refuses_the_file()
    {
        var root = XElement.Parse(Sample);
        var attributes = root.Descendants()
            .Where(part =>
                part.Name.LocalName is "switchIL" or "route" or "conflictingRoute"
                || (string)part.Attribute("type") == "clearancePoint"
            )
            .DescendantsAndSelf()
            .Where(part => part.Parent.Name.LocalName is not ("routeEntry" or "routeExit"))
            .Attributes();
        foreach (var attribute in attributes.ToList())
        {
            var sound = attribute.Value;
            foreach (var value in new[] { "", "X", "A", "-1" })
            {
                attribute.Value = value;
                Assert.Null(Imported.Railml(root.ToString()).Faults);
            }

            attribute.Value = sound;
        }
    }

    [Fact]
    public void A_fouling_detector_brings_in_the_circuit_beyond_it()
    {
        var imported = Import(
            ("(?<=\"d-east-at\".*)100", "40"),
            ("<refersTo ref=\"Xa\"/>", "$0<hasFoulingTrainDetectors ref='d-east'/>")
        );

        Assert.Equal(["route-circuits fail d-east from A", "route-circuits fail d-east from C"], Findings(imported));
    }

    [Theory]
    [InlineData("<straightBranch netRelationRef='main'/><straightBranch netRelationRef='cross'/>", "")]
    [InlineData("<spotLocation netElementRef='west' pos='2000'/><spotLocation netElementRef='south' pos='0'/>", "")]
    [InlineData(
        "<spotLocation netElementRef='east' pos='0'/>",
        "<netRelation id='n' positionOnA='1' positionOnB='1' navigability='None'><elementA ref='west'/><elementB ref='north'/></netRelation>"
    )]
    public void A_crossing_is_a_diamond_in_the_circuit_that_has_all_its_detectors(string place, string relation)
    {
        var imported = Import(
            (Curve, relation),
            ("(?s)<switchesIS>.*</switchesIS>", $"<crossing id='X'>{place}</crossing>"),
            ("(?s)<route id=\"AD\">.*?</route>|<switchesIL>.*</switchesIL>", ""),
            ("<\\w+SwitchInPosition.*", ""),
            (Conflicts, "")
        );

        Assert.Empty(imported.Open());
        Assert.Equal(["X 50"], ClearancesOf(imported.Plan));
        Assert.Equal(["route-conflicts fail A from C", "route-conflicts fail C from A"], Findings(imported));
    }

    [Fact]
    public void The_halves_of_a_double_slip_may_be_told_apart_by_their_tracks()
    {
        static string Half(string id, string left, string right) =>
            $"<switchIL id='{id}-il'><refersTo ref='X'/><branchLeft ref='t-{left}'/><branchRight ref='t-{right}'/></switchIL>";
        string[] elements = ["west", "east", "north", "south"];
        var tracks = elements.Select(id =>
            $"<track id='t-{id}'><linearLocation><associatedNetElement netElementRef='{id}'/></linearLocation></track>"
        );

        var imported = Import(
            (
                Curve,
                "$0<netRelation id='other' positionOnA='1' positionOnB='0' navigability='Both'><elementA ref='north'/><elementB ref='east'/></netRelation>"
            ),
            ("<turningBranch", "<turningBranch netRelationRef='other' branchingSpeed='40'/>$0"),
            ("<switchIS id=\"X[ab]\".*", ""),
            ("<speeds>", string.Concat(tracks) + "$0"),
            ("(?s)<switchesIL>.*</switchesIL>", Half("Xa", "east", "south") + Half("Xb", "west", "north"))
        );

        // Each row has just its own route, and the sample lists only one half for two of them.
        Assert.Empty(imported.Open());
        Assert.Equal(["B", "D", "D"], imported.Plan.ControlTable.Select(row => row.Routes.Single().To.Id));
        Assert.Equal(
            2,
            Findings(imported).Count(finding => finding.StartsWith("route-switches", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_row_ends_at_the_distant_signal_on_the_way_to_its_exit()
    {
        var imported = Import(
            (
                "<signalsIS>",
                "$0<signalIS id='b'><spotLocation netElementRef='east' pos='900' applicationDirection='normal'/><isTrainMovementSignal type='distant'/></signalIS>"
            )
        );

        Assert.Equal("b", imported.Plan.ControlTable[0].To.Id);
        Assert.Empty(Findings(imported));
    }

    [Fact]
    public void A_Columns_row_sets_the_routes_aside()
    {
        using var scratch = new Scratch();
        var columns = scratch.Write("columns.csv", "Sheet,Header,Means\nrailML,route,ignore");

        var imported = Imported.Railml(Sample, new() { Columns = columns });

        Assert.Empty(imported.Open());
        Assert.Empty(imported.Plan.ControlTable);
    }

    private static Imported Import(params (string Pattern, string Replacement)[] changes) =>
        Imported.Railml(changes.Aggregate(Sample, (xml, change) =>
            {
                Assert.Matches(change.Pattern, xml);
                return Regex.Replace(xml, change.Pattern, change.Replacement);
            }));

    private static IEnumerable<string> ClearancesOf(Plan plan) =>
        plan
            .Turnouts.Select(turnout => $"{turnout} {turnout.Clearance?.Metres}")
            .Concat(plan.Diamonds.Select(diamond => $"{diamond} {diamond.Clearance?.Metres}"));

    private static string[] Findings(Imported imported) =>
        [
            .. Audits
                .Run(imported.Json.ToJsonString(), PlantRules)
                .Results.Where(result => result.NeedsAttention && PlantRules.Contains(result.Rule.Id))
                .Select(result => $"{result.Rule.Id} {result.Line().Split(':')[0]}")
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];
}
