using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Reads the cab codes and which go with each aspect, and finds the code that a cell names.</summary>
internal sealed class CabCodes(Workbook book, DescribedRows rows, AspectNames aspects, CellReader cells)
{
    private readonly List<(Field Aspects, string Code)> listed = [];
    private readonly Dictionary<string, Field> unknown = [];
    private NameIndex codes = null!;

    private PlanDraft Draft => cells.Draft;

    public void Read()
    {
        Dictionary<string, JsonObject> byId = [];
        foreach (var row in book.Rows(Tables.CabCodes).Where(row => cells.IsWhole(row, "Speed")))
        {
            if (CodeOf(row) is not { } code || code.Text("id") is not { } id)
            {
                continue;
            }

            // A code may have a row for each aspect that it goes with.
            if (byId.TryAdd(id, code))
            {
                rows.Add(row, code);
            }
            else if (!JsonNode.DeepEquals(code["speed"], byId[id]["speed"]))
            {
                cells.Refuse(row["Code"]!, "has another speed in an earlier row; keep only one");
            }

            listed.AddRange(row["Aspects"] is { } field ? [(field, id)] : []);
        }

        codes = new NameIndex("code", [.. byId.Keys], []);
        foreach (var row in book.Rows(Tables.Conformity).Where(row => cells.IsWhole(row)))
        {
            ReadConformity(row);
        }
    }

    /// <summary>Null for a cell that gives no code, or one that has no speed.</summary>
    public string? Find(Field? field) => cells.Text(field) is { } name ? Find(field!, name) : null;

    /// <summary>Comes last, once it is known whether the signals have codes of their own.</summary>
    public void Finish(bool signalsHaveCodes)
    {
        if (listed.Count > 0)
        {
            var meaning = signalsHaveCodes ? "that may go with" : "sent with";
            Draft.Assume($"In {listed[0].Aspects.Cell.Sheet.Name}, each code is one {meaning} the aspects beside it.");
        }

        foreach (var (field, code) in listed)
        {
            foreach (var aspect in aspects.AllIn(field))
            {
                if (signalsHaveCodes)
                {
                    Allow(aspect, [code], field);
                }
                else
                {
                    Put(Draft.Plan.ObjectAt("cab.aspectCodes"), aspect, code, field);
                }
            }
        }

        TellOfUnknown();
    }

    /// <summary>Enters the code that goes with an aspect. It can have only one.</summary>
    public void Put(JsonObject table, string aspect, string code, Field field)
    {
        if (table[aspect].AsText() is { } earlier && earlier != code)
        {
            cells.Refuse(field, $"gives {aspect} a second code, where it already has {earlier}; keep only one");
            return;
        }

        table[aspect] = Draft.Later.Mark<JsonNode>(code, field.Cell.Origin);
    }

    private string? Find(Field field, string name)
    {
        // "25 mph" may head the column of code 25.
        var bare = Figure.Parse(name) is { Unit.Measure: Measure.Speed } speed ? speed.Digits : name;
        if ((codes.Knows(name) ? codes.Find(name) : codes.Find(bare)) is [var only])
        {
            return only;
        }

        if (!NameList.SaysNone(name))
        {
            unknown.TryAdd(name, field);
        }

        return null;
    }

    private JsonObject? CodeOf(Row row)
    {
        var code = rows.ElementOf(row);
        if (
            code is not null
            && row.Owner.ClassHeaders.Count > 0
            && new LimitReader(cells).ByColumns(row, code["speed"]) is { Parent: null } byClass
        )
        {
            code["speed"] = byClass;
        }

        if (code is not null && code["speed"] is null)
        {
            cells.RefuseEmpty(row, "Speed");
            return null;
        }

        return code;
    }

    private void ReadConformity(Row row)
    {
        var field = row["Codes"]!;
        var allowed = NameList.Of(field, cells, name => codes.Knows(name)).ConvertAll(name => Find(field, name));
        foreach (var aspect in allowed.Contains(null) || cells.IsFlawed(field) ? [] : aspects.AllIn(row["Aspect"]!))
        {
            Allow(aspect, allowed!, field);
        }
    }

    private void Allow(string aspect, List<string> allowed, Field field)
    {
        var table = Draft.Plan.ObjectAt("cab.conformity");
        var earlier = (table[aspect] as JsonArray ?? []).Select(code => code.AsText() ?? "");
        table[aspect] = Draft.Later.Mark(NameList.ToJson(earlier.Union(allowed)), field.Cell.Origin);
    }

    private void TellOfUnknown()
    {
        foreach (var (index, (name, field)) in unknown.Index())
        {
            var hint = index < FaultList.MostListed ? Spelling.Hint(name, codes.Ids) : "";
            var row = new SettlingRow(Tables.CabCodes.Name, [("Code", name), ("Speed", "(the speed that it allows)")]);
            var why =
                $"no table gives code {PlainText.Quote(name)} a speed, so it is left out wherever it stands{hint}";
            Draft.Ledger.Unread(InputKind.Cell, field.Cell.Name, field.Cell.Origin, why, row);
        }
    }
}
