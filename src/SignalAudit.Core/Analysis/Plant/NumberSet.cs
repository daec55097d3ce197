using System.Numerics;
using System.Runtime.InteropServices;

namespace SignalAudit;

/// <summary>
/// A set of numbers, kept as bits in blocks of 64. Only blocks that hold a number are kept, so a set is small in a large
/// network, and two sets are merged 64 numbers at a time in a dense terminal.
/// </summary>
internal sealed class NumberSet
{
    private const int BlockSize = 64;

    // By rising index.
    private readonly List<Block> blocks = [];

    /// <summary>The lowest first.</summary>
    public IEnumerable<int> Numbers
    {
        get
        {
            foreach (var block in blocks)
            {
                for (var bits = block.Bits; bits != 0; bits &= bits - 1)
                {
                    yield return block.Index * BlockSize + BitOperations.TrailingZeroCount(bits);
                }
            }
        }
    }

    public void Add(int number) => Add(FirstFrom(number / BlockSize), new Block(number / BlockSize, BitOf(number)));

    public bool Contains(int number) =>
        FirstFrom(number / BlockSize) is var at
        && IsAt(at, number / BlockSize)
        && (blocks[at].Bits & BitOf(number)) != 0;

    public void UnionWith(NumberSet other)
    {
        var at = 0;
        foreach (var block in CollectionsMarshal.AsSpan(other.blocks))
        {
            while (at < blocks.Count && blocks[at].Index < block.Index)
            {
                at++;
            }

            Add(at, block);
        }
    }

    public void ExceptWith(NumberSet other)
    {
        var theirs = CollectionsMarshal.AsSpan(other.blocks);
        var at = 0;
        foreach (ref var block in CollectionsMarshal.AsSpan(blocks))
        {
            while (at < theirs.Length && theirs[at].Index < block.Index)
            {
                at++;
            }

            if (at < theirs.Length && theirs[at].Index == block.Index)
            {
                block.Bits &= ~theirs[at].Bits;
            }
        }
    }

    public NumberSet Copy()
    {
        NumberSet copy = new();
        copy.blocks.AddRange(blocks);
        return copy;
    }

    private static ulong BitOf(int number) => 1UL << (number % BlockSize);

    private bool IsAt(int at, int index) => at < blocks.Count && blocks[at].Index == index;

    private void Add(int at, Block block)
    {
        if (IsAt(at, block.Index))
        {
            CollectionsMarshal.AsSpan(blocks)[at].Bits |= block.Bits;
        }
        else
        {
            blocks.Insert(at, block);
        }
    }

    // From the end, since numbers are mostly added in rising order.
    private int FirstFrom(int index)
    {
        var at = blocks.Count;
        while (at > 0 && blocks[at - 1].Index >= index)
        {
            at--;
        }

        return at;
    }

    private record struct Block(int Index, ulong Bits);
}
