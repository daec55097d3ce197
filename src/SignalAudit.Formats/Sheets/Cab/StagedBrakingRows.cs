using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Reads staged braking: a row for each stage, and a last one, with no time, for the full rate.</summary>
internal sealed class StagedBrakingRows(List<JsonObject> trains, CellReader cells)
{
    /// <summary>The train's key for each word under Use.</summary>
    public static readonly (string Use, string Key)[] Uses =
    [
        ("service", "braking"),
        ("emergency", "emergencyBraking"),
        ("safe", "safeBraking"),
    ];

    private static readonly string[] KeysOfWhole = ["overspeed", "marginPercent", "overhang"];

    public void Read(Workbook book)
    {
        var index = new NameIndex("train", [.. trains.Select(train => train.Text("id") ?? "")], []);
        foreach (var rows in book.Rows(Tables.Stages).GroupBy(row => (row["Train"]?.Text, row["Use"]?.Text)))
        {
            var (first, faultsBefore) = (rows.First(), cells.FaultCount);
            var train = TrainOf(first, index);
            var use = cells.Text(first["Use"]) ?? "safe";
            var braking = BrakingOf([.. rows]);
            if (train is null || cells.FaultCount > faultsBefore)
            {
                continue;
            }

            if (first["Use"] is null)
            {
                cells.Draft.Assume(
                    "Staged braking with no Use is the train's safe braking, for control lines and limits."
                );
            }

            if (!train.TryAdd(Array.Find(Uses, entry => entry.Use == use).Key, braking))
            {
                cells.Draft.Refuse(
                    first.Origin,
                    $"train {train.Text("id")} already has its {use} braking; keep only one"
                );
            }
        }
    }

    private JsonObject? TrainOf(Row row, NameIndex index)
    {
        if (cells.Text(row["Train"]) is { } name)
        {
            var id = index.One(row["Train"]!, name, null, cells);
            return id is null ? null : trains.Find(train => train.Text("id") == id);
        }

        if (trains.Count != 1)
        {
            cells.RefuseEmpty(row, "Train");
        }

        return trains is [var only] ? only : null;
    }

    private JsonObject BrakingOf(List<Row> rows)
    {
        var braking = cells.Draft.Later.Mark(new JsonObject { ["model"] = "staged" }, rows[^1].Origin);
        var stages = braking.ListAt("stages");
        foreach (var row in rows)
        {
            var part = cells.Element(row);
            var keys = row == rows[^1] ? [.. part.Select(entry => entry.Key)] : KeysOfWhole;
            foreach (var key in keys)
            {
                if (
                    part.Remove(key, out var value)
                    && !braking.TryAdd(key, value)
                    && !JsonNode.DeepEquals(braking[key], value)
                )
                {
                    cells.Draft.Refuse(row.Origin, $"row {row.Cells.Number} gives another {key} than an earlier one");
                }
            }

            if (row != rows[^1])
            {
                stages.Add(part);
            }
        }

        if (rows[^1]["Time"] is { } time)
        {
            cells.Refuse(time, "is in the train's last row, which must give the full rate, with no time");
        }

        return braking;
    }
}
