using System.Text.Json;

namespace SignalAudit;

/// <summary>Reads the values that many parts of a plan share: figures, positions, ids and references.</summary>
internal sealed class PlanFields(Notation notation, FaultList faults)
{
    // Sums and conversions in other tools miss a track's end by less than this.
    private static readonly Length AtTheEnd = SignalAudit.Length.FromMetres(0.001);

    public Notation Notation => notation;
    public FaultList Faults => faults;

    /// <summary>The classes of the plan's trains.</summary>
    public List<string> Classes { get; } = [];

    public ElementSource Source(Node node, string kind, int index, string id) =>
        new(
            kind,
            index,
            id,
            node.Optional("name")?.Text,
            node.Optional("properties")?.Json ?? default,
            notation,
            node.Source.Text,
            node.Offset
        );

    /// <summary>Reads one of the plan's lists. <paramref name="read"/> gives null for an element that it has faulted.</summary>
    public Register<T> Elements<T>(Node root, string kind, Func<Node, ElementSource, T?> read)
        where T : Element
    {
        var nodes = root.List(kind + "s");
        var register = new Register<T>(kind, nodes.Length, faults);
        for (var i = 0; i < nodes.Length; i++)
        {
            Cancellation.ThrowIfRequested();
            var id = nodes[i]["id"].Text;
            register.Add(nodes[i], id, read(nodes[i], Source(nodes[i], kind, i, id)));
        }

        return register;
    }

    public Length? Length(Node? node) => node is { } value ? notation.LengthOf(value.Number) : null;

    public static Duration? Time(Node? node) => node is { } value ? Duration.FromSeconds(value.Number) : null;

    public ClassSpeed? Speed(Node? node)
    {
        if (node is not { } value)
        {
            return null;
        }

        foreach (
            var (name, speed) in value.Kind == JsonValueKind.Object
                ? value.Members().Where(member => !Classes.Contains(member.Key))
                : []
        )
        {
            faults.Add(() =>
                speed.KeyFault($"no train has the class {PlainText.Quote(name)}{Spelling.Hint(name, Classes)}")
            );
        }

        return ClassSpeed.Read(value, notation);
    }

    public Position? Position(Node node)
    {
        var position =
            node.Kind == JsonValueKind.Number
                ? SignalAudit.Position.At(notation.LengthOf(node.Number))
                : PositionText.Parse(node.Text, notation.Units);
        if (position is null)
        {
            faults.Add(
                node,
                $"{PlainText.Quote(node.Text)} is not a position; write it as {PositionText.Examples(notation.Units)}"
            );
        }

        return position;
    }

    public Position? PositionOn(Node node, Track track) => PositionWithin(node, track.Id, track.From, track.To);

    public (Position From, Position To)? RangeOn(Node node, Track track) =>
        RangeWithin(node, track.Id, track.From, track.To);

    public (Position From, Position To)? RangeWithin(Node node, string track, Position start, Position end)
    {
        var from = PositionWithin(node["from"], track, start, end);
        var to = PositionWithin(node["to"], track, start, end);
        if (from is not null && from == to)
        {
            // A sliver at a track's very end keeps its length, which taking both to the end would lose.
            from = SignalAudit.Position.Max(Position(node["from"])!.Value, start);
            to = SignalAudit.Position.Min(Position(node["to"])!.Value, end);
        }

        return Range(node, from, to);
    }

    public (Position From, Position To)? Range(Node node, Position? from, Position? to)
    {
        if (from >= to)
        {
            faults.Add(
                node,
                from == to
                    ? $"it has no length: \"from\" and \"to\" are both {notation.Write(from.Value)}"
                    : $"it runs backwards, from {notation.Write(from.Value)} to {notation.Write(to.Value)}; \"from\" must be the lower, so swap them"
            );
        }

        return from < to ? (from.Value, to.Value) : null;
    }

    private Position? PositionWithin(Node node, string track, Position start, Position end)
    {
        if (Position(node) is not { } position)
        {
            return null;
        }

        var nearerEnd = position - start < end - position ? start : end;
        var fromEnd = (position - nearerEnd).Abs();
        var isOff = position < start || position > end;

        // A whole millimetre inside is meant: it is how a signal is put just past a turnout at a track's end.
        if (fromEnd < AtTheEnd || (isOff && fromEnd == AtTheEnd))
        {
            return nearerEnd;
        }

        if (isOff)
        {
            // Positions are written rounded, and a near miss would read as the end itself.
            var by =
                notation.Write(position) == notation.Write(nearerEnd)
                    ? $"{Wording.Digits(Notation.Round(notation.Number(fromEnd), 4))} {notation.Unit(Dimension.Length)} "
                    : "";
            var extent = $"runs from {notation.Write(start)} to {notation.Write(end)}";
            faults.Add(node, $"{notation.Write(position)} is {by}off track {PlainText.Quote(track)}, which {extent}");
            return null;
        }

        return position;
    }
}
