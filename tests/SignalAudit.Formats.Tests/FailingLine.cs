using System.Globalization;

namespace SignalAudit.Formats.Tests;

/// <summary>A sheet as text: its titles, its header and its rows.</summary>
internal sealed record TypedSheet(string Name, List<string> Titles, string[] Header, List<string[]> Rows)
{
    public string Csv =>
        string.Join(
            '\n',
            Titles
                .Select(title => new[] { title })
                .Append(Header)
                .Concat(Rows)
                .Select(row => string.Join(',', row.Select(Quoted)))
        );

    public TypedSheet Copy() => new(Name, [.. Titles], [.. Header], Rows.ConvertAll(row => row.ToArray()));

    private static string Quoted(string cell) =>
        cell.AsSpan().ContainsAny(",\"") ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
}

/// <summary>
/// A random line with one block that is 2% short of stopping distance, by hand arithmetic. So it would pass if the
/// delay, the margin, the descent, the equation, a unit or the higher speed were lost.
/// </summary>
internal sealed class FailingLine
{
    private const double Gravity = 21.937; // mph/s
    private const double FeetPerSecond = 5280.0 / 3600;

    private readonly Random random;
    private readonly List<TypedSheet> sheets = [];

    /// <param name="random">Decides the figures and how the sheets are worded.</param>
    /// <param name="isMended">Gives the same line with room to stop, and a sound chart.</param>
    public FailingLine(Random random, bool isMended = false)
    {
        this.random = random;
        var (speed, descent, skipped) = (random.Next(45, 61), random.Next(3, 9) / 10.0, Pick(0, 0, 900));
        var isChartWrong = random.Next(6) == 0;
        var needed = random.Next(3) == 0 ? AddBrakingTable(speed, ref descent) : AddBrakingRate(speed, descent);
        var block = Math.Round(needed * (isMended || isChartWrong ? 1.03 : 0.98));
        AddSignals(block + skipped);
        AddSpeeds(speed);
        AddGrades(descent);
        if (skipped > 0)
        {
            Add("equations", "Back (ft)|Ahead (ft)", $"41000|{41_000 + skipped}");
        }

        if (isChartWrong)
        {
            var shown = isMended ? "Approach" : "Clear";
            Add(
                Pick("aspects", "Signal Indications"),
                "Signal|Next aspect|Aspect",
                "A|Stop|Approach",
                "A|*|Clear",
                $"B|Stop|{shown}",
                "B|*|Clear"
            );
        }
    }

    public List<TypedSheet> Sheets => sheets.ConvertAll(sheet => sheet.Copy());

    private static string Digits(double number) => number.ToString("0.####", CultureInfo.InvariantCulture);

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private void Add(string name, string header, params string[] rows) =>
        sheets.Add(
            new(
                name,
                Pick<List<string>>([], ["Invented line", "Dwg 100 Rev A"]),
                header.Split('|'),
                [.. rows.Select(row => row.Split('|'))]
            )
        );

    private double AddBrakingRate(int speed, double descent)
    {
        var (rate, delay, margin) = (random.Next(45, 70) / 100.0, Pick(12, 18, 30), Pick(15, 25, 35));
        var (delayHeader, delayCell) = Pick(
            ("Delay (s)", delay),
            ("Reaction time (s)", delay),
            ("Delay (min)", delay / 60.0)
        );
        var (marginHeader, marginCell) = Pick(("Margin (%)", margin), ("Safety factor", 1 + margin / 100.0));
        var (rateHeader, rateCell) = Pick(
            ("Braking rate (mph/s)", rate),
            ("Brake rate (ft/s²)", rate * FeetPerSecond),
            ("Deceleration (m/s²)", rate * 0.44704)
        );
        Add(
            "trains",
            $"Train|Class|Length (ft)|Max speed (mph)|{rateHeader}|{delayHeader}|{marginHeader}",
            $"Railcar|passenger|200|79|{Digits(rateCell * 4)}|0|0",
            $"Goods|freight|3000|60|{Digits(rateCell)}|{Digits(delayCell)}|{Digits(marginCell)}"
        );

        // The train gathers speed on the descent until its brakes apply.
        var pull = Gravity * descent / 100;
        var top = speed + pull * delay;
        var feet = ((speed + top) / 2 * delay + top * top / (2 * (rate - pull))) * FeetPerSecond;
        return feet * (1 + margin / 100.0);
    }

    private double AddBrakingTable(int speed, ref double descent)
    {
        descent = 0;
        var (unit, size) = Pick(("ft", 1.0), ("m", 0.3048), ("yd", 1 / 3.0));
        var feet = random.Next(5000, 9000);
        Add("trains", "Train|Class|Length (ft)|Max speed (mph)", $"Goods|freight|3000|{speed}");
        Add(
            "braking",
            $"Speed (mph)|Distance ({unit})",
            $"20|{Digits(feet * size / 6)}",
            $"{speed}|{Digits(feet * size)}"
        );
        return feet;
    }

    private void AddSignals(double block)
    {
        var (unit, size) = Pick(("ft", 1.0), ("m", 0.3048), ("miles", 1 / 5280.0));
        string At(double feet) => Digits(feet * size);
        Add(
            Pick("signals", "Signal List"),
            $"Signal|Track|At ({unit})|Direction|Remarks",
            $"A|1|{At(10_000)}|up|new mast",
            $"B|1|{At(40_000)}|up|bridge",
            $"C|1|{At(40_000 + block)}|up|dwarf",
            $"D|1|{At(95_000)}|up|cantilever"
        );
    }

    private void AddSpeeds(int speed)
    {
        var (unit, size) = Pick(("mph", 1.0), ("km/h", 1.609344));
        var (high, low) = (Digits(speed * size), Digits(30 * size));
        var (header, rows) = Pick<(string, string[])>(
            ($"Speed ({unit})", [$"0|5000|{high}", $"5000|120000|{high}"]),
            ($"Speed ({unit})|Direction", [$"0|120000|{low}|down", $"0|5000|{high}|up", $"5000|120000|{high}|up"]),
            ($"Psgr ({unit})|Frt ({unit})", [$"0|5000|{low}|{high}", $"5000|120000|{low}|{high}"])
        );
        Add("speeds", $"From (ft)|To (ft)|{header}", rows);
    }

    private void AddGrades(double descent)
    {
        var grade = Digits(descent);
        var (header, first, second) = Pick(
            ("Grade (%)", "0", Digits(-descent)),
            ("Grade (‰)", "0", Digits(-descent * 10)),
            ("Grade (%)|A/D", "0.1|D", $"{grade}|D"),
            ("Grade (%)|Sense", "0.1|rising", $"{grade}|falling"),
            ("Ascending (%)|Descending (%)", "0.1|", $"|{grade}")
        );
        Add(Pick("grades", "Profile"), $"From (ft)|To (ft)|{header}", $"0|5000|{first}", $"5000|120000|{second}");
    }
}
