namespace SignalAudit.Rules;

internal sealed class SignalJoint(Plan plan) : IRule
{
    private const string InAutomaticBlock = "236.201";
    private const string InTrafficControl = "236.402";

    public static RuleDescriptor Descriptor { get; } =
        new("signal-joint", "An insulated joint stands at each signal", Severity.Warning, "49 CFR 236.201 and 236.402")
        {
            Regulation = Part236.Key,
            Sections = [InAutomaticBlock, InTrafficControl],
            IsSupporting = true,
            Manual = """
                One circuit that runs past a signal cannot tell its two blocks apart. So a circuit must end within 13 ft,
                either way, of each signal that can show Stop and stands in circuited track. `actual` is the distance to
                the nearest end. The figure is the one that 236.302 gives for route locking.

                Where one circuit runs past both ends of a block, `block-circuits` fails too. The rule runs if the plan
                has `circuits`.
                """,
        };

    public void Check(Audit audit)
    {
        if (plan.Circuits.Count == 0)
        {
            audit.NotRun("circuits");
            return;
        }

        foreach (var signal in plan.Signals.Where(signal => signal.CanShowStop))
        {
            audit.Check(signal, () => Joints.Nearest(signal) is { } joint ? Check(signal, joint) : null);
        }
    }

    private static Finding Check(Signal signal, NearestJoint joint)
    {
        var distance = joint.FromSignal.Length;
        var where = distance == Length.Zero ? "at" : $"{distance} from";
        var finding = Finding.AtMost(distance, RouteNeeds.JointPastSignal, "the farthest that a joint may stand") with
        {
            Message = $"the nearest joint, at the end of {joint.Circuit}, is {where} {signal}",
            Stretch = joint.FromSignal,
            Section = Part236.SectionFor(signal.Track, InTrafficControl, InAutomaticBlock),
        };
        return finding.Fix(() => [Joints.PutAt(signal)]);
    }
}
