using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Text;
using System.Text.Json;

namespace SignalAudit.Core.Tests.Loading;

/// <summary>All that a plan's model holds, as text, but for its file and where things stand in that.</summary>
internal sealed class ModelDump
{
    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly StringBuilder text = new();
    private readonly Dictionary<object, int> seen = new(ReferenceEqualityComparer.Instance);

    public static string Of(Plan plan)
    {
        var dump = new ModelDump();
        dump.Add(plan);
        return dump.text.ToString();
    }

    private void Add(object value)
    {
        if (value is null or string or Enum or JsonElement || value.GetType().IsPrimitive)
        {
            text.Append(CultureInfo.InvariantCulture, $"{value};");
            return;
        }

        if (value is SourceText or JsonSource or Node or Delegate)
        {
            return;
        }

        if (!value.GetType().IsValueType && !seen.TryAdd(value, seen.Count))
        {
            Add(seen[value]);
            return;
        }

        text.Append('{');
        foreach (var part in value as IEnumerable ?? FieldsOf(value))
        {
            Add(part);
        }

        text.Append('}');
    }

    private static IEnumerable<object> FieldsOf(object value)
    {
        for (var type = value.GetType(); type is not null; type = type.BaseType)
        {
            foreach (var field in type.GetFields(OwnFields))
            {
                if (!field.Name.Contains("offset", StringComparison.OrdinalIgnoreCase))
                {
                    yield return field.GetValue(value);
                }
            }
        }
    }
}
