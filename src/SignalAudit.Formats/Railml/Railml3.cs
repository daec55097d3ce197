namespace SignalAudit.Formats;

/// <summary>Reads railML 3. Each net element that is no aggregate becomes a track.</summary>
internal sealed class Railml3(XmlPart root, Layout layout, SpeedLimits speeds)
{
    private static readonly string[] MainFunctions =
    [
        "main",
        "entry",
        "home",
        "exit",
        "block",
        "junction",
        "intermediate",
        "intermediateStop",
        "group",
    ];

    private readonly NetElements elements = new(root, layout);

    private PlanDraft Draft => layout.Draft;

    public void Read()
    {
        new NetRelations(root, elements, layout).Read();
        root.Below("bufferStop").ForEach(ReadBuffer);
        var interlocked = root.Below("signalIL").ToLookup(part => part.Child("refersTo")?["ref"] ?? "");
        var signals = root.Below("signalIS");
        var masts = signals.ToLookup(part => part.Id);
        signals.ForEach(part =>
            ReadSignal(
                part,
                part.Child("spotLocation") is null && part["belongsToParent"] is { } parent
                    ? masts[parent].FirstOrDefault(part)
                    : part,
                [.. interlocked[part.Id]]
            )
        );
        ReadDetectors();
        ReadSpeeds();
        root.Below("gradientCurve").ForEach(ReadGradient);
        root.Below("levelCrossingIS", "platformEdge", "platform", "derailerIS", "overCrossing", "underCrossing")
            .ForEach(ReadFeature);
    }

    // A buffer stop may stand short of the element's end, and the track then ends at it.
    private void ReadBuffer(XmlPart part)
    {
        if (elements.Spot(part) is not var (track, at, _))
        {
            return;
        }

        var end = new[] { track.From, track.To }
            .Where(end => end.IsFree || (end.IsBuffer && end.At == at))
            .MinBy(end => Math.Abs(end.At - at));
        if (end is null || Math.Abs((end.IsTo ? track.From : track.To).At - at) < Layout.Hair)
        {
            part.Refuse(
                Draft,
                $"it stands on {PlainText.Quote(track.Id)} where a relation leads on beyond it; remove one or the other"
            );
            return;
        }

        (end.IsBuffer, end.At) = (true, at);
    }

    // A head with no place of its own stands on the mast that it belongs to.
    private void ReadSignal(XmlPart part, XmlPart mast, List<XmlPart> interlocked)
    {
        var movement = part.Child("isTrainMovementSignal");
        List<string> functions =
        [
            .. interlocked.Select(signal => signal["function"]).Append(movement?["type"]).OfType<string>(),
        ];
        var (isMain, isDistant) = (
            functions.Exists(MainFunctions.Contains)
                && movement?["type"] is not ("distant" or "repeater" or "shunting"),
            functions.Contains("distant")
        );
        if (functions.Count == 0 && movement is not null)
        {
            isMain = true;
            Draft.Assume("A train movement signal that is given no function is a main signal.");
        }

        if (!isMain && !isDistant && !functions.Contains("combined"))
        {
            var showsAspects =
                part["isSwitchable"] is "true" or "1"
                || (interlocked.Count > 0 && part.Child("signalConstruction")?["type"] is "light" or "semaphore");
            if (functions.Count == 0 && showsAspects)
            {
                part.Warn(
                    Draft,
                    "it can show aspects but has no function, and is kept as a feature that ends no block"
                );
            }

            AddFeature(
                part,
                functions.Contains("shunting") ? "shunting-signal"
                    : functions.Contains("repeater") ? "repeater"
                    : functions.Count > 0 || showsAspects ? "other-signal"
                    : "board"
            );
            Draft.Assume(
                "Shunting signals, repeaters, boards and signals of no known type end no block, and are kept as features."
            );
        }
        else if (elements.Spot(mast) is var (track, at, direction))
        {
            // A plan's signal at the very points stands in rear of them; one that faces away from its element's end stands beyond them.
            var behind = direction == "up" ? track.From : track.To;
            at =
                at == behind.At && track.Turnouts.Exists(turnout => turnout.At == at)
                    ? track.Clamp(at + (behind.IsTo ? -Layout.Hair : Layout.Hair))
                    : at;
            layout.AddSignal(
                new RailSignal(
                    part,
                    track,
                    at,
                    direction,
                    isMain && !isDistant ? SignalRole.Main
                        : isDistant && !isMain ? SignalRole.Distant
                        : SignalRole.Combined
                )
                {
                    IsHome = functions.Exists(function => function is "entry" or "home" or "exit"),
                    Sighting = interlocked.Min(signal => signal.Number("sightDistance", Draft)),
                }
            );
        }
    }

    private void ReadDetectors()
    {
        foreach (
            var part in root.Below("trainDetectionElement")
                .Where(part => part["type"]?.Contains("clearance", StringComparison.OrdinalIgnoreCase) != true)
        )
        {
            if (part.Child("spotLocation") is not null && elements.Spot(part) is var (track, at, _))
            {
                track.Borders.Add((at, part));
            }
            else
            {
                Draft.LeaveOut("train detection elements that stand at no one place");
            }
        }

        layout.Sections.AddRange(
            root.Below("tvdSection")
                .Select(part =>
                    (part, part.Named("hasDemarcatingTraindetector").Select(border => border["ref"] ?? "").ToList())
                )
        );
    }

    private void ReadSpeeds()
    {
        var stretches = root.Below("speedSection")
            .SelectMany(part => Located(part).Select(located => (Part: part, located.Applies, located.On)))
            .ToList();

        // Some exporters give no applicationDirection, and draw a section in each direction instead.
        var undirected = stretches.FindAll(entry => entry.Applies is null);
        var isDrawn = undirected
            .GroupBy(entry => entry.On.Track)
            .Any(on => on.Any(entry => entry.On.IsUp) && on.Any(entry => !entry.On.IsUp));
        if (undirected.Count > 0)
        {
            Draft.Assume(
                $"A speed section with no applicationDirection holds {(isDrawn ? "only in the direction that it is drawn in, since the file draws sections both ways" : "in both directions")}."
            );
        }

        foreach (var (part, applies, (track, from, to, isUp)) in stretches)
        {
            if (part["isTemporary"] is "true" or "1")
            {
                Draft.LeaveOut("temporary speed sections, which earn no braking credit");
                continue;
            }

            if (part.Number("maxSpeed", Draft) is not ({ } kmh and > 0))
            {
                part.Warn(Draft, "it has no maxSpeed that a train can run at, and is left out");
                continue;
            }

            if (!isUp && applies is ("normal" or "reverse"))
            {
                Draft.Assume(
                    "The applicationDirection of a speed section is taken along the section as it is drawn, even where that is against its net element."
                );
            }

            bool[] ways =
                applies == "reverse" ? [!isUp]
                : applies == "normal" || (applies is null && isDrawn) ? [isUp]
                : [true, false];
            foreach (
                var profile in part.Named("validForSpeedProfile").Select(reference => reference["ref"]).DefaultIfEmpty()
            )
            {
                Array.ForEach(ways, way => speeds.Add(track, way, from, to, new SpeedOffer(part, kmh, profile)));
            }
        }
    }

    private void ReadGradient(XmlPart part)
    {
        var perMille = part.Number("gradient", Draft);
        foreach (var (applies, (track, from, to, isUp)) in Located(part))
        {
            if (perMille is null || applies == "reverse")
            {
                part.Warn(
                    Draft,
                    perMille is null
                        ? "it has no one gradient, and is left out"
                        : "it is for the reverse direction only, where its sign is in doubt, and is left out"
                );
            }
            else
            {
                track.Grades.Add((from, to, Math.Round(perMille.Value / (isUp ? 10 : -10), 7) + 0.0, part));
            }
        }
    }

    private List<(string? Applies, (RailTrack Track, double From, double To, bool IsUp) On)> Located(XmlPart part)
    {
        var found = part.Named("linearLocation")
            .SelectMany(location =>
                elements.Stretches(location, part).Select(on => (location["applicationDirection"], on))
            )
            .ToList();
        if (found.Count == 0)
        {
            part.Warn(Draft, "it has no linearLocation on a net element that is track, and is left out");
        }

        return found;
    }

    private void ReadFeature(XmlPart part) =>
        AddFeature(
            part,
            part.Name switch
            {
                "levelCrossingIS" => "grade-crossing",
                "derailerIS" => "derail",
                "overCrossing" or "underCrossing" => part["constructionType"] == "tunnel" ? "tunnel" : "bridge",
                _ => "platform",
            }
        );

    private void AddFeature(XmlPart part, string kind)
    {
        if (elements.Spot(part, isVital: false) is var (track, at, _))
        {
            layout.AddFeature(part, kind, track, at);
            return;
        }

        foreach (
            var stretch in part.Named("linearLocation")
                .SelectMany(location => elements.Stretches(location, part, isVital: false))
        )
        {
            layout.AddFeature(part, kind, stretch.Track, stretch.From, stretch.To);
        }
    }
}
