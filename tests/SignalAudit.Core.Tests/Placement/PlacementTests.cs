using System.Numerics;
using SignalAudit.Core.Tests.Capacity;
using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Placement.Corridors;

namespace SignalAudit.Core.Tests.Placement;

/// <summary>Unless a test says otherwise, the freight runs 73.33 ft/s, is 1,000 ft long, and stops in 8,600 ft.</summary>
public sealed class PlacementTests
{
    /// <summary>Places signals, and holds the result to every rule.</summary>
    private static Plan Place(Sketch sketch, double? step = 200)
    {
        var report = Audits.Run(PlanJson.Write(Propose(sketch, step).Json));
        Assert.Empty(
            report
                .Results.Where(result => result.NeedsAttention && result.Severity != Severity.Note)
                .Select(result => $"{result.Rule.Id} {result.Line()}")
        );
        Assert.All(report.Results.Where(result => result.Rule.Id == "headway"), result =>
            Assert.Equal(Outcome.Pass, result.Outcome)
        );
        Assert.All(sketch.Read().Signals, old =>
            Assert.Equal((old.Id, old.At), (report.Plan.Signals[old.Index].Id, report.Plan.Signals[old.Index].At))
        );
        return report.Plan;
    }

    private static Signal[] New(Plan plan) => [.. plan.Signals.Where(signal => signal.Id.StartsWith('A'))];

    private static string Refusal(Sketch sketch) => Assert.Throws<NoLayoutException>(() => Propose(sketch)).Message;

    // 295 s × 73.33 − 1,000 = 20,633 ft for two blocks, so 60,000 ft take six.
    [Fact]
    public void Three_aspects_are_used_where_they_do()
    {
        var plan = Place(Line().Service("First", "Last", 300));
        Assert.Equal(
            [11_000, 21_000, 31_000, 41_000, 51_000],
            New(plan).Select(signal => Math.Round(signal.At.FromZero.Feet / 1000) * 1000)
        );
        Assert.All(plan.Signals, signal => Assert.Equal("three-aspect", signal.Chart.Scheme));
    }

    // Two blocks may be just 20,011 ft, which is on no grid.
    [Fact]
    public void A_layout_with_nothing_to_spare_is_found() =>
        Assert.Equal(5, New(Place(Line(61_033).Service("First", "Last", 291.5137))).Length);

    // Three aspects need (17,200 + 1,000)/73.33 + 5 = 253.2 s.
    [Fact]
    public void Four_aspects_are_used_where_three_do_not()
    {
        var sketch = Line(40_000).Service("First", "Last", 220);
        Assert.Contains(New(Place(sketch)), signal => signal.Chart.Scheme == "four-aspect");
        Assert.Contains(Propose(sketch).Account, line =>
            line.Contains("off the plan, must show a fourth aspect", StringComparison.Ordinal)
        );
    }

    // At best three half blocks: (12,900 + 1,000)/73.33 + 5 = 194.5 s.
    [Fact]
    public void Where_no_layout_works_the_best_headway_is_given_and_can_be_had()
    {
        Assert.Contains(
            "the best headway that can be had is 195 s",
            Refusal(Line(44_000).Service("First", "Last", 120)),
            StringComparison.Ordinal
        );
        Place(Line(44_000).Service("First", "Last", 195));
    }

    [Fact]
    public void A_barred_stretch_is_kept_clear_or_named()
    {
        static Sketch Tunnel(int to, string keys = "") =>
            Line().Set("main", $"'barred': [{{'from': 25000, 'to': {to}{keys}}}]").Service("First", "Last", 300);
        Assert.DoesNotContain(New(Place(Tunnel(35_000))), signal => signal.At.FromZero.Feet is > 25_000 and < 35_000);
        Assert.Contains(
            "the barred stretch from 25,000 ft to 48,000 ft",
            Refusal(Tunnel(48_000)),
            StringComparison.Ordinal
        );
        Assert.Equal(5, New(Place(Tunnel(48_000, ", 'direction': 'down'"))).Length);
    }

    [Fact]
    public void A_stop_that_prevents_it_is_named() =>
        Assert.Contains(
            "the stop at Mill",
            Refusal(Line().Feature("Mill", "station", 30_000).Service("First", "Last", 300, Lines.Stop(30_000, 300))),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_rulebook_with_no_fourth_aspect_gets_none() =>
        Assert.Contains(
            "can be had is 254 s",
            Refusal(Line(44_000).Standard("'rulebook': 'bnsf'").Service("First", "Last", 220)),
            StringComparison.Ordinal
        );

    [Fact]
    public void Signals_that_are_too_close_already_are_reported() =>
        Assert.Contains(
            "signal-spacing at C, from B",
            Refusal(
                Line()
                    .Signal("B", 31_000, "'aspects': {'*': 'medium-approach'}")
                    .Signal("C", 32_000)
                    .Service("First", "Last", 600)
            ),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_plan_that_will_do_gets_nothing_new() =>
        Assert.Empty(New(Place(Line(21_000).Signal("Middle", 11_000).Service("First", "Last", 300))));

    [Theory]
    [InlineData("aar", "medium-clear", "approach-medium")]
    [InlineData("norac", "medium-clear", "approach-medium")]
    [InlineData("cror", "medium-to-clear", "clear-to-medium")]
    [InlineData("bnsf", "diverging-clear", "approach-limited")]
    [InlineData("neutral", "diverging-clear", "approach")]
    public void A_diverging_route_gets_its_chart_and_is_announced(string rulebook, string diverging, string announced)
    {
        var route = Place(Junction().Standard($"'rulebook': '{rulebook}'").Service("First", "Last", 300))
            .Routes.Single(route => route.To?.Id == "B");
        Assert.Equal(diverging, route.Chart.Before(route.From.Track.Plan.Rulebook.Clear).Id);
        Assert.Equal(
            announced,
            route.From.RoutesIn[0].Chart.Before(route.Aspects.Single(aspect => aspect.Id == diverging)).Id
        );
    }

    // NORAC gives a limited speed for passenger and freight trains only.
    [Fact]
    public void An_aspect_with_no_speed_for_a_trains_class_is_passed_over() =>
        Assert.NotEmpty(
            New(
                Place(
                    Junction()
                        .Standard("'rulebook': 'norac'")
                        .Set("freight", "'class': 'ore'")
                        .Service("First", "Last", 300)
                )
            )
        );

    [Fact]
    public void A_short_block_that_is_there_already_gets_a_fourth_aspect_in_rear() =>
        Assert.Equal(
            "four-aspect",
            Place(Line().Signal("B", 31_000).Signal("C", 35_000).Service("First", "Last", 360))
                .Signals.Single(signal => signal.Id == "B")
                .RoutesIn[0]
                .Chart.Scheme
        );

    // No aspect but Restricting is slow enough for a No. 8. At 15 mph all the way, the 30,000 ft to B alone would take 1,364 s.
    [Fact]
    public void A_turnout_that_is_taken_on_sight_gets_a_signal_soon_after_it() =>
        Assert.Contains(
            Place(Junction().Set("T", "'number': 8").Service("First", "B", 600, "'via': ['T']")).Routes,
            route => route.Aspects is [{ IsOnSight: true }] && route.To.Id != "B"
        );

    [Fact]
    public void A_train_that_joins_on_sight_gets_a_full_block_of_warning() =>
        Assert.NotEmpty(
            New(
                Place(
                    Line()
                        .Track("yard", 0, 9000)
                        .Turnout("T", 30_000, "down", "yard.to")
                        .Signal("Y", 8700, "'track': 'yard', 'aspects': {'*': 'restricting'}")
                        .Service("First", "Last", 260)
                        .Set("main", "'barred': [{'from': 12000, 'to': 16000}]")
                )
            )
        );

    // From S2's 20 mph 1,800 ft would do, but the warning starts at S1, at 50 mph.
    [Fact]
    public void A_warning_that_starts_at_a_four_aspect_signal_is_long_enough_from_there()
    {
        var sketch = new Sketch()
            .Set("main", "'speeds': [{'from': 13000, 'to': 17000, 'speed': 20}]")
            .Signals("", 1000, 10_000, 14_000, 27_400)
            .Set("S1", "'aspects': 'four-aspect'")
            .Service("S1", "S3", 999, "'speed': 20");
        Assert.Equal(18_600, New(Place(OnlyAt([16_000, 18_600], sketch))).Single().At.FromZero.Feet);
    }

    [Fact]
    public void Services_that_part_are_both_provided_for() =>
        Assert.Contains(
            New(
                Place(
                    Junction()
                        .With(
                            $"'services': [{Lines.Running("main", "First", "Last", 320, train: "freight")}, {Lines.Running("branch", "First", "B", 400, "'via': ['T']", "freight")}]"
                        )
                )
            ),
            signal => signal.Track.Id == "branch"
        );

    // Until its tail has left 30 mph behind, a route that joins needs 3,340 ft.
    [Fact]
    public void A_route_that_joins_keeps_its_stopping_distance() =>
        Assert.DoesNotContain(
            New(
                Place(
                    Line()
                        .Track("branch", 0, 9000)
                        .Turnout("T", 30_000, "down", "branch.to")
                        .Signal("B", 8700, "'track': 'branch', 'locking': {'type': 'time', 'release': 600}")
                        .Service("First", "Last", 300)
                )
            ),
            signal => signal.At.FromZero.Feet is > 30_000 and < 33_040
        );

    [Fact]
    public void A_home_signal_keeps_its_turnouts_its_distant_and_its_entries()
    {
        var plan = Place(
            Junction()
                .Signal("D", 21_000, "'kind': 'distant'")
                .Signal(
                    "H",
                    29_900,
                    "'kind': 'home', 'locking': {'type': 'time', 'release': 600}, "
                        + "'routes': [{'to': 'Last', 'aspects': 'three-aspect'}, {'to': 'B', 'name': 'To the mill', 'aspects': {'stop': 'slow-approach', '*': 'slow-clear'}}]"
                )
                .Service("First", "Last", 320)
        );
        Assert.DoesNotContain(New(plan), signal => signal.At.FromZero.Feet is > 21_000 and <= 30_000);
        Assert.Equal(
            "slow-clear",
            plan.Routes.Single(route => route.To?.Id == "B").Chart.Before(plan.Rulebook.Clear).Id
        );
    }

    [Fact]
    public void Services_end_to_end_are_laid_as_one() =>
        Assert.Equal(
            4,
            New(
                Place(
                    Line()
                        .Signal("Middle", 31_000)
                        .With(
                            $"'services': [{Lines.Running("a", "First", "Middle", 300, train: "freight")}, {Lines.Running("b", "Middle", "Last", 300, train: "freight")}]"
                        )
                )
            ).Length
        );

    [Fact]
    public void Each_direction_gets_its_own_signals() =>
        Assert.Equal(
            [5, 5],
            New(
                    Place(
                        Line()
                            .Signal("Back", 61_000, "'direction': 'down'")
                            .Signal("Home", 1000, "'direction': 'down'")
                            .With(
                                $"'services': [{Lines.Running("up", "First", "Last", 300, train: "freight")}, {Lines.Running("down", "Back", "Home", 300, train: "freight")}]"
                            )
                    )
                )
                .CountBy(signal => signal.Direction)
                .Select(count => count.Value)
        );

    [Fact]
    public void A_ring_closes() =>
        Assert.Equal(
            9,
            New(
                Place(new Sketch().Join("main.to", "main.from").Signal("First", 1000).Service("First", "First", 310))
            ).Length
        );

    [Fact]
    public void A_line_may_end_at_a_buffer() =>
        Assert.NotEmpty(New(Place(Line().Set("main", "'to': 70000, 'buffers': ['to']").Service("First", "Last", 330))));

    // From 30 mph the emergency brake needs 220 ft, and 50% more is 330.
    [Fact]
    public void On_a_line_with_train_stops_each_signal_gets_its_overlap() =>
        Assert.All(
            New(
                Place(
                    Lines
                        .Car("'emergencyBraking': {'model': 'deceleration', 'rate': 3}")
                        .Standard("'trainStops': true")
                        .Signal("First", 1000)
                        .Signal("Last", 9000)
                        .Service("First", "Last", 90, Lines.Stop(5000, 30)),
                    20
                )
            ),
            signal => Assert.Equal(330, signal.Overlap.Feet)
        );

    [Fact]
    public void Missing_data_is_not_guessed() =>
        Assert.Throws<MissingDataException>(() =>
            Propose(Line().Set("main", "'grade': null").Service("First", "Last", 300))
        );

    // The oracle is plain arithmetic: the service runs 44 ft/s throughout, and the limit at a signal sets its stopping distance.
    [Fact]
    public void On_small_lines_it_uses_as_few_signals_and_fourth_aspects_as_an_exhaustive_search()
    {
        var (random, outcomes) = (new Random(204), new HashSet<string>());
        for (var line = 0; line < 60; line++)
        {
            int[] open =
            [
                .. Enumerable.Range(1, 29).OrderBy(_ => random.Next()).Take(13).Order().Select(i => 10_000 + 1000 * i),
            ];
            var (slow, reach) = (10_500 + 1000 * random.Next(25), 1000 * random.Next(12, 24));
            // The 40 mph limit earns credit only if the tail is still in it 8,600 ft on.
            int Needs(int at) => at > slow && at + 8600 - 1000 <= slow + 16_000 ? 5500 : 8600;
            var best = Enumerable
                .Range(0, 1 << open.Length)
                .Select(set =>
                    (
                        Count: BitOperations.PopCount((uint)set),
                        Fours: Fours(
                            [1000, 10_000, .. open.Where((_, i) => (set >> i & 1) == 1), 40_000, 48_600, 57_200],
                            Needs,
                            reach
                        )
                    )
                )
                .Where(found => found.Fours >= 0)
                .DefaultIfEmpty((Count: -1, Fours: -1))
                .Min();

            var sketch = OnlyAt(
                    open,
                    new Sketch()
                        .Set("main", $"'speeds': [{{'from': {slow}, 'to': {slow + 16_000}, 'speed': 40}}]")
                        .Signals("", 1000, 10_000, 40_000, 48_600, 57_200)
                )
                .Service("S1", "S2", (reach + 1000) / 44.0 + 5.001, "'speed': 30");
            Assert.Equal(best, Counts(sketch));
            outcomes.Add(
                best.Count < 0 ? "none"
                : best.Fours > 0 ? "four"
                : "three"
            );
        }

        Assert.Equal(3, outcomes.Count);
    }

    // Here the oracle is the audit itself, of every choice of places, on grades and with a stop.
    [Theory]
    [InlineData(400)]
    [InlineData(460)]
    [InlineData(600)]
    public void It_matches_an_exhaustive_search_by_the_rules_themselves(int headway)
    {
        int[] open = [15_000, 19_000, 22_000, 26_000, 31_000, 35_000];
        Sketch Hills() =>
            OnlyAt(
                    open,
                    new Sketch()
                        .Set(
                            "freight",
                            "'acceleration': 0.5, 'braking': {'model': 'deceleration', 'rate': 0.3, 'delay': 10}"
                        )
                        .Set(
                            "main",
                            "'grades': [{'from': 12000, 'to': 20000, 'percent': 0.8}, {'from': 28000, 'to': 33000, 'percent': -0.3}]"
                        )
                        .Signals("", 1000, 10_000, 40_000, 48_000, 56_000)
                )
                .Service("S1", "S2", headway, Lines.Stop(25_000, 30));
        bool Passes(int[] places)
        {
            var sketch = places.Aggregate(Hills(), (built, at) => built.Signal($"A{at}", at));
            var tooShort = Audits
                .Run(sketch.Json, "signal-spacing")
                .Results.Where(result => result.Outcome == Outcome.Fail)
                .Select(result => result.From.RoutesIn[0].From.Id);
            return Audits
                    .Run(
                        tooShort.Aggregate(sketch, (built, id) => built.Set(id, "'aspects': 'four-aspect'")).Json,
                        "signal-spacing",
                        "four-aspect-equivalence",
                        "headway"
                    )
                    .Verdict == Verdict.Pass;
        }

        var fewest = Enumerable
            .Range(0, 1 << open.Length)
            .Select(set => open.Where((_, i) => (set >> i & 1) == 1).ToArray())
            .OrderBy(places => places.Length)
            .FirstOrDefault(Passes);
        Assert.Equal(fewest?.Length ?? -1, Counts(Hills()).Count);
    }

    private static Sketch OnlyAt(int[] open, Sketch sketch) =>
        sketch.Set(
            "main",
            $"'barred': [{string.Join(", ", open.Prepend(0).Zip(open.Append(100_000), (from, to) => $"{{'from': {from}.5, 'to': {to}}}"))}]"
        );

    private static (int Count, int Fours) Counts(Sketch sketch)
    {
        try
        {
            var plan = Place(sketch, 1000);
            return (New(plan).Length, plan.Signals.Count(signal => signal.Chart.Scheme == "four-aspect"));
        }
        catch (NoLayoutException)
        {
            return (-1, -1);
        }
    }

    // The number of four-aspect signals; -1 if the layout fails. The service runs from the second signal to the third from last.
    private static int Fours(int[] at, Func<int, int> needs, int reach)
    {
        var fours = 0;
        for (var i = 0; i < at.Length - 3; i++)
        {
            var isFour = at[i + 2] - at[i + 1] < needs(at[i + 1]);
            if ((isFour && at[i + 2] - at[i] < needs(at[i])) || (i > 0 && at[i + (isFour ? 3 : 2)] - at[i] > reach))
            {
                return -1;
            }

            fours += isFour ? 1 : 0;
        }

        return fours;
    }
}
