namespace SignalAudit;

/// <summary>The data files embedded in this assembly.</summary>
internal static class Resources
{
    public static IReadOnlyList<string> Names(string folder, string ending) =>
        [
            .. typeof(Resources)
                .Assembly.GetManifestResourceNames()
                .Where(name =>
                    name.StartsWith(folder, StringComparison.Ordinal) && name.EndsWith(ending, StringComparison.Ordinal)
                )
                .Select(name => name[folder.Length..^ending.Length])
                .Order(StringComparer.Ordinal),
        ];

    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(Resources).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
