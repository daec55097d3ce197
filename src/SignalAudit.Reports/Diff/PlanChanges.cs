using System.Text.Json;

namespace SignalAudit.Reports;

/// <summary>
/// Lists all that differs between two plans. It compares the files and not the model, so no key can be overlooked.
/// <see cref="PlanFormat"/> says what each value means.
/// </summary>
internal sealed class PlanChanges(Notation before, Notation after)
{
    private static readonly JsonElement EmptyList = JsonElement.Parse("[]");

    public static IEnumerable<PlanChange> Between(PlanReport old, PlanReport @new)
    {
        var (was, now) = (old.Plan!, @new.Plan!);
        var changes = new PlanChanges(was.Notation, now.Notation);
        return
        [
            .. changes.InPlans(Tree(was.Source), Tree(now.Source)),
            .. LedgerChanges.Between(was, now),
            .. changes.InRulebooks(was.Rulebook.File, now.Rulebook.File),
            .. SettingChanges.Between(old, @new),
        ];
    }

    public static JsonElement Tree(SourceText text)
    {
        using var document = JsonSyntax.Parse(text);
        return document.RootElement.Clone();
    }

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

    private static Position? PositionOf(JsonElement value, Notation notation) =>
        value.ValueKind == JsonValueKind.Number
            ? Position.At(notation.LengthOf(value.GetDouble()))
            : PositionText.Parse(value.ToString(), notation.Units);

    public IEnumerable<PlanChange> InPlans(JsonElement old, JsonElement @new)
    {
        var plan = new KeyPath("plan", null, PlanFormat.Root);
        return Members(old, @new)
            .Where(member => member.Key != "ledger")
            .SelectMany(member => InValues(plan.Member(member.Key), member.Old, member.New));
    }

    // A built-in rulebook has no file. Its name is a key of the plan.
    private IEnumerable<PlanChange> InRulebooks(SourceText? old, SourceText? @new) =>
        old is null || @new is null ? [] : InValues(new KeyPath("rulebook", null, null), Tree(old), Tree(@new));

    private IEnumerable<PlanChange> InValues(KeyPath path, JsonElement? old, JsonElement? @new)
    {
        var listsElements = path is { Id: null, Format: { } format } && ListItems.AreNamed(format);
        if (listsElements && (old?.GetArrayLength() > 0 || @new?.GetArrayLength() > 0))
        {
            return InElements(path, old ?? EmptyList, @new ?? EmptyList);
        }

        if (old is not { } was || @new is not { } now)
        {
            return [Change(path, old, @new)];
        }

        return (was.ValueKind, now.ValueKind) switch
        {
            _ when JsonElement.DeepEquals(was, now) => [],
            (JsonValueKind.Object, JsonValueKind.Object) => InObjects(path, was, now),
            (JsonValueKind.Array, JsonValueKind.Array) => InLists(path, was, now),
            _ when path.Format?.Quantity == QuantityKind.Position => [Move(path, was, now)],
            _ => [Change(path, was, now)],
        };
    }

    private IEnumerable<PlanChange> InElements(KeyPath list, JsonElement old, JsonElement @new)
    {
        var items = new ListMatch(old, @new, ListItems.NameOf, pairsTheRest: false);
        var kind = ListItems.KindOf(list.Format!);
        var changes = items.Pairs.SelectMany(pair =>
        {
            var id = ListItems.NameOf((pair.New ?? pair.Old)!.Value);
            return InValues(new KeyPath(kind, id, list.Format!.Item), pair.Old, pair.New);
        });
        var reordered = new PlanChange(list.Kind, null, list.Text, ChangeType.Reordered, null, null);
        return items.IsReordered ? changes.Append(reordered) : changes;
    }

    private IEnumerable<PlanChange> InObjects(KeyPath path, JsonElement old, JsonElement @new)
    {
        var changesTrack =
            old.TryGetProperty("track", out var from)
            && @new.TryGetProperty("track", out var to)
            && !JsonElement.DeepEquals(from, to);
        var owner = path with { ChangesTrack = changesTrack };
        return Members(old, @new).SelectMany(member => InValues(owner.Member(member.Key), member.Old, member.New));
    }

    private IEnumerable<PlanChange> InLists(KeyPath path, JsonElement old, JsonElement @new)
    {
        var items = new ListMatch(old, @new, JsonText.Canonical, pairsTheRest: true);
        var changes = items.Pairs.SelectMany(pair => InValues(path.Item(pair.Index), pair.Old, pair.New));
        var reordered = Change(path, old, @new) with { Type = ChangeType.Reordered };
        return items.IsReordered ? changes.Append(reordered) : changes;
    }

    private PlanChange Change(KeyPath path, JsonElement? old, JsonElement? @new)
    {
        var changesUnits = path is { Kind: "plan", Text: "units" };
        return new(path.Kind, path.Id, path.Text, PlanChange.TypeOf(old, @new), old, @new)
        {
            Units = (path.UnitIn(before), path.UnitIn(after)),
            Note = changesUnits ? "every figure is now read in other units, those not listed too" : null,
        };
    }

    private PlanChange Move(KeyPath path, JsonElement old, JsonElement @new)
    {
        var change = Change(path, old, @new);
        if (PositionOf(@new, after) - PositionOf(old, before) is not { } distance)
        {
            return change;
        }

        if (path.ChangesTrack)
        {
            return change with { Type = ChangeType.Moved, Note = "on another track" };
        }

        if (distance == Length.Zero)
        {
            return change with { Note = "the same position" };
        }

        var direction = distance > Length.Zero ? "up" : "down";
        return change with { Type = ChangeType.Moved, Note = $"{after.Write(distance.Abs())} {direction}" };
    }
}
