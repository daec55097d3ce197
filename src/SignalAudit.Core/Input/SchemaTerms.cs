using System.Collections.Concurrent;
using System.Text.Json;

namespace SignalAudit;

/// <summary>All that a schema can tell two values apart by: its enum words and its numeric bounds.</summary>
internal sealed class SchemaTerms
{
    /// <summary>The keywords that <see cref="Shapes"/> allows for. A test holds every schema to them.</summary>
    public static readonly IReadOnlySet<string> Keywords = new HashSet<string>(StringComparer.Ordinal)
    {
        "$schema",
        "$ref",
        "title",
        "description",
        "examples",
        "default",
        "definitions",
        "type",
        "enum",
        "anyOf",
        "required",
        "properties",
        "additionalProperties",
        "items",
        "minimum",
        "maximum",
        "exclusiveMinimum",
        "minLength",
        "minItems",
        "minProperties",
    };

    private static readonly ConcurrentDictionary<string, SchemaTerms> Known = new();

    private readonly Dictionary<string, int> words = new(StringComparer.Ordinal) { [""] = 1 };
    private readonly double[] bounds;

    private SchemaTerms(string schema)
    {
        using var document = JsonDocument.Parse(Schemas.Text(schema));
        SortedSet<double> numbers = [];
        Gather(document.RootElement, numbers, inEnum: false);
        bounds = [.. numbers];
    }

    public static SchemaTerms Of(string schema) => Known.GetOrAdd(schema, name => new SchemaTerms(name));

    public int ClassOf(ReadOnlySpan<char> text) =>
        words.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var word) ? word : 0;

    public int ClassOf(double number)
    {
        var at = Array.BinarySearch(bounds, number);
        return (at >= 0 ? 4 * at + 2 : 4 * ~at) + (double.IsInteger(number) ? 1 : 0);
    }

    private void Gather(JsonElement value, SortedSet<double> numbers, bool inEnum)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Number:
                numbers.Add(value.GetDouble());
                break;
            case JsonValueKind.String when inEnum:
                words.TryAdd(value.GetString()!, words.Count + 1);
                break;
            case JsonValueKind.Array:
                foreach (var item in value.EnumerateArray())
                {
                    Gather(item, numbers, inEnum);
                }

                break;
            case JsonValueKind.Object:
                foreach (var member in value.EnumerateObject())
                {
                    Gather(member.Value, numbers, member.NameEquals("enum"));
                }

                break;
        }
    }
}
