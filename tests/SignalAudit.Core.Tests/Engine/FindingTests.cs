using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Engine;

public class FindingTests
{
    private static readonly Plan Plan = new Sketch()
        .Train("express", "'maxSpeed': 90, 'braking': {'model': 'deceleration', 'rate': 2}")
        .Signal("A", 1000)
        .Read();

    [Theory]
    [InlineData(1, 2, Outcome.Fail, Outcome.Pass)]
    [InlineData(2, 2, Outcome.Pass, Outcome.Pass)]
    [InlineData(3, 2, Outcome.Pass, Outcome.Fail)]
    public void Every_kind_of_figure_compares_alike(double a, double b, Outcome atLeast, Outcome atMost)
    {
        var (l, m, u, v) = (Length.FromFeet(a), Length.FromFeet(b), Speed.FromMph(a), Speed.FromMph(b));
        var (s, t, g, h) = (
            Duration.FromSeconds(a),
            Duration.FromSeconds(b),
            Grade.FromPercent(a),
            Grade.FromPercent(b)
        );

        Assert.All(
            [
                Finding.AtLeast(l, m, ""),
                Finding.AtLeast(u, v, ""),
                Finding.AtLeast(s, t, ""),
                Finding.AtLeast(g, h, ""),
                Finding.AtLeast(a, b, ""),
            ],
            found => Assert.Equal(atLeast, found.Outcome)
        );
        Assert.All(
            [
                Finding.AtMost(l, m, ""),
                Finding.AtMost(u, v, ""),
                Finding.AtMost(s, t, ""),
                Finding.AtMost(g, h, ""),
                Finding.AtMost(a, b, ""),
            ],
            found => Assert.Equal(atMost, found.Outcome)
        );
    }

    [Fact]
    public void Only_the_rounding_of_lengths_and_times_is_forgiven()
    {
        Assert.Equal(Outcome.Pass, Finding.AtLeast(Length.FromMetres(0.999998), Length.FromMetres(1), "").Outcome);
        Assert.Equal(Outcome.Pass, Finding.AtMost(Duration.FromSeconds(1.000002), Duration.FromSeconds(1), "").Outcome);
        Assert.Equal(Outcome.Fail, Finding.AtLeast(Length.FromMetres(0.99999), Length.FromMetres(1), "").Outcome);
        Assert.Equal(Outcome.Fail, Finding.AtLeast(0.999998, 1, "").Outcome);
    }

    [Fact]
    public void Where_nothing_is_enough_it_fails_and_is_the_worst()
    {
        var hopeless = Finding.AtLeast(Duration.FromSeconds(900), null, "");

        Assert.Equal((Outcome.Fail, true, null), (hopeless.Outcome, hopeless.IsHopeless, hopeless.Margin));
        Assert.Same(hopeless, Finding.Worst([Finding.AtLeast(0, 1000, ""), hopeless]));
        Assert.False(Finding.Fail("").IsHopeless || Finding.AtLeast(0, 1, "").IsHopeless);
    }

    [Fact]
    public void A_failure_is_worse_than_missing_data_then_the_plans_edge_then_a_pass_by_its_margin()
    {
        Finding[] worstFirst =
        [
            Finding.AtLeast(1, 3, ""),
            Finding.AtLeast(2, 3, ""),
            Finding.Unchecked(""),
            Finding.Outside(""),
            Finding.AtLeast(4, 3, ""),
            Finding.AtLeast(5, 3, ""),
            Finding.Pass(""),
        ];

        Assert.All(worstFirst.Zip(worstFirst.Skip(1)), pair =>
        {
            Assert.Equal(pair.First, Finding.Worst([pair.First, pair.Second]) with { OutrankedGaps = [] });
            Assert.Equal(pair.First, Finding.Worst(pair.Second, pair.First) with { OutrankedGaps = [] });
        });
        Assert.Equal("first", Finding.Worst([Finding.Fail("first"), Finding.Fail("second")]).Message);
    }

    [Fact]
    public void Of_trains_that_do_alike_the_first_by_id_is_named_in_any_order() =>
        Assert.All([Plan.Trains, [.. Plan.Trains.Reverse()]], trains =>
            Assert.Equal("express", Finding.Worst(trains, _ => Finding.Pass("")).Train.Id)
        );

    [Fact]
    public void The_worst_train_is_named_whatever_its_id() =>
        Assert.All([Plan.Trains, [.. Plan.Trains.Reverse()]], trains =>
            Assert.Equal(
                "freight",
                Finding.Worst(trains, train => Finding.AtLeast(train.MaxSpeed, Speed.Zero, "")).Train.Id
            )
        );

    [Fact]
    public void Advice_that_lacks_data_costs_only_itself()
    {
        static IEnumerable<Remedy> Advice()
        {
            yield return Remedy.Advice("second");
            yield return null;
            yield return Remedy.Advice($"see {Plan.Signals[0].Sighting}");
        }

        var failure = Finding.Fail("").Fix("first").Fix(Advice);

        Assert.Equal(["first", "second"], failure.Remedies.Select(remedy => remedy.ToString()));
        Assert.Empty(Finding.Pass("").Fix("never").Remedies);
        Assert.Equal(
            (Outcome.Outside, "off", 0),
            failure.AsOutside("off") is var outside
                ? (outside.Outcome, outside.Message, outside.Remedies.Count)
                : default
        );
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void What_is_no_number_never_passes(double figure)
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Finding.AtLeast(figure, 1, ""));
        Assert.Throws<OverflowException>(() => Length.FromFeet(figure));
    }

    [Fact]
    public void A_sum_that_overflows_never_turns_round()
    {
        var (far, ages) = (Length.FromMetres(9e12), Duration.FromSeconds(9e12));

        Assert.All<Func<object>>(
            [() => far + far, () => -far - far, () => ages + ages, () => Duration.Zero - ages - ages],
            sum => Assert.Throws<OverflowException>(sum)
        );
    }
}
