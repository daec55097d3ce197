using System.Text.Json;
using System.Text.Json.Nodes;

namespace SignalAudit.Testing;

/// <summary>One place where a plan gives a key.</summary>
internal sealed record KeyUse(string Name, PlanKey Key, string File, JsonNode Value)
{
    public SourceText Plan => SourceText.Of(File, Value.Root.ToJsonString());

    /// <summary>The plan with this key changed or left out, in each way that the schema allows.</summary>
    public IEnumerable<SourceText> Edits
    {
        get
        {
            var changed = Leaves(Value).SelectMany(leaf => Others(leaf).Select(other => Replacing(leaf, other)));
            return changed.Append(With(null)).Where(FitsTheSchema);
        }
    }

    /// <summary>The plan with another value for this key; or without the key, given null.</summary>
    public SourceText With(JsonNode value) => Replacing(Value, value);

    private static IEnumerable<JsonNode> Leaves(JsonNode node) =>
        node switch
        {
            JsonArray list => list.SelectMany(Leaves),
            JsonObject owner => owner.SelectMany(member => Leaves(member.Value)),
            null => [],
            _ => [node],
        };

    private static bool FitsTheSchema(SourceText plan)
    {
        try
        {
            JsonSource.Read(plan, "plan");
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private IEnumerable<JsonNode> Others(JsonNode leaf)
    {
        var words = (Key.Item ?? Key).Choices.Append($"{leaf}x").Except([$"{leaf}"]);
        return leaf.GetValueKind() switch
        {
            JsonValueKind.Number => [(double)leaf + 1, (double)leaf - 0.05],
            JsonValueKind.String => words.Select(word => (JsonNode)word),
            _ => [!(bool)leaf],
        };
    }

    private SourceText Replacing(JsonNode node, JsonNode value)
    {
        var copy = CopyOf(node);
        var plan = copy.Root;
        if (value is null)
        {
            copy.Parent.AsObject().Remove(copy.GetPropertyName());
        }
        else
        {
            copy.ReplaceWith(value);
        }

        return SourceText.Of(File, plan.ToJsonString());
    }

    // The same node in a copy of the whole plan.
    private static JsonNode CopyOf(JsonNode node) =>
        node.Parent switch
        {
            null => node.DeepClone(),
            JsonArray list => CopyOf(list)[node.GetElementIndex()],
            var owner => CopyOf(owner)[node.GetPropertyName()],
        };
}
