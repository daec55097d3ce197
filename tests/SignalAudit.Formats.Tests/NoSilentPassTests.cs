using System.Globalization;
using System.Text.RegularExpressions;
using SignalAudit.Testing;

namespace SignalAudit.Formats.Tests;

/// <summary>
/// Sheets that fail, changed in one place, pass only if the railway that they then describe would pass.
/// </summary>
public partial class NoSilentPassTests
{
    private static readonly int Runs = int.Parse(
        Environment.GetEnvironmentVariable("SIGNALAUDIT_SHEET_CHANGES") ?? "300",
        CultureInfo.InvariantCulture
    );

    private static readonly RuleCatalogue PlantRules = Audits.BuiltIn with
    {
        Entries = [.. Audits.BuiltIn.Entries.Where(entry => FailingPlant.Rules.Contains(entry.Descriptor.Id))],
    };

    [Fact]
    public void The_lines_fail_and_would_pass_with_a_little_more_room() => Assert.All(Enumerable.Range(0, 40), seed =>
        {
            Assert.Equal(Verdict.Fail, VerdictOf(new FailingLine(new Random(seed)).Sheets));
            Assert.Equal(Verdict.Pass, VerdictOf(new FailingLine(new Random(seed), isMended: true).Sheets));
        });

    [Fact]
    public void The_plants_fail_and_would_pass_if_mended() => Assert.All(Enumerable.Range(0, 40), seed =>
        {
            Assert.Equal(Verdict.Fail, VerdictOf(new FailingPlant(new Random(seed)).Sheets, PlantRules));
            Assert.Equal(
                Verdict.Pass,
                VerdictOf(new FailingPlant(new Random(seed), isMended: true).Sheets, PlantRules)
            );
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void One_change_never_hides_a_failure(bool isPlant)
    {
        List<string> hidden = [];
        var rules = isPlant ? PlantRules : Audits.BuiltIn;
        foreach (var seed in Enumerable.Range(0, Runs))
        {
            var random = new Random(seed);
            var described = isPlant ? new FailingPlant(random).Sheets : new FailingLine(random).Sheets;
            var changed = described.ConvertAll(sheet => sheet.Copy());
            var index = random.Next(changed.Count);
            var change = Change(changed, described[index], index, random);
            if (VerdictOf(changed, rules) == Verdict.Pass && VerdictOf(described, rules) != Verdict.Pass)
            {
                hidden.Add($"seed {seed}, {change}:\n{changed[index].Name}\n{changed[index].Csv}");
            }
        }

        Assert.True(hidden.Count == 0, $"{hidden.Count} false passes\n{string.Join("\n\n", hidden.Take(8))}");
    }

    /// <summary>Changes one sheet, and writes plainly in <paramref name="described"/> what it then says.</summary>
    private static string Change(List<TypedSheet> sheets, TypedSheet described, int index, Random random)
    {
        var sheet = sheets[index];
        var (row, column) = (random.Next(sheet.Rows.Count), random.Next(sheet.Header.Length));
        var word = new string(random.GetItems<char>("bcdgjkqvwxz", 7));
        var header = sheet.Header[column];
        var unit = UnitInHeader().Match(header);
        switch (random.Next(6))
        {
            case 0:
                sheets[index] = sheet with { Name = word };
                return "a renamed file";
            case 1:
                sheet.Header[column] = random.Next(2) == 0 ? word : word + unit.Value;
                return "a renamed header";
            case 2:
                sheet.Rows[row][column] = "";
                described.Rows[row][column] = BlankMeans(sheet, row, column) ?? described.Rows[row][column];
                return "a blank";
            case 3:
                sheet.Rows[row][column] = random.GetItems(["\"", "do", "same"], 1)[0];
                described.Rows[row][column] = described.Rows[Math.Max(row - 1, 0)][column];
                return "a ditto";
            default:
                var (name, symbol) = (header[..(unit.Success ? unit.Index : header.Length)], unit.Groups[1].Value);
                string[] titles =
                [
                    $"{name} in {symbol}",
                    $"{sheet.Name} ({symbol})",
                    $"{name}: {symbol}",
                    $"All figures in {symbol}",
                ];
                sheet.Header[column] = name;
                sheet.Titles.Insert(random.Next(sheet.Titles.Count + 1), random.GetItems(titles, 1)[0]);
                return "a unit in the title";
        }
    }

    // The only blanks that the manual gives a meaning. Any other must leave the plan short of a pass.
    private static string BlankMeans(TypedSheet sheet, int row, int column) =>
        sheet.Header[column].Split(' ')[0] switch
        {
            "Delay" or "Reaction" or "Margin" or "Safety" => "0",
            "Next" => "*",

            // No protection for the aspect, and no line for the code.
            "Light" or "180" => "",
            "Signal" when sheet.Header.Contains("Aspect") && row > 0 => sheet.Rows[row - 1][column],
            _ => null,
        };

    /// <summary>Null for sheets that are refused.</summary>
    private static Verdict? VerdictOf(List<TypedSheet> sheets, RuleCatalogue rules = null)
    {
        using var scratch = new Scratch();
        sheets.ForEach(sheet => scratch.Write($"line/{sheet.Name}.csv", sheet.Csv));
        try
        {
            var plan = PlanReader.Read(PlanWorkbook.Read(scratch.PathOf("line"), TextWriter.Null));
            return new Auditor(rules ?? Audits.BuiltIn, Config.None, date: Audits.Today).Run(plan).Verdict;
        }
        catch (InputException)
        {
            return null;
        }
    }

    [GeneratedRegex(@" \((.+)\)$")]
    private static partial Regex UnitInHeader();
}
