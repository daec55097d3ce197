namespace SignalAudit;

/// <summary>What one braking sum starts from, as lines of a <see cref="Calculation"/>.</summary>
/// <param name="Entry">The speed at the start, in mph or km/h.</param>
/// <param name="Target">The speed at the end, likewise.</param>
/// <param name="InDelay">The grade through the delay.</param>
/// <param name="UnderBraking">The grade that the brakes work on.</param>
internal sealed record BrakingTerms(Term Entry, Term Target, Term InDelay, Term UnderBraking);
