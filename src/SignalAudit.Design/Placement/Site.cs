namespace SignalAudit;

/// <summary>A place where a signal stands or may stand, and what it would demand of the next ones. Figures are metres along the corridor.</summary>
internal sealed record Site(Length Along)
{
    public double At { get; } = Along.Metres;

    /// <summary>The signal that stands here already.</summary>
    public Signal? Signal { get; init; }

    /// <summary>A signal, or the buffer at the corridor's end.</summary>
    public bool IsFixed { get; init; }

    public bool IsDistant { get; init; }

    /// <summary>Whether its chart already answers Approach with a warning.</summary>
    public bool IsFourAspect { get; init; }

    /// <summary>The nearest Stop that it can warn of; minus infinity if its block is run on sight.</summary>
    public double Warns { get; init; }

    /// <summary>Past this, its block holds a turnout for which it shows a speed.</summary>
    public double SlowsPast { get; init; } = double.PositiveInfinity;

    /// <summary>The nearest Stop that it can warn of from that speed.</summary>
    public double WarnsSlowed { get; init; }

    /// <summary>Past this, its block is joined by a route that is run on sight.</summary>
    public double JoinedOnSight { get; init; } = double.PositiveInfinity;

    /// <summary>The farthest that the next signal may stand.</summary>
    public double NextBy { get; init; }

    /// <summary>Its own overlap.</summary>
    public double Overlap { get; init; }

    /// <summary>The overlap that its train stop needs of the signal in rear.</summary>
    public double Trip { get; init; }

    /// <summary>The farthest that its control may reach, for the headway.</summary>
    public double Reach { get; init; } = double.PositiveInfinity;

    /// <summary>When a train passes it, in seconds; null off the services' own routes.</summary>
    public double? Time { get; init; }
}
