namespace SignalAudit.Scripting.Tests;

/// <summary>Each script holds several cases, a line to each, since compiling is what takes the time.</summary>
public sealed class SilentPassTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    private static string[] Gaps(PlanReport report)
    {
        Assert.Empty(report.Faults);
        var gaps = report.Results.Where(result => result is { Rule.Script: not null, Outcome: Outcome.Unchecked });
        return [.. gaps.Select(result => result.Message)];
    }

    private static int[] LinesNamed(PlanReport report) =>
        [
            .. Enumerable
                .Range(2, 20)
                .Where(line => Gaps(report).Any(gap => gap.Replace(',', ' ').Contains($"own.csx:{line} "))),
        ];

    [Fact]
    public void What_can_be_seen_in_the_code_does_not_compile()
    {
        var report = bench.Run(
            """
            ForPlan(plan => { var finding = Fail("bad"); });
            ForEachSignal(s => { var met = s.Place.Behind(Feet(9)).Features.FirstOrDefault(); return That(met != null, "x"); });
            ForEachSignal(s => That(s.Place.Behind(Feet(9)).Features.FirstOrDefault() is { } met, "x"));
            ForEachSignal(s => That(s.Routes.Where(route => route.Clears) is not null, "x"));
            ForEachRoute(route => AtLeast(route.Length, Miles(3 / 2), "x"));
            ForEachRoute(route => { var share = 1 + Trains.Count / 4; return AtLeast(route.Length, Feet(9) * share, "x"); });
            ForPlan(plan => { plan.Signals.Select(s => { Check(s, () => Fail("x")); return s; }); });
            ForPlan(plan => { var all = plan.Signals.Select(s => Fail("x")); });
            ForEachSignal(s => { Length? d = s.Routes.Select(r => r.Length).FirstOrDefault(); return That(d.HasValue, "x"); });
            Length? Shortest(Signal s) => s.Routes.Select(r => r.Length).FirstOrDefault();
            ForEachSignal(s => s.Properties == null ? Fail("x") : Pass("x"));
            ForEachSignal(s => AtLeast(Math.Max(1, Trains.Count / 2), 1.5, "x"));
            ForEachSignal(s => { if (s.Sighting == null || s.Properties == null) return null; return Pass("sound"); });
            ForEachSignal(s => That(s.Routes != null && s.Routes.Count > 0 && s.Routes.FirstOrDefault() != null, "sound"));
            ForEachRoute(route => AtLeast(route.Length, Feet(5280 / 2 + (int)(Trains.Count / 2) + 3.0 / 2), "sound"));
            ForEachRoute(route => That(route.To != null && (route.Turnouts == null || route.Turnouts.Count / 2 == 0), "sound"));
            """
        );

        Assert.Equal(Enumerable.Range(2, 12), report.Faults.Select(fault => fault.Location.Line));
        Assert.Contains("write (double)3 / 2", bench.Broken(report));
    }

    [Fact]
    public void A_failure_that_is_never_reported_leaves_the_plan_unchecked()
    {
        var report = bench.Run(
            """
            ForPlan(plan => { var all = new List<Finding>(); foreach (var s in plan.Signals) all.Add(Fail($"{s}")); });
            ForEachSignal(s => { Finding last = null; foreach (var n in new[] { 1, 9 }) last = AtLeast(n, 5, "x"); return last; });
            ForEachSignal(s => new[] { 1, 9 }.Select(n => AtLeast(n, 5, "x")).ToList().Last());
            ForPlan(plan => { foreach (var n in new[] { 1, 9 }) { var f = AtLeast(n, 5, "x"); if (f.Outcome == Outcome.Pass) Check(plan, () => f); } });
            ForEachSignal(s => { _ = Worst(Trains, train => Fail("x")); return Pass("x"); });
            ForEachSignal(s => { var answer = Fail("none"); if (s.Id != "") answer = Pass("sound"); return answer; });
            ForEachSignal(s => { var a = AtLeast(1, 5, "x"); var b = AtLeast(9, 5, "sound"); return s.Id == "" ? a : b; });
            ForEachSignal(s => AtLeast(1, 5, "x") is { Outcome: Outcome.Fail } ? Pass("sound") : null);
            ForEachSignal(s => { var all = new[] { 1, 2 }.Select(n => AtLeast(n, 5, "sound")); return all.ToList().Count > 0 ? Worst(all) : null; });
            ForEachSignal(s => new[] { 1, 2 }.Select(n => AtLeast(n, 5, "sound")).ToList().First());
            ForEachSignal(s => new[] { AtLeast(9, 5, "sound"), AtLeast(1, 5, "x") }.First(f => f.Outcome == Outcome.Pass));
            ForEachSignal(s => { var a = AtLeast(9, 5, "x"); var b = AtLeast(1, 5, "x"); return That(a.Outcome == Outcome.Pass || b.Outcome == Outcome.Pass, "sound"); });
            ForEachSignal(s => Fail("x").AsOutside("sound"));
            """
        );

        Assert.Equal([2, 3, 4, 5, 6], LinesNamed(report));
    }

    [Fact]
    public void A_train_that_cannot_stop_never_passes_unasked()
    {
        var report = bench.Run(
            """
            ForEachRoute(r => Worst(Trains, t => t.Braking.On(Percent(-20), Mph(50), Speed.Zero).Distance > r.Length ? Fail("x") : Pass("x")));
            ForEachRoute(r => AtLeast(r.Length, Trains.Max(t => t.Braking.StoppingDistance(Mph(50), Percent(-20))) ?? Feet(0), "x"));
            ForPlan(plan => { if (Trains[0].Braking.StoppingDistance(Mph(50), Percent(-20)) > Feet(9)) Check(plan, () => Fail("x")); });
            ForEachRoute(r => Trains[0].Braking.Distance(Mph(50), Mph(9), Percent(-20)) is { } d && d > r.Length ? Fail("x") : Pass("x"));
            ForEachRoute(r => AtLeast(r.Length, Trains[0].Braking.StoppingDistance(Mph(50), Percent(-20)) * 1.25, "sound"));
            ForEachRoute(r => { var d = Trains[0].Braking.StoppingDistance(Mph(50), Percent(-20)); return d is null ? null : That(d < r.Length, "sound"); });
            ForEachRoute(r => That(Trains[0].Braking.StoppingDistance(Mph(50), Percent(0)) < r.Length, "sound"));
            """,
            Bench.Line().Set("freight", "'braking': {'model': 'deceleration', 'rate': 1}")
        );

        Assert.Equal([2, 3, 4, 5], LinesNamed(report));
    }

    [Fact]
    public void No_waiver_hides_the_rest_of_a_loop()
    {
        const string Terms = "\"rule\": \"own\", \"outcome\": \"unchecked\", \"reason\": \"r\", \"approver\": \"a\"";
        var report = bench.Run(
            """
            ForPlan(plan => { foreach (var s in plan.Signals) { var h = s.Properties.Number("height"); Check(s, () => AtLeast(h, 15, "x")); } });
            ForEachTrack(t => { foreach (var s in CurrentPlan.Signals) if (s.Properties.Flag("low")) return Fail("x"); return Pass("x"); });
            ForEachTrack(t => Worst(CurrentPlan.Signals.Select(s => AtLeast(s.Properties.Number("height"), 15, "x"))));
            ForEachTrack(t => { CurrentPlan.Signals.ToList().ForEach(s => { var h = s.Properties.Number("h"); Check(s, () => Pass("x")); }); return null; });
            ForEachTrack(t => { foreach (var s in CurrentPlan.Signals.Where(s => s.Properties.Flag("low"))) Check(s, () => Fail("x")); return null; });
            ForEachTrack(t => { foreach (var s in CurrentPlan.Signals.Take(1)) if (s.Properties.Flag("low")) return Fail("x"); return Pass("sound"); });
            ForPlan(plan => { foreach (var s in plan.Signals) Check(s, () => AtLeast(s.Properties.Number("height"), 15, "sound")); });
            """,
            config: $$"""{"waivers": [{"subject": "Sketch", {{Terms}}}, {"subject": "main", {{Terms}}}]}"""
        );

        Assert.Equal([2, 3, 4, 5, 6], LinesNamed(report));
        Assert.Equal(Verdict.Incomplete, report.Verdict);
    }

    [Fact]
    public void A_name_that_is_nearly_the_plans_is_told_with_both()
    {
        bench.Write(
            "own.csx",
            Bench.Head
                + """
                ForEachFeature("grade-crosing", f => Fail("x"));
                ForEach(plan => plan.Features.Where(f => f.Kind == "Station" || f is { Kind: "bridge" }), f => Fail("x"));
                ForEach(plan => plan.Trains.Where(t => new[] { "pasenger" }.Contains(t.Class)), t => Fail("x"));
                """
        );
        var plan = Bench
            .Line()
            .Train("coach", "'class': 'passenger', 'maxSpeed': 50, 'braking': {'model': 'deceleration', 'rate': 1}")
            .Feature("a", "grade-crossing", 100)
            .Feature("b", "station", 200)
            .Feature("c", "swing-bridge", 300)
            .Feature("d", "tunnel", 400);

        Assert.Equal(
            ["grade-crosing grade-crossing", "Station station", "bridge swing-bridge", "pasenger passenger"],
            Gaps(bench.Run(plan)).Select(gap => $"{gap.Split('"')[1]} {gap.Split('"')[3]}")
        );

        var unlike = bench.Run(Bench.Line().Feature("d", "tunnel", 400));
        Assert.Equal(Verdict.Pass, unlike.Verdict);
        Assert.Contains("checked nothing: own", unlike.Notices);
    }

    [Fact]
    public void A_rule_with_results_is_told_only_of_a_name_that_is_likely_the_same()
    {
        var report = bench.Run(
            """
            var limits = new Dictionary<string, double> { ["frieght"] = 1 };
            ForEachSignal(s => That(!limits.ContainsKey(Trains[0].Class), "x"));
            ForEachSignal(s => That(CurrentPlan.Features.All(f => { var kind = f.Kind.ToLower(); return kind != "crossing"; }), "x"));
            ForEachSignal(s => That(CurrentPlan.Features.Any(f => f.Is("ramp") || f.Is("station")), "sound"));
            """,
            Bench
                .Line()
                .Feature("a", "grade-crossing", 100)
                .Feature("b", "ramp", 200)
                .Feature("c", "lamp", 300)
                .Feature("d", "substation", 400)
        );

        Assert.Equal(
            ["crossing grade-crossing", "frieght freight"],
            Gaps(report).Select(gap => $"{gap.Split('"')[1]} {gap.Split('"')[3]}")
        );
    }

    [Theory]
    [InlineData("plan.Trains.Where(t => t.Class.StartsWith(\"Frei\"))", 1)]
    [InlineData("plan.Trains.ToLookup(t => t.Class)[\"Freight\"]", 1)]
    [InlineData("plan.Trains.Where(t => t.Class.StartsWith(\"frei\") && t.Id == \"\")", 0)]
    public void A_name_is_followed_however_it_is_asked_for(string trains, int told) =>
        Assert.Equal(told, Gaps(bench.Run($"ForEach(plan => {trains}, t => Fail(\"x\"));")).Length);

    [Fact]
    public void Missing_data_that_is_caught_and_dropped_is_unchecked()
    {
        var report = bench.Run(
            """
            Finding High(Element e) => AtLeast(e.Properties.Number("absent"), 5, "height");
            ForPlan(plan => { foreach (var s in plan.Signals) { try { var f = High(s); Check(s, () => f); } catch { } } });
            ForPlan(plan => { foreach (var s in plan.Signals) { double h; try { h = s.Properties.Number("absent"); } catch (MissingDataException) { continue; } Check(s, () => AtLeast(h, 5, "x")); } });
            ForEachSignal(s => { try { return High(s); } catch (Exception e) { Console.WriteLine(e.Message); return null; } });
            ForEachSignal(s => { foreach (var t in Trains) try { if (t.Properties.Flag("absent")) return Fail("x"); } catch { } return Pass("x"); });
            ForEachSignal(s => { foreach (var t in Trains) { var f = Try(() => High(t)); if (f.Outcome == Outcome.Fail) return f; } return Pass("x"); });
            ForEachSignal(s => Trains.Select(t => Try(() => High(t))).FirstOrDefault(f => f.Outcome == Outcome.Fail) ?? Pass("x"));
            ForPlan(plan => { foreach (var s in plan.Signals) { var f = Try(() => High(s)); if (f.Outcome == Outcome.Unchecked) continue; Check(s, () => f); } Check(plan, () => Pass("x")); });
            ForEachSignal(s => { double h = 9; try { h = s.Properties.Number("absent"); } catch { } return AtLeast(h, 5, "sound"); });
            ForEachSignal(s => { try { return High(s); } catch (MissingDataException) { } return AtLeast(9, 5, "sound"); });
            ForEachSignal(s => { foreach (var key in new[] { "a", "b" }) { try { return AtLeast(s.Properties.Number(key), 5, "x"); } catch { } } return Pass("sound"); });
            ForEachSignal(s => { foreach (var t in Trains) { var f = Try(() => High(t)); if (f.Outcome == Outcome.Unchecked) f = AtLeast(9, 5, "sound"); if (f.Outcome == Outcome.Fail) return f; } return Pass("sound"); });
            double? Height(Signal s) { try { return s.Properties.Number("absent"); } catch { return null; } } ForEachSignal(s => AtLeast(Height(s) ?? 9, 5, "sound"));
            """
        );

        Assert.Equal(Enumerable.Range(3, 7), LinesNamed(report));
    }

    [Fact]
    public void A_property_that_is_asked_for_a_letter_off_is_named()
    {
        var report = bench.Run(
            """ForEachSignal(s => s.Properties.Has("heigth") || s.Properties.Has("depth") ? Fail("x") : null);""",
            Bench
                .Line()
                .Train(
                    "coach",
                    "'class': 'passenger', 'maxSpeed': 50, 'braking': {'model': 'deceleration', 'rate': 1}, 'properties': {'height': 14}"
                )
        );

        Assert.Contains("\"heigth\", and so passed over the plan's \"height\"", Assert.Single(Gaps(report)));
    }

    [Fact]
    public void Uncommon_but_sound_code_runs_as_it_is_written()
    {
        var lines = bench.Lines(
            """
            class Row { public Length? Room { get; init; } public Finding Verdict() => That(Room is not null, "x"); }
            IEnumerable<Finding> Each(Signal s) { foreach (var r in s.Routes) { yield return AtLeast(r.Length, Feet(1), "x"); } }
            static Finding Twice(Finding f) => f switch { { Outcome: Outcome.Pass } => f, _ => Fail("x") };
            ForPlan(plan =>
            {
                foreach (var (i, s) in plan.Signals.Index()) if (i == 0) Check(s, () => Twice(new Row { Room = Feet(1) }.Verdict()));
                foreach (Match m in Regex.Matches("a", "a")) Check(plan, () => null);
                foreach (var n in (int[])[1]) for (;;) { Check(plan, () => null); break; }
                var b = (from s in plan.Signals where s.Id == "B" select s).Single();
                Check(b, () => Worst(b?.Routes.Select(r => Pass(nameof(r.Length))).Concat(Each(b))));
                Check(b, () => Worst(b.Routes.Select(Pass2).Concat(b.Routes.Select((r, i) => Pass("x")))));
                Check(b, () => Worst(b.Routes.Select(r => { if (r.To is null) return null; return(Pass("x")); })));
                switch (Trains[0].Class) { case "freight" or "goods": break; default: throw new Exception(); }
                object boxed = Feet(1);
                Check(b, () => That(boxed is Length? && Trains[0].Braking?.On(Percent(0), Mph(9), Speed.Zero).Distance < Miles(1), "x"));
            });
            Finding Pass2(Route r) => Pass("x");
            """
        );

        Assert.Equal(5, lines.Length);
        Assert.All(lines, line => Assert.Contains("pass", line));
    }
}
