namespace SignalAudit;

/// <summary>Turns a plan's text into its model, or refuses it with every fault of the first stage that has any.</summary>
internal static class PlanReader
{
    private const double JohnsonsMarginPercent = 50;

    private static readonly Duration UsualSignalTime = Duration.FromSeconds(2.5);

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
        var notation = new Notation(
            root["units"].Choice<UnitSystem>(),
            root.Optional("notation")?.Choice<PositionStyle>() ?? default
        );
        var fields = new PlanFields(notation, new FaultList(root.Source.Text.File));

        if (root["trains"].Json.GetArrayLength() > Limits.Trains)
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
            Description = root.Optional("description")?.Text,
            Revision = root.Optional("revision")?.Text,
            Assumptions = [.. root.List("assumptions").Select(node => node.Text)],
            Ledger = LedgerReader.Read(root, fields),
            Standard = ReadStandard(root["standard"], fields),
            Trains = trains.All,
        };
        var layout = new LayoutReader(fields, plan, root, turnoutSpeeds);
        var signals = new SignalReader(fields, plan, root, layout);
        plan.Services = fields
            .Elements(root, "service", (node, source) =>
                ServiceReader.Read(node, source, fields, trains, layout, signals.Signals)
            )
            .All;
        fields.Faults.ThrowIfAny();

        TrainReader.SetTopSpeeds(plan);
        RouteFinder.Run(plan);
        signals.ChartRoutes();
        fields.Faults.ThrowIfAny();

        AspectFlow.Run(plan);
        return plan;
    }

    private static Standard ReadStandard(Node node, PlanFields fields)
    {
        var speeds = node.Optional("speeds")
            ?.Members()
            .Select(speed => (speed.Key, speed.Value, fields.Speed(speed.Value)!));
        return new Standard(RulebookReader.Read(node["rulebook"], [.. speeds ?? []]))
        {
            Locking = node.Optional("locking")?.Choice<LockingMethod>() ?? LockingMethod.Dutton,
            Sighting = fields.Length(node.Optional("sighting")),
            CabSignals = node.Flag("cabSignals"),
            EquipmentTime = PlanFields.Time(node.Optional("equipmentTime")) ?? UsualSignalTime,
            IdentificationTime = PlanFields.Time(node.Optional("identificationTime")) ?? UsualSignalTime,
            TrainStops = node.Flag("trainStops"),
            TrainStopMarginPercent = node.Optional("trainStopMarginPercent")?.Number ?? JohnsonsMarginPercent,
            Regulation = node.Optional("regulation")?.Text,
            Territory = node.Optional("territory")?.Choice<Territory>(),
        };
    }
}
