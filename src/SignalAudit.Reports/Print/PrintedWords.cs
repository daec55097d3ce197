using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace SignalAudit.Reports;

/// <summary>The words of a printed sheet: compass directions, US terms for a US plan, and each signal's own kind of Stop.</summary>
internal static partial class PrintedWords
{
    private static readonly ConditionalWeakTable<Plan, HashSet<string>> TermsInNames = [];

    /// <summary>Such as eastward; or up or down, where the plan has no compass directions.</summary>
    public static string Going(Track track, Direction direction)
    {
        if (track.Up is not { } up)
        {
            return direction.Word();
        }

        // Opposite points are two apart.
        var point = direction == Direction.Up ? up : (CompassPoint)(((int)up + 2) % 4);
        return $"{point.Word()}ward";
    }

    public static string Going(Place place) => Going(place.Track, place.Direction);

    /// <summary>
    /// The aspect's name at a signal. Its Stop is Stop and Proceed, or the like, where the charts that lead to it all name that.
    /// </summary>
    public static string NameAt(Element? element, Aspect aspect)
    {
        if (element is not Signal signal || aspect != signal.Track.Plan.Rulebook.Stop)
        {
            return aspect.Name;
        }

        var named = signal.RoutesIn.Select(route => route.Chart.NamedStop).OfType<Aspect>().Distinct().ToList();
        return named is [var only] && !signal.Aspects.Contains(only) ? only.Name : aspect.Name;
    }

    public static string Message(Result result) => Of(result, result.MessageWith(PrintedFigures.SizeOfMargin));

    public static IEnumerable<string> Of(Result result, IEnumerable<string?> lines) =>
        lines.OfType<string>().Select(line => Of(result, line));

    /// <summary>What a built-in rule says of something on the track. A script's words are its author's, and stay.</summary>
    public static string Of(Result result, string text)
    {
        if (result.Rule.Script is not null || TrackOf(result.Subject) is not { } track)
        {
            return text;
        }

        var directed = GoingUpOrDown()
            .Replace(text, found =>
                IsInAName(track.Plan, "going")
                    ? found.Value
                    : Going(track, found.Value == "up" ? Direction.Up : Direction.Down)
            );
        return Of(track.Plan, directed);
    }

    /// <summary>Our own text in the plan's terms. A term that one of the plan's ids holds is left alone.</summary>
    public static string Of(Plan plan, string text) =>
        plan.Notation.Units != UnitSystem.Us
            ? text
            : Term()
                .Replace(text, found => IsInAName(plan, found.Groups["term"].Value) ? found.Value : InUsTerms(found));

    private static string InUsTerms(Match found)
    {
        var plural = found.Groups["plural"].Value;
        var words = found.Groups["term"].Value.ToUpperInvariant() switch
        {
            "TURNOUT" => plural.Length == 0 ? "switch" : "switches",
            "CIRCUIT" => "track circuit" + plural,
            _ => "insulated joint" + plural,
        };
        return char.IsUpper(found.Value[0]) ? char.ToUpperInvariant(words[0]) + words[1..] : words;
    }

    private static bool IsInAName(Plan plan, string term) =>
        TermsInNames.GetValue(plan, FindTermsInNames).Contains(term);

    private static HashSet<string> FindTermsInNames(Plan plan)
    {
        IEnumerable<Element>[] kinds =
        [
            plan.Signals,
            plan.Turnouts,
            plan.Circuits,
            plan.Tracks,
            plan.Features,
            plan.Diamonds,
            plan.Derails,
            plan.Interlockings,
            plan.ControlTable,
            plan.Trains,
            plan.Services,
            plan.Masts,
            plan.Cab.Codes,
            plan.Cab.ChangePoints,
        ];
        var names = kinds
            .SelectMany(kind => kind)
            .Select(element => $"{element.Id} {element.Name}")
            .Concat(plan.Features.Select(feature => feature.Kind))
            .Concat(plan.Turnouts.Select(turnout => turnout.Lever ?? ""))
            .Concat(plan.ControlTable.Select(row => row.Traffic ?? ""));
        return names
            .SelectMany(name => AnyTerm().Matches(name))
            .Select(found => found.Value)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
    }

    private static Track? TrackOf(Element subject) =>
        subject switch
        {
            Signal signal => signal.Track,
            Turnout turnout => turnout.Track,
            Circuit circuit => circuit.Spans[0].Track,
            Diamond diamond => diamond.A.Track,
            Derail derail => derail.Track,
            ChangePoint point => point.Place.Track,
            Feature feature => feature.Track,
            Service service => TrackOf(service.First),
            _ => subject as Track,
        };

    [GeneratedRegex(@"(?<=\bgoing )(up|down)\b")]
    private static partial Regex GoingUpOrDown();

    // Not a key in quotation marks, part of a rule's id, or a term that is whole already.
    [GeneratedRegex(
        """(?<![\w"'-]|track |fouling |trap |insulated )(?<term>turnout|circuit|joint)(?<plural>s?)(?![\w"-])""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Term();

    [GeneratedRegex("turnout|circuit|joint|going", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AnyTerm();
}
