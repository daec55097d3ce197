namespace SignalAudit;

/// <summary>The track that a service's train is run over: its own part, and what it runs on by.</summary>
/// <param name="Service">The service.</param>
/// <param name="Stretch">From its first signal or circuit.</param>
/// <param name="Own">How much of that is the service's own.</param>
/// <param name="BindingTurnouts">The turnouts whose speed binds the train, each with its distance along the path.</param>
internal sealed record RunPath(
    Service Service,
    Stretch Stretch,
    Length Own,
    IReadOnlyList<(Turnout Turnout, Length At)> BindingTurnouts
)
{
    /// <summary>How far ahead a lower speed can make the train brake.</summary>
    public Length LookAhead => LookAheadOf(Service.Train);

    public static Length LookAheadOf(Train train) => train.Braking.Reach(train.TopSpeed) * 2;

    public static RunPath Over(Service service, Stretch stretch, Length own) =>
        new(service, stretch, own, [.. stretch.BindingTurnouts().Select(pass => (pass.Turnout, pass.Distance))]);

    /// <summary>The place so far along, or the nearer end.</summary>
    public Place PlaceAt(double metres) =>
        metres < 0
            ? Stretch.Start.Behind(Length.FromMetres(-metres)).Start
            : Stretch.PlaceAt(Length.Min(Length.FromMetres(metres), Stretch.Length));
}
