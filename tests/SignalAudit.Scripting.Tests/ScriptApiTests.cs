namespace SignalAudit.Scripting.Tests;

public sealed class ScriptApiTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void One_call_gives_a_full_result_and_passes_too()
    {
        var report = bench.Run("ForEachRoute(route => AtMost(route.Length, Feet(9000), \"the longest block\"));");

        Assert.Equal(
            ["fail B from A: 10000 for 9000", "pass C from B: 9000 for 9000", "fail main from C: 71000 for 9000"],
            Bench.Own(report)
        );
        var failure = report.Results.Single(result => result is { Rule.Id: "own", Subject.Id: "B" });
        Assert.Equal(
            ("B is 1,000 ft over the longest block", -1000, "route A to B"),
            (failure.Message, failure.Margin, failure.Working.Single())
        );
        Assert.Equal(Verdict.Fail, report.Verdict);
    }

    [Theory]
    [InlineData("AtLeast(route.Length, Miles(20), \"x\")")]
    [InlineData("AtMost(route.Length, Miles(20), \"x\")")]
    public void A_route_off_the_plan_neither_passes_nor_falls_short(string check) =>
        Assert.Contains("outside main from C: 71000 for 105600", bench.Lines($"ForEachRoute(route => {check});"));

    [Fact]
    public void One_script_serves_metric_plans()
    {
        var report = bench.Run(
            "ForEachSignal(signal => That(true, $\"{Feet(1000)} {Mph(50)}\"));",
            Bench.Line().With("'units': 'metric'")
        );

        Assert.Equal("304.8 m 80.47 km/h", report.Results.First(result => result.Rule.Id == "own").Message);
    }

    [Fact]
    public void Missing_data_is_unchecked_for_that_element_alone() =>
        Assert.Equal(
            ["pass A: 20 for 15", "unchecked B", "unchecked C"],
            bench.Lines(
                "ForEachSignal(signal => AtLeast(signal.Properties.Length(\"height\"), Feet(15), \"the height\"));",
                Bench.Line().Set("A", "'properties': {'height': 20}").Set("B", "'properties': {'height': 'tall'}")
            )
        );

    [Fact]
    public void A_locking_or_a_number_that_is_not_stated_is_unchecked_unless_the_script_asks()
    {
        var plan = Bench
            .Line()
            .Set("A", "'locking': {'type': 'time', 'release': 90}")
            .Track("spur", 0, 900)
            .Turnout("1", 20_100, "up", "spur.from", "'number': null");

        var report = bench.Run(
            """
            ForEachSignal(signal => AtLeast(signal.Locking.Release, Seconds(60), "the release"));
            ForEachTurnout(turnout => { var locking = turnout.Locking; return Pass($"{locking.Type}"); });
            ForEachTurnout(turnout => turnout.Number < 15 ? Fail("too sharp") : Pass("wide enough"));
            ForEachTurnout(turnout => AtLeast(turnout.Number.Value, 15, "the number"));
            ForEachTurnout(turnout => That(turnout.Number == null && (turnout.Number ?? 8) == 8 && !turnout.Number.HasValue && turnout.Locking?.Type is null, nameof(Locking.Release)));
            """,
            plan
        );

        Assert.Equal(
            ["pass A: 90 for 60", "unchecked B", "unchecked C", "unchecked 1", "unchecked 1", "unchecked 1", "pass 1"],
            Bench.Own(report)
        );
        Assert.Contains(report.Results, result => result.Message == "signal B has no locking: add \"locking\" to it");
        Assert.Contains(report.Results, result => result.Message == "turnout 1 has no number: add \"number\" to it");
    }

    [Fact]
    public void Missing_data_outside_any_check_leaves_the_plan_unchecked_and_later_checks_run() =>
        Assert.Equal(
            ["unchecked Sketch", "pass main"],
            bench.Lines(
                "ForEach(plan => plan.Signals.Where(signal => signal.Sighting > Feet(1)), signal => Pass(\"seen\"));\nForEachTrack(track => Pass(\"there\"));"
            )
        );

    [Fact]
    public void Braking_and_the_worst_train_are_at_hand() =>
        Assert.Contains(
            "fail C from B: 9000 for 9600",
            bench.Lines(
                """
                ForEachRoute(route => Worst(Trains, train =>
                    AtLeast(route.Length, train.Braking.Over(route.Stretch, route.From.LimitFor(train), Speed.Zero).Distance + Feet(1000), "stopping distance and a margin")));
                """
            )
        );

    [Fact]
    public void Options_of_every_type_take_the_configs_values()
    {
        const string Body = """
            var all = $"{Option("a", Feet(1), "")} {Option("b", Mph(1), "")} {Option("c", Seconds(1), "")} {Option("d", Percent(1), "")} {Option("e", 1, "")} {Option("f", false, "")} {Option("g", "x", "")}";
            ForEachTrack(track => Pass(all));
            """;
        string Told(string options) =>
            bench
                .Run(Body, config: $"{{\"rules\": {{\"own\": {{\"options\": {options}}}}}}}")
                .Results.Single(result => result.Rule.Id == "own")
                .Message;

        Assert.Equal("1 ft 1 mph 1 s +1% 1 False x", Told("{}"));
        Assert.Equal(
            "5,280 ft 30 mph 120 s -1.5% 7 True y",
            Told("""{"a": "1 mi", "b": "30 mph", "c": "2 min", "d": -1.5, "e": 7, "f": true, "g": "y"}""")
        );
    }

    [Theory]
    [InlineData("var count = 0;")]
    [InlineData("static int count;")]
    public void Nothing_carries_over_from_one_plan_to_the_next(string declaration)
    {
        var auditor = new Auditor(
            bench
                .Write("own.csx", Bench.Head + declaration + "ForEachTrack(track => AtMost(++count, 1, \"once\"));")
                .Load()
                .Catalogue,
            Config.None
        );

        Parallel.For(0, 6, _ => Assert.Equal(["pass main: 1 for 1"], Bench.Own(auditor.Run(Bench.Line().Read()))));
    }

    [Fact]
    public void Loaded_files_are_shared_code_and_may_load_others()
    {
        bench
            .Write("shared/a.csx", "#load \"b.csx\"\nLength Twice() => Once * 2;")
            .Write("shared/b.csx", "#load \"a.csx\"\nvar Once = Feet(4);")
            .Write(
                "own.csx",
                "#load \"shared\\a.csx\"\n" + Bench.Head + "ForEachTrack(track => AtLeast(Twice(), Feet(8), \"x\"));"
            );

        var report = bench.Run();

        Assert.Equal(["pass main: 8 for 8"], Bench.Own(report));
        Assert.Equal(["own.csx", "a.csx", "b.csx"], report.Scripts.Select(script => Path.GetFileName(script.File)));
    }

    [Fact]
    public void A_load_in_a_comment_does_not_hide_a_rule()
    {
        bench.Write(
            "other.csx",
            "// #load \"own.csx\"\n" + Bench.Head.Replace("\"own\"", "\"other\"") + "ForEachTrack(track => null);"
        );

        Assert.Equal(["fail main"], bench.Lines("ForEachTrack(track => Fail(\"no\"));"));
    }

    [Fact]
    public void A_script_that_is_named_twice_runs_once() =>
        Assert.Single(
            bench.Write("own.csx", Bench.Head + "ForEachTrack(track => null);").Load("", "own.csx", "./own.csx").Rules
        );

    [Fact]
    public void The_guards_change_nothing_that_code_means() =>
        Assert.Equal(
            ["pass main: 1154 for 1154"],
            bench.Lines(
                """
                var sum = 0;
                int Depth(int n) => n == 0 ? 0 : 1 + Depth(n - 1);
                abstract class Shape { public abstract int Sides(); public int Twice() => 2 * Sides(); }
                record Pair(int A, int B) { public override string ToString() => $"{A}"; }
                static int Half(this int n) => n / 2;
                IEnumerable<int> Ones() { while (true) yield return 1; }
                Action<int> add = n => sum += n;
                Func<int, Func<int, int>> plus = a => b => a + b;
                Func<int> never = () => throw new InvalidOperationException();
                System.Linq.Expressions.Expression<Func<int[], int>> tree = all => all.Sum(n => n);
                Func<System.Threading.Tasks.Task> later = async () => await System.Threading.Tasks.Task.CompletedTask;
                for (var i = 0; i < 3; i++) if (i == 1) continue; else add(1);
                foreach (var (a, b) in new[] { (10, 20) }) while (sum < 3) do sum += plus(a)(b); while (false);
                switch (sum) { case 32: goto case 0; case 0: add(100); break; }
                {
                    int Local(int n) => n + 1;
                    void Nothing() => Local(0);
                    Nothing();
                    add(Local(19));
                }
                add(tree.Compile()([2.Half(), Ones().First()]));
                ForEachTrack(delegate (Track track) { return AtLeast(sum + Depth(1000), 2 + 30 + 100 + 20 + 2 + 1000, $"{new[] { 1 }.Sum(n => n)}"); })
                """
            )
        );
}
