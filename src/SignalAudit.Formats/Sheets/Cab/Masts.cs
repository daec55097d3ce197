using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// Makes the masts. A signal whose chart gives heads or light-outs has a mast of its own. What its chart leaves out
/// comes from the mast that it names, then from rows that name no mast, and last from the other charts.
/// </summary>
internal sealed class Masts(AspectNames aspects, CellReader cells)
{
    private const string Usual = "standard";

    private readonly LampCells lamps = new(aspects, cells);
    private readonly Dictionary<string, JsonObject> named = [];
    private readonly Dictionary<JsonObject, JsonObject> charted = new(ReferenceEqualityComparer.Instance);
    private JsonObject? general;

    private PlanDraft Draft => cells.Draft;

    public void Read(Workbook book, IEnumerable<ChartRows> charts)
    {
        foreach (var row in book.Rows(Tables.Masts).Where(row => cells.IsWhole(row)))
        {
            ReadRow(row);
        }

        foreach (var chart in charts)
        {
            foreach (var line in chart.Lines.Where(GivesLamps))
            {
                charted.TryAdd(chart.Signal, NewMast(line));
                Enter(charted[chart.Signal], line, line["Shows"]!);
            }
        }

        foreach (var (id, mast) in named)
        {
            Inherit(mast, general);
            Add(id, mast);
        }

        WriteOwnMasts();
        WriteUsualMast();
    }

    private static bool GivesLamps(Row row) => row["Heads"] is not null || row["Light out"] is not null;

    private static JsonObject LampsOf(JsonObject mast) => mast.ObjectAt("lamps");

    private static IEnumerable<string> FallenTo(JsonObject mast) =>
        (mast["lightOut"] as JsonObject ?? [])
            .SelectMany(entry => entry.Value is JsonArray byHead ? byHead.AsEnumerable() : [entry.Value])
            .Select(aspect => aspect.AsText())
            .OfType<string>();

    private JsonObject NewMast(Row row) =>
        Draft.Later.Mark(new JsonObject { ["lamps"] = new JsonObject() }, row.Origin);

    private void ReadRow(Row row)
    {
        var id = cells.Text(row["Mast"]);
        if (id is null && !GivesLamps(row))
        {
            return;
        }

        if (id is not null)
        {
            named.TryAdd(id, NewMast(row));
        }

        var mast = id is null ? general ??= NewMast(row) : named[id];
        mast.Merge(cells.Element(row));
        Enter(mast, row, row["Aspect"]!);
    }

    private void Enter(JsonObject mast, Row row, Field shown)
    {
        if (!GivesLamps(row) || aspects.For(row["Heads"] ?? row["Light out"]!, shown) is not { } aspect)
        {
            return;
        }

        var heads = lamps.Heads(row["Heads"]);
        var lightOut = lamps.LightOut(row["Light out"]);
        if (lightOut is JsonArray byHead && heads.AsText() is { } text && byHead.Count != LampCells.CountOf(text))
        {
            lightOut = cells.Refuse(row["Light out"]!, $"does not have an entry for each head of {text}");
        }

        // One row's protection must not be credited to another row of the same aspect that has none.
        var isRepeat = LampsOf(mast).ContainsKey(aspect) && heads is not null;
        var isProtected = mast["lightOut"]?[aspect] is not null;
        if (isRepeat && isProtected != lightOut is not null)
        {
            cells.Refuse(
                row["Light out"] ?? row["Heads"]!,
                $"is for {aspect}, which has a light-out in only some of its rows"
            );
        }

        Put(mast, "lamps", aspect, heads, row["Heads"]);
        Put(mast, "lightOut", aspect, lightOut, row["Light out"]);
    }

    private void Put(JsonObject mast, string key, string aspect, JsonNode? value, Field? field)
    {
        if (value is null)
        {
            return;
        }

        var table = mast.ObjectAt(key);
        if (!table.TryAdd(aspect, Draft.Mark(value, field!.Cell.Origin)) && !JsonNode.DeepEquals(table[aspect], value))
        {
            cells.Refuse(field, $"differs from an earlier row for {aspect} on the same mast; keep only one");
        }
    }

    private void Inherit(JsonObject mast, JsonObject? from)
    {
        foreach (var key in new[] { "lamps", "lightOut" })
        {
            foreach (var (aspect, value) in from?[key] as JsonObject ?? [])
            {
                mast.ObjectAt(key).TryAdd(aspect, Draft.Mark(value!.DeepClone(), Draft.OriginOf(value)));
            }
        }
    }

    private void WriteOwnMasts()
    {
        var shown = charted
            .SelectMany(
                own => LampsOf(own.Value),
                (own, entry) => (Kind: KindOf(own.Key, own.Value), Aspect: entry.Key, Heads: entry.Value.AsText()!)
            )
            .Distinct()
            .ToLookup(entry => (entry.Kind, entry.Aspect), entry => entry.Heads);
        foreach (var (signal, mast) in charted)
        {
            var stated = signal.Text("mast");
            if (stated is not null && !named.ContainsKey(stated))
            {
                // The plan's reader tells of the unknown mast.
                continue;
            }

            Inherit(mast, stated is null ? general : named[stated]);
            foreach (var aspect in FallenTo(mast).Where(aspect => !LampsOf(mast).ContainsKey(aspect)).ToList())
            {
                if (
                    shown[(KindOf(signal, mast), aspect)].ToList() is [var heads]
                    && LampsOf(mast).TryAdd(aspect, heads)
                )
                {
                    Draft.Assume(
                        "An aspect that a signal only falls to has the heads that all such signals show for it."
                    );
                }
            }

            Give([signal], signal.Text("id") ?? "", mast);
        }
    }

    private static (bool IsDwarf, int Heads) KindOf(JsonObject signal, JsonObject mast) =>
        (signal.Text("kind") == "dwarf", LampCells.CountOf(LampsOf(mast).FirstOrDefault().Value.AsText() ?? ""));

    private void WriteUsualMast()
    {
        var others = Draft.Plan.Objects("signals").Where(signal => !signal.ContainsKey("mast")).ToList();
        if (general is not null && others.Count > 0)
        {
            Give(others, Usual, general);
        }
    }

    private void Give(List<JsonObject> signals, string name, JsonObject mast)
    {
        var id = name;
        while (!named.TryAdd(id, mast))
        {
            id += "'";
        }

        Add(id, mast);
        signals.ForEach(signal => signal["mast"] = Draft.Later.Mark<JsonNode>(id, Draft.OriginOf(mast)));
    }

    private void Add(string id, JsonObject mast)
    {
        mast["id"] = id;
        Draft.Plan.ListAt("masts").Add(mast);
    }
}
