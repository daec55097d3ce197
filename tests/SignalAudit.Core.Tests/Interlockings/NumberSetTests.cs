using SignalAudit.Core.Tests.Proof;

namespace SignalAudit.Core.Tests.Interlockings;

public class NumberSetTests
{
    [Fact]
    public void It_agrees_with_a_sorted_set() => Dice.Cases(200, dice =>
        {
            int[] Draw() => dice.Several(0, 40, _ => dice.Between(0, dice.OneOf(70, 300, 5000)));
            var (first, added, removed) = (Draw(), Draw(), Draw());
            var original = SetOf(first);

            var set = original.Copy();
            set.UnionWith(SetOf(added));
            set.ExceptWith(SetOf(removed));

            SortedSet<int> expected = [.. first.Union(added).Except(removed)];
            Assert.Equal(expected.ToArray(), set.Numbers);
            Assert.Equal(expected.ToArray(), Enumerable.Range(0, 5001).Where(set.Contains));
            Assert.Equal(first.Distinct().Order(), original.Numbers);
        });

    private static NumberSet SetOf(int[] numbers)
    {
        NumberSet set = new();
        Array.ForEach(numbers, set.Add);
        return set;
    }
}
