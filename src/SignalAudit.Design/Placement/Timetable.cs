namespace SignalAudit;

/// <summary>One service's run, before the signals that will slow it are placed.</summary>
internal sealed class Timetable
{
    private readonly ServicePath path;
    private readonly SpeedCurve curve;
    private readonly Dictionary<Route, int> own = [];

    /// <param name="service">The service.</param>
    /// <param name="lead">How far in rear of a turnout its signal may stand, and how far beyond it the next, if it is taken on sight. The train is slowed for all of that, so no layout makes it later.</param>
    public Timetable(Service service, Length lead)
    {
        path = new ServicePath(service, leastBeyond: 3);
        Journey = new Journey(path.Track);
        for (var i = 0; i < path.Own; i++)
        {
            own[path.Routes[i]] = i;
        }

        for (var beyond = 3; ; beyond--)
        {
            var routes = Math.Min(path.Own + beyond, path.Routes.Count);
            routes -= routes > path.Own && path.Routes[routes - 1].IsOpenEnded ? 1 : 0;
            var needed = path.Starts[routes] + service.Train.Length + path.Routes[routes - 1].From.Overlap;
            try
            {
                curve = Journey.Run(
                    (path.Stretch.End.IsAtBuffer ? Length.Min(needed, path.Stretch.Length) : needed).Metres,
                    Enumerable.Range(0, routes).SelectMany(i => Signalled(i, lead))
                );
                return;
            }
            catch (Exception e) when (beyond > 0 && e is MissingDataException or ObstacleException)
            {
                // The trouble may lie farther on than any control will reach.
            }
            catch (ObstacleException obstacle)
            {
                var place = path.Track.PlaceAt(obstacle.At);
                throw new NoLayoutException(
                    $"{service.Train} {obstacle.Message} at {place} on {place.Track}, so no layout can carry {service.Label}"
                );
            }
        }
    }

    public Service Service => path.Service;
    public Journey Journey { get; }
    public IEnumerable<Route> Routes => own.Keys;

    /// <summary>When the head passes a place on one of the service's routes.</summary>
    public double Passes(Route route, Length along) => curve.Passes((path.Starts[own[route]] + along).Metres);

    /// <summary>How far past a signal there its control may reach, in metres, for trains that follow at a headway.</summary>
    public double Clears(Route route, Length along, double headway)
    {
        var standard = route.From.Track.Plan.Standard;
        var head = curve.PlaceAt(
            Passes(route, along) + headway - (standard.EquipmentTime + standard.IdentificationTime).Seconds
        );
        return head >= curve.End
            ? double.PositiveInfinity
            : head - (path.Starts[own[route]] + along + Service.Train.Length).Metres;
    }

    private IEnumerable<Restriction> Signalled(int i, Length lead)
    {
        var (route, start, train) = (path.Routes[i], path.Starts[i], Service.Train);
        var kept = TurnoutSignalling.Kept(route);
        foreach (var shown in path.AspectSpeeds(i))
        {
            yield return shown with
            {
                To = Math.Min(shown.To, (start + kept).Metres),
            };
        }

        foreach (var pass in route.Turnouts.Where(pass => TurnoutSignalling.NeedsSpeed(route, pass)))
        {
            var from = pass.Distance <= kept ? Length.Zero : Length.Max(Length.Zero, pass.Distance - lead);
            var to = Length.Min(
                route.Length,
                Length.Max(pass.Distance, kept) + (TurnoutSignalling.IsTakenOnSight(pass.Turnout) ? lead : Length.Zero)
            );
            yield return new Restriction(
                (start + from).Metres,
                (start + to).Metres,
                TurnoutSignalling.SpeedThrough([pass.Turnout], train)!.Value.MetresPerSecond
            );
        }
    }
}
