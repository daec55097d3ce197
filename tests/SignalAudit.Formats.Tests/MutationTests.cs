using System.Text.RegularExpressions;
using SignalAudit.Testing;

namespace SignalAudit.Formats.Tests;

/// <summary>Damages the samples in seeded ways. SIGNALAUDIT_MUTATIONS sets how many are tried in all.</summary>
public partial class MutationTests
{
    internal static readonly int Count = int.TryParse(
        Environment.GetEnvironmentVariable("SIGNALAUDIT_MUTATIONS"),
        out var count
    )
        ? count
        : 400;

    internal static readonly string[] Odd =
    [
        "",
        " ",
        "0",
        "-1",
        "1",
        "0.5",
        "7.6",
        "9.2",
        "1e999",
        "1e11",
        "999999999",
        "1e-9",
        "NaN",
        "-",
        "?",
        "\"",
        "'",
        ",",
        ";",
        "\t",
        "\n",
        "<",
        "&",
        "\0",
        "é",
        "😀",
        "both",
        "all",
        "end",
        "down",
        "up",
        "east",
        "from",
        "to",
        "main",
        "main.2",
        "Level",
        "1 in 0",
        "79/50/40",
        "1+2",
        "12+345",
        "MP 8",
        "8 back",
        "9.2 back = 7.6 ahead",
        "5 back = 5 ahead",
        "falling",
        "{}",
        "[]",
        "[1]",
        "\"\\ud800\"",
        "{\"id\":1}",
        "{\"braking\":[]}",
        "{\"speeds\":1,\"from\":{}}",
        "{\"spans\":1,\"locking\":2,\"routes\":3}",
        "{\"standard\":1,\"tracks\":[1]}",
        "Length",
        "Track",
        "crossing",
        "distant",
        "None",
        "reverse",
        "false",
        "(1",
        "1N 1R",
        "(1)(",
        "X",
        "Y/-/FG",
        "/",
        "Stop / / Clear",
        "2E at Stop",
        "stop = 75",
        "[null]",
    ];

    [Fact]
    public void Damaged_CSV_files_end_in_a_plan_or_a_located_message()
    {
        // Some are exported, with a row in every table between them, and the others are kept as people keep tables.
        static Dictionary<string, string> Exported(string plan) =>
            new PlanSheets(PlanJson.Parse(SourceText.Load(Repository.PathOf(plan))), "").All.ToDictionary(
                sheet => sheet.Name + ".csv",
                sheet =>
                    string.Join(
                        '\n',
                        sheet.Rows.Select(row =>
                            string.Join(
                                '\t',
                                row.Select(cell =>
                                    Convert.ToString(cell, System.Globalization.CultureInfo.InvariantCulture)
                                )
                            )
                        )
                    )
            );
        static Dictionary<string, string> Sample(string folder) =>
            Directory
                .GetFiles(Repository.PathOf(folder))
                .Order(StringComparer.Ordinal)
                .ToDictionary(Path.GetFileName, File.ReadAllText);
        Dictionary<string, string>[] plans =
        [
            Exported("samples/subdivision.plan.json"),
            Exported("tests/SignalAudit.Testing/EveryKey/plant.plan.json"),
            Exported("tests/SignalAudit.Testing/EveryKey/cab.plan.json"),
            Sample("samples/sheets"),
            Sample("samples/harbor-line"),
            new FailingPlant(new Random(1)).Sheets.ToDictionary(sheet => sheet.Name + ".csv", sheet => sheet.Csv),
        ];
        Run(Count * 2 / 5, random =>
        {
            using var scratch = new Scratch();
            var files = plans[random.Next(plans.Length)];
            foreach (var (name, text) in files)
            {
                scratch.Write(
                    $"line/{name}",
                    random.Next(files.Count) == 0 || random.Next(20) == 0 ? Mutate(text, Field(), random) : text
                );
            }

            return Imported.Of(scratch.PathOf("line"), new());
        });
    }

    [Fact]
    public void Damaged_workbooks_end_in_a_plan_or_a_located_message()
    {
        string[] parts =
        [
            "_rels/.rels",
            "xl/workbook.xml",
            "xl/_rels/workbook.xml.rels",
            "xl/styles.xml",
            "xl/sharedStrings.xml",
            "xl/sharedStrings.xml",
            .. Enumerable.Range(1, 7).Select(i => $"xl/worksheets/sheet{i}.xml"),
        ];
        Run(Count / 5, random =>
        {
            var bytes = WorkbookTests.WithPart(parts[random.Next(parts.Length)], xml =>
                Mutate(xml, XmlValue(), random)
            );
            bytes[random.Next(bytes.Length)] ^= (byte)(random.Next(4) == 0 ? random.Next(256) : 0);
            return Imported.Bytes("a.xlsx", random.Next(20) == 0 ? bytes[..random.Next(bytes.Length)] : bytes);
        });
    }

    [Theory]
    [InlineData("junction-2.4.railml")]
    [InlineData("junction-3.2.railml")]
    [InlineData("slip-3.2.railml")]
    public void Damaged_railML_ends_in_a_plan_or_a_located_message(string sample)
    {
        var xml = File.ReadAllText(Repository.PathOf($"samples/railml/{sample}"));
        Run(Count / 5, random => Imported.Railml(Mutate(xml, XmlValue(), random)));
    }

    private static void Run(int count, Func<Random, Imported> import)
    {
        List<string> crashes = [];
        var (plans, refusals) = (0, 0);
        for (var seed = 0; seed < count; seed++)
        {
            try
            {
                var imported = import(new Random(seed));
                (plans, refusals) = imported.Text is null ? (plans, refusals + 1) : (plans + 1, refusals);

                // A workbook whose packing is damaged has no cell to point at.
                Assert.Matches(
                    @"^\S+(\[.*\])?:\d+:\d+: |a\.xlsx: (the workbook is damaged|this is not|the input is over)",
                    imported.Faults ?? "plan:1:1: "
                );
            }
            catch (Exception e)
            {
                crashes.Add($"seed {seed}: {e}");
            }
        }

        Assert.True(
            crashes.Count == 0,
            $"{crashes.Count} of {count}:\n{string.Join('\n', crashes.DistinctBy(crash => crash.Split('\n').ElementAtOrDefault(1)).Take(10))}"
        );
        Assert.True(plans > 0 && refusals > 0, $"{plans} plans and {refusals} refusals");
    }

    private static string Mutate(string text, Regex token, Random random)
    {
        for (var left = random.Next(1, 4); left > 0 && token.Matches(text) is { Count: > 0 } tokens; left--)
        {
            var (one, other, lines) = (
                tokens[random.Next(tokens.Count)],
                tokens[random.Next(tokens.Count)],
                text.Split('\n').ToList()
            );
            var (line, rest) = (random.Next(lines.Count), text[(one.Index + one.Length)..]);
            text = random.Next(12) switch
            {
                < 4 => text[..one.Index] + Odd[random.Next(Odd.Length)] + rest,
                < 8 => text[..one.Index] + other.Value + rest,
                8 => string.Join('\n', lines.Where((_, i) => i != line)),
                9 => string.Join('\n', [.. lines[..line], lines[random.Next(lines.Count)], .. lines[line..]]),
                10 => text.Insert(random.Next(text.Length), Odd[random.Next(Odd.Length)]),
                _ => text.Remove(one.Index, random.Next(Math.Min(text.Length - one.Index, 200))),
            };
        }

        return text;
    }

    [GeneratedRegex(@"[^,\t\n]+|(?<=\t)(?=\t|\n|$)")]
    private static partial Regex Field();

    [GeneratedRegex("""(?<==")[^"]*|(?<=>)[^<\s][^<]*""")]
    private static partial Regex XmlValue();
}
