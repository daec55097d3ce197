using System.Security.Cryptography;
using System.Text;

namespace SignalAudit.Scripting;

/// <summary>Keeps compiled scripts between runs. Whatever is wrong with it costs only a compile.</summary>
internal sealed class ScriptCache
{
    public const string Variable = "SIGNALAUDIT_CACHE";

    private const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
    private const string Ending = ".script";
    private const int LargestEntry = 64 << 20;

    private static readonly TimeSpan Keeping = TimeSpan.FromDays(30);

    private readonly string? folder;

    /// <param name="home">The tool's cache folder; null for no cache.</param>
    public ScriptCache(string? home) =>
        folder = home is null ? null : Attempt(() => Private(Path.Combine(home, "compiled-scripts")));

    public static ScriptCache OfUser()
    {
        if (Set(Variable) is { } stated)
        {
            return new(stated);
        }

        var caches = UserCaches();
        return new(Path.IsPathRooted(caches) ? Path.Combine(caches, "signalaudit") : null);
    }

    public CompiledScript? Find(string key) => folder is null ? null : Attempt(() => Read(key));

    public void Keep(string key, CompiledScript script)
    {
        if (folder is null)
        {
            return;
        }

        using var body = new MemoryStream();
        using var writer = new BinaryWriter(body);
        foreach (var part in new[] { script.Assembly, script.Symbols })
        {
            writer.Write(part.Length);
            writer.Write(part);
        }

        Array.ForEach([script.Files.Length, .. script.Files], writer.Write);

        // Renamed into place, so that a run beside this one sees a whole entry or none.
        var draft = PathOf(Guid.NewGuid().ToString("N"));
        Attempt(() =>
        {
            File.WriteAllBytes(draft, [.. Seal(key, body.ToArray()), .. body.ToArray()]);
            File.Move(draft, PathOf(key), overwrite: true);
        });
        Attempt(() => File.Delete(draft));
        Attempt(() => Clear(folder, DateTime.UtcNow - Keeping));
    }

    private static string? Set(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } value ? value : null;

    private static string? UserCaches()
    {
        if (OperatingSystem.IsWindows())
        {
            return Set("LOCALAPPDATA");
        }

        var underHome = Set("HOME") is { } home ? Path.Combine(home, ".cache") : null;
        return Set("XDG_CACHE_HOME") ?? underHome;
    }

    // Entries are code, so nobody else may have had the chance to write one.
    private static string Private(string folder)
    {
        if (OperatingSystem.IsWindows())
        {
            return Directory.CreateDirectory(folder).FullName;
        }

        var found = Directory.CreateDirectory(folder, Owner);
        var mode = found.UnixFileMode;
        if ((mode & ~Owner) != 0)
        {
            // Only its owner may do this, so another user's folder is refused here.
            found.UnixFileMode = mode & Owner;
        }

        if ((mode & (UnixFileMode.GroupWrite | UnixFileMode.OtherWrite)) != 0)
        {
            Clear(folder, DateTime.MaxValue);
        }

        return found.FullName;
    }

    private static void Clear(string folder, DateTime before)
    {
        foreach (var file in Directory.GetFiles(folder, "*" + Ending))
        {
            if (File.GetLastWriteTimeUtc(file) < before)
            {
                File.Delete(file);
            }
        }
    }

    // The key is sealed in too, so that one script's entry cannot pass for another's.
    private static byte[] Seal(string key, ReadOnlySpan<byte> body) =>
        SHA256.HashData([.. Encoding.ASCII.GetBytes(key), .. body]);

    private static void Attempt(Action work) =>
        Attempt<object>(() =>
        {
            work();
            return null;
        });

    private static T? Attempt<T>(Func<T?> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    private CompiledScript? Read(string key)
    {
        if (new FileInfo(PathOf(key)) is not { Exists: true, Length: > SHA256.HashSizeInBytes and < LargestEntry })
        {
            return null;
        }

        var entry = File.ReadAllBytes(PathOf(key));
        var body = entry[SHA256.HashSizeInBytes..];
        if (!entry.AsSpan().StartsWith(Seal(key, body)))
        {
            return null;
        }

        using var reader = new BinaryReader(new MemoryStream(body));
        var assembly = reader.ReadBytes(reader.ReadInt32());
        var symbols = reader.ReadBytes(reader.ReadInt32());
        int[] files = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadInt32())];
        return new CompiledScript(assembly, symbols, files);
    }

    private string PathOf(string key) => Path.Combine(folder!, key + Ending);
}
