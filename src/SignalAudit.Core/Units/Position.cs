namespace SignalAudit;

/// <summary>A station or milepost on one track. Only positions on the same track can be subtracted.</summary>
public readonly record struct Position : IComparable<Position>
{
    private Position(Length fromZero) => FromZero = fromZero;

    public Length FromZero { get; }

    public static Position At(Length fromZero) => new(fromZero);

    public static Length operator -(Position a, Position b) => a.FromZero - b.FromZero;

    public static Position operator +(Position a, Length b) => new(a.FromZero + b);

    public static Position operator -(Position a, Length b) => new(a.FromZero - b);

    public static Position Min(Position a, Position b) => a <= b ? a : b;

    public static Position Max(Position a, Position b) => a >= b ? a : b;

    public static bool operator <(Position a, Position b) => a.FromZero < b.FromZero;

    public static bool operator >(Position a, Position b) => a.FromZero > b.FromZero;

    public static bool operator <=(Position a, Position b) => a.FromZero <= b.FromZero;

    public static bool operator >=(Position a, Position b) => a.FromZero >= b.FromZero;

    public int CompareTo(Position other) => FromZero.CompareTo(other.FromZero);

    /// <summary>Inside a rule, in the units of the plan being checked.</summary>
    public override string ToString() => Notation.Current.Write(this);
}
