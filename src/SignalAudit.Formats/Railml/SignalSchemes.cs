using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Writes the signals. railML has no aspect chart, so each gets the scheme that its type implies.</summary>
internal static class SignalSchemes
{
    public static void Write(Layout layout)
    {
        var (draft, mains) = (layout.Draft, new Dictionary<string, JsonObject>());
        foreach (var mast in layout.Signals.GroupBy(signal => (signal.Track, signal.At, signal.Direction)))
        {
            // A distant on a main signal's mast makes it a combined signal.
            var heads = mast.Any(signal => signal.Role != SignalRole.Distant)
                ? mast.Where(signal => signal.Role == SignalRole.Distant).ToList()
                : [];
            heads.ForEach(head => layout.AddFeature(head.Part, "distant-head", head.Track, head.At));
            foreach (var signal in mast.Except(heads))
            {
                var json = layout.Element("signal", signal.Part, signal.Track, signal.At, signal.Id);
                (json["direction"], json["aspects"]) = (signal.Direction, "three-aspect");
                json.Put(
                    "kind",
                    signal.Role == SignalRole.Distant ? "distant"
                        : signal.IsHome ? "home"
                        : null
                );
                json.Put("sighting", signal.Sighting > 0 ? signal.Sighting : null);
                if (signal.Role == SignalRole.Main && heads.Count == 0)
                {
                    mains[json.Text("id")!] = json;
                }
            }
        }

        if (layout.Signals.Count > 0)
        {
            draft.Assume(
                "railML gives no aspect charts. A main signal is taken as two-aspect where a distant signal follows it, and every other signal as three-aspect."
            );
        }

        if (layout.Signals.Exists(signal => signal.Role == SignalRole.Distant))
        {
            LeaveWarningToDistants(draft, mains);
        }
    }

    private static void LeaveWarningToDistants(PlanDraft draft, Dictionary<string, JsonObject> mains)
    {
        foreach (var signal in draft.Model().Signals.Where(signal => mains.ContainsKey(signal.Id)))
        {
            var distants = signal
                .Routes.Select(route => route.To)
                .Where(next => next?.Kind == SignalKind.Distant)
                .ToList();
            if (distants.Count > 0 && distants.Count == signal.Routes.Count)
            {
                mains[signal.Id]["aspects"] = "two-aspect";
                continue;
            }

            foreach (var distant in distants.Distinct())
            {
                mains[signal.Id]
                    .ListAt("routes")
                    .Add(new JsonObject { ["to"] = distant!.Id, ["aspects"] = "two-aspect" });
            }
        }
    }
}
