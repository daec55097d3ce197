namespace SignalAudit.Core.Tests.Placement;

/// <summary>The step from signal b, at 1,000 m, to the next. Unless a test says otherwise, b warns of a Stop from 2,000 m on, and reaches to 4,000.</summary>
public sealed class ChainTests
{
    private const double Any = double.PositiveInfinity;
    private const double Full = double.NegativeInfinity;

    private static readonly Prices Prices = new(Doubt: 100, Signal: 10, FourthAspect: 1, AllowsFour: true);
    private static readonly Site B = At(1000) with { Warns = 2000, Reach = 4000, NextBy = 9000 };

    // The signal in rear reaches to 3,000 m, and with a fourth aspect warns from 1,500 on.
    private static readonly Chain Rear = new(1000, 3000, 3000, 1500, RearIsFour: false);

    [Theory]
    [InlineData(2000)]
    [InlineData(3000)]
    public void A_full_block_costs_its_signal_and_frees_the_control(double at) =>
        Assert.Equal(new Chain(1010, 4000, 4000, Full, false, true), Rear.Then(B, At(at), Prices));

    [Theory]
    [InlineData(1500)]
    [InlineData(1999)]
    public void A_short_block_costs_a_fourth_aspect_whose_reach_binds_the_next(double at) =>
        Assert.Equal(new Chain(1011, 3000, 4000, 2000, false, true), Rear.Then(B, At(at), Prices));

    [Theory]
    [InlineData(1499)]
    [InlineData(3001)]
    public void Too_little_warning_or_too_long_a_control_is_no_layout(double at) =>
        Assert.Null(Rear.Then(B, At(at), Prices));

    [Fact]
    public void A_short_block_needs_a_rulebook_with_a_fourth_aspect() =>
        Assert.Null(Rear.Then(B, At(1999), Prices with { AllowsFour = false }));

    [Theory]
    [InlineData(1019, false)]
    [InlineData(1020, true)]
    [InlineData(1500, true)]
    [InlineData(1501, false)]
    public void A_new_signal_stands_20_m_on_at_least_and_no_farther_than_it_may(double at, bool works) =>
        Assert.Equal(works, Rear.Then(B with { Warns = 1000, NextBy = 1500 }, At(at), Prices) is not null);

    [Theory]
    [InlineData(1500)]
    [InlineData(2500)]
    public void A_fourth_aspect_that_is_there_already_is_free_but_binds_even_over_a_full_block(double at) =>
        Assert.Equal(
            (1010, 3000),
            (Rear with { RearIsFour = true }).Then(B, At(at), Prices) is { } chain ? (chain.Cost, chain.Bound) : default
        );

    [Theory]
    [InlineData(2499, 2500, false)]
    [InlineData(2500, 2500, true)]
    [InlineData(2499, Any, true)]
    public void A_warning_that_starts_at_a_fourth_aspect_must_be_long_enough_from_there(
        double at,
        double rearWarns,
        bool works
    ) =>
        Assert.Equal(
            works,
            (Rear with { RearIsFour = true, RearWarns = rearWarns }).Then(B, At(at), Prices) is not null
        );

    // Past 1,600 m its block holds a turnout, from whose speed it warns from 1,700 on; no fourth aspect can add to that.
    [Theory]
    [InlineData(1600, 1011)]
    [InlineData(1699, -1)]
    [InlineData(1700, 1010)]
    public void A_signal_that_shows_a_speed_needs_less_room_and_gives_all_the_warning(double at, long cost) =>
        Assert.Equal(cost, Rear.Then(B with { SlowsPast = 1600, WarnsSlowed = 1700 }, At(at), Prices)?.Cost ?? -1);

    [Theory]
    [InlineData(2500, Full)]
    [InlineData(2501, Any)]
    public void After_a_route_joins_on_sight_no_fourth_aspect_helps(double at, double rearWarns) =>
        Assert.Equal(rearWarns, Rear.Then(B with { JoinedOnSight = 2500 }, At(at), Prices)?.RearWarns);

    [Theory]
    [InlineData(2800, 0, true)]
    [InlineData(2801, 0, false)]
    [InlineData(2701, 300, false)]
    public void The_control_takes_in_the_longer_of_the_overlap_and_the_trip(double at, double overlap, bool works) =>
        Assert.Equal(works, Rear.Then(B with { Overlap = overlap }, At(at) with { Trip = 200 }, Prices) is not null);

    [Theory]
    [InlineData(200, 1010)]
    [InlineData(0, 1011)]
    public void An_overlap_counts_as_room_only_behind_a_train_stop(double trip, long cost) =>
        Assert.Equal(cost, Rear.Then(B with { Overlap = 200 }, At(1800) with { Trip = trip }, Prices)?.Cost);

    [Fact]
    public void A_buffer_is_free_and_ends_no_control() =>
        Assert.Equal(1000, Rear.Then(B, At(8000) with { IsFixed = true }, Prices)?.Cost);

    [Fact]
    public void A_block_runs_on_through_a_distant_signal() =>
        Assert.Equal(
            new Chain(1000, 3000, 3900, 2000, true, true),
            Rear.Then(
                B with
                {
                    Overlap = 100,
                    IsFourAspect = true,
                },
                At(1200) with
                {
                    IsFixed = true,
                    IsDistant = true,
                },
                Prices
            )
        );

    [Theory]
    [InlineData(false, 1100)]
    [InlineData(true, -1)]
    public void Two_signals_that_are_too_close_already_are_left_to_the_audit_unless_a_new_one_is_to_blame(
        bool rearIsNew,
        long cost
    ) =>
        Assert.Equal(
            cost,
            (Rear with { RearIsNew = rearIsNew })
                .Then(B with { IsFixed = true }, At(1010) with { IsFixed = true }, Prices)
                ?.Cost
                ?? -1
        );

    [Fact]
    public void A_new_signal_gets_no_such_benefit_of_the_doubt() =>
        Assert.Null(Rear.Then(B with { IsFixed = true }, At(1400), Prices));

    [Theory]
    [InlineData(Any, false, 3000)]
    [InlineData(1000, false, 4000)]
    [InlineData(1000, true, 3000)]
    public void A_doubtful_block_binds_the_signal_in_rear_unless_a_speed_is_its_only_warning(
        double slowsPast,
        bool rearIsFour,
        double bound
    ) =>
        Assert.Equal(
            bound,
            (Rear with { RearIsFour = rearIsFour })
                .Then(
                    B with
                    {
                        IsFixed = true,
                        SlowsPast = slowsPast,
                        WarnsSlowed = 1700,
                    },
                    At(1100) with
                    {
                        IsFixed = true,
                    },
                    Prices
                )
                ?.Bound
        );

    [Fact]
    public void Through_a_distant_signal_the_overlap_and_a_join_on_sight_still_count() =>
        Assert.Equal(
            new Chain(1000, 3900, 3900, Any, false, true),
            (Rear with { Bound = Any }).Then(
                B with
                {
                    Overlap = 100,
                    JoinedOnSight = 1100,
                },
                At(1200) with
                {
                    IsFixed = true,
                    IsDistant = true,
                },
                Prices
            )
        );

    private static Site At(double metres) => new(Length.FromMetres(metres));
}
