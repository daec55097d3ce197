namespace SignalAudit.Rules;

internal sealed class OpenEnds(Plan plan) : IRule
{
    private static readonly Length Near = Length.FromFeet(1);

    public static RuleDescriptor Descriptor { get; } =
        new("open-ends", "No track ends where another begins, with no join", Severity.Error, "SignalAudit")
        {
            IsSupporting = true,
            Manual = """
                An open end is where the railway goes on beyond the plan. Two of them within 1 ft of one position, a `to` and a
                `from`, are likely a forgotten join, which would hide the block that runs over it. The result is `unchecked`.
                If the tracks truly do not meet, waive it.

                The subject is the track that ends.
                """,
        };

    public void Check(Audit audit)
    {
        Track[] beginning = [.. plan.Tracks.Where(track => IsOpen(track, Direction.Down)).OrderBy(track => track.From)];
        Position[] starts = [.. beginning.Select(track => track.From)];
        foreach (var track in plan.Tracks.Where(track => IsOpen(track, Direction.Up)))
        {
            var fromNear = new ArraySegment<Track>(beginning)[FirstAtOrAfter(starts, track.To - Near)..];
            var other = fromNear.TakeWhile(next => next.From <= track.To + Near).FirstOrDefault(next => next != track);
            audit.Report(track, null, Check(track, other));
        }
    }

    private static bool IsOpen(Track track, Direction end) => track.Running(end).End.IsAtOpenEnd;

    // A hair short of the position, so that the search lands before all that share it.
    private static int FirstAtOrAfter(Position[] sorted, Position position)
    {
        var found = Array.BinarySearch(sorted, position - Length.FromMetres(1e-6));
        return found < 0 ? ~found : found;
    }

    private static Finding Check(Track track, Track? other) =>
        other is null
            ? Finding.Pass($"no other open track begins where {track} ends")
            : Finding.Unchecked(
                $"track {track} ends at {track.To}, where track {other} begins, and both ends are open: "
                    + "add them to \"joins\" if they meet, or to \"buffers\" if they end there"
            );
}
