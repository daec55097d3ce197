using SignalAudit.Testing;

namespace SignalAudit.Formats.Tests;

public class Railml3Tests
{
    private static readonly string Sample = File.ReadAllText(Repository.PathOf("samples/railml/junction-3.2.railml"));

    [Fact]
    public void Both_versions_of_the_sample_are_the_same_railway()
    {
        var (two, three) = (
            Imported.Railml(File.ReadAllText(Repository.PathOf("samples/railml/junction-2.4.railml"))),
            Imported.Railml(Sample)
        );
        Assert.All([two, three], imported =>
        {
            Assert.Equal("A>B2 2000, B1>a 1400, a>A 1200", imported.Routes());
            Assert.Equal(6800, imported.Plan.Tracks.Sum(track => (track.To - track.From).Metres));
            Assert.Equal(
                ("two-aspect", "distant", "60", "d2/d3"),
                (
                    imported.At("signals/0/aspects"),
                    imported.At("signals/1/kind"),
                    imported.At("turnouts/0/speed"),
                    imported.At("circuits/2/id")
                )
            );
        });
        Assert.Equal(Spacing(two), Spacing(three));

        static List<string> Spacing(Imported imported) =>
            [
                .. Audits
                    .Run(imported.Text, "signal-spacing", "turnout-speed")
                    .Results.Where(result => result.Outcome != Outcome.Outside)
                    .Select(result => $"{result.Outcome} {result.Message}")
                    .Order(),
            ];
    }

    [Theory]
    [InlineData("Km", "1500")]
    [InlineData("metres", "1.5")]
    public void A_length_by_mileage_is_in_the_units_of_its_positioning_system(string units, string length) =>
        Assert.Equal(
            length,
            Imported
                .Railml(
                    $"""
                    <railML><common><linearPositioningSystem id="p" units="{units}"/></common><infrastructure>
                    <netElement id="a">
                    <intrinsicCoordinate intrinsicCoord="0"><linearCoordinate positioningSystemRef="p" measure="2"/>
                    </intrinsicCoordinate>
                    <intrinsicCoordinate intrinsicCoord="1"><linearCoordinate positioningSystemRef="p" measure="3.5"/>
                    </intrinsicCoordinate>
                    </netElement></infrastructure></railML>
                    """
                )
                .At("tracks/0/to")
        );

    [Fact]
    public void A_head_with_no_place_stands_on_its_parent() =>
        Assert.Equal(
            "{id: h, kind: distant-head, track: a, at: 450}",
            Imported
                .Railml(
                    """
                    <railML><infrastructure><netElement id="a" length="900"/>
                    <signalIS id="s"><spotLocation netElementRef="a" pos="450" applicationDirection="normal"/>
                    <isTrainMovementSignal type="main"/></signalIS>
                    <signalIS id="h" belongsToParent="s"><isTrainMovementSignal type="distant"/></signalIS>
                    </infrastructure></railML>
                    """
                )
                .At("features/0")
        );

    [Fact]
    public void An_interlocked_light_signal_with_no_function_is_in_doubt() =>
        Assert.Contains(
            "signal with no function",
            Imported
                .Railml(
                    """
                    <railML><infrastructure><netElement id="a" length="900"/>
                    <signalIS id="s" isSwitchable="false"><signalConstruction type="light"/>
                    <spotLocation netElementRef="a" intrinsicCoord="0.5" applicationDirection="normal"/></signalIS>
                    </infrastructure><interlocking><signalIL id="i"><refersTo ref="s"/></signalIL></interlocking>
                    </railML>
                    """
                )
                .Open()
        );

    [Fact]
    public void A_branching_speed_of_0_is_unknown() =>
        Assert.Equal(
            "null",
            Imported.Railml(Sample.Replace("branchingSpeed=\"60\"", "branchingSpeed=\"0\"")).At("turnouts/0/speed")
        );

    [Fact]
    public void A_gradient_drawn_against_its_element_changes_sign() =>
        Assert.Equal(
            "0.5",
            Imported
                .Railml(
                    Sample.Replace(
                        "netElementRef=\"east\" keepsOrientation=\"true\"",
                        "netElementRef=\"east\" keepsOrientation=\"false\""
                    )
                )
                .At("tracks/1/grades/0/percent")
        );

    [Fact]
    public void A_buffer_stop_short_of_the_end_ends_the_track() =>
        Assert.Equal(
            "600",
            Imported
                .Railml(
                    Sample.Replace(
                        "netElementRef=\"bay\" intrinsicCoord=\"1\"",
                        "netElementRef=\"bay\" intrinsicCoord=\"0.75\""
                    )
                )
                .At("tracks/2/to")
        );

    [Theory]
    [InlineData("ac bd ad bc", "A>C 100, A>D 100, B>C 100, B>D 100")]
    [InlineData("ad ac bd", "A>C 100, A>D 100, B>D 100")]
    [InlineData("ac bd", "A>C 100, B>D 100")]
    [InlineData("ac bc", "A>C 100, B>C 100")]
    public void Only_navigable_relations_give_routes(string relations, string routes) =>
        Assert.Equal(routes, Junction(relations, 0.5).Routes());

    [Fact]
    public void A_signal_at_the_toe_governs_trains_from_both_legs() =>
        Assert.Equal("A>C 50, B>C 50", Junction("ac bc", 0).Routes());

    [Theory]
    [InlineData("<elementB ref=\"east\"/>", "<elementB ref=\"nowhere\"/>", "dangling")]
    [InlineData("navigability=\"None\"", "navigability=\"Both\"", "make no switch")]
    [InlineData("<length type=\"physical\" value=\"800\"/>", "", "nothing gives its length")]
    [InlineData("pos=\"3000\" applicationDirection", "pos=\"3300\" applicationDirection", "off track")]
    public void A_broken_file_is_refused(string sound, string broken, string message) =>
        Imported.Railml(Sample.Replace(sound, broken)).IsRefused(message);

    // Elements a and b end where c and d begin. Each is 100 m long, with a signal for the up direction.
    private static Imported Junction(string relations, double signalOnC) =>
        Imported.Railml(
            "<railML><infrastructure>"
                + string.Concat(
                    "abcd".Select(id =>
                        FormattableString.Invariant(
                            $"""
                            <netElement id='{id}' length='100'/><signalIL function='block'>
                            <refersTo ref='{char.ToUpperInvariant(
                                id
                            )}'/></signalIL>
                            <signalIS id='{char.ToUpperInvariant(
                                id
                            )}'><spotLocation netElementRef='{id}' intrinsicCoord='{(
                                id == 'c' ? signalOnC : 0.5
                            )}' applicationDirection='normal'/></signalIS>
                            """
                        )
                    )
                )
                + string.Concat(
                    relations
                        .Split(' ')
                        .Select(pair =>
                            $"<netRelation id='{pair}' positionOnA='1' positionOnB='0' navigability='Both'>"
                            + $"<elementA ref='{pair[0]}'/><elementB ref='{pair[1]}'/></netRelation>"
                        )
                )
                + "</infrastructure></railML>"
        );
}
