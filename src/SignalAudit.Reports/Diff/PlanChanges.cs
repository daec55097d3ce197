using System.Text.Json;

namespace SignalAudit.Reports;

/// <summary>Lists all that differs between two plans. It compares the files and not the model, so no key can be overlooked.</summary>
internal sealed class PlanChanges(Notation before, Notation after)
{
    private static readonly Dictionary<string, Dimension> Dimensions = new (Dimension Dimension, string Keys)[]
    {
        (Dimension.Length, "at from to length distance sighting overlap stopPoint"),
        (Dimension.Speed, "speed speeds maxSpeed"),
        (Dimension.Time, "release delay dwell headway equipmentTime identificationTime"),
        (Dimension.Grade, "grade percent marginPercent"),
    }
        .SelectMany(row => row.Keys.Split(' ').Select(key => (key, row.Dimension)))
        .ToDictionary();

    private static readonly JsonElement EmptyList = JsonElement.Parse("[]");

    public static IEnumerable<PlanChange> Between(PlanReport old, PlanReport @new)
    {
        var (a, b) = (old.Plan!, @new.Plan!);
        var changes = new PlanChanges(a.Notation, b.Notation);
        var rulebook = (a.Rulebook.File, b.Rulebook.File) is ({ } was, { } now)
            ? changes.Values(new("rulebook", null) { IsFree = true }, Tree(was), Tree(now))
            : [];
        var elements = changes.Plans(Tree(a.Source), Tree(b.Source));
        return elements.Concat(LedgerChanges.Between(a, b)).Concat(rulebook).Concat(Settings(old, @new));
    }

    private static JsonElement Tree(SourceText text)
    {
        using var document = JsonSyntax.Parse(text);
        return document.RootElement.Clone();
    }

    private static IEnumerable<PlanChange> Settings(PlanReport old, PlanReport @new)
    {
        static JsonElement? Text(string? text) =>
            text is null ? null : JsonElement.Parse($"\"{JsonEncodedText.Encode(text)}\"");
        static string State(RuleRun run) =>
            run.State switch
            {
                RuleState.Ran => $"ran, as {run.Severity.Word()}",
                RuleState.Off => "turned off",
                RuleState.Broke => "did not finish",
                _ => "did not run",
            };

        if (old.Config.Sha256 != @new.Config.Sha256)
        {
            yield return new(
                "config",
                null,
                "",
                TypeOf(old.Config.File, @new.Config.File),
                Text(old.Config.File),
                Text(@new.Config.File)
            )
            {
                Note = "the plans were audited with different settings; --config gives both the same",
            };
        }

        foreach (var (was, now) in old.Rules.Zip(@new.Rules).Where(runs => State(runs.First) != State(runs.Second)))
        {
            yield return new("rule", now.Rule.Id, "", ChangeType.Changed, Text(State(was)), Text(State(now)));
        }
    }

    private static ChangeType TypeOf(object? old, object? @new) =>
        old is null ? ChangeType.Added
        : @new is null ? ChangeType.Removed
        : ChangeType.Changed;

    private static IEnumerable<(string Key, JsonElement? Old, JsonElement? New)> Members(
        JsonElement old,
        JsonElement @new
    )
    {
        var left = old.EnumerateObject().ToDictionary(member => member.Name, member => member.Value);
        foreach (var member in @new.EnumerateObject())
        {
            yield return (member.Name, left.Remove(member.Name, out var was) ? was : null, member.Value);
        }

        foreach (var member in old.EnumerateObject().Where(member => left.ContainsKey(member.Name)))
        {
            yield return (member.Name, member.Value, null);
        }
    }

    private static string? IdOf(JsonElement item) =>
        item.ValueKind == JsonValueKind.Object && item.TryGetProperty("id", out var id) ? id.GetString() : null;

    private static Position? PositionOf(JsonElement value, Notation notation) =>
        value.ValueKind == JsonValueKind.Number
            ? Position.At(notation.LengthOf(value.GetDouble()))
            : PositionText.Parse(value.ToString(), notation.Units);

    private IEnumerable<PlanChange> Plans(JsonElement old, JsonElement @new) =>
        Members(old, @new)
            .Where(member => member.Key != "ledger")
            .SelectMany(member =>
                new[] { member.Old, member.New }.Any(list =>
                    list is { ValueKind: JsonValueKind.Array } items
                    && IdOf(items.EnumerateArray().FirstOrDefault()) is not null
                )
                    ? Elements(member.Key, member.Old ?? EmptyList, member.New ?? EmptyList)
                    : Values(new Spot("plan", null).At(member.Key), member.Old, member.New)
            );

    private IEnumerable<PlanChange> Elements(string list, JsonElement old, JsonElement @new)
    {
        var items = new ListMatch(old, @new, item => IdOf(item)!, pairsTheRest: false);
        var changes = items.Pairs.SelectMany(pair =>
            Values(new(list[..^1], IdOf((pair.New ?? pair.Old)!.Value)), pair.Old, pair.New)
        );
        return items.IsReordered ? changes.Append(new("plan", null, list, ChangeType.Reordered, null, null)) : changes;
    }

    private IEnumerable<PlanChange> Values(Spot spot, JsonElement? old, JsonElement? @new)
    {
        if ((old, @new) is not ({ } was, { } now))
        {
            return [Change(spot, old, @new)];
        }

        if (JsonElement.DeepEquals(was, now))
        {
            return [];
        }

        if ((was.ValueKind, now.ValueKind) is (JsonValueKind.Object, JsonValueKind.Object))
        {
            var changesTrack =
                was.TryGetProperty("track", out var from)
                && now.TryGetProperty("track", out var to)
                && !JsonElement.DeepEquals(from, to);
            return Members(was, now)
                .SelectMany(member =>
                    Values(spot.At(member.Key) with { ChangesTrack = changesTrack }, member.Old, member.New)
                );
        }

        if ((was.ValueKind, now.ValueKind) is (JsonValueKind.Array, JsonValueKind.Array))
        {
            var items = new ListMatch(was, now, JsonText.Canonical, pairsTheRest: true);
            var changes = items.Pairs.SelectMany(pair =>
                Values(spot with { Key = $"{spot.Key}[{pair.Index}]" }, pair.Old, pair.New)
            );
            return items.IsReordered
                ? changes.Append(Change(spot, was, now) with { Type = ChangeType.Reordered })
                : changes;
        }

        return [spot.IsPosition ? Move(spot, was, now) : Change(spot, was, now)];
    }

    private PlanChange Change(Spot spot, JsonElement? old, JsonElement? @new) =>
        new(spot.Kind, spot.Id, spot.Key, TypeOf(old, @new), old, @new)
        {
            Units = spot is { IsFree: false, Dimension: { } dimension }
                ? (before.Unit(dimension), after.Unit(dimension))
                : ("", ""),
            Note = spot is { Kind: "plan", Key: "units" }
                ? "every figure is now read in other units, those not listed too"
                : null,
        };

    private PlanChange Move(Spot spot, JsonElement old, JsonElement @new)
    {
        var (change, distance) = (Change(spot, old, @new), PositionOf(@new, after) - PositionOf(old, before));
        return distance is not { } by ? change
            : spot.ChangesTrack ? change with { Type = ChangeType.Moved, Note = "on another track" }
            : by == Length.Zero ? change with { Note = "the same position" }
            : change with
            {
                Type = ChangeType.Moved,
                Note = $"{after.Write(by.Abs())} {(by > Length.Zero ? "up" : "down")}",
            };
    }

    /// <summary>A place in the file, and what a value there means.</summary>
    private sealed record Spot(string Kind, string? Id)
    {
        public string Key { get; init; } = "";
        public Dimension? Dimension { get; init; }
        public bool IsPosition { get; init; }
        public bool ChangesTrack { get; init; }

        /// <summary>Whether the keys here are the user's own, so that their names mean nothing.</summary>
        public bool IsFree { get; init; }

        // The keys of a speed are classes of train or named speeds. In a service and a route, "from" and "to" are signals.
        public Spot At(string name)
        {
            var isNamed = Dimension == SignalAudit.Dimension.Speed && !Key.EndsWith(']');
            return this with
            {
                Key = Key.Length == 0 ? name : $"{Key}.{name}",
                Dimension =
                    isNamed ? Dimension
                    : Dimensions.TryGetValue(name, out var dimension) ? dimension
                    : null,
                IsFree = IsFree || name is "properties" or "aspects",
                IsPosition =
                    !IsFree
                    && !isNamed
                    && (name == "at" || (name is "from" or "to" && Kind is not ("service" or "signal"))),
            };
        }
    }
}
