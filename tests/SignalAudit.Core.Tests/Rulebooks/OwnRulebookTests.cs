using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Rulebooks;

public sealed class OwnRulebookTests : IDisposable
{
    private const string Plain =
        "{'id': 'green', 'name': 'Green'}, {'id': 'yellow', 'name': 'Yellow', 'next': 'stop'}, {'id': 'red', 'name': 'Red', 'speed': 'stop'}";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private Plan Read(
        string aspects,
        string standard = "'rulebook': 'books/own.json'",
        string speeds = "{'caution': 40}"
    )
    {
        scratch.Write(
            "books/own.json",
            $"{{'formatVersion': 1, 'name': 'Own', 'units': 'metric', 'speeds': {speeds}, 'aspects': [{aspects}]}}".Replace(
                '\'',
                '"'
            )
        );
        var plan = new Sketch().Standard(standard).Signal("A", 10_000).Signal("B", 18_000);
        return PlanReader.Read(SourceText.Of(scratch.PathOf("a.plan.json"), plan.Json), TurnoutSpeeds.Default);
    }

    [Fact]
    public void A_railways_own_book_is_read_beside_the_plan_and_named_in_the_report()
    {
        var report = new Auditor(Audits.BuiltIn, Config.None).Run(Read(Plain));

        var failure = report.Results.Single(result => result.Outcome == Outcome.Fail);
        Assert.Equal(
            ("fail B from A: 8000 for 8600", "A Yellow → B Red"),
            (failure.Line(), failure.Finding.Way.ToString())
        );
        Assert.Contains(report.Notices, notice => notice.StartsWith("rulebook: Own (", StringComparison.Ordinal));
    }

    [Fact]
    public void Its_figures_are_in_its_own_units_and_the_plans_in_the_plans()
    {
        var plan = Read(
            Plain + ", {'id': 'a', 'name': 'A', 'speed': 60, 'next': 'caution'}",
            "'rulebook': 'books/own.json', 'speeds': {'caution': 20}"
        );

        var aspect = plan.Rulebook.Aspects[3];
        Assert.Equal(
            (Speed.FromKmh(60), Speed.FromMph(20)),
            (aspect.Speed.For(plan.Trains[0]), aspect.Next.For(plan.Trains[0]))
        );
    }

    [Theory]
    [InlineData("{'id': 'red', 'name': 'Red', 'speed': 'stop'}", "a rulebook needs a Stop")]
    [InlineData("{'id': 'green', 'name': 'Green'}", "a rulebook needs a Stop")]
    [InlineData(Plain + ", {'id': 'red', 'name': 'Other'}", "the id is taken")]
    [InlineData(
        Plain + ", {'id': 'a', 'name': 'A', 'speed': 'cauton'}",
        "the rulebook names no speed \"cauton\"; did you mean \"caution\"?"
    )]
    [InlineData(Plain + ", {'id': 'a', 'name': 'A', 'nxet': 'stop'}", "did you mean \"next\"?")]
    [InlineData(Plain + ", {'id': 'a', 'name': 'A', 'speed': 0}", "speed")]
    [InlineData(Plain + ", {'id': 'a', 'name': 'A', 'onSight': true}", "its meanings do not go together")]
    [InlineData(
        Plain + ", {'id': 'a', 'name': 'A', 'speed': 'stop', 'next': 'stop'}",
        "its meanings do not go together"
    )]
    [InlineData(Plain + ", {'id': 'a', 'name': 'A', 'second': 'turnout'}", "its meanings do not go together")]
    [InlineData(
        Plain + ", {'id': 'a', 'name': 'A', 'next': 'caution', 'nextIsTurnouts': true}",
        "only a figure can go together"
    )]
    public void A_fault_in_the_book_is_located_there(string aspects, string told)
    {
        var fault = Assert.Single(Assert.Throws<InputException>(() => Read(aspects)).Faults);

        Assert.Equal(("own.json", 1), (Path.GetFileName(fault.File), fault.Location.Line));
        Assert.Contains(told, fault.Message);
    }

    [Theory]
    [InlineData("'rulebook': 'norack'", "did you mean \"norac\"?")]
    [InlineData("'rulebook': 'gone.json'", "there is no file")]
    [InlineData("'rulebook': '/books/own.json'", "must be relative to the plan")]
    [InlineData("'rulebook': 'books/own.json', 'speeds': {'medium': 30}", "the rulebook names no speed \"medium\"")]
    public void A_fault_in_naming_it_is_located_in_the_plan(string standard, string told)
    {
        var fault = Assert.Single(Assert.Throws<InputException>(() => Read(Plain, standard)).Faults);

        Assert.Equal("a.plan.json", Path.GetFileName(fault.File));
        Assert.Contains(told, fault.Message);
    }

    [Fact]
    public void A_scheme_that_the_book_cannot_express_is_refused() =>
        Assert.Contains(
            "it has no aspect that means stop at the next signal",
            Assert
                .Throws<InputException>(() =>
                    Read("{'id': 'green', 'name': 'Green'}, {'id': 'red', 'name': 'Red', 'speed': 'stop'}")
                )
                .Message
        );

    [Fact]
    public void Stop_cannot_name_a_speed() =>
        Assert.Contains(
            "has a meaning of its own",
            Assert.Throws<InputException>(() => Read(Plain, speeds: "{'stop': 5}")).Message
        );

    [Fact]
    public void A_book_may_have_128_aspects_and_no_more()
    {
        static string Many(int count) =>
            Plain + string.Concat(Enumerable.Range(3, count - 3).Select(i => $", {{'id': 'a{i}', 'name': 'A'}}"));

        Assert.Equal(128, Read(Many(128)).Rulebook.Aspects.Count);
        Assert.Contains("at most 128 aspects", Assert.Throws<InputException>(() => Read(Many(129))).Message);
    }

    [Theory]
    [InlineData("'next': 60", "60 km/h", false)]
    [InlineData("'next': 60, 'nextIsTurnouts': true", "60 km/h, or the turnout's speed", true)]
    [InlineData("'nextIsTurnouts': true", "the turnout's speed", true)]
    public void The_next_signals_speed_may_be_that_of_its_turnouts(string keys, string words, bool isTurnouts) =>
        Assert.Equal(
            (words, isTurnouts),
            Read(Plain + $", {{'id': 'a', 'name': 'A', {keys}}}").Rulebook.Aspects[3].Next is var next
                ? (next.ToString(), next.IsTurnoutSpeed)
                : default
        );
}
