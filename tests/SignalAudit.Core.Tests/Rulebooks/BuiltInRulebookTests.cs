using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Rulebooks;

public class BuiltInRulebookTests
{
    public static TheoryData<string> Books => [.. RulebookReader.BuiltIn];

    private static Sketch Under(string book) => new Sketch().Standard($"'rulebook': '{book}'");

    private static Sketch Junction(string book, string turnout, string approach) =>
        Under(book)
            .Track("spur", 0, 20_000)
            .Turnout("1", 20_100, "up", "spur.from", turnout)
            .Signal(
                "A",
                14_000,
                $"'aspects': {{'stop': 'approach', 'diverging-clear': '{approach}', 'diverging-approach': '{approach}', '*': 'clear'}}"
            )
            .Signal(
                "H",
                20_000,
                "'routes': [{'via': ['1'], 'aspects': {'stop': 'diverging-approach', '*': 'diverging-clear'}}]"
            )
            .Signal("S", 5900, "'track': 'spur'");

    [Theory]
    [MemberData(nameof(Books))]
    public void Each_meets_the_schema_and_says_where_it_comes_from(string book)
    {
        var source = JsonSource.Read(RulebookReader.BuiltInText(book), "rulebook");

        Assert.False(string.IsNullOrEmpty(Under(book).Read().Rulebook.Source));
    }

    // Rule: mph at the signal / at the next / at the second, for a freight train. T is the turnout's own speed.
    [Theory]
    [InlineData(
        "norac",
        "280a:// 280b:// 281:// 281a:// 281b:/40/ 281c:40// 282:/30/ 282a://0 283:30// 283a:30/30/ 284:/15/ 285:/0/ 286:30/0/ 287:15// 288:15/0/ 290:20/20/ 291:0// 292:0//"
    )]
    [InlineData(
        "csx",
        "281:// 281-B:/45/ 281-C:45// 281-D:45/0/ 282:/30/ 282-A://0 283:30// 283-A:30/30/ 283-B:30/15/ 283-C:30//0 284:/15/ 285:/0/ 286:30/0/ 287:15// 288:15/0/ 290:15/15/ 291:15/15/ 292:0//"
    )]
    [InlineData(
        "bnsf",
        "9.1.3:// 9.1.4:/60T/ 9.1.5:/50T/ 9.1.6:/40T/ 9.1.7:/20/ 9.1.8:/0/ 9.1.9:T// 9.1.10:T/T/ 9.1.11:T/35/ 9.1.12:T/0/ 9.1.13:20/20/ 9.1.14:0// 9.1.15:0//"
    )]
    [InlineData(
        "bnsf-2021",
        "9.1.3:// 9.1.4:/60T/ 9.1.5:/50T/ 9.1.6:/40T/ 9.1.7:/20/ 9.1.8:/0/ 9.1.9:T// 9.1.10:T/T/ 9.1.11:T/40/ "
            + "9.1.12:T/0/ 9.1.13:20/20/ :0// 9.1.15:0//"
    )]
    [InlineData(
        "aar",
        "281:// 281A://30 281B:/50/ 281C:50// 282:/30/ 282A://0 283:30// 283A:30//0 283B:30/15/ 284:/15/ 285:/0/ "
            + "286:30/0/ 287:15// 288:15/0/ 289:15// 290:15// 291:0// 292:0//"
    )]
    [InlineData(
        "cror",
        "405:// 406:/45/ 407:/30/ 408:/25/ 409:/15/ 410:/15/ 411:/0/ 412://45 413://30 414://15 415://0 416:45// 417:45/45/ 418:45/30/ 419:45/15/ 420:45/15/ 421:45/0/ "
            + "422:30// 423:30/45/ 424:30/30/ 425:30/15/ 426:30/15/ 427:30/0/ 428:25// 429:25/0/ 430:25// 431:15// 432:15/45/ 433:15/30/ 434:15/15/ 435:15/0/ 436:15// 437:0// 439:0//"
    )]
    public void Each_aspect_means_what_its_book_says(string book, string meanings)
    {
        var plan = Under(book).Read();
        string Mph(AspectSpeed speed) =>
            $"{speed?.For(plan.Trains[0])?.Mph}{(speed is { IsTurnoutSpeed: true } ? "T" : "")}";

        Assert.Equal(
            meanings.Split(' ').Order(),
            plan.Rulebook.Aspects.Select(aspect =>
                    $"{aspect.Rule}:{Mph(aspect.Speed)}/{Mph(aspect.Next)}/{Mph(aspect.Second)}"
                )
                .Order()
        );
    }

    [Theory]
    [InlineData("aar", "advance-approach approach")]
    [InlineData("norac", "advance-approach approach")]
    [InlineData("csx", "advance-approach approach")]
    [InlineData("cror", "advance-clear-to-stop clear-to-stop")]
    public void Schemes_pick_aspects_by_meaning(string book, string aspects)
    {
        const string Four = "'aspects': 'four-aspect'";
        var plan = Under(book)
            .Signal("Z", 1000, Four)
            .Signal("A", 10_000, Four)
            .Signal("B", 15_000, Four)
            .Signal("C", 20_000, Four);

        var result = Audits
            .Run(plan.Json, "four-aspect-equivalence")
            .Results.Single(result => result.Subject.Id == "C");

        Assert.Equal(
            ("pass C from A: 10000 for 8600", aspects + " stop"),
            (result.Line(), string.Join(' ', result.Path.Select(step => step.Aspect.Id)))
        );
    }

    [Fact]
    public void Bnsf_cannot_express_four_aspects() =>
        Assert.Contains(
            "the bnsf rulebook cannot express four-aspect: it has no aspect that means stop at the second signal",
            Assert
                .Throws<InputException>(() => Under("bnsf").Signal("A", 1000, "'aspects': 'four-aspect'").Read())
                .Message
        );

    [Theory]
    [InlineData("passenger", "{}", 45)]
    [InlineData("freight", "{}", 40)]
    [InlineData("freight", "{'limited': 35}", 35)]
    [InlineData("freight", "{'limited': {'freight': 35}}", 35)]
    [InlineData("commuter", "{'limited': {'commuter': 42}}", 42)]
    [InlineData("commuter", "{}", null)]
    public void Noracs_limited_speed_goes_by_class(string trainClass, string speeds, int? mph)
    {
        var plan = Under("norac")
            .Standard($"'speeds': {speeds}")
            .Set("freight", $"'class': '{trainClass}'")
            .Track("spur", 0, 9000)
            .Turnout("1", 20_100, "up", "spur.from")
            .Signal("H", 20_000, "'aspects': {'*': 'limited-clear'}");

        var result = Audits.Run(plan.Json, "turnout-speed").Results.Single();

        Assert.Equal((mph is null ? Outcome.Unchecked : Outcome.Fail, mph), (result.Outcome, result.Actual));
    }

    [Fact]
    public void A_metric_plan_takes_a_books_speeds_converted() =>
        Assert.Equal(
            48.28032,
            Under("csx").With("'units': 'metric'").Read() is var plan
                ? plan.Rulebook.Speeds["medium"].For(plan.Trains[0]).Value.Kmh
                : 0,
            6
        );

    [Fact]
    public void A_chart_that_names_only_stop_and_proceed_answers_stop_alike() =>
        Under("norac")
            .Signal("A", 10_000, "'aspects': {'stop-and-proceed': 'approach', '*': 'clear'}")
            .Signal("B", 20_000)
            .Expect("signal-spacing", "pass B from A: 10000 for 8600");

    [Fact]
    public void Cab_speed_earns_no_credit() =>
        Assert.Contains(
            "fail B from A: 0 for 8600",
            Audits
                .Run(
                    Under("norac").Signal("A", 10_000, "'aspects': {'*': 'cab-speed'}").Signal("B", 20_000).Json,
                    "signal-spacing"
                )
                .Results.Select(result => result.Line())
        );

    [Theory]
    [InlineData("'number': 20", "pass S from H: 6000 for 3340")] // The table's row for 30 mph.
    [InlineData("'speed': 40", "pass S from H: 6000 for 5500")]
    [InlineData("'number': 11", "unchecked S from H")] // 6,000 ft will not do from the limit, and no lower speed is known.
    public void Under_route_signalling_a_train_enters_at_the_turnouts_speed(string turnout, string line) =>
        Assert.Contains(
            line,
            Audits
                .Run(Junction("bnsf", turnout, "approach-medium").Json, "signal-spacing")
                .Results.Select(result => result.Line())
        );

    [Theory]
    [InlineData("'speed': 30", 5260)] // 8,600 - 3,340.
    [InlineData("'speed': 45", 3100)] // The aspect's 40 mph is the lower: 8,600 - 5,500.
    public void A_figure_and_the_turnouts_speed_both_bind(string turnout, double required)
    {
        var plan = Junction("bnsf", turnout, "approach-medium")
            .Set("freight", $"'braking': {{{Sketch.SantaFe}, 'delay': 0}}");

        Assert.Equal(required, Audits.Run(plan.Json, "speed-reduction").Results.Single().Required);
    }

    [Theory]
    [InlineData("approach-medium", Outcome.Pass)]
    [InlineData("clear", Outcome.Fail)]
    public void A_diverging_aspect_must_be_announced(string approach, Outcome outcome) =>
        Assert.Equal(
            outcome,
            Audits
                .Run(Junction("bnsf", "", approach).Json, "aspect-sequence")
                .Results.Single(result => result.Subject.Id == "A")
                .Outcome
        );

    // Schemes, placement and advice all take the first aspect that has the meanings they need.
    [Theory]
    [InlineData("aar", "stop-and-proceed", "stop")]
    [InlineData("aar", "permissive", "restricting")]
    [InlineData("bnsf", "stop-and-proceed", "stop")]
    [InlineData("cror", "diverging", "diverging-to-clear")]
    [InlineData("norac", "clear-to-next-interlocking", "clear")]
    [InlineData("norac", "approach-normal", "clear")]
    public void A_special_aspect_stands_after_the_usual_one_with_its_meanings(string book, string special, string usual)
    {
        var aspects = Under(book).Read().Rulebook.Aspects;
        static object Meanings(Aspect aspect) => (aspect.Speed, aspect.Next, aspect.Second, aspect.IsOnSight);
        var wanted = Meanings(aspects.Single(aspect => aspect.Id == special));

        Assert.Equal(usual, aspects.First(aspect => Meanings(aspect).Equals(wanted)).Id);
    }

    [Theory]
    [InlineData("aar", "A.A.R. Standard Code, 1946")]
    [InlineData("norac", "NORAC, 8th edition, 2003")]
    [InlineData("csx", "CSX, 1998")]
    [InlineData("cror", "CROR, 2008")]
    [InlineData("bnsf", "BNSF, 1996")]
    [InlineData("bnsf-2021", "BNSF, 2021")]
    public void Every_report_names_the_edition(string book, string edition) =>
        Assert.Contains(Audits.Run(Under(book).Json, "signal-spacing").Notices, notice =>
            notice.StartsWith($"rulebook: {edition}", StringComparison.Ordinal)
        );

    // At 0.5 mph/s a stop takes v² × 22/15 ft: 1,796.7 ft from 35 mph, and 2,346.7 ft from 40.
    [Theory]
    [InlineData("bnsf", "pass C from B: 2000 for 1796.7")]
    [InlineData("bnsf-2021", "fail C from B: 2000 for 2346.7")]
    public void The_later_bnsf_book_measures_the_block_after_9_1_11_from_40_mph(string book, string line)
    {
        var plan = Under(book)
            .Set("freight", "'braking': {'model': 'deceleration', 'rate': 0.5}")
            .Signal("A", 10_000, "'aspects': {'*': 'diverging-approach-medium'}")
            .Signal("B", 20_000)
            .Signal("C", 22_000);

        Assert.Contains(line, Audits.Run(plan.Json, "signal-spacing").Results.Select(result => result.Line()));
    }
}
