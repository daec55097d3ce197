namespace SignalAudit;

/// <summary>A speed that an aspect demands: a stop, a named speed, a figure, or the turnout's own.</summary>
public sealed class AspectSpeed
{
    private readonly ClassSpeed? figure;
    private readonly string words;

    internal AspectSpeed(string words, string? name, ClassSpeed? figure) =>
        (this.words, Name, this.figure) = (words, name, figure);

    /// <summary>Such as medium; null for a stop, a figure or the turnout's own speed.</summary>
    public string? Name { get; }

    public bool IsStop { get; internal init; }

    /// <summary>Route signalling: the speed of the turnouts on the route holds, if it is lower.</summary>
    public bool IsTurnoutSpeed { get; internal init; }

    internal static AspectSpeed Stop { get; } = new("stop", null, new ClassSpeed(Speed.Zero)) { IsStop = true };

    /// <summary>The speed for one train; null where it is only the turnout's own, and no turnout binds the route.</summary>
    /// <param name="train">The train, whose class may have a speed of its own.</param>
    /// <param name="route">The route that starts at the signal where the speed holds.</param>
    public Speed? For(Train train, Route? route = null)
    {
        var stated = figure is null
            ? (Speed?)null
            : figure.For(train.Class)
                ?? throw new MissingDataException(
                    $"the rulebook has no {Name} speed for {train.Class} trains: add \"{Name}\" to \"speeds\" in \"standard\""
                );
        var turnouts = IsTurnoutSpeed ? route?.TurnoutSpeedFor(train) : null;
        return stated is { } a && turnouts is { } b ? Speed.Min(a, b) : stated ?? turnouts;
    }

    public override string ToString() => words;

    internal bool IsKnownFor(Train train) => figure is null || figure.For(train.Class) is not null;
}
