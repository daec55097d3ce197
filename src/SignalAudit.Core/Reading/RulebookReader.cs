using System.Text.Json;

namespace SignalAudit;

/// <summary>Reads the rulebook that a plan names: a built-in one, or a railway's own file.</summary>
internal sealed class RulebookReader
{
    private const string Folder = "rulebooks/";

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
        using var source = isBuiltIn
            ? JsonSource.Trusted(BuiltInText(name.Text))
            : JsonSource.Read(OwnFile(name), "rulebook");
        var reader = new RulebookReader(source.Root);
        reader.NameSpeeds(source.Root, speeds);
        var aspects = reader.ReadAspects(source.Root["aspects"]);
        var book = new Rulebook(name.Text, source.Root["name"].Text, aspects)
        {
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
        if (!name.Text.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException([
                name.Fault(
                    $"there is no rulebook {PlainText.Quote(name.Text)}{Spelling.Hint(name.Text, BuiltIn)} (or name your own .json file)"
                ),
            ]);
        }

        // A plan comes from outside, and a rooted path could reach a network share.
        var relative = name.Text.Replace('\\', '/');
        var file = Path.Combine(Path.GetDirectoryName(name.Source.Text.File) ?? "", relative);
        return Path.IsPathRooted(relative)
                ? throw new InputException([name.Fault("a rulebook's path must be relative to the plan")])
            : File.Exists(file) ? SourceText.Load(file)
            : throw new InputException([
                name.Fault($"there is no file {PlainText.Quote(file)}; a rulebook's path is relative to the plan"),
            ]);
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

            aspects.Add(
                new Aspect(aspects.Count, id, node["name"].Text)
                {
                    Rule = node.Optional("rule")?.Text,
                    Speed = Meaning(node.Optional("speed"), false),
                    Next = Meaning(node.Optional("next"), node.Flag("nextIsTurnouts")),
                    Second = Meaning(node.Optional("second"), false),
                    IsOnSight = node.Flag("onSight"),
                }
            );
            if (
                aspects[^1]
                is { IsOnSight: true, Speed: null or { IsStop: true } }
                    or { IsStop: true, Announces: true }
                    or { Second.IsTurnoutSpeed: true }
            )
            {
                faults.Add(
                    node,
                    "its meanings do not go together: \"onSight\" needs a \"speed\", a Stop announces nothing, and \"second\" cannot be \"turnout\""
                );
            }
        }

        return aspects;
    }

    private AspectSpeed? Meaning(Node? stated, bool orTurnouts)
    {
        if (stated is not { } node)
        {
            return orTurnouts ? Turnouts : null;
        }

        if (node.Kind == JsonValueKind.Number)
        {
            var speed = notation.SpeedOf(node.Number);
            return new AspectSpeed(
                notation.Write(speed) + (orTurnouts ? ", or the turnout's speed" : ""),
                null,
                new ClassSpeed(speed)
            )
            {
                IsTurnoutSpeed = orTurnouts,
            };
        }

        var meaning = node.Text switch
        {
            "stop" => AspectSpeed.Stop,
            "turnout" => Turnouts,
            var name => named.GetValueOrDefault(name),
        };
        if (meaning is null || orTurnouts)
        {
            faults.Add(
                node,
                meaning is null
                    ? $"the rulebook names no speed {PlainText.Quote(node.Text)}{Spelling.Hint(node.Text, ["stop", "turnout", .. named.Keys])}"
                    : "only a figure can go together with the turnout's speed"
            );
        }

        return meaning;
    }

    private static AspectSpeed Turnouts { get; } = new("the turnout's speed", null, null) { IsTurnoutSpeed = true };
}
