namespace SignalAudit;

/// <summary>Turns a plan's text into its model, or refuses it with every fault of the first stage that has any.</summary>
internal static class PlanReader
{
    public static Plan Read(SourceText text, TurnoutSpeeds? turnoutSpeeds = null)
    {
        try
        {
            return JsonSource.Read(text, "plan", root => Build(root, turnoutSpeeds ?? TurnoutSpeeds.Default));
        }
        catch (InputException refusal)
        {
            text.OnRefusal?.Invoke(refusal);
            throw;
        }
    }

    private static Plan Build(Node root, TurnoutSpeeds turnoutSpeeds)
    {
        // The plan's own keys give the units, so none of them is a figure.
        var stated = new PlanKeys(root, fields: null!);
        var fields = new PlanFields(new Notation(stated.Units, stated.Notation), new FaultList(root.Source.Text.File));

        if (root["trains"].Children.Count > Limits.Trains)
        {
            throw new InputException([
                root["trains"]
                    .Fault(
                        FormattableString.Invariant(
                            $"the plan has over the limit of {Limits.Trains:N0} trains; keep those that brake worst in each class"
                        )
                    ),
            ]);
        }

        var trains = new TrainReader(fields).Read(root);
        var plan = new Plan(fields.Source(root, "plan", -1, root["name"].Text))
        {
            Description = stated.Description,
            Revision = stated.Revision,
            TitleBlock = TitleBlockReader.Read(root),
            Up = stated.Up,
            Assumptions = [.. root.List("assumptions").Select(node => node.Text)],
            Ledger = LedgerReader.Read(root, fields),
            Standard = ReadStandard(root["standard"], fields),
            Trains = trains.All,
        };
        var layout = new LayoutReader(fields, plan, root, turnoutSpeeds);
        var signals = new SignalReader(fields, plan, root, layout);
        PlantReader.Read(fields, plan, root, layout, signals.Signals);
        plan.Services = fields
            .Elements(root, "service", (node, source) =>
                ServiceReader.Read(node, source, fields, plan, trains, layout, signals.Signals)
            )
            .All;
        fields.Faults.ThrowIfAny();

        TrainReader.SetTopSpeeds(plan);
        RouteFinder.Run(plan);
        signals.ChartRoutes();
        fields.Faults.ThrowIfAny();

        AspectFlow.Run(plan);
        PermittedRoutes.Link(plan);
        return plan;
    }

    private static Standard ReadStandard(Node node, PlanFields fields)
    {
        var speeds = node.Optional("speeds")
            ?.Members()
            .Select(speed => (speed.Key, speed.Value, fields.Speed(speed.Value)!));
        var stated = new StandardKeys(node, fields);
        return new Standard(RulebookReader.Read(node["rulebook"], [.. speeds ?? []]))
        {
            Locking = stated.Locking,
            Sighting = stated.Sighting,
            CabSignals = stated.CabSignals,
            EquipmentTime = stated.EquipmentTime,
            IdentificationTime = stated.IdentificationTime,
            TrainStops = stated.TrainStops,
            TrainStopMarginPercent = stated.TrainStopMarginPercent,
            Regulation = stated.Regulation,
            HasPtc = stated.Ptc,
            LongestWheelbase = stated.LongestWheelbase,
            Territory = stated.Territory,
        };
    }
}
