using System.Text.Json;
using NJsonSchema;
using NJsonSchema.Validation;

namespace SignalAudit;

/// <summary>Turns NJsonSchema's tree of errors into one plain message for each thing that is wrong.</summary>
internal static class SchemaErrors
{
    public static List<ValidationError> Causes(IEnumerable<ValidationError> errors) =>
        [
            .. errors
                .SelectMany(Causes)
                .DistinctBy(error => (error.Path, error.Kind == ValidationErrorKind.PropertyRequired)),
        ];

    public static Fault Explain(ValidationError error, Node node)
    {
        var schema = error.Schema.ActualSchema;
        return error.Kind switch
        {
            ValidationErrorKind.NoAdditionalPropertiesAllowed => node.KeyFault(
                $"the key {PlainText.Quote(error.Property ?? "")} is unknown{UnknownKeyHint(error.Property ?? "", schema)}"
            ),
            ValidationErrorKind.PropertyRequired => node.Fault($"the key \"{error.Property}\" is missing; add it"),
            ValidationErrorKind.NotInEnumeration => node.Fault(
                $"{Shown(node)} is not allowed{Spelling.Hint(node.Kind == JsonValueKind.String ? node.Text : "", Choices(error))}"
            ),
            ValidationErrorKind.NumberTooSmall => node.Fault(
                schema.Minimum is { } least
                    ? FormattableString.Invariant($"{Shown(node)} is too small; it must be at least {least:0.###}")
                    : FormattableString.Invariant(
                        $"{Shown(node)} is too small; it must be above {schema.ExclusiveMinimum:0.###}"
                    )
            ),
            ValidationErrorKind.NumberTooBig => node.Fault(
                FormattableString.Invariant($"{Shown(node)} is too large; it must be at most {schema.Maximum:0.###}")
            ),
            ValidationErrorKind.StringTooShort
            or ValidationErrorKind.TooFewItems
            or ValidationErrorKind.TooFewProperties => node.Fault("it may not be empty"),
            _ => node.Fault($"{Shown(node)} is not {Expected(schema)}{TypeHint(node, schema)}"),
        };
    }

    private static IEnumerable<ValidationError> Causes(ValidationError error)
    {
        var branches = error switch
        {
            ChildSchemaValidationError child => child.Errors.Values,
            MultiTypeValidationError types => types.Errors.Values,
            _ => [],
        };
        if (!branches.Any())
        {
            return [error];
        }

        // Of several forms, the user meant the one whose type, and then whose "model", fits.
        var meant = branches
            .Where(branch =>
                error.Kind is not (ValidationErrorKind.NotAnyOf or ValidationErrorKind.NoTypeValidates)
                || !branch.Any(inner => inner.Token == error.Token && IsWrongType(inner))
            )
            .OrderBy(branch => branch.Any(IsWrongModel))
            .ThenBy(branch => branch.Count)
            .FirstOrDefault();
        return meant is null ? [error]
            : meant.Any(IsWrongModel) ? meant.Where(IsWrongModel)
            : meant.SelectMany(Causes);
    }

    private static bool IsWrongModel(ValidationError error) =>
        error is { Kind: ValidationErrorKind.NotInEnumeration, Property: "model" };

    private static bool IsWrongType(ValidationError error) =>
        error.Kind
            is ValidationErrorKind.StringExpected
                or ValidationErrorKind.NumberExpected
                or ValidationErrorKind.IntegerExpected
                or ValidationErrorKind.BooleanExpected
                or ValidationErrorKind.ObjectExpected
                or ValidationErrorKind.ArrayExpected
        || (error.Kind == ValidationErrorKind.NotInEnumeration && error.Token is Newtonsoft.Json.Linq.JContainer);

    private static IEnumerable<string> Choices(ValidationError error) =>
        IsWrongModel(error)
            ? ["deceleration", "table", "staged"]
            : error.Schema.ActualSchema.Enumeration.Select(choice => $"{choice}");

    private static string UnknownKeyHint(string key, JsonSchema schema) =>
        Spelling.Nearest(key, schema.Properties.Keys) is { } near ? $"; did you mean \"{near}\"?"
        : schema.Properties.ContainsKey("properties") ? "; data of your own goes under \"properties\""
        : Spelling.Hint(key, schema.Properties.Keys);

    private static string TypeHint(Node node, JsonSchema schema) =>
        node.Kind switch
        {
            JsonValueKind.Null => "; leave the key out if the value is unknown",
            JsonValueKind.Number when schema.Type.HasFlag(JsonObjectType.String) => "; put it in quotes",
            JsonValueKind.String when node.Text is "true" or "false" or [>= '0' and <= '9' or '-', ..] =>
                "; write it with no quotes and no unit",
            _ => "",
        };

    private static string Expected(JsonSchema schema)
    {
        (JsonObjectType Type, string Words)[] kinds =
        [
            (JsonObjectType.Number, "a number"),
            (JsonObjectType.Integer, "a whole number"),
            (JsonObjectType.String, "text"),
            (JsonObjectType.Boolean, "true or false"),
            (JsonObjectType.Array, "a list in [ ]"),
            (JsonObjectType.Object, "an object in { }"),
        ];
        var types = schema
            .AnyOf.Select(form => form.ActualSchema)
            .Append(schema)
            .Aggregate(JsonObjectType.None, (all, form) =>
                all | form.Type | (form.IsEnumeration ? JsonObjectType.String : JsonObjectType.None)
            );
        return string.Join(" or ", kinds.Where(kind => types.HasFlag(kind.Type)).Select(kind => kind.Words));
    }

    private static string Shown(Node node) =>
        node.Kind switch
        {
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => "a list",
            JsonValueKind.String => PlainText.Quote(node.Text),
            _ => PlainText.Quote(node.RawText).Trim('"'),
        };
}
