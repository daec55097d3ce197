namespace SignalAudit.Reports;

/// <summary>The title block, for a plan that has one.</summary>
internal static class PrintedTitle
{
    /// <summary>The railroad, subdivision, limits and drawing number, as far as they are known.</summary>
    public static IEnumerable<(string Item, string Value)> Of(Plan? plan)
    {
        if (plan?.TitleBlock is not { } block)
        {
            return [];
        }

        (string Item, string? Value)[] items =
        [
            ("Railroad", block.Railroad),
            ("Subdivision", block.Subdivision),
            ("Limits", block.Limits ?? LimitsOfLongestTrack(plan)),
            ("Drawing no.", block.Drawing),
        ];
        return items
            .Where(item => !string.IsNullOrWhiteSpace(item.Value))
            .Select(item => (item.Item, PlainText.OneLine(item.Value!)));
    }

    /// <summary>The same with the revision, for the foot of a page.</summary>
    public static IReadOnlyList<(string Item, string Value)> OfPage(Plan? plan) =>
        plan?.TitleBlock is null ? [] : [.. Of(plan), ("Revision", PlainText.OneLine(Revision(plan) ?? "not stated"))];

    /// <summary>The plan's own revision, or else the last on record; with its date if the record has one.</summary>
    public static string? Revision(Plan plan)
    {
        var record = plan.TitleBlock?.Revisions ?? [];
        var id = plan.Revision ?? (record is [.., var last] ? last.Id : null);
        return record.LastOrDefault(revision => revision.Id == id)?.Date is { } date ? $"{id}, {date}" : id;
    }

    /// <summary>None where the plan keeps no record.</summary>
    public static Table[] Revisions(Plan plan)
    {
        if (plan.TitleBlock is not { Revisions.Count: > 0 } block)
        {
            return [];
        }

        return
        [
            Table.Of(
                "Revisions",
                block.Revisions,
                new("Revision", revision => revision.Id),
                new("Date", revision => revision.Date),
                new("Description", revision => revision.Description),
                new("By", revision => revision.By)
            ),
        ];
    }

    private static string? LimitsOfLongestTrack(Plan plan)
    {
        var parts = plan.Tracks.GroupBy(TrackNames.Of).MaxBy(track => track.Sum(part => part.Length.Metres))?.ToList();
        return parts is null
            ? null
            : $"{plan.Notation.Write(parts[0].From)} to {plan.Notation.Write(parts[^1].To)}, {TrackNames.Label(parts[0])}";
    }
}
