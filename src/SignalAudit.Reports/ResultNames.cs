using System.Security.Cryptography;
using System.Text;

namespace SignalAudit.Reports;

/// <summary>Names results by their elements, never by lines or figures, so that a name outlives edits to the plan. Ask for every result, in order.</summary>
internal sealed class ResultNames
{
    private readonly Dictionary<string, int> uses = [];

    /// <summary>Such as: signal 4R from 2R via 1A. Results of one rule that would share a name are numbered.</summary>
    public string Next(Plan plan, Result result)
    {
        var between = result
            .Path.Skip(1)
            .SkipLast(1)
            .Select(step => step.Element)
            .Where(element => element != result.Subject && element != result.From)
            .ToList();
        var name =
            result.Subject.Label
            + (result.From is { } from ? $" from {from}" : "")
            + (between.Count > 0 ? $" past {string.Join(", ", between)}" : "")
            + (result.Via.Any() ? $" via {string.Join(", ", result.Via)}" : "");
        var key = $"{plan.Id}\n{result.Rule.Id}\n{name}";
        var count = uses[key] = uses.GetValueOrDefault(key) + 1;
        return count == 1 ? name : FormattableString.Invariant($"{name} ({count})");
    }

    public static string Fingerprint(params string[] parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts))), 0, 16);
}
