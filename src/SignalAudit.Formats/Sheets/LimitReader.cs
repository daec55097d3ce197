using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>Reads a speed limit: one figure, 79/50, "passenger 79, freight 50", or a column for each class.</summary>
internal sealed partial class LimitReader(CellReader cells)
{
    private PlanDraft Draft => cells.Draft;

    public JsonNode? Read(Field field) =>
        field.Column.Key == "standard.speeds" ? NamedSpeeds(field)
        : field.Figure is not null ? cells.Number(field)
        : Parts(field, []) is { } parts ? ForTrains(field, parts, [.. parts.Select(part => part.Name)])
        : null;

    /// <summary>
    /// The limit of a row that has columns for classes. A plain Speed column serves the classes that have none.
    /// </summary>
    public JsonNode? ByColumns(Row row, JsonNode? others)
    {
        var (parts, named, last) = (new List<(string Name, double Speed)>(), new List<string>(), (Field?)null);
        foreach (var header in row.Owner.ClassHeaders)
        {
            var classes = SpeedClasses.In(header.Heading);
            classes = ClassOf(string.Join(' ', classes)) is { } whole ? [whole] : classes;
            named.AddRange(classes);
            Enter(header, classes, row.Owner.Table);
            if (row.Under(header, Tables.Speeds["Speed"]) is not { } field)
            {
                continue;
            }

            if (classes.Exists(name => ClassOf(name) is null && CellWords.Way(name) is not null))
            {
                Draft.Refuse(
                    header.Cell.Origin,
                    $"cell {header.Cell.Name} heads speeds for one direction; "
                        + "give each direction its own rows, with a Direction column"
                );
            }
            else if (others is not null && field.Figure is null && classes.TrueForAll(name => ClassOf(name) is null))
            {
                LeaveUnread(header, "it holds no speeds");
            }
            else if (!cells.IsFlawed(last = field))
            {
                parts.AddRange(
                    field.Figure is null ? Parts(field, classes) ?? []
                    : cells.Number(field) is { } speed ? classes.Select(name => (name, speed))
                    : []
                );
            }
        }

        if (last is null)
        {
            return others;
        }

        var unnamed = Draft.Classes.Except(parts.Select(part => ClassOf(part.Name))).OfType<string>().ToList();
        parts.AddRange(
            unnamed
                .Select(name => (name, Speed: (others is JsonObject byClass ? byClass[name] : others).AsNumber()))
                .Where(part => part.Speed is not null)
                .Select(part => (part.name, part.Speed!.Value))
        );
        return ForTrains(last, parts, [.. named, .. parts.Select(part => part.Name)]) is { } limit
            ? Draft.Mark(limit, last.Cell.Origin)
            : null;
    }

    /// <summary>The limit of a row that is for one class.</summary>
    public JsonNode? ForClass(Field name, double speed) =>
        ForTrains(name, [(SpeedClasses.Usual(name.Text)!, speed)], [SpeedClasses.Passenger, SpeedClasses.Freight]);

    // A header of no train's class may be a limit that binds them all, such as "Civil (mph)".
    private void Enter(Header header, List<string> classes, Table table)
    {
        if (classes.TrueForAll(name => ClassOf(name) is null && SpeedClasses.Usual(name) is null))
        {
            LeaveUnread(header, "no train has that class");
        }
        else if (classes.Exists(name => ClassOf(name) is not null))
        {
            Draft.Ledger.Used(InputKind.Column, header.Cell.Text, header.Cell.Origin, $"{table.Path}.speed");
        }
    }

    private void LeaveUnread(Header header, string why) =>
        Draft.Ledger.Unread(
            InputKind.Column,
            header.Cell.Text,
            header.Cell.Origin,
            why,
            ColumnMap.Row(header.Cell.Sheet, header.Cell.Text, Meaning.Property)
        );

    private JsonObject? NamedSpeeds(Field field)
    {
        var speeds = new JsonObject();
        Parts(field, [])?.ForEach(part => speeds[part.Name] = part.Speed);
        return speeds.Count > 0 ? speeds : null;
    }

    private List<(string Name, double Speed)>? Parts(Field field, List<string> headed)
    {
        var (units, rest) = Unit.Within(field.Text.Length > 400 ? "" : Figure.Fold(field.Text));
        var match = new[] { Slashed(), NamesFirst(), NamesLast() }
            .Select(pattern => pattern.Match(rest.Trim()))
            .FirstOrDefault(found => found.Success);
        if (match is null || units.Distinct().Count() > 1)
        {
            cells.Refuse(
                field,
                field.Column.Key == "standard.speeds"
                    ? "is not a list of speeds, such as: medium 45, limited 60"
                    : "is not a speed; write it as 60, 79/50 or passenger 79, freight 50"
            );
            return null;
        }

        var speeds = match
            .Groups["speed"]
            .Captures.Select(speed =>
                cells.Number(field.Saying($"{speed.Value} {units.FirstOrDefault()?.Name}".Trim()))
            )
            .OfType<double>()
            .ToList();
        var names =
            speeds.Count < match.Groups["speed"].Captures.Count ? null
            : match.Groups["name"].Success ? [.. match.Groups["name"].Captures.Select(name => name.Value)]
            : InOrder(field, speeds, headed);
        return names?.Zip(speeds).ToList();
    }

    private List<string>? InOrder(Field field, List<double> speeds, List<string> headed)
    {
        List<string> stated =
            headed.Count > 0
                ? headed
                : [.. cells.Conventions.Stated.SpeedClasses?.Split(['/', ','], StringSplitOptions.TrimEntries) ?? []];
        if (stated.Count == 0 && speeds is [var passenger, var freight] && passenger >= freight)
        {
            Draft.Assume("A limit written as two speeds, such as 79/50, is for passenger and then freight trains.");
            return [SpeedClasses.Passenger, SpeedClasses.Freight];
        }

        if (stated.Count != speeds.Count)
        {
            cells.Refuse(
                field,
                $"gives {speeds.Count} speeds, and it is not clear whose they are; "
                    + "name their classes in order, as in --speed-classes passenger/freight"
            );
            return null;
        }

        return stated;
    }

    // A class that no train has is dropped only where it cannot be a slip for one that a train does have.
    private JsonNode? ForTrains(Field field, List<(string Name, double Speed)> parts, List<string> named)
    {
        var limit = new JsonObject();
        foreach (var (name, speed) in parts)
        {
            if (ClassOf(name) is { } known)
            {
                limit[known] = limit.ContainsKey(known)
                    ? cells.Refuse(field, $"gives a second speed for the class {PlainText.Quote(known)}")
                    : speed;
            }
            else if (
                Spelling.Nearest(name, Draft.Classes) is null
                && Draft.Classes.All(other =>
                    named.Exists(given => ClassOf(given) == other)
                    || (SpeedClasses.Usual(name) is not null && SpeedClasses.Usual(other) is not null)
                )
            )
            {
                Draft.LeaveOut($"the limits for the class {PlainText.Quote(name)}, which no train has");
            }
            else
            {
                return cells.Refuse(
                    field,
                    $"is for the class {PlainText.Quote(name)}, which no train has{Spelling.Hint(name, Draft.Classes)} "
                        + "(--train-class sets a train's class)",
                    (field.Owner, name)
                );
            }
        }

        return limit;
    }

    private string? ClassOf(string name) =>
        Draft.Classes.FirstOrDefault(known => known == name)
        ?? Draft.Classes.FirstOrDefault(known => SpeedClasses.AreSame(known, name));

    [GeneratedRegex(@"^(?<speed>[0-9]+(?:[.,][0-9]+)?)(?: */ *(?<speed>[0-9]+(?:[.,][0-9]+)?))+$")]
    private static partial Regex Slashed();

    [GeneratedRegex(@"^(?>(?<name>\p{L}+(?:[ -]\p{L}+)*)[ :=.-]*(?<speed>[0-9]+(?:[.,][0-9]+)?)[ ,;/]*)+$")]
    private static partial Regex NamesFirst();

    [GeneratedRegex(@"^(?>(?<speed>[0-9]+(?:[.,][0-9]+)?) *\(?(?<name>\p{L}+)\)?[ ,;/]*)+$")]
    private static partial Regex NamesLast();
}
