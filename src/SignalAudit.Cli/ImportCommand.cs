using System.CommandLine;
using SignalAudit.Formats;

namespace SignalAudit.Cli;

internal sealed class ImportCommand : ICommand
{
    private readonly Argument<string> source = new("source")
    {
        Description = "An .xlsx workbook, a folder of CSV files, or a railML file.",
    };
    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "The plan to write.",
        HelpName = "plan.json",
        Required = true,
    };
    private readonly Option<string> trains = One(
        "--trains",
        "file",
        "Trains to add: braking tables in a workbook or CSV, or JSON with \"units\" and \"trains\"."
    );
    private readonly Option<string[]> only = Many("--train", "id", "Keep only this train.");
    private readonly Option<string[]> trainClass = Many(
        "--train-class",
        "[id=]class",
        "The class of one train, or of all that have none."
    );
    private readonly Option<string[]> trainLength = Many(
        "--train-length",
        "[id=]length",
        "The length of one train, or of all that have none, such as 680m."
    );
    private readonly Option<string[]> trainSpeed = Many(
        "--train-max-speed",
        "[id=]speed",
        "The top speed of one train, or of all that have none."
    );
    private readonly Option<string> trainUnits = Among(
        "--train-units",
        "The units of figures in the --trains sheets that name none.",
        "us",
        "metric"
    );
    private readonly Option<string> speed = One(
        "--assume-speed",
        "speed",
        "The limit wherever none is given. Without it, that stays unknown."
    );
    private readonly Option<string> grade = One(
        "--assume-grade",
        "percent",
        "The grade wherever none is given. Without it, that stays unknown."
    );
    private readonly Option<string> name = One("--name", "text", "The plan's name.");
    private readonly Option<string> rulebook = One(
        "--rulebook",
        "name",
        "The signal rulebook: a built-in one, or a .json file."
    );
    private readonly Option<string> units = Among(
        "--units",
        "Sheets: the plan's units, and those of speeds and lengths that name none.",
        "us",
        "metric"
    );
    private readonly Option<string> positions = Among(
        "--positions",
        "Sheets: the unit of positions that name none.",
        "ft",
        "m",
        "mile",
        "km"
    );
    private readonly Option<string> grades = Among(
        "--grades",
        "Sheets: the unit of grades that name none.",
        "percent",
        "per-mille",
        "1-in-x"
    );
    private readonly Option<string> mark = Among(
        "--decimal",
        "Sheets: the decimal mark, where a figure such as 1,250 leaves doubt.",
        "point",
        "comma"
    );
    private readonly Option<string> up = Among(
        "--up",
        "Sheets: the timetable direction in which positions rise.",
        "east",
        "west",
        "north",
        "south"
    );
    private readonly Option<string> direction = Among(
        "--direction",
        "Sheets: the direction of signals that are given none.",
        "up",
        "down"
    );
    private readonly Option<string> classes = One(
        "--speed-classes",
        "a/b",
        "Sheets: the classes of a limit such as 79/50, in order."
    );
    private readonly Option<string[]> profiles = Many(
        "--speed-profile",
        "[class=]name",
        "railML: a speed profile or train category that one class, or every class, runs to."
    );

    public Command Build(Terminal terminal)
    {
        var command = new Command(
            "import",
            "Make a plan from spreadsheets or railML, and say what was read, assumed and left out."
        )
        {
            source,
            output,
            trains,
            only,
            trainClass,
            trainLength,
            trainSpeed,
            trainUnits,
            speed,
            grade,
            name,
            rulebook,
            units,
            positions,
            grades,
            mark,
            up,
            direction,
            classes,
            profiles,
        };
        command.SetAction(parsed =>
            Import(parsed.GetValue(source)!, parsed.GetValue(output)!, OptionsOf(parsed), terminal)
        );
        return command;
    }

    private static void Import(string path, string output, ImportOptions options, Terminal terminal)
    {
        List<string> inputs =
        [
            .. new[] { path, options.Trains, options.Rulebook }.OfType<string>().SelectMany(SheetFiles.In),
        ];
        OutputFile.RefuseInputs(output, inputs);
        if (PlanFiles.IsSheets(output))
        {
            throw new InputException(
                output,
                null,
                "import writes a plan as JSON, so name it *.plan.json; export makes a workbook of that"
            );
        }

        var import = new PlanImport(path, options);
        try
        {
            string text;
            using (new Progress(terminal, $"reading {path}"))
            {
                text = import.TextFor(output);
            }

            OutputFile.WriteText(output, [.. inputs, .. import.RulebookFiles], text);
        }
        catch (InputException)
        {
            ImportAccount.Unsettled(import.Draft.Ledger.Entries(import.Draft.File)).ToList().ForEach(terminal.Line);
            throw;
        }
        finally
        {
            Array.ForEach([.. import.Draft.Warnings], terminal.Complain);
        }

        ImportAccount.Of(import).ToList().ForEach(terminal.Line);
        terminal.Line($"wrote {output}");
    }

    private static Option<string> One(string flag, string value, string description) =>
        new(flag) { HelpName = value, Description = description };

    private static Option<string[]> Many(string flag, string value, string description) =>
        new(flag) { HelpName = value, Description = description + " May be repeated." };

    private static Option<string> Among(string flag, string description, params string[] choices) =>
        new Option<string>(flag) { Description = description }.AcceptOnlyFromAmong(choices);

    private ImportOptions OptionsOf(ParseResult parsed) =>
        new()
        {
            Trains = parsed.GetValue(trains),
            OnlyTrains = parsed.GetValue(only) ?? [],
            TrainClasses = parsed.GetValue(trainClass) ?? [],
            TrainLengths = parsed.GetValue(trainLength) ?? [],
            TrainMaxSpeeds = parsed.GetValue(trainSpeed) ?? [],
            TrainUnits = parsed.GetValue(trainUnits),
            AssumeSpeed = parsed.GetValue(speed),
            AssumeGrade = parsed.GetValue(grade),
            Name = parsed.GetValue(name),
            Rulebook = parsed.GetValue(rulebook),
            Units = parsed.GetValue(units),
            Positions = parsed.GetValue(positions),
            Grades = parsed.GetValue(grades),
            DecimalMark = parsed.GetValue(mark),
            Up = parsed.GetValue(up),
            Direction = parsed.GetValue(direction),
            SpeedClasses = parsed.GetValue(classes),
            SpeedProfiles = parsed.GetValue(profiles) ?? [],
        };
}
