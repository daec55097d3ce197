namespace SignalAudit;

/// <summary>Reads the plan's title block.</summary>
internal static class TitleBlockReader
{
    public static TitleBlock? Read(Node root)
    {
        if (root.Optional("titleBlock") is not { } block)
        {
            return null;
        }

        return new TitleBlock
        {
            Railroad = block.Optional("railroad")?.Text,
            Subdivision = block.Optional("subdivision")?.Text,
            Drawing = block.Optional("drawing")?.Text,
            Limits = block.Optional("limits")?.Text,
            Revisions = [.. block.List("revisions").Select(ReadRevision)],
        };
    }

    private static PlanRevision ReadRevision(Node node) =>
        new(node["revision"].Text)
        {
            Date = node.Optional("date")?.Text,
            Description = node.Optional("description")?.Text,
            By = node.Optional("by")?.Text,
        };
}
