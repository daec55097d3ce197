using System.Text.Json;

namespace SignalAudit;

/// <summary>Reads trains and their braking.</summary>
internal sealed class TrainReader(PlanFields fields)
{
    private Notation Notation => fields.Notation;

    public Register<Train> Read(Node root) => fields.Elements(root, "train", (node, source) =>
        {
            var stated = new TrainKeys(node, fields);
            var trainClass = stated.Class;
            if (!fields.Classes.Contains(trainClass))
            {
                fields.Classes.Add(trainClass);
            }

            var train = new Train(source, trainClass)
            {
                ClassIndex = fields.Classes.IndexOf(trainClass),
                Length = stated.Length,
                KnownMaxSpeed = stated.MaxSpeed,
                RotatingMass = stated.RotatingMass,
                Acceleration = ReadAcceleration(node.Optional("acceleration")),
            };
            train.Braking = ReadBraking(node["braking"], train);
            train.SafeBraking = node.Optional("safeBraking") is { } safe ? ReadBraking(safe, train) : train.Braking;
            train.KnownEmergencyBraking = node.Optional("emergencyBraking") is { } emergency
                ? ReadBraking(emergency, train)
                : null;
            return train;
        });

    /// <summary>A train with no maximum of its own runs as fast as the tracks let it.</summary>
    public static void SetTopSpeeds(Plan plan)
    {
        foreach (var train in plan.Trains)
        {
            var limits = plan.Tracks.SelectMany(track =>
                track.SpeedRanges.Select(range => range.Speed).Append(track.Speed)
            );
            train.TopSpeed = train.KnownMaxSpeed ?? limits.Max(limit => limit?.For(train.Class)) ?? Speed.FromKmh(1);
        }
    }

    private AccelerationPoint[] ReadAcceleration(Node? stated)
    {
        if (stated is not { Kind: JsonValueKind.Array } table)
        {
            return stated is { } rate ? [new(Speed.Zero, Notation.AccelerationOf(rate.Number))] : [];
        }

        SortedDictionary<Speed, Acceleration> rates = [];
        foreach (var row in table.Items())
        {
            var point = new TrainAccelerationKeys(row, fields);
            if (!rates.TryAdd(point.Speed, point.Rate))
            {
                fields.Faults.Add(row, "an earlier row has the same speed; keep only one");
            }
        }

        return [.. rates.Select(row => new AccelerationPoint(row.Key, row.Value))];
    }

    private Braking ReadBraking(Node node, Train train)
    {
        if (node["model"].Text == "staged")
        {
            return ReadStaged(node, train);
        }

        if (node["model"].Text == "deceleration")
        {
            var stated = new DecelerationBrakingKeys(node, fields);
            return new DecelerationBraking(train, stated.Rate, stated.Delay, stated.MarginPercent, stated.HoldsSpeed);
        }

        BrakingCurve[] curves =
        [
            .. node.List("points")
                .GroupBy(row => new TableBrakingPointsKeys(row, fields).Grade)
                .OrderBy(rows => rows.Key)
                .Select(rows => ReadCurve(rows.Key, rows, train)),
        ];

        // Rows for grades say more than a factor does.
        var factor = curves is [{ Grade.Percent: 0 }] ? node.Optional("gradeFactor") : null;
        var table = new BrakingTable(train, curves, factor?.Optional("down")?.Number, factor?.Optional("up")?.Number);
        return new TableBraking(train, table, new TableBrakingKeys(node, fields).Delay);
    }

    private StagedBraking ReadStaged(Node node, Train train)
    {
        var stated = new StagedBrakingKeys(node, fields);
        TimedStage[] stages = [.. node.List("stages").Select(ReadStage)];
        return new StagedBraking(train, stated.Overspeed, stages, stated.Rate, stated.MarginPercent, stated.Overhang);
    }

    private TimedStage ReadStage(Node node, int index)
    {
        var stated = new StagedBrakingStagesKeys(node, fields);
        var name = node.Optional("name")?.Text ?? FormattableString.Invariant($"stage {index + 1}");
        return new TimedStage(name, stated.Time, stated.Acceleration, stated.Rate);
    }

    private BrakingCurve ReadCurve(Grade grade, IEnumerable<Node> nodes, Train train)
    {
        var on = grade == Grade.Level ? "" : $" on {Notation.Write(grade)}";
        List<(Speed Speed, Length Distance)> rows = [];
        Node[] sorted = [.. nodes.OrderBy(node => node["speed"].Number)];
        foreach (var node in sorted)
        {
            var stated = new TableBrakingPointsKeys(node, fields);
            var row = (stated.Speed, stated.Distance);
            var before = rows.LastOrDefault();
            var fault =
                row == before ? null
                : row.Speed == before.Speed
                    ? $"{Notation.Write(row.Speed)}{on} already has the distance {Notation.Write(before.Distance)}; keep only one"
                : row.Distance < before.Distance
                    ? $"the distance falls as speed rises{on}: {Notation.Write(before.Distance)} from {Notation.Write(before.Speed)}, but {Notation.Write(row.Distance)} from {Notation.Write(row.Speed)}"
                : row.Distance == Length.Zero
                    ? $"no train stops from {Notation.Write(row.Speed)} in no distance; give the figure, or leave the row out"
                : null;
            if (fault is not null)
            {
                fields.Faults.Add(node, fault);
            }

            if (row.Speed > before.Speed)
            {
                rows.Add(row);
            }
        }

        var curve = new BrakingCurve(grade, rows);
        if (rows.Count == 0 && train.KnownMaxSpeed is null)
        {
            fields.Faults.Add(sorted[^1], $"the table has no stopping distance{on}; add a row for a speed above 0");
        }
        else if (curve.Top < train.KnownMaxSpeed)
        {
            fields.Faults.Add(
                sorted[^1],
                $"the table stops at {Notation.Write(curve.Top)}{on}, short of the train's maxSpeed of {Notation.Write(train.MaxSpeed)}; "
                    + "it is never extrapolated, so add a row or lower maxSpeed"
            );
        }

        return curve;
    }
}
