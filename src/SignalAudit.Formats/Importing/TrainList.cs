using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Settles a plan's trains: those of its own tables, those of --trains, and what the flags say of them.</summary>
internal static class TrainList
{
    public static void Settle(List<JsonObject> trains, PlanDraft draft, ImportOptions options)
    {
        foreach (var train in options.Trains is { } file ? TrainFile.Read(file, draft, options) : [])
        {
            // A Trains table may give the class and length of a train whose braking is in the file.
            var index = trains.FindIndex(own => own.Text("id") == train.Text("id"));
            if (index >= 0)
            {
                trains[index].Drop(train.Find("braking.rate") is null ? "braking.rate" : "braking.points");
                train.Merge(trains[index]);
                trains.RemoveAt(index);
            }

            trains.Add(train);
        }

        draft.ThrowIfRefused();
        var ids = trains.ConvertAll(train => train.Text("id") ?? "");
        RefuseUnknown("--train", options.OnlyTrains, ids);
        if (
            options.OnlyTrains.Count > 0
            && trains.RemoveAll(train => !options.OnlyTrains.Contains(train.Text("id"))) > 0
        )
        {
            draft.LeaveOut($"the trains {Wording.Few(ids.Except(options.OnlyTrains))}");
        }

        var units = draft.Notation.Units;
        Fill("--train-class", options.TrainClasses, "class", text => text);
        Fill("--train-length", options.TrainLengths, "length", text =>
            Figure.OfFlag("--train-length", text, Unit.Of(Measure.Length, units), 1, 100_000)
        );
        Fill("--train-max-speed", options.TrainMaxSpeeds, "maxSpeed", text =>
            Figure.OfFlag("--train-max-speed", text, Unit.Of(Measure.Speed, units), 0.1, 1000)
        );
        trains.ForEach(train => Complete(train, draft));
        RefuseLacking(trains, draft, "class", "--train-class freight");
        RefuseLacking(trains, draft, "length", $"--train-length {(units == UnitSystem.Us ? "6000ft" : "700m")}");
        draft.Plan["trains"] = new JsonArray([.. trains]);

        // ID=VALUE sets one train's; a bare value is for every train that has none.
        void Fill(string flag, IReadOnlyList<string> entries, string key, Func<string, JsonNode> read)
        {
            var given = entries.Select(ImportOptions.Split).ToList();
            RefuseUnknown(flag, given.Select(entry => entry.Key).OfType<string>(), ids);
            foreach (var (id, text) in given.OrderBy(entry => entry.Key is null))
            {
                var value = read(text);
                var set = trains.FindAll(train => id is null ? !train.ContainsKey(key) : train.Text("id") == id);
                set.ForEach(train => train[key] = value.DeepClone());
                if (set.Count > 0)
                {
                    var unit =
                        key == "class"
                            ? ""
                            : " " + Unit.Of(key == "length" ? Measure.Length : Measure.Speed, units).Name;
                    draft.Assume(
                        $"The {(key == "maxSpeed" ? "top speed" : key)} of {(set.Count > 1 ? "the trains" : "train")} {Wording.Few(set.Select(train => train.Text("id") ?? ""))} is taken as {value.AsText() ?? Wording.Digits(Math.Round(value.AsNumber()!.Value, 2))}{unit}."
                    );
                }
            }
        }
    }

    private static void Complete(JsonObject train, PlanDraft draft)
    {
        var (id, points) = (train.Text("id") ?? "", train.Objects("braking.points").ToList());
        if (points.Count > 0 == train.Find("braking.rate") is not null && train.Find("braking.model") is null)
        {
            draft.Refuse(
                draft.OriginOf(train),
                $"train {PlainText.Quote(id)} has {(points.Count > 0 ? "both a braking table and a braking rate; remove one" : "no braking table and no braking rate; give one")}"
            );
            return;
        }

        train.Put(
            "braking.model",
            train.Find("braking.model") is null ? (points.Count > 0 ? "table" : "deceleration") : null
        );
        if (!train.ContainsKey("class") && id.Length > 1 && SpeedClasses.Usual(id) is { } usual)
        {
            train["class"] = usual;
        }

        if (!train.ContainsKey("maxSpeed") && !draft.Ledger.IsOfExport)
        {
            draft.Assume($"No top speed is given for train {id}, so it runs at the track's limit.");
        }
    }

    private static void RefuseLacking(List<JsonObject> trains, PlanDraft draft, string key, string example)
    {
        if (trains.FindAll(train => !train.ContainsKey(key)) is [var first, ..] lacking)
        {
            draft.Refuse(
                draft.OriginOf(first),
                $"no {key} is given for {(lacking.Count > 1 ? "the trains" : "train")} {Wording.Few(lacking.Select(train => train.Text("id") ?? ""))}; "
                    + $"give it in a Trains table, or import with {example} (for one train: {example.Replace(" ", $" {first.Text("id")}=", StringComparison.Ordinal)})"
            );
        }
    }

    private static void RefuseUnknown(string flag, IEnumerable<string> named, List<string> ids)
    {
        if (named.FirstOrDefault(id => !ids.Contains(id)) is { } unknown)
        {
            throw ImportOptions.Misused(
                flag,
                $"there is no train {PlainText.Quote(unknown)}{Spelling.Hint(unknown, ids)}"
            );
        }
    }
}
