using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Reads the file that --trains names, in the units of the plan being made: braking tables in sheets, or JSON with "units" and "trains".</summary>
internal static class TrainFile
{
    private static readonly (string Path, Measure Measure)[] Measured =
    [
        ("length", Measure.Length),
        ("maxSpeed", Measure.Speed),
        ("acceleration", Measure.Rate),
        ("speed", Measure.Speed),
        ("distance", Measure.Length),
        ("rate", Measure.Rate),
        ("overspeed", Measure.Speed),
        ("overhang", Measure.Length),
    ];

    public static List<JsonObject> Read(string file, PlanDraft draft, ImportOptions options)
    {
        var trains = file.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
            ? ReadJson(file, draft)
            : ReadSheets(file, draft, options);
        return trains.Count > ImportLimits.Trains
                ? throw new InputException(file, null, ImportLimits.Over(ImportLimits.Trains, "trains"))
            : trains.Count > 0 || draft.HasFaults ? trains
            : throw new InputException(
                file,
                null,
                "the file holds no trains; give a braking table with the columns Speed and Distance, or JSON with \"units\" and \"trains\""
            );
    }

    private static List<JsonObject> ReadSheets(string file, PlanDraft draft, ImportOptions options)
    {
        var start = draft.Start;
        var book = new Workbook(SheetFiles.Read(file, draft), draft, options, expectsBraking: true);
        book.EnterOtherFiles(options);
        draft.Start = start;

        // The plan's units say nothing of another file's.
        var stated = book.Settings.Under(
            new ImportOptions { Grades = options.Grades, DecimalMark = options.DecimalMark },
            draft
        );
        return new TrainTables(
            new CellReader(
                draft,
                new Conventions(draft, stated with { Units = stated.Units ?? options.TrainUnits }, [])
                {
                    UnitsFlag = "--train-units",
                }
            )
        ).Read(book);
    }

    private static List<JsonObject> ReadJson(string file, PlanDraft draft)
    {
        var text = SourceText.Load(file);
        var source = JsonSource.Trusted(text);
        if (
            source.Root.Kind != System.Text.Json.JsonValueKind.Object
            || PlanJson.Parse(text) is not { } root
            || root.Text("units") is not ("us" or "metric")
            || root["trains"] is not JsonArray list
        )
        {
            throw new InputException([
                source.Root.Fault(
                    "a file of trains needs \"units\", which is us or metric, and a list of \"trains\", as a plan has"
                ),
            ]);
        }

        var from = EnumWords<UnitSystem>.Parse(root.Text("units")!);
        List<JsonObject> trains = [];
        foreach (var (item, node) in list.Zip(source.Root["trains"].Items()))
        {
            var train =
                item?.DeepClone() as JsonObject ?? throw new InputException([node.Fault("a train must be an object")]);
            var at = text.Locate(node.Offset);
            trains.Add(draft.Mark(train, new Origin(file, at.Line, at.Column)));
            foreach (var owner in Parts(train).ToList())
            {
                Array.ForEach(Measured, key =>
                    owner.Put(
                        key.Path,
                        owner.Number(key.Path) is { } number && Math.Abs(number) < 1e12
                            ? Unit.Of(key.Measure, from).Convert(number, Unit.Of(key.Measure, draft.Notation.Units))
                            : null
                    )
                );
            }
        }

        return trains;
    }

    // The train, its braking models and the rows of its tables; "properties" are the railway's own, and keep their units.
    private static IEnumerable<JsonObject> Parts(JsonObject owner) =>
        owner
            .Where(member => member.Key != "properties")
            .SelectMany(member =>
                member.Value is JsonArray list ? list.OfType<JsonObject>()
                : member.Value is JsonObject one ? [one]
                : []
            )
            .SelectMany(Parts)
            .Prepend(owner);
}
