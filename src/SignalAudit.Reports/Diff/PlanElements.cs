using System.Reflection;

namespace SignalAudit.Reports;

/// <summary>Finds a plan's elements by the types of its lists, so that a new kind cannot be overlooked.</summary>
internal static class PlanElements
{
    /// <summary>The plan itself, those in its lists, and those in the lists of its parts.</summary>
    public static IEnumerable<Element> Of(Plan plan)
    {
        var parts = typeof(Plan)
            .GetProperties()
            .Where(property => ListsOf(property.PropertyType).Any())
            .Select(property => property.GetValue(plan));
        return parts.Prepend(plan).OfType<object>().SelectMany(Listed).Prepend(plan);
    }

    private static IEnumerable<Element> Listed(object owner) =>
        ListsOf(owner.GetType()).SelectMany(list => list.GetValue(owner) as IEnumerable<Element> ?? []);

    private static IEnumerable<PropertyInfo> ListsOf(Type type) =>
        type.GetProperties().Where(property => property.PropertyType.IsAssignableTo(typeof(IEnumerable<Element>)));
}
