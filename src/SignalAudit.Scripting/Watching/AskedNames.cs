namespace SignalAudit.Scripting;

/// <summary>The feature kinds, train classes and properties that a script asked for, and those of the plan that it nearly did.</summary>
internal sealed class AskedNames
{
    public const string Kind = "kind";
    public const string Class = "class";
    public const string Property = "property";

    /// <summary>Follows one of those where the script asks only for a part of the name, as with StartsWith.</summary>
    public const string InPart = " in part";

    private const int ShortestPart = 3;
    private const int ShortestBesideItsLike = 6;
    private const int ShortestWithTwoSlips = 10;

    private readonly HashSet<(string Key, bool IsExact, string Name)> asked = [];

    public void Add(string key, bool isExact, string? name)
    {
        if (!string.IsNullOrWhiteSpace(name))
        {
            lock (asked)
            {
                asked.Add((key, isExact, name));
            }
        }
    }

    public IEnumerable<string> NearMisses(Plan plan, IReadOnlyList<Result> results)
    {
        if (asked.Count == 0)
        {
            return [];
        }

        var judged = results.Select(result => result.Subject).ToHashSet();
        var kinds = plan.Features.Select(feature => (feature.Kind, judged.Contains(feature)));
        var classes = plan.Trains.Select(train => (train.Class, judged.Contains(train)));
        var checkedNothing = results.Count == 0;
        return
        [
            .. NearMisses(Kind, "features", [.. kinds], checkedNothing),
            .. NearMisses(Class, "trains", [.. classes], checkedNothing),
            .. MisspeltProperties(plan),
        ];
    }

    // Has is false for every element if its key is misspelt, so the rule seems to apply to none.
    private IEnumerable<string> MisspeltProperties(Plan plan)
    {
        var wanted = asked.Where(ask => ask.Key == Property).Select(ask => ask.Name).ToHashSet();
        if (wanted.Count == 0)
        {
            return [];
        }

        Element[] elements =
        [
            plan,
            .. plan.Signals,
            .. plan.Features,
            .. plan.Turnouts,
            .. plan.Tracks,
            .. plan.Circuits,
            .. plan.Trains,
        ];
        var given = elements.SelectMany(element => element.Properties.Keys).ToHashSet();
        return from name in wanted.Except(given).Order(StringComparer.Ordinal)
               from key in given.Except(wanted).Order(StringComparer.Ordinal)
               where
                   !string.IsNullOrWhiteSpace(key)
                   && IsSlip(Plain(name), Plain(key))
                   && Spelling.Distance(Plain(name), Plain(key)) <= 1
               select $"the rule asks for the property {PlainText.Quote(name)}, and so passed over the plan's "
                   + $"{PlainText.Quote(key)}: spell them alike, or waive this if they differ";
    }

    private static string Plain(string name) => name.Trim().Replace(' ', '-').Replace('_', '-').ToUpperInvariant();

    private static bool Takes((string Key, bool IsExact, string Name) ask, string given)
    {
        var (wanted, name) = ask.IsExact ? (ask.Name, given) : (Plain(ask.Name), Plain(given));
        return ask.Key.EndsWith(InPart, StringComparison.Ordinal)
            ? name.Contains(wanted, StringComparison.Ordinal)
            : name == wanted;
    }

    private static bool IsSlip(string a, string b)
    {
        // "class-1" and "class-2", or "type-a" and "type-b", are two names.
        var isOneOfASeries = a[..^1] == b[..^1] && a != b && (char.IsDigit(a[^1]) || a is [.., '-', _]);
        var shorter = Math.Min(a.Length, b.Length);
        var slips = shorter >= ShortestWithTwoSlips ? 2 : 1;
        return a == b || (shorter > ShortestPart && !isOneOfASeries && Spelling.Distance(a, b) <= slips);
    }

    private static bool IsPart(string part, string whole) =>
        part.Length >= ShortestPart && whole.Contains(part, StringComparison.Ordinal);

    /// <param name="wanted">What the script asks for.</param>
    /// <param name="given">What the plan has.</param>
    /// <param name="planHasWanted">If so, the two may well be different things, as a ramp and a lamp are.</param>
    /// <param name="checkedNothing">If so, any part of a name is near it; otherwise only its last words are.</param>
    private static bool IsNear(string wanted, string given, bool planHasWanted, bool checkedNothing)
    {
        if (planHasWanted)
        {
            return wanted == given || (wanted.Length >= ShortestBesideItsLike && IsSlip(wanted, given));
        }

        return IsSlip(wanted, given)
            || given.EndsWith($"-{wanted}", StringComparison.Ordinal)
            || (checkedNothing && (IsPart(wanted, given) || IsPart(given, wanted)));
    }

    private IEnumerable<string> NearMisses(
        string key,
        string elements,
        List<(string Name, bool HasResult)> inPlan,
        bool checkedNothing
    )
    {
        var wanted = asked
            .Where(ask => ask.Key == key || ask.Key == key + InPart)
            .OrderBy(ask => ask.Name, StringComparer.Ordinal)
            .ToList();
        var present = inPlan.Select(element => Plain(element.Name)).ToHashSet();
        var unjudged = inPlan.Where(element => !element.HasResult).Select(element => element.Name);
        foreach (var given in unjudged.Distinct().Where(name => !string.IsNullOrWhiteSpace(name)))
        {
            var plain = Plain(given);
            if (wanted.Exists(ask => Takes(ask, given)))
            {
                continue;
            }

            var near = wanted
                .Select(ask => ask.Name)
                .FirstOrDefault(name => IsNear(Plain(name), plain, present.Contains(Plain(name)), checkedNothing));
            if (near is not null)
            {
                yield return $"the rule asks for the {key} {PlainText.Quote(near)}, and so passed over the plan's "
                    + $"{elements} of {key} {PlainText.Quote(given)}: spell them alike, or waive this if they differ";
            }
        }
    }
}
