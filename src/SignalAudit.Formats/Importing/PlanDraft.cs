using System.Globalization;
using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>A plan on its way in: its JSON, where each part came from, and what was assumed, doubted or left out.</summary>
internal sealed class PlanDraft(string file)
{
    private readonly Dictionary<JsonNode, Origin> origins = new(ReferenceEqualityComparer.Instance);
    private readonly FaultList faults = new(file);
    private readonly HashSet<object> said = [];
    private readonly List<string> assumed = [];
    private readonly Dictionary<object, (Origin First, string Message, SortedSet<int> Rows)> downColumns = [];

    private readonly List<Action> lastRefusals = [];
    private List<string>? withheld;

    public string File => file;

    /// <summary>The name of a plan that is given none.</summary>
    public string FileTitle =>
        Path.GetFileNameWithoutExtension(Path.GetFullPath(file))
            .Replace(".plan", "", StringComparison.OrdinalIgnoreCase);

    public JsonObject Plan { get; } = new() { ["formatVersion"] = 1 };
    public Notation Notation { get; set; } = new(UnitSystem.Metric);
    public bool HasFaults => !faults.IsEmpty || downColumns.Count > 0;

    /// <summary>Where a fault points when the part at fault came from no one place.</summary>
    public Origin Start { get; set; } = new(file, 1, 1);

    public IReadOnlyList<string> Assumed => assumed;

    public Ledger Ledger { get; } = new();
    public LaterInput Later => field ??= new(this);

    /// <summary>Rows of a Columns table that are taken as given, to find the doubts that lie behind a refusal.</summary>
    public List<SettlingRow> Guesses { get; } = [];

    /// <summary>What the input restates, and only the whole plan can confirm.</summary>
    public List<Action<Plan>> ChecksOfModel { get; } = [];

    public IEnumerable<string> Warnings =>
        Cut(Notes(LedgerState.Warning).ConvertAll(note => note.Origin.Fault($"warning: {note.Name}").ToString()));

    public IEnumerable<string> LeftOut =>
        Cut(Notes(LedgerState.SetAside).ConvertAll(note => PlainText.OneLine(note.Name)));

    public IEnumerable<string> Classes =>
        Plan.Objects("trains").Select(train => train.Text("class")).OfType<string>().Distinct();

    public T Mark<T>(T node, Origin origin)
        where T : JsonNode
    {
        origins[node] = origin;
        return node;
    }

    public JsonObject Copy(JsonObject element)
    {
        var copy = Mark(element.DeepClone().AsObject(), OriginOf(element));
        foreach (var (key, value) in element.Where(member => member.Value is not null && Later.Has(member.Value)))
        {
            Later.Mark(copy[key]!, OriginOf(value!));
        }

        return copy;
    }

    public Origin OriginOf(JsonNode node) => origins.GetValueOrDefault(node) ?? Start;

    /// <param name="origin">Where the fault is.</param>
    /// <param name="message">What is wrong, and the likely fix.</param>
    /// <param name="cause">Faults with one cause, such as a header with no unit, are told once.</param>
    public void Refuse(Origin origin, string message, object? cause = null)
    {
        if (withheld is not null)
        {
            withheld.Add(message);
            return;
        }

        if (said.Count <= ImportLimits.Rows && !said.Add(cause ?? (origin, message)))
        {
            return;
        }

        if (Later.Covers(origin))
        {
            Later.LeaveUnread(origin, message);
        }
        else
        {
            faults.Add(() => origin.Fault(message));
        }
    }

    /// <summary>Puts off a refusal until all else has been read, so that one run finds every doubt.</summary>
    public void RefuseAtLast(Action refuse) => lastRefusals.Add(refuse);

    /// <summary>Comes once the plan is whole. It leaves out the later input that is faulty, and refuses the rest.</summary>
    public void Conclude()
    {
        if (!HasFaults && Later.HasParts && ValidModel() is { } model)
        {
            ChecksOfModel.ForEach(check => check(model));
        }

        ThrowLastRefusals();
    }

    public void ThrowLastRefusals()
    {
        lastRefusals.ForEach(refuse => refuse());
        lastRefusals.Clear();
        ThrowIfRefused();
    }

    /// <summary>Runs a reading whose faults must not refuse the file, and gives the first of them; null if it has none.</summary>
    public string? FaultOf(Action read)
    {
        withheld = [];
        try
        {
            read();
            return withheld.FirstOrDefault();
        }
        finally
        {
            withheld = null;
        }
    }

    /// <summary>A fault that repeats down a column is told at its first cell, with the other rows that have it.</summary>
    public void RefuseDownColumn(Origin origin, string message, object fault)
    {
        downColumns.TryAdd(fault, (origin, message, []));
        downColumns[fault].Rows.Add(origin.Line);
    }

    public void ThrowIfRefused()
    {
        foreach (var (first, message, rows) in downColumns.Values)
        {
            rows.Remove(first.Line);
            Refuse(first, rows.Count == 0 ? message : $"{message} (likewise in {Cell.RowsOf(rows)})");
        }

        downColumns.Clear();
        faults.ThrowIfAny();
    }

    public void Assume(string assumption) => Say(assumed, assumption);

    public void Warn(Origin origin, string message) => Ledger.Warn(origin, message);

    /// <summary>Only for what cannot hide a failure. Anything else is <see cref="Ledger.Unread"/>.</summary>
    public void LeaveOut(string what, Origin? origin = null) => Ledger.LeaveOut(origin ?? new Origin(file, 1, 1), what);

    /// <summary>The plan's text. Nothing may be changed after this.</summary>
    public SourceText Finish(string sha256)
    {
        ThrowIfRefused();
        var kept = Plan["assumptions"] is JsonArray earlier ? earlier.Select(item => item.AsText()).ToHashSet() : [];
        foreach (var assumption in assumed.Where(kept.Add))
        {
            Plan.ListAt("assumptions").Add((JsonNode)assumption);
        }

        Ledger.SaveIn(Plan, file);
        Plan.ListAt("tracks");
        Plan.ListAt("signals");
        PlanFormat.Order(Plan);
        return TextOf(Plan, sha256);
    }

    /// <summary>Validates the plan as it stands. One with no trains yet is read with a stand-in, so that the rest is still checked.</summary>
    public Plan Model()
    {
        ThrowIfRefused();
        var plan = Plan;
        if (!Plan.Objects("trains").Any())
        {
            plan = Plan.DeepClone().AsObject();
            plan["trains"] = JsonNode.Parse(
                """[{"id": "any", "class": "any", "length": 1, "maxSpeed": 1, "braking": {"model": "deceleration", "rate": 1}}]"""
            );
        }

        try
        {
            return PlanReader.Read(TextOf(plan, ""));
        }
        catch (InputException refusal)
        {
            // A train may have come from another file.
            throw new InputException([
                .. refusal.Faults.Select(fault =>
                    fault.File == file && fault.Location is { } at
                        ? fault with
                        {
                            File = OriginOf(at.Pointer).File,
                        }
                        : fault
                ),
            ]);
        }
    }

    /// <summary>Validates a changed copy of the plan, for what only the model knows, such as its routes.</summary>
    public Plan ModelOf(Action<JsonObject> change)
    {
        ThrowIfRefused();
        while (true)
        {
            var copy = Plan.DeepClone().AsObject();
            change(copy);
            try
            {
                return PlanReader.Read(TextOf(copy, ""));
            }
            catch (InputException refusal) when (Later.TryLeaveOut(refusal))
            {
                // What was faulty is now unread, and the rest is read again.
            }
        }
    }

    /// <summary>The origin of the deepest part on the way to <paramref name="pointer"/> that has one.</summary>
    public Origin OriginOf(string pointer) =>
        PartsOn(pointer).Select(origins.GetValueOrDefault).LastOrDefault(origin => origin is not null) ?? Start;

    /// <summary>The parts of the plan on the way to <paramref name="pointer"/>, the outermost first.</summary>
    public IEnumerable<JsonNode> PartsOn(string pointer)
    {
        JsonNode? node = Plan;
        foreach (var step in pointer.Split('/').Skip(1))
        {
            node = node switch
            {
                JsonArray list
                    when int.TryParse(step, CultureInfo.InvariantCulture, out var index) && index < list.Count => list[
                    index
                ],
                JsonObject members => members[
                    step.Replace("~1", "/", StringComparison.Ordinal).Replace("~0", "~", StringComparison.Ordinal)
                ],
                _ => null,
            };
            if (node is null)
            {
                yield break;
            }

            yield return node;
        }
    }

    // Any fault that is left is told when the finished plan is read.
    private Plan? ValidModel()
    {
        try
        {
            return ModelOf(plan =>
            {
                plan.ListAt("tracks");
                plan.ListAt("signals");
            });
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static IEnumerable<string> Cut(List<string> notes) =>
        notes.Count <= FaultList.MostListed
            ? notes
            : notes
                .Take(FaultList.MostListed)
                .Append($"{notes.Count - FaultList.MostListed} more notes are not listed");

    private List<LedgerLine> Notes(LedgerState state) =>
        [.. Ledger.Lines.Where(line => line.State == state && line.Kind == InputKind.Note)];

    private SourceText TextOf(JsonObject plan, string sha256) =>
        new(file, System.Text.Encoding.UTF8.GetBytes(PlanJson.Write(plan)))
        {
            Sha256 = sha256,
            Relocate = location => OriginOf(location.Pointer).At(location.Pointer),
            OnRefusal = refusal => refusal.Carry(Ledger.Entries(file)),
        };

    private void Say(List<string> list, string text)
    {
        if (said.Add(text))
        {
            list.Add(PlainText.OneLine(text));
        }
    }
}
