using System.Text.Json;

namespace SignalAudit;

/// <summary>Reads the plan's schema as a tree of keys. docs/development.md tells of its "x-" keywords.</summary>
internal sealed class FormatReader
{
    /// <summary>Our own keywords. Each holds text, and none bears on whether a plan is valid.</summary>
    public static readonly string[] Keywords = ["x-quantity", "x-enum", "x-header", "x-sheet", "x-synonyms"];

    private readonly JsonElement definitions;

    private FormatReader(JsonElement schema) => definitions = schema.GetProperty("definitions");

    /// <summary>The plan itself, under which all other keys lie.</summary>
    public static PlanKey Read(string schemaText)
    {
        var schema = JsonElement.Parse(schemaText);
        return new FormatReader(schema).ReadKey("", new Form("plan", schema), isRequired: true);
    }

    /// <summary>The name with a capital, as it stands within a longer one.</summary>
    public static string Capitalised(string name) => char.ToUpperInvariant(name[0]) + name[1..];

    private PlanKey ReadKey(string name, Form stated, bool isRequired)
    {
        List<Form> forms = [.. FormsOf(stated)];
        var quantity = Text(forms, "x-quantity");
        return new PlanKey
        {
            Name = name,
            IsRequired = isRequired,
            Help = Text(forms, "description") ?? "",
            Types = Words(forms, "type"),
            Quantity = quantity is null ? null : Enum.Parse<QuantityKind>(quantity, ignoreCase: true),
            Default = First(forms, "default"),
            Choices = Words(forms, "enum"),
            Examples = Words(forms, "examples"),
            EnumName = Text(forms, "x-enum"),
            Header = Text(forms, "x-header"),
            Sheet = Text(forms, "x-sheet"),
            Synonyms = Text(forms, "x-synonyms") ?? "",
            Objects = [.. forms.Where(form => form["properties"] is not null).Select(ReadObject)],
            Item = ReadContent(name, forms, "items"),
            Entry = ReadContent(name, forms, "additionalProperties"),
        };
    }

    private PlanObject ReadObject(Form form)
    {
        var required = Words([form], "required");
        List<PlanKey> keys = [];
        foreach (var member in form.Schema.GetProperty("properties").EnumerateObject())
        {
            var stated = new Form(form.Name + Capitalised(member.Name), member.Value);
            keys.Add(ReadKey(member.Name, stated, required.Contains(member.Name)));
        }

        return new PlanObject(form.Name, Text([form], "description") ?? "", keys);
    }

    private PlanKey? ReadContent(string name, List<Form> forms, string keyword)
    {
        var holder = forms.Find(form => form[keyword]?.ValueKind == JsonValueKind.Object);
        if (holder is null)
        {
            return null;
        }

        return ReadKey(name, holder with { Schema = holder.Schema.GetProperty(keyword) }, isRequired: true);
    }

    // The schema as it is stated comes first, so that what it says overrules the definition that it refers to.
    private List<Form> FormsOf(Form stated)
    {
        List<Form> forms = [stated];
        if (stated["anyOf"] is { } choices)
        {
            forms.AddRange(choices.EnumerateArray().SelectMany(choice => FormsOf(stated with { Schema = choice })));
        }

        if (stated["$ref"]?.GetString()?.Split('/')[^1] is { } definition)
        {
            forms.AddRange(FormsOf(new Form(definition, definitions.GetProperty(definition))));
        }

        return forms;
    }

    private static JsonElement? First(List<Form> forms, string keyword) =>
        forms.Select(form => form[keyword]).FirstOrDefault(value => value is not null);

    private static string? Text(List<Form> forms, string keyword) => First(forms, keyword)?.GetString();

    // A keyword such as "type" holds one word, or a list of them.
    private static List<string> Words(List<Form> forms, string keyword)
    {
        var values = forms.Select(form => form[keyword]).OfType<JsonElement>();
        var items = values.SelectMany<JsonElement, JsonElement>(value =>
            value.ValueKind == JsonValueKind.Array ? value.EnumerateArray() : new[] { value }
        );
        var words = items.Where(item => item.ValueKind == JsonValueKind.String).Select(item => item.GetString()!);
        return [.. words.Distinct()];
    }

    /// <summary>One schema that a value may follow, with the name that its object would have.</summary>
    private sealed record Form(string Name, JsonElement Schema)
    {
        public JsonElement? this[string keyword] => Schema.TryGetProperty(keyword, out var value) ? value : null;
    }
}
