using SignalAudit.Testing;
using static SignalAudit.Formats.Tests.Railml3Line;

namespace SignalAudit.Formats.Tests;

/// <summary>Directions, mileages, gradients and speeds in railML 3.</summary>
public class RailmlPlaceTests
{
    // The mileage jumps from 1000 to 1025, and later back from 2000 to 1950.
    private const string Anchors = """
        <anchor measure='1000' measureToNext='0'/><anchor measure='1025' measureToNext='975'/>
        <anchor measure='2000' measureToNext='0'/><anchor measure='1950' measureToNext='3050'/>
        """;

    private static readonly string Sample = File.ReadAllText(Repository.PathOf("samples/railml/junction-3.2.railml"));

    [Theory]
    [InlineData("normal", 0, 6000, "up")]
    [InlineData("normal", 6000, 0, "up")]
    [InlineData("reverse", 0, 6000, "down")]
    [InlineData("Reverse", 6000, 0, "down")]
    public void A_direction_is_the_net_elements_however_it_is_drawn(string applies, int begin, int end, string way) =>
        Assert.Equal(
            $"[{{from: 0, to: 6000, speed: 60, direction: {way}}}]",
            Import($"<speedSection maxSpeed='60'>{Along(begin, end, applies)}</speedSection>").At("tracks/0/speeds")
        );

    [Theory]
    [InlineData(500, "500")]
    [InlineData(1500, "1475")]
    [InlineData(3000, "3025")]
    public void Anchors_carry_a_mileage_past_gaps_and_overlaps(int mileage, string at)
    {
        var imported = ByMileage(Anchors, "", mileage);

        // 5000 - 25 + 50
        Assert.Equal(("5025", at), (imported.At("tracks/0/to"), imported.At("signals/0/at")));
        Assert.Empty(imported.Open());
    }

    [Fact]
    public void A_mileage_in_a_gap_is_refused() => ByMileage(Anchors, "", 1010).IsRefused("lies in a gap");

    [Fact]
    public void A_mileage_in_an_overlap_is_in_doubt() =>
        Assert.Equal(["place in a mileage overlap"], ByMileage(Anchors, "", 1975).Open());

    [Fact]
    public void A_jump_that_nothing_states_is_in_doubt() =>
        Assert.Equal(["place by mileages that jump"], ByMileage("", "length='4000'", 3000).Open());

    [Fact]
    public void A_mileage_change_stands_in_for_anchors()
    {
        var change = $"""
            <mileageChange from='in' to='out'><spotLocation id='out'>{Mileage(3000)}</spotLocation>
            <spotLocation id='in'>{Mileage(2000)}</spotLocation></mileageChange>
            """;

        Assert.Equal("2300", ByMileage("", "length='4000'", 3300, change).At("signals/0/at"));
    }

    [Theory]
    [InlineData("gradient='0' deltaGradient='-2'", 1000, 1200)]
    [InlineData("deltaGradient='-2'", 1000, 1200)]
    [InlineData("radius='100000'", 1000, 1200)]
    [InlineData("gradient='2' deltaGradient='-2'", 1200, 1000)]
    public void A_changing_gradient_is_steps_of_its_mean(string figures, int begin, int end)
    {
        var imported = Import(
            $"<gradientCurve curveType='arc' {figures}>{Along(begin, end)}</gradientCurve>"
                + $"<gradientCurve gradient='0'>{Along(0, 1000)}</gradientCurve>"
        );

        Assert.Equal(
            "[{from: 0, to: 1000, percent: 0}, {from: 1000, to: 1100, "
                + "percent: -0.05}, {from: 1100, to: 1200, percent: -0.15}]",
            imported.At("tracks/0/grades")
        );
        Assert.Empty(imported.Open());
    }

    [Theory]
    [InlineData("curveType='mixed' gradient='0' deltaGradient='-9'", "both", "gradientCurve of unknown shape")]
    [InlineData("curveType='arc' deltaGradient='-9'", "both", "gradientCurve with no gradient")]
    [InlineData("gradient='-9'", "reverse", "gradient for the down direction")]
    public void A_gradient_that_is_not_sure_blocks_a_pass(string figures, string applies, string name) =>
        Assert.Equal([name], Import($"<gradientCurve {figures}>{Along(0, 900, applies)}</gradientCurve>").Open());

    [Theory]
    [InlineData("from='2020-01-01'", "60")]
    [InlineData("from='2020-01-01' to='9999-12-31'", "60")]
    [InlineData("to='2029-12-31'", "120")]
    [InlineData("to='2031-01-01Z'", "120")]
    [InlineData("from='2031-01-01'", "120")]
    public void Only_a_limit_in_force_for_good_lowers_another(string period, string speed) =>
        Assert.Equal(
            $"[{{from: 0, to: 6000, speed: {speed}}}]",
            Import(
                    $"<speedSection maxSpeed='120'>{Along(0, 6000)}</speedSection>"
                        + $"<speedSection maxSpeed='60'><isValid {period}/>{Along(0, 6000)}</speedSection>"
                )
                .At("tracks/0/speeds")
        );

    [Theory]
    [InlineData("branchingSpeed=\"120\"")]
    [InlineData("branchingSpeed=\"120\" radius=\"2000\"")]
    [InlineData("branchingSpeed=\"80\"", "speed on a continuing leg")]
    [InlineData("radius=\"-500\"", "curved continuing leg")]
    public void A_continuing_leg_slower_than_the_line_is_in_doubt(string leg, params string[] open) =>
        Assert.Equal(open, Imported.Railml(Sample.Replace("branchingSpeed=\"0\"", leg)).Open());

    [Fact]
    public void The_slower_leg_of_a_switch_is_the_one_that_diverges()
    {
        var imported = Imported.Railml(Sample.Replace("branchingSpeed=\"0\"", "branchingSpeed=\"40\""));

        Assert.Equal(("40", "east"), (imported.At("turnouts/0/speed"), imported.At("turnouts/0/branch/track")));
    }

    private static string Mileage(int measure) => $"<linearCoordinate positioningSystemRef='p' measure='{measure}'/>";

    // A net element from mileage 0 to 5000, with one signal.
    private static Imported ByMileage(string anchors, string length, int mileage, string more = "") =>
        Import(
            $"""
            <linearPositioningSystem id='p' units='m'>{anchors}</linearPositioningSystem>{more}<signalIS id='A'>
            <spotLocation netElementRef='ne' applicationDirection='normal'>{Mileage(mileage)}</spotLocation>
            <isTrainMovementSignal/></signalIS>
            """,
            $"""
            <netElement id='ne' {length}><intrinsicCoordinate intrinsicCoord='0'>{Mileage(0)}</intrinsicCoordinate>
            <intrinsicCoordinate intrinsicCoord='1'>{Mileage(5000)}</intrinsicCoordinate></netElement>
            """
        );
}
