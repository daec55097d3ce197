using System.Text.Json;

namespace SignalAudit;

/// <summary>Reads a mast, with its lamps and its light-out table.</summary>
internal sealed class MastReader(Rulebook rulebook, FaultList faults)
{
    private const string HowToWriteHeads =
        "write the heads from the top, such as \"Y/FG/R\": G, Y, R or L, with F before one that flashes, "
        + "and - for a dark head";

    private readonly AspectTables tables = new(rulebook, faults);

    public Mast Read(Node node, ElementSource source)
    {
        var lamps = tables.Read(node["lamps"], (_, heads) => ReadLamps(heads));
        var lightOut = tables.Read(node.Optional("lightOut"), (aspect, entry) =>
            ReadLightOut(entry, lamps.EntryFor(aspect))
        );
        return new Mast(source, lamps, lightOut);
    }

    private Lamps? ReadLamps(Node node)
    {
        List<SignalHead> heads = [];
        foreach (var text in node.Text.Split('/', StringSplitOptions.TrimEntries))
        {
            if (SignalHead.Parse(text) is not { } head)
            {
                faults.Add(node, $"{PlainText.Quote(text)} is not a colour; {HowToWriteHeads}");
                return null;
            }

            heads.Add(head);
        }

        if (heads.Count > Limits.HeadsOnMast)
        {
            faults.Add(node, $"it has over the limit of {Wording.Count(Limits.HeadsOnMast, "head")}");
            return null;
        }

        return new Lamps(heads.AsReadOnly());
    }

    private IReadOnlyList<Aspect?> ReadLightOut(Node entry, Lamps? lamps)
    {
        if (entry.Kind == JsonValueKind.String)
        {
            return [.. Enumerable.Repeat(ReadAspect(entry), lamps?.Heads.Count ?? 1)];
        }

        var byHead = entry.Items();
        if (lamps is not null && byHead.Length != lamps.Heads.Count)
        {
            var heads = Wording.Count(lamps.Heads.Count, "head");
            faults.Add(entry, $"{lamps} has {heads}; give an entry for each, with null for no protection");
        }

        return [.. byHead.Select(ReadAspect)];
    }

    private Aspect? ReadAspect(Node node) =>
        node.Kind == JsonValueKind.Null ? null : tables.Find(node.Text, node.Fault);
}
