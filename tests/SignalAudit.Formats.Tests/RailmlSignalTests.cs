using static SignalAudit.Formats.Tests.Railml3Line;

namespace SignalAudit.Formats.Tests;

/// <summary>What each railML signal is, and its locking.</summary>
public class RailmlSignalTests
{
    private const string Fixed = "isSwitchable='false'";
    private const string Buffer = "<bufferStop><spotLocation netElementRef='ne' pos='6000'/></bufferStop>";

    private static readonly string Sections = string.Concat(
        Enumerable
            .Range(1, 3)
            .Select(n =>
                $"<trainDetectionElement id='d{n}'><spotLocation "
                + $"netElementRef='ne' pos='{n}000'/></trainDetectionElement>"
            )
            .Concat([Section("T1", "d1", "d2"), Section("T2", "d2", "d3"), Section("TX", "d1", "d3")])
    );

    [Fact]
    public void A_virtual_distant_gives_no_warning()
    {
        var imported = Import(
            Signal("v", 100, "") + Interlocked("v", "function='distant' isVirtual='true'") + Signal("B", 900)
        );

        Assert.Equal(["B"], imported.Plan.Signals.Select(signal => signal.Id));
        Assert.Equal(["virtual distant signal"], imported.Open());
    }

    [Theory]
    [InlineData("<signalConstruction type='virtual'/>", "", "virtual main signal")]
    [InlineData("<signalConstruction type='board'/>", "", "fixed main signal")]
    [InlineData("", Fixed, "fixed main signal")]
    [InlineData("<isValid to='2029-01-01'/>", "", "signalIS no longer valid")]
    [InlineData("<isValid from='2031-01-01'/>", "", "signalIS not yet valid")]
    [InlineData("<elementState value='closed'/>", "", "signalIS out of use")]
    public void A_main_signal_that_may_show_nothing_is_in_doubt(string inside, string more, string name) =>
        Assert.Equal(
            [name],
            Import(Signal("A", 100, "<isTrainMovementSignal/>" + inside, more) + Signal("B", 900)).Open()
        );

    [Fact]
    public void A_fixed_marker_at_a_buffer_always_shows_Stop()
    {
        var imported = Import(Signal("A", 100) + Signal("end", 5990, more: Fixed) + Buffer);

        Assert.Equal("{*: stop}", imported.At("signals/1/aspects"));
        Assert.Empty(imported.Open());
    }

    [Fact]
    public void A_fixed_distant_always_shows_Approach() =>
        Assert.Equal(
            "fixed-approach",
            Import(Signal("a", 100, "<isTrainMovementSignal type='distant'/>", Fixed) + Signal("A", 900))
                .At("signals/0/aspects")
        );

    [Fact]
    public void Signals_with_no_function_are_main_signals_if_a_route_names_them()
    {
        var imported = Import(
            Signal("A", 100, "") + Signal("B", 900, "") + Interlocked("A") + Interlocked("B") + Route("A", "B")
        );

        Assert.Equal("A>B 800", imported.Routes());
        Assert.Contains("a route begins or ends is a main signal: signalIS \"A\", signalIS \"B\".", imported.Notes);
    }

    [Fact]
    public void A_file_with_signals_is_never_one_with_none() =>
        Assert.Equal(["signals that end no block"], Import(Signal("A", 100, "", Fixed)).Open());

    [Theory]
    [InlineData("releaseDelay='PT2M'", "", "", "{type: time, release: 120}")]
    [InlineData("", "approachReleaseDelay='PT90S'", "", "{type: approach, release: 90}")]
    [InlineData(
        "releaseDelay='PT60S'",
        "approachReleaseDelay='PT90S'",
        "T1 T2",
        "{type: approach, release: 60, circuits: [T1, T2]}"
    )]
    [InlineData("", "", "T2", "{type: approach, circuits: [T2]}")]
    public void Delays_and_activation_sections_are_locking(string signal, string route, string sections, string locking)
    {
        var imported = Locked(signal, Route("A", "B", route, Activation(sections)));

        Assert.Equal(("home", locking), (imported.At("signals/0/kind"), imported.At("signals/0/locking")));
        Assert.Empty(imported.Open());
    }

    [Fact]
    public void The_weakest_of_a_signals_routes_is_its_locking() =>
        Assert.Equal(
            "{type: approach, release: 45, circuits: [T2]}",
            Locked(
                    "",
                    Route("A", "B", "approachReleaseDelay='PT90S'", Activation("T1 T2"))
                        + Route("A", "B", "approachReleaseDelay='PT45S'", Activation("T2"))
                )
                .At("signals/0/locking")
        );

    [Fact]
    public void An_activation_section_that_is_no_circuit_is_unread() =>
        Assert.Contains(
            "activationSection that is no circuit",
            Locked("", Route("A", "B", "", Activation("TX"))).Open()
        );

    [Fact]
    public void A_delay_that_is_no_duration_is_refused() =>
        Locked("releaseDelay='soon'", "").IsRefused("not a duration");

    private static Imported Locked(string signal, string routes) =>
        Import(Sections + Signal("A", 3000) + Signal("B", 5000) + Interlocked("A", signal) + Interlocked("B") + routes);

    private static string Section(string id, string from, string to) =>
        $"<tvdSection id='{id}'><hasDemarcatingTraindetector ref='{from}'/>"
        + $"<hasDemarcatingTraindetector ref='{to}'/></tvdSection>";

    private static string Activation(string ids)
    {
        var sections = ids.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(id => $"<activationSection ref='{id}'/>");
        return ids.Length == 0 ? "" : $"<routeActivationSection>{string.Concat(sections)}</routeActivationSection>";
    }
}
