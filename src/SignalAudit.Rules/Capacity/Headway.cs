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
                A signal whose control runs off the plan is left out; with none left, the result is `outside`.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var service in plan.Services)
        {
            audit.Check(service, () =>
                service.Run() is var run
                    ? (run.Obstacle ?? Check(service, run)) with
                    {
                        Train = service.Train,
                        Stretch = Marked(run),
                    }
                    : null
            );
        }
    }

    private static Stretch Marked(ServiceRun run) =>
        run.Limiting is { } block ? run.Diagram!.Stretch.Part(block.At, block.ClearedAt) : run.Stretch;

    private static string Some(IReadOnlyList<Signal> signals) =>
        signals.Count > 6
            ? $"{string.Join(", ", signals.Take(5))} and {signals.Count - 5} more"
            : string.Join(", ", signals);

    private Finding Check(Service service, ServiceRun run)
    {
        if (run.Limiting is not { } block)
        {
            return Finding.Outside(
                $"no signal from {service.From} to {service.To} has a control that ends on the plan"
            );
        }

        var (stops, critical) = (run.StopsDuring(block), run.CriticalSpeed);
        var hourly = Math.Floor(36_000 / block.Time.Seconds + 1e-6) / 10;
        var stations = string.Join(" and ", stops.Select(stop => stop.Name));
        var finding = Finding.AtMost(block.Time, service.Headway, "the headway");
        return (
            finding with
            {
                Message =
                    $"{block.Signal} limits {service} to a headway of {block.Time}{(stops.Count == 0 ? "" : $", with the stop at {stations}")}: "
                    + FormattableString.Invariant($"{hourly} trains an hour, where {service.Headway} is asked")
                    + (critical is null ? "" : $"; the critical speed is {Tenths(critical.Speed)}")
                    + (
                        run.LeftOut.Count == 0
                            ? ""
                            : $"; left out, as the control runs off the plan or to a buffer: {Some(run.LeftOut)}"
                    ),
                Diagram = run.Diagram,
                Working = [.. Working(service, run, block, critical)],
                Figures =
                [
                    new("minimum headway", Quantity.Of(block.Time)),
                    new("trains an hour", Quantity.Of(hourly)),
                    new("running time", Quantity.Of(run.Time)),
                    new("critical speed", critical is null ? null : Quantity.Of(critical.Speed)),
                    new("headway at the critical speed", critical is null ? null : Quantity.Of(critical.Headway)),
                ],
            }
        ).Fix(() =>
            [
                Remedy.Advice(
                    $"shorten the blocks beyond {Some([.. run.Diagram!.Blocks.Where(other => other.Time > service.Headway).Select(other => other.Signal).DefaultIfEmpty(block.Signal)])} (signalaudit place proposes signals)"
                ),
                stops.Count == 0
                    ? null
                    : Remedy.Advice(
                        $"shorten the stop at {stations}{(block.Signal.HasTrainStop ? ", or add station-time signals on its approach" : "")}"
                    ),
                Remedy.Advice($"ask for a headway of {Rounding.Up(block.Time)}"),
            ]
        );
    }

    private Speed Tenths(Speed speed) => plan.Notation.SpeedOf(Math.Round(plan.Notation.Number(speed), 1));

    private IEnumerable<string> Working(Service service, ServiceRun run, BlockingTime block, CriticalSpeed? critical)
    {
        var (standard, train, control) = (plan.Standard, service.Train, run.ControlOf(block));
        var (length, running) = (
            block.ClearedAt - block.At,
            block.Time - standard.EquipmentTime - standard.IdentificationTime
        );
        var dwell = run.StopsDuring(block).Aggregate(Duration.Zero, (sum, stop) => sum + stop.Stop.Dwell);
        var overlap =
            control.Overlap == Length.Zero && !control.IsShortened
                ? ""
                : $" and its {(control.IsShortened ? "shortened " : "")}overlap of {control.Overlap}";
        yield return $"{block.Signal} is restricted until the tail clears the block of {control.Signal}{overlap}, at {run.Diagram!.Stretch.PlaceAt(block.ClearedAt)}";
        yield return $"the head runs {length} + {train.Length} of train in {running - dwell}, at a mean of {(length + train.Length) / Duration.Max(running - dwell, Duration.FromSeconds(1e-6))}";
        yield return $"{running - dwell}{(dwell == Duration.Zero ? "" : $" + {dwell} standing")} + {standard.EquipmentTime} to clear + {standard.IdentificationTime} to read the signal = {block.Time}";
        if (critical is not null)
        {
            yield return FormattableString.Invariant(
                $"critical speed, with no stops and blocks spaced for it: ({critical.Spacing:0.###} × {critical.BrakingDistance} + {train.Length}) "
            ) + $"at {critical.Speed} + {standard.EquipmentTime + standard.IdentificationTime} = {critical.Headway}";
        }
    }
}
