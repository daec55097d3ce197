using System.IO.Compression;
using System.IO.Pipes;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Loading;

public class MessageTests
{
    [Theory]
    [InlineData("signal", "signals", true)]
    [InlineData(" SIGNAL ", "signal", true)]
    [InlineData("ab", "ba", true)] // two letters swapped are one slip
    [InlineData("abc", "bca", false)]
    [InlineData("a", "b", false)] // nothing of the word is left
    [InlineData("a", "A", true)]
    [InlineData("abcde", "abcxy", false)] // one slip is allowed for each three letters
    [InlineData("abcdef", "abcdxy", true)]
    [InlineData("abcdef", "abcxyz", false)]
    [InlineData("abcdef", "cdef", true)]
    [InlineData("abcdef", "xyabcdef", true)]
    [InlineData("abcdef", "bacdfe", true)]
    [InlineData("abcdefghijkl", "abcdefghi", true)]
    [InlineData("abcdefghijkl", "abcdefghwxyz", false)] // and three at most
    public void A_slip_is_told_from_another_word(string typed, string choice, bool isNear) =>
        Assert.Equal(isNear ? choice : null, Spelling.Nearest(typed, [choice]));

    [Fact]
    public void The_nearest_word_wins_and_then_the_first() =>
        Assert.Equal("abcdex", Spelling.Nearest("abcdef", ["abcdxy", "abcdex", "abcdey"]));

    [Theory]
    [InlineData(0, false)]
    [InlineData(12, true)]
    [InlineData(13, false)]
    public void The_choices_are_listed_if_they_are_few(int count, bool areListed) =>
        Assert.Equal(
            areListed,
            Spelling
                .Hint("other", Enumerable.Range(0, count).Select(i => $"{i}"))
                .StartsWith("; use one of: ", StringComparison.Ordinal)
        );

    [Fact]
    public void Long_text_is_cut_between_characters()
    {
        Assert.Equal($"\"{new string('x', 80)}\"", PlainText.Quote(new string('x', 80)));
        Assert.Equal($"\"{new string('x', 77)}…\"", PlainText.Quote(new string('x', 81)));
        Assert.Equal($"\"{new string('x', 76)}…\"", PlainText.Quote(new string('x', 76) + "🚂🚂🚂"));
    }

    [Theory]
    [InlineData(0x2027, false)]
    [InlineData(0x2028, true)]
    [InlineData(0x202F, false)]
    [InlineData(0x2065, false)]
    [InlineData(0x2066, true)]
    [InlineData(0x2069, true)]
    [InlineData(0x206A, false)]
    [InlineData(0xFFFE, true)]
    [InlineData(0xFFFF, true)]
    [InlineData(0xD83D, true)]
    [InlineData(0xDE82, true)]
    public void What_could_act_on_a_terminal_is_spelt_out_and_whole_characters_are_kept(int code, bool isSpelt)
    {
        var shown = isSpelt ? $"\\u{code:X4}" : $"{(char)code}";

        Assert.Equal($"{shown} 🚂 {shown}", PlainText.OneLine($"{(char)code} 🚂 {(char)code}"));
    }

    [Fact]
    public void Faults_are_told_in_the_order_of_the_file()
    {
        var faults = new FaultList("a.xlsx");
        Array.ForEach<SourceLocation>(
            [new(1, 1, "", "Speeds"), new(3, 1, "", "Grades"), new(2, 5, "", "Grades"), new(2, 4, "", "Grades")],
            at => faults.Add(at, "no")
        );

        Assert.Equal(
            "a.xlsx[Grades]:2:4: no\na.xlsx[Grades]:2:5: no\na.xlsx[Grades]:3:1: no\na.xlsx[Speeds]:1:1: no",
            Assert.Throws<InputException>(faults.ThrowIfAny).Message
        );
    }

    [Fact]
    public void Where_the_search_for_faults_gives_up_the_count_says_so() =>
        Assert.StartsWith(
            "100 of at least ",
            Assert
                .Throws<InputException>(
                    Enumerable
                        .Range(0, 1100)
                        .Aggregate(new Sketch(), (line, i) => line.Signal($"S{i}", i, "'sighting': -1"))
                        .Read
                )
                .Faults[^1]
                .Message
        );

    [Fact]
    public void A_key_is_escaped_in_a_pointer() =>
        Assert.Equal(
            "/tracks/0/speed/a~1b~0",
            Assert
                .Throws<InputException>(new Sketch().Set("main", "'speed': {'a/b~': 5}").Read)
                .Faults[0]
                .Location.Pointer
        );

    [Fact]
    public void Counts_lists_and_figures_are_worded()
    {
        Assert.Equal(
            ("1 error", "0 errors", "1,200 errors"),
            (Wording.Count(1, "error"), Wording.Count(0, "error"), Wording.Count(1200, "error"))
        );
        Assert.Equal(
            ("a, b, c, d, e, f, g, h", "a, b, c, d, e, f, g, h and 2 more"),
            (Wording.Few("a a b c d e f g h".Split(' ')), Wording.Few("a b c d e f g h i j".Split(' ')))
        );
        Assert.Equal(("0", "1200.5"), (Wording.Digits(-0.0), Wording.Digits(1200.5)));
    }

    [Fact]
    public void An_enums_words_are_those_of_the_schema() =>
        Assert.Equal(
            ("curved-45", "traffic-control", "up"),
            (TurnoutDesign.Curved45.Word(), Territory.TrafficControl.Word(), Direction.Up.Word())
        );

    [Fact]
    public void The_schemas_are_listed_by_name() =>
        Assert.Equal(
            ["config", "plan", "report", "rulebook"],
            Schemas.Names.Intersect(["rulebook", "report", "plan", "config"])
        );

    [Fact]
    public void A_file_is_read_whole_up_to_the_limit()
    {
        using var scratch = new Scratch();
        Assert.Equal("abc"u8.ToArray(), InputFile.Read(scratch.Write("a", "abc")));
        Assert.Empty(InputFile.Read(scratch.Write("b", "")));

        using (var large = File.Create(scratch.PathOf("c")))
        {
            large.SetLength((128 << 20) + 1);
        }

        Assert.Contains(
            "over the limit of 128 MiB",
            Assert.Throws<InputException>(() => InputFile.Read(scratch.PathOf("c"))).Message
        );
    }

    [Fact]
    public void A_file_that_another_program_holds_gets_a_plain_message()
    {
        using var scratch = new Scratch();
        using var held = new FileStream(scratch.Write("a", "abc"), FileMode.Open, FileAccess.ReadWrite, FileShare.None);

        Assert.Contains(
            "the file cannot be read: ",
            Assert.Throws<InputException>(() => InputFile.Read(held.Name)).Message
        );
    }

    [Fact]
    public async Task A_pipe_is_read_to_its_end()
    {
        if (OperatingSystem.IsWindows())
        {
            return; // It has no path for an anonymous pipe.
        }

        using var pipe = new AnonymousPipeServerStream(PipeDirection.Out);
        using var end = pipe.ClientSafePipeHandle;
        var sent = Enumerable.Range(0, 200_000).Select(i => (byte)i).ToArray();
        var read = Task.Run(() => InputFile.Read($"/dev/fd/{end.DangerousGetHandle()}"));
        var write = Task.Run(() =>
        {
            pipe.Write(sent);
            pipe.Dispose();
        });

        Assert.Equal(sent, await read);
        await write;
    }

    [Fact]
    public void A_saved_workbook_loses_its_random_names_and_its_times()
    {
        using MemoryStream saved = new(),
            steady = new();
        var random = Guid.NewGuid().ToString("N");
        using (var zip = new ZipArchive(saved, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (
                var (name, text) in new[]
                {
                    ("_rels/.rels", $"<r Id=\"R{random}\"/><r Id=\"x\" Target=\"{random}.psmdcp\"/>"),
                    ($"{random}.psmdcp", "<p Id=\"kept\"/>"),
                }
            )
            {
                using var part = new StreamWriter(zip.CreateEntry(name).Open());
                part.Write(text);
            }
        }

        SteadyPackage.Copy(saved, steady);

        Assert.Equal(
            [
                ("_rels/.rels", 1980, "<r Id=\"rId1\"/><r Id=\"rId2\" Target=\"core.psmdcp\"/>"),
                ("core.psmdcp", 1980, "<p Id=\"kept\"/>"),
            ],
            new ZipArchive(steady).Entries.Select(entry =>
                (entry.FullName, entry.LastWriteTime.Year, new StreamReader(entry.Open()).ReadToEnd())
            )
        );
    }
}
