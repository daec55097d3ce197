using System.Text.Json;

namespace SignalAudit;

/// <summary>What a figure measures, which gives it its unit.</summary>
internal enum QuantityKind
{
    /// <summary>It has no unit.</summary>
    Number,
    Position,
    Length,
    Speed,
    Acceleration,
    Time,
    Grade,
    Percent,
    Angle,

    /// <summary>In inches or millimetres.</summary>
    Height,
}

/// <summary>An object of the plan format, such as a signal.</summary>
/// <param name="Name">That of its definition; or else its owner's and its key's, as in signalStationTime.</param>
/// <param name="Help">What it is.</param>
/// <param name="Keys">In the order in which they are written.</param>
internal sealed record PlanObject(string Name, string Help, IReadOnlyList<PlanKey> Keys);

/// <summary>What the plan's schema says of one key, with all the forms that its value may take.</summary>
internal sealed class PlanKey
{
    private List<PlanKey>? keys;

    public required string Name { get; init; }
    public required bool IsRequired { get; init; }
    public required string Help { get; init; }

    /// <summary>The JSON types that it may have, such as number and string.</summary>
    public required IReadOnlyList<string> Types { get; init; }

    public required QuantityKind? Quantity { get; init; }

    /// <summary>What leaving it out means. Null if the value is then unknown, or rests on other keys.</summary>
    public required JsonElement? Default { get; init; }

    public required IReadOnlyList<string> Choices { get; init; }
    public required IReadOnlyList<string> Examples { get; init; }

    /// <summary>The model's enum for its choices.</summary>
    public required string? EnumName { get; init; }

    /// <summary>The header of its column in a workbook.</summary>
    public required string? Header { get; init; }

    /// <summary>The name of the sheet that a list is given.</summary>
    public required string? Sheet { get; init; }

    /// <summary>Other names for its column, or for its sheet, with spaces between them.</summary>
    public required string Synonyms { get; init; }

    /// <summary>The objects that it may be: braking is one of several models.</summary>
    public required IReadOnlyList<PlanObject> Objects { get; init; }

    /// <summary>Each item, if it may be a list.</summary>
    public required PlanKey? Item { get; init; }

    /// <summary>Each value, if it may be a map whose keys the user chooses.</summary>
    public required PlanKey? Entry { get; init; }

    /// <summary>The keys of all its objects. Of several with one name, the first stands for the rest.</summary>
    public IReadOnlyList<PlanKey> Keys =>
        keys ??= [.. Objects.SelectMany(form => form.Keys).DistinctBy(key => key.Name)];

    /// <summary>Whether it is a list of things that each have an id.</summary>
    public bool ListsElements => Item?.Member("id") is { IsRequired: true };

    /// <summary>Whether it is a speed that may be given for each class of train.</summary>
    public bool IsSpeedByClass => Quantity == QuantityKind.Speed && Entry is not null;

    /// <summary>What a key of its object holds. Null if the format does not say, as under "properties".</summary>
    public PlanKey? Member(string name) => Keys.FirstOrDefault(key => key.Name == name) ?? Entry;

    /// <summary>The key at a path such as signals.locking.release, which steps into any list on its way.</summary>
    public PlanKey? Find(string path)
    {
        var key = this;
        foreach (var name in path.Split('.', StringSplitOptions.RemoveEmptyEntries))
        {
            key = (key?.Item ?? key)?.Member(name);
        }

        return key;
    }

    /// <summary>Every object at or under it, each once, an owner before its parts.</summary>
    public IEnumerable<PlanObject> AllObjects()
    {
        var own = Objects.SelectMany(form => form.Keys.SelectMany(key => key.AllObjects()).Prepend(form));
        return own.Concat(Item?.AllObjects() ?? []).Concat(Entry?.AllObjects() ?? []).DistinctBy(form => form.Name);
    }
}
