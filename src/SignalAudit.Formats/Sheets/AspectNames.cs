using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Finds the aspects that a chart names in the plan's rulebook, by id, by name or by rule.</summary>
internal sealed class AspectNames
{
    private static readonly Lazy<Dictionary<string, List<JsonObject>>> BuiltIn = new(() =>
        RulebookReader.BuiltIn.ToDictionary(name => name, name => AspectsIn(RulebookReader.BuiltInText(name)))
    );

    private static readonly Lazy<HashSet<string>> AllKeys = new(() =>
        [.. BuiltIn.Value.Values.SelectMany(aspects => aspects).Select(aspect => KeyOf(aspect.Text("name")!))]
    );

    private readonly CellReader cells;
    private readonly string? named;
    private readonly Lazy<List<JsonObject>?> loaded;
    private readonly List<Row> rows;
    private readonly Dictionary<string, JsonObject?> found = [];

    /// <param name="rows">Every row of the charts.</param>
    /// <param name="cells">Reads the cells.</param>
    public AspectNames(List<Row> rows, CellReader cells)
    {
        (this.rows, this.cells) = (rows, cells);
        named = cells.Conventions.Stated.Rulebook ?? cells.Draft.Plan.Text("standard.rulebook");
        loaded = new(() => Load(named ?? "aar"));
        if (rows.Count > 0)
        {
            DoubtRules();
        }
    }

    private List<JsonObject>? Aspects => loaded.Value;

    /// <summary>Whether some built-in rulebook has an aspect of that name.</summary>
    public static bool IsKnown(string text) =>
        text.Length < 60 && (AllKeys.Value.Contains(KeyOf(text)) || CellWords.Aspect(text) == "*");

    /// <summary>Whether it is the name of one aspect, in the plan's rulebook or a built-in one.</summary>
    public bool IsOne(string text) =>
        CellWords.Aspect(text) != "*"
        && (IsKnown(text) || (Aspects is not null && !char.IsAsciiDigit(text[0]) && Lookup(text) is not null));

    /// <summary>The aspect's id, or * for the rest.</summary>
    public string? IdOf(Field? field)
    {
        var id = cells.Text(field);
        if (id is null or "*" || Aspects is not { } aspects || field!.Owner.HasMore && field.Text[0] == '"')
        {
            return id;
        }

        if (Find(id) is { } aspect)
        {
            return aspect.Text("id");
        }

        var ids = aspects.ConvertAll(known => known.Text("id") ?? "");
        var what = $"is no aspect of the {named ?? "aar"} rulebook{Spelling.Hint(id, ids)}";
        if (named is null && Likeliest() is { } better)
        {
            cells.RefuseAtLast(field, what, id, SettlingRow.Setting("Rulebook", better));
        }
        else
        {
            var guess = Spelling.Nearest(id, ids) ?? "(an aspect of the rulebook)";
            cells.RefuseAtLast(field, what, id, ColumnMap.Row(field.Cell.Sheet, "", $"{field.Text} = {guess}"));
        }

        return id;
    }

    /// <summary>The id of an aspect that a cell names among other things. Null, with a fault, if there is none.</summary>
    public string? Known(Field field, string name)
    {
        if (Aspects is null || field.Text[0] == '"')
        {
            return name;
        }

        if (Lookup(name) is { } id)
        {
            return id;
        }

        var hint = Spelling.Hint(CellWords.Aspect(name), Aspects.Select(known => known.Text("id") ?? ""));
        var subject = name == field.Text ? "is" : $"names {PlainText.Quote(name)}, which is";
        cells.Refuse(field, $"{subject} no aspect of the {named ?? "aar"} rulebook{hint}");
        return null;
    }

    /// <summary>The aspects of "Stop, Restricting" or "Stop or Restricting" that are known.</summary>
    public List<string> AllIn(Field field)
    {
        var names =
            field.Text[0] == '"' && cells.Text(field) is { } exact
                ? [exact]
                : NameList.Of(field, cells, name => Aspects is null || Lookup(name) is not null);
        return [.. names.Select(name => Known(field, name)).OfType<string>()];
    }

    /// <summary>The aspect that a cell beside it, such as its heads, is about.</summary>
    public string? For(Field beside, Field shown)
    {
        if (shown.WasPassedOver)
        {
            return cells.Text(shown) is { } name ? Known(shown, name) : null;
        }

        if (CellWords.Among(shown.Text, Tables.Signals["Aspects"].Choices) is not null)
        {
            cells.Refuse(beside, "stands beside a scheme, which is no one aspect; write the chart out");
            return null;
        }

        // An unknown one is told by the chart itself.
        return
            cells.Text(shown) is { } text && (Aspects is null || shown.Text[0] == '"' ? text : Lookup(text)) is { } id
            ? id
            : null;
    }

    private string? Lookup(string name) => (Find(name) ?? Find(CellWords.Aspect(name)))?.Text("id");

    private static List<JsonObject> AspectsIn(SourceText text) => [.. PlanJson.Parse(text).Objects("aspects")];

    // "Stop Signal" is Stop, and "Stop & Proceed" is Stop and Proceed.
    private static string KeyOf(string name)
    {
        var words = Figure
            .Fold(name)
            .Replace("&", " and ", StringComparison.Ordinal)
            .Split([' ', '-', '_', '.'], StringSplitOptions.RemoveEmptyEntries);
        return string.Concat(words.Where(word => word is not ("signal" or "aspect" or "indication" or "rule")));
    }

    private static JsonObject? Among(List<JsonObject> aspects, string id)
    {
        var key = KeyOf(id);
        bool Is(JsonObject aspect, string path) => aspect.Text(path) is { } text && KeyOf(text) == key;
        return aspects.Find(aspect => aspect.Text("id") == id)
            ?? aspects.Find(aspect => Is(aspect, "id") || Is(aspect, "name"))
            ?? (aspects.FindAll(aspect => Is(aspect, "rule")) is [var only] ? only : null);
    }

    private JsonObject? Find(string id)
    {
        if (!found.TryGetValue(id, out var aspect))
        {
            found[id] = aspect = Among(Aspects!, id);
        }

        return aspect;
    }

    // A rulebook that cannot be opened is refused later, when the plan is read.
    private List<JsonObject>? Load(string name)
    {
        if (BuiltIn.Value.TryGetValue(name, out var builtIn))
        {
            return builtIn;
        }

        var plan = cells.Draft.File;
        string[] folders = cells.Conventions.Stated.Rulebook is null ? [plan, Path.GetDirectoryName(plan) ?? ""] : [""];
        var isOwn =
            name.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
            && (folders.Length == 1 || !Path.IsPathRooted(name.Replace('\\', '/')));
        try
        {
            var file = folders
                .Select(folder => Path.Combine(folder, name))
                .FirstOrDefault(path => isOwn && File.Exists(path));
            return file is null ? null : AspectsIn(SourceText.Load(file));
        }
        catch (Exception e) when (e is InputException or InvalidOperationException or System.Text.Json.JsonException)
        {
            return null;
        }
    }

    private static bool Disagrees(Row row, List<JsonObject> aspects) =>
        row["Rule"] is { } rule
        && Among(aspects, CellWords.Aspect(row["Shows"]!.Text))?.Text("rule") is { } own
        && KeyOf(own) != KeyOf(rule.Text);

    /// <summary>The first built-in rulebook that has every aspect of the charts, under the same rule.</summary>
    private string? Likeliest()
    {
        var names = rows.SelectMany(row => new[] { row["Next"], row["Shows"] })
            .OfType<Field>()
            .Select(field => CellWords.Aspect(field.Text))
            .Distinct()
            .ToList();
        var ruled = rows.DistinctBy(row => (row["Rule"]?.Text, row["Shows"]!.Text)).ToList();
        bool Fits(List<JsonObject> book) =>
            names.TrueForAll(name => name == "*" || Among(book, name) is not null)
            && !ruled.Exists(row => Disagrees(row, book));
        return BuiltIn
            .Value.Where(book => Fits(book.Value))
            .Select(book => book.Key)
            .OrderBy(name => name != "norac")
            .FirstOrDefault();
    }

    // A rule's number restates the aspect, so one that differs betrays a slip or another rulebook.
    private void DoubtRules()
    {
        var ruled = rows.DistinctBy(row => (row["Rule"]?.Text, row["Shows"]!.Text));
        if (Aspects is not { } aspects || ruled.FirstOrDefault(row => Disagrees(row, aspects)) is not { } first)
        {
            return;
        }

        var (rule, header) = (first["Rule"]!, first["Rule"]!.Header.Cell);
        cells.Draft.Ledger.Doubt(
            InputKind.Column,
            header.Text,
            rule.Cell.Origin,
            $"{rule.Text} is not the rule of {first["Shows"]!.Text} in the {named ?? "aar"} rulebook",
            named is null && Likeliest() is { } better
                ? SettlingRow.Setting("Rulebook", better)
                : ColumnMap.Row(header.Sheet, header.Text, Meaning.Property)
        );
    }
}
