namespace SignalAudit;

/// <summary>Finds the figure at which a test changes its answer, by halving.</summary>
internal static class Bisection
{
    /// <summary>For a test that holds at the low end and not at the high.</summary>
    public static double LastThatHolds(double low, double high, double within, Func<double, bool> holds) =>
        Narrow(low, high, within, holds).Low;

    /// <summary>For a test that holds at the high end and not at the low.</summary>
    public static double FirstThatHolds(double low, double high, double within, Func<double, bool> holds) =>
        Narrow(low, high, within, figure => !holds(figure)).High;

    /// <summary>Both ends, once they are close. The test holds at the low end and not at the high.</summary>
    public static (double Low, double High) Narrow(double low, double high, double within, Func<double, bool> holds)
    {
        while (high - low > within)
        {
            var middle = (low + high) / 2;
            if (holds(middle))
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return (low, high);
    }
}
