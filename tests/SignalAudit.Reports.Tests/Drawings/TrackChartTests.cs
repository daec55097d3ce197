using SignalAudit.Reports.Drawings;
using SignalAudit.Testing;
using static SignalAudit.Reports.Tests.Drawings.Pictures;

namespace SignalAudit.Reports.Tests.Drawings;

public sealed class TrackChartTests
{
    public static TheoryData<string> Awkward => [.. Layouts.Named.Keys];

    [Theory]
    [MemberData(nameof(Awkward))]
    public void Labels_do_not_collide_on_an_awkward_layout(string name) =>
        ShouldShowEverything(Layouts.Named[name]().Read(), name);

    [Fact]
    public void Labels_do_not_collide_on_the_samples()
    {
        foreach (var file in Directory.GetFiles(Repository.PathOf("samples"), "*.plan.json"))
        {
            var report = Audits.Run(File.ReadAllText(file));
            foreach (var sheet in new TrackChart(report).All(Width))
            {
                sheet.Drawing.ShouldBeLegible(file);
            }
        }
    }

    [Fact]
    public void Any_track_graph_is_drawn()
    {
        var plans = Enumerable
            .Range(0, 120)
            .Select(seed => (Seed: seed, Plan: ReadOrNull(Layouts.Tangle(seed))))
            .Where(tangle => tangle.Plan is not null)
            .ToList();

        Assert.True(plans.Count > 80, $"only {plans.Count} tangles were valid plans");
        plans.ForEach(tangle => ShouldShowEverything(tangle.Plan, $"seed {tangle.Seed}"));
    }

    [Fact]
    public void The_key_is_legible_at_any_width()
    {
        TrackChart.Key(Width).ShouldBeLegible("wide");
        TrackChart.Key(300).ShouldBeLegible("narrow");
    }

    [Fact]
    public void Signals_stand_to_scale_on_the_drivers_right_and_point_their_way()
    {
        var sheet = Chart(Layouts.Short().Signal("A", 1000).Signal("B", 3000).Signal("C", 9000, "'direction': 'down'"))
            .Sheets(Width)
            .Single();
        var (rail, heads) = (
            sheet.All<Line>(Styles.Track).Single().Points,
            sheet.All<Circle>(Styles.Hollow).Select(head => head.Centre).OrderBy(head => head.X).ToList()
        );
        double At(double share) => rail[0].X + share * (rail[^1].X - rail[0].X);

        // A head lies 10 points ahead of its foot.
        Assert.Equal([At(0.1) + 10, At(0.3) + 10, At(0.9) - 10], heads.Select(head => head.X), (a, b) =>
            Math.Abs(a - b) < 0.01
        );
        Assert.Equal([1, 1, -1], heads.Select(head => Math.Sign(head.Y - rail[0].Y)));
    }

    [Theory]
    [InlineData("wye", "to switch T", "to east-leg")]
    [InlineData("balloon", "to switch 1", "to main")]
    [InlineData("ring", "to back", "to main")]
    public void What_will_not_lie_on_a_line_is_a_labelled_stub_at_both_ends(string name, string one, string other) =>
        Assert.Equal(
            new[] { one, other }.Order(),
            Chart(Layouts.Named[name]())
                .Sheets(Width)
                .Single()
                .Texts()
                .Where(text => text.StartsWith("to ", StringComparison.Ordinal))
                .Order()
        );

    [Fact]
    public void A_reversed_track_shows_its_equation_and_its_grade_and_limits_as_met_on_the_chart()
    {
        var texts = Chart(Layouts.Equation()).Sheets(Width).Single().Texts().ToList();

        // It climbs going up, which is to the left. The 30 mph binds trains going down, to the right.
        Assert.Contains("10,000 ft = 55,000 ft", texts);
        Assert.Equal(
            ["Speed →", "main", "50", "30", "50", "Speed ←", "main", "50", "Grade", "main", "level", "−0.5"],
            texts.SkipWhile(text => text != "Speed →").Take(12)
        );
    }

    [Fact]
    public void What_the_plan_does_not_say_is_shown_as_unknown()
    {
        var sheet = Chart(
                Layouts
                    .Short(30_000)
                    .Set("main", "'grade': null, 'speed': null")
                    .Track("spur", 0, 5000, "'grade': null")
                    .Turnout("1", 3000, "up", "spur.from")
            )
            .Sheets(Width)
            .Single();

        Assert.Equal(2, sheet.Texts().Count(text => text == "unknown"));
        Assert.Contains("spur, 50 mph, grade unknown", sheet.Texts());
    }

    [Theory]
    [InlineData("station", "40+00")]
    [InlineData("milepost", "MP 1.00")]
    [InlineData("plain", "4,000 ft")]
    public void The_axis_is_in_the_plans_notation(string notation, string tick) =>
        Assert.Contains(tick, Chart(Layouts.Short().With($"'notation': '{notation}'")).Sheets(Width).Single().Texts());

    [Fact]
    public void An_approach_section_shows_its_gaps_and_its_release()
    {
        var sheet = Chart(
                Layouts
                    .Short()
                    .Circuit("AT", 1000, 4000)
                    .Circuit("BT", 5000, 8000)
                    .Signal(
                        "2R",
                        8000,
                        "'kind': 'home', 'locking': {'type': 'approach', 'release': 240, 'circuits': ['AT', 'BT']}"
                    )
            )
            .Sheets(Width)
            .Single();
        static IEnumerable<(double, double)> Spans(IEnumerable<Line> lines) =>
            lines
                .Where(line => line.Points[0].Y == line.Points[^1].Y)
                .Select(line => (Math.Round(line.Points[0].X), Math.Round(line.Points[^1].X)));

        Assert.Contains("2R, 4 min", sheet.Texts());
        Assert.Equal(2, sheet.All<Line>(Styles.Track).Count);
        Assert.Equal(Spans(sheet.All<Line>(Styles.Track)), Spans(sheet.All<Line>(Styles.Section)));
    }

    [Fact]
    public void A_long_line_is_paged()
    {
        var sheets = Chart(
                Enumerable.Range(0, 40).Aggregate(new Sketch(), (sketch, n) => sketch.Signal($"S{n}", 1250 + 2500 * n))
            )
            .Sheets(Width);

        // 40 signals at 72 points each, on sheets with 622 points for track.
        Assert.Equal(5, sheets.Count);
        Assert.Equal("Sheet 2 of 5: main, 20,000 ft to 40,000 ft", sheets[1].Title);
    }

    [Fact]
    public void A_run_of_close_signals_stays_on_one_sheet_and_gets_a_close_view()
    {
        // An even cut would fall at 3,000 ft, among the twelve.
        var chart = Chart(
            Enumerable.Range(0, 12).Aggregate(Layouts.Short(6000), (sketch, n) => sketch.Signal($"S{n}", 2900 + 60 * n))
        );
        var names = Enumerable.Range(0, 12).Select(n => $"S{n}").ToHashSet();

        Assert.Equal([0, 12], chart.Sheets(Width).Select(sheet => sheet.Texts().Count(names.Contains)));
        Assert.Superset(names, chart.CloseViews(Width).SelectMany(view => view.Texts()).ToHashSet());
    }

    [Fact]
    public void An_interlocking_gets_a_close_view()
    {
        var chart = Chart(Layouts.Crossovers());
        var view = chart.CloseViews(Width).Single();

        Assert.StartsWith("View 1: 4 switches, 1A to 3B (main, 14,70", view.Title);
        Assert.Superset(
            new HashSet<string> { "Sw 1A", "Sw 1B", "Sw 3A", "Sw 3B", "2R", "4R", "2L", "4L", "15,300 ft" },
            view.Texts().ToHashSet()
        );
        Assert.Superset(
            new HashSet<string> { "Sw 1A", "Sw 1B", "Sw 3A", "Sw 3B", "2R", "4R", "2L", "4L", "View 1" },
            chart.Sheets(Width).Single().Texts().ToHashSet()
        );
    }

    [Fact]
    public void A_subject_in_trouble_is_flagged_by_a_sign_as_well_as_a_colour()
    {
        var sketch = new Sketch()
            .Set("main", "'grade': null, 'grades': [{'from': 0, 'to': 30000, 'percent': 0}]")
            .Signal("A", 10_000)
            .Signal("B", 18_000)
            .Signal("C", 40_000);
        var sheet = new TrackChart(Audits.Run(sketch.Json, "signal-spacing")).Sheets(Width).Single();

        Assert.Superset(new HashSet<string> { "A", "▲ B", "? C" }, sheet.Texts().ToHashSet());
    }

    [Fact]
    public void A_fault_in_a_drawing_gives_a_drawing_that_says_so() =>
        Assert.Equal(
            [$"{Drawing.Apology}: no ink"],
            Drawing
                .Guard<Drawing>(Width, () => throw new InvalidOperationException("no ink"), apology => apology)
                .Texts()
        );

    [Fact]
    public void A_long_name_is_cut_in_the_middle_and_never_through_a_character()
    {
        Assert.Matches("^north.*….*-17$", TextMetrics.Fit(Styles.Name, "north" + new string('x', 5000) + "-17", 100));
        Assert.All(Enumerable.Range(40, 30), width =>
            Assert.Matches(
                "^(🚂)*…(🚂)*$",
                TextMetrics.Fit(Styles.Name, string.Concat(Enumerable.Repeat("🚂", 30)), width)
            )
        );
    }

    // Every signal and turnout is named on a sheet, or else a sheet owns up to leaving labels out. Every bit of track is drawn.
    private static void ShouldShowEverything(Plan plan, string what)
    {
        var sheets = new TrackChart(new PlanReport("test.plan.json", plan, [], [])).All(Width);
        Assert.All(sheets, sheet => sheet.Drawing.ShouldBeLegible(what));
        foreach (
            var (id, place) in plan
                .Signals.Select(signal => (signal.Id, signal.Place))
                .Concat(plan.Turnouts.Select(turnout => (turnout.Id, turnout.Place)))
        )
        {
            Assert.True(
                sheets
                    .Where(sheet =>
                        !sheet.IsCloseView
                        && sheet.Trace(new(place.Track, place.At, place.At, place.Direction)).Count > 0
                    )
                    .Any(sheet =>
                        sheet
                            .Drawing.Texts()
                            .Any(text =>
                                text == id || text == $"Sw {id}" || text.Contains("No room", StringComparison.Ordinal)
                            )
                    ),
                $"{what}: {id} is missing"
            );
        }

        Assert.All(plan.Tracks, track =>
            Assert.Contains(sheets, sheet => sheet.Trace(track.Running(Direction.Up).Segments[0]).Count > 1)
        );
    }

    private static Plan ReadOrNull(Sketch sketch)
    {
        try
        {
            return sketch.Read();
        }
        catch (InputException)
        {
            return null;
        }
    }
}
