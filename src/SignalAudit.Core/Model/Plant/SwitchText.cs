namespace SignalAudit;

/// <summary>A switch and its position, as a control table writes them.</summary>
internal static class SwitchText
{
    /// <summary>Such as 3N; or 1A R, where the letter would run into the name.</summary>
    public static string Of(string name, SwitchPosition position)
    {
        var gap = char.IsAsciiDigit(name[^1]) ? "" : " ";
        return name + gap + (position == SwitchPosition.Normal ? 'N' : 'R');
    }
}
