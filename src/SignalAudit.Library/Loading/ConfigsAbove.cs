namespace SignalAudit.Library;

/// <summary>Finds the configs in the folders above a plan, which its railway may believe to be in force.</summary>
internal static class ConfigsAbove
{
    /// <summary>As far as the root of the plan's repository, or with none the working folder. The nearest first.</summary>
    /// <param name="beside">Where the plan's own config is, or would be.</param>
    public static IEnumerable<string> Of(string beside)
    {
        List<string> folders = [];
        var own = Path.GetDirectoryName(Path.GetFullPath(beside));
        for (var folder = own; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            folders.Add(folder);
        }

        var top = folders.FindIndex(folder => Path.Exists(Path.Combine(folder, ".git")));
        if (top < 0)
        {
            top = folders.FindIndex(folder => Path.GetRelativePath(".", folder) == ".");
        }

        return folders
            .Take(top + 1)
            .Skip(1)
            .Select(folder => Path.Combine(folder, Config.FileName))
            .Where(File.Exists)
            .Select(file => Path.IsPathRooted(beside) ? file : Path.GetRelativePath(".", file));
    }
}
