using System.Text.Json;
using Newtonsoft.Json.Linq;
using NJsonSchema.Validation;

namespace SignalAudit;

/// <summary>Has NJsonSchema validate a document, with each list thinned to one item of every shape.</summary>
internal sealed class SchemaCheck
{
    private readonly Shapes shapes;
    private readonly FaultList faults;
    private readonly HashSet<int> faultyShapes = [];
    private int repeatsKept;

    private SchemaCheck(Node root, string schema)
    {
        faults = new FaultList(root.Source.Text.File);
        shapes = new Shapes(SchemaTerms.Of(schema), root.Source, null);
        _ = new Shapes(SchemaTerms.Of(schema), root.Source, faults).Of(root);
        faults.ThrowIfAny();
    }

    public static void Run(Node root, string schema)
    {
        var check = new SchemaCheck(root, schema);
        var token = check.Thin(root);
        var errors = Validate(token, schema);
        if (errors.Count == 0)
        {
            return;
        }

        // Again, with every item of a faulty shape, so that each is told at its own line.
        foreach (var item in errors.SelectMany(error => (error.Token ?? token).AncestorsAndSelf()))
        {
            check.faultyShapes.Add(item.Annotation<Origin>()?.Shape ?? -1);
        }

        foreach (var error in Validate(check.Thin(root), schema))
        {
            var node = (error.Token is JProperty property ? property.Value : error.Token)?.Annotation<Origin>()?.Node
                ?? root;
            check.faults.Add(() => SchemaErrors.Explain(error, node));
        }

        check.faults.ThrowIfAny();
    }

    private static List<ValidationError> Validate(JToken token, string schema)
    {
        var parsed = Schemas.Get(schema);
        lock (parsed)
        {
            return SchemaErrors.Causes(parsed.Validate(token));
        }
    }

    private JToken Thin(Node node, int shape = -1)
    {
        JToken token = node.Kind switch
        {
            JsonValueKind.Object => new JObject(
                node.Members().Select(member => new JProperty(member.Key, Thin(member.Value)))
            ),
            JsonValueKind.Array => ThinList(node),
            JsonValueKind.String => new JValue(node.Text),
            JsonValueKind.Number => double.IsInteger(node.Number) && Math.Abs(node.Number) < 1e15
                ? new JValue((long)node.Number)
                : new JValue(node.Number),
            JsonValueKind.Null => JValue.CreateNull(),
            _ => new JValue(node.Kind == JsonValueKind.True),
        };
        token.AddAnnotation(new Origin(node, shape));
        return token;
    }

    private JArray ThinList(Node list)
    {
        JArray kept = [];
        HashSet<int> seen = [];
        foreach (var item in list.Children)
        {
            var shape = shapes.Of(item);
            if (seen.Add(shape) || (faultyShapes.Contains(shape) && HasRoomForRepeat()))
            {
                kept.Add(Thin(item, shape));
            }
        }

        return kept;
    }

    private bool HasRoomForRepeat()
    {
        faults.IsPartial |= ++repeatsKept > 10 * FaultList.MostListed;
        return !faults.IsPartial;
    }

    private sealed record Origin(Node Node, int Shape);
}
