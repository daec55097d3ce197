using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Formats.Tests;

/// <summary>The outcome of one import: a plan, or the faults that it was refused for.</summary>
internal sealed record Imported(string Text, string Faults, string Notes)
{
    private static readonly (string Name, string Text)[] PlainLine =
    [
        ("signals.csv", "Signal,At (ft),Direction\nA,1000,up\nB,9000,up"),
        ("speeds.csv", "From (ft),To (ft),Speed (mph)\n0,20000,50"),
        ("grades.csv", "From (ft),To (ft),Grade (%)\n0,20000,0"),
        (
            "trains.csv",
            "Train,Class,Length (ft),Max speed (mph),Braking rate (mph/s)\nF,freight,5000,50,0.3\nP,passenger,700,79,1"
        ),
    ];

    /// <summary>Every line of the ledger.</summary>
    public string Ledger { get; private init; }

    /// <summary>The lines that stand between the plan and a pass.</summary>
    public string Unsettled { get; private init; }

    /// <summary>The rows that would settle them, as "Table: a,b,c".</summary>
    public string[] Rows { get; private init; }

    /// <summary>The plan without its ledger.</summary>
    public string Railway =>
        PlanJson.OneLine(
            new JsonObject(
                Json.Where(key => key.Key != "ledger")
                    .Select(key => KeyValuePair.Create(key.Key, key.Value.DeepClone()))
            )
        );

    public JsonObject Json =>
        Text is null ? throw new InvalidOperationException(Faults) : JsonNode.Parse(Text).AsObject();
    public Plan Plan => Audits.Read(Json.ToJsonString());

    /// <summary>A plain line of CSV files, with these in place of its own or beside them. A file whose text is null is taken away.</summary>
    public static Imported Sheets(params (string Name, string Text)[] files) => Sheets(new ImportOptions(), files);

    public static Imported Sheets(ImportOptions options, params (string Name, string Text)[] files) =>
        Sheets(options, scratch =>
        {
            foreach (var (name, text) in files)
            {
                File.Delete(scratch.Write($"line/{name}", ""));
                _ = text is null ? "" : scratch.Write($"line/{name}", text);
            }
        });

    public static Imported Sheets(ImportOptions options, Action<Scratch> write)
    {
        using var scratch = new Scratch();
        Array.ForEach(PlainLine, file => scratch.Write($"line/{file.Name}", file.Text));
        write(scratch);
        return Of(scratch.PathOf("line"), options);
    }

    public static Imported Bytes(string name, byte[] bytes, ImportOptions options = null)
    {
        using var scratch = new Scratch();
        return Of(scratch.Write(name, bytes), options ?? new());
    }

    /// <summary>With the two trains of the railML samples, unless the options name others.</summary>
    public static Imported Railml(string xml, ImportOptions options = null) =>
        Bytes(
            "a.railml",
            System.Text.Encoding.UTF8.GetBytes(xml),
            (options ?? new()) with
            {
                Trains = options?.Trains ?? Repository.PathOf("samples/railml/trains.json"),
            }
        );

    public static Imported Of(string path, ImportOptions options)
    {
        var import = new PlanImport(path, options);
        string Notes() =>
            string.Join('\n', import.Draft.Warnings.Concat(import.Draft.Assumed).Concat(import.Draft.LeftOut));
        try
        {
            return WithLedger(new(import.TextFor(path + ".json"), null, Notes()), import.Draft.Ledger);
        }
        catch (InputException refusal)
        {
            return WithLedger(new(null, refusal.Message, Notes()), import.Draft.Ledger);
        }
    }

    /// <summary>The JSON at a path such as tracks/0/speeds, without its quotation marks.</summary>
    public string At(string path) =>
        PlanJson
            .OneLine(
                path.Split('/')
                    .Aggregate((JsonNode)Json, (node, step) =>
                        int.TryParse(step, out var index) ? node[index] : node[step]
                    )
            )
            .Replace("\"", "");

    /// <summary>Every route, as "A>B 8000", in the plan's units.</summary>
    public string Routes() =>
        Plan is var plan
            ? string.Join(
                ", ",
                plan.Signals.SelectMany(signal =>
                        signal
                            .Routes.Where(route => route.To is not null)
                            .Select(route =>
                                FormattableString.Invariant(
                                    $"{signal.Id}>{route.To.Id} {Math.Round(plan.Notation.Number(route.Length), 1)}"
                                )
                            )
                    )
                    .Order(StringComparer.Ordinal)
            )
            : "";

    /// <summary>The names of what is unread or in doubt.</summary>
    public string[] Open() => [.. Plan.Ledger.Where(entry => entry.IsOpen).Select(entry => entry.Part.Name)];

    private static Imported WithLedger(Imported imported, Ledger ledger) =>
        imported with
        {
            Ledger = string.Join('\n', ledger.Lines.Select(line => line.Description)),
            Unsettled = string.Join('\n', ledger.Lines.Where(line => line.IsOpen).Select(line => line.Description)),
            Rows =
            [
                .. ledger
                    .Lines.SelectMany(line => line.Settling)
                    .Select(row => $"{row.Table}: {string.Join(',', row.Cells.Select(cell => cell.Text))}")
                    .Distinct(),
            ],
        };

    public void IsRefused(params string[] parts)
    {
        Assert.Null(Text);
        Assert.All(parts, part => Assert.Contains(part, Faults));
    }
}
