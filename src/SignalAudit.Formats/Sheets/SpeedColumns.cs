using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>Columns of speeds that are each for one class, one direction or one track.</summary>
internal static partial class SpeedColumns
{
    /// <param name="rows">The header.</param>
    /// <param name="isOfSpeeds">Whether the sheet is named for speeds, so that a bare "Trk 1" heads some.</param>
    /// <param name="classes">The classes of the plan's trains.</param>
    public static IEnumerable<Header> Among(HeaderRows rows, bool isOfSpeeds, List<string> classes)
    {
        var isByTrack = isOfSpeeds && !Tables.Speeds["Speed"].Names.Any(rows.Named.Contains);
        return rows
            .Forms.Select(forms =>
                forms.Select(form => AsSpeeds(form, isByTrack, classes)).FirstOrDefault(header => header is not null)
            )
            .OfType<Header>();
    }

    /// <summary>Columns such as "EB speed" and "WB speed", or "Main 1" and "Main 2", are a table each.</summary>
    public static IEnumerable<HeaderMatch> Split(HeaderMatch match)
    {
        var (found, table) = (match.Found, Tables.Speeds);
        var headers = found.ClassHeaders;
        if (found.Table != table || headers.Count == 0 || found.Headers.ContainsKey(table["Speed"]))
        {
            return [match];
        }

        var isByWay =
            !found.Headers.ContainsKey(table["Direction"]) && headers.TrueForAll(header => WayOf(header) is not null);
        var isByTrack =
            !found.Headers.ContainsKey(table["Track"]) && headers.TrueForAll(header => TrackOf(header) is not null);
        if (!isByWay && !isByTrack)
        {
            return [match];
        }

        return headers
            .GroupBy(header => (Way: isByWay ? WayOf(header) : null, Track: isByTrack ? TrackOf(header) : null))
            .Select(group => Part(match, [.. group], group.Key.Way, group.Key.Track));
    }

    private static Header? AsSpeeds(Header header, bool isByTrack, List<string> classes)
    {
        if (SpeedClasses.In(header.Heading).Count > 0)
        {
            return header;
        }

        var heading = header.Heading;
        var rest = string.Concat(SpeedClasses.Qualifiers(Without(heading, way: true, track: true)));
        var isOwnClass =
            rest.Length > 0 && !Tables.Knows(heading) && classes.Exists(name => SpeedClasses.AreSame(name, rest));
        var isTrack = isByTrack && rest.Length == 0 && TrackOf(header) is not null;
        return heading.Units.Count == 0 && (isOwnClass || isTrack)
            ? header with
            {
                Heading = new([.. heading.Words, "speed"], []),
            }
            : null;
    }

    private static HeaderMatch Part(HeaderMatch whole, List<Header> headers, string? way, string? track)
    {
        Cell? Saying(string? text) => text is null ? null : headers[0].Cell with { Text = text };
        var found = new TableSheet(Tables.Speeds, whole.Found.Sheet)
        {
            Caption = new(Saying(way), null, Saying(track)),
        };
        var part = new HeaderMatch(found, whole.Rows);
        part.Claimed.UnionWith(whole.Claimed);
        foreach (var (column, own) in whole.Found.Headers)
        {
            found.Headers[column] = [.. own];
        }

        var isForClass = headers
            .Select(header => header with { Heading = Without(header.Heading, way is not null, track is not null) })
            .ToLookup(header => SpeedClasses.In(header.Heading).Count > 0);
        found.ClassHeaders.AddRange(isForClass[true]);
        if (isForClass[false].Any())
        {
            found.Headers[Tables.Speeds["Speed"]] = [.. isForClass[false]];
        }

        return part;
    }

    private static Heading Without(Heading heading, bool way, bool track)
    {
        var text = string.Join(' ', heading.Words.Where(word => !way || CellWords.Way(word) is null));
        return new(
            (track ? Track().Replace(text, "") : text).Split(' ', StringSplitOptions.RemoveEmptyEntries),
            heading.Units
        );
    }

    private static string? WayOf(Header header) =>
        header.Heading.Words.Select(CellWords.Way).OfType<string>().ToList() is [var only] ? only : null;

    private static string? TrackOf(Header header) =>
        Track().Matches(string.Join(' ', header.Heading.Words)) is [var only] ? only.Groups["number"].Value : null;

    [GeneratedRegex(
        @"\b(?:main track|track|trk|tk|main|mt) ?(?:no )?(?<number>[0-9]+)\b|\bno (?<number>[0-9]+) (?:track|main)\b"
    )]
    private static partial Regex Track();
}
