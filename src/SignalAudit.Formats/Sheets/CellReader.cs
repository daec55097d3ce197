using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>
/// Turns cells into a plan's values, in the plan's units. A cell that cannot be read is refused, and gives null.
/// </summary>
internal sealed partial class CellReader(PlanDraft draft, Conventions conventions)
{
    private const string Sixtieths = "(?<part>[0-5]?[0-9]) ?";

    private readonly CellFaults faults = new(draft);
    private readonly List<(Field Field, string What, object Cause)> deferred = [];
    private readonly HashSet<object> deferredCauses = [];
    private readonly HashSet<Header> offered = [];

    public PlanDraft Draft => draft;
    public Conventions Conventions => conventions;
    public int FaultCount => faults.Count;

    /// <summary>Tells of the faults that reading went on past.</summary>
    public void RefuseDeferred() => deferred.ForEach(fault => Refuse(fault.Field, fault.What, fault.Cause));

    /// <summary>Offers the row that would mend a cell, and refuses the cell only once all else has been read.</summary>
    public void RefuseAtLast(Field field, string what, object cause, SettlingRow row)
    {
        if (deferredCauses.Add(cause))
        {
            deferred.Add((field, what, cause));
        }

        if (deferredCauses.Add(string.Join('\n', row.Cells)))
        {
            draft.Ledger.Doubt(
                InputKind.Cell,
                field.Cell.Name,
                field.Cell.Origin,
                $"{PlainText.Quote(field.Text)} {what}",
                row
            );
        }
    }

    /// <summary>
    /// A row's element, but for its track, positions and direction, which rest on the line that it lies on.
    /// </summary>
    public JsonObject Element(Row row) => ElementWithout(null, row);

    /// <summary>The same, less a column that the caller reads itself.</summary>
    public JsonObject ElementWithout(Column? except, Row row)
    {
        var element = draft.Mark(new JsonObject(), row.Origin);
        foreach (
            var column in row.Owner.Table.Columns.Where(column =>
                column != except
                && column is { Key: not null, Content: not (Content.Position or Content.Track or Content.Direction) }
            )
        )
        {
            Put(element, row[column], column.Key!);
        }

        KeptColumns.Put(element, row);
        Merge(element, row.All("More"));
        return element;
    }

    public void Put(JsonObject element, Field? field, string key)
    {
        if (Value(field) is { } value)
        {
            element.Put(key, field!.WasPassedOver ? draft.Later.Mark(value, field.Cell.Origin) : value);
        }
    }

    /// <summary>Whether every cell that a row must have is filled. Those that are not are refused.</summary>
    public bool IsWhole(Row row, params string[] optional)
    {
        var empty = row
            .Owner.Table.Columns.Where(column =>
                column.IsRequired && row[column] is null && !optional.Contains(column.Title)
            )
            .ToList();
        empty.ForEach(column => RefuseEmpty(row, column.Title));
        return empty.Count == 0;
    }

    public void RefuseEmpty(Row row, string title, string remedy = "")
    {
        var header = row.Owner.Headers.GetValueOrDefault(row.Owner.Table[title])?[0].Cell;
        if (header is null)
        {
            faults.AddOfRow(row, $"the table has no {title} column{remedy}", (row.Owner, title));
            return;
        }

        faults.AddEmpty(header with { Row = row.Cells.Number }, $"gives no {title}{remedy}", row.Owner.Table.IsLater);
        if (title is "Track" or "Direction" && row != row.Owner.Rows[0])
        {
            var same = ColumnMap.Row(header.Sheet, header.Text, $"{Meaning.Blank} = same");
            draft.Ledger.Doubt(
                InputKind.Column,
                header.Text,
                header.Origin,
                "a blank may mean the same as above",
                same
            );
        }
    }

    public JsonNode? Value(Field? field)
    {
        var value = field is null || IsFlawed(field) ? null : Read(field);
        return value is null ? null : draft.Mark(value, field!.Cell.Origin);
    }

    public string? Text(Field? field) => Value(field).AsText();

    /// <summary>Adds the keys of a More cell, whose JSON may run on over several.</summary>
    public void Merge(JsonObject element, IReadOnlyList<Field> more)
    {
        if (more.Count > 0 && !more.Any(IsFlawed))
        {
            var whole = more[0].Saying(string.Concat(more.Select(field => field.Text)));
            element.Merge(
                (
                    Literal(whole, '{')
                    ?? Refuse(whole, "is not a JSON object, such as {\"properties\": {\"mast\": \"bridge\"}}")
                ) as JsonObject
                    ?? []
            );
        }
    }

    public double? Number(Field field)
    {
        if (field.Column.Content == Content.Time && ClockTimes.Holds(field))
        {
            return ClockTimes.Seconds(field, this);
        }

        if (field.Column.Measure is not { } measure)
        {
            // A frog is written No. 20, #20 or 1:20.
            var plain = Figure.Parse(field.Text) ?? Figure.ParseGrade(field.Text);
            return plain is { PlusDigits: 0 } && plain.Unit?.Measure is null or Measure.Grade
                ? Amount(field, plain, null)
                : Refuse(field, "is not a number").AsNumber();
        }

        if (measure == Measure.Angle && DegreesAndMinutes().Match(field.Text) is { Success: true } angle)
        {
            return Math.Round(
                angle
                    .Groups["part"]
                    .Captures.Select(
                        (part, i) =>
                            double.Parse(part.Value, System.Globalization.CultureInfo.InvariantCulture)
                            / Math.Pow(60, i)
                    )
                    .Sum(),
                6
            );
        }

        if (
            field.Figure is not { } figure
            || (figure.PlusDigits > 0 && (measure != Measure.Length || figure.PlusDigits is not (2 or 3)))
        )
        {
            var forms = measure == Measure.Grade ? "; write it as 0.5%, 5‰, 1 in 200 or Level" : "";
            return Refuse(field, $"is not a {measure.Word()}{forms}").AsNumber();
        }

        // No grade is no grade in any unit.
        return measure == Measure.Grade && figure.Value(figure.Mark ?? '.') == 0 ? 0
            : UnitOf(field, figure) is { } unit && Amount(field, figure, unit) is { } amount
                ? Finite(field, unit.Convert(amount, Unit.Of(measure, draft.Notation.Units)))
            : null;
    }

    public Unit? UnitOf(Field field, Figure figure)
    {
        var (unit, remedy) = (figure.Unit ?? field.Unit) is { } named ? (named, "") : conventions.UnitOf(field);
        if (unit is null)
        {
            Refuse(field, $"has no unit; {remedy}", (field.Owner, field.Column));
            OfferUnit(field, figure);
        }
        else if (unit.Measure != field.Column.Measure)
        {
            Refuse(
                field,
                $"is in {unit.Name}, which is no unit of {field.Column.Measure!.Value.Word()}",
                figure.Unit is null ? (field.Owner, field.Column) : null
            );
            return null;
        }

        return unit;
    }

    /// <summary>The figure as it stands, in its own unit.</summary>
    public double? Amount(Field field, Figure figure, Unit? unit)
    {
        if (conventions.MarkOf(field, figure, unit) is { } mark)
        {
            return Finite(field, figure.Value(mark));
        }

        const string What = "may hold a decimal mark or a thousands separator";
        Refuse(field, $"{What}; give --decimal point or --decimal comma", (field.Owner, "mark"));
        Offer(
            field,
            $"it {What}",
            SettlingRow.Setting("Decimal mark", field.Cell.Sheet.Separator == ';' ? "comma" : "point")
        );
        return null;
    }

    /// <summary>Offers the row that would settle a column whose cell is refused.</summary>
    public void Offer(Field field, string why, SettlingRow row) =>
        draft.Ledger.Doubt(InputKind.Column, field.Header.Cell.Text, field.Header.Cell.Origin, why, row);

    public bool IsFlawed(Field field)
    {
        var isFlawed = field.Cell.Flaw is { } flaw && !(flaw == NumberFormat.DateFlaw && MayBeDateOrTime(field));
        if (isFlawed)
        {
            faults.AddEmpty(field.Cell, field.Cell.Flaw!, field.WasPassedOver);
        }

        return isFlawed;
    }

    /// <summary>Always null, so that it can stand for the value that was not read.</summary>
    public JsonNode? Refuse(Field field, string what, object? cause = null)
    {
        faults.Add(field.Cell, what, field.WasPassedOver, cause);
        return null;
    }

    private void OfferUnit(Field field, Figure figure)
    {
        if (!offered.Add(field.Header) || field.Owner.LooseFields.Count > 0 || field.Owner.Table == Tables.Settings)
        {
            return;
        }

        var system = conventions.System ?? UnitSystem.Us;
        var post = system == UnitSystem.Us ? Unit.Mile : Unit.Kilometre;
        var isPost = field.Column.Content == Content.Position && figure.Mark is not null;
        var unit = isPost ? post : Unit.Of(field.Column.Measure!.Value, system);
        var name = field.Owner.ClassHeaders.Contains(field.Header) ? field.Header.Said : field.Column.Title;
        Offer(
            field,
            "it has no unit",
            ColumnMap.Row(field.Cell.Sheet, field.Header.Cell.Text, $"{name} ({unit.Name})")
        );
    }

    private static bool MayBeDateOrTime(Field field) =>
        field.Column.Key is "name" or "description" or "revision"
        || (field.Column.Content == Content.Time && field.Cell.Shown is not null);

    private JsonNode? Read(Field field) =>
        field.Column.Content switch
        {
            Content.Text when field.Column.Title == "Class" && !field.Owner.HasMore => Literal(field, '"')
                ?? SpeedClasses.SpeltOut(field.Text),
            Content.Text or Content.Track => Literal(field, '"') ?? field.Cell.Shown ?? field.Text,
            Content.Aspect => Literal(field, '"') ?? CellWords.Aspect(field.Text),
            Content.List => Literal(field, '[')
                ?? new JsonArray([
                    .. CellWords.List(field.Saying(field.Cell.Shown ?? field.Text)).Select(item => (JsonNode)item),
                ]),
            Content.Choice => Choice(field),
            Content.Flag => CellWords.Flag(field.Text) ?? Refuse(field, "must be yes or no"),
            Content.Height => Heights.Read(field, this),
            Content.Length
                when field.Column.IsClearance && field.Figure is ({ Unit.IsPost: true } or { PlusDigits: > 0 }) =>
                Refuse(field, "is a position; head its column Clearance point"),
            Content.Map => Literal(field, '{') ?? MapCell.Read(field, this),
            Content.Limit => Literal(field, '{') ?? new LimitReader(this).Read(field),
            Content.Number when field.Column.Title == "Margin" => Factors.MarginPercent(field, this),
            Content.Number when field.Column.Key == "rotatingMass" => Factors.RotatingMass(field, this),
            _ => Number(field),
        };

    private JsonNode? Choice(Field field)
    {
        var (column, choice) = (field.Column, CellWords.Choice(field));
        if (
            choice == "hand"
            && column.Choices.Contains("spring")
            && field.Text.Contains("spring", StringComparison.OrdinalIgnoreCase)
        )
        {
            return "spring";
        }

        if (choice is not null)
        {
            return choice;
        }

        if (field.Owner.Table != Tables.Settings)
        {
            var guess = Spelling.Nearest(field.Text, column.Choices) ?? $"(one of {string.Join(", ", column.Choices)})";
            var why = $"{PlainText.Quote(field.Text)} is not a known value for {column.Title}";
            draft.Ledger.Unread(
                InputKind.Column,
                field.Header.Cell.Text,
                field.Header.Cell.Origin,
                why,
                ColumnMap.Row(field.Header, field.Text, guess)
            );
        }

        var other =
            field.Header.Heading.Key == column.Names[0] ? "" : " (or rename the column, if it means something else)";
        return Refuse(
            field,
            $"is not a known value for {column.Title}{Spelling.Hint(field.Text, column.Choices)}{other}"
        );
    }

    /// <summary>JSON in a cell says exactly what plain text cannot, such as an id with a comma in a list.</summary>
    public static JsonNode? Literal(Field field, char opening)
    {
        try
        {
            return field.Text[0] == opening
                ? PlanJson.Parse(SourceText.Of("", $"{{\"v\": {field.Text}}}")) is { Count: 1 } holder
                    ? Readable(holder["v"]!.DeepClone())
                    : null
                : null;
        }
        catch (Exception e)
            when (e is InputException or JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    // Half a surrogate pair parses, and fails only when it is read.
    private static JsonNode Readable(JsonNode node)
    {
        _ = node.ToJsonString();
        return node;
    }

    private double? Finite(Field field, double number) =>
        Math.Abs(number) < 1e12 ? number : Refuse(field, "is too large").AsNumber();

    [GeneratedRegex(@"^(?<part>[0-9]{1,3}) ?° ?" + Sixtieths + "['′’](?: ?" + Sixtieths + "[\"″”])?$")]
    private static partial Regex DegreesAndMinutes();
}
