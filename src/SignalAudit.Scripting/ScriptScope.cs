namespace SignalAudit.Scripting;

/// <summary>What every script can name, for the compiler and for editors.</summary>
internal static class ScriptScope
{
    public static IReadOnlyList<string> Imports { get; } =
    [
        "System",
        "System.Collections.Generic",
        "System.Linq",
        "System.Text.RegularExpressions",
        "SignalAudit",
        typeof(Script).FullName!,
        typeof(Finding).FullName!,
    ];

    /// <summary>The files of those that are not .NET's own.</summary>
    public static IReadOnlyList<string> Libraries => [typeof(Plan).Assembly.Location, typeof(Script).Assembly.Location];
}
