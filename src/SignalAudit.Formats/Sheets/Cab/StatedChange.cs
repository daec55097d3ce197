using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>What a change point's row restates: the signal ahead, and the code before it. Each must be so.</summary>
/// <param name="Row">The row.</param>
/// <param name="Point">Its change point.</param>
/// <param name="Signals">Those that its When could name; none if it names none.</param>
/// <param name="Aspects">What the next signal shows.</param>
/// <param name="CodeBefore">Null if it gives none.</param>
internal sealed record StatedChange(
    Row Row,
    JsonObject Point,
    List<string> Signals,
    List<string> Aspects,
    string? CodeBefore
)
{
    public static void CheckAll(List<StatedChange> changes, Plan plan, Ledger ledger)
    {
        var passes = plan
            .Routes.Where(route => route.Clears)
            .SelectMany(
                route => route.Stretch.ChangePoints.Where(met => met.From < route.Length),
                (route, met) => (route, met)
            )
            .ToLookup(pass => pass.met.Value.Id, pass => (pass.route, pass.met.From));
        foreach (var change in changes)
        {
            foreach (var (route, along) in passes[change.Point.Text("id") ?? ""])
            {
                change.Check(route, along, ledger);
            }
        }
    }

    private static CabCode? CodeInForce(Way way, Length along)
    {
        var earlier = way.Route.Stretch.ChangePoints.Where(met => met.From < along);
        return earlier.Select(met => met.Value.CodeBefore(way.NextAspect)).LastOrDefault(code => code is not null)
            ?? way.Route.CodeFor(way.Aspect);
    }

    private void Check(Route route, Length along, Ledger ledger)
    {
        if (Signals.Count > 0 && !Signals.Contains(route.To?.Id ?? ""))
        {
            var when = Row["When"]!.Cell;
            var why = $"it names another signal than {route.Target}, which comes next on the route {route}";
            ledger.Doubt(InputKind.Cell, when.Name, when.Origin, why);
        }

        foreach (var way in route.Ways.Where(way => !way.Aspect.IsStop && Aspects.Contains(way.NextAspect.Id)))
        {
            if (CodeBefore is not null && CodeInForce(way, along) is { } code && code.Id != CodeBefore)
            {
                TellOfOtherCode(way, code, ledger);
            }
        }
    }

    // The chart's code is the one that is checked. If that is no slower than the row's, the slip can hide no failure.
    private void TellOfOtherCode(Way way, CabCode inForce, Ledger ledger)
    {
        var (cell, plan) = (Row["Code before"]!.Cell, way.Signal.Track.Plan);
        var stated = plan.Cab.Codes.FirstOrDefault(code => code.Id == CodeBefore);
        var why = $"says {CodeBefore}, but the code there is {inForce} when {way.Signal} shows {way.Aspect}";
        if (stated is not null && plan.Trains.All(train => IsNoSlower(inForce, stated, train)))
        {
            ledger.Warn(cell.Origin, $"cell {cell.Name} {why}; the faster one is checked");
        }
        else
        {
            ledger.Doubt(InputKind.Cell, cell.Name, cell.Origin, $"it {why}; mend the one that is wrong");
        }
    }

    private static bool IsNoSlower(CabCode code, CabCode other, Train train)
    {
        try
        {
            return code.SpeedFor(train) >= other.SpeedFor(train);
        }
        catch (MissingDataException)
        {
            return false;
        }
    }
}
