using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>The names of what the plan holds. Each kind is indexed when first asked for, so it must be read by then.</summary>
internal sealed class PlanNames(ElementIds signals, SwitchList switches, CellReader cells)
{
    private readonly Dictionary<TableSheet, string?> titledPlaces = [];

    public NameIndex Signals => field ??= new("signal", IdsOf("signals"), signals.Aliases);
    public NameIndex Circuits => field ??= new("circuit", IdsOf("circuits"), []);
    public NameIndex Tracks => field ??= new("track", IdsOf("tracks"), []);
    public NameIndex Diamonds => field ??= new("diamond", IdsOf("diamonds"), []);

    /// <summary>What a control table may set.</summary>
    public NameIndex Switches =>
        field ??= new(
            "turnout, lever or derail",
            [.. IdsOf("turnouts"), .. TurnoutsByLever.Select(lever => lever.Key), .. IdsOf("derails")],
            switches.Ids.Aliases
        );

    public ILookup<string, string> TurnoutsByLever =>
        field ??= Plan.Objects("turnouts")
            .Where(turnout => turnout.Text("lever") is not null)
            .ToLookup(turnout => turnout.Text("lever")!, turnout => turnout.Text("id") ?? "");

    private JsonObject Plan => cells.Draft.Plan;

    /// <summary>The control point that a row's Location names, or else its sheet's name or title.</summary>
    public string? PlaceOf(Row row) =>
        row["Location"] is { } location ? ElementIds.PlaceOf(location.Text) : TitledPlace(row.Owner);

    public string? PlaceOfSignal(string id) => signals.WithId(id) is { } row ? signals.PlaceOf(row) : null;

    public List<string> SignalsAt(string place) => [.. signals.At(place).Select(signals.IdOf)];

    /// <summary>Gives an element the ids that a cell lists. With a fault in the cell, it has no such list.</summary>
    public void PutList(JsonObject element, Field? field, NameIndex index, string? place)
    {
        if (field is null)
        {
            return;
        }

        element.Drop(field.Column.Key!);
        if (!cells.IsFlawed(field) && index.All(field, place, cells) is { } ids)
        {
            element.Put(field.Column.Key!, cells.Draft.Later.Mark(NameList.ToJson(ids), field.Cell.Origin));
        }
    }

    private List<string> IdsOf(string list) => [.. Plan.Objects(list).Select(item => item.Text("id")).OfType<string>()];

    private string? TitledPlace(TableSheet sheet)
    {
        static string Spaced(string text) => $" {string.Join(' ', Heading.Of(text).Words)} ";
        if (!titledPlaces.TryGetValue(sheet, out var place))
        {
            var titles = sheet.HasMore
                ? []
                : sheet.Titles.Except(sheet.Notes).Select(title => Spaced(title.Text)).ToList();
            var named = signals.Places.Where(known =>
                titles.Exists(title => title.Contains(Spaced(known), StringComparison.Ordinal))
            );
            titledPlaces[sheet] = place = named.Take(2).ToList() is [var only] ? only : null;
        }

        return place;
    }
}
