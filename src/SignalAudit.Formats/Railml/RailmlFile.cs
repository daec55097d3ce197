using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>Makes a plan from a railML file, whose version is told by what it holds.</summary>
internal static partial class RailmlFile
{
    // Elements whose ids are used, and so must be unique.
    private static readonly string[] Identified =
    [
        "track",
        "connection",
        "switch",
        "crossing",
        "signal",
        "infraAttributes",
        "speedProfile",
        "netElement",
        "netRelation",
        "switchIS",
        "signalIS",
    ];

    public static bool IsOne(string file, byte[] bytes) =>
        Path.GetExtension(file).ToUpperInvariant() is ".RAILML" or ".XML" || (!SheetFiles.IsCsv(file) && IsXml(bytes));

    public static void Read(byte[] bytes, PlanDraft draft, ImportOptions options)
    {
        var root = Parse(bytes, draft);
        draft.Start = root.Origin;
        var infrastructure = root.Name == "infrastructure" ? root : root.Below("infrastructure").FirstOrDefault();
        if (infrastructure is null || root.Below("track", "netElement").Count == 0)
        {
            throw new InputException([root.Origin.Fault("the file holds no railML infrastructure with tracks")]);
        }

        if (options.Units == "us")
        {
            throw ImportOptions.Misused("--units", "a plan from railML is metric");
        }

        draft.Plan["units"] = "metric";
        draft.Plan["name"] = infrastructure.Title ?? draft.FileTitle;
        draft.Plan["standard"] = new JsonObject { ["rulebook"] = "neutral" };
        TrainList.Settle([], draft, options);
        var ids = Index(root, draft);
        var columns = new ColumnMap();
        columns.ReadFile(options.Columns, draft);
        var layout = new Layout(draft, new Doubts(draft, columns));
        try
        {
            ReadRailway(root, ids, layout, options);
        }
        finally
        {
            // A refusal tells every doubt too.
            layout.RecordNotes();
        }
    }

    private static void ReadRailway(XmlPart root, Dictionary<string, XmlPart> ids, Layout layout, ImportOptions options)
    {
        var (draft, isThree) = (layout.Draft, root.Below("netElement").Count > 0);
        new KindAccount(isThree ? Vocabularies.Three : Vocabularies.Two, new References(ids, draft), layout).Record(
            root
        );
        var speeds = new SpeedLimits(root, draft, options);
        var three = isThree ? new Railml3(root, ids, layout, speeds) : null;
        if (three is null)
        {
            new Railml2(root, ids, layout, speeds).Read();
        }
        else
        {
            three.Read(options.Today);
        }

        draft.ThrowIfRefused();
        speeds.Write();
        layout.Finish();
        new SignalSchemes(layout).Write();
        three?.ReadInterlocking();
        ElementStates.Tell(root, ids, layout);
        TellWhatIsLacking(root, layout);
    }

    private static bool IsXml(byte[] bytes) =>
        bytes.AsSpan().IndexOfAnyExcept([(byte)0xEF, (byte)0xBB, (byte)0xBF, (byte)0xFF, (byte)0xFE, .. "\0 \t\r\n"u8])
            is >= 0
                and var first
        && bytes[first] == '<';

    private static XmlPart Parse(byte[] bytes, PlanDraft draft)
    {
        var declared = Declaration().Match(Encoding.Latin1.GetString(bytes.AsSpan(0, Math.Min(bytes.Length, 1024))));
        var text = ImportedText.Decode(draft.Start, bytes, draft, declared.Success ? declared.Groups[1].Value : null);
        var blanks = text[..(text.Length - text.AsSpan().TrimStart().Length)].ReplaceLineEndings("\n");
        return XmlPart.Parse(
            text.TrimStart(),
            draft.Start with
            {
                Line = blanks.Count(c => c == '\n') + 1,
                Column = blanks.Length - blanks.LastIndexOf('\n'),
            }
        );
    }

    private static Dictionary<string, XmlPart> Index(XmlPart root, PlanDraft draft)
    {
        Dictionary<string, XmlPart> ids = [];
        foreach (var part in root.Below().OrderBy(part => !Identified.Contains(part.Name)))
        {
            if (part["id"] is null && part.Name is ("connection" or "netElement"))
            {
                part.Refuse(draft, "it has no id");
            }
            else if (part["id"] is { } id && !ids.TryAdd(id, part))
            {
                Action<PlanDraft, string> tell =
                    part.Name == ids[id].Name && Identified.Contains(part.Name) ? part.Refuse : part.Warn;
                tell(
                    draft,
                    $"its id is repeated: the {ids[id].Name} at line "
                        + $"{ids[id].Origin.Line} has it too, and each needs its own"
                );
            }
        }

        return ids;
    }

    private static void TellWhatIsLacking(XmlPart root, Layout layout)
    {
        var draft = layout.Draft;
        if (!draft.Plan.Objects("signals").Any())
        {
            var why = "the file has signals, and none of them is read as one that ends a block or warns of it";
            root.Below("signal", "signalIS").ForEach(part => layout.Doubts.Add(part, "signals that end no block", why));
        }

        if (!draft.Plan.Objects("trains").Any())
        {
            draft.Warn(
                draft.Start,
                "the plan has no trains, and cannot be checked until it has; give --trains, or add them to it"
            );
        }
    }

    [GeneratedRegex("""<\?xml[^>]*encoding\s*=\s*["']([A-Za-z0-9_-]{1,40})["']""")]
    private static partial Regex Declaration();
}
