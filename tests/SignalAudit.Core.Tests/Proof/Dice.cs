using System.Collections.Concurrent;
using CsCheck;

namespace SignalAudit.Core.Tests.Proof;

/// <summary>Draws from CsCheck's generators with one seed to a case. Its own Sample seeds only the first case, and a test must give the same result each time.</summary>
internal sealed class Dice(int seed)
{
    private const int MostFailures = 10;

    private readonly PCG pcg = new(1, (ulong)seed * 0x9E3779B97F4A7C15);

    /// <summary>Runs so many cases in parallel, or as many as the environment variable says. A failure names its case.</summary>
    public static void Cases(int usual, Action<Dice> check, string variable = "SIGNALAUDIT_LAYOUTS")
    {
        var count = int.TryParse(Environment.GetEnvironmentVariable(variable), out var stated) ? stated : usual;
        ConcurrentQueue<string> failures = [];
        Parallel.For(
            1,
            count + 1,
            new ParallelOptions { MaxDegreeOfParallelism = 2 * Environment.ProcessorCount },
            seed =>
            {
                if (failures.Count < MostFailures && Record.Exception(() => check(new Dice(seed))) is { } failure)
                {
                    failures.Enqueue($"case {seed}: {failure}");
                }
            }
        );

        Assert.True(failures.IsEmpty, string.Join("\n\n", failures));
    }

    /// <summary>From low to high inclusive, in steps.</summary>
    public int Between(int low, int high, int step = 1) =>
        low + step * Gen.Int[0, (high - low) / step].Generate(pcg, null, out _);

    public bool Chance(int percent) => Between(1, 100) <= percent;

    public T OneOf<T>(params IReadOnlyList<T> choices) => choices[Between(0, choices.Count - 1)];

    public T[] Shuffled<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => Between(0, 1_000_000))];

    public T[] Several<T>(int least, int most, Func<int, T> make) =>
        [.. Enumerable.Range(0, Between(least, most)).Select(make)];
}
