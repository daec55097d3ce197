using System.Text;
using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>Writes an edited plan as its own text with the least changed, so that comments and layout are kept.</summary>
internal sealed class SourceRewriter
{
    private readonly JsonGaps text;
    private readonly List<(int From, int To, string Text)> splices = [];

    private SourceRewriter(SourceText source) => text = new JsonGaps(source.Bytes);

    public static string Rewrite(SourceText source, JsonObject edited)
    {
        var rewriter = new SourceRewriter(source);
        rewriter.Change(WrittenValue.Parse(source.Bytes.Span), PlanJson.Parse(source), edited);
        return rewriter.Spliced();
    }

    private static string EntryOf(MatchedPart part) =>
        (part.Key is null ? "" : PlanJson.OneLine(part.Key) + ": ") + PlanJson.OneLine(part.New);

    private void Change(WrittenValue written, JsonNode? old, JsonNode? edited)
    {
        if (PartMatch.Differences(old, edited) is not { } differences)
        {
            splices.Add((written.Start, written.End, PlanJson.OneLine(edited)));
            return;
        }

        HashSet<WrittenValue> removed = [];
        List<string> appended = [];
        foreach (var part in differences)
        {
            if (!part.IsAdded && !part.IsRemoved)
            {
                Change(written.Parts[part.OldIndex], part.Old, part.New);
            }
            else if (part.IsRemoved)
            {
                Remove(written.Parts[part.OldIndex]);
                removed.Add(written.Parts[part.OldIndex]);
            }
            else if (part.OldIndex < written.Parts.Count)
            {
                InsertBefore(written, part.OldIndex, EntryOf(part));
            }
            else
            {
                appended.Add(EntryOf(part));
            }
        }

        Finish(written, written.Parts.FindLast(part => !removed.Contains(part)), appended);
    }

    private void Remove(WrittenValue part)
    {
        var comma = text.CommaAfter(part.End);
        var end = comma + 1 ?? part.End;
        var start = text.EndsItsLine(end) ? text.BeforeWhiteSpace(part.EntryStart) : text.BeforeSpaces(part.EntryStart);
        splices.Add((start, part.End, ""));
        if (comma is { } at)
        {
            var isFirstOnLine = start == part.EntryStart;
            splices.Add((at, isFirstOnLine ? text.AfterSpaces(end) : end, ""));
        }
    }

    private void InsertBefore(WrittenValue list, int index, string entry)
    {
        var next = list.Parts[index];
        var at = index == 0 ? list.Start + 1 : text.CommaAfter(list.Parts[index - 1].End)!.Value + 1;
        var inserted =
            text.HasLineBreak(at, next.EntryStart) ? $"{text.NewLineLike(next.EntryStart)}{entry},"
            : index == 0 ? $"{entry}, "
            : $" {entry},";
        splices.Add((at, at, inserted));
    }

    // Adds the new last entries, and leaves a trailing comma only where there was one.
    private void Finish(WrittenValue written, WrittenValue? lastKept, List<string> appended)
    {
        var last = written.Parts.LastOrDefault();
        var hasTrailingComma = last is not null && text.CommaAfter(last.End) is not null;
        if (lastKept is not null)
        {
            SetCommaAfter(lastKept, isWanted: appended.Count > 0 || hasTrailingComma);
        }

        if (appended.Count == 0)
        {
            return;
        }

        var close = written.End - 1;
        var isOpenedUp = text.HasLineBreak(last?.End ?? written.Start, close);
        var lead =
            !isOpenedUp ? " "
            : last is null ? text.NewLineLike(close) + "  "
            : text.NewLineLike(last.EntryStart);
        var entries = string.Join(",", appended.Select(entry => lead + entry)) + (hasTrailingComma ? "," : "");
        var at = text.BeforeWhiteSpace(close);
        splices.Add((at, at, lastKept is null && !isOpenedUp ? entries.TrimStart() : entries));
    }

    private void SetCommaAfter(WrittenValue part, bool isWanted)
    {
        var comma = text.CommaAfter(part.End);
        if (isWanted && comma is null)
        {
            splices.Add((part.End, part.End, ","));
        }
        else if (!isWanted && comma is { } at)
        {
            splices.Add((at, at + 1, ""));
        }
    }

    private string Spliced()
    {
        var result = new StringBuilder();
        var copied = 0;
        foreach (var (from, to, replacement) in splices.OrderBy(splice => splice.From))
        {
            result.Append(text.Between(copied, Math.Max(copied, from))).Append(replacement);
            copied = Math.Max(copied, to);
        }

        return result.Append(text.From(copied)).ToString();
    }
}
