namespace SignalAudit.Formats.Tests;

/// <summary>A crossover with cab signals, and one random error in its control table, its codes or its lamps.</summary>
internal sealed class FailingPlant
{
    /// <summary>Those that find its errors, or tell what is missing. Its signals are not placed to pass the rest.</summary>
    public static readonly string[] Rules =
    [
        "input-coverage",
        "chart-coverage",
        "route-table",
        "route-switches",
        "route-circuits",
        "route-conflicts",
        "signal-clearance",
        "cab-conformity",
        "lamp-out",
        "control-line",
    ];

    private static readonly string[] FirstSheets =
    [
        "signals",
        "switches",
        "circuits",
        "speeds",
        "grades",
        "trains",
        "aspects",
    ];
    private static readonly string[] Signals = ["2E", "4E", "2W", "4W"];

    private readonly Random random;
    private readonly Error error;
    private readonly List<TypedSheet> sheets = [];

    public FailingPlant(Random random, bool isMended = false)
    {
        this.random = random;
        var planted = (Error)random.Next(1, Enum.GetValues<Error>().Length);
        error = isMended ? Error.None : planted;
        AddTrack();
        AddControlTable();
        AddChart();
        AddControlLines();
    }

    private enum Error
    {
        None,
        Conflict,
        Switch,
        Circuit,
        Clearance,
        Code,
        LightOut,
        ControlLine,
    }

    public List<TypedSheet> Sheets => sheets.ConvertAll(sheet => sheet.Copy());

    /// <summary>Whether release 1.0 passed the column over.</summary>
    public static bool IsLater(TypedSheet sheet, string header) =>
        !FirstSheets.Contains(sheet.Name)
        || header is "Heads" or "Cab Code" or "Light Out"
        || header.StartsWith("Clearance", StringComparison.Ordinal);

    private void Add(string name, string header, params string[] rows) =>
        sheets.Add(new(name, [], header.Split('|'), [.. rows.Select(row => row.Split('|'))]));

    private string Unless(Error planted, string sound, string wrong) => error == planted ? wrong : sound;

    private void AddTrack()
    {
        Add("speeds", "From (ft)|To (ft)|Speed (mph)", "0|20000|50");
        Add("grades", "From (ft)|To (ft)|Grade (%)", "0|20000|0");
        Add("trains", "Train|Class|Length (ft)|Braking rate (mph/s)", "F|freight|3000|0.3");
        Add(
            "signals",
            "Signal|Track|At (ft)|Direction",
            "2E|1|10000|up",
            "4E|2|10000|up",
            "2W|1|10700|down",
            "4W|2|10700|down"
        );
        Add(
            "circuits",
            "Circuit|Track|From (ft)|To (ft)",
            "AT|1|0|10000",
            "1T|1|10000|10700",
            "BT|1|10700|20000",
            "2T|2|10000|10700"
        );

        // Signal 2W stands 500 ft from the points of 1A.
        var (header, near, far, other) =
            random.Next(2) == 0
                ? ("Clearance Pt (ft)", "10400", "10750", "10300")
                : ("Clearance (m)", "61", "168", "61");
        Add(
            "switches",
            $"Switch|Track|At (ft)|Facing|Leads To|{header}",
            $"1A|1|10200|up|1B|{Unless(Error.Clearance, near, far)}",
            $"1B|2|10500|down|1A|{other}"
        );
        Add("Interlockings", "Interlocking|Signals|Switches", "ASH|2E, 4E, 2W, 4W|1");
        Add("Derails", "Derail|Track|At (ft)|Type", "D|2|500|hand");
    }

    private void AddControlTable()
    {
        var (normal, reverse) = random.Next(2) == 0 ? ("1N", "1R") : ("1", "(1)");
        string[] rows =
        [
            $"2E|{normal}|1T|2W",
            $"2E|{reverse}|{Unless(Error.Circuit, "1T 2T", "1T")}|4W",
            $"4E|{Unless(Error.Switch, normal, "none")}|2T|4W",
            $"2W|{normal}|1T|{Unless(Error.Conflict, "2E", "4E")}",
            $"4W|{normal}|2T|4E",
            $"4W|{reverse}|2T, 1T|2E",
        ];
        if (random.Next(2) == 0)
        {
            Add("Control Table", "Signal|Switches|Circuits|Conflicts", rows);
            return;
        }

        Add("Control Table", "Signal|Switches|Circuits", [.. rows.Select(row => row[..row.LastIndexOf('|')])]);
        Add(
            "Conflicts",
            "Signal|2E|4E|2W|4W",
            "2E|-||X|X",
            "4E||-||X",
            $"2W|{Unless(Error.Conflict, "X", "")}||-|",
            "4W|X|X||-"
        );
    }

    private void AddChart()
    {
        IEnumerable<string> ChartOf(string signal) =>
            signal == "4E"
                ?
                [
                    $"4E|Stop|Approach|Y/R|{Unless(Error.Code, "75", "180")}|{Unless(Error.LightOut, "Stop", "Clear")}",
                    "4E|*|Clear|G/R|180|Stop",
                ]
                : [$"{signal}|Stop|Approach|Y/R|75|Stop", $"{signal}|*|Clear|G/R|180|Stop"];
        Add("aspects", "Signal|Next aspect|Aspect|Heads|Cab Code|Light Out", [.. Signals.SelectMany(ChartOf)]);
        Add("Cab Codes", "Code|Speed (mph)", "75|30", "180|50");
        Add("Conformity", "Aspect|Codes", "Approach|75", "Clear|180");
        Add("Lamps", "Aspect|Heads", "Restricting|R/Y");
    }

    // Stopping from 50 mph at 0.3 mph/s takes 6,111 ft, and 1T is 700 ft long.
    private void AddControlLines()
    {
        var through = Unless(Error.ControlLine, "BT", "1T");
        if (random.Next(2) == 0)
        {
            Add("Control Lines", "Circuit|Direction|75|180", $"AT|up|BT|{through}", "1T|up|BT|BT");
        }
        else
        {
            Add("Control Lines", "Circuit|Direction|Code|Through", $"AT|up|180|{through}", "1T|up|180|BT");
        }
    }
}
