namespace SignalAudit;

public enum SwitchPosition
{
    Normal,
    Reverse,
}

/// <summary>A turnout or a derail, and the way that it lies.</summary>
public readonly record struct SwitchSetting(Element Switch, SwitchPosition Position);

/// <summary>
/// A row of the control table: what must hold before a signal clears for a route. One with no id of its own is known by
/// its number and its signal, as in "3 (2E)".
/// </summary>
public sealed class ControlRow : Element
{
    private readonly Dictionary<Element, SwitchPosition> positions;
    private readonly HashSet<Element> listedConflicts = [];

    internal ControlRow(ElementSource source, Signal signal, SwitchSetting[] switches)
        : base(source)
    {
        Signal = signal;
        Switches = switches;
        Locked = Array.TrueForAll(switches, CanBeLocked) ? switches : Array.FindAll(switches, CanBeLocked);
        positions = new(switches.Length);
        foreach (var (element, position) in switches)
        {
            positions[element] = position;
        }
    }

    public Signal Signal { get; }

    /// <summary>The signal that its routes end at; null if the row does not say.</summary>
    public Signal? To { get; internal init; }

    /// <summary>Whether the plan gives it an id, by which other rows can list it.</summary>
    public bool HasOwnId { get; internal init; }

    /// <summary>Each turnout and derail that it lists, by itself or by its lever.</summary>
    public IReadOnlyList<SwitchSetting> Switches { get; }

    public IReadOnlyList<Circuit> Circuits { get; internal init; } = [];

    /// <summary>The signals and rows that it lists as conflicting. A signal stands for all its routes.</summary>
    public IReadOnlyList<Element> Conflicts
    {
        get;
        internal set
        {
            field = value;
            listedConflicts.UnionWith(value);
        }
    } = [];

    /// <summary>Rows that share this name are locked against each other by direction of traffic.</summary>
    public string? Traffic { get; internal init; }

    /// <summary>Whether SignalAudit worked it out from the track, so that checking it is no independent check.</summary>
    public bool IsDerived { get; internal init; }

    /// <summary>Whether it has "normal" or "reverse", empty or not.</summary>
    public bool StatesSwitches { get; internal init; }

    /// <summary>Whether it has "circuits", empty or not.</summary>
    public bool StatesCircuits { get; internal init; }

    /// <summary>
    /// The routes that it permits: those of its signal that clear, end at <see cref="To"/>, and take no turnout against
    /// the position listed.
    /// </summary>
    public IReadOnlyList<Route> Routes { get; internal set; } = [];

    /// <summary>Those of its switches that keep another row from being set, if that needs them the other way.</summary>
    internal SwitchSetting[] Locked { get; }

    internal override string Pointer => $"/controlTable/{Index}";

    /// <summary>Null if the row does not list that turnout or derail.</summary>
    public SwitchPosition? PositionOf(Element turnoutOrDerail) =>
        positions.TryGetValue(turnoutOrDerail, out var position) ? position : null;

    /// <summary>Whether its conflicts name the other row, or that row's signal.</summary>
    public bool Lists(ControlRow other) => listedConflicts.Contains(other.Signal) || listedConflicts.Contains(other);

    /// <summary>A switch that the two rows list in opposite positions; null if there is none.</summary>
    public Element? SwitchAgainst(ControlRow other) =>
        Locked.FirstOrDefault(mine => other.PositionOf(mine.Switch) is { } theirs && theirs != mine.Position).Switch;

    // A train trails through a spring switch however it lies, and a hand-throw derail stops no signal from clearing.
    private static bool CanBeLocked(SwitchSetting setting) =>
        setting.Switch
            is not (Turnout { Operation: TurnoutOperation.Spring } or Derail { Operation: TurnoutOperation.Hand });
}
