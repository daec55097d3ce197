using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>Reads the code change points. Rows for one place and direction are one point.</summary>
internal sealed partial class ChangePoints(
    DescribedRows rows,
    CabCodes codes,
    AspectNames aspects,
    PlanNames names,
    CellReader cells
)
{
    private readonly Dictionary<(string?, string?, string, string?), (Row Row, JsonObject Json)> points = [];
    private readonly List<StatedChange> stated = [];

    public void Read(Workbook book)
    {
        foreach (var row in book.Rows(Tables.ChangePoints).Where(row => cells.IsWhole(row)))
        {
            if (rows.ElementOf(row) is { } read)
            {
                var key = (read.Text("id"), read.Text("track"), read["at"]!.ToJsonString(), read.Text("direction"));
                points.TryAdd(key, (row, read));
                ReadChange(row, read, points[key].Json);
            }
        }

        var coded = points.Values.Where(point => point.Json.ContainsKey("codes")).ToList();
        coded.ForEach(point => point.Json["id"] ??= $"CCP at {point.Row["At"]!.Text}");
        Qualify(coded, point => $"/{point.Row["Track"]?.Text}", point => point.Json.Text("track"));
        Qualify(coded, point => $" {point.Row["Direction"]!.Text}", point => point.Json.Text("direction"));
        coded.ForEach(point => rows.Add(point.Row, point.Json));
        if (stated.Count > 0)
        {
            cells.Draft.ChecksOfModel.Add(plan => StatedChange.CheckAll(stated, plan, cells.Draft.Ledger));
        }
    }

    // An id that repeats takes whatever tells its points apart.
    private void Qualify(
        List<(Row Row, JsonObject Json)> all,
        Func<(Row Row, JsonObject Json), string> ending,
        Func<(Row Row, JsonObject Json), string?> difference
    )
    {
        var repeated = all.GroupBy(point => point.Json.Text("id"))
            .Where(same => same.DistinctBy(difference).Count() > 1);
        foreach (var (index, point) in repeated.SelectMany(same => same).ToList().Index())
        {
            var id = point.Json.Text("id") + ending(point);
            point.Json["id"] = id;
            if (index == 0)
            {
                cells.Draft.Assume($"In {point.Row.Owner.Sheet.Name}, ids repeat, and are told apart as in {id}.");
            }
        }
    }

    private void ReadChange(Row row, JsonObject read, JsonObject point)
    {
        if (read != point && read["codes"] is JsonObject more)
        {
            foreach (var (aspect, code) in more)
            {
                codes.Put(point.ObjectAt("codes"), aspect, code.AsText() ?? "", row["Codes"]!);
            }
        }

        if (read.ContainsKey("codes") && row["Code after"] is null && row["When"] is null && row["Code before"] is null)
        {
            return;
        }

        if (row["Code after"] is not { } after || row["When"] is not { } when || NameList.SaysNone(after.Text))
        {
            cells.RefuseEmpty(row, row["When"] is null ? "When" : "Code after");
            return;
        }

        var faultsBefore = cells.FaultCount;
        var (before, beyond) = (codes.Find(row["Code before"]), codes.Find(after));
        var (signal, shown) = ConditionIn(when);
        if (beyond is not null && cells.FaultCount == faultsBefore)
        {
            shown.ForEach(aspect => codes.Put(point.ObjectAt("codes"), aspect, beyond, after));
            stated.Add(new StatedChange(row, point, signal, shown, before));
        }
    }

    /// <summary>"BAY 2E at Stop", or only the aspects.</summary>
    private (List<string> Signals, List<string> Aspects) ConditionIn(Field when)
    {
        if (Condition().Match(when.Text) is not { Success: true } match)
        {
            return ([], aspects.AllIn(when));
        }

        var name = match.Groups["signal"].Value;
        var signals = names.Signals.Find(name);
        if (signals.Count == 0 && !AnySignal().IsMatch(name))
        {
            names.Signals.One(when, name, null, cells);
        }

        return (signals, aspects.AllIn(when.Saying(match.Groups["aspects"].Value)));
    }

    [GeneratedRegex(
        @"^(?:(?:if|when) )?(?<signal>.{1,80}?)(?: (?:is at|at|is|shows|showing|displays) | ?[=:] ?)(?<aspects>.+)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Condition();

    [GeneratedRegex(
        "^(?:the )?(?:next(?: signal)?|signal(?: ahead)?|home(?: signal)?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex AnySignal();
}
