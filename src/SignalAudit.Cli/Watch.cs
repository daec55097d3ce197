namespace SignalAudit.Cli;

/// <summary>
/// Runs a check again whenever one of its inputs changes. It polls, which also works on network drives and with
/// editors that save by renaming.
/// </summary>
internal static class Watch
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    /// <param name="terminal">Its <see cref="Terminal.Stop"/> ends the watch.</param>
    /// <param name="named">The files and folders on the command line.</param>
    /// <param name="check">Gives the exit code, and adds every other file that it read to the set.</param>
    public static int Run(Terminal terminal, IEnumerable<string> named, Func<HashSet<string>, int> check)
    {
        HashSet<string> inputs = [.. named];
        while (true)
        {
            // Stamped before the check, so that a save during it is not missed.
            var before = Stamps(inputs);
            var exit = App.Guard(terminal, () => check(inputs));
            foreach (var (file, stamp) in Stamps(inputs))
            {
                before.TryAdd(file, stamp);
            }

            terminal.Complain("watching for changes; Ctrl-C stops");
            do
            {
                if (terminal.Stop.WaitHandle.WaitOne(Pause))
                {
                    return exit;
                }
            } while (Stamps(inputs).ToHashSet().SetEquals(before));
        }
    }

    private static Dictionary<string, Stamp?> Stamps(IEnumerable<string> inputs) =>
        inputs.SelectMany(FilesOf).Distinct().ToDictionary(file => file, StampOf);

    private static IEnumerable<string> FilesOf(string path)
    {
        if (!Directory.Exists(path))
        {
            return [path];
        }

        return [.. PlanFiles.Expand([path]), .. PlanFiles.PartsOf(path), .. Directory.EnumerateFiles(path, "*.csx")];
    }

    // A link's own time and size never change, so the stamp is that of the file it leads to.
    private static Stamp? StampOf(string path)
    {
        try
        {
            var file = new FileInfo(RealPath.Of(path));
            return file.Exists ? new Stamp(file.FullName, file.LastWriteTimeUtc, file.Length) : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    private sealed record Stamp(string RealPath, DateTime Written, long Length);
}
