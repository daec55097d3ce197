using System.Text.Json;

namespace SignalAudit;

/// <summary>An element's free data. Asking for a key that is absent, or of another type, makes the check unchecked.</summary>
public sealed class Properties
{
    private readonly object owner;
    private readonly JsonElement json;
    private readonly Notation notation;

    /// <summary>The owner is an element or a route.</summary>
    internal Properties(object owner, JsonElement json, Notation notation) =>
        (this.owner, this.json, this.notation) = (owner, json, notation);

    public IReadOnlyList<string> Keys =>
        json.ValueKind == JsonValueKind.Object ? [.. json.EnumerateObject().Select(member => member.Name)] : [];

    private string Owner => owner is Element element ? element.Label : $"the \"routes\" entry for {owner}";

    public bool Has(string key) =>
        json.ValueKind == JsonValueKind.Object
        && json.TryGetProperty(key, out var value)
        && value.ValueKind != JsonValueKind.Null;

    /// <summary>The value as JSON, for lists and objects.</summary>
    public JsonElement Json(string key) =>
        Has(key)
            ? json.GetProperty(key)
            : throw new MissingDataException($"{Owner} has no {key}: add \"{key}\" to its \"properties\"");

    public string Text(string key) =>
        Json(key) is { ValueKind: JsonValueKind.String } value ? value.GetString()! : throw Wrong(key, "text");

    public double Number(string key) =>
        Json(key) is { ValueKind: JsonValueKind.Number } value ? value.GetDouble() : throw Wrong(key, "a number");

    public bool Flag(string key) =>
        Json(key) is { ValueKind: JsonValueKind.True or JsonValueKind.False } value
            ? value.GetBoolean()
            : throw Wrong(key, "true or false");

    /// <summary>A number in the plan's units, or text with its own, such as "500 ft".</summary>
    public Length Length(string key) => SignalAudit.Length.FromMetres(Figure(key, Dimension.Length));

    /// <summary>A number in the plan's units, or text with its own, such as "30 mph".</summary>
    public Speed Speed(string key) => SignalAudit.Speed.FromMetresPerSecond(Figure(key, Dimension.Speed));

    /// <summary>A number of seconds, or text such as "2 min".</summary>
    public Duration Duration(string key) => SignalAudit.Duration.FromSeconds(Figure(key, Dimension.Time));

    private double Figure(string key, Dimension dimension) =>
        QuantityText.Read(Json(key), dimension, notation)?.Si
        ?? throw Wrong(key, $"a number of {notation.Unit(dimension)}");

    private MissingDataException Wrong(string key, string kind) =>
        new($"\"{key}\" in the \"properties\" of {Owner} must be {kind}");
}
