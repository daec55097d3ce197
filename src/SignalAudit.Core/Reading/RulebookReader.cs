using System.Text.Json;

namespace SignalAudit;

/// <summary>Reads the rulebook that a plan names: a built-in one, or a railway's own file.</summary>
internal sealed class RulebookReader
{
    private const string Folder = "rulebooks/";
    private const string Clash =
        "its meanings do not go together: \"onSight\" needs a \"speed\", a Stop announces nothing, "
        + "and \"second\" cannot be \"turnout\"";

    private readonly Dictionary<string, AspectSpeed> named = new(StringComparer.Ordinal);
    private readonly FaultList faults;
    private readonly Notation notation;

    private RulebookReader(Node book)
    {
        faults = new FaultList(book.Source.Text.File);
        notation = new Notation(book["units"].Choice<UnitSystem>());
    }

    public static IReadOnlyList<string> BuiltIn => Resources.Names(Folder, ".json");

    public static SourceText BuiltInText(string name) => SourceText.Of(name, Resources.Text($"{Folder}{name}.json"));

    /// <param name="name">The plan's standard.rulebook.</param>
    /// <param name="speeds">The plan's own named speeds, each with the place where it is written.</param>
    public static Rulebook Read(Node name, IReadOnlyList<(string Name, Node Node, ClassSpeed Speed)> speeds)
    {
        var isBuiltIn = BuiltIn.Contains(name.Text);
        var source = isBuiltIn
            ? JsonSource.Trusted(BuiltInText(name.Text))
            : JsonSource.Read(OwnFile(name), "rulebook");
        var reader = new RulebookReader(source.Root);
        reader.NameSpeeds(source.Root, speeds);
        var aspects = reader.ReadAspects(source.Root["aspects"]);
        var book = new Rulebook(name.Text, source.Root["name"].Text, aspects)
        {
            Edition = source.Root.Optional("edition")?.Text,
            Source = source.Root.Optional("source")?.Text,
            Speeds = reader.named,
            SchemesDiverge = source.Root.Flag("schemesDiverge"),
            File = isBuiltIn ? null : source.Text,
        };
        if (book.Stop is null || book.Clear is null)
        {
            reader.faults.Add(
                source.Root["aspects"],
                "a rulebook needs a Stop (\"speed\": \"stop\") and a Clear (no \"speed\", \"next\" or \"second\")"
            );
        }

        reader.faults.ThrowIfAny();
        return book;
    }

    private static SourceText OwnFile(Node name)
    {
        InputException Refusal(string why) => new([name.Fault(why)]);

        if (!name.Text.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            var hint = Spelling.Hint(name.Text, BuiltIn);
            throw Refusal($"there is no rulebook {PlainText.Quote(name.Text)}{hint} (or name your own .json file)");
        }

        // A plan comes from outside, and a rooted path could reach a network share.
        var relative = name.Text.Replace('\\', '/');
        if (Path.IsPathRooted(relative))
        {
            throw Refusal("a rulebook's path must be relative to the plan");
        }

        var file = Path.Combine(Path.GetDirectoryName(name.Source.Text.File) ?? "", relative);
        if (!File.Exists(file))
        {
            throw Refusal($"there is no file {PlainText.Quote(file)}; a rulebook's path is relative to the plan");
        }

        return SourceText.Load(file);
    }

    private void NameSpeeds(Node book, IReadOnlyList<(string Name, Node Node, ClassSpeed Speed)> own)
    {
        Dictionary<string, ClassSpeed> speeds = [];
        foreach (var (name, node) in book.Optional("speeds")?.Members() ?? [])
        {
            speeds[name] = ClassSpeed.Read(node, notation);
            if (name is "stop" or "turnout")
            {
                faults.Add(() => node.KeyFault($"\"{name}\" has a meaning of its own, and cannot name a speed"));
            }
        }

        foreach (var (name, node, speed) in own)
        {
            if (speeds.TryGetValue(name, out var usual))
            {
                speeds[name] = speed.Over(usual);
            }
            else
            {
                faults.Add(() =>
                    node.KeyFault(
                        $"the rulebook names no speed {PlainText.Quote(name)}{Spelling.Hint(name, speeds.Keys)}"
                    )
                );
            }
        }

        foreach (var (name, speed) in speeds)
        {
            named[name] = new AspectSpeed($"{name} speed", name, speed);
        }
    }

    private List<Aspect> ReadAspects(Node list)
    {
        List<Aspect> aspects = [];
        foreach (var node in list.Items())
        {
            var id = node["id"].Text;
            if (aspects.Count == Rulebook.MostAspects)
            {
                throw new InputException([node.Fault($"a rulebook may have at most {Rulebook.MostAspects} aspects")]);
            }

            if (id == "*" || aspects.Exists(known => known.Id == id))
            {
                faults.Add(node["id"], "the id is taken; give each aspect its own");
            }

            var aspect = new Aspect(aspects.Count, id, node["name"].Text)
            {
                Rule = node.Optional("rule")?.Text,
                Speed = Meaning(node.Optional("speed"), orTurnouts: false),
                Next = Meaning(node.Optional("next"), node.Flag("nextIsTurnouts")),
                Second = Meaning(node.Optional("second"), orTurnouts: false),
                IsOnSight = node.Flag("onSight"),
            };
            if (MeaningsClash(aspect))
            {
                faults.Add(node, Clash);
            }

            aspects.Add(aspect);
        }

        return aspects;
    }

    private static bool MeaningsClash(Aspect aspect) =>
        (aspect.IsOnSight && (aspect.Speed is null || aspect.IsStop))
        || (aspect.IsStop && aspect.Announces)
        || aspect.Second is { IsTurnoutSpeed: true };

    private AspectSpeed? Meaning(Node? stated, bool orTurnouts)
    {
        if (stated is not { } node)
        {
            return orTurnouts ? Turnouts : null;
        }

        if (node.Kind == JsonValueKind.Number)
        {
            var speed = notation.SpeedOf(node.Number);
            var words = notation.Write(speed) + (orTurnouts ? ", or the turnout's speed" : "");
            return new AspectSpeed(words, null, new ClassSpeed(speed)) { IsTurnoutSpeed = orTurnouts };
        }

        var meaning = node.Text switch
        {
            "stop" => AspectSpeed.Stop,
            "turnout" => Turnouts,
            var name => named.GetValueOrDefault(name),
        };
        if (meaning is null)
        {
            var hint = Spelling.Hint(node.Text, ["stop", "turnout", .. named.Keys]);
            faults.Add(node, $"the rulebook names no speed {PlainText.Quote(node.Text)}{hint}");
        }
        else if (orTurnouts)
        {
            faults.Add(node, "only a figure can go together with the turnout's speed");
        }

        return meaning;
    }

    private static AspectSpeed Turnouts { get; } = new("the turnout's speed", null, null) { IsTurnoutSpeed = true };
}
