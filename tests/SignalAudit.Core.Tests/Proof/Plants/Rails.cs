using System.Text.Json.Nodes;

namespace SignalAudit.Core.Tests.Proof.Plants;

/// <summary>Moves trains over a plan's JSON, 100 ft at a time. It uses nothing of the tool.</summary>
internal sealed class Rails
{
    private const int Step = 100;

    private readonly JsonObject plan;

    public Rails(JsonObject plan)
    {
        this.plan = plan;
        var controlled = plan.All("signals").Where(signal => signal.Text("kind") != "automatic");
        Trips = [.. controlled.SelectMany(signal => Leave(HeadAt(signal, "direction"), new Trip(signal.Text("id"))))];
    }

    /// <summary>Every run from every home signal and dwarf, however the switches lie.</summary>
    public IReadOnlyList<Trip> Trips { get; }

    /// <summary>What moves a switch, given its own name or that of its lever.</summary>
    public string LeverOf(string name) =>
        Array.Find(plan.All("turnouts"), turnout => turnout.Text("id") == name)?.Text("lever") ?? name;

    private static Head HeadAt(JsonNode node, string way) =>
        new(node.Text("track"), (int)node.Figure("at"), node.Text(way) == "up" ? 1 : -1);

    private static bool IsAt(JsonNode node, Head head) =>
        node.Text("track") == head.Track && (int)node.Figure("at") == head.At;

    private static Trip Through(JsonObject turnout, bool byBranch, Trip trip)
    {
        var (id, isPower) = (turnout.Text("id"), turnout.Text("operation") == "power");
        trip = trip.Over(new Spot(id, 0, [], isPower));
        return isPower ? trip.Needing(id, byBranch) : trip;
    }

    private IEnumerable<Trip> Arrive(Head head, Trip trip)
    {
        if (Array.Find(plan.All("signals"), signal => HeadAt(signal, "direction") == head) is not { } met)
        {
            return Leave(head, trip);
        }

        trip = trip with { To = trip.To ?? met.Text("id") };
        return met.Text("kind") == "automatic" ? Leave(head, trip) : [trip];
    }

    private IEnumerable<Trip> Leave(Head head, Trip trip)
    {
        foreach (var derail in plan.All("derails").Where(derail => IsAt(derail, head)))
        {
            trip = trip.Needing(derail.Text("id"), isReversed: true);
        }

        foreach (var diamond in plan.All("diamonds").Where(one => IsAt(one["a"], head) || IsAt(one["b"], head)))
        {
            string[] circuits = [.. CircuitsAt(HeadAt(diamond["a"], "")), .. CircuitsAt(HeadAt(diamond["b"], ""))];
            trip = trip.Over(new Spot(diamond.Text("id"), 0, circuits, IsWorked: true));
        }

        return Face(head, TurnoutFacing(head.Turned) is { } trailed ? Through(trailed, byBranch: false, trip) : trip);
    }

    private IEnumerable<Trip> Face(Head head, Trip trip)
    {
        if (TurnoutFacing(head) is not { } turnout)
        {
            return RollOn(head, trip);
        }

        var straight = RollOn(head, Through(turnout, byBranch: false, trip));
        return turnout.Text("operation") == "power"
            ? straight.Concat(RollOn(InFrom(turnout["branch"]), Through(turnout, byBranch: true, trip)))
            : straight;
    }

    private IEnumerable<Trip> RollOn(Head head, Trip trip)
    {
        var end = plan.Named("tracks", head.Track).Figure(head.Way > 0 ? "to" : "from");
        if (head.At != (int)end)
        {
            var middle = head with { At = head.At + head.Way * Step / 2 };
            var spot = new Spot($"{middle.Track} {middle.At}", head.Way, CircuitsAt(middle));
            return Arrive(head with { At = head.At + head.Way * Step }, trip.Over(spot));
        }

        if (Array.Find(plan.All("turnouts"), turnout => InFrom(turnout["branch"]) == head.Turned) is { } trailed)
        {
            return Face(HeadAt(trailed, "facing").Turned, Through(trailed, byBranch: true, trip));
        }

        var joined = plan.All("joins").SelectMany(join => new[] { (join["a"], join["b"]), (join["b"], join["a"]) });
        var (_, beyond) = joined.FirstOrDefault(ends => InFrom(ends.Item1) == head.Turned);
        return beyond is null ? [trip] : Arrive(InFrom(beyond), trip);
    }

    private JsonObject TurnoutFacing(Head head) =>
        Array.Find(plan.All("turnouts"), turnout => HeadAt(turnout, "facing") == head);

    private Head InFrom(JsonNode end)
    {
        var (track, which) = (end.Text("track"), end.Text("end"));
        return new Head(track, (int)plan.Named("tracks", track).Figure(which), which == "from" ? 1 : -1);
    }

    private string[] CircuitsAt(Head head)
    {
        bool Covers(JsonObject span) =>
            span.Text("track") == head.Track && span.Figure("from") <= head.At && head.At <= span.Figure("to");

        return [.. plan.All("circuits").Where(one => one.All("spans").Any(Covers)).Select(one => one.Text("id"))];
    }

    private readonly record struct Head(string Track, int At, int Way)
    {
        public Head Turned => this with { Way = -Way };
    }
}
