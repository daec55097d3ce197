using System.Text.Json;

namespace SignalAudit;

/// <summary>Reads charts and schemes. Most signals share a few, so each is read once.</summary>
internal sealed class ChartReader(Rulebook rulebook, FaultList faults)
{
    private readonly Dictionary<string, Chart> read = new(StringComparer.Ordinal);
    private readonly AspectTables aspects = new(rulebook, faults);

    // A signal most often has the chart of the one before it.
    private Node? last;
    private Chart? lastChart;

    /// <summary>The chart of a signal that is given none.</summary>
    public Chart Empty { get; } = new(rulebook, _ => null, null);

    /// <summary>Null, with a fault, if the rulebook cannot express it.</summary>
    public Chart? Read(Node node)
    {
        if (last is { } before && node.Raw.SequenceEqual(before.Raw))
        {
            return lastChart;
        }

        var text = node.RawText;
        if (
            !read.TryGetValue(text, out var chart)
            && (chart = node.Kind == JsonValueKind.String ? Scheme(node) : Map(node)) is not null
        )
        {
            read[text] = chart;
        }

        (last, lastChart) = (chart is null ? null : node, chart);
        return chart;
    }

    private Chart? Scheme(Node node)
    {
        var scheme = node.Text;
        var (approach, advance) = (rulebook.Approach, rulebook.AdvanceApproach);
        var lacking =
            scheme != "two-aspect" && approach is null ? "stop at the next signal"
            : scheme == "four-aspect" && advance is null ? "stop at the second signal"
            : null;
        if (lacking is not null)
        {
            faults.Add(
                node,
                $"the {rulebook.Id} rulebook cannot express {scheme}: it has no aspect that means {lacking}; write the chart out"
            );
            return null;
        }

        Aspect Show(Aspect next) =>
            scheme switch
            {
                "two-aspect" => rulebook.Clear,
                _ when scheme == "fixed-approach" || next.Speed is not null => approach!,
                "four-aspect" when next.StopsAtNext => advance!,
                _ => rulebook.Clear,
            };

        Aspect Diverge(Aspect straight) =>
            rulebook.Find(aspect =>
                aspect.Speed is { IsTurnoutSpeed: true }
                && aspect.Next == straight.Next
                && aspect.Second == straight.Second
            ) ?? straight;

        return new Chart(rulebook, Show, scheme)
        {
            Diverging = rulebook.SchemesDiverge ? new Chart(rulebook, next => Diverge(Show(next)), scheme) : null,
        };
    }

    private Chart? Map(Node node)
    {
        Dictionary<Aspect, Aspect> map = [];
        Aspect? otherwise = null;
        var isSound = true;
        foreach (var (key, value) in node.Members())
        {
            var next = key == "*" ? null : aspects.Find(key, value.KeyFault);
            var shown = aspects.Find(value.Text, value.Fault);
            if (shown is null || (next is null && key != "*"))
            {
                isSound = false;
            }
            else if (next is null)
            {
                otherwise = shown;
            }
            else
            {
                map.Add(next, shown);
            }
        }

        // To the signal in rear, Stop and Proceed is a Stop like any other.
        var beforeStop = map.GetValueOrDefault(rulebook.Stop) ?? map.FirstOrDefault(entry => entry.Key.IsStop).Value;
        Aspect? Show(Aspect next) => map.GetValueOrDefault(next) ?? (next.IsStop ? beforeStop : null) ?? otherwise;
        var namedStop = map.Keys.Count(next => next.IsStop) == 1 ? map.Keys.First(next => next.IsStop) : null;
        return isSound ? new Chart(rulebook, Show, null) { NamedStop = namedStop } : null;
    }
}
