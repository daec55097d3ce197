namespace SignalAudit;

/// <summary>Reads diamonds, derails and named interlockings.</summary>
internal sealed class PlantReader
{
    private readonly PlanFields fields;
    private readonly LayoutReader layout;
    private readonly Register<Signal> signals;
    private readonly Register<Diamond> diamonds;

    private PlantReader(PlanFields fields, Node root, LayoutReader layout, Register<Signal> signals)
    {
        this.fields = fields;
        this.layout = layout;
        this.signals = signals;
        diamonds = fields.Elements(root, "diamond", ReadDiamond);
    }

    public static void Read(PlanFields fields, Plan plan, Node root, LayoutReader layout, Register<Signal> signals)
    {
        var reader = new PlantReader(fields, root, layout, signals);
        var derails = fields.Elements(root, "derail", reader.ReadDerail);
        plan.Diamonds = reader.diamonds.All;
        plan.Derails = derails.All;
        plan.Interlockings = fields.Elements(root, "interlocking", reader.ReadInterlocking).All;

        var switches = new SwitchNames(fields.Faults, layout.Turnouts, derails);
        plan.ControlTable = new ControlTableReader(fields, signals, layout.Circuits, switches).Read(root);
    }

    private Diamond? ReadDiamond(Node node, ElementSource source)
    {
        var onA = layout.ReadPlace(node["a"], Direction.Up);
        var onB = layout.ReadPlace(node["b"], Direction.Up);
        var foulingCircuits = layout.Circuits.FindAll(node.Optional("foulingCircuits")) ?? [];
        if (onA is not { } a || onB is not { } b)
        {
            return null;
        }

        if (a == b)
        {
            fields.Faults.Add(node["b"], "\"a\" and \"b\" are the same place; give \"b\" the track that crosses");
            return null;
        }

        var diamond = new Diamond(source, a, b)
        {
            Clearance = new DiamondKeys(node, fields).Clearance,
            FoulingCircuits = foulingCircuits,
        };
        a.Track.Diamonds.Add(a.At, a.At, diamond);
        b.Track.Diamonds.Add(b.At, b.At, diamond);
        return diamond;
    }

    private Derail? ReadDerail(Node node, ElementSource source)
    {
        if (layout.ReadPlace(node, Direction.Up) is not { } place)
        {
            return null;
        }

        var derail = new Derail(source, place.Track, place.At) { Operation = new DerailKeys(node, fields).Operation };
        place.Track.Derails.Add(place.At, place.At, derail);
        return derail;
    }

    private Interlocking ReadInterlocking(Node node, ElementSource source)
    {
        var interlocking = new Interlocking(source)
        {
            Kind = new InterlockingKeys(node, fields).Kind,
            Signals = [.. signals.FindAll(node["signals"])!.Distinct()],
            Turnouts = [.. (layout.Turnouts.FindAll(node.Optional("turnouts")) ?? []).Distinct()],
            Diamonds = [.. (diamonds.FindAll(node.Optional("diamonds")) ?? []).Distinct()],
        };
        foreach (var signal in interlocking.Signals)
        {
            signal.Interlockings = [.. signal.Interlockings, interlocking];
        }

        return interlocking;
    }
}
