namespace SignalAudit;

/// <summary>Reads the plan's cab signals, and the codes that signals and routes name.</summary>
internal sealed class CabReader
{
    private readonly LayoutReader layout;
    private readonly AspectTables tables;
    private readonly Register<CabCode> codes;
    private readonly Plan plan;

    public CabReader(PlanFields fields, Plan plan, Node root, LayoutReader layout)
    {
        (this.plan, this.layout) = (plan, layout);
        tables = new AspectTables(plan.Rulebook, fields.Faults);
        if (root.Optional("cab") is not { } cab)
        {
            codes = new Register<CabCode>("code", 0, fields.Faults);
            return;
        }

        codes = ReadList(fields, cab, "code", "codes", (node, source) =>
            new CabCode(source, new CabCodeKeys(node, fields).Speed)
        );
        var stated = new CabKeys(cab, fields);
        var aspectCodes = CodesIn(cab.Optional("aspectCodes"));
        plan.Cab = new CabSystem([.. cab.List("controlLines").Select(ReadControlLine).OfType<ControlLine>()])
        {
            IsGiven = cab.Members().Any(),
            Codes = codes.All,
            KnownDelay = stated.Delay,
            DelayInBraking = stated.DelayInBraking,
            AspectCodes = aspectCodes,
            CodesAnyAspect = aspectCodes.Count > 0,
            Conformity = tables.Read<IReadOnlyList<CabCode>>(cab.Optional("conformity"), (_, ids) =>
                codes.FindAll(ids)
            ),
            ChangePoints = ReadList(fields, cab, "change-point", "changePoints", ReadChangePoint).All,
            EnforcesLimits = stated.EnforcesLimits,
        };
    }

    /// <summary>The "codes" of a signal, or of an entry of its "routes".</summary>
    public IReadOnlyDictionary<Aspect, CabCode> CodesOf(Node owner)
    {
        var table = CodesIn(owner.Optional("codes"));
        plan.Cab.CodesAnyAspect |= table.Count > 0;
        return table;
    }

    private static Register<T> ReadList<T>(
        PlanFields fields,
        Node cab,
        string kind,
        string key,
        Func<Node, ElementSource, T?> read
    )
        where T : Element
    {
        var nodes = cab.List(key);
        var register = new Register<T>(kind, nodes.Length, fields.Faults);
        foreach (var (index, node) in nodes.Index())
        {
            var id = node["id"].Text;
            register.Add(node, id, read(node, fields.Source(node, kind, index, id) with { List = $"cab/{key}" }));
        }

        return register;
    }

    private IReadOnlyDictionary<Aspect, CabCode> CodesIn(Node? table) => tables.Read(table, (_, id) => codes.Find(id));

    private ControlLine? ReadControlLine(Node node, int index)
    {
        var circuit = layout.Circuits.Find(node["circuit"]);
        var code = codes.Find(node["code"]);
        var through = layout.Circuits.Find(node["through"]);
        if (circuit is null || code is null || through is null)
        {
            return null;
        }

        return new ControlLine(index, circuit, node["direction"].Choice<Direction>(), code, through);
    }

    private ChangePoint? ReadChangePoint(Node node, ElementSource source)
    {
        var beyond = CodesIn(node["codes"]);
        if (layout.ReadPlace(node, node["direction"].Choice<Direction>()) is not { } place)
        {
            return null;
        }

        var point = new ChangePoint(source, place, beyond);
        place.Track.ChangePoints.Add(place.At, place.At, point);
        return point;
    }
}
