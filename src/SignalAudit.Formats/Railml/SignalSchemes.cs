using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Writes the signals. railML has no aspect chart, so each gets the scheme that its type implies.</summary>
internal sealed class SignalSchemes(Layout layout)
{
    private readonly Dictionary<string, (RailSignal Signal, JsonObject Json)> written = [];
    private readonly HashSet<RailSignal> withDistantHead = [];
    private readonly HashSet<string?> circuits =
    [
        .. layout.Draft.Plan.Objects("circuits").Select(circuit => circuit.Text("id")),
    ];

    private PlanDraft Draft => layout.Draft;

    public void Write()
    {
        var unseen = layout.Signals.FindAll(signal => signal is { IsVirtual: true, Role: SignalRole.Distant });
        unseen.ForEach(LeaveOutVirtual);
        foreach (
            var mast in layout.Signals.Except(unseen).GroupBy(signal => (signal.Track, signal.At, signal.Direction))
        )
        {
            WriteMast([.. mast]);
        }

        if (written.Count == 0)
        {
            return;
        }

        Draft.Assume(
            "railML gives no aspect charts. A main signal is taken as two-aspect where a distant signal follows it, "
                + "and every other signal as three-aspect."
        );

        // Finding the routes takes time, and only these signals' schemes depend on them.
        if (layout.Signals.Exists(signal => signal.Role == SignalRole.Distant || signal.IsFixed || signal.IsVirtual))
        {
            Draft.Model().Signals.ToList().ForEach(FitToRoutes);
        }
    }

    private static void LeaveWarningToDistants(Signal main, JsonObject json)
    {
        var distants = main.Routes.Select(route => route.To).Where(next => next is { CanShowStop: false }).ToList();
        if (distants.Count > 0 && distants.Count == main.Routes.Count)
        {
            json["aspects"] = "two-aspect";
            return;
        }

        foreach (var distant in distants.Distinct())
        {
            json.ListAt("routes").Add(new JsonObject { ["to"] = distant!.Id, ["aspects"] = "two-aspect" });
        }
    }

    private void LeaveOutVirtual(RailSignal distant)
    {
        layout.AddFeature(distant.Part, "virtual-signal", distant.Track, distant.At);
        var why = "no driver sees it, so it is kept as a feature that gives no warning";
        layout.Doubts.Add(distant.Part, "virtual distant signal", why);
    }

    // A distant on a main signal's mast makes it a combined signal.
    private void WriteMast(List<RailSignal> mast)
    {
        var mains = mast.FindAll(signal => signal.Role != SignalRole.Distant);
        if (mains.Count == 0 || mains.Count == mast.Count)
        {
            mast.ForEach(WriteSignal);
            return;
        }

        foreach (var head in mast.Except(mains))
        {
            layout.AddFeature(head.Part, "distant-head", head.Track, head.At);
        }

        withDistantHead.UnionWith(mains);
        mains.ForEach(WriteSignal);
    }

    private void WriteSignal(RailSignal signal)
    {
        var json = layout.Element("signal", signal.Part, signal.Track, signal.At, signal.Id);
        (json["direction"], json["aspects"]) = (signal.Direction, "three-aspect");
        json.Put("sighting", signal.Sighting > 0 ? signal.Sighting : null);
        written[json.Text("id")!] = (signal, json);
        if (signal.Role != SignalRole.Distant)
        {
            json.Put("kind", signal.IsHome || signal.Locking is not null ? "home" : null);
            json.Put("locking", signal.Locking?.ToJson(signal.Part, circuits, layout.Doubts));
            return;
        }

        json["kind"] = "distant";
        if (signal.IsFixed)
        {
            json["aspects"] = "fixed-approach";
            layout.Assume(signal.Part, "A distant signal that cannot be switched always shows Approach");
        }
    }

    private void FitToRoutes(Signal modelled)
    {
        var (signal, json) = written[modelled.Id];
        if (signal.Role == SignalRole.Distant)
        {
            return;
        }

        if (
            signal is { IsFixed: true, StartsRoute: false }
            && modelled.Routes.All(route => route.End == RouteEnd.Buffer)
        )
        {
            json["aspects"] = new JsonObject { ["*"] = "stop" };
            json.Remove("kind");
            layout.Assume(signal.Part, "A fixed marker with only a buffer beyond it always shows Stop");
            return;
        }

        if (signal.IsVirtual || signal.IsFixed)
        {
            var name = signal.IsVirtual ? "virtual main signal" : "fixed main signal";
            layout.Doubts.Add(signal.Part, name, "it shows a driver no changing aspect, and is audited as if it did");
        }

        if (signal.Role == SignalRole.Main && !withDistantHead.Contains(signal))
        {
            LeaveWarningToDistants(modelled, json);
        }
    }
}
