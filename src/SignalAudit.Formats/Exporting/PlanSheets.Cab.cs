using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

// The tables of cab signals and lamps, whose rows are not the items of one list.
internal sealed partial class PlanSheets
{
    // Codes for aspects that the chart never shows have no row, and stay for More.
    private static Dictionary<string, JsonNode?> TakeCodesShown(JsonObject route, JsonNode chart)
    {
        var shown = (chart as JsonObject ?? []).Select(line => line.Value.AsText()).ToHashSet();
        var codes = (route["codes"] as JsonObject ?? []).Where(code => shown.Contains(code.Key)).ToDictionary();
        foreach (var aspect in codes.Keys)
        {
            route["codes"]!.AsObject().Remove(aspect);
        }

        if (codes.Count > 0 && route["codes"] is JsonObject { Count: 0 })
        {
            route.Remove("codes");
        }

        return codes;
    }

    private static bool IsPlainAspect(string? id) =>
        id is { Length: > 0 }
        && id.All(letter => char.IsAsciiLetterLower(letter) || letter == '-')
        && !LampCells.GivesNone(id);

    /// <summary>Null if the cell would not read back the same.</summary>
    private static string? LightOutText(JsonNode? entry)
    {
        if (entry is not JsonArray byHead)
        {
            return IsPlainAspect(entry.AsText()) ? entry.AsText() : null;
        }

        var isPlain = byHead.Count > 1 && byHead.All(aspect => aspect is null || IsPlainAspect(aspect.AsText()));
        return isPlain ? string.Join(" / ", byHead.Select(aspect => aspect.AsText() ?? "-")) : null;
    }

    private void AddStages(JsonObject train)
    {
        foreach (var (use, key) in StagedBrakingRows.Uses.Where(entry => train.Text($"{entry.Key}.model") == "staged"))
        {
            var braking = train[key]!.AsObject();
            var stages = braking.Objects("stages").ToList();
            train.Remove(key);
            braking.Remove("model");
            braking.Remove("stages");
            foreach (var part in stages.Append(braking))
            {
                Add(Tables.Stages, part, ("Train", train["id"]), ("Use", use));
            }
        }
    }

    private void AddMasts(JsonObject plan)
    {
        // A mast with no lamps has no row to stand in, so the masts then stay under More.
        var hasRows = plan.Objects("masts").All(mast => mast["lamps"] is JsonObject { Count: > 0 });
        foreach (var mast in hasRows ? Take(plan, "masts") : [])
        {
            mast.Remove("id", out var id);
            mast.Remove("lamps", out var lamps);
            var lightOuts = lamps!.AsObject().ToDictionary(entry => entry.Key, entry => TakeLightOut(mast, entry.Key));
            foreach (var (index, (aspect, heads)) in lamps.AsObject().Index())
            {
                (string, JsonNode?)[] cells =
                [
                    ("Mast", id),
                    ("Aspect", aspect),
                    ("Heads", heads),
                    ("Light out", lightOuts[aspect]),
                ];
                Add(Tables.Masts, index == 0 ? mast : [], cells);
            }
        }
    }

    private static string? TakeLightOut(JsonObject mast, string aspect)
    {
        if (mast["lightOut"] is not JsonObject table || LightOutText(table[aspect]) is not { } text)
        {
            return null;
        }

        table.Remove(aspect);
        if (table.Count == 0)
        {
            mast.Remove("lightOut");
        }

        return text;
    }

    private void AddConformity(JsonObject plan)
    {
        if (plan.Find("cab.conformity") is not JsonObject { Count: > 0 } table)
        {
            return;
        }

        plan.Drop("cab.conformity");
        foreach (var (aspect, codes) in table)
        {
            Add(Tables.Conformity, [], ("Aspect", aspect), ("Codes", codes));
        }
    }
}
