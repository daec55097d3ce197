namespace SignalAudit.Rules;

internal sealed class Headway(Plan plan) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new(
            "headway",
            "The signals let a service's trains follow at its headway",
            Severity.Error,
            "Johnson, \"Locating Automatic Block Signals for Heavy Traffic\""
        )
        {
            Manual = """
                The service's train is run along its path, with its stops, under the limits, the turnouts' speeds and the
                signals' best aspects. A signal's blocking time runs from the head passing it until the tail clears the end of
                the farthest block whose Stop restricts it, and that block's overlap; `equipmentTime` and `identificationTime`
                are added. The longest, from `from` up to but not including `to`, is the minimum headway.

                The subject is the service. The message gives the signal that limits it, any stop that holds that signal, the
                trains an hour, and the critical speed: the steady speed at which headway would be least if the blocks were
                spaced for it. A station-time signal's shortened control counts if the train is slow enough for its timer.

                A train that stalls, or cannot stop, fails. One that must gain speed and has no `acceleration` is `unchecked`.
                A signal whose control runs off the plan is left out; with none left, the result is `outside`. A stop that
                no signal's time then includes, as at a terminal, makes the result `unchecked` unless it fails. The train enters
                as fast as the limits on the track behind let it.

                With control lines, the train also keeps to each circuit's fastest code. A circuit's blocking time runs from
                the head entering it until the tail clears the line of the slowest code that allows the train's speed there,
                with the same two times added. `from` and `to` may then be circuits; both count, and no signal does.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var service in plan.Services)
        {
            audit.Check(service, () => Check(service));
        }
    }

    private static string Some(List<Element> elements) =>
        elements.Count > 6
            ? $"{string.Join(", ", elements.Take(5))} and {elements.Count - 5} more"
            : string.Join(", ", elements);

    private static string KindOf(Service service) => service.First is Signal ? "signal" : "circuit";

    private static string Names(IEnumerable<(string Name, ServiceStop Stop)> stops) =>
        string.Join(" and ", stops.Select(stop => stop.Name));

    private static Finding StopsLeftOut(Service service, ServiceRun run)
    {
        var dwell = run.StopsLeftOut.Max(stop => stop.Stop.Dwell);
        var kind = KindOf(service);
        var rest = run.Limiting is { } block ? $", and the other {kind}s allow {block.Time}" : "";
        return Finding.Unchecked(
            $"no {kind}'s time includes the stop at {Names(run.StopsLeftOut)}, where a train stands for {dwell}{rest}: "
                + $"carry service {service} and its {kind}s past the stop, or work out a terminal by hand and waive this"
        );
    }

    private static IEnumerable<Remedy> Remedies(Service service, ServiceRun run, BlockingTime block)
    {
        var tooSlow = run.Diagram!.Blocks.Where(other => other.Time > service.Headway).DefaultIfEmpty(block);
        var byKind = tooSlow.ToLookup(other => other.Line is null, other => other.Subject);
        if (byKind.Contains(true))
        {
            yield return Remedy.Advice(
                $"shorten the blocks beyond {Some([.. byKind[true]])} (signalaudit place proposes signals)"
            );
        }

        if (byKind.Contains(false))
        {
            yield return Remedy.Advice(
                $"shorten {Some([.. byKind[false]])} or the circuits beyond, or come up under a slower code"
            );
        }

        if (run.StopsDuring(block) is { Count: > 0 } stops)
        {
            var orTimers = block.Subject is Signal { HasTrainStop: true }
                ? ", or add station-time signals on its approach"
                : "";
            yield return Remedy.Advice($"shorten the stop at {Names(stops)}{orTimers}");
        }

        yield return Remedy.Advice($"ask for a headway of {Rounding.Up(block.Time)}");
    }

    private Finding Check(Service service)
    {
        var run = service.Run();
        var finding = run.Obstacle ?? Measure(service, run);
        if (finding.Outcome != Outcome.Fail && run.StopsLeftOut.Count > 0)
        {
            finding = StopsLeftOut(service, run) with { Diagram = finding.Diagram };
        }

        var marked = run.Limiting is { } block ? run.Diagram!.Stretch.Part(block.At, block.ClearedAt) : run.Stretch;
        return finding with { Train = service.Train, Stretch = marked };
    }

    private Finding Measure(Service service, ServiceRun run)
    {
        if (run.Limiting is not { } block)
        {
            return Finding.Outside(
                $"no {KindOf(service)} from {service.First} to {service.Last} has a control that ends on the plan"
            );
        }

        var critical = run.CriticalSpeed;
        var trainsAnHour = Math.Floor(36_000 / block.Time.Seconds + 1e-6) / 10;
        var finding = Finding.AtMost(block.Time, service.Headway, "the headway") with
        {
            Message = Message(service, run, trainsAnHour, critical),
            Diagram = run.Diagram,
            Working = [.. Working(service, run, block, critical)],
            Figures =
            [
                new("minimum headway", Quantity.Of(block.Time)),
                new("trains an hour", Quantity.Of(trainsAnHour)),
                new("running time", Quantity.Of(run.Time)),
                new("critical speed", critical is null ? null : Quantity.Of(critical.Speed)),
                new("headway at the critical speed", critical is null ? null : Quantity.Of(critical.Headway)),
            ],
        };
        return finding.Fix(() => Remedies(service, run, block));
    }

    private string Message(Service service, ServiceRun run, double trainsAnHour, CriticalSpeed? critical)
    {
        var block = run.Limiting!;
        var withStop = run.StopsDuring(block) is { Count: > 0 } stops ? $", with the stop at {Names(stops)}" : "";
        var rate = FormattableString.Invariant($"{trainsAnHour} trains an hour, where {service.Headway} is asked");
        var best = critical is null ? "" : $"; the critical speed is {Tenths(critical.Speed)}";
        List<Element> notTimed = [.. run.LeftOut, .. run.CircuitsLeftOut];
        var leftOut =
            notTimed.Count == 0 ? "" : $"; left out, as the control runs off the plan or to a buffer: {Some(notTimed)}";
        var wayside =
            service.First is Circuit && run.Stretch.Signals.Count > 0 ? "; the wayside signals are not counted" : "";
        return $"{block.Subject} limits {service} to a headway of {block.Time}{withStop}: {rate}{best}{leftOut}{wayside}";
    }

    private static string WhatHolds(ServiceRun run, BlockingTime block)
    {
        if (block.Line is { } line)
        {
            return $"a train needs code {line.Code} in {line.Circuit}, and has it once the tail ahead clears {line.Through}";
        }

        var control = run.ControlOf(block);
        var kind = control.IsShortened ? "shortened overlap" : "overlap";
        var overlap =
            control.Overlap == Length.Zero && !control.IsShortened ? "" : $" and its {kind} of {control.Overlap}";
        return $"{block.Signal} is restricted until the tail clears the block of {control.Signal}{overlap}";
    }

    private Speed Tenths(Speed speed) => plan.Notation.SpeedOf(Math.Round(plan.Notation.Number(speed), 1));

    private IEnumerable<string> Working(Service service, ServiceRun run, BlockingTime block, CriticalSpeed? critical)
    {
        var (standard, train) = (plan.Standard, service.Train);
        var length = block.ClearedAt - block.At;
        var dwell = run.StopsDuring(block).Aggregate(Duration.Zero, (sum, stop) => sum + stop.Stop.Dwell);
        var signalTime = standard.EquipmentTime + standard.IdentificationTime;
        var moving = block.Time - signalTime - dwell;

        yield return $"{WhatHolds(run, block)}, at {run.Diagram!.Stretch.PlaceAt(block.ClearedAt)}";

        var meanSpeed = (length + train.Length) / Duration.Max(moving, Duration.FromSeconds(1e-6));
        yield return $"the head runs {length} + {train.Length} of train in {moving}, at a mean of {meanSpeed}";

        var standing = dwell == Duration.Zero ? "" : $" + {dwell} standing";
        var read = block.Line is null ? "signal" : "code";
        var signalling = $"{standard.EquipmentTime} to clear + {standard.IdentificationTime} to read the {read}";
        yield return $"{moving}{standing} + {signalling} = {block.Time}";

        if (critical is not null)
        {
            var spacing = FormattableString.Invariant(
                $"({critical.Spacing:0.###} × {critical.BrakingDistance} + {train.Length})"
            );
            var sum = $"{spacing} at {critical.Speed} + {signalTime} = {critical.Headway}";
            yield return $"critical speed, with no stops and blocks spaced for it: {sum}";
        }
    }
}
