using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>A limit that some trains may run at.</summary>
/// <param name="Part">The element that sets it.</param>
/// <param name="Kmh">The limit.</param>
/// <param name="Profile">The id of its speed profile, if it has one.</param>
/// <param name="Category">The category of train that it is for, if it names one.</param>
internal sealed record SpeedOffer(XmlPart Part, double Kmh, string? Profile = null, string? Category = null)
{
    /// <summary>
    /// A limit gives way to one of higher rank: a whole track's to a change's, and one for both directions to one for
    /// this direction.
    /// </summary>
    public int Rank { get; init; }

    /// <summary>It is not yet in force, or not for good, so it lowers no other limit.</summary>
    public bool IsDated { get; init; }
}

/// <summary>
/// Settles one limit for each class of train from railML's profiles and categories. Where it is not known which a train
/// runs to, the highest is taken, since that needs the most room to stop.
/// </summary>
internal sealed class SpeedLimits
{
    private static readonly string[] Conditions =
    [
        "verbalConstraint",
        "operatingPeriodRef",
        "startTime",
        "endTime",
        "maxAxleLoad",
        "maxMeterLoad",
        "trainProtectionSystem",
    ];
    private static readonly string[] ConditionalNames = ["tempor", "condition", "avalanche"];

    private readonly PlanDraft draft;
    private readonly Dictionary<string, Profile> profiles;
    private readonly List<(string? Class, string Name)> chosen;
    private readonly List<(RailTrack Track, bool IsUp, double From, double To, SpeedOffer Offer)> stretches = [];
    private readonly SortedSet<string> doubtful = new(StringComparer.Ordinal);

    public SpeedLimits(XmlPart root, PlanDraft draft, ImportOptions options)
    {
        this.draft = draft;
        profiles = root.Below("speedProfile").DistinctBy(part => part.Id).ToDictionary(part => part.Id, ProfileOf);
        chosen = [.. options.SpeedProfiles.Select(ImportOptions.Split)];
    }

    public void Add(RailTrack track, bool isUp, double from, double to, SpeedOffer offer)
    {
        if (from < to)
        {
            stretches.Add(
                stretches.Count < ImportLimits.Ranges
                    ? (track, isUp, from, to, offer)
                    : throw new InputException([
                        offer.Part.Origin.Fault(ImportLimits.Over(ImportLimits.Ranges, "ranges")),
                    ])
            );
        }
    }

    public void Write()
    {
        RefuseUnknownChoices();
        string[] classes = [.. draft.Classes.DefaultIfEmpty("")];
        foreach (var onTrack in stretches.GroupBy(stretch => stretch.Track))
        {
            List<JsonObject> Ranges(bool isUp) =>
                Settle(
                    [
                        .. onTrack
                            .Where(stretch => stretch.IsUp == isUp)
                            .Select(stretch => (stretch.From, stretch.To, stretch.Offer)),
                    ],
                    classes
                );
            var (up, down) = (Ranges(true), Ranges(false));
            var both = up.Select(range => range.ToJsonString())
                .Intersect(down.Select(range => range.ToJsonString()))
                .ToHashSet();
            foreach (
                var (range, direction) in up.Select(range => (range, "up"))
                    .Concat(down.Where(range => !both.Contains(range.ToJsonString())).Select(range => (range, "down")))
            )
            {
                range.Put("direction", both.Contains(range.ToJsonString()) ? null : direction);
                onTrack.Key.Json.ListAt("speeds").Add(range);
            }
        }

        if (doubtful.Count > 0)
        {
            draft.Assume(
                $"The limits differ by speed profile or train category ({Wording.Few(doubtful)}). A train "
                    + "that is given none by --speed-profile runs at "
                    + "the highest, which needs the most room to stop."
            );
        }

        chosen.ForEach(choice =>
            draft.Assume(
                $"{(choice.Class is null ? "Every train" : $"The class {choice.Class}")} "
                    + $"runs to the speed profile or train category {choice.Name}."
            )
        );
    }

    private static Profile ProfileOf(XmlPart part)
    {
        string[] names =
        [
            .. part.Named("name").Select(name => name["name"]).Prepend(part["name"]).Append(part.Id).OfType<string>(),
        ];
        var isConditional =
            Conditions.Any(condition => part[condition] is not null)
            || part.Below("tilting", "load", "braking").Count > 0
            || part.Named("isValid").Any(period => period["to"] is not null)
            || part.Named("trainType").Any(type => type["type"] != "all")
            || names.Any(name => ConditionalNames.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase)));
        return new(
            [.. names, .. part.Named("trainType").Select(type => type["type"]).OfType<string>()],
            part["influence"] == "decreasing",
            isConditional
        );
    }

    private string[] NamesOf(SpeedOffer offer) =>
        [
            .. offer.Category is null ? [] : new[] { offer.Category },
            .. offer.Profile is null ? [] : profiles.GetValueOrDefault(offer.Profile)?.Names ?? [offer.Profile],
        ];

    private Profile? Restriction(SpeedOffer offer) =>
        offer.Profile is not null && profiles.GetValueOrDefault(offer.Profile) is { Lowers: true } profile
            ? profile
            : null;

    private bool IsFor(SpeedOffer offer, string trainClass) =>
        NamesOf(offer)
            .Any(name =>
                (name.Length > 1 && SpeedClasses.AreSame(name, trainClass))
                || chosen.Exists(choice =>
                    (choice.Class ?? trainClass) == trainClass
                    && choice.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
                )
            );

    private List<JsonObject> Settle(List<(double From, double To, SpeedOffer Offer)> all, string[] classes)
    {
        var (ranges, open, starts) = (
            new List<JsonObject>(),
            new List<(double From, double To, SpeedOffer Offer)>(),
            all.ToLookup(stretch => stretch.From)
        );
        List<double> breaks = [.. all.SelectMany(stretch => new[] { stretch.From, stretch.To }).Distinct().Order()];
        foreach (var (from, to) in breaks.Zip(breaks.Skip(1)))
        {
            open.RemoveAll(stretch => stretch.To <= from);
            open.AddRange(starts[from]);
            var offers =
                open.Count <= ImportLimits.LimitsAtOnePlace
                    ? open.ConvertAll(stretch => stretch.Offer)
                    : throw new InputException([
                        open[^1]
                            .Offer.Part.Origin.Fault(
                                ImportLimits.Over(ImportLimits.LimitsAtOnePlace, "speed limits at one place")
                            ),
                    ]);
            var limits = classes
                .Select(name => (Class: name, Offer: Governing(offers, name)))
                .Where(limit => limit.Offer is not null)
                .ToList();
            if (limits.Count == 0)
            {
                continue;
            }

            JsonNode speed =
                limits.Count == classes.Length && limits.TrueForAll(limit => limit.Offer!.Kmh == limits[0].Offer!.Kmh)
                    ? limits[0].Offer!.Kmh
                    : new JsonObject(
                        limits.Select(limit => KeyValuePair.Create(limit.Class, (JsonNode?)limit.Offer!.Kmh))
                    );
            if (ranges is [.., var last] && last.Number("to") == from && JsonNode.DeepEquals(last["speed"], speed))
            {
                last["to"] = to;
            }
            else
            {
                ranges.Add(
                    draft.Mark(
                        new JsonObject
                        {
                            ["from"] = from,
                            ["to"] = to,
                            ["speed"] = speed,
                        },
                        limits[0].Offer!.Part.Origin
                    )
                );
            }
        }

        return ranges;
    }

    // A restriction that is only for some trains or times earns no braking credit, and none stands in for a line speed
    // that is not known.
    private SpeedOffer? Governing(List<SpeedOffer> offers, string trainClass)
    {
        var line = offers.FindAll(offer => Restriction(offer) is null);
        var isChanged = line.Exists(offer => offer.Rank > 0 && offer.Profile is null);
        line =
        [
            .. line.Where(offer => offer.Rank > 0 || !isChanged)
                .GroupBy(offer => (offer.Profile, offer.Category, offer.IsDated ? offer.Part : null))
                .Select(same => same.MinBy(offer => (-offer.Rank, offer.Kmh))!),
        ];
        var own = line.FindAll(offer => IsFor(offer, trainClass));
        if (own.Count == 0 && line.Exists(offer => offer.Kmh != line[0].Kmh))
        {
            doubtful.UnionWith(line.Select(offer => NamesOf(offer).FirstOrDefault()).OfType<string>());
        }

        var governing = (own.Count > 0 ? own : line).MaxBy(offer => offer.Kmh);
        foreach (var offer in offers.Where(offer => Restriction(offer) is not null && !offer.IsDated))
        {
            if ((Restriction(offer)!.IsConditional || offer.Category is not null) && !IsFor(offer, trainClass))
            {
                var name = Restriction(offer)!.Names[0];
                draft.LeaveOut(
                    $"the speed restrictions of the profile {PlainText.Quote(name)}, which "
                        + $"hold only for some trains or times; --speed-profile {name} applies them"
                );
            }
            else if (governing is null)
            {
                offer.Part.Warn(draft, "it restricts a line speed that is not given, and is left out there");
            }
            else if (offer.Kmh < governing.Kmh)
            {
                governing = offer;
            }
        }

        return governing;
    }

    private void RefuseUnknownChoices()
    {
        var known = stretches.Select(stretch => stretch.Offer).Distinct().SelectMany(NamesOf).Distinct().ToList();
        foreach (var (trainClass, name) in chosen)
        {
            if (trainClass is not null && !draft.Classes.Contains(trainClass))
            {
                throw ImportOptions.Misused(
                    "--speed-profile",
                    $"no train has the class {PlainText.Quote(trainClass)}{Spelling.Hint(trainClass, draft.Classes)}"
                );
            }

            if (!known.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                throw ImportOptions.Misused(
                    "--speed-profile",
                    "no limit in the file is for the profile or category "
                        + $"{PlainText.Quote(name)}{Spelling.Hint(name, known)}"
                );
            }
        }
    }

    private sealed record Profile(string[] Names, bool Lowers, bool IsConditional);
}
