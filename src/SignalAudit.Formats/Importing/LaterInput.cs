using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// The input that release 1.0 passed over. Sheets that it opened must still open, so a fault in such input is not
/// refused: that part is left out of the plan, and is unread.
/// </summary>
internal sealed class LaterInput(PlanDraft draft)
{
    private const int WholeSheet = 0;

    // The reader lists only so many faults at a time. After this many readings, a faulty column goes whole.
    private const int MostRounds = 6;

    private readonly HashSet<JsonNode> parts = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<(string File, string? Sheet, int Column)> places = [];
    private int rounds;

    public bool HasParts => parts.Count > 0;

    public void Add(Sheet sheet, int column = WholeSheet) => places.Add((sheet.File, sheet.Name, column));

    public bool Covers(Origin origin) =>
        places.Contains((origin.File, origin.Sheet, WholeSheet)) || places.Contains(ColumnOf(origin));

    /// <summary>Says that a part of the plan came from such input, and goes whole if anything in it is faulty.</summary>
    public T Mark<T>(T part, Origin origin)
        where T : JsonNode
    {
        parts.Add(part);
        return draft.Mark(part, origin);
    }

    public bool Has(JsonNode part) => parts.Contains(part);

    public void LeaveUnread(Origin origin, string why) =>
        draft.Ledger.Unread(InputKind.Cell, Cell.Letters(origin.Column) + Wording.Digits(origin.Line), origin, why);

    /// <summary>Takes out the parts that the plan's reader refused. False if it refused none of them.</summary>
    public bool TryLeaveOut(InputException refusal)
    {
        HashSet<JsonNode> faulty = new(ReferenceEqualityComparer.Instance);
        List<(Origin Origin, string Message)> faults = [];
        foreach (var fault in refusal.Faults.Where(fault => fault.File == draft.File))
        {
            if (fault.Location?.Pointer is { } pointer && draft.PartsOn(pointer).FirstOrDefault(Has) is { } part)
            {
                faults.Add((draft.OriginOf(pointer), fault.Message));
                faulty.Add(part);
            }
        }

        Tell(faults);
        if (++rounds > MostRounds)
        {
            faulty.UnionWith(RestOfColumns(faulty));
        }

        foreach (var part in faulty)
        {
            Remove(part);
        }

        return faulty.Count > 0;
    }

    private static (string, string?, int) ColumnOf(Origin origin) => (origin.File, origin.Sheet, origin.Column);

    // A fault that repeats down a column is one message. Each begins with its own element's name, up to a colon.
    private void Tell(List<(Origin Origin, string Message)> faults)
    {
        foreach (var same in faults.GroupBy(fault => (ColumnOf(fault.Origin), fault.Message.Split(": ", 2)[^1])))
        {
            var (origin, message) = same.First();
            var others = same.Select(fault => fault.Origin.Line).Except([origin.Line]).ToList();
            LeaveUnread(origin, others.Count == 0 ? message : $"{message} (likewise in {Cell.RowsOf(others)})");
        }
    }

    private List<JsonNode> RestOfColumns(HashSet<JsonNode> faulty)
    {
        var origins = faulty.Select(draft.OriginOf).DistinctBy(ColumnOf).ToList();
        origins.ForEach(origin => LeaveUnread(origin, "so much of its column is faulty that none of it is read"));
        var columns = origins.Select(ColumnOf).ToHashSet();
        return [.. parts.Where(part => columns.Contains(ColumnOf(draft.OriginOf(part))))];
    }

    private void Remove(JsonNode part)
    {
        parts.Remove(part);
        if (part.Parent is JsonObject owner)
        {
            owner.Remove(part.GetPropertyName());
        }
        else if (part.Parent is JsonArray list)
        {
            list.Remove(part);
        }
    }
}
