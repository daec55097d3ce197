namespace SignalAudit;

public enum MeetingKind
{
    /// <summary>They share a power turnout, or pass any turnout in the same direction.</summary>
    Turnout,

    /// <summary>Both pass over a diamond.</summary>
    Diamond,

    /// <summary>They do neither, but lead trains head-on over a length of track.</summary>
    HeadOn,
}

/// <summary>Where trains on two routes would first meet, as the train on <see cref="Route"/> comes to it.</summary>
public sealed class RouteMeeting
{
    private RouteMeeting(Route route, Route other, MeetingKind kind, Place place)
    {
        Route = route;
        Other = other;
        Kind = kind;
        Place = place;
        Run = route.Stretch;
        OtherRun = other.Stretch;
    }

    public Route Route { get; }
    public Route Other { get; }
    public MeetingKind Kind { get; }
    public Place Place { get; }

    /// <summary>The turnout or the diamond; null where they meet head-on.</summary>
    public Element? At { get; private init; }

    /// <summary>The track of the route. Head-on, it takes in the routes that the train runs on by.</summary>
    public Stretch Run { get; private init; }

    /// <summary>The same for the other route.</summary>
    public Stretch OtherRun { get; private init; }

    /// <summary>Null if they neither conflict nor oppose.</summary>
    public static RouteMeeting? Of(Route route, Route other) => InPlant(route, other) ?? HeadOn(route, other);

    /// <summary>Of the first routes that the two rows permit and that conflict, or else that oppose; null if none do.</summary>
    public static RouteMeeting? Of(ControlRow row, ControlRow other) =>
        First(row, other, InPlant) ?? First(row, other, HeadOn);

    /// <summary>Such as: at turnout 1A; or head-on at 200+00 on main.</summary>
    public override string ToString() =>
        At is null ? $"head-on at {Route.From.PlanNotation.Write(Place.At)} on {Place.Track}" : $"at {At.Label}";

    private static RouteMeeting? First(ControlRow row, ControlRow other, Func<Route, Route, RouteMeeting?> meet) =>
        row.Routes.SelectMany(_ => other.Routes, meet).FirstOrDefault(meeting => meeting is not null);

    private static RouteMeeting? InPlant(Route route, Route other)
    {
        bool Conflicts(TurnoutPass mine, TurnoutPass theirs) =>
            mine.Turnout == theirs.Turnout
            && (mine.Turnout.Operation == TurnoutOperation.Power || mine.IsFacing == theirs.IsFacing);

        var points = route.Turnouts.FirstOrDefault(mine => other.Turnouts.Any(theirs => Conflicts(mine, theirs)));
        var crossing = route.Diamonds.FirstOrDefault(mine => other.Diamonds.Any(pass => pass.Diamond == mine.Diamond));
        if (crossing.Diamond is { } diamond && (points.Turnout is null || crossing.Distance < points.Distance))
        {
            return new RouteMeeting(route, other, MeetingKind.Diamond, crossing.Place) { At = diamond };
        }

        if (points.Turnout is not { } turnout)
        {
            return null;
        }

        var place = points.IsFacing ? turnout.Place : turnout.Place.Reversed;
        return new RouteMeeting(route, other, MeetingKind.Turnout, place) { At = turnout };
    }

    private static RouteMeeting? HeadOn(Route route, Route other)
    {
        var coming = RunOn.From(other).SelectMany(run => run.Last.Stretch.Segments, (run, segment) => (run, segment));
        var comingOn = coming.ToLookup(use => (use.segment.Track, use.segment.Direction));
        foreach (var run in RunOn.From(route))
        {
            foreach (var segment in run.Last.Stretch.Segments)
            {
                foreach (var (otherRun, against) in comingOn[(segment.Track, segment.Direction.Opposite())])
                {
                    var (low, high) = (
                        Position.Max(segment.Low, against.Low),
                        Position.Min(segment.High, against.High)
                    );
                    if (low < high)
                    {
                        var place = new Place(segment.Track, low + (high - low) / 2, segment.Direction);
                        return new RouteMeeting(route, other, MeetingKind.HeadOn, place)
                        {
                            Run = run.Stretch,
                            OtherRun = otherRun.Stretch,
                        };
                    }
                }
            }
        }

        return null;
    }
}
