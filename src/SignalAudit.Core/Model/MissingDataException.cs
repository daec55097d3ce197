namespace SignalAudit;

/// <summary>
/// Thrown by the model when a rule asks for something that the plan does not say. The check that asked becomes
/// <see cref="Outcome.Unchecked"/>, so a rule never needs to catch it. The message says what to add, and where.
/// </summary>
public sealed class MissingDataException(string message) : Exception(message);
