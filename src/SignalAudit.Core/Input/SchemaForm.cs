using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;

namespace SignalAudit;

/// <summary>What a schema asks of one value, read from the schema's own text for <see cref="QuickCheck"/>.</summary>
internal sealed class SchemaForm
{
    private const string Definitions = "#/definitions/";

    // A key's place among those of its object is kept as a bit of a ulong.
    private const int MostKeys = 64;

    private static readonly ConcurrentDictionary<string, Lazy<SchemaForm>> Known = new();

    private bool allowsOtherKeys = true;

    /// <summary>The form that every value has.</summary>
    public static SchemaForm Any { get; } = new();

    /// <summary>False if the schema asks something here that this class does not hold.</summary>
    public bool IsUnderstood { get; private set; } = true;

    public bool AllowsObject { get; private set; } = true;
    public bool AllowsList { get; private set; } = true;
    public bool AllowsText { get; private set; } = true;
    public bool AllowsNumber { get; private set; } = true;
    public bool AllowsFraction { get; private set; } = true;
    public bool AllowsFlag { get; private set; } = true;

    /// <summary>If there are any, a value must have one of these forms as well.</summary>
    public SchemaForm[] Alternatives { get; private set; } = [];

    /// <summary>The text that an enum allows, in UTF-8; null where there is no enum.</summary>
    public List<byte[]>? Words { get; private set; }

    /// <summary>The numbers that an enum allows; null where there is no enum.</summary>
    public List<double>? Numbers { get; private set; }

    public double Least { get; private set; } = double.NegativeInfinity;
    public double Above { get; private set; } = double.NegativeInfinity;
    public double Most { get; private set; } = double.PositiveInfinity;
    public bool MayBeEmpty { get; private set; } = true;
    public SchemaForm Items
    {
        get => field ?? Any;
        private set;
    }
    public SchemaKey[] Keys { get; private set; } = [];

    /// <summary>A bit for each of <see cref="Keys"/> that an object must have.</summary>
    public ulong RequiredKeys { get; private set; }

    /// <summary>The form of a value whose key the schema does not name; null if no such key is allowed.</summary>
    public SchemaForm? OtherValues
    {
        get => allowsOtherKeys ? field ?? Any : null;
        private set;
    }

    /// <summary>The form of a whole file, by the name that <see cref="Schemas"/> gives its schema.</summary>
    public static SchemaForm Of(string schema) =>
        Known.GetOrAdd(schema, _ => new(() => Parse(Schemas.Text(schema)))).Value;

    public static SchemaForm Parse(string schemaText)
    {
        using var document = JsonDocument.Parse(schemaText);
        return new Reader(document.RootElement).FormOf(document.RootElement);
    }

    /// <summary>The key's place in <see cref="Keys"/>, or -1.</summary>
    public int PlaceOf(ReadOnlySpan<byte> key)
    {
        for (var place = 0; place < Keys.Length; place++)
        {
            if (key.SequenceEqual(Keys[place].Name))
            {
                return place;
            }
        }

        return -1;
    }

    private static bool OnlyDescribes(string keyword) =>
        keyword is "$schema" or "$comment" or "title" or "description" or "examples" or "default" or "definitions"
        || keyword.StartsWith("x-", StringComparison.Ordinal);

    private void Read(JsonElement schema, Reader reader)
    {
        foreach (var keyword in schema.EnumerateObject())
        {
            Read(keyword.Name, keyword.Value, reader);
        }

        if (schema.TryGetProperty("required", out var required))
        {
            Require(required);
        }
    }

    private void Read(string keyword, JsonElement value, Reader reader)
    {
        switch (keyword)
        {
            case "type":
                AllowOnlyTypes(value);
                break;
            case "enum":
                AllowOnlyChoices(value);
                break;
            case "anyOf":
                Alternatives = reader.FormsOf(value);
                break;
            case "properties":
                Keys = reader.KeysOf(value);
                IsUnderstood &= Keys.Length <= MostKeys;
                break;
            case "additionalProperties" when value.ValueKind == JsonValueKind.False:
                allowsOtherKeys = false;
                break;
            case "additionalProperties":
                OtherValues = reader.FormOf(value);
                break;
            case "items":
                Items = reader.FormOf(value);
                break;
            case "minimum":
                Least = value.GetDouble();
                break;
            case "exclusiveMinimum":
                Above = value.GetDouble();
                break;
            case "maximum":
                Most = value.GetDouble();
                break;
            case "minLength" or "minItems" or "minProperties" when value.GetInt32() == 1:
                MayBeEmpty = false;
                break;
            default:
                IsUnderstood &= keyword == "required" || OnlyDescribes(keyword);
                break;
        }
    }

    private void AllowOnlyTypes(JsonElement type)
    {
        var names = type.GetRawText();
        bool Names(string name) => names.Contains(name, StringComparison.Ordinal);

        AllowsObject &= Names("object");
        AllowsList &= Names("array");
        AllowsText &= Names("string");
        AllowsNumber &= Names("number") || Names("integer");
        AllowsFraction &= Names("number");
        AllowsFlag &= Names("boolean");
    }

    private void AllowOnlyChoices(JsonElement choices)
    {
        (AllowsObject, AllowsList, AllowsFlag) = (false, false, false);
        (Words, Numbers) = ([], []);
        foreach (var choice in choices.EnumerateArray())
        {
            if (choice.ValueKind == JsonValueKind.String)
            {
                Words.Add(Encoding.UTF8.GetBytes(choice.GetString()!));
            }
            else if (choice.ValueKind == JsonValueKind.Number)
            {
                Numbers.Add(choice.GetDouble());
            }
        }
    }

    private void Require(JsonElement keys)
    {
        foreach (var key in keys.EnumerateArray())
        {
            var place = PlaceOf(Encoding.UTF8.GetBytes(key.GetString()!));
            IsUnderstood &= place >= 0;
            RequiredKeys |= 1UL << place;
        }
    }

    /// <summary>Reads the parts of one schema, and each of its definitions once.</summary>
    private sealed class Reader(JsonElement root)
    {
        private readonly Dictionary<string, SchemaForm> defined = [];

        public SchemaForm FormOf(JsonElement schema)
        {
            if (schema.ValueKind != JsonValueKind.Object)
            {
                return new SchemaForm { IsUnderstood = false };
            }

            if (schema.TryGetProperty("$ref", out var reference))
            {
                return OnlyRefers(schema) ? Defined(reference.GetString()!) : new SchemaForm { IsUnderstood = false };
            }

            var form = new SchemaForm();
            form.Read(schema, this);
            return form;
        }

        public SchemaForm[] FormsOf(JsonElement schemas)
        {
            List<SchemaForm> forms = [];
            foreach (var schema in schemas.EnumerateArray())
            {
                forms.Add(FormOf(schema));
            }

            return [.. forms];
        }

        public SchemaKey[] KeysOf(JsonElement properties)
        {
            List<SchemaKey> keys = [];
            foreach (var key in properties.EnumerateObject())
            {
                keys.Add(new SchemaKey(Encoding.UTF8.GetBytes(key.Name), FormOf(key.Value)));
            }

            return [.. keys];
        }

        private static bool OnlyRefers(JsonElement schema)
        {
            foreach (var keyword in schema.EnumerateObject())
            {
                if (keyword.Name != "$ref" && !OnlyDescribes(keyword.Name))
                {
                    return false;
                }
            }

            return true;
        }

        private SchemaForm Defined(string reference)
        {
            if (defined.TryGetValue(reference, out var form))
            {
                return form;
            }

            // It is noted before it is read, since a definition may refer to itself.
            form = defined[reference] = new SchemaForm();
            form.Read(root.GetProperty("definitions").GetProperty(reference[Definitions.Length..]), this);
            return form;
        }
    }
}

/// <summary>A key that a schema names, in UTF-8, and the form of its value.</summary>
internal sealed record SchemaKey(byte[] Name, SchemaForm Form);
