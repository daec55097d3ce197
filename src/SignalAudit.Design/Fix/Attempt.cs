namespace SignalAudit;

/// <summary>An edit that was made, and the failure that it answers.</summary>
/// <param name="Remedy">The edit.</param>
/// <param name="Subject">The id of what failed.</param>
/// <param name="Why">The failure's rule and message.</param>
/// <param name="FollowsOn">Whether the failure came of the edits before it.</param>
internal sealed record MadeEdit(Remedy Remedy, string Subject, string Why, bool FollowsOn);

/// <summary>A remedy for one failure, with the further edits that it turns out to call for.</summary>
internal sealed class Attempt
{
    // A warning is seldom longer, so edits farther apart than this leave one another alone.
    private const int BlocksEachWay = 4;

    private readonly List<MadeEdit> edits = [];

    public Attempt(Result failure, Remedy remedy)
    {
        (Failure, Remedy) = (failure, remedy);
        Take(failure, remedy);
    }

    public Result Failure { get; }
    public Remedy Remedy { get; }
    public IReadOnlyList<MadeEdit> Edits => edits;

    /// <summary>The elements that it may bear on, by their pointers.</summary>
    public HashSet<string> Neighbourhood { get; } = [];

    /// <summary>Such as /signals/3 or /cab/controlLines/7, for each element that a remedy edits.</summary>
    public static IEnumerable<string> EditedBy(Remedy remedy)
    {
        foreach (var steps in remedy.Edits.Select(edit => edit.Path.Split('/')))
        {
            var index = Array.FindIndex(steps, step => step is "-" or [>= '0' and <= '9', ..]);
            yield return string.Join('/', index < 0 ? steps : steps[..(index + 1)]);
        }
    }

    public bool BearsOn(Result result) => ElementsOf(result).Any(element => Neighbourhood.Contains(element.Pointer));

    /// <summary>A further edit costs no more than the first, or a dear edit could come in behind a cheap one.</summary>
    public bool MayFollowWith(Remedy next)
    {
        var movesForASlowerAspect = Remedy.Kind == EditKind.SlowerAspect && next.Kind == EditKind.Site;
        var wasMade = edits.Exists(made => made.Remedy.Edits.SequenceEqual(next.Edits));
        return next.Kind <= Remedy.Kind && !movesForASlowerAspect && !wasMade;
    }

    public void Take(Result failure, Remedy remedy)
    {
        edits.Add(new MadeEdit(remedy, failure.Subject.Id, $"{failure.Rule.Id}: {failure.Message}", edits.Count > 0));
        List<Element> elements = [.. ElementsOf(failure)];
        var near = SignalsNear(elements.OfType<Signal>());
        Neighbourhood.UnionWith(elements.Concat(near).Select(element => element.Pointer).Concat(EditedBy(remedy)));
    }

    private static IEnumerable<Element> ElementsOf(Result result)
    {
        Element?[] named = [result.Subject, result.From, (result.Subject as ControlRow)?.Signal];
        return named.OfType<Element>().Concat(result.Path.Select(step => step.Element).OfType<Signal>());
    }

    private static HashSet<Signal> SignalsNear(IEnumerable<Signal> signals)
    {
        HashSet<Signal> near = [.. signals];
        near.UnionWith([.. near.SelectMany(SignalJoints.BackToBackWith)]);
        List<Signal> latest = [.. near];
        for (var blocks = 0; blocks < BlocksEachWay; blocks++)
        {
            var ahead = latest.SelectMany(signal => signal.Routes).Select(route => route.To).OfType<Signal>();
            var behind = latest.SelectMany(signal => signal.RoutesIn).Select(route => route.From);
            latest = [.. ahead.Concat(behind).Where(near.Add)];
        }

        return near;
    }
}
