namespace SignalAudit.Scripting.Tests;

public sealed class ScriptCacheTests : IDisposable
{
    private const string Fails = "ForEachTrack(track => Fail(\"no\"));";

    private static readonly CompiledScript Sample = new([1, 2, 3], [4, 5], [0, 2]);

    private readonly Bench bench = new();

    private string Folder => Path.Combine(bench.CacheHome, "compiled-scripts");

    public void Dispose() => bench.Dispose();

    [Fact]
    public void A_change_to_the_script_or_what_it_loads_is_seen()
    {
        string[] Run(string shared, string end) =>
            Bench.Own(
                bench
                    .Write("shared.csx", shared)
                    .Write(
                        "own.csx",
                        $"#load \"shared.csx\"\n{Bench.Head}ForEachTrack(track => AtLeast(figure, {end}, \"x\"));"
                    )
                    .Run()
            );

        Assert.Equal(["pass main: 1 for 1"], Run("var figure = 1;", "1"));
        Assert.Equal(["fail main: 1 for 2"], Run("var figure = 1;", "2"));
        Assert.Equal(["pass main: 3 for 2"], Run("var figure = 3;", "2"));
    }

    [Fact]
    public void A_copy_shares_the_entry_and_faults_name_the_copy()
    {
        const string Script = Bench.Head + "throw new Exception();";
        bench.Write("a.csx", Script).Write("b.csx", Script).Load("a.csx");

        Assert.StartsWith("b.csx:2:1", bench.Told(bench.Load("b.csx").Faults));
        Assert.Single(Directory.GetFiles(Folder));
    }

    [Fact]
    public void A_damaged_entry_is_compiled_again_and_mended()
    {
        bench.Lines(Fails);
        var entry = Directory.GetFiles(Folder).Single();
        var bytes = File.ReadAllBytes(entry);
        foreach (
            var damaged in new byte[][]
            {
                [],
                bytes[..(bytes.Length / 2)],
                [.. bytes[..600], (byte)~bytes[600], .. bytes[601..]],
            }
        )
        {
            File.WriteAllBytes(entry, damaged);

            Assert.Equal(["fail main"], bench.Lines(Fails));
            Assert.NotNull(new ScriptCache(bench.CacheHome).Find(Path.GetFileNameWithoutExtension(entry)));
        }
    }

    [Fact]
    public void One_entry_cannot_pass_for_another()
    {
        var cache = new ScriptCache(bench.CacheHome);
        cache.Keep("a", Sample);
        File.Copy(Path.Combine(Folder, "a.script"), Path.Combine(Folder, "b.script"));

        Assert.Equivalent(Sample, cache.Find("a"), strict: true);
        Assert.Null(cache.Find("b"));
    }

    [Fact]
    public void A_cache_that_cannot_be_made_costs_only_time()
    {
        File.WriteAllText(bench.CacheHome, "a file, where the folder should be");

        Assert.Equal(["fail main"], bench.Lines(Fails));
    }

    [Fact]
    public void An_entry_that_cannot_be_written_costs_only_time_and_leaves_nothing()
    {
        bench.Lines(Fails);
        var entry = Directory.GetFiles(Folder).Single();
        File.Delete(entry);
        Directory.CreateDirectory(entry);

        Assert.Equal(["fail main"], bench.Lines(Fails));
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Fact]
    public void The_folder_is_private_and_what_others_could_have_written_is_dropped()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
        new ScriptCache(bench.CacheHome).Keep("a", Sample);
        Assert.Equal(Owner, File.GetUnixFileMode(Folder));

        File.SetUnixFileMode(Folder, Owner | UnixFileMode.OtherWrite | UnixFileMode.OtherExecute);

        Assert.Null(new ScriptCache(bench.CacheHome).Find("a"));
        Assert.Equal(Owner, File.GetUnixFileMode(Folder));
    }

    [Fact]
    public void Runs_side_by_side_see_a_whole_entry()
    {
        Parallel.For(0, 200, _ =>
        {
            var cache = new ScriptCache(bench.CacheHome);
            cache.Keep("a", Sample);
            Assert.Equal(Sample.Assembly, (cache.Find("a") ?? (OperatingSystem.IsWindows() ? Sample : null))?.Assembly);
        });

        Assert.Single(Directory.GetFiles(Folder));
    }

    [Fact]
    public void Old_entries_go_when_a_new_one_comes()
    {
        var cache = new ScriptCache(bench.CacheHome);
        cache.Keep("old", Sample);
        File.SetLastWriteTimeUtc(Path.Combine(Folder, "old.script"), DateTime.UtcNow.AddDays(-31));

        cache.Keep("new", Sample);

        Assert.Equal("new.script", Path.GetFileName(Directory.GetFiles(Folder).Single()));
    }
}
