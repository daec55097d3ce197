using System.Numerics;

namespace SignalAudit;

/// <summary>
/// A set of numbers, kept as bits in blocks of 64. Only blocks that hold a number are kept, so a set is small in a large
/// network, and two sets are merged 64 numbers at a time in a dense terminal.
/// </summary>
internal sealed class NumberSet
{
    private const int BlockSize = 64;

    // By rising index. An array, since a list of our own struct is not precompiled, and these loops are hot.
    private Block[] blocks = [];
    private int count;

    /// <summary>The lowest first.</summary>
    public IEnumerable<int> Numbers
    {
        get
        {
            for (var at = 0; at < count; at++)
            {
                for (var bits = blocks[at].Bits; bits != 0; bits &= bits - 1)
                {
                    yield return blocks[at].Index * BlockSize + BitOperations.TrailingZeroCount(bits);
                }
            }
        }
    }

    public void Add(int number) => Add(FirstFrom(number / BlockSize), new Block(number / BlockSize, BitOf(number)));

    public bool Contains(int number)
    {
        var at = FirstFrom(number / BlockSize);
        return IsAt(at, number / BlockSize) && (blocks[at].Bits & BitOf(number)) != 0;
    }

    public void UnionWith(NumberSet other)
    {
        var at = 0;
        for (var theirs = 0; theirs < other.count; theirs++)
        {
            at = OnTo(at, other.blocks[theirs].Index);
            Add(at, other.blocks[theirs]);
        }
    }

    public void ExceptWith(NumberSet other)
    {
        var theirs = 0;
        for (var at = 0; at < count; at++)
        {
            theirs = other.OnTo(theirs, blocks[at].Index);
            if (other.IsAt(theirs, blocks[at].Index))
            {
                blocks[at].Bits &= ~other.blocks[theirs].Bits;
            }
        }
    }

    public NumberSet Copy() => new() { blocks = (Block[])blocks.Clone(), count = count };

    private static ulong BitOf(int number) => 1UL << (number % BlockSize);

    private bool IsAt(int at, int index) => at < count && blocks[at].Index == index;

    private void Add(int at, Block block)
    {
        if (IsAt(at, block.Index))
        {
            blocks[at].Bits |= block.Bits;
            return;
        }

        if (count == blocks.Length)
        {
            var larger = new Block[2 * count + 1];
            Array.Copy(blocks, larger, count);
            blocks = larger;
        }

        Array.Copy(blocks, at, blocks, at + 1, count - at);
        blocks[at] = block;
        count++;
    }

    private int OnTo(int at, int index)
    {
        while (at < count && blocks[at].Index < index)
        {
            at++;
        }

        return at;
    }

    // From the end, since numbers are mostly added in rising order.
    private int FirstFrom(int index)
    {
        var at = count;
        while (at > 0 && blocks[at - 1].Index >= index)
        {
            at--;
        }

        return at;
    }

    private record struct Block(int Index, ulong Bits);
}
