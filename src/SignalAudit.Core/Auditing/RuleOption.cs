using System.Globalization;
using System.Text.Json;

namespace SignalAudit;

/// <summary>A figure or a word in a rule that a railway may set in its config.</summary>
public abstract class RuleOption
{
    private protected RuleOption(string name, string description) => (Name, Description) = (name, description);

    public string Name { get; }
    public string Description { get; }

    /// <summary>What a config must write, such as: a length with its unit.</summary>
    internal abstract string Expects { get; }

    internal abstract object DefaultValue { get; }

    public static RuleOption<Length> Of(string name, Length byDefault, string description) =>
        new(name, byDefault, description, "a length with its unit, such as \"500 ft\" or \"150 m\"", json =>
            Figure(json, Dimension.Length) is { } si ? Length.FromMetres(si) : null
        );

    public static RuleOption<Speed> Of(string name, Speed byDefault, string description) =>
        new(name, byDefault, description, "a speed with its unit, such as \"20 mph\" or \"30 km/h\"", json =>
            Figure(json, Dimension.Speed) is { } si ? Speed.FromMetresPerSecond(si) : null
        );

    public static RuleOption<Duration> Of(string name, Duration byDefault, string description) =>
        new(name, byDefault, description, "a time in seconds, such as 15 or \"15 s\"", json =>
            Figure(json, Dimension.Time) is { } si ? Duration.FromSeconds(si) : null
        );

    public static RuleOption<Grade> Of(string name, Grade byDefault, string description) =>
        new(name, byDefault, description, "a grade in percent, such as -1.5", json =>
            QuantityText.Read(json, Dimension.Grade, null) is { } grade ? Grade.FromPercent(grade.Si) : null
        );

    public static RuleOption<double> Of(string name, double byDefault, string description) =>
        new(name, byDefault, description, "a number", json =>
            json.ValueKind == JsonValueKind.Number ? json.GetDouble() : null
        );

    public static RuleOption<bool> Of(string name, bool byDefault, string description) =>
        new(name, byDefault, description, "true or false", json =>
            json.ValueKind is JsonValueKind.True or JsonValueKind.False ? json.GetBoolean() : null
        );

    public static RuleOption<string> Of(string name, string byDefault, string description) =>
        new(name, byDefault, description, "text in quotes", json =>
            json.ValueKind == JsonValueKind.String ? json.GetString() : null
        );

    internal static RuleOption<IReadOnlyList<string>> OfTexts(
        string name,
        IReadOnlyList<string> byDefault,
        string description
    ) =>
        new(name, byDefault, description, "a list of texts, such as [\"a\", \"b\"]", json =>
            json.ValueKind == JsonValueKind.Array
            && json.EnumerateArray().All(item => item.ValueKind == JsonValueKind.String)
                ? json.EnumerateArray().Select(item => item.GetString()!).ToList().AsReadOnly()
                : null
        );

    /// <summary>Null if the value is not what the option takes.</summary>
    internal abstract object? Read(JsonElement json);

    internal static string Write(object value, Notation notation) =>
        value switch
        {
            Length length => notation.Write(length),
            Speed speed => notation.Write(speed),
            Duration time => notation.Write(time),
            Grade grade => notation.Write(grade),
            bool flag => flag ? "true" : "false",
            string text => $"\"{text}\"",
            IEnumerable<string> texts => $"[{string.Join(", ", texts.Select(text => Write(text, notation)))}]",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    // One config serves US and metric plans, so a bare number is no length or speed.
    private static double? Figure(JsonElement json, Dimension dimension) =>
        QuantityText.Read(json, dimension, null) is { Si: >= 0 } figure ? figure.Si : null;
}

public sealed class RuleOption<T> : RuleOption
    where T : notnull
{
    private readonly Func<JsonElement, object?> read;

    internal RuleOption(string name, T byDefault, string description, string expects, Func<JsonElement, object?> read)
        : base(name, description) => (Default, Expects, this.read) = (byDefault, expects, read);

    public T Default { get; }

    internal override string Expects { get; }
    internal override object DefaultValue => Default;

    internal override object? Read(JsonElement json) => read(json);
}

/// <summary>The values of rules' options in one audit.</summary>
public sealed class Options
{
    private readonly IReadOnlyDictionary<RuleOption, object> set;

    internal Options(IReadOnlyDictionary<RuleOption, object> set) => this.set = set;

    /// <summary>Whether the config gives the option a value.</summary>
    public bool IsSet(RuleOption option) => set.ContainsKey(option);

    public T Get<T>(RuleOption<T> option)
        where T : notnull => set.TryGetValue(option, out var value) ? (T)value : option.Default;
}
